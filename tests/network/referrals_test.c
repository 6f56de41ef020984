#include "support/graphs.h"

#define SAME(array, ...)                                    \
  do {                                                      \
    const int64_t expected[] = {__VA_ARGS__};               \
    assert_memory_equal(array, expected, sizeof(expected)); \
  } while (0)

static const char kStar[] = "0-1 0-2 0-3 0-4 0-5";

TEST(a_snowball_that_runs_dry_says_so) {
  sampling_graph* graph = stored_graph(edges_of(7, "0-1 1-2 2-3 4-5 5-6"));
  sampling_subnetwork* sample = subnetwork(graph, "snowball", 1, "seeds=0 n=6");
  assert_int_equal(sampling_subnetwork_rows(sample), 4);
  assert_int_equal(sampling_subnetwork_edge_count(sample), 3);
  SAME(sampling_subnetwork_nodes(sample), 0, 1, 2, 3);
  SAME(sampling_subnetwork_waves(sample), 0, 1, 2, 3);
  SAME(sampling_subnetwork_recruiters(sample), -1, 0, 1, 2);
  SAME(sampling_subnetwork_degrees(sample), 1, 2, 2, 1);
  SAME(sampling_subnetwork_edges(sample), 0, 1, 1, 2, 2, 3);
  assert_string_equal(sampling_subnetwork_ending(sample), "frontier_exhausted");
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
}

