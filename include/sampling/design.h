/* A survey design: the weights of a sample, and what its variance depends on. docs/estimation.md is the guide.
 *
 * Make a design and add its stages, or get one from a selection. Replicates that the library makes may come before or
 * after calibration; supplied ones must come before. A call that fails leaves the design unchanged. */
#ifndef SAMPLING_DESIGN_H
#define SAMPLING_DESIGN_H

#include "options.h"
#include "summary.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_design sampling_design;

/* A sample of n rows, at most 2^32 - 2, with finite weights that are not negative. A row of weight 0 stays in its
 * cluster but counts in no estimate. With no stage, the rows are taken to be drawn independently. */
SAMPLING_API sampling_status sampling_design_new(size_t n, const double *weights, sampling_design **out,
                                                 sampling_error **err);

SAMPLING_API sampling_status sampling_design_copy(const sampling_design *design, sampling_design **out,
                                                  sampling_error **err);

/* Adds a stage, first stage first, with a value for each of the n rows. Labels are arbitrary and rows in any order; a
 * cluster is known by its label within its stratum and parent. `population` is how many units the row's stratum has at
 * this stage, or infinity. NULL means: one stratum; each row its own unit; no finite population correction.
 * After a stage without the correction, later ones add nothing to the variance, which already covers them. */
SAMPLING_API sampling_status sampling_design_add_stage(sampling_design *design, size_t n, const int64_t *strata,
                                                       const int64_t *clusters, const double *population,
                                                       sampling_error **err);

/* In place of stages, takes the variance from the n x n joint inclusion probabilities of the rows, with their own on
 * the diagonal. Forms: "sen_yates_grundy", for a design of fixed size, and "horvitz_thompson", for any. */
SAMPLING_API sampling_status sampling_design_set_joint_probabilities(sampling_design *design, const char *form,
                                                                     size_t n, const double *joint,
                                                                     sampling_error **err);

SAMPLING_API size_t sampling_design_rows(const sampling_design *design);

/* The weights, calibrated if the design is. The pointer lasts until the design is changed or freed. */
SAMPLING_API const double *sampling_design_weights(const sampling_design *design);

/* Estimates a statistic of y, which has a value for each of the n rows. `y` and `x` may hold NaN, which is a missing
 * value: its row is left out as if it were outside the domain.
 *
 * Statistics:
 *   "total"       the Horvitz-Thompson total
 *   "mean"        the total over the sum of the weights, or over the option "population_size"
 *   "proportion"  the mean of zeros and ones; option "interval"
 *   "ratio"       the total of y over that of x, which is NULL for all others
 *   "quantile"    with Woodruff's interval; options "p" and "rule"
 *   "variance"    of y in the population
 * The summary has a row for each label of `domains`, ascending (one row if that is NULL), and within it for each p.
 * A row is named by its label, or else the statistic; that of a quantile as "q50", or with a label "7 q50".
 * Columns: estimate, se, df, ci_low, ci_high, deff, n. Options of all: "level", "df", "deff_baseline", "lonely_psu".
 * A stratum with one sampled unit is SAMPLING_BAD_DESIGN unless "lonely_psu" says otherwise.
 * It takes O(n) for all domains together, or for each domain if the design is calibrated and has no replicates. */
SAMPLING_API sampling_status sampling_design_estimate(const sampling_design *design, const char *statistic, size_t n,
                                                      const double *y, const double *x, const int64_t *domains,
                                                      const sampling_options *options, sampling_summary **out,
                                                      sampling_error **err);

SAMPLING_API void sampling_design_free(sampling_design *design);

#ifdef __cplusplus
}
#endif

#endif
