#include "diagnostics/series.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "numeric/sums.hpp"

namespace sampling {

bool is_constant(std::span<const double> values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) == values.end();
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
  const double rest = mean_of(values);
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