TEST(each_sample_says_why_it_ended) {
  static const struct {
    const char *method, *settings, *ending;
    size_t rows, edges;
  } cases[] = {
      {"snowball", "seeds=0 waves=1", "waves", 3, 2},
      {"snowball", "seeds=0 waves=1 edge_set=induced", "waves", 3, 3},
      {"snowball", "seeds=0 waves=1 edge_set=star", "waves", 3, 4},
      {"snowball", "seeds=0 waves=0", "waves", 1, 0},
      {"snowball", "seeds=0 n=2", "n", 2, 1},
      {"snowball", "seeds=4 n=2", "frontier_exhausted", 1, 0},
      {"respondent_driven", "seeds=4 n=9 replacement=1", "frontier_exhausted", 1, 0},
      {"respondent_driven", "seeds=0 n=9", "frontier_exhausted", 4, 3},
      {"forest_fire", "seeds=0 n=9 edge_set=induced", "frontier_exhausted", 5, 4},
      {"random_walk", "seeds=4 n=9", "dead_end", 1, 0},
      {"random_walk", "seeds=0 n=9", "n", 9, 8},
      {"nodes", "n=5", "complete", 5, 4},
      {"edges", "n=4", "complete", 4, 4},
  };
  sampling_graph* graph = stored_graph(edges_of(5, "0-1 0-2 1-2 2-3"));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_subnetwork* sample = subnetwork(graph, cases[i].method, 1, cases[i].settings);
    assert_string_equal(sampling_subnetwork_ending(sample), cases[i].ending);
    assert_int_equal(sampling_subnetwork_rows(sample), cases[i].rows);
    assert_int_equal(sampling_subnetwork_edge_count(sample), cases[i].edges);
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

/* `by_size` has the chance that the hub of a star recruits 0 to 5 leaves; all sets of a size are equally likely. */
static void check_recruits(const char* method, const char* settings, const double by_size[6]) {
  static const double kSetsOfSize[] = {1, 5, 10, 10, 5, 1};
  const int runs = 20000;
  sampling_graph* graph = stored_graph(edges_of(6, kStar));
  double seen[32] = {0}, expected[32];
  for (int seed = 0; seed < runs; ++seed) {
    sampling_subnetwork* sample = subnetwork(graph, method, (uint64_t)seed, settings);
    unsigned set = 0;
    for (size_t row = 1; row < sampling_subnetwork_rows(sample); ++row) {
      if (sampling_subnetwork_recruiters(sample)[row] == 0) set |= 1U << (sampling_subnetwork_nodes(sample)[row] - 1);
    }
    ++seen[set];
    sampling_subnetwork_free(sample);
  }
  for (unsigned set = 0; set < 32; ++set) {
    expected[set] = runs * by_size[__builtin_popcount(set)] / kSetsOfSize[__builtin_popcount(set)];
  }
  check_frequencies(32, seen, expected);
  sampling_graph_free(graph);
}

TEST(recruits_follow_their_exact_distributions) {
  check_recruits("snowball", "seeds=0 waves=1 referrals=2", (double[]){0, 0, 1, 0, 0, 0});
  check_recruits("snowball", "seeds=0 n=4", (double[]){0, 0, 0, 1, 0, 0});
  check_recruits("snowball", "seeds=0 waves=1 referral_probability=0.5",
                 (double[]){1 / 32., 5 / 32., 10 / 32., 10 / 32., 5 / 32., 1 / 32.});
  check_recruits("respondent_driven", "seeds=0 waves=1 coupons=2 referral_probability=0.8",
                 (double[]){0.04, 0.32, 0.64, 0, 0, 0});
  check_recruits("respondent_driven", "seeds=0 n=3 coupons=2 replacement=1", (double[]){0, 0.2, 0.8, 0, 0, 0});
  check_recruits("forest_fire", "seeds=0 n=6 burn_probability=0.5",
                 (double[]){1 / 2., 1 / 4., 1 / 8., 1 / 16., 1 / 32., 1 / 32.});
}

static int refer_odd(int64_t node, int64_t wave, size_t n, const int64_t* neighbors, uint8_t* refer, void* user) {
  int* stops = user;
  assert_int_equal(wave, node != 0);
  if (node == 3 && (*stops)-- > 0) return -4;
  for (size_t i = 0; i < n; ++i) refer[i] = neighbors[i] % 2 == 1;
  return 0;
}

TEST(members_can_choose_whom_to_refer) {
  sampling_graph* graph = stored_graph(edges_of(8, "0-1 0-2 0-3 3-6 3-7 2-5"));
  sampling_subnetwork* sample = NULL;
  int stops = 1;
  OK(sampling_subnetwork_new, graph, "snowball", 1, options("seeds=0 waves=2"), &sample);
  OK(sampling_subnetwork_set_referral, sample, refer_odd, &stops);
  FAILS(SAMPLING_ABORTED, "referral callback", sampling_subnetwork_run, sample);
  assert_int_equal(sampling_subnetwork_rows(sample), 3);
  FAILS(SAMPLING_INVALID_STATE, "has begun", sampling_subnetwork_set_referral, sample, refer_odd, &stops);
  OK(sampling_subnetwork_run, sample);
  assert_int_equal(sampling_subnetwork_rows(sample), 4);
  SAME(sampling_subnetwork_nodes(sample), 0, 1, 3, 7);
  sampling_subnetwork_free(sample);

  OK(sampling_subnetwork_new, graph, "forest_fire", 1, options("n=2"), &sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "\"snowball\"", sampling_subnetwork_set_referral, sample, refer_odd, &stops);
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
}

TEST(a_recorded_recruitment_may_be_in_any_order_but_not_circular) {
  const int64_t degrees[] = {1, 2, 4, 4};
  sampling_subnetwork* sample = NULL;
  OK(sampling_subnetwork_from_recruitment, 4, (const int64_t[]){2, -1, 1, -1}, degrees, &sample);
  SAME(sampling_subnetwork_waves(sample), 2, 0, 1, 0);
  SAME(sampling_subnetwork_edges(sample), 2, 0, 1, 2);
  sampling_subnetwork_free(sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "circle", sampling_subnetwork_from_recruitment, 2, (const int64_t[]){1, 0}, degrees,
        &sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "recruiters[1] is 2", sampling_subnetwork_from_recruitment, 2,
        (const int64_t[]){-1, 2}, degrees, &sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "degrees[0] is 0", sampling_subnetwork_from_recruitment, 1, (const int64_t[]){-1},
        (const int64_t[]){0}, &sample);
}

RUN_TESTS(CASE(a_snowball_that_runs_dry_says_so), CASE(each_sample_says_why_it_ended),
          CASE(recruits_follow_their_exact_distributions), CASE(members_can_choose_whom_to_refer),
          CASE(a_recorded_recruitment_may_be_in_any_order_but_not_circular))
