/* libsampling: sampling from populations and from distributions. This header includes all the others but gsl.h.
 *
 * Rules that hold for every function:
 * - One that can fail returns a status and takes `err` last (see error.h). One without a status accepts a NULL
 *   handle and returns 0, NULL or NaN.
 * - Handles are independent and may be freed in any order, though none may be freed or changed during a call that
 *   uses it. Every free accepts NULL.
 * - No array or string of the caller's is kept after the call. Callbacks and their `user` pointers are.
 * - A handle passed as const may be shared between threads. Any other is used by one thread at a time.
 * - Every call that takes options and can take long reports to their progress callback.
 * - Results do not depend on the host's floating-point settings. Those and the exception flags are as they were when a
 *   call returns. Callbacks run in the standard settings: rounding to nearest, subnormal numbers kept, and no traps. A
 *   change that a callback makes to them ends when it returns.
 * - A thread may be cancelled during a call, or exit in a callback. If it is a worker, the call fails with
 *   SAMPLING_ABORTED. docs/hosts.md has the details.
 * - Indices count from 0, in messages too. */
#ifndef SAMPLING_SAMPLING_H
#define SAMPLING_SAMPLING_H

#include "bootstrap.h"
#include "bytes.h"
#include "calibration.h"
#include "catalog.h"
#include "design.h"
#include "distribution.h"
#include "draws.h"
#include "error.h"
#include "expectation.h"
#include "frame.h"
#include "gibbs.h"
#include "graph.h"
#include "importance.h"
#include "mcmc.h"
#include "moments.h"
#include "options.h"
#include "plan.h"
#include "proposal.h"
#include "rejection.h"
#include "replicates.h"
#include "reservoir.h"
#include "rng.h"
#include "select.h"
#include "subnetwork.h"
#include "summary.h"
#include "target.h"
#include "team.h"
#include "version.h"

#endif
