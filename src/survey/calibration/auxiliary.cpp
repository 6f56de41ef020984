#include "survey/calibration/auxiliary.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/paced.hpp"
#include "numeric/sums.hpp"
#include "numeric/units.hpp"
#include "survey/calibration/variables.hpp"

namespace sampling {
namespace {

constexpr size_t kMostDenseColumns = 2000;

// Makes the margins agree exactly, and returns the size of the population.
double reconcile(std::span<Margin> margins, double tolerance) {
  const double population = sum_of(margins.front().totals);
  for (Margin& margin : margins) {
    const double own = sum_of(margin.totals);
    if (!(std::abs(own - population) <= tolerance * population)) {
      fail(SAMPLING_BAD_DESIGN, "The population is ", population, " by ", margins.front().name, " but ", own, " by ",
           margin.name, ". Make them agree, or raise \"tolerance\" if that is rounding.");
    }
    for (double& total : margin.totals) total *= own > 0 ? population / own : 0;
  }
  return population;
}

// Raking gains only a factor of e at each step, so weights that are far from summing to the population start there.
// Any margin lets the factors share a constant, so that changes no result.
int exponent_of_factors(double population, std::span<const double> weights, int weight_exponent) {
  double weight = 0;
  for (const double each : weights) weight += std::abs(each);
  if (!(population > 0 && population < kInfinity && weight > 0)) return 0;
  const int exponent = std::ilogb(population) - std::ilogb(weight) - weight_exponent;
  return std::abs(exponent) > 10 ? exponent : 0;
}

}  // namespace

Auxiliary::Auxiliary(const Controls& controls, std::span<const double> weights, double tolerance, Pulse& pulse)
    : weight_exponent_(unit_exponent(largest_size(weights))) {
  controls_.rows = controls.rows;
  auto& margins = controls_.margins;
  size_t count = controls.variables.size();
  for (const Margin& margin : controls.margins) {
    margins.push_back(margin);
    count += margin.totals.size();
    pulse(rows());
  }
  if (!margins.empty()) population_ = reconcile(margins, tolerance);
  std::stable_sort(margins.begin(), margins.end(),
                   [](const Margin& a, const Margin& b) { return a.totals.size() > b.totals.size(); });
  within_limit(count - leading_columns(), kMostDenseColumns, "The number of controls outside the largest margin");

  const std::vector<double> scaled = weights_in_units(weights, pulse);
  factor_exponent_ = exponent_of_factors(population_, scaled, weight_exponent_);
  const auto in_units = [this](double total) { return std::ldexp(total, -weight_exponent_ - factor_exponent_); };
  population_ = in_units(population_);
  for (const Margin& margin : margins) {
    for (const size_t i : Paced(margin.totals.size(), pulse)) totals_.push_back(in_units(margin.totals[i]));
  }
  std::vector<Variable> variables;
  variables.reserve(controls.variables.size());
  for (const Variable& variable : controls.variables)
    variables.push_back({paced_copy(variable.values, pulse), in_units(variable.total), variable.name});
  condition_variables(variables, *this, scaled, tolerance, pulse);
  for (const Variable& variable : variables) totals_.push_back(variable.total);
  controls_.variables = std::move(variables);
}

std::vector<double> Auxiliary::weights_in_units(std::span<const double> weights, Pulse& pulse) const {
  std::vector<double> scaled = paced_copy(weights, pulse);
  to_units(scaled, weight_exponent_);
  return scaled;
}

std::string Auxiliary::name(size_t column) const {
  for (const Margin& margin : controls_.margins) {
    if (column < margin.totals.size()) return margin.name_of(column);
    column -= margin.totals.size();
  }
  return controls_.variables[column].name;
}

double Auxiliary::row_times(size_t row, std::span<const double> coefficients) const {
  double sum = 0;
  for_each_entry(row, [&](size_t column, double value) { sum += coefficients[column] * value; });
  return sum;
}

void Auxiliary::multiply(std::span<const double> coefficients, std::span<double> out, Pulse& pulse) const {
  for (size_t row = 0; row < rows(); ++row) {
    out[row] = row_times(row, coefficients);
    pulse(entries_in_row());
  }
}

void Auxiliary::subtract(std::span<const double> coefficients, std::span<double> from, Pulse& pulse) const {
  for (size_t row = 0; row < rows(); ++row) {
    from[row] -= row_times(row, coefficients);
    pulse(entries_in_row());
  }
}

std::vector<double> Auxiliary::weighted_totals(std::span<const double> weights, std::span<const double> values,
                                               Pulse& pulse) const {
  std::vector<Sum> sums = paced_vector<Sum>(columns(), pulse, Sum());
  for (size_t row = 0; row < rows(); ++row) {
    pulse(entries_in_row());
    if (weights[row] == 0) continue;
    for_each_entry(row, [&](size_t column, double value) { sums[column] += weights[row] * values[row] * value; });
  }
  std::vector<double> totals(columns());
  std::transform(sums.begin(), sums.end(), totals.begin(), [](const Sum& sum) { return sum.value(); });
  return totals;
}

NormalEquations::NormalEquations(const Auxiliary& x, std::span<const double> weights, Pulse& pulse)
    : diagonal_(x.leading_columns()) {
  const size_t leading = diagonal_.size();
  const size_t others = x.columns() - leading;
  means_ = paced_vector<double>(checked_product({leading, others}, "A matrix"), pulse);
  Matrix complement(others, others);
  for (size_t row = 0; row < x.rows(); ++row) {
    x.for_each_entry(row, [&](size_t i, double a) {
      if (i < leading) diagonal_[i] += weights[row];
      double* const sums = i < leading ? means_.data() + i * others : complement.row(i - leading).data();
      x.for_each_entry(row, [&](size_t j, double b) {
        if (j >= leading) sums[j - leading] += weights[row] * a * b;
      });
    });
    pulse(x.entries_in_row() * x.entries_in_row());
  }

  std::vector<double> sizes(others);
  for (size_t i = 0; i < others; ++i) sizes[i] = complement(i, i);
  for (size_t category = 0; category < leading; ++category) {
    const auto means = std::span(means_).subspan(category * others, others);
    for (double& mean : means) mean = diagonal_[category] != 0 ? mean / diagonal_[category] : 0;
    pulse(others);
    for (size_t i = 0; i < others; ++i) {
      if (means[i] == 0) continue;
      for (size_t j = 0; j < others; ++j) complement(i, j) -= diagonal_[category] * means[i] * means[j];
      pulse(others);
    }
  }
  complement_ = SymmetricSolver(complement, sizes, pulse);
}

std::vector<double> NormalEquations::solve(std::span<const double> right, Pulse& pulse) const {
  const size_t leading = diagonal_.size();
  const size_t others = right.size() - leading;
  std::vector<double> rest(right.begin() + static_cast<ptrdiff_t>(leading), right.end());
  for (size_t category = 0; category < leading; ++category) {
    for (size_t j = 0; j < others; ++j) rest[j] -= means_[category * others + j] * right[category];
    pulse(others);
  }
  rest = complement_.solve(rest, pulse);
  std::vector<double> solution(right.size());
  for (size_t category = 0; category < leading; ++category) {
    if (diagonal_[category] != 0) solution[category] = right[category] / diagonal_[category];
    for (size_t j = 0; j < others; ++j) solution[category] -= means_[category * others + j] * rest[j];
    pulse(1 + others);
  }
  std::ranges::copy(rest, solution.begin() + static_cast<ptrdiff_t>(leading));
  return solution;
}

}  // namespace sampling
