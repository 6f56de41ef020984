// Importance sampling, and resampling by weight.
#pragma once

#include <cstdint>
#include <span>

#include "core/options.hpp"
#include "core/parallel.hpp"
#include "distributions/distribution.hpp"
#include "model/evaluator.hpp"
#include "results/draws.hpp"

namespace sampling {

// Fails unless the proposal has the target's number of coordinates.
void require_same_dim(const Target& target, const Distribution& proposal);

// Draws points from the proposal, with the log densities of both at each.
void propose(const Distribution& proposal, Evaluator& target, Rng& rng, std::span<double> points,
             std::span<double> of_proposal, std::span<double> of_target);

// Calls fill(rng, evaluator, points, log_weights, job) for each block of `size` draws, each with its own stream.
using BlockFiller = std::function<void(Rng&, Evaluator&, std::span<double>, std::span<double>, const Job&)>;
Draws weighted_draws(const Target& target, size_t count, size_t size, uint64_t seed, const Settings& settings,
                     const BlockFiller& fill);

OptionTable importance_options();
Draws importance_sample(const Target& target, const Distribution& proposal, size_t count, uint64_t seed,
                        const Options& options);

Draws with_log_weights(const Draws& draws, std::span<const double> log_weights);

// The shares sum to 1.
void resample_systematically(Rng& rng, std::span<const double> shares, std::span<int64_t> out);
Draws resample(const Draws& draws, Rng& rng, size_t count, const Options& options);

}  // namespace sampling
