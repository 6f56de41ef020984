/* Calls can be stopped in the middle of their work, even where that makes no new rows. */
#include <time.h>

#include "support/graphs.h"

enum { kLeaves = 40000, kHub = -1 };

static int64_t hubs[kLeaves], leaves[kLeaves];

static void fill_star(void) {
  for (int64_t i = 0; i < kLeaves; ++i) hubs[i] = kHub, leaves[i] = i * 7919 % kLeaves;
}

static sampling_graph* star(void) {
  fill_star();
  sampling_graph* graph = NULL;
  OK(sampling_graph_new, kLeaves, hubs, leaves, 0, NULL, NULL, &graph);
  return graph;
}

/* If `user` is not NULL, every node is private. */
static int list_star(int64_t node, sampling_neighbors* neighbors, void* user) {
  sampling_neighbors_add(neighbors, node == kHub ? kLeaves : 1, node == kHub ? leaves : hubs);
  return user != NULL;
}

/* Each stage has a report of its own, so the stops come later than those would allow. */
TEST(making_a_graph_can_be_stopped) {
  fill_star();
  sampling_graph* graph = NULL;
  FAILS(SAMPLING_ABORTED, "progress", sampling_graph_new, kLeaves, hubs, leaves, 0, NULL, stopping_at(7, options("")),
        &graph);
  FAILS(SAMPLING_ABORTED, "progress", sampling_graph_from_callback, list_star, NULL, kLeaves, leaves,
        stopping_at(5, options("")), &graph);
  assert_null(graph);
}

