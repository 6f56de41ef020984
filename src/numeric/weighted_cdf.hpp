// The weighted distribution function of some values, for its quantiles.
#pragma once

#include <span>
#include <vector>

#include "core/progress.hpp"

namespace sampling {

enum class QuantileRule { math, school };

class WeightedCdf {
 public:
  // If a value with weight is NaN, so is every quantile.
  WeightedCdf(std::span<const double> y, std::span<const double> weights, Pulse pulse = {});

  // The least y with F(y) >= p. Where F(y) = p, "school" averages it with the next. NaN outside [0, 1].
  double quantile(double p, QuantileRule rule) const;

  bool is_tied(double y) const;

 private:
  struct Step {
    double y;
    double height;
    bool tied = false;
  };

  std::vector<Step> steps_;
};

}  // namespace sampling
