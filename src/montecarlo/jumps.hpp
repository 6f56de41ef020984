// Finding where an integrand jumps as one coordinate of its Sobol points passes a value.
#pragma once

#include <span>

#include "core/progress.hpp"
#include "montecarlo/sobol.hpp"

namespace sampling {

// The points of each scramble that a search needs at least.
inline constexpr size_t kLeastPointsForJumps = 8;

// The size of the largest jump that shows, or 0. `values` has the integrand at the first points of each scramble in
// turn, a power of two of them, and should be centred and of a size that can be squared.
double largest_jump(std::span<const ScrambledSobol> scrambles, std::span<const double> values, Pulse& pulse);

}  // namespace sampling
