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

}  // namespace sampling
