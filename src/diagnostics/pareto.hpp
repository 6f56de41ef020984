// The generalised Pareto distribution, which describes any tail by one shape k. Moments of order 1 / k and above are
// infinite.
#pragma once

#include <span>

#include "core/progress.hpp"

namespace sampling {

struct Pareto {
  double k;
  double scale;
};

// For ascending excesses over a threshold.
Pareto fit_pareto(std::span<const double> excesses, Pulse& pulse);

}  // namespace sampling
