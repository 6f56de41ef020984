// The error of a weighted mean over the rows of a crawl, which depend on one another.
#pragma once

#include <span>

#include "network/sample.hpp"
#include "results/summary.hpp"

namespace sampling {

struct Uncertainty {
  double variance = kNaN;
  double df = kNaN;
};

// `shares` are the rows' weights, summing to 1, and `scores` their shares times their deviations from the mean.

// From the autocorrelation of each walker's rows, or the spread between many. The rows begin at `first`, and `valued`
// of them have a value.
Uncertainty of_walks(size_t walkers, size_t first, size_t valued, std::span<const double> shares,
                     std::span<const double> scores, Warnings& warnings);

// From the spread between the seeds' trees, which allows for any dependence within each.
Uncertainty of_referrals(const NetworkSample& sample, std::span<const double> shares, std::span<const double> scores,
                         Warnings& warnings);

}  // namespace sampling
