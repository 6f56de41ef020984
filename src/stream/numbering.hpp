// The ids that a reservoir and those merged into it gave to items that came without any.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/archive.hpp"

namespace sampling {

// Two shards that gave the same ids would keep the same positions of their streams, so no id may be given twice.
class Numbering {
 public:
  explicit Numbering(int64_t first = 0) : next_(first) {}

  int64_t next() const { return next_; }

  // As it will be after so many more items, or after a merge.
  Numbering after(size_t count) const;
  Numbering merged_with(const Numbering& other) const;

  void persist(Archive& archive);

 private:
  struct Run {
    int64_t first;
    int64_t end;

    void persist(Archive& archive) { archive(first, end); }
  };

  int64_t next_;
  std::vector<Run> runs_;  // ascending, with gaps between them
};

}  // namespace sampling
