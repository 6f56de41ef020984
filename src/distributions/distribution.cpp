#include "distributions/distribution.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/error.hpp"

namespace sampling {

void Distribution::log_density(std::span<const double> /*points*/, std::span<double> /*out*/) const {
  lacks("log density");
}

void Distribution::differentiate(std::span<const double> x, std::span<const double> nudges,
                                 std::span<double> gradient) const {
  std::array<double, 2> of_one{};
  std::vector<double> of_many(x.size() > 1 ? 2 * x.size() : 0);
  const std::span<double> pair = x.size() > 1 ? std::span(of_many) : of_one;  // the points on either side
  std::ranges::copy(x, std::ranges::copy(x, pair.begin()).out);
  for (size_t i = 0; i < x.size(); ++i) {
    double& low = pair[i] -= nudges[i];
    double& high = pair[x.size() + i] += nudges[i];
    std::array<double, 2> values{};
    log_density(pair, values);
    const double slope = (values[1] - values[0]) / (high - low);
    gradient[i] = std::isfinite(slope) ? slope : 0;
    low = high = x[i];
  }
}

double Distribution::tail(Tail /*tail*/, double /*x*/) const { lacks("CDF"); }

double Distribution::quantile(double /*p*/) const { lacks("quantile function"); }

Moments Distribution::moments(size_t /*coordinate*/) const { lacks("known moments"); }

void Distribution::transform(std::span<double> point) const {
  if (dim() > 1) lacks("map from uniforms, which antithetic and Sobol points need");
  point[0] = quantile(point[0]);
}

void Distribution::lacks(std::string_view function) const {
  fail(SAMPLING_INVALID_ARGUMENT, "This distribution, of ", counted(dim(), "coordinate"), ", has no ", function, ".");
}

void require_full_rank(const Distribution& proposal, sampling_status status) {
  if (!proposal.is_singular()) return;
  fail(status,
       "The proposal has a singular matrix, so it cannot cover the target. Add a little to the matrix's diagonal.");
}

}  // namespace sampling
