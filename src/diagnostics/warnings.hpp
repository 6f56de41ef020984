// Doubts about chains, in plain words and with what to try.
#pragma once

#include <span>

#include "diagnostics/coordinate.hpp"
#include "results/draws.hpp"
#include "results/summary.hpp"

namespace sampling {

// From the sampler's statistics: rejected points, divergences, the depth limit and E-BFMI.
void add_sampler_warnings(const Draws& draws, Warnings& warnings);

// From the draws: stuck or separate chains, R-hat and ESS.
void add_convergence_warnings(const Draws& draws, std::span<const CoordinateReport> reports, Warnings& warnings);

// The same, and the reason for each undefined or capped cell of a summary.
void add_mixing_warnings(const Draws& draws, std::span<const CoordinateReport> reports, Warnings& warnings);

}  // namespace sampling
