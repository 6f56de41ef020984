// Bias, standard error and intervals from bootstrap replicates.
#pragma once

#include <span>

#include "results/draws.hpp"
#include "results/summary.hpp"
#include "survey/bootstrap/resampler.hpp"

namespace sampling {

enum class BootstrapInterval { bca, percentile, basic };

// The values of a statistic, all in units of 2^exponent.
struct BootstrapValues {
  std::span<const double> estimates;
  const Draws& replicates;
  std::span<const double> accelerations;  // one for each output if the interval is BCa
  int exponent;
};

Summary summarize_bootstrap(const BootstrapValues& values, const Resampler& resampler, BootstrapInterval interval,
                            double level, Warnings warnings, Pulse& pulse);

}  // namespace sampling
