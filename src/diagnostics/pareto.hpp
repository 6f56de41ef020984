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

// Hill's (1975) estimate of k, from ascending, positive distances to the centre. It is precise for a power law, and too
// high for most other tails.
double hill_shape(std::span<const double> distances);

}  // namespace sampling
