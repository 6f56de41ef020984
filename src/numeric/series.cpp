#include "numeric/series.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "numeric/sums.hpp"

namespace sampling {

bool is_constant(std::span<const double> values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) == values.end();
}

double quick_mean(std::span<const double> values) {
  if (values.empty()) return kNaN;
  std::array<double, 8> sums{};
  size_t i = 0;
  for (; i + sums.size() <= values.size(); i += sums.size()) {
    for (size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += values[i + lane] - values[0];
  }
  for (; i < values.size(); ++i) sums[0] += values[i] - values[0];
  return values[0] + sum_of(sums) / real(values.size());
}

Standardisation standardise(std::span<double> values) {
  double largest = std::numeric_limits<double>::min();
  for (const double value : values) largest = std::max(largest, std::abs(value));
  const int exponent = std::ilogb(largest);
  const double factor = std::ldexp(1.0, -exponent);
  for (double& value : values) value *= factor;
  // The second pass finds what the first mean lost to rounding, which matters when the spread is tiny beside it.
  const double rough = mean_of(values);
  for (double& value : values) value -= rough;
  const double rest = quick_mean(values);
  for (double& value : values) value -= rest;
  return {std::ldexp(rough, exponent), exponent};
}

double quantile_of_sorted(std::span<const double> sorted, double p) {
  // Counting from 1 rounds as R does, which decides whether a draw equal to the quantile lies below it.
  const double position = 1 + real(sorted.size() - 1) * p;
  const auto below = static_cast<size_t>(position) - 1;
  const double fraction = position - std::floor(position);
  if (fraction == 0 || sorted[below] == sorted[below + 1]) return sorted[below];
  return (1 - fraction) * sorted[below] + fraction * sorted[below + 1];
}

}  // namespace sampling
