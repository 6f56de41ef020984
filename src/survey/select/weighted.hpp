// Draws in proportion to weights. They check their input.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "random/rng.hpp"

namespace sampling {

// Fails unless the values are finite and not negative, and `wanted` of them are positive.
void require_positive_count(std::span<const double> values, std::string_view name, size_t wanted);

void select_weighted_with_replacement(Rng& rng, std::span<const double> weights, std::span<int64_t> out);
void select_weighted_successive(Rng& rng, std::span<const double> weights, std::span<int64_t> out);

}  // namespace sampling
