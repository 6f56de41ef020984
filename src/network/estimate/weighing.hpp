// The weighted total or mean that every kind of network sample gives.
#pragma once

#include <span>
#include <vector>

#include "core/progress.hpp"
#include "core/real.hpp"

namespace sampling {

struct Uncertainty {
  double variance = kNaN;
  double df = kNaN;
};

// Its value, variance and scores are those of the values divided by 2^exponent, which brings the largest near 1. So
// squares neither overflow nor vanish.
struct WeightedEstimate {
  double value = kNaN;
  Uncertainty uncertainty = {};
  int exponent = 0;
  size_t n = 0;
  bool constant = false;
  bool positive = false;            // no value is negative, and not all are 0
  std::vector<double> scores = {};  // they sum to the total, or for a mean to 0
};

// Leaves each weight as a share for a mean, and 0 where its value is missing. An empty `y` is all ones.
WeightedEstimate weigh(std::span<const double> y, bool is_mean, std::vector<double>& weights, Pulse& pulse);

double total_of(std::span<const double> values, Pulse& pulse);
double total_of_squares(std::span<const double> values, Pulse& pulse);

}  // namespace sampling
