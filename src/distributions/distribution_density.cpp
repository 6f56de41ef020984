#include "distributions/distribution_density.hpp"

#include <cmath>

namespace sampling {

Verdict DistributionDensity::evaluate(std::span<const double> x, std::span<double> gradient, Level& level) {
  double value = -kInfinity;
  if (all_finite(x)) distribution_.log_density(x, {&value, 1});
  if (!std::isfinite(value)) return Verdict::zero_density;
  if (!gradient.empty()) distribution_.differentiate(x, nudges_, gradient);
  level.log_density = level.user_log_density = value;
  return Verdict::usable;
}

}  // namespace sampling
