#include "mcmc/hamiltonian/metric.hpp"

#include <cmath>
#include <utility>

#include "core/real.hpp"

namespace sampling {
namespace {

// I + V'(L^power - I)V. At full rank it is V' L^power V, which keeps a tiny eigenvalue from cancelling against 1.
Matrix correction_matrix(const Eigensystem& correction, double power, Pulse pulse = {}) {
  const size_t dim = correction.vectors.columns();
  const double identity = correction.values.size() == dim ? 0 : 1;
  Matrix weighted = correction.vectors;
  for (size_t k = 0; k < weighted.rows(); ++k) {
    const double weight = std::pow(correction.values[k], power) - identity;
    for (double& entry : weighted.row(k)) entry *= weight;
  }
  Matrix result = product(transposed(correction.vectors, pulse), weighted, pulse);
  for (size_t i = 0; i < dim; ++i) {
    result(i, i) += identity;
    for (size_t j = 0; j < i; ++j) result(j, i) = result(i, j);
  }
  return result;
}

// In multiplications, what the sum across the lanes of a dot product costs.
constexpr size_t kReductionCost = 96;

}  // namespace

Metric::Metric(std::span<const double> scales, Eigensystem correction, Pulse pulse)
    : scales_(scales),
      correction_(std::move(correction)),
      factor_{.size = padded(scales.size()), .scales = scales_.data(), .rank = rank()} {
  if (rank() == 0) return;
  if (scales.size() * factor_.size <= rank() * (2 * factor_.size + kReductionCost)) {
    build_panels(pulse);
  } else {
    build_directions();
  }
}

void Metric::build_panels(Pulse& pulse) {
  const Matrix root = correction_matrix(correction_, 0.5, pulse);
  const size_t columns = (root.columns() + 3) / 4 * 4;
  panels_ = Vector(factor_.size * columns);
  for (size_t row = 0; row < root.rows(); ++row) {
    for (size_t column = 0; column < root.columns(); ++column) {
      panels_[(row / kLanes * columns + column) * kLanes + row % kLanes] = root(row, column);
    }
  }
  factor_.panel_columns = columns;
  factor_.panels = panels_.data();
}

void Metric::build_directions() {
  directions_ = Vector(rank() * factor_.size);
  stretches_ = Vector(rank());
  for (size_t k = 0; k < rank(); ++k) {
    const auto direction = correction_.vectors.row(k);
    std::copy(direction.begin(), direction.end(), &directions_[k * factor_.size]);
    stretches_[k] = std::sqrt(correction_.values[k]) - 1;
  }
  factor_.directions = directions_.data();
  factor_.stretches = stretches_.data();
}

void Metric::persist(Archive& archive) {
  archive.field("scales", scales_);
  archive.field("eigenvalues", correction_.values);
  archive.open("directions");
  correction_.vectors.persist(archive, scales_.size());
  Archive::require(correction_.vectors.rows() == rank(), "a metric's parts differ in rank");
  if (archive.loading()) *this = Metric(scales_, std::move(correction_));
}

std::vector<double> Metric::variances() const {
  std::vector<double> diagonal(scales_.size());
  for (size_t i = 0; i < diagonal.size(); ++i) {
    double stretch = 1;
    for (size_t k = 0; k < rank(); ++k) stretch += (correction_.values[k] - 1) * square(correction_.vectors(k, i));
    diagonal[i] = stretch * square(scales_[i]);
  }
  return diagonal;
}

std::vector<double> Metric::inverse_mass() const {
  if (rank() == 0) return variances();
  if (scales_.size() > kMaxDenseDim) {
    fail(SAMPLING_LIMIT_EXCEEDED, "A dense matrix is limited to ", kMaxDenseDim,
         " coordinates. Read \"metric_scales\", \"metric_directions\" and \"metric_eigenvalues\".");
  }
  Matrix full = correction_matrix(correction_, 1);
  for (size_t i = 0; i < full.rows(); ++i) {
    for (size_t j = 0; j < full.columns(); ++j) full(i, j) *= scales_[i] * scales_[j];
  }
  return {full.values().begin(), full.values().end()};
}

}  // namespace sampling
