/* A sample of a graph: make it, run it, read it, and estimate from it. docs/networks.md is the guide. */
#ifndef SAMPLING_SUBNETWORK_H
#define SAMPLING_SUBNETWORK_H

#include "graph.h"
#include "summary.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_subnetwork sampling_subnetwork;

/* An empty sample; no callback runs yet. A graph gives the same sample whether it is in memory or behind a callback.
 *
 * Methods:
 *   "nodes", "edges"     a simple random or Bernoulli sample of them
 *   "snowball"           waves of referrals from seeds
 *   "forest_fire"        the same with a geometric number of referrals, relit when it goes out
 *   "respondent_driven"  the same with coupons
 *   "random_walk"        a walker from each seed, which visits nodes in proportion to their degree
 *   "metropolis_walk"    the same, corrected to visit all nodes equally
 * Options of all: "edge_set", "budget", and the progress callback, whose unit is a row and whose total is the most that
 * there could be. docs/options.md has these and each method's own. */
SAMPLING_API sampling_status sampling_subnetwork_new(const sampling_graph *graph, const char *method, uint64_t seed,
                                                     const sampling_options *options, sampling_subnetwork **out,
                                                     sampling_error **err);

/* A member of a snowball chooses whom to refer, by setting refer[i], which begins as 0, for any of its n neighbors.
 * Those in the sample already are offered too. Returns 0, or a negative number to stop. */
typedef int (*sampling_referral_fn)(int64_t node, int64_t wave, size_t n, const int64_t *neighbors, uint8_t *refer,
                                    void *user);

/* For "snowball", before it is run. `user` must outlive the sample. */
SAMPLING_API sampling_status sampling_subnetwork_set_referral(sampling_subnetwork *sample,
                                                              sampling_referral_fn referral, void *user,
                                                              sampling_error **err);

/* Draws until the sample ends or "budget" queries are spent; each row or refused node takes at most one. After a spent
 * budget or any failure the sample holds all that it had reached, and another run goes on exactly as if it had not
 * paused. Only the last row may lack some of its edges, if memory ran out or the progress callback stopped the run. */
SAMPLING_API sampling_status sampling_subnetwork_run(sampling_subnetwork *sample, sampling_error **err);

/* A respondent-driven sample from the field, ready for estimates. For each of n rows, in any order, `recruiters` has
 * the row of its recruiter or -1 for a seed, and `degrees` how many it knows. Its node ids are the row numbers. */
SAMPLING_API sampling_status sampling_subnetwork_from_recruitment(size_t n, const int64_t *recruiters,
                                                                  const int64_t *degrees, sampling_subnetwork **out,
                                                                  sampling_error **err);

/* Why the last run ended: "complete" for random nodes and edges, "n", "waves", "frontier_exhausted", "dead_end" or
 * "budget". Before a run, and after one that failed, it is "unfinished". Walks end at a "dead_end" only if no walker
 * can go on. If just some stop, the others take their turns, and estimates have the warning "stopped_walkers". */
SAMPLING_API const char *sampling_subnetwork_ending(const sampling_subnetwork *sample);

/* The sample has a row for each node in the order reached, or for each visit if nodes can repeat. Walkers take turns
 * until they stop, and a walker's wave is its step. Each array has a value for each row, and lasts until the next run
 * or the free. */
SAMPLING_API size_t sampling_subnetwork_rows(const sampling_subnetwork *sample);
SAMPLING_API const int64_t *sampling_subnetwork_nodes(const sampling_subnetwork *sample);
SAMPLING_API const int64_t *sampling_subnetwork_waves(const sampling_subnetwork *sample);
SAMPLING_API const int64_t *sampling_subnetwork_degrees(const sampling_subnetwork *sample); /* in the whole graph */
/* The row that led to each; -1 for a seed, a random node, a restart or a jump. */
SAMPLING_API const int64_t *sampling_subnetwork_recruiters(const sampling_subnetwork *sample);

/* The edges that the option "edge_set" asks for, as [edge][from, to] ids. Each comes once, except that where nodes can
 * repeat, the followed edges are every move. A star's edges lead outside the sample too. The order may change as the
 * sample ends. */
SAMPLING_API size_t sampling_subnetwork_edge_count(const sampling_subnetwork *sample);
SAMPLING_API const int64_t *sampling_subnetwork_edges(const sampling_subnetwork *sample);

/* Writes the weights of the n rows: the inverse inclusion probabilities, or for a walk or a respondent-driven sample
 * numbers in proportion to them. SAMPLING_BAD_DESIGN if it is not a probability sample. */
SAMPLING_API sampling_status sampling_subnetwork_weights(const sampling_subnetwork *sample, size_t n, double *out,
                                                         sampling_error **err);

/* Estimates a statistic of y over the whole graph. `y` may hold NaN, which is a missing value. For a total, a NULL y is
 * all ones.
 *
 *   "total", "mean", "proportion"  y has a value for each of the n rows
 *   "edge_total", "edge_mean"      y has a value for each of the n edges
 *
 * Random nodes, random edges and one whole wave of a snowball from random seeds give all five, after Horvitz and
 * Thompson. Walks and respondent-driven samples give a mean or proportion, weighted by degree. Any other sample gives
 * its own mean or sum, with no standard error or interval, and a warning that says why.
 * The summary has one row, and the columns estimate, se, df, ci_low, ci_high and n. Options: "level", "first_wave",
 * "population_size", and the progress callback, whose total is 1. */
SAMPLING_API sampling_status sampling_subnetwork_estimate(const sampling_subnetwork *sample, const char *statistic,
                                                          size_t n, const double *y, const sampling_options *options,
                                                          sampling_summary **out, sampling_error **err);

SAMPLING_API void sampling_subnetwork_free(sampling_subnetwork *sample);

#ifdef __cplusplus
}
#endif

#endif
