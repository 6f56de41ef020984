/* Drawing indices from a population. These give indices alone; frame.h draws samples that carry their design. */
#ifndef SAMPLING_SELECT_H
#define SAMPLING_SELECT_H

#include "rng.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Equal probabilities. `population` may be up to 2^63 - 1, and time and memory are O(n). ---- */

/* n distinct indices in [0, population), in random order. Every ordered sample is equally likely. */
SAMPLING_API sampling_status sampling_select_simple(sampling_rng *rng, int64_t population, size_t n, int64_t *out,
                                                    sampling_error **err);

/* The same in ascending order. */
SAMPLING_API sampling_status sampling_select_sorted(sampling_rng *rng, int64_t population, size_t n, int64_t *out,
                                                    sampling_error **err);

/* n independent indices, which may repeat. */
SAMPLING_API sampling_status sampling_select_with_replacement(sampling_rng *rng, int64_t population, size_t n,
                                                              int64_t *out, sampling_error **err);

/* n ascending indices, population / n apart from a random start. The gap need not be whole: each index is included with
 * probability exactly n / population. */
SAMPLING_API sampling_status sampling_select_systematic(sampling_rng *rng, int64_t population, size_t n, int64_t *out,
                                                        sampling_error **err);

/* Puts n items of `size` bytes each in random order. */
SAMPLING_API sampling_status sampling_shuffle(sampling_rng *rng, size_t n, size_t size, void *items,
                                              sampling_error **err);

/* ---- Weighted draws. Weights are finite and not negative, and an index of weight 0 is never drawn. ---- */

/* n independent indices, each drawn in proportion to its weight. It takes O(population + n), by an alias table. */
SAMPLING_API sampling_status sampling_select_weighted_with_replacement(sampling_rng *rng, size_t population,
                                                                       const double *weights, size_t n, int64_t *out,
                                                                       sampling_error **err);

/* n distinct indices in the order drawn, each in proportion to its weight among those left (Efraimidis and Spirakis
 * 2006). This is NOT probability proportional to size: inclusion probabilities are not proportional to the weights, so
 * do not weight estimates by them. For that, use a "pps_" method of frame.h. */
SAMPLING_API sampling_status sampling_select_weighted_successive(sampling_rng *rng, size_t population,
                                                                 const double *weights, size_t n, int64_t *out,
                                                                 sampling_error **err);

/* ---- Probability proportional to size ---- */

/* Writes `population` inclusion probabilities that sum to n and are proportional to the sizes, except that any which
 * would pass 1 are 1. */
SAMPLING_API sampling_status sampling_pps_probabilities(size_t population, const double *sizes, size_t n, double *out,
                                                        sampling_error **err);

/* Writes the count x count joint inclusion probabilities of some distinct units under the design of Sampford (1967),
 * with their own on the diagonal. The `population` probabilities lie in [0, 1] and sum to a whole number n.
 * It takes O(population x n + count^2 x n). */
SAMPLING_API sampling_status sampling_pps_sampford_joint(size_t population, const double *probabilities, size_t count,
                                                         const int64_t *units, double *out, sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
