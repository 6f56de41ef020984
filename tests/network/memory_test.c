#include "support/allocator.h"
#include "support/graphs.h"

static int list_ring(int64_t node, sampling_neighbors* neighbors, void* size) {
  const int64_t nodes = *(const int64_t*)size;
  const int64_t ids[] = {(node + 7) % nodes, (node + 1) % nodes, (node + nodes - 1) % nodes,
                         (node + nodes - 7) % nodes};
  sampling_neighbors_add(neighbors, COUNT(ids), ids);
  return 0;
}

static sampling_graph* crawled_ring(int64_t* size) {
  static int64_t nodes[kMostNodes];
  for (int64_t node = 0; node < *size; ++node) nodes[node] = node;
  sampling_graph* graph = NULL;
  OK(sampling_graph_from_callback, list_ring, size, (size_t)*size, nodes, NULL, &graph);
  return graph;
}

static void check_every_failure(int crawled, const char* method, const char* settings) {
  int64_t size = 200;
  sampling_graph* graph = crawled ? crawled_ring(&size) : stored_graph(hub_network(200));
  sampling_subnetwork* expected = subnetwork(graph, method, 1, settings);
  for (size_t nth = 1, reached = 1; reached; ++nth) {
    const sampling_options* bag = options(settings);
    sampling_graph* fresh = NULL;
    sampling_subnetwork* sample = NULL;
    const size_t held = allocator.bytes;
    if (crawled) fresh = crawled_ring(&size);
    allocator.fail_at = allocator.calls + nth;
    AGAIN_IF_OUT_OF_MEMORY(sampling_subnetwork_new, crawled ? fresh : graph, method, 1, bag, &sample);
    AGAIN_IF_OUT_OF_MEMORY(sampling_subnetwork_run, sample);
    reached = allocator.calls >= allocator.fail_at;
    allocator.fail_at = 0;
    check_same_sample(sample, expected);
    sampling_subnetwork_free(sample), sampling_graph_free(fresh);
    assert_int_equal(allocator.bytes, held);
  }
  sampling_subnetwork_free(expected), sampling_graph_free(graph);
}

TEST(a_run_goes_on_exactly_after_any_allocation_fails) {
  for (size_t c = 0; c < 2 * COUNT(kNetworkCases); ++c)
    check_every_failure(c % 2 == 1, kNetworkCases[c / 2][0], kNetworkCases[c / 2][1]);
  check_every_failure(0, "edges", "n=40 edge_set=induced");
  check_every_failure(0, "edges", "probability=0.1");
}

/* Whatever is made again for each run has to be allocated again, so the count of allocations shows it. */
TEST(a_crawl_that_is_resumed_does_no_work_twice) {
  static const char* const methods[] = {"nodes",       "snowball",       "forest_fire", "respondent_driven",
                                        "random_walk", "metropolis_walk"};
  static const char* const edge_sets[] = {"n=2000 edge_set=followed", "n=2000 edge_set=induced",
                                          "n=2000 edge_set=star"};
  int64_t size = kMostNodes;
  for (size_t c = 0; c < COUNT(methods) * COUNT(edge_sets); ++c) {
    size_t calls[2];
    sampling_subnetwork* samples[2];
    for (size_t paused = 0; paused < 2; ++paused) {
      sampling_graph* graph = crawled_ring(&size);
      sampling_options* bag = options(edge_sets[c % 3]);
      if (paused) sampling_options_set_int(bag, "budget", 10);
      OK(sampling_subnetwork_new, graph, methods[c / 3], 1, bag, &samples[paused]);
      const size_t before = allocator.calls;
      do {
        OK(sampling_subnetwork_run, samples[paused]);
      } while (strcmp(sampling_subnetwork_ending(samples[paused]), "budget") == 0);
      calls[paused] = allocator.calls - before;
      sampling_graph_free(graph);
    }
    check_same_sample(samples[0], samples[1]);
    assert_true(calls[1] <= calls[0] + 2 * 2000 / 10); /* a pause has its own exception */
    sampling_subnetwork_free(samples[0]), sampling_subnetwork_free(samples[1]);
  }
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

RUN_TESTS(CASE(a_crawl_that_is_resumed_does_no_work_twice), CASE(a_run_goes_on_exactly_after_any_allocation_fails),
          CASE(a_small_sample_takes_no_memory_in_proportion_to_the_graph))
