// The jackknife that gives the BCa interval its acceleration (Efron and Tibshirani 1993, sections 14.3 and 15.7).
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "survey/labels.hpp"

namespace sampling {

// Blocks of rows to leave out in turn. A block is one row unless that would make more than `most` of them. Random
// blocks then serve, since the moments of a sum of influences are the sums of theirs.
//
// Blocks come in bundles. A bundle is a stack of panels, which are equally many rows of one stratum each, and a block
// takes one row from every panel. So the blocks of a bundle take alike from each stratum, and differences between
// strata cancel when the bundle is centred. There are at most `most` + 1,400 blocks, however many strata there are.
class JackknifeBlocks {
 public:
  JackknifeBlocks(const Members& strata, size_t most, uint64_t seed, Pulse& pulse);

  size_t count() const { return bundles_.empty() ? 0 : bundles_.back().first + bundles_.back().width; }
  Index block_of(size_t row) const { return block_of_row_[row]; }

  // Lists the rows outside a block, ascending, at the front of `rows`.
  std::span<const int64_t> without(size_t block, std::span<int64_t> rows, Pulse& pulse) const;

  // From the statistic without each block. NaN if one of those is.
  double acceleration(std::vector<double> values, Pulse& pulse) const;

 private:
  static constexpr Index kNever = UINT32_MAX;  // the only row of a stratum has no influence

  struct Bundle {
    size_t first;  // block
    size_t width;
    bool whole;  // each of its panels is a whole stratum
  };

  // Returns its first block.
  size_t add_bundle(size_t width, bool whole);
  void place(std::span<const Index> panel, size_t first_block, Pulse& pulse);
  void stack_panels(const Members& strata, size_t depth, uint64_t seed, Pulse& pulse);

  std::vector<Index> block_of_row_;
  std::vector<Bundle> bundles_;
};

}  // namespace sampling
