// The weighted distribution function of a domain, for its quantiles.
#pragma once

#include <vector>

#include "survey/estimate/domains.hpp"

namespace sampling {

enum class QuantileRule { math, school };

class WeightedCdf {
 public:
  explicit WeightedCdf(const Domain& domain);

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
