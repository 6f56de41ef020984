// The summary of chains.
#pragma once

#include "core/options.hpp"
#include "results/draws.hpp"
#include "results/summary.hpp"

namespace sampling {

OptionTable summarize_options();

Summary summarize(const Draws& draws, const Options& options);

}  // namespace sampling
