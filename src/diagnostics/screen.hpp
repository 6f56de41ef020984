// Telling in one quick pass which coordinates of some chains have plainly mixed well.
#pragma once

#include <cstddef>
#include <vector>

#include "core/progress.hpp"
#include "results/draws.hpp"

namespace sampling {

// The coordinates that have not plainly mixed well, in order. Only these need the full analysis of convergence.
std::vector<size_t> doubtful_coordinates(const Draws& draws, Pulse pulse);

}  // namespace sampling
