#include "numeric/symmetric_solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/error.hpp"

namespace sampling {

SymmetricSolver::SymmetricSolver(const Matrix& matrix, std::span<const double> sizes, Pulse& pulse)
    : scales_(sizes.size()), order_(sizes.size()), upper_(sizes.size(), sizes.size()) {
  if (!all_finite(matrix.values()))
    fail(SAMPLING_NUMERICAL_FAILURE, "The sums of squares overflow. Use larger units for the controls.");
  std::ranges::transform(sizes, scales_.begin(),
                         [](double size) { return size != 0 ? 1 / std::sqrt(std::abs(size)) : 0; });
  std::iota(order_.begin(), order_.end(), size_t{0});
  factor(matrix, pulse);
  find_null_space(pulse);
}

void SymmetricSolver::factor(const Matrix& matrix, Pulse& pulse) {
  constexpr double kLeastPivot = 1e-11;
  const size_t size = order_.size();
  const auto entry = [&](size_t i, size_t j) {
    return matrix(order_[i], order_[j]) * scales_[order_[i]] * scales_[order_[j]];
  };
  std::vector<double> left(size);  // of the diagonal
  for (size_t i = 0; i < size; ++i) left[i] = entry(i, i);
  for (size_t k = 0; k < size; ++k) {
    size_t best = k;
    for (size_t i = k; i < size; ++i) best = std::abs(left[i]) > std::abs(left[best]) ? i : best;
    if (!(std::abs(left[best]) > kLeastPivot)) return;
    std::swap(order_[k], order_[best]);
    std::swap(left[k], left[best]);
    const std::span<double> row = upper_.row(k);
    for (size_t i = k + 1; i < size; ++i) row[i] = entry(k, i);
    for (size_t j = 0; j < k; ++j) {
      std::swap(upper_(j, k), upper_(j, best));
      if (upper_(j, k) != 0) add_multiple(-pivots_[j] * upper_(j, k), upper_.row(j).subspan(k + 1), row.subspan(k + 1));
    }
    pivots_.push_back(left[k]);
    for (size_t i = k + 1; i < size; ++i) {
      left[i] -= row[i] * row[i] / pivots_[k];
      row[i] /= pivots_[k];
    }
    pulse((k + 1) * (size - k));
  }
}

void SymmetricSolver::find_null_space(Pulse& pulse) {
  for (size_t redundant = pivots_.size(); redundant < order_.size(); ++redundant) {
    std::vector<double> direction(order_.size());
    direction[redundant] = 1;
    substitute_back(direction, pulse);
    if (std::ranges::count(direction, 0) + 1 == std::ssize(direction)) continue;
    leave_null_space(direction, pulse);
    const double length = std::sqrt(dot_of(direction, direction));
    for (double& value : direction) value /= length;
    null_space_.push_back(std::move(direction));
  }
}

void SymmetricSolver::substitute_back(std::span<double> values, Pulse& pulse) const {
  for (size_t k = pivots_.size(); k-- > 0;) {
    values[k] -= dot_of(upper_.row(k).subspan(k + 1), values.subspan(k + 1));
    pulse(values.size());
  }
}

void SymmetricSolver::leave_null_space(std::span<double> values, Pulse& pulse) const {
  for (const std::vector<double>& direction : null_space_) {
    add_multiple(-dot_of(direction, values), direction, values);
    pulse(values.size());
  }
}

// Leaving the null space first shares any small contradiction among the columns, which the last would otherwise bear.
std::vector<double> SymmetricSolver::solve(std::span<const double> right, Pulse& pulse) const {
  std::vector<double> values(order_.size());
  for (size_t i = 0; i < values.size(); ++i) values[i] = right[order_[i]] * scales_[order_[i]];
  leave_null_space(values, pulse);
  for (size_t k = 0; k < pivots_.size(); ++k) {
    add_multiple(-values[k], upper_.row(k).subspan(k + 1), std::span(values).subspan(k + 1));
    values[k] /= pivots_[k];
    pulse(values.size());
  }
  std::ranges::fill(std::span(values).subspan(pivots_.size()), 0);
  substitute_back(values, pulse);
  leave_null_space(values, pulse);
  std::vector<double> solution(values.size());
  for (size_t i = 0; i < values.size(); ++i) solution[order_[i]] = values[i] * scales_[order_[i]];
  return solution;
}

}  // namespace sampling
