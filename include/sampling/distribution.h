/* Distributions: built-in families, and ones made from callbacks, tables or a bare density. A distribution is
 * immutable. docs/distributions.md is the guide.
 *
 * Its callbacks cannot reject a point, so a positive return is SAMPLING_INVALID_ARGUMENT, except from a log density.
 * Their `user` must outlive the distribution, and any product, options or sampler that holds it. */
#ifndef SAMPLING_DISTRIBUTION_H
#define SAMPLING_DISTRIBUTION_H

#include "draws.h"
#include "rng.h"
#include "target.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_distribution sampling_distribution;

/* A family with its n parameters, all finite unless said otherwise:
 *   "uniform" {low, high}                 "normal" {mean, sd}          "lognormal" {mean, sd} of the logarithm
 *   "truncated_normal" {mean, sd, low, high}, where low and high may be infinite
 *   "exponential" {scale}                 "gamma" {shape, scale}       "beta" {a, b}
 *   "student_t" {df} or {df, location, scale}                          "cauchy" {location, scale}
 *   "bernoulli" {p}                       "binomial" {trials, p}       "poisson" {mean}
 *   "hypergeometric" {successes, failures, drawn}                      "categorical" {weights of 0, 1, ...}
 *   "multivariate_normal" {d means, d x d covariance}                  "dirichlet" {d shapes}
 *   "multivariate_t" {df, d locations, d x d scale matrix}
 *   "log_gamma" {shape, scale}, "log_beta" {a, b} and "log_dirichlet" {d shapes}, the logarithms of those families,
 *   which stay finite where draws with tiny shapes would underflow to 0
 * A matrix may be singular. Draws then lie on a subspace, and the density is that within it.
 * Counts are at most 2^53, and shapes, df and a Poisson mean at most 1e15. No draw costs more as they grow. */
SAMPLING_API sampling_status sampling_distribution_new(const char *family, size_t n, const double *parameters,
                                                       sampling_distribution **out, sampling_error **err);

/* Fills the `size` values of `out` with whole points of a family, with no handle, as a Gibbs callback needs to. They
 * are the draws that a handle would give, except of counts, for which a handle builds a table. A family of one
 * coordinate, "categorical" aside, allocates nothing. */
SAMPLING_API sampling_status sampling_rng_draw(sampling_rng *rng, const char *family, size_t n,
                                               const double *parameters, size_t size, double *out,
                                               sampling_error **err);

/* Independent coordinates: those of the n factors in order, and all of that `copies` times over. */
SAMPLING_API sampling_status sampling_distribution_product(size_t n, const sampling_distribution *const *factors,
                                                           size_t copies, sampling_distribution **out,
                                                           sampling_error **err);

/* n finite values, in any order, with weights that need not sum to 1. NULL values are 0 to n - 1. */
SAMPLING_API sampling_status sampling_distribution_from_table(size_t n, const double *values, const double *weights,
                                                              sampling_distribution **out, sampling_error **err);

/* Writes f(x) to *value and returns 0, or a negative number to stop. */
typedef int (*sampling_scalar_fn)(double x, double *value, void *user);

/* From a quantile function, which draws call only on (0, 1). It has draws and quantiles. */
SAMPLING_API sampling_status sampling_distribution_from_quantile(sampling_scalar_fn quantile, void *user,
                                                                 sampling_distribution **out, sampling_error **err);

/* From a CDF, which may jump, and which is called only strictly between low and high; either may be infinite. It has
 * draws, quantiles and the CDF. Each quantile is a search of about 20 calls, and at most 220. */
SAMPLING_API sampling_status sampling_distribution_from_cdf(sampling_scalar_fn cdf, void *user, double low, double high,
                                                            sampling_distribution **out, sampling_error **err);

/* From a target of one coordinate, by piecewise polynomial inversion. The target is called only during this call.
 * Options: "u_error", the most by which the true CDF at a quantile may differ from its probability; "center", places
 * near the mass; and "search_points", the size of the scans for narrow islands and gaps. If "u_error" is not set and
 * doubles cannot give 1e-10, as beside a pole, it builds to the accuracy in reach, which sampling_distribution_get
 * reports. Otherwise an accuracy out of reach is SAMPLING_NUMERICAL_FAILURE; no mass, or no end to it, is
 * SAMPLING_BAD_DENSITY. No scan is certain: a narrow mode far from 0, the bounds and every center can be missed. */
SAMPLING_API sampling_status sampling_distribution_from_target(const sampling_target *target,
                                                               const sampling_options *options,
                                                               sampling_distribution **out, sampling_error **err);

/* Writes one draw to x, using `rng` alone for its randomness, and returns 0, or a negative number to stop. */
typedef int (*sampling_draw_fn)(sampling_rng *rng, size_t dim, double *x, void *user);

/* From a way to draw and the log density of those draws, which may be NULL unless it is to be a proposal. If that is
 * not normalised, neither are importance weights. */
SAMPLING_API sampling_status sampling_distribution_from_callbacks(size_t dim, sampling_draw_fn draw,
                                                                  sampling_value_fn log_density, void *user,
                                                                  sampling_distribution **out, sampling_error **err);

SAMPLING_API size_t sampling_distribution_dim(const sampling_distribution *distribution);

/* Writes n points, n x dim values. Drawing a points and then b equals drawing a + b. Counts come as doubles. */
SAMPLING_API sampling_status sampling_distribution_draw(const sampling_distribution *distribution, sampling_rng *rng,
                                                        size_t n, double *out, sampling_error **err);

/* The same as one chain of independent draws. */
SAMPLING_API sampling_status sampling_distribution_sample(const sampling_distribution *distribution, sampling_rng *rng,
                                                          size_t count, sampling_draws **out, sampling_error **err);

/* The next five refuse NaN, and a distribution that lacks the function, with SAMPLING_INVALID_ARGUMENT.
 * For one coordinate, `out` may be the input array. */

/* The log density or mass at n points; -inf outside the support. */
SAMPLING_API sampling_status sampling_distribution_log_density(const sampling_distribution *distribution, size_t n,
                                                               const double *points, double *out, sampling_error **err);

/* P(X <= x), and P(X > x), which keeps its precision in the upper tail. */
SAMPLING_API sampling_status sampling_distribution_cdf(const sampling_distribution *distribution, size_t n,
                                                       const double *x, double *out, sampling_error **err);
SAMPLING_API sampling_status sampling_distribution_survival(const sampling_distribution *distribution, size_t n,
                                                            const double *x, double *out, sampling_error **err);

/* The least x whose CDF reaches p. At 0 and 1 it is the end of the support. */
SAMPLING_API sampling_status sampling_distribution_quantile(const sampling_distribution *distribution, size_t n,
                                                            const double *p, double *out, sampling_error **err);

/* The mean and variance of each of the n = dim coordinates. Either array may be NULL. A moment that does not exist is
 * infinite or NaN. */
SAMPLING_API sampling_status sampling_distribution_moments(const sampling_distribution *distribution, size_t n,
                                                           double *means, double *variances, sampling_error **err);

/* Of a distribution made from a target: "log_normalizer", the log of the target's integral; "u_error", as estimated;
 * "pieces"; "evaluations"; and "nan_count", those that gave NaN and were taken as zero density. */
SAMPLING_API sampling_status sampling_distribution_get(const sampling_distribution *distribution, const char *name,
                                                       double *out, sampling_error **err);

SAMPLING_API void sampling_distribution_free(sampling_distribution *distribution);

#ifdef __cplusplus
}
#endif

#endif
