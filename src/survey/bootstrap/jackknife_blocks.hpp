// The jackknife that gives the BCa interval its acceleration (Efron and Tibshirani 1993, sections 14.3 and 15.7).
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "survey/labels.hpp"

namespace sampling {

// Blocks of rows to leave out in turn, each within one stratum. A block is one row unless that would make more than
// about `most` of them. Random blocks then serve, since the moments of a sum of influences are the sums of theirs.
class JackknifeBlocks {
 public:
  JackknifeBlocks(const Members& strata, size_t most, uint64_t seed);

  size_t count() const { return first_blocks_.back(); }
  Index block_of(size_t row) const { return block_of_row_[row]; }

  // Lists the rows outside a block, ascending, at the front of `rows`.
  std::span<const int64_t> without(size_t block, std::span<int64_t> rows) const;

  // From the statistic without each block. NaN if one of those is.
  double acceleration(std::span<const double> values) const;

 private:
  static constexpr Index kNever = UINT32_MAX;  // the only row of a stratum has no influence

  std::vector<Index> block_of_row_;
  std::vector<size_t> first_blocks_{0};  // of each stratum, and one past the last
};

}  // namespace sampling
