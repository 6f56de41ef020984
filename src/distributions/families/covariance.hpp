// The covariance of a normal, or the scale matrix of a t, which may be singular.
#pragma once

#include <span>
#include <vector>

#include "numeric/linear_algebra.hpp"

namespace sampling {

// Rank and definiteness are judged on the correlations, so the units of the coordinates play no part. The exception
// is a matrix whose least variances may be only rounding error, which is judged in the unit of its greatest.
class CovarianceFactor {
 public:
  // The matrix is finite. It fails unless it is symmetric and semidefinite but for rounding.
  explicit CovarianceFactor(const Matrix& matrix);

  size_t dim() const { return factor_.rows(); }
  size_t rank() const { return factor_.columns(); }

  // The log of the volume that the factor gives a unit cube: half the log of the product of the positive eigenvalues.
  double log_volume() const { return log_volume_; }

  // Writes the factor times a vector of rank() values for each point of `out`. The vectors lie `stride` apart.
  void multiply(const double* vectors, size_t stride, std::span<double> out) const;

  // Finds the vector that the factor takes to x - centre. Returns false if that lies off the subspace by more than
  // rounding.
  bool solve(std::span<const double> x, std::span<const double> centre, std::span<double> vector) const;

 private:
  bool factor_in_one_unit(const Matrix& matrix);
  // From the matrix in the units `sds_`.
  void factor_singular(const Matrix& correlations, const Eigensystem& system);

  Matrix factor_;  // F, with F F' the matrix
  double log_volume_ = 0;
  bool is_lower_ = true;
  // These are for a factor that is not triangular.
  std::vector<double> sds_;
  Matrix whitening_;      // from deviations in sds to vectors
  double thickness_ = 0;  // the sd, in the same units, that a direction may have and count as having none
};

}  // namespace sampling
