/* Importance sampling. Weighted draws carry the statistic "log_weight", which sampling_draws_summarize and the
 * functions of expectation.h honour. A log weight may be -inf, but not NaN or +inf, and not all may be -inf.
 * docs/montecarlo.md is the guide. */
#ifndef SAMPLING_IMPORTANCE_H
#define SAMPLING_IMPORTANCE_H

#include "distribution.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Draws `count` points from the proposal, weighted by the target's density over the proposal's. The proposal must cover
 * the target, with tails at least as heavy. Options: "threads", and the progress callback, whose unit is a point. */
SAMPLING_API sampling_status sampling_importance_sample(const sampling_target *target,
                                                        const sampling_distribution *proposal, size_t count,
                                                        uint64_t seed, const sampling_options *options,
                                                        sampling_draws **out, sampling_error **err);

/* Annealed importance sampling (Neal 2001): `count` independent runs, each from a draw of the continuous distribution
 * `initial` through tempered densities to the target. The runs move by the kernel of any "method" of mcmc.h, which is
 * "metropolis" by default. A pilot run chooses the temperatures and tunes the kernel to each. Both are then fixed, so
 * the mean weight is unbiased for the target's integral. Other options: "temperatures", "steps", "threads", those of
 * the method under keys such as "kernel.max_depth", and the progress callback, whose unit is a run. */
SAMPLING_API sampling_status sampling_annealed_sample(const sampling_target *target,
                                                      const sampling_distribution *initial, size_t count, uint64_t seed,
                                                      const sampling_options *options, sampling_draws **out,
                                                      sampling_error **err);

/* A copy of the draws with the caller's n = chains x count log weights, in place of any that they had. */
SAMPLING_API sampling_status sampling_draws_with_log_weights(const sampling_draws *draws, size_t n,
                                                             const double *log_weights, sampling_draws **out,
                                                             sampling_error **err);

/* `count` unweighted draws from weighted ones, by systematic resampling. They keep the warnings of any chains that they
 * came from. Option: "smooth". */
SAMPLING_API sampling_status sampling_draws_resample(const sampling_draws *draws, sampling_rng *rng, size_t count,
                                                     const sampling_options *options, sampling_draws **out,
                                                     sampling_error **err);

/* One row on n independent log weights. Columns: log_normalizer, the log of their mean, which estimates that of the
 * target's integral; se, its standard error, which is also the relative one of the integral; ess, which is 1 over the
 * sum of the squared normalised weights; pareto_k; n. Option: "smooth", which only ess follows. */
SAMPLING_API sampling_status sampling_weights_summarize(size_t n, const double *log_weights,
                                                        const sampling_options *options, sampling_summary **out,
                                                        sampling_error **err);

/* Writes the n log weights shifted so that the weights sum to 1. `out` may be the input. With the option "smooth" they
 * are Pareto smoothed first (Vehtari et al. 2024). */
SAMPLING_API sampling_status sampling_weights_normalize(size_t n, const double *log_weights,
                                                        const sampling_options *options, double *out,
                                                        sampling_error **err);

/* Writes `count` ascending indices by systematic resampling: each comes count x its normalised weight times, rounded up
 * or down. */
SAMPLING_API sampling_status sampling_weights_resample(sampling_rng *rng, size_t n, const double *log_weights,
                                                       size_t count, int64_t *out, sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