static void check_stops(sampling_graph* graph, const char* method, const char* settings) {
  sampling_subnetwork* sample = NULL;
  OK(sampling_subnetwork_new, graph, method, 1, stopping_at(4, options(settings)), &sample);
  FAILS(SAMPLING_ABORTED, "progress", sampling_subnetwork_run, sample);
  assert_string_equal(sampling_subnetwork_ending(sample), "unfinished");
  sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

static sampling_graph* crawled_star(size_t listed, void* user) {
  fill_star();
  sampling_graph* graph = NULL;
  OK(sampling_graph_from_callback, list_star, user, listed, leaves, NULL, &graph);
  return graph;
}

TEST(a_run_that_makes_one_row_or_none_can_be_stopped) {
  check_stops(star(), "random_walk", "seeds=-1 n=1 edge_set=star");
  check_stops(star(), "snowball", "seeds=-1 waves=1 referral_probability=0");
  check_stops(star(), "respondent_driven", "seeds=0 n=9 replacement=1 coupons=1000000 referral_probability=0");
  check_stops(crawled_star(0, NULL), "random_walk", "seeds=-1 n=1");
  check_stops(crawled_star(kLeaves, leaves), "nodes", "n=100");
}

/* Asks to stop at a run's second report, which it makes due by waiting, until it has done so `*stops` times. */
static int stop_soon(uint64_t done, uint64_t total, void* stops) {
  static int is_second;
  (void)done, (void)total;
  if (*(int*)stops == 0) return 0;
  is_second = !is_second;
  if (!is_second) return (*(int*)stops)-- > 0;
  nanosleep(&(struct timespec){.tv_nsec = 120000000}, NULL);
  return 0;
}

TEST(a_run_that_is_stopped_at_a_hub_goes_on_exactly) {
  static const char* const cases[][2] = {{"random_walk", "seeds=-1 n=3 edge_set=star"},
                                         {"snowball", "seeds=-1 waves=1 referral_probability=0.001 edge_set=induced"}};
  sampling_graph* stored = star();
  for (size_t c = 0; c < 2 * COUNT(cases); ++c) {
    sampling_graph* crawled = crawled_star(0, NULL);
    int stops = 2;
    sampling_options* bag = options(cases[c / 2][1]);
    sampling_options_set_progress(bag, stop_soon, &stops);
    sampling_subnetwork* sample = NULL;
    OK(sampling_subnetwork_new, c % 2 ? crawled : stored, cases[c / 2][0], 1, bag, &sample);
    while (stops > 0) FAILS(SAMPLING_ABORTED, "progress", sampling_subnetwork_run, sample);
    OK(sampling_subnetwork_run, sample);
    sampling_subnetwork* expected = subnetwork(stored, cases[c / 2][0], 1, cases[c / 2][1]);
    check_same_sample(sample, expected);
    sampling_subnetwork_free(sample), sampling_subnetwork_free(expected), sampling_graph_free(crawled);
  }
  sampling_graph_free(stored);
}

TEST(an_estimate_can_be_stopped) {
  static const char* const cases[][4] = {
      {"snowball", "seed_probability=0.999 waves=1", "total", ""},
      {"nodes", "n=30000 edge_set=star", "edge_total", ""},
      {"random_walk", "n=40000", "mean", ""},
      {"respondent_driven", "n=20000 coupons=20000", "mean", "population_size=40001"},
  };
  static double y[kLeaves + 1];
  for (size_t i = 0; i < COUNT(y); ++i) y[i] = (double)(i % 7);
  sampling_graph* graph = star();
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_subnetwork* sample = subnetwork(graph, cases[i][0], 1, cases[i][1]);
    const size_t n = (i == 1 ? sampling_subnetwork_edge_count : sampling_subnetwork_rows)(sample);
    sampling_summary* summary = NULL;
    FAILS(SAMPLING_ABORTED, "progress", sampling_subnetwork_estimate, sample, cases[i][2], n, y,
          stopping_at(4, options(cases[i][3])), &summary);
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

static int run_on(uint64_t done, uint64_t total, void* sample) {
  (void)done, (void)total;
  FAILS(SAMPLING_INVALID_STATE, "middle of a call", sampling_subnetwork_run, sample);
  return 1;
}

TEST(the_progress_callback_of_an_estimate_cannot_run_its_sample_on) {
  sampling_graph* graph = crawled_star(0, NULL);
  sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "seeds=0 n=9 budget=1");
  sampling_options* bag = options("");
  sampling_options_set_progress(bag, run_on, sample);
  sampling_summary* summary = NULL;
  assert_int_equal(sampling_subnetwork_estimate(sample, "mean", 1, (const double[]){1}, bag, &summary, NULL),
                   SAMPLING_ABORTED);
  OK(sampling_subnetwork_run, sample);
  sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

/* So many units are drawn as the run goes, and not beforehand. The graph is pairs of nodes 2i and 2i + 1. */
TEST(a_very_large_random_sample_has_no_repeats_and_favours_no_part_of_the_graph) {
  enum { kPairs = 300000, kNodes = 2 * kPairs, kParts = 20 };
  static const char* const cases[][2] = {{"nodes", "n=540000 edge_set=followed"},
                                         {"nodes", "probability=0.9 edge_set=followed"},
                                         {"edges", "probability=0.9"}};
  static int64_t from[kPairs], to[kPairs];
  for (int64_t i = 0; i < kPairs; ++i) from[i] = 2 * i, to[i] = 2 * i + 1;
  sampling_graph* graph = NULL;
  OK(sampling_graph_new, kPairs, from, to, 0, NULL, NULL, &graph);
  for (size_t c = 0; c < COUNT(cases); ++c) {
    static char seen[kNodes];
    memset(seen, 0, sizeof seen);
    double parts[kParts] = {0};
    sampling_subnetwork* sample = subnetwork(graph, cases[c][0], 1, cases[c][1]);
    for (size_t row = 0; row < sampling_subnetwork_rows(sample); ++row) {
      const int64_t node = sampling_subnetwork_nodes(sample)[row];
      assert_false(seen[node]++);
      ++parts[node / (kNodes / kParts)];
    }
    const double each = (double)kNodes / kParts, at_once = c == 2 ? 2 : 1;
    for (size_t k = 0; k < kParts; ++k) NEAR(parts[k], 0.9 * each, 4.5 * sqrt(0.9 * 0.1 * each * at_once));
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

RUN_TESTS(CASE(the_progress_callback_of_an_estimate_cannot_run_its_sample_on), CASE(making_a_graph_can_be_stopped),
          CASE(a_run_that_makes_one_row_or_none_can_be_stopped), CASE(a_run_that_is_stopped_at_a_hub_goes_on_exactly),
          CASE(an_estimate_can_be_stopped),
          CASE(a_very_large_random_sample_has_no_repeats_and_favours_no_part_of_the_graph))
