// Importance sampling.
#pragma once

#include <cstdint>
#include <span>

#include "core/options.hpp"
#include "core/pace.hpp"
#include "core/parallel.hpp"
#include "distributions/distribution.hpp"
#include "model/evaluator.hpp"
#include "results/draws.hpp"

namespace sampling {

// Fails unless the proposal has the target's number of coordinates, and does not keep to a subspace of them.
void require_proposal_for(const Target& target, const Distribution& proposal);

// Draws points from the proposal, with the log densities of both at each, in pieces that the pace sets.
void propose(const Distribution& proposal, Evaluator& target, Rng& rng, std::span<double> points,
             std::span<double> of_proposal, std::span<double> of_target, Pace& pace);

// Calls fill(rng, evaluator, points, log_weights, job) for each block of `size` draws, each with its own stream.
// `prepare` comes first, once the call is known to be sound.
using BlockFiller = std::function<void(Rng&, Evaluator&, std::span<double>, std::span<double>, Job&)>;
Draws weighted_draws(const Target& target, size_t count, size_t size, uint64_t seed, const Settings& settings,
                     const BlockFiller& fill, const std::function<void(Job&)>& prepare = {});

OptionTable importance_options();
Draws importance_sample(const Target& target, const Distribution& proposal, size_t count, uint64_t seed,
                        const Options& options);

}  // namespace sampling
