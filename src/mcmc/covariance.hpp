// A covariance matrix that the caller gives as an option, or that a population of points shows.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "numeric/linear_algebra.hpp"

namespace sampling {

struct Covariance {
  // From dim variances or a dim x dim matrix. It is not yet known to be positive definite.
  Covariance(std::span<const double> entries, size_t dim, std::string_view option);

  // Of the rows. A coordinate that shows no scale gets 1, and a ridge keeps the correlations positive definite.
  Covariance(const Matrix& rows, bool correlated, Pulse& pulse);

  std::vector<double> scales;
  Matrix correlations;  // empty if only variances were given
};

}  // namespace sampling
