#include "model/bounds.hpp"

#include <algorithm>
#include <cmath>

namespace sampling {

BoundedSpace::BoundedSpace(size_t dim, const Bounds& bounds) : dim_(dim) {
  entries_.reserve(bounds.size());
  for (const auto& [coordinate, declared] : bounds) {
    const Interval mapped = declared.opened_beyond(1e100);
    Shape shape = std::isfinite(mapped.low) && std::isfinite(mapped.high) ? Shape::interval : Shape::half_line;
    if (mapped.low <= -kFarBound && mapped.high >= kFarBound) shape = Shape::around_zero;
    if (std::isinf(mapped.low) && std::isinf(mapped.high)) shape = Shape::none;
    if (shape == Shape::interval) log_widths_ += std::log(mapped.high - mapped.low);
    entries_.push_back({coordinate, declared, mapped, shape});
  }
}

double BoundedSpace::Entry::constrain(double u, double& log_jacobian) {
  const auto [low, high] = mapped;
  switch (shape) {
    case Shape::none: break;
    case Shape::half_line:
      slope = high == kInfinity ? std::exp(u) : -std::exp(u);
      log_jacobian_slope = 1;
      log_jacobian += u;
      return (high == kInfinity ? low : high) + slope;
    case Shape::interval: {
      // Measuring from the nearer end keeps the precision at both.
      const double odds = std::exp(-std::abs(u));
      const double far = 1 / (1 + odds);
      const double near = odds * far;
      slope = (high - low) * near * far;
      log_jacobian_slope = std::copysign(far - near, -u);
      log_jacobian += 2 * std::log(far) - std::abs(u);
      return u < 0 ? low + (high - low) * near : high - (high - low) * near;
    }
    case Shape::around_zero: {
      const double rising = std::exp(u) / high;
      const double divisor = rising - 1 / low;
      slope = std::exp(u) * (1 / high - 1 / low) / divisor / divisor;
      log_jacobian_slope = 1 - 2 * rising / divisor;
      log_jacobian += std::log(slope);
      return std::expm1(u) / divisor;
    }
  }
  return u;
}

double BoundedSpace::Entry::unconstrain(double x) const {
  const auto [low, high] = mapped;
  switch (shape) {
    case Shape::none: break;
    case Shape::half_line: return std::log(high == kInfinity ? x - low : high - x);
    case Shape::interval: return std::log(x - low) - std::log(high - x);
    case Shape::around_zero: return std::log1p(-x / low) - std::log1p(-x / high);
  }
  return x;
}

std::optional<double> BoundedSpace::constrain(std::span<const double> u, std::span<double> x) {
  std::copy(u.begin(), u.end(), x.begin());
  double log_jacobian = log_widths_;
  bool inside = true;
  for (Entry& entry : entries_) {
    x[entry.coordinate] = entry.constrain(u[entry.coordinate], log_jacobian);
    inside = inside && entry.declared.contains(x[entry.coordinate]);
  }
  return inside ? std::optional(log_jacobian) : std::nullopt;
}

void BoundedSpace::pull_back(std::span<const double> in_x, std::span<double> in_u, Jacobian jacobian) const {
  const bool included = jacobian == Jacobian::included;
  for (const Entry& entry : entries_) {
    in_u[entry.coordinate] = in_x[entry.coordinate] * entry.slope + (included ? entry.log_jacobian_slope : 0);
  }
}

void BoundedSpace::unconstrain(std::span<const double> x, std::span<double> u) const {
  std::copy(x.begin(), x.end(), u.begin());
  for (const Entry& entry : entries_) u[entry.coordinate] = entry.unconstrain(x[entry.coordinate]);
}

void BoundedSpace::place_start(std::span<double> u) const {
  for (const Entry& entry : entries_) {
    const auto [low, high] = entry.mapped.opened_beyond(kFarBound);
    if (low == entry.mapped.low && high == entry.mapped.high) continue;
    const double free = u[entry.coordinate];
    const double x = std::isfinite(low) ? low + std::exp(free) : std::isfinite(high) ? high - std::exp(free) : free;
    if (entry.mapped.contains(x)) u[entry.coordinate] = entry.unconstrain(x);
  }
}

}  // namespace sampling
