// Finding a chain's first point, and checking the density there.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "mcmc/kernel.hpp"

namespace sampling {

// Leaves `point` at `given`, or at a random start if that is empty, with a finite log density and gradient.
// Otherwise fails with SAMPLING_BAD_START.
void find_start(size_t chain_number, std::span<const double> given, Kernel& kernel, Point& point, Rng& rng,
                Density& density);

// Evaluates the point, and tells what is wrong with it as a start. Empty if nothing is.
std::string fault_at(Point& point, Density& density);

// Fails with SAMPLING_BAD_DENSITY if a second call at a usable point gives another log density.
void require_no_noise(Point& point, Density& density);

// Fails likewise if `source` gives another log density at x when no gradient is asked for. That call is not counted.
void require_one_formula(const Point& point, std::span<const double> x, LogDensity& source, Calls& calls);

}  // namespace sampling
