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
  correlations = Matrix(dim, dim);
  for (size_t i = 0; i < dim; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      const double lower = entries[i * dim + j];
      const double upper = entries[j * dim + i];
      if (std::abs(lower - upper) > kRoundingAllowance * scales[i] * scales[j]) {
        refuse_option(option, "is not symmetric: entry (", i, ", ", j, ") is ", lower, " but its mirror is ", upper,
                      ".");
      }
      correlations(i, j) = correlations(j, i) = lower / scales[i] / scales[j];
    }
  }
}

}  // namespace sampling
