/* Drawing a sample that carries its design. A frame describes a population and how to sample it, stage by stage. Each
 * selection from it gives the rows to observe and a design that estimates from them with the right variance.
 * docs/selection.md is the guide. */
#ifndef SAMPLING_FRAME_H
#define SAMPLING_FRAME_H

#include "design.h"
#include "rng.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_frame sampling_frame;
typedef struct sampling_selection sampling_selection;

/* A population of rows 0 to population - 1. It may have up to 2^63 - 1 if its one stage has no arrays, and otherwise
 * up to 2^32 - 2. */
SAMPLING_API sampling_status sampling_frame_new(int64_t population, sampling_frame **out, sampling_error **err);

/* Adds a stage, first stage first. Within each unit drawn at the stage before, it draws units from each stratum; all
 * rows of the last stage's units are in the sample.
 *
 * `strata`, `clusters` and `sizes` have a value for each of the population's `rows`. Labels are arbitrary and rows in
 * any order; a cluster is known by its label within its stratum and parent. NULL means: one stratum; each row its own
 * unit; each row of size 1. A cluster's size is the sum of its rows'. If all three are NULL, `rows` is ignored.
 *
 * Methods:
 *   "simple", "with_replacement", "systematic"           a fixed number, with equal probabilities
 *   "pps_pivotal", "pps_systematic", "pps_sampford"      a fixed number, in proportion to size
 *   "bernoulli", "poisson"                               each unit on its own, with equal probabilities or by size
 * One of the options "n", "stratum_n" and "fraction" says how many. Others: "allocation", "stratum_sds", "at_least",
 * "at_most", "if_fewer". A request that some stratum cannot meet is refused here, whether or not it would be reached.
 * After a failure the frame is unchanged. */
SAMPLING_API sampling_status sampling_frame_add_stage(sampling_frame *frame, const char *method, size_t rows,
                                                      const int64_t *strata, const int64_t *clusters,
                                                      const double *sizes, const sampling_options *options,
                                                      sampling_error **err);

/* Draws a sample. Equal-probability stages take time in proportion to the sample and its strata, not the population. */
SAMPLING_API sampling_status sampling_frame_select(const sampling_frame *frame, sampling_rng *rng,
                                                   sampling_selection **out, sampling_error **err);

SAMPLING_API void sampling_frame_free(sampling_frame *frame);

/* How many rows were drawn, and their indices in the frame, ascending. A row drawn twice is listed twice. Pointers last
 * until the free. */
SAMPLING_API size_t sampling_selection_rows(const sampling_selection *selection);
SAMPLING_API const int64_t *sampling_selection_indices(const sampling_selection *selection);

/* For each listed row, the probability that a sample includes it. Its weight in the design is the reciprocal, except
 * with replacement, where it is that of the expected number of draws. */
SAMPLING_API const double *sampling_selection_probabilities(const sampling_selection *selection);

/* A new design whose rows are the listed ones, in that order. */
SAMPLING_API sampling_status sampling_selection_design(const sampling_selection *selection, sampling_design **out,
                                                       sampling_error **err);

SAMPLING_API void sampling_selection_free(sampling_selection *selection);

#ifdef __cplusplus
}
#endif

#endif
