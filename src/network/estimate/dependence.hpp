// The error of a weighted mean over the rows of a crawl, which depend on one another.
#pragma once

#include <span>

#include "network/estimate/groups.hpp"
#include "network/estimate/weighing.hpp"

namespace sampling {

// `shares` are the rows' weights, summing to 1.

// From the autocorrelation of each walker's rows from `first_wave` on, or the spread between many.
Uncertainty of_walks(const NetworkSample& sample, const RowGroups& walkers, size_t first_wave,
                     std::span<const double> shares, const WeightedEstimate& mean, Warnings& warnings, Pulse& pulse);

// From the spread between the seeds' trees, which allows for any dependence within each.
Uncertainty of_referrals(const NetworkSample& sample, std::span<const double> shares, const WeightedEstimate& mean,
                         Warnings& warnings, Pulse& pulse);

struct ComparableParts {
  RowGroups groups;
  bool are_trees = true;
};

// The seeds' trees, or parts of them if they are too few to compare.
ComparableParts comparable_parts(const NetworkSample& sample, std::span<const double> shares, Pulse& pulse);

}  // namespace sampling
