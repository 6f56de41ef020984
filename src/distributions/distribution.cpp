#include "distributions/distribution.hpp"

#include "core/error.hpp"

namespace sampling {

void Distribution::log_density(std::span<const double> /*points*/, std::span<double> /*out*/) const {
  lacks("log density");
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

}  // namespace sampling
