// Importance sampling and log weights. See importance.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "distribution.hpp"
#include "draws.hpp"
#include "options.hpp"
#include "rng.hpp"
#include "span.hpp"
#include "summary.hpp"
#include "target.hpp"

namespace sampling {
inline namespace v1 {

/// Draws of the proposal, with the statistic "log_weight".
inline Draws importance_sample(const Target& target, const Distribution& proposal, std::size_t count,
                               std::uint64_t seed, const Options& options = {}) {
  return Draws(detail::make<sampling_draws>(sampling_importance_sample, target, proposal, count, seed, options));
}

/// Annealed importance sampling: `count` runs from `initial` to the target.
inline Draws annealed_sample(const Target& target, const Distribution& initial, std::size_t count, std::uint64_t seed,
                             const Options& options = {}) {
  return Draws(detail::make<sampling_draws>(sampling_annealed_sample, target, initial, count, seed, options));
}

/// One row, with the columns log_normalizer, se, ess, pareto_k and n.
inline Summary summarize_weights(Span<const double> log_weights, const Options& options = {}) {
  return detail::summary_of(sampling_weights_summarize, log_weights.size(), log_weights.data(), options);
}

/// The log weights, shifted so that the weights sum to 1.
inline std::vector<double> normalize_weights(Span<const double> log_weights, const Options& options = {}) {
  return detail::fill<double>(log_weights.size(), sampling_weights_normalize, log_weights.size(), log_weights.data(),
                              options);
}

/// `count` ascending indices, by systematic resampling.
inline std::vector<std::int64_t> resample_weights(Rng& rng, Span<const double> log_weights, std::size_t count) {
  return detail::fill<std::int64_t>(count, sampling_weights_resample, rng, log_weights.size(), log_weights.data(),
                                    count);
}

}  // namespace v1
}  // namespace sampling
