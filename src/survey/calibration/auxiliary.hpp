// The matrix X of the control variables, a row for each row of the sample, and least squares on it.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "core/progress.hpp"
#include "numeric/symmetric_solver.hpp"
#include "survey/calibration/controls.hpp"

namespace sampling {

// Its columns are an indicator for each category, those of the largest margin first, and then the variables as
// `condition_variables` leaves them. It is never formed: a row has one nonzero entry for each margin and variable.
//
// It has units of its own, in which the weights and the factors that calibrate them are of ordinary size.
class Auxiliary {
 public:
  // Margins must agree on the size of the population within `tolerance`.
  Auxiliary(const Controls& controls, std::span<const double> weights, double tolerance, Pulse& pulse);

  std::vector<double> weights_in_units(std::span<const double> weights, Pulse& pulse) const;
  int factor_exponent() const { return factor_exponent_; }  // factors are in units of 2 to this power

  size_t rows() const { return controls_.rows; }
  size_t columns() const { return totals_.size(); }
  size_t leading_columns() const { return controls_.margins.empty() ? 0 : controls_.margins.front().totals.size(); }
  bool is_indicator(size_t column) const { return column + controls_.variables.size() < columns(); }
  double population() const { return population_; }  // NaN if there is no margin
  std::span<const double> totals() const { return totals_; }
  std::string name(size_t column) const;
  size_t entries_in_row() const { return controls_.margins.size() + controls_.variables.size(); }

  // Calls use(column, value) in ascending order of column.
  void for_each_entry(size_t row, const auto& use) const {
    size_t first = 0;
    for (const Margin& margin : controls_.margins) {
      use(first + margin.category_of_row[row], 1.0);
      first += margin.totals.size();
    }
    for (const Variable& variable : controls_.variables) use(first++, variable.values[row]);
  }

  // Whether it is in a category whose total is 0.
  bool is_in_empty_category(size_t row) const {
    bool found = false;
    for_each_entry(row,
                   [&](size_t column, double) { found = found || (is_indicator(column) && totals_[column] == 0); });
    return found;
  }

  // X b.
  void multiply(std::span<const double> coefficients, std::span<double> out, Pulse& pulse) const;
  void subtract(std::span<const double> coefficients, std::span<double> from, Pulse& pulse) const;

  // X' (weights x values).
  std::vector<double> weighted_totals(std::span<const double> weights, std::span<const double> values,
                                      Pulse& pulse) const;

 private:
  double row_times(size_t row, std::span<const double> coefficients) const;

  Controls controls_;
  double population_ = kNaN;
  int weight_exponent_;
  int factor_exponent_ = 0;
  std::vector<double> totals_;
};

// Solves X' diag(weights) X b = r, taking no notice of redundant columns, such as every margin after the first has.
// The block of the largest margin is diagonal and is eliminated first, so post-strata may be as many as rows.
class NormalEquations {
 public:
  NormalEquations(const Auxiliary& x, std::span<const double> weights, Pulse& pulse);

  std::vector<double> solve(std::span<const double> right, Pulse& pulse) const;

 private:
  std::vector<double> diagonal_;  // of the leading block
  std::vector<double> means_;     // of the other columns within each leading category
  SymmetricSolver complement_;    // Schur's
};

}  // namespace sampling
