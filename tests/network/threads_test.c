#include <pthread.h>

#include "support/graphs.h"

static void* run(void* sample) { return sampling_subnetwork_run(sample, NULL) == SAMPLING_OK ? sample : NULL; }

TEST(samples_on_several_threads_share_one_graph) {
  static crawl crawler;
  const edge_list* list = hub_network(200);
  sampling_graph* graphs[] = {stored_graph(list), crawled_graph(&crawler, list, 1)};
  for (size_t g = 0; g < COUNT(graphs); ++g) {
    sampling_subnetwork* samples[COUNT(kNetworkCases)];
    pthread_t threads[COUNT(kNetworkCases)];
    for (size_t c = 0; c < COUNT(kNetworkCases); ++c) {
      OK(sampling_subnetwork_new, graphs[g], kNetworkCases[c][0], 1, options(kNetworkCases[c][1]), &samples[c]);
      assert_int_equal(pthread_create(&threads[c], NULL, run, samples[c]), 0);
    }
    for (size_t c = 0; c < COUNT(kNetworkCases); ++c) {
      void* sample = NULL;
      pthread_join(threads[c], &sample);
      sampling_subnetwork* expected = subnetwork(graphs[0], kNetworkCases[c][0], 1, kNetworkCases[c][1]);
      check_same_sample(sample, expected);
      sampling_subnetwork_free(expected);
      sampling_subnetwork_free(sample);
    }
  }
  sampling_graph_free(graphs[0]);
  sampling_graph_free(graphs[1]);
}

RUN_TESTS(CASE(samples_on_several_threads_share_one_graph))
