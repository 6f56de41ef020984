#include "stream/numbering.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/error.hpp"

namespace sampling {
namespace {

// In a reservoir that shards are merged into, which comes to 2 MB.
constexpr size_t kMostRuns = size_t{1} << 15;
// In one that is stored, or merged into another.
constexpr size_t kFewRuns = 64;
constexpr size_t kMostCombs = 48;

struct StoredRun {
  int64_t first;
  int64_t end;

  void persist(Archive& archive) { archive(first, end); }
};

// The first run that ends after `id`.
auto run_from(const std::map<int64_t, int64_t>& runs, int64_t id) {
  const auto later = runs.upper_bound(id);
  return later != runs.begin() && std::prev(later)->second > id ? std::prev(later) : later;
}

}  // namespace

void Numbering::require_new(const IdComb& ids) const {
  const auto require_apart = [&ids](const IdComb& known) {
    const std::optional<int64_t> shared = shared_id(known, ids);
    if (!shared) return;
    fail(SAMPLING_INVALID_ARGUMENT, "Two shards both gave an item the number ", *shared,
         ". Merge each shard once, and give each its own \"first_id\", such as its number times 2^40.");
  };
  for (auto run = run_from(runs_, ids.first); run != runs_.end() && run->first < ids.end(); ++run)
    require_apart(IdComb::run(run->first, run->second));
  for (const IdComb& comb : combs_) require_apart(comb);
}

int64_t Numbering::skip_given(int64_t id) const {
  const auto run = run_from(runs_, id);
  return run != runs_.end() && run->first <= id ? run->second : id;
}

int64_t Numbering::skip_doubtful(int64_t id) const {
  return skip_given(id >= haze_.first && id < haze_.end ? haze_.end : id);
}

Numbering::Change Numbering::adding(Runs runs, std::vector<IdComb> combs, Haze haze, int64_t next) const {
  Change change;
  change.next_ = next;
  change.haze_ = haze.with(haze_);
  change.replaces_runs_ = runs_.size() > kMostRuns;
  if (change.replaces_runs_) {
    Numbering shorter = abridged();
    change.haze_ = haze.with(shorter.haze_);
    runs.merge(shorter.runs_);
    combs.insert(combs.end(), shorter.combs_.begin(), shorter.combs_.end());
  } else {
    combs.insert(combs.end(), combs_.begin(), combs_.end());
  }
  change.runs_ = std::move(runs);
  change.combs_ = combs.size() > kMostCombs ? condensed(std::move(combs), kMostCombs) : std::move(combs);
  return change;
}

Numbering::Change Numbering::numbering(size_t count) const {
  int64_t end = 0;
  if (__builtin_add_overflow(next_, count, &end)) {
    fail(SAMPLING_LIMIT_EXCEEDED, "Numbering ", counted(count, "item"), " from ", next_, " would pass the largest id.");
  }
  if (count == 0) return adding({}, {}, {}, next_);
  require_new(IdComb::run(next_, end));
  return adding({{next_, end}}, {}, {}, skip_given(end));
}

// It goes on from the end of whichever run it was about to extend, so a merged reservoir can take more items.
Numbering::Change Numbering::merging(const Numbering& other) const {
  for (const auto& [first, end] : other.runs_) require_new(IdComb::run(first, end));
  for (const IdComb& comb : other.combs_) require_new(comb);
  int64_t next = other.skip_doubtful(next_);
  for (int64_t before = next_; std::exchange(before, next) != next;) next = other.skip_doubtful(skip_doubtful(next));
  Numbering taken = other.abridged();
  return adding(std::move(taken.runs_), std::move(taken.combs_), taken.haze_, next);
}

void Numbering::apply(Change change) noexcept {
  next_ = change.next_;
  combs_ = std::move(change.combs_);
  haze_ = change.haze_;
  if (change.replaces_runs_) runs_.clear();
  while (!change.runs_.empty()) {
    auto run = runs_.insert(change.runs_.extract(change.runs_.begin())).position;
    if (run != runs_.begin() && std::prev(run)->second == run->first) --run;
    for (auto later = std::next(run); later != runs_.end() && later->first == run->second; later = runs_.erase(later))
      run->second = later->second;
  }
}

// The run that holds 0 stays whole, since an empty reservoir that takes this one in goes on from its end.
Numbering Numbering::abridged() const {
  if (runs_.size() <= kFewRuns) return *this;
  Numbering shorter(next_);
  shorter.haze_ = haze_;
  std::vector<IdComb> combs = combs_;
  for (const auto& [first, end] : runs_) {
    if (first <= 0 && end > 0) {
      shorter.runs_.emplace(first, end);
    } else {
      combs.push_back(IdComb::run(first, end));
      shorter.haze_ = shorter.haze_.with({first, end});
    }
  }
  shorter.combs_ = condensed(std::move(combs), kMostCombs);
  return shorter;
}

void Numbering::persist(Archive& archive) {
  Numbering stored = abridged();
  std::vector<StoredRun> runs;
  for (const auto& [first, end] : stored.runs_) runs.push_back({first, end});
  archive.field("next", stored.next_);
  archive.field("runs", runs);
  if (archive.loading() || !stored.combs_.empty()) {
    archive.added("combs", stored.combs_);
    archive.added("haze", stored.haze_);
  }
  if (!archive.loading()) return;
  for (size_t i = 0; i < runs.size(); ++i) {
    Archive::require(runs[i].first < runs[i].end && (i == 0 || runs[i - 1].end < runs[i].first),
                     "its numbering is out of order");
    stored.runs_.emplace_hint(stored.runs_.end(), runs[i].first, runs[i].end);
  }
  Archive::require(stored.combs_.size() <= kMostCombs && std::ranges::all_of(stored.combs_, &IdComb::is_possible),
                   "its numbering is impossible");
  *this = std::move(stored);
}

}  // namespace sampling
