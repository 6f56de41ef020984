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
#include "numeric/large_eigensystem.hpp"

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

// Eigen cannot be interrupted, so it is handed at most this many rows at a time. They take it under 50 ms.
constexpr Eigen::Index kEigenBlock = 256;

// Factors `a` as L L' in its lower triangle, by blocks of columns. False unless it is positive definite.
bool factor_in_place(Dense& a, Pulse& pulse) {
  for (Eigen::Index first = 0; first < a.rows(); first += kEigenBlock) {
    const Eigen::Index width = std::min(kEigenBlock, a.rows() - first);
    Dense pivot;
    for (Eigen::Index row = first; row < a.rows(); row += kEigenBlock) {
      const Eigen::Index height = std::min(kEigenBlock, a.rows() - row);
      Dense block = a.block(row, first, height, width);
      if (first > 0) {
        const Matrix left = from_transpose(a.block(row, 0, height, first));
        const Matrix above = from_transpose(a.block(first, 0, width, first));
        block -= transpose_of(product(transposed(above), left, pulse));
      }
      if (row == first) {
        const Eigen::LLT<Dense> factors(block);
        if (factors.info() != Eigen::Success) return false;
        block = factors.matrixL();
        pivot = factors.matrixU();
      } else {
        pivot.triangularView<Eigen::Upper>().solveInPlace<Eigen::OnTheRight>(block);
      }
      a.block(row, first, height, width) = block;
      pulse(static_cast<size_t>(height * width * width));
    }
  }
  return true;
}

// The lower triangular L with L L' = a, after its diagonal has been multiplied by `share`.
std::optional<Matrix> lower_factor(const Matrix& a, double share, Pulse& pulse) {
  Dense factors = transpose_of(a);
  factors.diagonal() *= share;
  if (!factor_in_place(factors, pulse)) return std::nullopt;
  Matrix lower = transposed(from_transpose(factors), pulse);
  for (size_t i = 0; i < lower.rows(); ++i) std::ranges::fill(lower.row(i).subspan(i + 1), 0);
  return lower;
}

}  // namespace

Matrix transposed(const Matrix& a, Pulse pulse) {
  constexpr size_t kRowsAtOnce = 8;
  Matrix result(a.columns(), a.rows(), pulse);
  for (size_t first = 0; first < a.rows(); first += kRowsAtOnce) {
    for (size_t j = 0; j < a.columns(); ++j) {
      for (size_t i = first; i < std::min(first + kRowsAtOnce, a.rows()); ++i) result(j, i) = a(i, j);
    }
    pulse(kRowsAtOnce * a.columns());
  }
  return result;
}

void centre_columns(Matrix& rows, Pulse pulse) {
  std::vector<double> means(rows.columns());
  for (size_t i = 0; i < rows.rows(); ++i, pulse(means.size())) add_multiple(1, rows.row(i), means);
  for (double& mean : means) mean /= real(rows.rows());
  for (size_t i = 0; i < rows.rows(); ++i, pulse(means.size())) add_multiple(-1, means, rows.row(i));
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

Matrix inner_products(const Matrix& a, const Matrix& b, Pulse pulse) { return product(a, transposed(b, pulse), pulse); }

Matrix cross_product(const Matrix& a, Pulse pulse) { return product(transposed(a, pulse), a, pulse); }

std::optional<Eigensystem> eigensystem(const Matrix& symmetric, Pulse pulse) {
  if (!all_finite(symmetric.values())) return std::nullopt;
  if (symmetric.rows() > kEigenBlock) return large_eigensystem(symmetric, pulse);
  pulse(symmetric.rows() * symmetric.values().size());
  const Eigen::SelfAdjointEigenSolver<Dense> solver(transpose_of(symmetric));
  if (solver.info() != Eigen::Success) return std::nullopt;
  return Eigensystem{{solver.eigenvalues().begin(), solver.eigenvalues().end()}, from_transpose(solver.eigenvectors())};
}

// No pivot need be small for a matrix to be singular, so it must first survive a cut to its diagonal.
std::optional<Matrix> cholesky(const Matrix& a, Pulse pulse) {
  if (!all_finite(a.values()) || !lower_factor(a, 1 - rounding_eigenvalue(a.rows()), pulse)) return std::nullopt;
  auto lower = lower_factor(a, 1, pulse);
  if (!lower || !all_finite(lower->values())) return std::nullopt;  // Eigen accepts a pivot that is NaN
  return lower;
}

// With a = L L', S = L'^-1 (L' b L)^(1/2) L^-1.
std::optional<Matrix> solve_riccati(const Matrix& a, const Matrix& b, Pulse pulse) {
  const auto lower = lower_factor(a, 1, pulse);
  if (!lower) return std::nullopt;
  auto inner = eigensystem(product(product(transposed(*lower, pulse), b, pulse), *lower, pulse), pulse);
  if (!inner) return std::nullopt;
  // Rounding hides any eigenvalue below this, and can make it negative.
  const double floor = kEpsilon * inner->values.back();
  Matrix& root = inner->vectors;
  for (size_t k = 0; k < root.rows(); ++k) {
    const std::span<double> row = root.row(k);
    const double scale = std::sqrt(std::sqrt(std::max(inner->values[k], floor)));
    for (double& entry : row) entry *= scale;
    for (size_t i = row.size(); i-- > 0;) add_multiple(-(row[i] /= (*lower)(i, i)), lower->row(i), row.first(i));
    pulse(a.values().size());
  }
  return cross_product(root, pulse);
}

}  // namespace sampling
