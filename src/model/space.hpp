// How the free coordinates that a sampler moves in become the caller's.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace sampling {

// A sampler needs the Jacobian. An optimiser leaves it out, to find the mode on the caller's scale.
enum class Jacobian { included, left_out };

// It remembers the point last constrained, so each chain has its own. Below, u is free and x is the caller's.
class Space {
 public:
  virtual ~Space() = default;

  virtual size_t dim() const = 0;
  virtual size_t free_dim() const { return dim(); }
  // The caller's coordinate that a message should name for a free one.
  virtual size_t coordinate_of(size_t free) const { return free; }

  // Writes x and returns the log Jacobian, or nothing if x is outside the support, as rounding can make it.
  virtual std::optional<double> constrain(std::span<const double> u, std::span<double> x) = 0;

  // Turns the gradient in x at the point last constrained into that in u. If they have one size, they are one array.
  virtual void pull_back(std::span<const double> in_x, std::span<double> in_u, Jacobian jacobian) const = 0;

  // For an x inside the support.
  virtual void unconstrain(std::span<const double> x, std::span<double> u) const = 0;

  // Turns numbers drawn near 0 into a start.
  virtual void place_start(std::span<double> /*u*/) const {}
};

}  // namespace sampling
