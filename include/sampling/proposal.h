/* Proposals for the method "metropolis", alone or on a block. Each setter sets the option "proposal".
 *
 * A proposal works on the caller's scale, with no transform: a point outside the bounds is rejected, and the density is
 * not called there. So states may be discrete; give the option "start" for those. */
#ifndef SAMPLING_PROPOSAL_H
#define SAMPLING_PROPOSAL_H

#include "distribution.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Changes `to`, which begins as a copy of `from`, using `rng` alone for its randomness. Returns 0, or a negative number
 * to stop; a positive one is SAMPLING_INVALID_ARGUMENT. On a block, it gets the block's coordinates alone. */
typedef int (*sampling_propose_fn)(sampling_rng *rng, size_t dim, const double *from, double *to, void *user);

/* Writes the log density or mass of proposing `to` from `from`, up to a constant that depends on neither. Returns 0, a
 * positive number for "no chance", or a negative one to stop. It is called only where the target has a density. */
typedef int (*sampling_transition_fn)(size_t dim, const double *from, const double *to, double *value, void *user);

/* Metropolis-Hastings. A NULL `log_density` declares the proposal symmetric. `user` must outlive the sampler. */
SAMPLING_API void sampling_options_set_proposal(sampling_options *options, sampling_propose_fn propose,
                                                sampling_transition_fn log_density, void *user);

/* Proposals and random starts are draws of a distribution that has a log density. It must cover the target, and should
 * have heavier tails. */
SAMPLING_API void sampling_options_set_independent_proposal(sampling_options *options,
                                                            const sampling_distribution *distribution);

#ifdef __cplusplus
}
#endif

#endif
