// Putting weights on draws, and resampling by them.
#pragma once

#include <cstdint>
#include <span>

#include "core/options.hpp"
#include "random/rng.hpp"
#include "results/draws.hpp"

namespace sampling {

Draws with_log_weights(const Draws& draws, std::span<const double> log_weights);

// The shares sum to 1.
void resample_systematically(Rng& rng, std::span<const double> shares, std::span<int64_t> out);
Draws resample(const Draws& draws, Rng& rng, size_t count, const Options& options);

}  // namespace sampling
