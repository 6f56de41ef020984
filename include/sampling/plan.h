/* Planning a sample: how to share it among strata, and how precise the mean will be. docs/planning.md is the guide. */
#ifndef SAMPLING_PLAN_H
#define SAMPLING_PLAN_H

#include "options.h"
#include "summary.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Shares n units among strata of the given sizes, and writes counts that sum to n. Methods:
 *   "equal", "proportional"  rounded by Webster's rule, which is plain rounding whenever that sums to n
 *   "neyman"                 the exact integer minimum of the variance of the mean (Wright 2017); it alone uses `sds`
 * Options "at_least" and "at_most" bound the counts, by default to 1 and the stratum's size. Bounds that n cannot meet
 * are SAMPLING_BAD_DESIGN. */
SAMPLING_API sampling_status sampling_allocate(const char *method, size_t stratum_count, const int64_t *sizes,
                                               const double *sds, size_t n, const sampling_options *options,
                                               int64_t *out, sampling_error **err);

typedef struct sampling_plan sampling_plan;

/* From the n finite values of a whole population, with labels of strata and of clusters. Either may be NULL, and
 * neither is nested in the other. */
SAMPLING_API sampling_status sampling_plan_from_population(size_t n, const double *y, const int64_t *strata,
                                                           const int64_t *clusters, sampling_plan **out,
                                                           sampling_error **err);

/* From the size, mean and sd (with divisor size - 1) of each stratum. NULL means are taken to be equal. */
SAMPLING_API sampling_status sampling_plan_from_strata(size_t stratum_count, const int64_t *sizes, const double *means,
                                                       const double *sds, sampling_plan **out, sampling_error **err);

/* The exact variance of the unbiased estimate of the mean from n rows. Rows: "simple"; given strata,
 * "stratified_equal", "stratified_proportional" and "stratified_neyman"; given clusters, "cluster", which takes the
 * number of whole clusters nearest to n rows on average. Columns: n (expected rows), units (rows or clusters drawn),
 * variance, se, margin (half the width of a normal interval), deff. Options: "level", "at_least". */
SAMPLING_API sampling_status sampling_plan_compare(const sampling_plan *plan, size_t n, const sampling_options *options,
                                                   sampling_summary **out, sampling_error **err);

/* The same table, with each design at the least size whose margin is at most `margin`. */
SAMPLING_API sampling_status sampling_plan_sample_size(const sampling_plan *plan, double margin,
                                                       const sampling_options *options, sampling_summary **out,
                                                       sampling_error **err);

/* The variance of the population, with divisor N - 1, split into its parts within and between groups. Rows: "strata"
 * and "clusters", as given. Columns: groups, within, between, total, between_share. */
SAMPLING_API sampling_status sampling_plan_decompose(const sampling_plan *plan, sampling_summary **out,
                                                     sampling_error **err);

SAMPLING_API void sampling_plan_free(sampling_plan *plan);

/* Judges n finite estimates of a known value, as from a simulation. One row, with the columns mean, bias, variance
 * (with divisor n, so that mse = variance + bias^2), mse, rmse, and mcse_bias, the standard error of the bias. */
SAMPLING_API sampling_status sampling_assess_estimates(size_t n, const double *estimates, double truth,
                                                       sampling_summary **out, sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
