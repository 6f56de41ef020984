// The rows of a crawl depend on one another, but fall into groups that hardly do: walkers, or trees of recruits.
#pragma once

#include <span>
#include <vector>

#include "network/sample.hpp"

namespace sampling {

struct RowGroups {
  static constexpr uint32_t kNone = UINT32_MAX;

  size_t count = 0;
  std::vector<uint32_t> of_row;
};

// The walkers that have not stopped. The rows of the others are in no group.
RowGroups walkers_of(const NetworkSample& sample, Pulse& pulse);

// Each tree is one group, but for its subtrees whose shares add up to `cut`.
RowGroups trees_of(const NetworkSample& sample, std::span<const double> shares, double cut, Pulse& pulse);

// The total of `values` over each group.
std::vector<double> totals_of(const RowGroups& groups, std::span<const double> values, Pulse& pulse);

}  // namespace sampling
