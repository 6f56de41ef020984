// Several sets of draws as one.
#pragma once

#include <span>

#include "results/draws.hpp"

namespace sampling {

// The parts are separate chains.
Draws combine(std::span<const Draws* const> parts);

// The parts are successive stretches of the same chains.
Draws concatenate(std::span<const Draws* const> parts);

}  // namespace sampling
