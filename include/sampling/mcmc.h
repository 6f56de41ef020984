/* Markov chain Monte Carlo: make a sampler, run it, and take its draws. docs/mcmc.md is the guide.
 *
 * The draws of a chain depend on the target, method, seed, options and chain number alone: not on the threads, the
 * SIMD level, the other chains, or how the run is cut into calls. */
#ifndef SAMPLING_MCMC_H
#define SAMPLING_MCMC_H

#include "bytes.h"
#include "draws.h"
#include "target.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_mcmc sampling_mcmc;

/* Checks and copies the target and options; no callback runs yet. A given start outside the bounds is
 * SAMPLING_BAD_START.
 *
 * Methods, of which the first three need the gradient callback (docs/methods.md helps to choose):
 *   "nuts"        the multinomial No-U-Turn sampler
 *   "hmc"         Hamiltonian Monte Carlo with a fixed or jittered number of steps
 *   "mala"        the Metropolis-adjusted Langevin algorithm
 *   "metropolis"  a Gaussian random walk, or Metropolis-Hastings with a proposal of proposal.h. With a batch density,
 *                 the chains of each thread step together, in one call
 *   "slice"       slice sampling along coordinates, or along random or learned directions
 *   "gibbs"       the conditionals and blocks of gibbs.h, plain or overrelaxed
 * Options of every method: "chains", "warmup", "thin", "threads", "first_chain", "start", "keep", and the progress
 * callback, whose unit is one iteration of one chain. docs/options.md has these and each method's own. An option that
 * is left with nothing to do, such as tuning with no warm-up, gives the draws the warning "idle_option". */
SAMPLING_API sampling_status sampling_mcmc_new(const sampling_target *target, const char *method, uint64_t seed,
                                               const sampling_options *options, sampling_mcmc **out,
                                               sampling_error **err);

/* Starts the chains, finishes warm-up, then goes on until every chain holds `count` draws not yet taken. A count of 0
 * only warms up. After any failure the finished iterations remain, and the same call resumes exactly.
 *
 * Errors: SAMPLING_BAD_START if a chain has no start with a finite log density and gradient; SAMPLING_BAD_DENSITY for
 * +inf, for an improper density that warm-up detects, or for a noisy one under any method but "metropolis";
 * SAMPLING_ABORTED if a callback asked to stop, upon which no thread begins another callback; SAMPLING_INVALID_STATE if
 * the sampler is already in a call. */
SAMPLING_API sampling_status sampling_mcmc_run(sampling_mcmc *mcmc, size_t count, sampling_error **err);

/* The same, until every chain has finished `iteration` iterations since it began, warm-up included. It can stop within
 * warm-up, for a checkpoint. */
SAMPLING_API sampling_status sampling_mcmc_run_to(sampling_mcmc *mcmc, uint64_t iteration, sampling_error **err);

/* Hands over as many draws of each chain as the shortest chain holds, perhaps none. The rest stay for a later take.
 * Run and take in a loop to stream in constant memory. */
SAMPLING_API sampling_status sampling_mcmc_take(sampling_mcmc *mcmc, sampling_draws **out, sampling_error **err);

/* Reads a quantity of one chain, which counts from 0 whatever "first_chain" is. *size, unless `size` is NULL, gets the
 * number of values. They are written to `out`, which has room for `capacity`; pass 0 and NULL to ask only the size.
 *
 * Of every method:
 *   "iterations"      finished iterations, warm-up included
 *   "evaluations"     calls of the density in them, those for starting and tuning included
 * The rest are as given or as adapted so far, on the unconstrained scale.
 * Of "nuts", "hmc" and "mala", where each is also an option:
 *   "step_size"
 *   "inverse_metric"  dim values if it is diagonal, otherwise dim x dim
 *   "metric_scales", "metric_directions", "metric_eigenvalues"
 *                     s (dim), V (rank x dim) and L (rank) of the inverse metric diag(s) (I + V'(L - I)V) diag(s)
 * Of "hmc":
 *   "steps"           the mean number of leapfrog steps
 * Of "metropolis" with no proposal of the caller's:
 *   "covariance"      of a step: dim values if it is diagonal, otherwise dim x dim
 * Of "slice":
 *   "width"           dim widths, each in multiples of its direction
 *   "axes"            dim x dim, a direction in each row; none if they are the coordinates
 * Of "gibbs", those of a block's method under the block's number, such as "block2.step_size". */
SAMPLING_API sampling_status sampling_mcmc_get(const sampling_mcmc *mcmc, size_t chain, const char *name,
                                               size_t capacity, double *out, size_t *size, sampling_error **err);

/* A new bag with the settings that the sampler runs by: those that were given or loaded, and the defaults of the rest
 * as they came out for this target. Options that have no effect are left out, and so are the progress callback and the
 * team. A sampler made with this bag gives the same draws. The getters of options.h read it. */
SAMPLING_API sampling_status sampling_mcmc_settings(const sampling_mcmc *mcmc, sampling_options **out,
                                                    sampling_error **err);

/* Checkpoints. A sampler can be saved between any two calls, in warm-up and after a failure too, with the draws not yet
 * taken. A file is replaced atomically. docs/storage.md is the guide, and gives the format. */
SAMPLING_API sampling_status sampling_mcmc_save(const sampling_mcmc *mcmc, const char *path, sampling_error **err);
SAMPLING_API sampling_status sampling_mcmc_serialize(const sampling_mcmc *mcmc, sampling_bytes **out,
                                                     sampling_error **err);

/* Puts a sampler into the saved state, from which it gives the bits that the saved one would have. Callbacks cannot be
 * saved, so first make a sampler with the same target, method and seed, and with the proposal if there was one. It
 * takes on the stored settings. An option that it was given must agree with them, except for "threads" and "start".
 * Release 1.0 stored no list, so its checkpoints need options such as "keep" again, and leave "start" unknown.
 * The density is called once for each chain, unless the option "check_density" is 0.
 *
 * A checkpoint that is truncated, altered, of a newer format, or of another sampler or density is
 * SAMPLING_BAD_FORMAT. A file that cannot be read is SAMPLING_IO_FAILURE. After any failure the sampler is as it was.
 */
SAMPLING_API sampling_status sampling_mcmc_load(sampling_mcmc *mcmc, const char *path, const sampling_options *options,
                                                sampling_error **err);
SAMPLING_API sampling_status sampling_mcmc_restore(sampling_mcmc *mcmc, size_t size, const uint8_t *bytes,
                                                   const sampling_options *options, sampling_error **err);

SAMPLING_API void sampling_mcmc_free(sampling_mcmc *mcmc);

#ifdef __cplusplus
}
#endif

#endif
