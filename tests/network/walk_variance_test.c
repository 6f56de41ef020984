/* The variances that walks report, averaged over runs, against exact values from their transition matrices. */
#include <stdio.h>

#include "support/graphs.h"

enum { kNodes = 7, kLags = 200 };

static const char kEdges[] = "0-1 0-2 1-2 0-3 3-4 3-5 4-5 0-6 1-4";

typedef struct {
  const char* method;
  double jump_weight;
  int walkers, length, first_wave, runs;
  double y[kNodes];
} walk;

/* Fills in the chance of each step, and odds[i] in proportion to the stationary chances. */
static void transitions(const walk* w, const edge_list* list, double step[kNodes][kNodes], double odds[kNodes]) {
  const int metropolis = strcmp(w->method, "metropolis_walk") == 0;
  double ties[kNodes][kNodes] = {{0}}, totals[kNodes] = {0};
  for (size_t e = 0; e < list->edges; ++e) ties[list->from[e]][list->to[e]] = ties[list->to[e]][list->from[e]] = 1;
  for (int i = 0; i < kNodes; ++i) {
    for (int j = 0; j < kNodes; ++j) totals[i] += ties[i][j] += w->jump_weight / kNodes;
  }
  for (int i = 0; i < kNodes; ++i) {
    odds[i] = metropolis ? 1 : totals[i];
    double moves = 0;
    for (int j = 0; j < kNodes; ++j)
      moves += step[i][j] = ties[i][j] / (metropolis ? fmax(totals[i], totals[j]) : totals[i]);
    step[i][i] += 1 - moves;
  }
}

/* To first order the error is the mean of each row's weight times its deviation, over the mean weight. */
static double exact_variance(const walk* w, const edge_list* list) {
  double step[kNodes][kNodes], odds[kNodes], terms[kNodes], ahead[kNodes], total = 0, valued = 0, sum = 0;
  transitions(w, list, step, odds);
  for (int i = 0; i < kNodes; ++i) {
    total += odds[i];
    if (!isnan(w->y[i])) sum += w->y[i], ++valued;
  }
  for (int i = 0; i < kNodes; ++i)
    ahead[i] = terms[i] = isnan(w->y[i]) ? 0 : (w->y[i] - sum / valued) * total / (odds[i] * valued);
  double variance = 0;
  for (int lag = 0; lag < kLags && lag < w->length; ++lag) {
    double next[kNodes] = {0};
    for (int i = 0; i < kNodes; ++i) {
      variance += (lag == 0 ? 1 : 2) * (1 - (double)lag / w->length) * odds[i] / total * terms[i] * ahead[i];
      for (int j = 0; j < kNodes; ++j) next[i] += step[i][j] * ahead[j];
    }
    memcpy(ahead, next, sizeof ahead);
  }
  return variance / w->walkers / w->length;
}

/* Copies of the graph lie side by side with the same values, so that there are seeds for many walkers. */
static sampling_graph* copies_of(const edge_list* list, size_t copies) {
  static edge_list all;
  all.nodes = copies * kNodes, all.edges = copies * list->edges;
  for (size_t e = 0; e < all.edges; ++e) {
    const int64_t offset = (int64_t)(e / list->edges * kNodes);
    all.from[e] = offset + list->from[e % list->edges], all.to[e] = offset + list->to[e % list->edges];
  }
  return stored_graph(&all);
}

static void check_variance(const walk* w) {
  static double y[kMostNodes];
  for (size_t node = 0; node < kMostNodes; ++node) y[node] = w->y[node % kNodes];
  const edge_list* list = edges_of(kNodes, kEdges);
  sampling_graph* graph = copies_of(list, (size_t)(w->walkers - 1) / kNodes + 1);
  char drawn[100], estimated[100];
  snprintf(drawn, sizeof drawn, "n=%d seed_count=%d jump_weight=%g", w->walkers * (w->first_wave + w->length),
           w->walkers, w->jump_weight);
  snprintf(estimated, sizeof estimated, "first_wave=%d", w->first_wave);
  const double exact = exact_variance(w, list);
  double ratio = 0;
  for (int seed = 0; seed < w->runs; ++seed) {
    sampling_subnetwork* sample = subnetwork(graph, w->method, (uint64_t)seed, drawn);
    sampling_summary* summary = mean_over(sample, y, estimated);
    ratio += pow(cell(summary, 0, "se"), 2) / exact / w->runs;
    sampling_summary_free(summary), sampling_subnetwork_free(sample);
  }
  print_message("%s %s: %.4f\n", w->method, drawn, ratio);
  NEAR(ratio, 1, 0.025); /* the runs give it a standard error of at most about 0.007 */
  sampling_graph_free(graph);
}

static const walk kOne = {"random_walk", 0, 1, 100000, 0, 10, {1, 0, 0, 3, 5, 4, -2}};
static const walk kMetropolis = {"metropolis_walk", 0, 1, 100000, 0, 20, {1, 0, 0, 3, 5, 4, -2}};
static const walk kSeveral = {"random_walk", 2, 4, 20000, 5000, 10, {1, 0, 0, 3, 5, 4, -2}};
static const walk kMissing = {"metropolis_walk", 1, 3, 30000, 0, 20, {1, NAN, 0, 3, NAN, 4, -2}};
static const walk kLong = {"random_walk", 0, 2, 500001, 0, 1, {1, 0, 0, 3, 5, 4, -2}};
static const walk kMany = {"random_walk", 0, 2000, 30, 20, 25, {1, 0, 0, 3, 5, 4, -2}};
static const walk kTwenty = {"random_walk", 0, 20, 40, 10, 2500, {1, 0, 0, 3, 5, 4, -2}};

TEST(one_walker_has_its_exact_variance) { check_variance(&kOne); }
TEST(a_metropolis_walker_has_its_exact_variance) { check_variance(&kMetropolis); }
TEST(several_walkers_that_jump_have_their_exact_variance) { check_variance(&kSeveral); }
TEST(walkers_with_missing_values_have_their_exact_variance) { check_variance(&kMissing); }
TEST(walkers_that_are_summed_in_batches_have_their_exact_variance) { check_variance(&kLong); }
TEST(many_walkers_have_their_exact_variance) { check_variance(&kMany); }
TEST(the_fewest_walkers_that_are_compared_have_their_exact_variance) { check_variance(&kTwenty); }

RUN_TESTS(CASE(one_walker_has_its_exact_variance), CASE(a_metropolis_walker_has_its_exact_variance),
          CASE(several_walkers_that_jump_have_their_exact_variance),
          CASE(walkers_with_missing_values_have_their_exact_variance),
          CASE(walkers_that_are_summed_in_batches_have_their_exact_variance),
          CASE(many_walkers_have_their_exact_variance),
          CASE(the_fewest_walkers_that_are_compared_have_their_exact_variance))
