// Draws of separate chains as one set.
#pragma once

#include <span>

#include "results/draws.hpp"

namespace sampling {

Draws combine(std::span<const Draws* const> parts);

}  // namespace sampling
