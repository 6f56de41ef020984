// What a result that is made from draws must say about them.
#pragma once

#include "core/parallel.hpp"
#include "results/draws.hpp"

namespace sampling {

// The draws' own warnings, their sampler's, and those of their mixing. The last are worked out once for these draws.
Warnings doubts_of(const Draws& draws, size_t threads, Job& job);

}  // namespace sampling
