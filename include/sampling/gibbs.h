/* Blocks for the method "gibbs"; other methods ignore them. docs/gibbs.md is the guide.
 *
 * Each function adds a block of n distinct coordinates to a target. NULL `coordinates` are 0 to n - 1. Blocks are
 * numbered from 0 and updated in that order, and may overlap. Coordinates in no block make a last one, updated by
 * "slice". A target whose coordinates all have conditionals needs no density.
 *
 * A callback gets the whole current point x, on the caller's scale and with the newest values. It returns 0, or a
 * negative number to stop. A value that has rounded onto a bound is moved to the nearest double inside. A positive
 * return, or a value that is not finite or lies outside its bounds, discards a random start and is SAMPLING_BAD_DENSITY
 * later. `user` must outlive the sampler. */
#ifndef SAMPLING_GIBBS_H
#define SAMPLING_GIBBS_H

#include "rng.h"
#include "target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Draws one coordinate given all the others. `rng` is the chain's own: use it alone for randomness, such as with
 * sampling_rng_draw, and neither keep nor free it. */
typedef int (*sampling_conditional_fn)(sampling_rng *rng, size_t dim, const double *x, size_t coordinate, double *value,
                                       void *user);

/* The coordinates are drawn one at a time. They may be discrete. */
SAMPLING_API sampling_status sampling_target_add_conditional(sampling_target *target, size_t n,
                                                             const int64_t *coordinates, sampling_conditional_fn draw,
                                                             void *user, sampling_error **err);

/* Draws the n coordinates of a block together, in the block's order, given all the others. */
typedef int (*sampling_joint_conditional_fn)(sampling_rng *rng, size_t dim, const double *x, size_t n,
                                             const int64_t *coordinates, double *values, void *user);

SAMPLING_API sampling_status sampling_target_add_joint_conditional(sampling_target *target, size_t n,
                                                                   const int64_t *coordinates,
                                                                   sampling_joint_conditional_fn draw, void *user,
                                                                   sampling_error **err);

/* Writes the mean and standard deviation of one coordinate given all the others. */
typedef int (*sampling_normal_conditional_fn)(size_t dim, const double *x, size_t coordinate, double *mean, double *sd,
                                              void *user);

/* For coordinates whose conditionals are normal. These allow Adler's overrelaxation. */
SAMPLING_API sampling_status sampling_target_add_normal_conditional(sampling_target *target, size_t n,
                                                                    const int64_t *coordinates,
                                                                    sampling_normal_conditional_fn moments, void *user,
                                                                    sampling_error **err);

/* Writes the CDF at a value, or the quantile at a probability in (0, 1), of one coordinate given all the others. */
typedef int (*sampling_conditional_curve_fn)(size_t dim, const double *x, size_t coordinate, double argument,
                                             double *value, void *user);

/* For coordinates whose conditionals are continuous. Ordered overrelaxation then costs one call of each function,
 * whatever the number of candidates. */
SAMPLING_API sampling_status sampling_target_add_invertible_conditional(sampling_target *target, size_t n,
                                                                        const int64_t *coordinates,
                                                                        sampling_conditional_curve_fn cdf,
                                                                        sampling_conditional_curve_fn quantile,
                                                                        void *user, sampling_error **err);

/* The block takes one iteration of another method of mcmc.h in each sweep, with the other coordinates held. `options`
 * are that method's own, and their lists are for the block's n coordinates. The method uses the target's density; a
 * gradient callback need write only the entries of blocks whose method uses a gradient. */
SAMPLING_API sampling_status sampling_target_add_block(sampling_target *target, size_t n, const int64_t *coordinates,
                                                       const char *method, const sampling_options *options,
                                                       sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
