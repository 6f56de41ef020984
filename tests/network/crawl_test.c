#include "support/graphs.h"

static crawl crawler;

/* Returns how many queries it took. */
static size_t check_crawl(const edge_list* list, size_t c, const sampling_subnetwork* expected, size_t stop_at,
                          int64_t budget) {
  sampling_graph* graph = crawled_graph(&crawler, list, 1);
  crawler.stop_at = stop_at;
  sampling_options* bag = options(kNetworkCases[c][1]);
  sampling_options_set_int(bag, "budget", budget);
  sampling_subnetwork* sample = NULL;
  OK(sampling_subnetwork_new, graph, kNetworkCases[c][0], 1, bag, &sample);
  if (stop_at > 0) {
    FAILS(SAMPLING_ABORTED, "neighbors callback asked to stop at node", sampling_subnetwork_run, sample);
    assert_string_equal(sampling_subnetwork_ending(sample), "unfinished");
    const size_t rows = sampling_subnetwork_rows(sample);
    assert_true(rows >= stop_at - 1);
    assert_memory_equal(sampling_subnetwork_nodes(sample), sampling_subnetwork_nodes(expected), 8 * rows);
  }
  do {
    const size_t before = crawler.calls;
    OK(sampling_subnetwork_run, sample);
    assert_true(crawler.calls - before <= (size_t)budget);
  } while (strcmp(sampling_subnetwork_ending(sample), "budget") == 0);
  check_same_sample(sample, expected);
  const size_t queries = (size_t)graph_property(graph, "queries");
  assert_true(queries <= sampling_subnetwork_rows(sample));
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
  return queries;
}

TEST(a_crawl_gives_the_stored_sample_however_it_is_stopped) {
  const edge_list* list = hub_network(200);
  sampling_graph* stored = stored_graph(list);
  for (size_t c = 0; c < COUNT(kNetworkCases); ++c) {
    sampling_subnetwork* expected = subnetwork(stored, kNetworkCases[c][0], 1, kNetworkCases[c][1]);
    const size_t queries = check_crawl(list, c, expected, 0, 1000);
    assert_true(queries > 5);
    assert_int_equal(check_crawl(list, c, expected, 0, 3), queries);
    for (size_t stop_at = 1; stop_at <= queries; ++stop_at) check_crawl(list, c, expected, stop_at, 1000);
    sampling_subnetwork_free(expected);
  }
  sampling_graph_free(stored);
}

TEST(a_second_sample_pays_nothing_for_known_nodes) {
  sampling_graph* graph = crawled_graph(&crawler, hub_network(200), 0);
  sampling_subnetwork* first = subnetwork(graph, "snowball", 1, "seeds=100 waves=2");
  sampling_subnetwork* second = subnetwork(graph, "snowball", 1, "seeds=100 waves=2 budget=0");
  check_same_sample(first, second);
  sampling_subnetwork_free(first);
  sampling_subnetwork_free(second);
  sampling_graph_free(graph);
}

TEST(a_node_that_cannot_be_listed_is_passed_over_unless_it_is_a_seed) {
  sampling_graph* graph = crawled_graph(&crawler, edges_of(4, "0-1 0-2 1-3"), 0);
  crawler.private_node = 1;
  sampling_subnetwork* sample = subnetwork(graph, "snowball", 1, "seeds=0 waves=5");
  assert_int_equal(sampling_subnetwork_rows(sample), 2);
  assert_int_equal(sampling_subnetwork_edge_count(sample), 1);
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, "total", 2, NULL, NULL, &summary);
  HAS_WARNING(summary, "undercoverage");
  sampling_summary_free(summary);
  sampling_subnetwork_free(sample);

  OK(sampling_subnetwork_new, graph, "random_walk", 1, options("seeds=1 n=5"), &sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "cannot list node 1", sampling_subnetwork_run, sample);
  sampling_subnetwork_free(sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "not all known", sampling_subnetwork_new, graph, "nodes", 1, options("n=1"),
        &sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "in memory", sampling_subnetwork_new, graph, "edges", 1, options("n=1"), &sample);
  sampling_graph_free(graph);
}

/* Node 0 lists itself and node 1 twice; node 1 lists only node 2, and node 2 node 1. */
static int careless(int64_t node, sampling_neighbors* neighbors, void* user) {
  static const int64_t ids[] = {1, 0, 1, 2};
  double value = 0;
  FAILS(SAMPLING_INVALID_STATE, "its own callback", sampling_graph_get, *(sampling_graph**)user, "nodes", &value);
  sampling_neighbors_add(neighbors, node == 0 ? 3 : 1, node == 1 ? ids + 3 : ids);
  return 0;
}

TEST(careless_answers_are_tidied_or_reported) {
  sampling_graph* graph = NULL;
  OK(sampling_graph_from_callback, careless, &graph, 0, NULL, NULL, &graph);
  sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "seeds=0 n=3");
  NEAR(graph_property(graph, "loops") + graph_property(graph, "repeats"), 2, 0);
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, "mean", 3, (const double[]){1, 2, 3}, NULL, &summary);
  WARNS(summary, "said to be undirected");
  NEAR(cell(summary, 0, "se"), NAN, 0);
  double weights[3];
  FAILS(SAMPLING_BAD_DESIGN, "said to be undirected", sampling_subnetwork_weights, sample, 3, weights);
  sampling_summary_free(summary);
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);

  OK(sampling_graph_from_callback, careless, &graph, 2, (const int64_t[]){0, 1}, NULL, &graph);
  OK(sampling_subnetwork_new, graph, "snowball", 1, options("seeds=0 waves=5"), &sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "neighbor 2, which is not in", sampling_subnetwork_run, sample);
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
}

