// The matrix X of the control variables, a row for each row of the sample, and least squares on it.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "numeric/linear_algebra.hpp"
#include "survey/calibration/controls.hpp"

namespace sampling {

// Its columns are an indicator for each category, those of the largest margin first, and then the variables, centred
// and scaled. It is never formed: a row has one nonzero entry for each margin and variable.
class Auxiliary {
 public:
  // Margins must agree on the size of the population within `tolerance`.
  Auxiliary(Controls controls, std::span<const double> weights, double tolerance);

  size_t rows() const { return controls_.rows; }
  size_t columns() const { return totals_.size(); }
  size_t leading_columns() const { return controls_.margins.empty() ? 0 : controls_.margins.front().totals.size(); }
  bool is_indicator(size_t column) const { return column + controls_.variables.size() < columns(); }
  double population() const { return population_; }  // NaN if there is no margin
  std::span<const double> totals() const { return totals_; }
  const std::string& name(size_t column) const { return names_[column]; }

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
  void multiply(std::span<const double> coefficients, std::span<double> out) const;

  // X' (weights x values).
  std::vector<double> weighted_totals(std::span<const double> weights, std::span<const double> values) const;

 private:
  Controls controls_;
  double population_;
  std::vector<double> totals_;
  std::vector<std::string> names_;
};

// Solves X' diag(weights) X b = r, taking no notice of redundant columns, such as every margin after the first has.
// The block of the largest margin is diagonal and is eliminated first, so post-strata may be as many as rows.
class NormalEquations {
 public:
  NormalEquations(const Auxiliary& x, std::span<const double> weights);

  std::vector<double> solve(std::span<const double> right) const;

 private:
  std::vector<double> diagonal_;  // of the leading block
  Matrix means_;                  // of the other columns within each leading category
  Matrix inverse_;                // of the Schur complement
};

}  // namespace sampling
