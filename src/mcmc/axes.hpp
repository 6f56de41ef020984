// The steps of a method that has no gradient: a direction and a length for each coordinate.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/archive.hpp"
#include "mcmc/covariance.hpp"
#include "numeric/linear_algebra.hpp"
#include "numeric/vector.hpp"

namespace sampling {

struct Axes {
  std::vector<double> lengths;
  Matrix directions = {};  // one in each row; empty for the coordinates themselves

  // Those whose `covariance` is this. Empty unless it is positive definite.
  static std::optional<Axes> of(const Covariance& covariance, Pulse pulse = {});
  // The same for the rows of `points`.
  static Axes fitted_to(const Matrix& points, bool correlated, Pulse& pulse);

  Axes stretched(double factor) const;

  size_t dim() const { return lengths.size(); }
  bool rotated() const { return directions.rows() > 0; }

  // Sets `to` to `from` plus `amount` of an axis, in the coordinates that the axis touches.
  void move(size_t axis, double amount, const Vector& from, Vector& to) const;

  // Adds an amount of every axis to `position`.
  void move_all(std::span<const double> amounts, Vector& position) const;

  // How far the longest axis reaches in each coordinate.
  double reach(size_t coordinate) const;

  // Of the sum of the axes with independent standard normal amounts: dim variances, or dim x dim if rotated.
  std::vector<double> covariance() const;

  void persist(Archive& archive);
};

}  // namespace sampling
