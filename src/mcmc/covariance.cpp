#include "mcmc/covariance.hpp"

#include <cmath>

#include "core/options.hpp"

namespace sampling {

Covariance::Covariance(std::span<const double> entries, size_t dim, std::string_view option) {
  const bool diagonal = entries.size() == dim;
  if (!diagonal && entries.size() != uint64_t{dim} * dim) {
    refuse_option(option, "has ", counted(entries.size(), "value"), ". Give dim = ", dim, " or dim x dim.");
  }
  for (size_t i = 0; i < dim; ++i) {
    const double variance = entries[diagonal ? i : i * dim + i];
    if (variance <= 0) refuse_option(option, "has ", variance, " for coordinate ", i, "; it must be positive.");
    scales.push_back(std::sqrt(variance));
  }
  if (diagonal) return;
  if (const std::string fault = asymmetry_of(entries, dim, kRoundingAllowance); !fault.empty())
    refuse_option(option, fault);
  correlations = Matrix(dim, dim);
  for (size_t i = 0; i < dim; ++i) {
    for (size_t j = 0; j <= i; ++j)
      correlations(i, j) = correlations(j, i) = entries[i * dim + j] / scales[i] / scales[j];
  }
}

Covariance::Covariance(const Matrix& rows, bool correlated, Pulse& pulse) : scales(rows.columns()) {
  constexpr double kPopulationRidge = 1e-6;
  const size_t dim = rows.columns();
  // Measuring from the first point makes equal values exactly 0.
  Matrix points(rows.rows(), dim, pulse);
  for (size_t row = 0; row < rows.rows(); ++row, pulse(dim)) {
    for (size_t i = 0; i < dim; ++i) points(row, i) = rows(row, i) - rows(0, i);
  }
  centre_columns(points, pulse);
  for (size_t row = 0; row < points.rows(); ++row, pulse(dim)) {
    for (size_t i = 0; i < dim; ++i) scales[i] += square(points(row, i)) / real(points.rows());
  }
  for (double& scale : scales) {
    correlated = correlated && std::isnormal(scale);
    scale = std::isnormal(scale) ? std::sqrt(scale) : 1;
  }
  if (!correlated || dim == 1) return;
  correlations = cross_product(points, pulse);
  for (size_t i = 0; i < dim; ++i) {
    for (size_t j = 0; j < dim; ++j)
      correlations(i, j) =
          i == j ? 1 : correlations(i, j) / real(points.rows()) / scales[i] / scales[j] / (1 + kPopulationRidge);
  }
}

}  // namespace sampling
