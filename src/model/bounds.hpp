// Bounds on coordinates, and the map from the whole real line onto them.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "core/real.hpp"

namespace sampling {

struct Interval {
  double low = -kInfinity;
  double high = kInfinity;

  bool contains(double x) const { return x > low && x < high; }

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
class Transform {
 public:
  explicit Transform(const Bounds& bounds);

  bool is_identity() const { return entries_.empty(); }

  // Writes x and returns the log Jacobian, or nothing if rounding has put a coordinate on its bound.
  std::optional<double> constrain(std::span<const double> u, std::span<double> x);

  // Turns the gradient in x at the point last constrained into the gradient in u, the Jacobian's included.
  void pull_back(std::span<double> gradient) const;

  // For an x inside the bounds.
  void unconstrain(std::span<const double> x, std::span<double> u) const;

  // Moves a random start to where it would be if far bounds were absent.
  void place_start(std::span<double> u) const;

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

  std::vector<Entry> entries_;
  double log_widths_ = 0;
};

}  // namespace sampling
