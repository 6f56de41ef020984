#include "distributions/families/covariance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/error.hpp"
#include "random/bulk_kernels.hpp"

namespace sampling {
namespace {

// Of the greatest eigenvalue of the correlations. One further below 0 than this is not put down to rounding.
constexpr double kMostNegativeShare = 1e-10;

double dot_of(std::span<const double> a, const double* b) { return std::inner_product(a.begin(), a.end(), b, 0.0); }

// The end of a sentence about the matrix, or nothing if it is symmetric and has no negative variance.
std::string plain_fault_of(const Matrix& matrix) {
  for (size_t i = 0; i < matrix.rows(); ++i) {
    if (matrix(i, i) < 0)
      return text("has ", matrix(i, i), " on the diagonal, in row ", i, "; it must be positive or 0.");
  }
  return asymmetry_of(matrix.values(), matrix.rows(), 1e-8);
}

// A coordinate of no variance gets a row of zeros, or of infinities if it claims a covariance.
Matrix correlations_of(Matrix matrix, std::span<const double> sds) {
  for (size_t i = 0; i < sds.size(); ++i) {
    for (size_t j = 0; j < sds.size(); ++j) matrix(i, j) = matrix(i, j) == 0 ? 0 : matrix(i, j) / sds[i] / sds[j];
  }
  return matrix;
}

// Half the log determinant of F' F, where row i of F is sds[i] times that of `rows`. Forming F' F would lose the small
// coordinates beside the large. So Gram and Schmidt's process takes the longest remaining row of F each time, and
// leaves a matrix with a unit diagonal and no larger entry. What remains of a row counts as 0 below `noise`.
double log_volume_of(Matrix rows, std::span<const double> sds, double noise) {
  Matrix shares(rows.rows(), rows.columns());
  std::vector<double> lengths(rows.rows());
  double log_volume = 0;
  for (size_t k = 0; k < rows.columns(); ++k) {
    size_t pivot = 0;
    for (size_t i = 0; i < rows.rows(); ++i) {
      lengths[i] = std::sqrt(dot_of(rows.row(i), rows.row(i).data()));
      if (lengths[i] < noise) lengths[i] = 0;
      if (lengths[i] * sds[i] > lengths[pivot] * sds[pivot]) pivot = i;
    }
    log_volume += std::log(lengths[pivot] * sds[pivot]);
    std::vector<double> direction(rows.row(pivot).begin(), rows.row(pivot).end());
    for (double& entry : direction) entry /= lengths[pivot];
    for (size_t i = 0; i < rows.rows(); ++i) {
      if (lengths[i] == 0) continue;
      const double along = dot_of(direction, rows.row(i).data());
      shares(i, k) = along * sds[i] / (lengths[pivot] * sds[pivot]);
      for (size_t j = 0; j < rows.columns(); ++j) rows(i, j) -= along * direction[j];
    }
  }
  if (rows.columns() == 0) return 0;
  const auto rest = cholesky(cross_product(shares));
  if (!rest) fail(SAMPLING_NUMERICAL_FAILURE, "The rank of the matrix is unclear. Add a little to its diagonal.");
  for (size_t k = 0; k < rest->rows(); ++k) log_volume += std::log((*rest)(k, k));
  return log_volume;
}

}  // namespace

CovarianceFactor::CovarianceFactor(const Matrix& matrix) {
  std::string fault = plain_fault_of(matrix);
  if (fault.empty()) {
    if (auto lower = cholesky(matrix)) {
      factor_ = std::move(*lower);
      for (size_t i = 0; i < dim(); ++i) log_volume_ += std::log(factor_(i, i));
      return;
    }
    for (size_t i = 0; i < matrix.rows(); ++i) sds_.push_back(std::sqrt(matrix(i, i)));
    const Matrix correlations = correlations_of(matrix, sds_);
    const auto system = eigensystem(correlations);
    if (system && system->values.front() >= -kMostNegativeShare * system->values.back()) {
      factor_singular(correlations, *system);
      return;
    }
    fault = text("is not positive definite, or even semidefinite: ",
                 system ? text("its correlations have the eigenvalue ", significant(system->values.front(), 3))
                        : "a covariance exceeds the product of its two sds",
                 ". If rounding is the cause, add a little to the diagonal.");
  }
  if (!factor_in_one_unit(matrix)) fail(SAMPLING_INVALID_ARGUMENT, "The matrix ", fault);
}

// A covariance that is a difference, as a conditional one is, has errors of one size throughout. Its least variances
// may be nothing but error, and their correlations then mean nothing.
bool CovarianceFactor::factor_in_one_unit(const Matrix& matrix) {
  const size_t size = matrix.rows();
  double greatest = 0;
  for (size_t i = 0; i < size; ++i) greatest = std::max(greatest, matrix(i, i));
  Matrix scaled(size, size);
  double asymmetry = 0;
  for (size_t i = 0; i < size; ++i) {
    for (size_t j = 0; j < size; ++j) {
      scaled(i, j) = (matrix(i, j) / greatest + matrix(j, i) / greatest) / 2;
      asymmetry = std::max(asymmetry, std::abs(matrix(i, j) / greatest - scaled(i, j)));
    }
  }
  const auto system = eigensystem(scaled);
  if (!system) return false;
  // A fault that is far too small to be such an error lies among coordinates whose units are small.
  const double error = std::max(asymmetry, -system->values.front()) / system->values.back();
  if (!(error > kEpsilon / 100 && error < std::min(kMostNegativeShare, std::pow(real(size), 3) * kEpsilon)))
    return false;
  sds_.assign(size, std::sqrt(greatest));
  factor_singular(scaled, *system);
  return true;
}

void CovarianceFactor::factor_singular(const Matrix& correlations, const Eigensystem& system) {
  const size_t size = correlations.rows();
  is_lower_ = false;
  const std::vector<double>& values = system.values;
  // Errors that made one eigenvalue negative can make another as large.
  const double cut = std::max(rounding_eigenvalue(size) * values.back(), -4 * values.front());
  const auto dropped = static_cast<size_t>(std::ranges::upper_bound(values, cut) - values.begin());
  thickness_ = std::sqrt(cut);
  // The widest direction comes first, where Sobol points are at their best.
  whitening_ = Matrix(size - dropped, size);
  for (size_t k = 0; k < whitening_.rows(); ++k) {
    for (size_t j = 0; j < size; ++j)
      whitening_(k, j) = system.vectors(size - 1 - k, j) / std::sqrt(values[size - 1 - k]);
  }
  factor_ = Matrix(size, whitening_.rows());
  if (rank() == 0) return;
  // Each row comes from its own correlations alone, so two copies of a coordinate are equal to the last bit.
  factor_ = inner_products(correlations, whitening_);
  const double narrowest = std::sqrt(values[dropped]);
  const double noise = std::min(16 * cut / narrowest, 0.1 * narrowest / std::sqrt(real(size)));
  log_volume_ = log_volume_of(factor_, sds_, noise);
  for (size_t i = 0; i < size; ++i) {
    for (double& entry : factor_.row(i)) entry *= sds_[i];
  }
}

// A whole block of points and a single one are summed in the same order.
void CovarianceFactor::multiply(const double* vectors, size_t stride, std::span<double> out) const {
  const size_t rows = dim();
  const size_t depth = rank();
  const auto correlate = bulk_kernels().correlate;
  std::vector<double> lanes(out.size() >= kLanes * rows ? kLanes * (rows + depth) : 0);
  for (; out.size() >= kLanes * rows; out = out.subspan(kLanes * rows), vectors += kLanes * stride) {
    double* products = lanes.data() + kLanes * depth;
    for (size_t k = 0; k < depth; ++k) {
      for (size_t lane = 0; lane < kLanes; ++lane) lanes[k * kLanes + lane] = vectors[lane * stride + k];
    }
    correlate(factor_.values().data(), rows, depth, is_lower_, lanes.data(), products);
    for (size_t i = 0; i < rows; ++i) {
      for (size_t lane = 0; lane < kLanes; ++lane) out[lane * rows + i] = products[i * kLanes + lane];
    }
  }
  for (; !out.empty(); out = out.subspan(rows), vectors += stride) {
    for (size_t i = 0; i < rows; ++i) out[i] = dot_of(factor_.row(i).first(is_lower_ ? i + 1 : depth), vectors);
  }
}

bool CovarianceFactor::solve(std::span<const double> x, std::span<const double> centre,
                             std::span<double> vector) const {
  if (is_lower_) {
    for (size_t i = 0; i < dim(); ++i)
      vector[i] = (x[i] - centre[i] - dot_of(factor_.row(i).first(i), vector.data())) / factor_(i, i);
    return true;
  }
  std::vector<double> deviations(dim());
  double allowed = 0;
  for (size_t i = 0; i < dim(); ++i) {
    if (sds_[i] == 0 && x[i] != centre[i]) return false;
    if (sds_[i] == 0) continue;
    deviations[i] = (x[i] - centre[i]) / sds_[i];
    allowed += 2 * kEpsilon * std::abs(x[i]) / sds_[i];
  }
  double longest = 1;
  for (size_t k = 0; k < rank(); ++k)
    longest = std::max(longest, std::abs(vector[k] = dot_of(whitening_.row(k), deviations.data())));
  allowed += 4 * thickness_ * longest;
  for (size_t i = 0; i < dim(); ++i) {
    if (sds_[i] > 0 && !(std::abs(deviations[i] - dot_of(factor_.row(i), vector.data()) / sds_[i]) <= allowed))
      return false;
  }
  return true;
}

}  // namespace sampling
