#include "distributions/inversion/panel.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace sampling {

Panel::Panel(Curve density, double log_unit, double from, double to, std::vector<Height>* seen)
    : low(std::min(from, to)), high(std::max(from, to)), graininess(0) {
  static const auto cosines = [] {
    std::array<std::array<double, kDegree + 1>, kDegree + 1> table{};
    for (size_t j = 0; j <= kDegree; ++j) {
      for (size_t k = 0; k <= kDegree; ++k)
        table[j][k] = std::cos(std::numbers::pi * real(j * k % (2 * kDegree)) / kDegree);
    }
    return table;
  }();
  std::array<double, kDegree + 1> points{};
  std::array<double, kDegree + 1> values{};
  for (size_t j = 0; j <= kDegree; ++j) points[j] = std::lerp(low, high, (1 + cosines[j][1]) / 2);
  density(points, values);
  for (size_t j = 0; j <= kDegree; ++j) {
    if (seen) seen->push_back({points[j], values[j]});
    // In logs, since a pole's height or a far tail's width may overflow where their product does not.
    values[j] = std::exp(values[j] - log_unit + std::log((high - low) / 2));
    graininess = std::max(graininess, values[j] * (std::abs(points[j]) / (high - low)) * kEpsilon);
  }
  const auto [least, most] = std::ranges::minmax(values);
  // An end of the support is worth finding to the last double, so that no draw lies beyond it.
  noise = least > 0 ? graininess * (1 - least / most) : 0;

  values.front() /= 2;
  values.back() /= 2;
  std::array<double, kDegree + 3> series{};
  for (size_t j = 0; j <= kDegree; ++j) {
    for (size_t k = 0; k <= kDegree; ++k) series[k] += values[j] * (2.0 / kDegree) * cosines[j][k];
  }
  series[kDegree] /= 2;
  error = 0;
  for (size_t k = kDegree - 3; k <= kDegree; ++k) error += std::abs(series[k]);
  for (size_t k = 1; k < integral_.size(); ++k) {
    integral_[k] = (series[k - 1] - series[k + 1]) / real(2 * k);
    integral_[0] += k % 2 == 1 ? integral_[k] : -integral_[k];
  }
  mass = std::max(0.0, mass_up_to(high));
}

// The slope of Chebyshev's polynomial k is k times polynomial k - 1 of the second kind.
double Panel::scaled_height(double x) const {
  const double t = 2 * ((x - low) / (high - low)) - 1;
  double next = 0;
  double after = 0;
  for (size_t k = integral_.size(); k-- > 1;)
    after = std::exchange(next, (real(k) * integral_[k] - after) + 2 * t * next);
  return next;
}

void Panel::add_mass(double more) {
  integral_[0] += more / 2;
  integral_[1] += more / 2;
  mass += more;
}

}  // namespace sampling
