#include "support/graphs.h"

static edge_list shared;

static void add_edge(int64_t from, int64_t to) {
  assert_true(shared.edges < kMostEdges);
  shared.from[shared.edges] = from;
  shared.to[shared.edges++] = to;
}

const edge_list* edges_of(size_t nodes, const char* text) {
  shared.nodes = nodes;
  shared.edges = 0;
  shared.directed = strchr(text, '>') != NULL;
  for (char* end = NULL; *text; text = end) {
    const int64_t from = strtoll(text, &end, 10);
    add_edge(from, strtoll(end + 1, &end, 10));
  }
  return &shared;
}

const edge_list* hub_network(size_t nodes) {
  edges_of(nodes, "0-1 1-2 0-2");
  sampling_rng* rng = new_rng(7);
  for (int64_t node = 3; node < (int64_t)nodes; ++node) {
    const size_t before = shared.edges;
    while (shared.edges < before + 3) {
      const uint64_t end = sampling_rng_bits(rng) % (2 * before);
      const int64_t other = end % 2 ? shared.from[end / 2] : shared.to[end / 2];
      int repeated = 0;
      for (size_t i = before; i < shared.edges; ++i) repeated |= shared.to[i] == other;
      if (!repeated) add_edge(node, other);
    }
  }
  sampling_rng_free(rng);
  return &shared;
}

static void add_community(sampling_rng* rng, int64_t start, int64_t size) {
  for (int64_t i = 0; i < size; ++i) {
    add_edge(start + i, start + (i + 1) % size);
    for (int k = 0; k < 4; ++k) {
      const int64_t from = start + (int64_t)(sampling_rng_bits(rng) % (uint64_t)size);
      add_edge(from, start + (int64_t)(sampling_rng_bits(rng) % (uint64_t)size));
    }
  }
}

const edge_list* two_communities(size_t first, size_t nodes) {
  edges_of(nodes, "");
  sampling_rng* rng = new_rng(7);
  add_community(rng, 0, (int64_t)first);
  add_community(rng, (int64_t)first, (int64_t)(nodes - first));
  if (first < nodes) add_edge(0, (int64_t)first);
  sampling_rng_free(rng);
  return &shared;
}

static const int64_t* all_nodes(void) {
  static int64_t nodes[kMostNodes];
  for (int64_t i = 0; i < kMostNodes; ++i) nodes[i] = i;
  return nodes;
}

static const sampling_options* direction_of(const edge_list* list) {
  return options(list->directed ? "directed=1" : "");
}

sampling_graph* stored_graph(const edge_list* list) {
  sampling_graph* graph = NULL;
  OK(sampling_graph_new, list->edges, list->from, list->to, list->nodes, all_nodes(), direction_of(list), &graph);
  return graph;
}

double graph_property(const sampling_graph* graph, const char* name) {
  double value = 0;
  OK(sampling_graph_get, graph, name, &value);
  return value;
}

static int list_neighbors(int64_t node, sampling_neighbors* neighbors, void* user) {
  crawl* state = user;
  if (++state->calls == state->stop_at) return -1;
  assert_int_equal(state->answers[node]++, 0);
  if (node == state->private_node) return 1;
  const edge_list* list = state->list;
  for (size_t i = list->edges; i-- > 0;) {
    if (list->from[i] == node) sampling_neighbors_add(neighbors, 1, &list->to[i]);
    if (list->to[i] == node && !list->directed) sampling_neighbors_add(neighbors, 1, &list->from[i]);
  }
  return 0;
}

sampling_graph* crawled_graph(crawl* state, const edge_list* list, int closed) {
  *state = (crawl){.list = list, .private_node = -1};
  sampling_graph* graph = NULL;
  OK(sampling_graph_from_callback, list_neighbors, state, closed ? list->nodes : 0, all_nodes(), direction_of(list),
     &graph);
  return graph;
}

sampling_subnetwork* subnetwork(const sampling_graph* graph, const char* method, uint64_t seed, const char* settings) {
  sampling_subnetwork* sample = NULL;
  OK(sampling_subnetwork_new, graph, method, seed, options(settings), &sample);
  OK(sampling_subnetwork_run, sample);
  return sample;
}

sampling_summary* mean_over(const sampling_subnetwork* sample, const double* by_node, const char* settings) {
  const size_t rows = sampling_subnetwork_rows(sample);
  double* y = doubles(rows);
  for (size_t row = 0; row < rows; ++row) y[row] = by_node[sampling_subnetwork_nodes(sample)[row]];
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, "mean", rows, y, options(settings), &summary);
  free(y);
  return summary;
}

void check_same_sample(const sampling_subnetwork* a, const sampling_subnetwork* b) {
  const size_t rows = sampling_subnetwork_rows(a);
  const size_t edges = sampling_subnetwork_edge_count(a);
  assert_int_equal(rows, sampling_subnetwork_rows(b));
  assert_int_equal(edges, sampling_subnetwork_edge_count(b));
  assert_string_equal(sampling_subnetwork_ending(a), sampling_subnetwork_ending(b));
  assert_memory_equal(sampling_subnetwork_nodes(a), sampling_subnetwork_nodes(b), 8 * rows);
  assert_memory_equal(sampling_subnetwork_waves(a), sampling_subnetwork_waves(b), 8 * rows);
  assert_memory_equal(sampling_subnetwork_degrees(a), sampling_subnetwork_degrees(b), 8 * rows);
  assert_memory_equal(sampling_subnetwork_recruiters(a), sampling_subnetwork_recruiters(b), 8 * rows);
  assert_memory_equal(sampling_subnetwork_edges(a), sampling_subnetwork_edges(b), 16 * edges);
}

const char* const kNetworkCases[10][2] = {
    {"nodes", "n=40"},
    {"nodes", "probability=0.2 edge_set=star"},
    {"snowball", "seed_count=3 waves=1 edge_set=induced"},
    {"snowball", "seeds=150,20 n=40 referrals=3 referral_probability=0.8"},
    {"forest_fire", "n=40 burn_probability=0.4"},
    {"respondent_driven", "n=40 seed_count=4"},
    {"respondent_driven", "n=40 seed_count=2 replacement=1"},
    {"random_walk", "n=60 seed_count=2 jump_weight=1"},
    {"random_walk", "n=60 restart_probability=0.1 edge_set=induced"},
    {"metropolis_walk", "n=60"},
};
