// Finding a chain's first point.
#pragma once

#include <cstddef>
#include <span>

#include "model/density.hpp"
#include "random/rng.hpp"

namespace sampling {

// Leaves `point` at `given`, or at a random start if that is empty, with a finite log density and gradient.
// Otherwise fails with SAMPLING_BAD_START.
void find_start(size_t chain_number, std::span<const double> given, Point& point, Rng& rng, Density& density);

}  // namespace sampling
