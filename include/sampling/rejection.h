/* Rejection sampling, which gives exact independent draws. docs/montecarlo.md is the guide.
 *
 * `report` may be NULL. Otherwise it gets one row with the columns acceptance, attempts and evaluations, and with
 * a proposal also log_c and restarts. Options of all: "max_attempts", past which the call is SAMPLING_LIMIT_EXCEEDED,
 * and the progress callback, whose unit is a draw. */
#ifndef SAMPLING_REJECTION_H
#define SAMPLING_REJECTION_H

#include "distribution.h"

#ifdef __cplusplus
extern "C" {
#endif

/* For a target whose density is at most exp(log_c) times the proposal's. A point above that envelope is
 * SAMPLING_BAD_DENSITY, and the message gives it. */
SAMPLING_API sampling_status sampling_rejection_sample(const sampling_target *target,
                                                       const sampling_distribution *proposal, double log_c,
                                                       size_t count, uint64_t seed, const sampling_options *options,
                                                       sampling_draws **out, sampling_summary **report,
                                                       sampling_error **err);

/* The same with c found while sampling: a point above the envelope raises c past it and discards the draws so far, at
 * most 100 times. That is no proof that c is high enough, and a warning says so. */
SAMPLING_API sampling_status sampling_rejection_search(const sampling_target *target,
                                                       const sampling_distribution *proposal, size_t count,
                                                       uint64_t seed, const sampling_options *options,
                                                       sampling_draws **out, sampling_summary **report,
                                                       sampling_error **err);

/* Adaptive rejection (Gilks and Wild 1992) for a log-concave target of one coordinate, in the form that needs no
 * gradient. Any sign that it is not log-concave is SAMPLING_BAD_DENSITY. The option "center", a point of positive
 * density, saves a search of about 1,000 calls, which also looks for a second mode. */
SAMPLING_API sampling_status sampling_rejection_adaptive(const sampling_target *target, size_t count, uint64_t seed,
                                                         const sampling_options *options, sampling_draws **out,
                                                         sampling_summary **report, sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
