// The table that Monte Carlo estimates go in.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/progress.hpp"
#include "results/summary.hpp"

namespace sampling {

struct EstimateRow {
  double estimate;
  double se;
  double df;
  double n;
  double ess;
  // For an event, the number of independent trials that its exact interval rests on; 0 to use Student's t.
  double trials = 0;
  double pareto_k = 0;
  double largest_share = 0;  // of the variance, from one point
  bool flat = false;         // nothing but rounding has varied, once any controls are allowed for
  // Added to the standard error on one side of Student's interval, for what the points may have missed.
  double unseen_below = 0;
  double unseen_above = 0;
};

// Adds the intervals and the warnings that all estimates share.
Table tabulate(std::vector<std::string> names, std::span<const EstimateRow> rows, bool events, bool weighted,
               double level, Warnings& warnings, Pulse pulse = {});

}  // namespace sampling
