/* Calibration: adjusting the weights of a design as little as possible, so that they reproduce totals known for the
 * population (Deville and Sarndal 1992). */
#ifndef SAMPLING_CALIBRATION_H
#define SAMPLING_CALIBRATION_H

#include "design.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_controls sampling_controls;

/* An empty set of control totals, for a sample of n rows. */
SAMPLING_API sampling_status sampling_controls_new(size_t n, sampling_controls **out, sampling_error **err);

/* Adds a margin: the category of each of the n rows, and the population count of each of `count` distinct categories.
 * Every row's category must be among them. */
SAMPLING_API sampling_status sampling_controls_add_margin(sampling_controls *controls, size_t n, const int64_t *labels,
                                                          size_t count, const int64_t *categories, const double *totals,
                                                          sampling_error **err);

/* Adds the population total of a variable with a finite value for each of the n rows. A NULL x is 1 in every row, so
 * its total is the size of the population. */
SAMPLING_API sampling_status sampling_controls_add_total(sampling_controls *controls, size_t n, const double *x,
                                                         double total, sampling_error **err);

SAMPLING_API void sampling_controls_free(sampling_controls *controls);

/* Multiplies each weight by a factor so that all the controls are met. Later standard errors allow for it. The controls
 * may be nearly collinear, or redundant if their totals agree.
 *
 * Methods:
 *   "poststratify"  one margin, and one factor for each category
 *   "rake"          the factor is exp(x'b), so it is positive
 *   "linear"        the factor is 1 + x'b, which gives the regression (GREG) estimator and can be negative
 * Options: "low" and "high", which bound the factor; "tolerance"; "max_iterations"; and the progress callback, whose
 * unit is a replicate. Controls that cannot be met are SAMPLING_BAD_DESIGN, naming the one that is furthest off. */
SAMPLING_API sampling_status sampling_design_calibrate(sampling_design *design, const char *method,
                                                       const sampling_controls *controls,
                                                       const sampling_options *options, sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
