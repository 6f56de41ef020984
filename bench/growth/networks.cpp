// Graphs, their samples and their estimates.
#include <cstring>
#include <memory>
#include <numeric>

#include "growth.hpp"

namespace {

using GraphHandle = std::unique_ptr<sampling_graph, decltype(&sampling_graph_free)>;
using SampleHandle = std::unique_ptr<sampling_subnetwork, decltype(&sampling_subnetwork_free)>;
using Texts = std::vector<std::pair<const char*, std::string>>;

// Each node of a ring is joined to those at these distances on either side.
constexpr std::array<int64_t, 4> kChords{1, 37, 1009, 7919};

struct EdgeArrays {
  std::vector<int64_t> from, to;

  sampling_status store(sampling_options* options, sampling_graph** out) const {
    return sampling_graph_new(from.size(), from.data(), to.data(), 0, nullptr, options, out, nullptr);
  }

  GraphHandle graph() const {
    sampling_graph* made = nullptr;
    store(nullptr, &made);
    return {made, sampling_graph_free};
  }
};

// Ids from 0 to `count` - 1, in an order far from sorted.
std::vector<int64_t> scattered(int64_t count) {
  std::vector<int64_t> ids;
  ids.reserve(static_cast<size_t>(count));
  for (int64_t i = 0; i < count; ++i) ids.push_back(i * 1000003 % count);
  return ids;
}

EdgeArrays ring(int64_t nodes) {
  EdgeArrays edges;
  for (const int64_t node : scattered(nodes)) {
    for (const int64_t chord : kChords) edges.from.push_back(node), edges.to.push_back((node + chord) % nodes);
  }
  return edges;
}

// The hub is -1.
EdgeArrays star(int64_t leaves) { return {std::vector<int64_t>(static_cast<size_t>(leaves), -1), scattered(leaves)}; }

int list_ring(int64_t node, sampling_neighbors* neighbors, void* user) {
  const int64_t nodes = *static_cast<int64_t*>(user);
  for (const int64_t chord : kChords) {
    const std::array ids{(node + chord) % nodes, (node + nodes - chord) % nodes};
    sampling_neighbors_add(neighbors, ids.size(), ids.data());
  }
  return 0;
}

int list_star(int64_t node, sampling_neighbors* neighbors, void* user) {
  const auto& leaves = *static_cast<std::vector<int64_t>*>(user);
  const int64_t hub = -1;
  sampling_neighbors_add(neighbors, node == hub ? leaves.size() : 1, node == hub ? leaves.data() : &hub);
  return 0;
}

SampleHandle begun(const GraphHandle& graph, const char* method, const Texts& settings, sampling_options* options) {
  for (const auto& [key, value] : settings) sampling_options_set_text(options, key, value.c_str());
  sampling_subnetwork* sample = nullptr;
  call(sampling_subnetwork_new, graph.get(), method, uint64_t{1}, options, &sample);
  return {sample, sampling_subnetwork_free};
}

SampleHandle drawn(const GraphHandle& graph, const char* method, const Texts& settings) {
  SampleHandle sample = begun(graph, method, settings, Options({}).get());
  call(sampling_subnetwork_run, sample.get());
  return sample;
}

// A value for each row or edge.
std::vector<double> values_for(const SampleHandle& sample, const char* statistic) {
  const bool of_edges = std::strncmp(statistic, "edge", 4) == 0;
  const int64_t* ids = (of_edges ? sampling_subnetwork_edges : sampling_subnetwork_nodes)(sample.get());
  return {ids, ids + (of_edges ? sampling_subnetwork_edge_count : sampling_subnetwork_rows)(sample.get())};
}

sampling_status estimate(const SampleHandle& sample, const char* statistic, const std::vector<double>& y,
                         sampling_options* options) {
  sampling_summary* summary = nullptr;
  const sampling_status status =
      sampling_subnetwork_estimate(sample.get(), statistic, y.size(), y.data(), options, &summary, nullptr);
  sampling_summary_free(summary);
  return status;
}

double resumed_crawl(const char* method, const char* edge_set, size_t rows) {
  auto nodes = static_cast<int64_t>(5 * rows);
  const std::vector<int64_t> ids = scattered(nodes);
  sampling_graph* made = nullptr;
  call(sampling_graph_from_callback, list_ring, &nodes, ids.size(), ids.data(), nullptr, &made);
  const GraphHandle graph(made, sampling_graph_free);
  return seconds_for([&] {
    const auto sample = drawn(graph, method, {{"n", std::to_string(rows)}, {"budget", "10"}, {"edge_set", edge_set}});
    while (std::strcmp(sampling_subnetwork_ending(sample.get()), "budget") == 0)
      call(sampling_subnetwork_run, sample.get());
  });
}

void watch_draw(const char* job, const GraphHandle& graph, const char* method, const Texts& settings) {
  SampleHandle sample(nullptr, sampling_subnetwork_free);
  watch(job, [&](sampling_options* options) {
    sample = begun(graph, method, settings, options);
    return sampling_subnetwork_run(sample.get(), nullptr);
  });
}

void watch_estimate(const char* job, const GraphHandle& graph, const char* method, const Texts& settings,
                    const char* statistic, double population = 0) {
  const SampleHandle sample = drawn(graph, method, settings);
  const std::vector<double> y = values_for(sample, statistic);
  watch(job, [&](sampling_options* options) {
    if (population > 0) sampling_options_set_real(options, "population_size", population);
    return estimate(sample, statistic, y, options);
  });
}

void watch_storing(const char* job, const EdgeArrays& edges) {
  sampling_graph* graph = nullptr;
  watch(job, [&](sampling_options* options) { return edges.store(options, &graph); });
  sampling_graph_free(graph);
}

}  // namespace

