/* Teams: processes that share one piece of work, and each get the bits that one process would. docs/teams.md is the
 * guide. With MPI, make a team by sampling_mpi_team_new of <sampling/mpi.h>; this header serves any other transport.
 *
 * These calls are collective when their options hold a team: sampling_mcmc_new and that sampler's run, run_to and take;
 * sampling_expectation and sampling_probability; sampling_importance_sample and sampling_annealed_sample; and both
 * bootstraps. So are the functions that end in _gather. Every member makes the same collective calls in the same order,
 * with the same arguments, data and options; only "threads" and the progress callback, which counts the member's own
 * share, may differ. A failure or a stop on one member ends the call on all, with one status and message. */
#ifndef SAMPLING_TEAM_H
#define SAMPLING_TEAM_H

#include "options.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_team sampling_team;

/* `bytes` has a part for each member, end to end, of the given sizes, which may be 0. This member's part is filled in.
 * The callback sends it to all the others, waits for theirs, and returns 0; or anything else if the transport has
 * failed, which is SAMPLING_IO_FAILURE and ends the team. It runs on the thread of the collective call. */
typedef int (*sampling_exchange_fn)(size_t members, const uint64_t *sizes, uint8_t *bytes, void *user);

typedef void (*sampling_release_fn)(void *user);

/* For member number `member` of up to 2^24; nothing is sent yet. Options and samplers share the team, so it may be
 * freed before them. Unless it is NULL or this call fails, `release` is called when the last of them is freed. */
SAMPLING_API sampling_status sampling_team_new(size_t member, size_t members, sampling_exchange_fn exchange,
                                               sampling_release_fn release, void *user, sampling_team **out,
                                               sampling_error **err);

SAMPLING_API size_t sampling_team_member(const sampling_team *team);
SAMPLING_API size_t sampling_team_members(const sampling_team *team);

/* For a transport that allows this process no other threads. From then on, the calls that are listed above run on the
 * calling thread alone, with the same results, and warn "idle_option" if "threads" is not 1. `reason` ends the text of
 * that warning. It should say how to lift the ban, and has no full stop. */
SAMPLING_API sampling_status sampling_team_forbid_threads(sampling_team *team, const char *reason,
                                                          sampling_error **err);

/* NULL removes the team. Calls that are not listed above ignore it. A team serves one call at a time. */
SAMPLING_API void sampling_options_set_team(sampling_options *options, const sampling_team *team);

SAMPLING_API void sampling_team_free(sampling_team *team);

#ifdef __cplusplus
}
#endif

#endif
