#include "network/estimate/weighing.hpp"

#include <cmath>
#include <limits>

#include "core/paced.hpp"
#include "numeric/sums.hpp"

namespace sampling {

double total_of(std::span<const double> values, Pulse& pulse) {
  Sum sum;
  paced_for(values.size(), pulse, [&](size_t i) { sum += values[i]; });
  return sum.value();
}

double total_of_squares(std::span<const double> values, Pulse& pulse) {
  Sum sum;
  paced_for(values.size(), pulse, [&](size_t i) { sum += square(values[i]); });
  return sum.value();
}

WeightedEstimate weigh(std::span<const double> y, bool is_mean, std::vector<double>& weights, Pulse& pulse) {
  const auto value_at = [y](size_t i) { return y.empty() ? 1 : y[i]; };
  WeightedEstimate result;
  double least = kInfinity;
  double most = -kInfinity;
  paced_for(weights.size(), pulse, [&](size_t i) {
    if (std::isnan(value_at(i))) weights[i] = 0;
    if (weights[i] == 0) return;
    ++result.n;
    least = std::min(least, value_at(i));
    most = std::max(most, value_at(i));
  });
  if (const double largest = std::max(most, -least); largest > 0)
    result.exponent = std::ilogb(std::max(largest, std::numeric_limits<double>::min()));
  const double factor = std::ldexp(1.0, -result.exponent);

  Sum total;
  paced_for(weights.size(), pulse, [&](size_t i) {
    if (weights[i] != 0) total += weights[i] * (factor * value_at(i));
  });
  result.constant = least == most;
  result.positive = most > 0 && least >= 0;
  const double divisor = is_mean ? total_of(weights, pulse) : 1;
  result.value = is_mean && result.constant ? factor * most : total.value() / divisor;
  const double centre = is_mean ? result.value : 0;
  result.scores = paced_vector(weights.size(), pulse, 0.0);
  paced_for(weights.size(), pulse, [&](size_t i) {
    if (weights[i] != 0) result.scores[i] = (weights[i] /= divisor) * (factor * value_at(i) - centre);
  });
  return result;
}

}  // namespace sampling
