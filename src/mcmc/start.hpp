// Finding a chain's first point.
#pragma once

#include <cstddef>
#include <span>

#include "mcmc/kernel.hpp"

namespace sampling {

// Leaves `point` at `given`, or at a random start if that is empty, with a finite log density and gradient.
// Otherwise fails with SAMPLING_BAD_START.
void find_start(size_t chain_number, std::span<const double> given, Kernel& kernel, Point& point, Rng& rng,
                Density& density);

// Fails with SAMPLING_BAD_DENSITY if a second call at a usable point gives another log density.
void require_no_noise(Point& point, Density& density);

}  // namespace sampling
