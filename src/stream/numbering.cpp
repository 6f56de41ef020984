#include "stream/numbering.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace sampling {

Numbering Numbering::after(size_t count) const {
  Numbering batch;
  if (__builtin_add_overflow(next_, count, &batch.next_)) {
    fail(SAMPLING_LIMIT_EXCEEDED, "Numbering ", counted(count, "item"), " from ", next_, " would pass the largest id.");
  }
  if (count > 0) batch.runs_ = {{next_, batch.next_}};
  return batch.merged_with(*this);
}

// It goes on from the end of whichever run it was about to extend, so a merged reservoir can take more items.
Numbering Numbering::merged_with(const Numbering& other) const {
  std::vector<Run> all;
  std::ranges::merge(runs_, other.runs_, std::back_inserter(all), {}, &Run::first, &Run::first);
  Numbering merged(next_);
  for (const Run& run : all) {
    if (merged.runs_.empty() || merged.runs_.back().end < run.first) {
      merged.runs_.push_back(run);
    } else if (merged.runs_.back().end == run.first) {
      merged.runs_.back().end = run.end;
    } else {
      fail(SAMPLING_INVALID_ARGUMENT, "Two shards both gave an item the number ", run.first,
           ". Merge each shard once, and give each its own \"first_id\", such as its number times 2^40.");
    }
    if (run.first <= merged.next_ && merged.next_ < run.end) merged.next_ = run.end;
  }
  return merged;
}

void Numbering::persist(Archive& archive) {
  archive.field("next", next_);
  archive.field("runs", runs_);
  for (size_t i = 0; i < runs_.size(); ++i) {
    Archive::require(runs_[i].first < runs_[i].end && (i == 0 || runs_[i - 1].end < runs_[i].first),
                     "its numbering is out of order");
  }
}

}  // namespace sampling
