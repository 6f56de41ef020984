/* Replicate weights. Once a design has them, its estimates take their variance from them:
 * scale x the sum over replicates of replicate_scale x (replicate estimate - centre)^2. */
#ifndef SAMPLING_REPLICATES_H
#define SAMPLING_REPLICATES_H

#include "design.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Makes replicates from the first stage of the design. Methods: "jackknife", which deletes each PSU in turn and ignores
 * the seed, and "bootstrap", the rescaled one of Rao and Wu (1988). Options: "center", "lonely_psu", and for the
 * bootstrap "replicates". Any calibration is repeated on every replicate. A first stage of random size, as from
 * "bernoulli", "poisson" or a weighted reservoir, is SAMPLING_BAD_DESIGN, and so are given joint probabilities.
 * Supplied replicates are replaced only if the design has stages. */
SAMPLING_API sampling_status sampling_design_make_replicates(sampling_design *design, const char *method, uint64_t seed,
                                                             const sampling_options *options, sampling_error **err);

/* Takes the replicate weights of a survey file: `replicates` columns of n full weights (not multipliers), one column
 * after another. With R columns, the method sets the scale:
 *   "brr"                    1 / R
 *   "fay"                    1 / (R (1 - rho)^2), with the option "rho"
 *   "jackknife"              (R - 1) / R; or 1 if the option "replicate_scales" gives each stratum's factor
 *   "bootstrap"              1 / (R - 1), or 1 / R when centred on the estimate
 *   "successive_difference"  4 / R
 *   "other"                  the option "scale"
 * Options of all: "center", "replicate_scales". df is at most R, or R - 1 without stages. A row of weight 0 has
 * that weight in every replicate. Calibrate after this call, not before. */
SAMPLING_API sampling_status sampling_design_set_replicates(sampling_design *design, const char *method,
                                                            size_t replicates, size_t n, const double *weights,
                                                            const sampling_options *options, sampling_error **err);

/* How many replicates the design has. */
SAMPLING_API size_t sampling_design_replicate_count(const sampling_design *design);

/* Writes the n weights of one replicate, and to *scale, unless that is NULL, the whole factor of its term. */
SAMPLING_API sampling_status sampling_design_replicate_weights(const sampling_design *design, size_t replicate,
                                                               size_t n, double *weights, double *scale,
                                                               sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
