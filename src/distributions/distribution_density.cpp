#include "distributions/distribution_density.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace sampling {

Verdict DistributionDensity::evaluate(std::span<const double> x, std::span<double> gradient, Level& level) {
  double value = -kInfinity;
  if (all_finite(x)) distribution_.log_density(x, {&value, 1});
  if (!std::isfinite(value)) return Verdict::zero_density;
  if (!gradient.empty()) differentiate(x, gradient);
  level.log_density = level.user_log_density = value;
  return Verdict::usable;
}

// Beside the edge of the support the slope is taken to be 0.
void DistributionDensity::differentiate(std::span<const double> x, std::span<double> gradient) {
  pair_.resize(2 * x.size());
  std::ranges::copy(x, std::ranges::copy(x, pair_.begin()).out);
  for (size_t i = 0; i < x.size(); ++i) {
    double& low = pair_[i] -= nudges_[i];
    double& high = pair_[x.size() + i] += nudges_[i];
    std::array<double, 2> values{};
    distribution_.log_density(pair_, values);
    const double slope = (values[1] - values[0]) / (high - low);
    gradient[i] = std::isfinite(slope) ? slope : 0;
    low = high = x[i];
  }
}

}  // namespace sampling
