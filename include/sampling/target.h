/* Target: a density known up to a constant, given by callbacks.
 *
 * A callback returns 0 for success, a positive number for "zero density here", and a negative one to stop the call
 * with SAMPLING_ABORTED. A log density of -inf is zero density too. NaN rejects the point, and is counted and
 * reported in a warning. +inf is SAMPLING_BAD_DENSITY. Its arrays are valid only during the call.
 * With the option "threads" above 1, callbacks run on several threads at once, all with the same `user`. */
#ifndef SAMPLING_TARGET_H
#define SAMPLING_TARGET_H

#include "options.h"
#include "summary.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Writes the density or log density at x to *value. */
typedef int (*sampling_value_fn)(size_t dim, const double *x, double *value, void *user);

/* Writes the log density at x and all `dim` entries of its gradient, which do not start at zero. */
typedef int (*sampling_gradient_fn)(size_t dim, const double *x, double *gradient, double *log_density, void *user);

/* Writes the log densities of n points, which lie [point][coordinate]. After a positive return, each of several points
 * is asked for again alone. That would bias a noisy estimate, so such a callback must write -inf for zero density. */
typedef int (*sampling_batch_fn)(size_t n, size_t dim, const double *points, double *values, void *user);

typedef struct sampling_target sampling_target;

/* A target of 1 to 2^24 coordinates, unbounded and with no callback yet. A sampler copies the target, so later
 * changes do not reach it; `user` must outlive the sampler. */
SAMPLING_API sampling_status sampling_target_new(size_t dim, void *user, sampling_target **out, sampling_error **err);

/* Any one callback is enough for a method that needs no gradient. Several must agree, constant included.
 * NULL removes a callback. */
SAMPLING_API void sampling_target_set_density(sampling_target *target, sampling_value_fn fn);
SAMPLING_API void sampling_target_set_log_density(sampling_target *target, sampling_value_fn fn);
SAMPLING_API void sampling_target_set_log_density_batch(sampling_target *target, sampling_batch_fn fn);
SAMPLING_API void sampling_target_set_gradient(sampling_target *target, sampling_gradient_fn fn);

/* Confines a coordinate to the open interval (low, high); either end may be infinite. Callbacks, starts and draws
 * stay on the caller's scale: the library applies the transform and its Jacobian, and never calls back with a point
 * on or outside a bound. */
SAMPLING_API sampling_status sampling_target_set_bounds(sampling_target *target, size_t coordinate, double low,
                                                        double high, sampling_error **err);

/* Names a coordinate in draws, summaries and messages; the default is x[coordinate]. A name is not empty and has no
 * control characters. Names must be distinct by the time a sampler is made. */
SAMPLING_API sampling_status sampling_target_set_name(sampling_target *target, size_t coordinate, const char *name,
                                                      sampling_error **err);

/* Compares the gradient callback at x, a point of n = dim values inside the bounds, with finite differences of the
 * log density that it returns. The summary has a row for each coordinate and the columns gradient,
 * finite_difference, difference, allowed and agrees (1, 0, or NaN where no difference could be taken). A warning
 * names the coordinates that disagree, so a right gradient gives none. Choose a point where the gradient is not 0.
 * Option: "tolerance". It costs at most 80 calls a coordinate, and usually about 12. */
SAMPLING_API sampling_status sampling_target_check_gradient(const sampling_target *target, size_t n, const double *x,
                                                            const sampling_options *options, sampling_summary **out,
                                                            sampling_error **err);

SAMPLING_API void sampling_target_free(sampling_target *target);

#ifdef __cplusplus
}
#endif

#endif
