#include "numeric/linear_algebra.hpp"

// Eigen sizes its blocks, and so orders its sums, by the processor's caches unless told not to ask.
#define EIGEN_NO_CPUID
#define EIGEN_DONT_PARALLELIZE
#define EIGEN_NO_DEBUG
// Host threads may have small stacks.
#define EIGEN_STACK_ALLOCATION_LIMIT 16384
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/QR>

#include "core/real.hpp"

namespace sampling {
namespace {

using Dense = Eigen::MatrixXd;

// Eigen is column-major, so it sees the transpose. Working on its own copies keeps the order of its sums independent
// of our addresses, and keeps the number of templates to compile small.
Dense transpose_of(const Matrix& a) {
  return Eigen::Map<const Dense>(a.values().data(), static_cast<Eigen::Index>(a.columns()),
                                 static_cast<Eigen::Index>(a.rows()));
}

Matrix from_transpose(const Dense& a) {
  Matrix result(static_cast<size_t>(a.cols()), static_cast<size_t>(a.rows()));
  std::copy_n(a.data(), a.size(), result.values().begin());
  return result;
}

Dense times(const Dense& a, const Dense& b) { return a * b; }

}  // namespace

Matrix transposed(const Matrix& a) { return from_transpose(transpose_of(a).transpose()); }

Matrix product(const Matrix& a, const Matrix& b) { return from_transpose(times(transpose_of(b), transpose_of(a))); }

Matrix inner_products(const Matrix& a, const Matrix& b) { return product(a, transposed(b)); }

Matrix cross_product(const Matrix& a) { return product(transposed(a), a); }

Matrix orthonormal_rows(const Matrix& a, const Matrix& b) {
  Dense columns(a.columns(), a.rows() + b.rows());
  columns << transpose_of(a), transpose_of(b);
  const Eigen::HouseholderQR<Dense> qr(columns);
  Dense basis = Dense::Identity(columns.rows(), columns.cols());
  basis.applyOnTheLeft(qr.householderQ());
  return from_transpose(basis);
}

std::optional<Eigensystem> eigensystem(const Matrix& symmetric) {
  if (!all_finite(symmetric.values())) return std::nullopt;
  const Eigen::SelfAdjointEigenSolver<Dense> solver(transpose_of(symmetric));
  if (solver.info() != Eigen::Success) return std::nullopt;
  return Eigensystem{{solver.eigenvalues().begin(), solver.eigenvalues().end()}, from_transpose(solver.eigenvectors())};
}

// With a = U'U, S = U^-1 (U b U')^(1/2) U'^-1.
std::optional<Matrix> solve_riccati(const Matrix& a, const Matrix& b) {
  const Eigen::LLT<Dense> cholesky(transpose_of(a));
  if (cholesky.info() != Eigen::Success) return std::nullopt;
  const Dense upper = cholesky.matrixU();
  const auto inner = eigensystem(from_transpose(times(times(upper, transpose_of(b)), upper.transpose())));
  if (!inner) return std::nullopt;
  // Rounding hides any eigenvalue below this, and can make it negative.
  const double floor = kEpsilon * inner->values.back();
  Dense root = transpose_of(inner->vectors);
  for (Eigen::Index k = 0; k < root.cols(); ++k) {
    root.col(k) *= std::sqrt(std::sqrt(std::max(inner->values[static_cast<size_t>(k)], floor)));
  }
  cholesky.matrixU().solveInPlace(root);
  return from_transpose(times(root, root.transpose()));
}

}  // namespace sampling
