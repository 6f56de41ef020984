#include "sampling/importance.h"

#include "capi/collective.hpp"
#include "capi/handles.hpp"
#include "diagnostics/weights.hpp"
#include "evidence/annealing.hpp"
#include "montecarlo/importance.hpp"
#include "montecarlo/resampling.hpp"

using namespace sampling;

sampling_status sampling_importance_sample(const sampling_target* target, const sampling_distribution* proposal,
                                           size_t count, uint64_t seed, const sampling_options* options,
                                           sampling_draws** out, sampling_error** err) {
  return create(team_of(options), out, err, [&] {
    return importance_sample(required(target, "target").value, distribution_of(proposal, "proposal"), count, seed,
                             options_or_defaults(options));
  });
}

sampling_status sampling_annealed_sample(const sampling_target* target, const sampling_distribution* initial,
                                         size_t count, uint64_t seed, const sampling_options* options,
                                         sampling_draws** out, sampling_error** err) {
  return create(team_of(options), out, err, [&] {
    return annealed_sample(required(target, "target").value, distribution_of(initial, "initial"), count, seed,
                           options_or_defaults(options));
  });
}

sampling_status sampling_draws_with_log_weights(const sampling_draws* draws, size_t n, const double* log_weights,
                                                sampling_draws** out, sampling_error** err) {
  return create(out, err, [&] {
    return with_log_weights(required(draws, "draws").value, required_array(log_weights, n, "log_weights"));
  });
}

sampling_status sampling_draws_resample(const sampling_draws* draws, sampling_rng* rng, size_t count,
                                        const sampling_options* options, sampling_draws** out, sampling_error** err) {
  return create(out, err, [&] {
    return resample(required(draws, "draws").value, required(rng, "rng").value, count, options_or_defaults(options));
  });
}

sampling_status sampling_weights_summarize(size_t n, const double* log_weights, const sampling_options* options,
                                           sampling_summary** out, sampling_error** err) {
  return create(out, err, [&] {
    return summarize_weights(required_array(log_weights, n, "log_weights"), options_or_defaults(options));
  });
}

sampling_status sampling_weights_normalize(size_t n, const double* log_weights, const sampling_options* options,
                                           double* out, sampling_error** err) {
  return guarded(err, [&] {
    const Settings settings(options_or_defaults(options), "normalising weights", {smoothing_options()});
    const Weights weights(required_array(log_weights, n, "log_weights"), settings.flag("smooth"));
    std::copy(weights.logs.begin(), weights.logs.end(), required_array(out, n, "out").begin());
  });
}

sampling_status sampling_weights_resample(sampling_rng* rng, size_t n, const double* log_weights, size_t count,
                                          int64_t* out, sampling_error** err) {
  return guarded(err, [&] {
    const Weights weights(required_array(log_weights, n, "log_weights"), false);
    resample_systematically(required(rng, "rng").value, weights.shares, required_array(out, count, "out"));
  });
}
