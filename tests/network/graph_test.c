#include "support/graphs.h"

TEST(loops_are_dropped_and_repeats_merged_unless_refused) {
  const edge_list* list = edges_of(6, "0-1 1-0 0-1 2-2 3-4");
  sampling_graph* graph = stored_graph(list);
  static const struct {
    const char* name;
    double value;
  } facts[] = {{"nodes", 6}, {"edges", 2}, {"loops", 1}, {"repeats", 2}, {"isolated", 2}, {"components", 4}};
  for (size_t i = 0; i < COUNT(facts); ++i) NEAR(graph_property(graph, facts[i].name), facts[i].value, 0);
  double value = 0;
  FAILS(SAMPLING_INVALID_ARGUMENT, "\"edges\"", sampling_graph_get, graph, "edge", &value);
  sampling_graph_free(graph);

  OK(sampling_graph_new, 5, list->from, list->to, 0, NULL, options("directed=1"), &graph);
  NEAR(graph_property(graph, "edges"), 3, 0);
  sampling_graph_free(graph);
  FAILS(SAMPLING_INVALID_ARGUMENT, "Node 2 has an edge to itself, and \"loops\" is \"fail\"", sampling_graph_new, 5,
        list->from, list->to, 0, NULL, options("loops=fail"), &graph);
  FAILS(SAMPLING_INVALID_ARGUMENT, "node 0 to node 1 is given twice, and \"repeats\" is \"fail\"", sampling_graph_new,
        2, list->from, list->to, 0, NULL, options("repeats=fail"), &graph);
}

TEST(ids_may_be_any_64_bit_integers) {
  const int64_t ids[] = {INT64_MAX - 1, INT64_MIN, INT64_MAX, -1};
  sampling_graph* graph = NULL;
  OK(sampling_graph_new, 3, ids, ids + 1, 0, NULL, NULL, &graph);
  sampling_options* bag = options("waves=9");
  sampling_options_set_int(bag, "seeds", INT64_MAX - 1);
  sampling_subnetwork* sample = NULL;
  OK(sampling_subnetwork_new, graph, "snowball", 1, bag, &sample);
  sampling_graph_free(graph);
  OK(sampling_subnetwork_run, sample);
  assert_int_equal(sampling_subnetwork_rows(sample), 4);
  assert_memory_equal(sampling_subnetwork_nodes(sample), ids, sizeof ids);
  sampling_subnetwork_free(sample);
}

TEST(the_order_of_the_edges_does_not_matter) {
  const edge_list* list = hub_network(200);
  static edge_list reversed;
  reversed = *list;
  for (size_t i = 0; i < list->edges; ++i) {
    reversed.from[i] = list->to[list->edges - 1 - i];
    reversed.to[i] = list->from[list->edges - 1 - i];
  }
  sampling_graph* graphs[] = {stored_graph(list), stored_graph(&reversed)};
  for (size_t i = 0; i < COUNT(kNetworkCases); ++i) {
    sampling_subnetwork* a = subnetwork(graphs[0], kNetworkCases[i][0], 1, kNetworkCases[i][1]);
    sampling_subnetwork* b = subnetwork(graphs[1], kNetworkCases[i][0], 1, kNetworkCases[i][1]);
    check_same_sample(a, b);
    sampling_subnetwork_free(a);
    sampling_subnetwork_free(b);
  }
  sampling_graph_free(graphs[0]);
  sampling_graph_free(graphs[1]);
}

TEST(an_empty_graph_gives_an_empty_sample_or_a_clear_error) {
  sampling_graph* graph = NULL;
  OK(sampling_graph_new, 0, NULL, NULL, 0, NULL, NULL, &graph);
  static const char* const methods[] = {"nodes",      "edges", "snowball", "forest_fire", "respondent_driven",
                                        "random_walk"};
  sampling_subnetwork* sample = NULL;
  for (size_t i = 0; i < COUNT(methods); ++i) {
    FAILS(SAMPLING_INVALID_OPTION, "the graph has 0", sampling_subnetwork_new, graph, methods[i], 1, options("n=1"),
          &sample);
  }
  for (size_t i = 0; i < 2; ++i) {
    sample = subnetwork(graph, methods[i], 1, "probability=0.5");
    assert_int_equal(sampling_subnetwork_rows(sample), 0);
    sampling_summary* summary = NULL;
    OK(sampling_subnetwork_estimate, sample, "total", 0, NULL, NULL, &summary);
    NEAR(cell(summary, 0, "estimate"), 0, 0);
    sampling_summary_free(summary);
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

TEST(requests_that_cannot_be_met_are_refused) {
  static const char* const cases[][3] = {
      {"snowball", "seeds=9 waves=1", "9, which is not a node"},
      {"snowball", "seeds=1,1 waves=1", "1 twice"},
      {"snowball", "seeds=1", "where the sample ends"},
      {"snowball", "seeds=0,1 n=1", "below the 2 seeds"},
      {"snowball", "seeds=0 seed_count=1 n=1", "one or the other"},
      {"nodes", "n=4", "the graph has 3 nodes"},
      {"edges", "n=3", "the graph has 2 edges"},
      {"nodes", "n=1 probability=0.5", "Give one of"},
      {"nodes", "probability=0", "positive"},
      {"random_walk", "", "where the sample ends"},
      {"respondent_driven", "seeds=0 waves=50 replacement=1", "without limit"},
  };
  sampling_graph* graph = stored_graph(edges_of(3, "0>1 1>2"));
  sampling_subnetwork* sample = NULL;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FAILS(SAMPLING_INVALID_OPTION, cases[i][2], sampling_subnetwork_new, graph, cases[i][0], 1, options(cases[i][1]),
          &sample);
  }
  FAILS(SAMPLING_INVALID_ARGUMENT, "undirected", sampling_subnetwork_new, graph, "metropolis_walk", 1, options("n=2"),
        &sample);
  FAILS(SAMPLING_INVALID_ARGUMENT, "\"snowball\"", sampling_subnetwork_new, graph, "snowbal", 1, NULL, &sample);
  sampling_graph_free(graph);
}

RUN_TESTS(CASE(loops_are_dropped_and_repeats_merged_unless_refused), CASE(ids_may_be_any_64_bit_integers),
          CASE(the_order_of_the_edges_does_not_matter), CASE(an_empty_graph_gives_an_empty_sample_or_a_clear_error),
          CASE(requests_that_cannot_be_met_are_refused))
