#include "mcmc/axes.hpp"

#include <algorithm>
#include <cmath>

#include "core/real.hpp"

namespace sampling {

std::optional<Axes> Axes::of(const Covariance& covariance, Pulse pulse) {
  if (covariance.correlations.rows() == 0) return Axes{covariance.scales};
  const auto lower = cholesky(covariance.correlations, pulse);
  if (!lower) return std::nullopt;
  Axes axes{std::vector(covariance.scales.size(), 1.0), transposed(*lower)};
  for (size_t axis = 0; axis < axes.dim(); ++axis) {
    for (size_t i = axis; i < axes.dim(); ++i) axes.directions(axis, i) *= covariance.scales[i];
  }
  return axes;
}

Axes Axes::fitted_to(const Matrix& points, bool correlated, Pulse& pulse) {
  const Covariance covariance(points, correlated, pulse);
  return of(covariance, pulse).value_or(Axes{covariance.scales});
}

Axes Axes::stretched(double factor) const {
  Axes axes = *this;
  for (double& length : axes.lengths) length *= factor;
  return axes;
}

void Axes::move(size_t axis, double amount, const Vector& from, Vector& to) const {
  const double step = amount * lengths[axis];
  if (!rotated()) {
    to[axis] = from[axis] + step;
    return;
  }
  const std::span<const double> direction = directions.row(axis);
  for (size_t i = 0; i < dim(); ++i) to[i] = from[i] + step * direction[i];
}

void Axes::move_all(std::span<const double> amounts, Vector& position) const {
  if (rotated()) {
    for (size_t axis = 0; axis < dim(); ++axis) move(axis, amounts[axis], position, position);
  } else {
    for (size_t i = 0; i < dim(); ++i) position[i] += amounts[i] * lengths[i];
  }
}

double Axes::reach(size_t coordinate) const {
  if (!rotated()) return lengths[coordinate];
  double most = 0;
  for (size_t axis = 0; axis < dim(); ++axis) {
    most = std::max(most, lengths[axis] * std::abs(directions(axis, coordinate)));
  }
  return most;
}

std::vector<double> Axes::covariance() const {
  if (!rotated()) {
    std::vector<double> variances(dim());
    std::transform(lengths.begin(), lengths.end(), variances.begin(), square);
    return variances;
  }
  Matrix steps = directions;
  for (size_t axis = 0; axis < dim(); ++axis) {
    for (double& entry : steps.row(axis)) entry *= lengths[axis];
  }
  const Matrix whole = cross_product(steps);
  return {whole.values().begin(), whole.values().end()};
}

void Axes::persist(Archive& archive) {
  archive.field("lengths", std::span(lengths));
  archive.open("directions");
  directions.persist(archive, dim());
  Archive::require(!rotated() || directions.rows() == dim(), "some directions are missing");
}

}  // namespace sampling
