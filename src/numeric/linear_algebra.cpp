#include "numeric/linear_algebra.hpp"

// Eigen sizes its blocks, and so orders its sums, by the processor's caches unless told not to ask.
#define EIGEN_NO_CPUID
#define EIGEN_DONT_PARALLELIZE
#define EIGEN_NO_DEBUG
// Host threads may have small stacks.
#define EIGEN_STACK_ALLOCATION_LIMIT 16384
// Or a program that links the static library and uses Eigen would share templates with it, built with other settings.
#define Eigen sampling_eigen
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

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

Dense times(const Dense& a, const Dense& b) { return transpose_of(product(from_transpose(b), from_transpose(a))); }

}  // namespace

Matrix transposed(const Matrix& a) { return from_transpose(transpose_of(a).transpose()); }

void centre_columns(Matrix& rows) {
  std::vector<double> means(rows.columns());
  for (size_t i = 0; i < rows.rows(); ++i) {
    for (size_t j = 0; j < rows.columns(); ++j) means[j] += rows(i, j);
  }
  for (double& mean : means) mean /= real(rows.rows());
  for (size_t i = 0; i < rows.rows(); ++i) {
    for (size_t j = 0; j < rows.columns(); ++j) rows(i, j) -= means[j];
  }
}

std::string asymmetry_of(std::span<const double> entries, size_t dim, double tolerance) {
  const auto at = [&](size_t i, size_t j) { return entries[i * dim + j]; };
  for (size_t i = 0; i < dim; ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (std::abs(at(i, j) - at(j, i)) <= tolerance * std::sqrt(at(i, i)) * std::sqrt(at(j, j))) continue;
      return text("is not symmetric: entry (", i, ", ", j, ") is ", at(i, j), " but its mirror is ", at(j, i), ".");
    }
  }
  return "";
}

Matrix inner_products(const Matrix& a, const Matrix& b) { return product(a, transposed(b)); }

Matrix cross_product(const Matrix& a) { return product(transposed(a), a); }

std::optional<Eigensystem> eigensystem(const Matrix& symmetric) {
  if (!all_finite(symmetric.values())) return std::nullopt;
  const Eigen::SelfAdjointEigenSolver<Dense> solver(transpose_of(symmetric));
  if (solver.info() != Eigen::Success) return std::nullopt;
  return Eigensystem{{solver.eigenvalues().begin(), solver.eigenvalues().end()}, from_transpose(solver.eigenvectors())};
}

Matrix pseudo_inverse(Matrix matrix, std::vector<double> sizes) {
  if (sizes.empty()) return matrix;
  for (double& size : sizes) size = size != 0 ? 1 / std::sqrt(std::abs(size)) : 0;
  for (size_t i = 0; i < sizes.size(); ++i) {
    for (size_t j = 0; j < sizes.size(); ++j) matrix(i, j) *= sizes[i] * sizes[j];
  }
  auto system = eigensystem(matrix);
  if (!system) fail(SAMPLING_NUMERICAL_FAILURE, "The sums of squares overflow. Use larger units for the controls.");
  Matrix divided = system->vectors;
  for (size_t k = 0; k < sizes.size(); ++k) {
    for (size_t j = 0; j < sizes.size(); ++j) {
      system->vectors(k, j) *= sizes[j];
      divided(k, j) = std::abs(system->values[k]) > 1e-11 ? system->vectors(k, j) / system->values[k] : 0;
    }
  }
  return product(transposed(system->vectors), divided);
}

// No pivot need be small for a matrix to be singular, so it must first survive a cut to its diagonal.
std::optional<Matrix> cholesky(const Matrix& a) {
  Dense cut = transpose_of(a);
  cut.diagonal() *= 1 - rounding_eigenvalue(a.rows());
  Eigen::LLT<Dense> factors(cut);
  if (factors.info() == Eigen::Success) factors.compute(transpose_of(a));
  if (factors.info() != Eigen::Success || !all_finite(a.values())) return std::nullopt;
  Matrix lower = from_transpose(factors.matrixU());
  if (!all_finite(lower.values())) return std::nullopt;  // Eigen accepts a pivot that is NaN
  return lower;
}

// With a = U'U, S = U^-1 (U b U')^(1/2) U'^-1.
std::optional<Matrix> solve_riccati(const Matrix& a, const Matrix& b) {
  const Eigen::LLT<Dense> factors(transpose_of(a));
  if (factors.info() != Eigen::Success) return std::nullopt;
  const Dense upper = factors.matrixU();
  const auto inner = eigensystem(from_transpose(times(times(upper, transpose_of(b)), upper.transpose())));
  if (!inner) return std::nullopt;
  // Rounding hides any eigenvalue below this, and can make it negative.
  const double floor = kEpsilon * inner->values.back();
  Dense root = transpose_of(inner->vectors);
  for (Eigen::Index k = 0; k < root.cols(); ++k) {
    root.col(k) *= std::sqrt(std::sqrt(std::max(inner->values[static_cast<size_t>(k)], floor)));
  }
  factors.matrixU().solveInPlace(root);
  return from_transpose(times(root, root.transpose()));
}

}  // namespace sampling
