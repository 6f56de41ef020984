/* The bootstrap of independent rows (Efron and Tibshirani 1993). For a clustered or weighted sample, see replicates.h.
 */
#ifndef SAMPLING_BOOTSTRAP_H
#define SAMPLING_BOOTSTRAP_H

#include "draws.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Computes `outputs` values from the n listed rows, which may repeat. It returns 0 for success, a positive number if
 * the statistic is undefined for these rows, and a negative one to stop. n is smaller than the sample when the BCa
 * interval leaves rows out. */
typedef int (*sampling_statistic_fn)(size_t n, const int64_t *rows, size_t outputs, double *values, void *user);

/* Resamples rows 0 to n - 1 with replacement. With `strata`, one label for each row, the row at each position comes
 * from that position's stratum.
 *
 * The summary has a row for each output, named statistic[i], and the columns estimate, bias, se, ci_low and ci_high.
 * Replicates that are undefined or not finite are left out, with a warning. Where the estimate lies in a pile of equal
 * replicates, the BCa interval is the percentile one. A pile at an edge of the sample, as for a maximum, gets a
 * warning. `replicates` may be NULL; otherwise it gets all of them, as one chain. Options: "replicates", "interval",
 * "level", "threads", and the progress callback, whose unit is one value of the statistic. Beyond the results, memory
 * is O(n) for each thread. */
SAMPLING_API sampling_status sampling_bootstrap(size_t n, const int64_t *strata, size_t outputs,
                                                sampling_statistic_fn statistic, void *user, uint64_t seed,
                                                const sampling_options *options, sampling_summary **out,
                                                sampling_draws **replicates, sampling_error **err);

/* The same for the "mean", "median" or "variance" (with divisor n - 1) of n finite values. A seed gives the same
 * resamples as it does above. */
SAMPLING_API sampling_status sampling_bootstrap_values(const char *statistic, size_t n, const double *y,
                                                       const int64_t *strata, uint64_t seed,
                                                       const sampling_options *options, sampling_summary **out,
                                                       sampling_draws **replicates, sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