void grow_networks() {
  const std::array<std::array<const char*, 2>, 6> crawls{{{"nodes", "induced"},
                                                          {"snowball", "followed"},
                                                          {"forest_fire", "star"},
                                                          {"respondent_driven", "induced"},
                                                          {"random_walk", "followed"},
                                                          {"metropolis_walk", "star"}}};
  for (const auto& crawl : crawls) {
    grow(formatted("Network crawl of 20,000 resumed after each 10 queries: %s, %s edges", crawl[0], crawl[1]).c_str(),
         [&](size_t k) { return resumed_crawl(crawl[0], crawl[1], 20000 * k); });
  }
  grow("Network of 400,000 edges, stored", [](size_t k) {
    const EdgeArrays edges = ring(static_cast<int64_t>(100000 * k));
    return seconds_for([&] { edges.graph(); });
  });
  for (const char* method : {"edges", "respondent_driven", "random_walk"}) {
    grow(formatted("Network estimate from 50,000: %s", method).c_str(), [method](size_t k) {
      const auto sample =
          drawn(ring(static_cast<int64_t>(100000 * k)).graph(), method, {{"n", std::to_string(50000 * k)}});
      const std::vector<double> y = values_for(sample, "mean");
      return seconds_for([&] { estimate(sample, "mean", y, nullptr); });
    });
  }
}

void watch_networks() {
  if (!is_chosen_within("Network")) return;
  watch_storing("Network of 4e6 edges, stored", ring(1000000));
  watch_storing("Network that is a star of 4e6, stored", star(4000000));

  const GraphHandle large_ring = ring(1000000).graph();
  const GraphHandle large_star = star(4000000).graph();
  std::vector<int64_t> leaves = scattered(4000000);
  sampling_graph* made = nullptr;
  call(sampling_graph_from_callback, list_star, &leaves, size_t{0}, nullptr, nullptr, &made);
  const GraphHandle crawled_star(made, sampling_graph_free);
  watch_draw("Network sample of 3e6 random nodes of a star", large_star, "nodes", {{"probability", "0.75"}});
  watch_draw("Network sample of 3e6 random edges", large_ring, "edges", {{"n", "3000000"}});
  watch_draw("Network snowball over 4e6 induced edges", large_ring, "snowball",
             {{"waves", "1000"}, {"edge_set", "induced"}});
  watch_draw("Network snowball from a hub of 4e6", large_star, "snowball", {{"seeds", "-1"}, {"waves", "2"}});
  watch_draw("Network crawl of the star edges of a hub of 4e6", crawled_star, "random_walk",
             {{"seeds", "-1"}, {"n", "2"}, {"edge_set", "star"}});

  watch_estimate("Network estimate from a snowball on a star of 40,000", star(40000).graph(), "snowball",
                 {{"seed_probability", "0.999"}, {"waves", "1"}}, "total");
  watch_estimate("Network estimate over 3e6 induced edges", large_ring, "nodes", {{"n", "900000"}}, "edge_total");
  watch_estimate("Network estimate from a walk of 1e7", large_ring, "random_walk", {{"n", "10000000"}}, "mean");
  watch_estimate("Network estimate from 500,000 walkers", large_ring, "metropolis_walk",
                 {{"n", "7000000"}, {"seed_count", "500000"}}, "mean");
  watch_estimate("Network estimate from 2e6 respondents, by successive sampling", large_star, "respondent_driven",
                 {{"n", "2000000"}, {"coupons", "2000000"}}, "mean", 4000001);
}
