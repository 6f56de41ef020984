// Bias, standard error and intervals from bootstrap replicates.
#pragma once

#include <span>

#include "results/draws.hpp"
#include "results/summary.hpp"

namespace sampling {

enum class BootstrapInterval { bca, percentile, basic };

// `accelerations` has one for each output if the interval is BCa.
Summary summarize_bootstrap(std::span<const double> estimates, const Draws& replicates,
                            std::span<const double> accelerations, BootstrapInterval interval, double level,
                            Warnings warnings);

}  // namespace sampling
