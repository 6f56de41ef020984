// Solves a symmetric system that may be singular, in steps short enough to be stopped between.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/progress.hpp"
#include "numeric/linear_algebra.hpp"

namespace sampling {

// The matrix is factored as U' D U, always with the largest pivot that is left, so that redundant columns come last
// (Higham 1990).
class SymmetricSolver {
 public:
  SymmetricSolver() = default;
  // The rounding errors of the matrix are relative to `sizes` on the diagonal.
  SymmetricSolver(const Matrix& matrix, std::span<const double> sizes, Pulse& pulse);

  // The shortest solution by least squares.
  std::vector<double> solve(std::span<const double> right, Pulse& pulse) const;

 private:
  void factor(const Matrix& matrix, Pulse& pulse);
  void find_null_space(Pulse& pulse);
  void substitute_back(std::span<double> values, Pulse& pulse) const;
  void leave_null_space(std::span<double> values, Pulse& pulse) const;

  std::vector<double> scales_;  // of the caller's columns, which bring their sizes to 1
  std::vector<size_t> order_;   // the caller's column at each place; all that follows is in this order
  std::vector<double> pivots_;  // as many as the rank
  Matrix upper_;
  std::vector<std::vector<double>> null_space_;  // orthonormal, and without the columns that are simply 0
};

}  // namespace sampling
