#include "survey/plan/assess.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/sizes.hpp"
#include "core/values.hpp"
#include "numeric/sums.hpp"
#include "numeric/units.hpp"

namespace sampling {

Summary assess_estimates(std::span<const double> estimates, double truth) {
  const double n = real(at_least_one(estimates.size(), "n"));
  require_finite(estimates, "estimates");
  if (!std::isfinite(truth)) fail(SAMPLING_INVALID_ARGUMENT, "truth is ", truth, "; it must be finite.");
  const int exponent = unit_exponent(std::max(largest_size(estimates), std::abs(truth)));
  std::vector<double> values(estimates.begin(), estimates.end());
  to_units(values, exponent);
  for (double& value : values) value -= std::ldexp(truth, -exponent);
  const double bias = std::ldexp(mean_of(values), exponent);
  // The estimates may be far smaller than the truth, so their spread has units of its own.
  const int own = unit_exponent(largest_size(estimates));
  values.assign(estimates.begin(), estimates.end());
  to_units(values, own);
  const double variance = n > 1 ? variance_of(values) * (n - 1) / n : 0;
  const double rmse = std::hypot(bias, std::ldexp(std::sqrt(variance), own));
  const double mse = std::ldexp(variance, 2 * own) + square(bias);

  Table table({"estimates"}, {{"mean"}, {"bias"}, {"variance"}, {"mse"}, {"rmse"}, {"mcse_bias"}});
  table.set_row(0, {std::ldexp(mean_of(values), own), bias, std::ldexp(variance, 2 * own), mse, rmse,
                    std::ldexp(std::sqrt(variance / (n - 1)), own)});
  Warnings warnings;
  if (is_out_of_range(variance, 2 * own) || std::isinf(mse) || (rmse > 0 && !std::isnormal(mse)))
    warnings.push_back({"result_out_of_range", text("For the estimates, ", kOutOfRangeText), {table.subject(0)}});
  if (n < 2) warnings.push_back({"too_few_values", "With one estimate, mcse_bias is undefined."});
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling
