#include "support/allocator.h"
#include "support/graphs.h"

TEST(a_run_goes_on_exactly_after_any_allocation_fails) {
  const edge_list* list = hub_network(200);
  sampling_graph* graph = stored_graph(list);
  for (size_t c = 0; c < COUNT(kNetworkCases); ++c) {
    sampling_subnetwork* expected = subnetwork(graph, kNetworkCases[c][0], 1, kNetworkCases[c][1]);
    const sampling_options* bag = options(kNetworkCases[c][1]);
    for (size_t nth = 1, reached = 1; reached; ++nth) {
      const size_t held = allocator.bytes;
      sampling_subnetwork* sample = NULL;
      allocator.fail_at = allocator.calls + nth;
      AGAIN_IF_OUT_OF_MEMORY(sampling_subnetwork_new, graph, kNetworkCases[c][0], 1, bag, &sample);
      AGAIN_IF_OUT_OF_MEMORY(sampling_subnetwork_run, sample);
      reached = allocator.calls >= allocator.fail_at;
      allocator.fail_at = 0;
      check_same_sample(sample, expected);
      sampling_subnetwork_free(sample);
      assert_int_equal(allocator.bytes, held);
    }
    sampling_subnetwork_free(expected);
  }
  sampling_graph_free(graph);
}

static size_t bytes_for(size_t nodes, const char* method, const char* settings) {
  sampling_graph* graph = stored_graph(hub_network(nodes));
  const size_t before = allocator.peak = allocator.bytes;
  sampling_subnetwork_free(subnetwork(graph, method, 1, settings));
  const size_t bytes = allocator.peak - before;
  sampling_graph_free(graph);
  return bytes;
}

TEST(a_small_sample_takes_no_memory_in_proportion_to_the_graph) {
  static const char* const methods[] = {"nodes",      "edges", "snowball", "forest_fire", "respondent_driven",
                                        "random_walk"};
  for (size_t i = 0; i < COUNT(methods); ++i) {
    assert_true(bytes_for(5000, methods[i], "n=10") < bytes_for(50, methods[i], "n=10") + 2500);
  }
}

RUN_TESTS(CASE(a_run_goes_on_exactly_after_any_allocation_fails),
          CASE(a_small_sample_takes_no_memory_in_proportion_to_the_graph))
