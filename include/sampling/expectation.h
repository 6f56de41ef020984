/* Monte Carlo estimates of expectations and probabilities. docs/montecarlo.md is the guide.
 *
 * Each summary has a row for each output, named f[i] or event[i], and the columns estimate, se, ci_low, ci_high, n
 * (points) and ess (the number of plain independent points that would be as precise). Weighted draws add pareto_k. */
#ifndef SAMPLING_EXPECTATION_H
#define SAMPLING_EXPECTATION_H

#include "distribution.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Writes the `outputs` values of a function at each of n points. Both arrays lie point after point. It returns 0, or a
 * negative number to stop. It cannot reject a point, since that would bias the estimate: a positive return is
 * SAMPLING_INVALID_ARGUMENT, and a value that is not finite SAMPLING_NUMERICAL_FAILURE. */
typedef int (*sampling_integrand_fn)(size_t n, size_t dim, const double *points, size_t outputs, double *values,
                                     void *user);

/* The expectation of a function under a distribution, in memory that is bounded for any number of points.
 * With Sobol points the interval allows for jumps and poles, so it need not be symmetric about the estimate.
 * Options: "count", "target_se", "target_relative_se", "points", "control_means", "level", "threads", and the progress
 * callback, whose unit is a point. */
SAMPLING_API sampling_status sampling_expectation(const sampling_distribution *distribution, size_t outputs,
                                                  sampling_integrand_fn integrand, void *user, uint64_t seed,
                                                  const sampling_options *options, sampling_summary **out,
                                                  sampling_error **err);

/* The same for events, whose values must be 0 or 1. Intervals stay within [0, 1] and are exact for plain points. An
 * event that never happened gets an upper limit, not an interval of no width. */
SAMPLING_API sampling_status sampling_probability(const sampling_distribution *distribution, size_t outputs,
                                                  sampling_integrand_fn events, void *user, uint64_t seed,
                                                  const sampling_options *options, sampling_summary **out,
                                                  sampling_error **err);

/* The same two over draws, with a standard error that allows for their autocorrelation and weights, and with the
 * warnings of their chains. Draws of weight 0 are not passed to the function. Over chains or weights, an event that
 * never happened gets a warning and no interval, as nothing shows how many independent trials they are worth. Options:
 * "level", "threads", and for weighted draws "weighting" and "smooth". */
SAMPLING_API sampling_status sampling_draws_expectation(const sampling_draws *draws, size_t outputs,
                                                        sampling_integrand_fn integrand, void *user,
                                                        const sampling_options *options, sampling_summary **out,
                                                        sampling_error **err);
SAMPLING_API sampling_status sampling_draws_probability(const sampling_draws *draws, size_t outputs,
                                                        sampling_integrand_fn events, void *user,
                                                        const sampling_options *options, sampling_summary **out,
                                                        sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
