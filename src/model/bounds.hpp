// Bounds on coordinates, and the map from the whole real line onto them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "core/real.hpp"
#include "model/space.hpp"

namespace sampling {

struct Interval {
  double low = -kInfinity;
  double high = kInfinity;

  bool contains(double x) const { return x > low && x < high; }

  // An exact draw can round onto an end, or a little past it: half of the draws of Gamma(0.001) are 0. This gives the
  // nearest double inside for such a value, and any other as it is.
  double rounded_in(double x) const {
    const double end = x <= low ? low : high;
    if (contains(x) || !std::isfinite(end) || !(std::abs(x - end) <= 4 * kEpsilon * std::abs(end))) return x;
    return std::nextafter(end, x <= low ? high : low);
  }

  // Whether x is within a few roundings of an end.
  bool touches(double x) const { return std::min(x - low, high - x) <= 16 * kEpsilon * std::abs(x) + 1e-305; }

  // Without a low end at or below -limit or a high end at or above limit, unless the whole interval lies out there.
  Interval opened_beyond(double limit) const {
    Interval result = *this;
    if (low <= -limit && high > -limit) result.low = -kInfinity;
    if (high >= limit && low < limit) result.high = kInfinity;
    return result;
  }
};

// A bound this far from 0 is unlikely to tell the scale of its coordinate.
inline constexpr double kFarBound = 1e6;

using Bounds = std::map<size_t, Interval>;

// x = low + exp(u), high - exp(u) or low + (high - low) logistic(u) for a bounded coordinate, and u for any other.
// Callers often write a huge number for "no bound". So where both ends are far from 0, u is shifted to be 0 there,
// which keeps small values precise; and an end beyond 1e100 is enforced but plays no part in the map.
class BoundedSpace final : public Space {
 public:
  BoundedSpace(size_t dim, const Bounds& bounds);

  size_t dim() const override { return dim_; }
  std::optional<double> constrain(std::span<const double> u, std::span<double> x) override;
  void pull_back(std::span<const double> in_x, std::span<double> in_u, Jacobian jacobian) const override;
  void unconstrain(std::span<const double> x, std::span<double> u) const override;

  // Moves a random start to where it would be if far bounds were absent.
  void place_start(std::span<double> u) const override;

 private:
  enum class Shape { none, half_line, interval, around_zero };

  struct Entry {
    size_t coordinate;
    Interval declared;
    Interval mapped;
    Shape shape;
    double slope = 1;               // dx / du
    double log_jacobian_slope = 0;  // d log |dx / du| / du

    // Returns x, and adds to the log Jacobian.
    double constrain(double u, double& log_jacobian);
    double unconstrain(double x) const;
  };

  size_t dim_;
  std::vector<Entry> entries_;
  double log_widths_ = 0;
};

}  // namespace sampling
