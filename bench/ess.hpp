// The measure of every MCMC benchmark.
#pragma once

#include <span>

#include "common.hpp"

// The least ESS of the mean of any coordinate or its square. Values lie [chain][draw][coordinate].
inline double least_ess(std::vector<double> values, size_t chains, size_t dim) {
  const Options options({{"extended", 1}});
  sampling_options_set_reals(options.get(), "quantiles", 0, nullptr);
  double least = HUGE_VAL;
  for (int power = 1; power <= 2; ++power) {
    sampling_draws* draws = nullptr;
    sampling_summary* summary = nullptr;
    call(sampling_draws_from_array, chains, values.size() / chains / dim, dim, values.data(), &draws);
    call(sampling_draws_summarize, draws, options.get(), &summary);
    for (const double ess : std::span(sampling_summary_column(summary, "ess_mean"), dim))
      least = std::min(least, std::isnan(ess) ? 0 : ess);
    sampling_summary_free(summary);
    sampling_draws_free(draws);
    for (double& value : values) value *= value;
  }
  return least;
}
