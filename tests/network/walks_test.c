#include "support/graphs.h"

enum { kNodes = 6, kVisits = 20000, kGap = 60 };

/* Degrees 4, 2, 2, 2, 1, 1. */
static const char kKite[] = "0-1 0-2 1-2 0-3 3-4 0-5";

/* Visits so far apart are as good as independent. */
static void check_stationary(sampling_graph* graph, const char* method, const char* settings, const double* odds) {
  sampling_options* bag = options(settings);
  sampling_options_set_int(bag, "n", (int64_t)(kVisits + 1) * kGap);
  sampling_subnetwork* sample = NULL;
  OK(sampling_subnetwork_new, graph, method, 1, bag, &sample);
  OK(sampling_subnetwork_run, sample);
  double seen[kNodes] = {0}, expected[kNodes], total = 0;
  for (size_t i = 1; i <= kVisits; ++i) ++seen[sampling_subnetwork_nodes(sample)[i * kGap]];
  for (size_t i = 0; i < kNodes; ++i) total += odds[i];
  for (size_t i = 0; i < kNodes; ++i) expected[i] = kVisits * odds[i] / total;
  check_frequencies(kNodes, seen, expected);
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
}

static sampling_graph* graph_of(const char* edges) { return stored_graph(edges_of(kNodes, edges)); }

TEST(a_simple_walk_visits_in_proportion_to_degree) {
  check_stationary(graph_of(kKite), "random_walk", "", (double[]){4, 2, 2, 2, 1, 1});
}

TEST(a_metropolis_walk_visits_all_equally) {
  check_stationary(graph_of(kKite), "metropolis_walk", "", (double[]){1, 1, 1, 1, 1, 1});
}

TEST(jumps_reach_every_component) {
  check_stationary(graph_of("0-1 0-2 3-4"), "random_walk", "jump_weight=2", (double[]){4, 3, 3, 3, 3, 2});
  check_stationary(graph_of("0-1 0-2 3-4"), "metropolis_walk", "jump_weight=2", (double[]){1, 1, 1, 1, 1, 1});
}

TEST(restarts_give_a_geometric_distance_along_a_path_with_a_dead_end) {
  check_stationary(graph_of("0>1 1>2 2>3 3>4 4>5"), "random_walk", "seeds=0 restart_probability=0.5",
                   (double[]){32, 16, 8, 4, 2, 1});
}

TEST(a_node_that_cannot_be_listed_leaves_the_others_their_shares) {
  static crawl crawler;
  for (int metropolis = 0; metropolis < 2; ++metropolis) {
    sampling_graph* graph = crawled_graph(&crawler, edges_of(kNodes, kKite), 0);
    crawler.private_node = 1;
    check_stationary(graph, metropolis ? "metropolis_walk" : "random_walk", "seeds=0",
                     metropolis ? (double[]){1, 0, 1, 1, 1, 1} : (double[]){4, 0, 2, 2, 1, 1});
  }
}

TEST(walkers_take_turns_and_follow_edges_forwards) {
  sampling_graph* graph = graph_of("0>1 1>2 3>4 4>5");
  sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "seeds=3,0 n=20");
  const int64_t nodes[] = {3, 0, 4, 1, 5, 2}, waves[] = {0, 0, 1, 1, 2, 2}, recruiters[] = {-1, -1, 0, 1, 2, 3};
  assert_int_equal(sampling_subnetwork_rows(sample), 6);
  assert_memory_equal(sampling_subnetwork_nodes(sample), nodes, sizeof nodes);
  assert_memory_equal(sampling_subnetwork_waves(sample), waves, sizeof waves);
  assert_memory_equal(sampling_subnetwork_recruiters(sample), recruiters, sizeof recruiters);
  assert_string_equal(sampling_subnetwork_ending(sample), "dead_end");
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
}

RUN_TESTS(CASE(a_simple_walk_visits_in_proportion_to_degree), CASE(a_metropolis_walk_visits_all_equally),
          CASE(jumps_reach_every_component), CASE(restarts_give_a_geometric_distance_along_a_path_with_a_dead_end),
          CASE(a_node_that_cannot_be_listed_leaves_the_others_their_shares),
          CASE(walkers_take_turns_and_follow_edges_forwards))
