/* A walker that cannot move stops alone. */
#include "support/graphs.h"

static const char* const kWalks[] = {"random_walk", "metropolis_walk"};
static const char kSquare[] = "1-2 1-3 2-4 3-4";
static const double kValues[] = {1000, 1, 2, 3, 4, 1000, 1000};
static crawl crawler;

TEST(the_other_walkers_go_on_to_the_full_size) {
  for (size_t c = 0; c < 4; ++c) {
    const edge_list* list = edges_of(5, kSquare);
    sampling_graph* graph = c < 2 ? stored_graph(list) : crawled_graph(&crawler, list, 0);
    sampling_subnetwork* sample = subnetwork(graph, kWalks[c % 2], 1, "seeds=0,1,2 n=12");
    const int64_t waves[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5},
                  recruiters[] = {-1, -1, -1, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    assert_int_equal(sampling_subnetwork_rows(sample), 12);
    assert_string_equal(sampling_subnetwork_ending(sample), "n");
    assert_memory_equal(sampling_subnetwork_waves(sample), waves, sizeof waves);
    assert_memory_equal(sampling_subnetwork_recruiters(sample), recruiters, sizeof recruiters);
    sampling_summary* summary = mean_over(sample, kValues, "");
    WARNS_ABOUT(summary, "stopped_walkers", "observation 0");
    LACKS_WARNING(summary, "not_probability_sample");
    sampling_summary_free(summary), sampling_subnetwork_free(sample), sampling_graph_free(graph);
  }
}

/* The stopped walker draws no random number, so the others take the steps that they would take without it. */
TEST(an_estimate_is_that_of_the_walkers_that_went_on) {
  static const char* const columns[] = {"estimate", "se", "df", "n"};
  sampling_graph* graph = stored_graph(edges_of(6, kSquare));
  for (size_t c = 0; c < 4; ++c) {
    sampling_subnetwork* with = subnetwork(graph, kWalks[c % 2], 1, "seeds=1,0,2,5,4 n=1002");
    sampling_subnetwork* without = subnetwork(graph, kWalks[c % 2], 1, "seeds=1,2,4 n=1000");
    const char* settings = c < 2 ? "" : "first_wave=7";
    sampling_summary *a = mean_over(with, kValues, settings), *b = mean_over(without, kValues, settings);
    for (size_t k = 0; k < COUNT(columns); ++k) CLOSE(cell(a, 0, columns[k]), cell(b, 0, columns[k]), 1e-12);
    WARNS_ABOUT(a, "stopped_walkers", "observation 1, observation 3");
    LACKS_WARNING(b, "stopped_walkers");
    sampling_summary_free(a), sampling_summary_free(b), sampling_subnetwork_free(with),
        sampling_subnetwork_free(without);
  }
  sampling_graph_free(graph);
}

TEST(in_a_directed_graph_each_walker_goes_as_far_as_it_can) {
  sampling_graph* graph = stored_graph(edges_of(7, "0>1 2>3 3>4 5>6 6>5"));
  sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "seeds=0,5,2 n=10");
  const int64_t nodes[] = {0, 5, 2, 1, 6, 3, 5, 4, 6, 5};
  assert_int_equal(sampling_subnetwork_rows(sample), 10);
  assert_memory_equal(sampling_subnetwork_nodes(sample), nodes, sizeof nodes);
  sampling_summary* summary = mean_over(sample, kValues, "");
  WARNS_ABOUT(summary, "stopped_walkers", "observation 3, observation 7");
  sampling_summary_free(summary), sampling_subnetwork_free(sample);

  sample = subnetwork(graph, "random_walk", 1, "seeds=0,2 n=10");
  assert_int_equal(sampling_subnetwork_rows(sample), 5);
  assert_string_equal(sampling_subnetwork_ending(sample), "dead_end");
  sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

/* Node 0 knows only node 5, which is private. */
TEST(a_walker_that_is_shut_in_by_private_nodes_stops_and_gets_no_weight) {
  for (size_t m = 0; m < COUNT(kWalks); ++m) {
    sampling_graph* graph = crawled_graph(&crawler, edges_of(6, "1-2 1-3 2-4 3-4 0-5 5-1"), 0);
    crawler.private_node = 5;
    sampling_subnetwork* paused = subnetwork(graph, kWalks[m], 1, "seeds=0,1 n=4000 budget=1");
    while (strcmp(sampling_subnetwork_ending(paused), "budget") == 0) OK(sampling_subnetwork_run, paused);
    sampling_subnetwork* sample = subnetwork(graph, kWalks[m], 1, "seeds=0,1 n=4000");
    check_same_sample(sample, paused);
    sampling_summary* summary = mean_over(sample, kValues, "");
    WARNS_ABOUT(summary, "stopped_walkers", "observation 2");
    NEAR(cell(summary, 0, "n"), 3998, 0);
    NEAR(cell(summary, 0, "estimate"), 2.5, 4 * cell(summary, 0, "se"));
    sampling_summary_free(summary), sampling_subnetwork_free(sample), sampling_subnetwork_free(paused);
    sampling_graph_free(graph);
  }
}

TEST(if_no_walker_can_leave_its_random_seed_another_starts) {
  sampling_graph* graph = stored_graph(edges_of(7, kSquare));
  int stopped = 0;
  for (uint64_t seed = 0; seed < 40; ++seed) {
    sampling_subnetwork* sample = subnetwork(graph, kWalks[seed % 2], seed, "n=400");
    assert_int_equal(sampling_subnetwork_rows(sample), 400);
    const int is_isolated = sampling_subnetwork_degrees(sample)[0] == 0;
    stopped += is_isolated;
    sampling_summary* summary = mean_over(sample, kValues, "");
    HAS_WARNING_IF(summary, "stopped_walkers", is_isolated);
    NEAR(cell(summary, 0, "estimate"), 2.5, 4 * cell(summary, 0, "se"));
    sampling_summary_free(summary), sampling_subnetwork_free(sample);
  }
  assert_true(stopped > 0);
  sampling_graph_free(graph);

  graph = stored_graph(edges_of(3, ""));
  sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "n=400");
  assert_string_equal(sampling_subnetwork_ending(sample), "dead_end");
  sampling_summary* summary = mean_over(sample, kValues, "");
  HAS_WARNING(summary, "not_probability_sample");
  sampling_summary_free(summary), sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

TEST(referrals_go_on_from_the_seeds_that_have_neighbors) {
  static const char* const methods[] = {"snowball", "forest_fire", "respondent_driven"};
  sampling_graph* graph = stored_graph(edges_of(5, kSquare));
  for (size_t m = 0; m < COUNT(methods); ++m) {
    sampling_subnetwork* sample = subnetwork(graph, methods[m], 1, "seeds=0,1 n=5");
    assert_string_equal(sampling_subnetwork_ending(sample), "n");
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

RUN_TESTS(CASE(the_other_walkers_go_on_to_the_full_size), CASE(an_estimate_is_that_of_the_walkers_that_went_on),
          CASE(in_a_directed_graph_each_walker_goes_as_far_as_it_can),
          CASE(a_walker_that_is_shut_in_by_private_nodes_stops_and_gets_no_weight),
          CASE(if_no_walker_can_leave_its_random_seed_another_starts),
          CASE(referrals_go_on_from_the_seeds_that_have_neighbors))
