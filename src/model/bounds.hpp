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
};

using Bounds = std::map<size_t, Interval>;

// x = low + exp(u), high - exp(u) or low + (high - low) logistic(u) for a bounded coordinate, and u for any other.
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

 private:
  struct Entry {
    size_t coordinate;
    Interval interval;
    double slope = 0;               // dx / du
    double log_jacobian_slope = 0;  // d log |dx / du| / du
  };

  std::vector<Entry> entries_;
  double log_widths_ = 0;
};

}  // namespace sampling
