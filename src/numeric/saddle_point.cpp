#include "numeric/saddle_point.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "core/real.hpp"
#include "numeric/special.hpp"

namespace sampling {
namespace {

constexpr double kTwoPi = 2 * std::numbers::pi;
constexpr size_t kSeriesFrom = 16;

double stirling_error_directly(double k) {
  return log_gamma(k + 1) - (k + 0.5) * std::log(k) + k - 0.5 * std::log(kTwoPi);
}

// k log(k / mean) + mean - k, by its series where those terms cancel.
double deviance(double k, double mean) {
  if (!(std::abs(k - mean) < 0.1 * (k + mean))) {
    return k * (std::isnormal(k / mean) ? std::log(k / mean) : std::log(k) - std::log(mean)) + mean - k;
  }
  const double v = (k - mean) / (k + mean);
  double series = 0;
  for (int odd = 17; odd >= 3; odd -= 2) series = (series + 1.0 / odd) * (v * v);
  return v * ((k - mean) + 2 * k * series);
}

}  // namespace

double stirling_error(double k) {
  if (k >= kSeriesFrom) {
    const double r = 1 / (k * k);
    return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / k;
  }
  static const auto whole = [] {
    std::array<double, kSeriesFrom> table{};
    for (size_t i = 1; i < table.size(); ++i) table[i] = stirling_error_directly(real(i));
    return table;
  }();
  return k == std::floor(k) ? whole[static_cast<size_t>(k)] : stirling_error_directly(k);
}

double poisson_log_mass(double k, double mean) {
  if (k == 0 || mean == kInfinity) return -mean;
  return -stirling_error(k) - deviance(k, mean) - 0.5 * std::log(kTwoPi * k);
}

double binomial_log_mass(double successes, double failures, double p, double q) {
  if (successes == 0) return failures == 0 ? 0 : failures * (p < 0.5 ? std::log1p(-p) : std::log(q));
  if (failures == 0) return successes * (q < 0.5 ? std::log1p(-q) : std::log(p));
  const double n = successes + failures;
  // With tiny shapes n p can underflow, which must not pass for a chance of 0.
  const double mean = p > 0 ? std::max(n * p, std::numeric_limits<double>::denorm_min()) : 0;
  return stirling_error(n) - stirling_error(successes) - stirling_error(failures) - deviance(successes, mean) -
         deviance(failures, n * q) - 0.5 * std::log(kTwoPi * successes * (failures / n));
}

}  // namespace sampling
