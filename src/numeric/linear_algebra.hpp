// Dense matrices and their decompositions.
#pragma once

#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/archive.hpp"
#include "core/paced.hpp"
#include "core/real.hpp"
#include "core/sizes.hpp"

namespace sampling {

// Row-major, and zero at first.
class Matrix {
 public:
  Matrix() = default;
  Matrix(size_t rows, size_t columns, Pulse pulse = {})
      : rows_(rows),
        columns_(columns),
        values_(paced_vector<double>(checked_product({rows, columns}, "A matrix"), pulse)) {}

  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }
  double& operator()(size_t row, size_t column) { return values_[row * columns_ + column]; }
  double operator()(size_t row, size_t column) const { return values_[row * columns_ + column]; }
  std::span<double> row(size_t index) { return values().subspan(index * columns_, columns_); }
  std::span<const double> row(size_t index) const { return values().subspan(index * columns_, columns_); }
  std::span<double> values() { return values_; }
  std::span<const double> values() const { return values_; }

  // For a matrix of at most `width` rows of `width` columns.
  void persist(Archive& archive, size_t width) {
    const size_t rows = archive.length(rows_, width * Archive::kWord);
    Archive::require(rows <= width, "a matrix has too many rows");
    if (archive.loading()) *this = Matrix(rows, width);
    archive(values());
  }

 private:
  size_t rows_ = 0;
  size_t columns_ = 0;
  std::vector<double> values_;
};

// Eigenvalues, and the orthonormal eigenvectors as rows.
struct Eigensystem {
  std::vector<double> values;
  Matrix vectors;
};

// How far from symmetric, or orthonormal, a matrix may be after a trip through rounded text.
inline constexpr double kRoundingAllowance = 1e-5;

// Rounding alone can give a singular matrix of correlations an eigenvalue this large.
inline double rounding_eigenvalue(size_t dim) { return real(dim + 8) * kEpsilon; }

// For a caller's dim x dim matrix with a positive diagonal: the end of a sentence about it, or nothing if its
// correlations are symmetric within the tolerance.
std::string asymmetry_of(std::span<const double> entries, size_t dim, double tolerance);

inline double dot_of(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// y += multiple x.
inline void add_multiple(double multiple, std::span<const double> x, std::span<double> y) {
  for (size_t i = 0; i < y.size(); ++i) y[i] += multiple * x[i];
}

// Each function that takes a pulse tells it of its work at short intervals.
Matrix transposed(const Matrix& a, Pulse pulse = {});

// Takes each column's mean off it.
void centre_columns(Matrix& rows, Pulse pulse = {});

// a b.
Matrix product(const Matrix& a, const Matrix& b, Pulse pulse = {});

// a b': the inner products of the rows of a with those of b.
Matrix inner_products(const Matrix& a, const Matrix& b, Pulse pulse = {});

// a' a.
Matrix cross_product(const Matrix& a, Pulse pulse = {});

// Orthonormal rows with the span of those of a and b.
Matrix orthonormal_rows(const Matrix& a, const Matrix& b, Pulse pulse = {});

// Of a symmetric matrix, in ascending order. Empty if it is not finite or the iteration fails.
std::optional<Eigensystem> eigensystem(const Matrix& symmetric, Pulse pulse = {});

// The lower triangular L with L L' = a. Empty unless a is positive definite by more than rounding.
std::optional<Matrix> cholesky(const Matrix& a, Pulse pulse = {});

// The positive definite S with S a S = b, which is the geometric mean of a^-1 and b. Empty unless a is positive
// definite.
std::optional<Matrix> solve_riccati(const Matrix& a, const Matrix& b, Pulse pulse = {});

}  // namespace sampling
