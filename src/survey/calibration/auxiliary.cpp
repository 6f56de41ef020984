#include "survey/calibration/auxiliary.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/sums.hpp"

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

// With a NaN population the controls do not fix it, and the variable cannot be centred.
void standardise(Variable& variable, std::span<const double> weights, double population) {
  Sum weight;
  Sum total;
  for (size_t row = 0; row < weights.size(); ++row) {
    weight += std::abs(weights[row]);
    total += std::abs(weights[row]) * variable.values[row];
  }
  if (!std::isnan(population) && weight.value() > 0) {
    const double mean = total.value() / weight.value();
    for (double& value : variable.values) value -= mean;
    variable.total = std::fma(-mean, population, variable.total);
  }
  double size = 0;
  for (size_t row = 0; row < weights.size(); ++row)
    size += std::abs(weights[row] / weight.value() * variable.values[row]);
  if (!(size > 0)) return;
  for (double& value : variable.values) value /= size;
  variable.total /= size;
}

}  // namespace

Auxiliary::Auxiliary(Controls controls, std::span<const double> weights, double tolerance)
    : controls_(std::move(controls)),
      population_(controls_.margins.empty() ? kNaN : reconcile(controls_.margins, tolerance)) {
  auto& margins = controls_.margins;
  std::stable_sort(margins.begin(), margins.end(),
                   [](const Margin& a, const Margin& b) { return a.totals.size() > b.totals.size(); });
  for (const Margin& margin : margins) {
    totals_.insert(totals_.end(), margin.totals.begin(), margin.totals.end());
    names_.insert(names_.end(), margin.names.begin(), margin.names.end());
  }
  for (Variable& variable : controls_.variables) {
    standardise(variable, weights, population_);
    totals_.push_back(variable.total);
    names_.push_back(variable.name);
  }
  within_limit(columns() - leading_columns(), kMostDenseColumns, "The number of controls outside the largest margin");
}

void Auxiliary::multiply(std::span<const double> coefficients, std::span<double> out) const {
  for (size_t row = 0; row < rows(); ++row) {
    double sum = 0;
    for_each_entry(row, [&](size_t column, double value) { sum += coefficients[column] * value; });
    out[row] = sum;
  }
}

std::vector<double> Auxiliary::weighted_totals(std::span<const double> weights, std::span<const double> values) const {
  std::vector<Sum> sums(columns());
  for (size_t row = 0; row < rows(); ++row) {
    if (weights[row] == 0) continue;
    for_each_entry(row, [&](size_t column, double value) { sums[column] += weights[row] * values[row] * value; });
  }
  std::vector<double> totals(columns());
  std::transform(sums.begin(), sums.end(), totals.begin(), [](const Sum& sum) { return sum.value(); });
  return totals;
}

NormalEquations::NormalEquations(const Auxiliary& x, std::span<const double> weights)
    : diagonal_(x.leading_columns()), means_(x.leading_columns(), x.columns() - x.leading_columns()) {
  const size_t leading = diagonal_.size();
  Matrix complement(means_.columns(), means_.columns());
  for (size_t row = 0; row < x.rows(); ++row) {
    x.for_each_entry(row, [&](size_t i, double a) {
      if (i < leading) diagonal_[i] += weights[row];
      x.for_each_entry(row, [&](size_t j, double b) {
        if (j >= leading)
          (i < leading ? means_(i, j - leading) : complement(i - leading, j - leading)) += weights[row] * a * b;
      });
    });
  }

  std::vector<double> sizes(complement.rows());
  for (size_t i = 0; i < sizes.size(); ++i) sizes[i] = complement(i, i);
  for (size_t category = 0; category < leading; ++category) {
    const std::span<double> means = means_.row(category);
    for (double& mean : means) mean = diagonal_[category] != 0 ? mean / diagonal_[category] : 0;
    for (size_t i = 0; i < means.size(); ++i) {
      if (means[i] == 0) continue;
      for (size_t j = 0; j < means.size(); ++j) complement(i, j) -= diagonal_[category] * means[i] * means[j];
    }
  }
  inverse_ = pseudo_inverse(std::move(complement), std::move(sizes));
}

std::vector<double> NormalEquations::solve(std::span<const double> right) const {
  const size_t leading = diagonal_.size();
  std::vector<double> rest(right.begin() + static_cast<ptrdiff_t>(leading), right.end());
  std::vector<double> solution(right.size());
  for (size_t category = 0; category < leading; ++category) {
    for (size_t j = 0; j < rest.size(); ++j) rest[j] -= means_(category, j) * right[category];
  }
  for (size_t i = 0; i < rest.size(); ++i) {
    for (size_t j = 0; j < rest.size(); ++j) solution[leading + i] += inverse_(i, j) * rest[j];
  }
  for (size_t category = 0; category < leading; ++category) {
    if (diagonal_[category] != 0) solution[category] = right[category] / diagonal_[category];
    for (size_t j = 0; j < rest.size(); ++j) solution[category] -= means_(category, j) * solution[leading + j];
  }
  return solution;
}

}  // namespace sampling