TEST(nodes_that_cannot_be_listed_leave_only_some_estimates_standing) {
  sampling_graph* graph = crawled_graph(&crawler, edges_of(4, "0-1 0-2 1-3"), 1);
  crawler.private_node = 1;
  sampling_subnetwork* sample = subnetwork(graph, "nodes", 1, "n=4");
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, "total", 3, NULL, NULL, &summary);
  NEAR(cell(summary, 0, "ci_low"), 3, 0);
  sampling_summary_free(summary);
  sampling_subnetwork_free(sample);
  double weights[2];
  sample = subnetwork(graph, "respondent_driven", 1, "seeds=0 n=4");
  FAILS(SAMPLING_BAD_DESIGN, "cannot list", sampling_subnetwork_weights, sample, 2, weights);
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
}

TEST(a_fire_that_is_relit_at_a_private_node_goes_on_elsewhere) {
  for (uint64_t seed = 1; seed <= 4; ++seed) {
    sampling_graph* graph = crawled_graph(&crawler, edges_of(4, ""), 1);
    crawler.private_node = 2;
    sampling_subnetwork* sample = subnetwork(graph, "forest_fire", seed, "seeds=0 n=4");
    assert_int_equal(sampling_subnetwork_rows(sample), 3);
    sampling_subnetwork_free(sample), sampling_graph_free(graph);
  }
}

/* A ring of 12, of which only the nodes below a limit can be listed. */
static int mostly_private(int64_t node, sampling_neighbors* neighbors, void* limit) {
  sampling_neighbors_add(neighbors, 2, (const int64_t[]){(node + 1) % 12, (node + 11) % 12});
  return node >= *(const int64_t*)limit;
}

static sampling_graph* private_ring(int64_t* limit) {
  static const int64_t nodes[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
  sampling_graph* graph = NULL;
  OK(sampling_graph_from_callback, mostly_private, limit, COUNT(nodes), nodes, NULL, &graph);
  return graph;
}

TEST(a_walker_whose_random_seed_is_private_starts_at_any_other_alike) {
  enum { kRuns = 600 };
  int64_t limit = 3;
  double starts[3] = {0};
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_graph* graphs[] = {private_ring(&limit), private_ring(&limit)};
    sampling_subnetwork* whole = subnetwork(graphs[0], "random_walk", seed, "seed_count=5 n=9");
    sampling_subnetwork* paused = subnetwork(graphs[1], "random_walk", seed, "seed_count=5 n=9 budget=1");
    while (strcmp(sampling_subnetwork_ending(paused), "budget") == 0) OK(sampling_subnetwork_run, paused);
    check_same_sample(whole, paused);
    BETWEEN((double)sampling_subnetwork_nodes(whole)[seed % 5], 0, 2);
    ++starts[sampling_subnetwork_nodes(whole)[seed % 5]];
    sampling_subnetwork_free(whole), sampling_subnetwork_free(paused);
    sampling_graph_free(graphs[0]), sampling_graph_free(graphs[1]);
  }
  check_frequencies(3, starts, (double[]){kRuns / 3.0, kRuns / 3.0, kRuns / 3.0});
}

TEST(private_random_seeds_of_referrals_are_passed_over) {
  static const char* const methods[] = {"snowball", "forest_fire", "respondent_driven"};
  for (int64_t limit = 0; limit <= 3; limit += 3) {
    sampling_graph* graph = private_ring(&limit);
    sampling_subnetwork* sample = NULL;
    sampling_summary* summary = NULL;
    for (size_t m = 0; m < COUNT(methods); ++m) {
      sample = subnetwork(graph, methods[m], 1, "seed_count=12 n=12");
      OK(sampling_subnetwork_estimate, sample, "mean", (size_t)limit, (const double[]){1, 2, 3}, NULL, &summary);
      HAS_WARNING(summary, "undercoverage");
      sampling_summary_free(summary), sampling_subnetwork_free(sample);
      for (uint64_t seed = 0; seed < 10; ++seed) {
        sample = subnetwork(graph, methods[m], seed, "seed_count=1 n=12");
        assert_int_equal(sampling_subnetwork_rows(sample), limit);
        sampling_subnetwork_free(sample);
      }
    }
    OK(sampling_subnetwork_new, graph, "random_walk", 1, options("n=5"), &sample);
    FAILS(limit ? SAMPLING_OK : SAMPLING_INVALID_ARGUMENT, limit ? "" : "none of the", sampling_subnetwork_run, sample);
    sampling_subnetwork_free(sample), sampling_graph_free(graph);
  }
}

RUN_TESTS(CASE(a_fire_that_is_relit_at_a_private_node_goes_on_elsewhere),
          CASE(nodes_that_cannot_be_listed_leave_only_some_estimates_standing),
          CASE(a_crawl_gives_the_stored_sample_however_it_is_stopped),
          CASE(a_second_sample_pays_nothing_for_known_nodes),
          CASE(a_node_that_cannot_be_listed_is_passed_over_unless_it_is_a_seed),
          CASE(careless_answers_are_tidied_or_reported),
          CASE(a_walker_whose_random_seed_is_private_starts_at_any_other_alike),
          CASE(private_random_seeds_of_referrals_are_passed_over))
