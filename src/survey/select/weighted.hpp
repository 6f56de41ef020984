// Draws in proportion to weights. They check their input.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "random/rng.hpp"

namespace sampling {

void select_weighted_with_replacement(Rng& rng, std::span<const double> weights, std::span<int64_t> out);
void select_weighted_successive(Rng& rng, std::span<const double> weights, std::span<int64_t> out);

}  // namespace sampling
