#include "model/bounds.hpp"

#include <algorithm>
#include <cmath>

namespace sampling {

Transform::Transform(const Bounds& bounds) {
  entries_.reserve(bounds.size());
  for (const auto& [coordinate, interval] : bounds) {
    entries_.push_back({coordinate, interval});
    if (std::isfinite(interval.high - interval.low)) log_widths_ += std::log(interval.high - interval.low);
  }
}

std::optional<double> Transform::constrain(std::span<const double> u, std::span<double> x) {
  std::copy(u.begin(), u.end(), x.begin());
  double log_jacobian = log_widths_;
  for (Entry& entry : entries_) {
    const auto [low, high] = entry.interval;
    const double free = u[entry.coordinate];
    double& bounded = x[entry.coordinate];
    if (low == -kInfinity || high == kInfinity) {
      entry.slope = high == kInfinity ? std::exp(free) : -std::exp(free);
      entry.log_jacobian_slope = 1;
      bounded = (high == kInfinity ? low : high) + entry.slope;
      log_jacobian += free;
    } else {
      // Measuring from the nearer end keeps the precision at both.
      const double odds = std::exp(-std::abs(free));
      const double far = 1 / (1 + odds);
      const double near = odds * far;
      entry.slope = (high - low) * near * far;
      entry.log_jacobian_slope = std::copysign(far - near, -free);
      bounded = free < 0 ? low + (high - low) * near : high - (high - low) * near;
      log_jacobian += 2 * std::log(far) - std::abs(free);
    }
    if (!entry.interval.contains(bounded)) return std::nullopt;
  }
  return log_jacobian;
}

void Transform::pull_back(std::span<double> gradient) const {
  for (const Entry& entry : entries_) {
    gradient[entry.coordinate] = gradient[entry.coordinate] * entry.slope + entry.log_jacobian_slope;
  }
}

void Transform::unconstrain(std::span<const double> x, std::span<double> u) const {
  std::copy(x.begin(), x.end(), u.begin());
  for (const Entry& entry : entries_) {
    const auto [low, high] = entry.interval;
    const double bounded = x[entry.coordinate];
    if (low == -kInfinity || high == kInfinity) {
      u[entry.coordinate] = std::log(high == kInfinity ? bounded - low : high - bounded);
    } else {
      u[entry.coordinate] = std::log(bounded - low) - std::log(high - bounded);
    }
  }
}

}  // namespace sampling
