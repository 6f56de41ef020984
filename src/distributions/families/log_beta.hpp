// The logarithm of a beta variable, which is also each coordinate of the logarithm of a Dirichlet.
#pragma once

#include "distributions/distribution.hpp"

namespace sampling {

// It is precise both where the variable underflows and where it rounds to 1.
struct LogBetaLaw {
  double log_density(double y) const;
  double tail(Tail tail, double y) const;
  double quantile(double p) const;
  Moments moments() const;

  double a;
  double b;
};

}  // namespace sampling
