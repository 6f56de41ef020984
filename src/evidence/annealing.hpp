// Annealed importance sampling (Neal 2001).
#pragma once

#include <cstdint>

#include "core/options.hpp"
#include "distributions/distribution.hpp"
#include "model/target.hpp"
#include "results/draws.hpp"

namespace sampling {

OptionTable annealing_options();

Draws annealed_sample(const Target& target, const Distribution& initial, size_t count, uint64_t seed,
                      const Options& options);

}  // namespace sampling
