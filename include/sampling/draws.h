/* Draws: the result of every Monte Carlo sampler. They are immutable. Values lie [chain][draw][coordinate] and
 * statistics [chain][draw]. Pointers last until the free. */
#ifndef SAMPLING_DRAWS_H
#define SAMPLING_DRAWS_H

#include "bytes.h"
#include "options.h"
#include "summary.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_draws sampling_draws;

/* Copies chains x count x dim values made elsewhere, so that they can be summarised. `count` may be 0; `chains` and
 * `dim` may not. Coordinates are named x[0], x[1] and so on. `values` may hold NaN. */
SAMPLING_API sampling_status sampling_draws_from_array(size_t chains, size_t count, size_t dim, const double *values,
                                                       sampling_draws **out, sampling_error **err);

/* The same, with `dim` distinct names. `values` may hold NaN. */
SAMPLING_API sampling_status sampling_draws_from_named_array(size_t chains, size_t count, size_t dim,
                                                             const double *values, const char *const *names,
                                                             sampling_draws **out, sampling_error **err);

/* The same draws with other values, such as functions of them: `dim` for each of the n = chains x count draws, under
 * `names`, which may be NULL. Statistics, weights and warnings carry over. `values` may hold NaN. */
SAMPLING_API sampling_status sampling_draws_with_values(const sampling_draws *draws, size_t n, size_t dim,
                                                        const double *values, const char *const *names,
                                                        sampling_draws **out, sampling_error **err);

SAMPLING_API size_t sampling_draws_chains(const sampling_draws *draws);
SAMPLING_API size_t sampling_draws_count(const sampling_draws *draws); /* per chain */
SAMPLING_API size_t sampling_draws_dim(const sampling_draws *draws);
SAMPLING_API const double *sampling_draws_values(const sampling_draws *draws);

/* The name of a coordinate. NULL if it is out of range. */
SAMPLING_API const char *sampling_draws_name(const sampling_draws *draws, size_t coordinate);

/* How many statistics the sampler recorded for each draw, and their names. NULL if the index is out of range. */
SAMPLING_API size_t sampling_draws_statistics(const sampling_draws *draws);
SAMPLING_API const char *sampling_draws_statistic_name(const sampling_draws *draws, size_t index);

/* The chains x count values of a statistic, such as "log_density" or "divergent". NULL if it is absent. */
SAMPLING_API const double *sampling_draws_statistic(const sampling_draws *draws, const char *name);

/* A row for each coordinate, with the columns mean, sd, q05, q50, q95, mcse_mean, mcse_sd, ess_bulk, ess_tail and
 * rhat (Vehtari et al. 2021, doi:10.1214/20-BA1221). Warnings tell of divergences, the depth limit, low E-BFMI,
 * rejected points, high R-hat, low ESS, stuck chains and undefined cells. No draws at all is
 * SAMPLING_INVALID_ARGUMENT. Options: "quantiles", "extended", "cap_ess", "threads".
 * For weighted draws the columns are mean, sd, the quantiles, mcse_mean, ess and pareto_k.
 * It takes O(S log S) time for each coordinate of S draws. */
SAMPLING_API sampling_status sampling_draws_summarize(const sampling_draws *draws, const sampling_options *options,
                                                      sampling_summary **out, sampling_error **err);

/* The autocorrelations of one coordinate of one chain at lags 0 to n - 1, where n is at most the count, as R's acf
 * defines them. They are NaN if that chain is constant or not finite. */
SAMPLING_API sampling_status sampling_draws_autocorrelation(const sampling_draws *draws, size_t chain,
                                                            size_t coordinate, size_t n, double *out,
                                                            sampling_error **err);

/* Writes a Stan CSV file for each chain, <prefix>_<number>.csv, where the first chain is 1 plus "first_chain", and
 * beside it the _config.json and _metric.json that CmdStanPy 2 wants. Messages count chains from 0, so their chain 1 is
 * in the file that ends in _2.csv.
 *
 * An earlier export to the same prefix that has any of these numbers is replaced whole: its other files are removed.
 * One with other numbers is taken for a part of the same run, and stays. A failure leaves all files as they were.
 *
 * A name is a Stan identifier, or an element of an array: beta[0], Sigma[0,1] or Sigma[0][1], counting from 0 or
 * from 1, or Stan's own beta.1. Any other name, an array that lacks an element, and weighted draws are
 * SAMPLING_INVALID_ARGUMENT, and nothing is written. docs/export.md is the guide. */
SAMPLING_API sampling_status sampling_draws_write_stan_csv(const sampling_draws *draws, const char *prefix,
                                                           sampling_error **err);

/* The chains of n sets of draws, in that order, as one. They must have the same count, names and statistics. Chains
 * that are identical, as from one seed and "first_chain", get a warning in the summary. */
SAMPLING_API sampling_status sampling_draws_combine(size_t n, const sampling_draws *const *parts, sampling_draws **out,
                                                    sampling_error **err);

/* Successive takes of one sampler, or batches of independent draws, as one: each chain goes on through the n parts, in
 * that order. They must have the same chains, names and statistics. */
SAMPLING_API sampling_status sampling_draws_concatenate(size_t n, const sampling_draws *const *parts,
                                                        sampling_draws **out, sampling_error **err);

/* All of the draws, with their statistics, weights and warnings. Bytes that are truncated, altered, newer or of another
 * kind of object are SAMPLING_BAD_FORMAT. */
SAMPLING_API sampling_status sampling_draws_serialize(const sampling_draws *draws, sampling_bytes **out,
                                                      sampling_error **err);
SAMPLING_API sampling_status sampling_draws_deserialize(size_t size, const uint8_t *bytes, sampling_draws **out,
                                                        sampling_error **err);

/* The same to and from a file, with no copy of the draws in memory. The file is replaced as by sampling_bytes_save, and
 * holds the same bytes. */
SAMPLING_API sampling_status sampling_draws_save(const sampling_draws *draws, const char *path, sampling_error **err);
SAMPLING_API sampling_status sampling_draws_load(const char *path, sampling_draws **out, sampling_error **err);

SAMPLING_API void sampling_draws_free(sampling_draws *draws);

#ifdef __cplusplus
}
#endif

#endif
