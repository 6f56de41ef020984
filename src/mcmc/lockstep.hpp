// Walkers that step together, with one call of a batch density for all that can share it.
#pragma once

#include <cstddef>
#include <span>

#include "mcmc/walker.hpp"

namespace sampling {

// One step of each, with the result that it would have had alone. After a failure, each has either taken its step or is
// as it was.
void step_together(std::span<Walker* const> walkers, Batch& batch, Job& job);

}  // namespace sampling
