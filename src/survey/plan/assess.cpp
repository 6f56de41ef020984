#include "survey/plan/assess.hpp"

#include <cmath>
#include <vector>

#include "core/sizes.hpp"
#include "core/values.hpp"
#include "numeric/sums.hpp"

namespace sampling {

Summary assess_estimates(std::span<const double> estimates, double truth) {
  const double n = real(at_least_one(estimates.size(), "n"));
  require_finite(estimates, "estimates");
  if (!std::isfinite(truth)) fail(SAMPLING_INVALID_ARGUMENT, "truth is ", truth, "; it must be finite.");
  std::vector<double> errors(estimates.begin(), estimates.end());
  for (double& error : errors) error -= truth;
  const double bias = mean_of(errors);
  const double variance = n > 1 ? variance_of(estimates) * (n - 1) / n : 0;
  const double mse = variance + square(bias);
  if (!std::isfinite(mse)) fail(SAMPLING_NUMERICAL_FAILURE, "The mean squared error overflows. Use larger units.");

  Table table({"estimates"}, {{"mean"}, {"bias"}, {"variance"}, {"mse"}, {"rmse"}, {"mcse_bias"}});
  table.set_row(0, {mean_of(estimates), bias, variance, mse, std::sqrt(mse), std::sqrt(variance / (n - 1))});
  Warnings warnings;
  if (n < 2) warnings.push_back({"too_few_values", "With one estimate, mcse_bias is undefined."});
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling
