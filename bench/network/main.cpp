// The size of a stored graph, the cost of a sample as the graph grows, and walks beside igraph's.
#include <igraph.h>
#include <malloc.h>

#include <string>

#include "../common.hpp"

namespace {

// Preferential attachment with five edges for each new node.
struct Edges {
  explicit Edges(size_t count) : from{1}, to{0} {
    sampling_rng* rng = nullptr;
    call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
    while (from.size() < count) {
      const uint64_t end = sampling_rng_bits(rng) % (2 * from.size());
      to.push_back((end % 2 == 0 ? from : to)[end / 2]);
      from.push_back(std::ssize(from) / 5 + 1);
    }
    sampling_rng_free(rng);
  }

  // With ids that are far from consecutive, which is the costlier case.
  sampling_graph* graph() const {
    Edges scattered = *this;
    for (auto* ids : {&scattered.from, &scattered.to}) {
      for (int64_t& id : *ids) id *= 1000003;
    }
    sampling_graph* graph = nullptr;
    call(sampling_graph_new, from.size(), scattered.from.data(), scattered.to.data(), size_t{0}, nullptr, nullptr,
         &graph);
    return graph;
  }

  std::vector<int64_t> from, to;
};

double bytes_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

double nanoseconds_per_row(const sampling_graph* graph, const char* method, int64_t size) {
  const Options options({{"n", size}});
  uint64_t seed = 0;
  size_t rows = 0;
  std::vector<double> times(size > 100000 ? 5 : 25);
  for (double& time : times) {
    time = seconds_for([&] {
      sampling_subnetwork* sample = nullptr;
      call(sampling_subnetwork_new, graph, method, ++seed, options.get(), &sample);
      call(sampling_subnetwork_run, sample);
      rows = sampling_subnetwork_rows(sample);
      sampling_subnetwork_free(sample);
    });
    time *= 1e9 / static_cast<double>(rows);
  }
  return median(times);
}

void compare_walks(const Edges& edges, const sampling_graph* ours) {
  igraph_vector_int_t ends;
  igraph_vector_int_init(&ends, 0);
  for (size_t i = 0; i < edges.from.size(); ++i) {
    igraph_vector_int_push_back(&ends, edges.from[i]);
    igraph_vector_int_push_back(&ends, edges.to[i]);
  }
  igraph_t theirs;
  igraph_create(&theirs, &ends, 0, IGRAPH_UNDIRECTED);
  std::printf("\n| Steps of a walk | ns a step | igraph %s | Ratio |\n|--:|--:|--:|--:|\n", IGRAPH_VERSION);
  for (const int64_t steps : {1000, 100000, 10000000}) {
    const double peer = median_seconds(3,
                                       [&] {
                                         igraph_random_walk(&theirs, nullptr, &ends, nullptr, 0, IGRAPH_ALL, steps,
                                                            IGRAPH_RANDOM_WALK_STUCK_ERROR);
                                       }) *
                        1e9 / static_cast<double>(steps);
    const double own = nanoseconds_per_row(ours, "random_walk", steps);
    std::printf("| %ld | %.0f | %.0f | %.1f |\n", steps, own, peer, peer / own);
  }
  igraph_destroy(&theirs);
  igraph_vector_int_destroy(&ends);
}

}  // namespace

int main() {
  const Edges edges(10000000);
  sampling_graph* small = Edges(1000000).graph();
  sampling_graph* large = nullptr;
  const double before = bytes_in_use();
  const double seconds = seconds_for([&] { large = edges.graph(); });
  std::printf("10,000,000 edges take %.1f s to store, and %.1f bytes each.\n\n", seconds,
              (bytes_in_use() - before) / 1e7);

  std::puts("| ns a row | 1,000 of 1M edges | 1,000 of 10M | 10,000 of 10M | 100,000 of 10M |\n|---|--:|--:|--:|--:|");
  for (const char* method :
       {"nodes", "edges", "snowball", "forest_fire", "respondent_driven", "random_walk", "metropolis_walk"}) {
    std::printf("| %s | %.0f |", method, nanoseconds_per_row(small, method, 1000));
    for (const int64_t size : {1000, 10000, 100000}) std::printf(" %.0f |", nanoseconds_per_row(large, method, size));
    std::puts("");
  }
  compare_walks(edges, large);
  sampling_graph_free(small);
  sampling_graph_free(large);
}
