/* Every possible sample of a small graph, each weighted by its exact chance. */
#include "support/graphs.h"

enum { kNodes = 7, kSets = 256, kItems = kNodes * kNodes };

typedef struct {
  const char* edges;
  const char* method;
  const char* settings;
  int size; /* of the first stage; 0 if it is Bernoulli, with chance 0.4 */
} design;

static const char kUndirected[] = "0-1 0-2 0-3 1-2 3-4 4-5 5-6 2-6";
static const char kDirected[] = "0>1 1>0 0>3 1>2 3>4 5>4 5>6 2>6";

static const design kDesigns[] = {
    {kUndirected, "nodes", "n=4", 4},
    {kUndirected, "nodes", "n=3 edge_set=star", 3},
    {kUndirected, "nodes", "probability=0.4", 0},
    {kUndirected, "nodes", "probability=0.4 edge_set=star", 0},
    {kDirected, "nodes", "n=5", 5},
    {kDirected, "nodes", "n=2 edge_set=star", 2},
    {kUndirected, "edges", "n=3", 3},
    {kUndirected, "edges", "n=2 edge_set=induced", 2},
    {kUndirected, "edges", "probability=0.4", 0},
    {kDirected, "edges", "n=3", 3},
    {kUndirected, "snowball", "seed_count=2 waves=1", 2},
    {kUndirected, "snowball", "seed_count=3 waves=1 edge_set=induced", 3},
    {kUndirected, "snowball", "seed_probability=0.4 waves=1", 0},
    {kDirected, "snowball", "seed_count=2 waves=1", 2},
    {kDirected, "snowball", "seed_probability=0.4 waves=1", 0},
};

static double node_value(int64_t node) { return (double)(node * node % 5) + 0.5; }
static double edge_value(int64_t from, int64_t to) { return (double)(from * to % 4 + from + to); }

/* The units of the first stage, as bits. Drawn edges are listed first. */
static unsigned first_stage_of(const design* d, const edge_list* list, const sampling_subnetwork* sample) {
  unsigned set = 0;
  if (strcmp(d->method, "edges") != 0) {
    for (size_t row = 0; row < sampling_subnetwork_rows(sample); ++row) {
      if (sampling_subnetwork_waves(sample)[row] == 0) set |= 1U << sampling_subnetwork_nodes(sample)[row];
    }
    return set;
  }
  const int64_t* ends = sampling_subnetwork_edges(sample);
  for (size_t i = 0; i < (d->size ? (size_t)d->size : sampling_subnetwork_edge_count(sample)); ++i) {
    for (size_t e = 0; e < list->edges; ++e) {
      set |= (unsigned)(list->from[e] == ends[2 * i] && list->to[e] == ends[2 * i + 1]) << e;
    }
  }
  return set;
}

static double chance_of(const design* d, unsigned set, int units) {
  const int size = __builtin_popcount(set);
  if (d->size == 0) return pow(0.4, size) * pow(0.6, units - size);
  return size == d->size ? tgamma(size + 1) * tgamma(units - size + 1) / tgamma(units + 1) : 0;
}

typedef struct {
  double mean, square, variance_estimate;
} expectation;

static void add_estimate(expectation* sum, double chance, const sampling_subnetwork* sample, int of_edges) {
  const size_t n = of_edges ? sampling_subnetwork_edge_count(sample) : sampling_subnetwork_rows(sample);
  const int64_t* ends = sampling_subnetwork_edges(sample);
  double y[kItems];
  for (size_t i = 0; i < n; ++i) {
    y[i] = of_edges ? edge_value(ends[2 * i], ends[2 * i + 1]) : node_value(sampling_subnetwork_nodes(sample)[i]);
  }
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, of_edges ? "edge_total" : "total", n, y, NULL, &summary);
  double variance = cell(summary, 0, "estimate") > 0 ? pow(cell(summary, 0, "se"), 2) : 0;
  if (isnan(variance)) {
    WARNS_ABOUT(summary, "undefined_se", of_edges ? "row 0 edge_total" : "row 0 total");
    variance = strtod(strchr(sampling_summary_warning(summary, 0), '(') + 1, NULL);
  }
  sum->mean += chance * cell(summary, 0, "estimate");
  sum->square += chance * pow(cell(summary, 0, "estimate"), 2);
  sum->variance_estimate += chance * variance;
  sampling_summary_free(summary);
}

static void check_unbiased(const expectation* sum, double truth) {
  CLOSE(sum->mean, truth, 1e-12);
  CLOSE(sum->variance_estimate, sum->square - truth * truth, 1e-5); /* a negative one is read to six digits */
}

static void check_design(const design* d) {
  const edge_list* list = edges_of(kNodes, d->edges);
  sampling_graph* graph = stored_graph(list);
  const int units = strcmp(d->method, "edges") == 0 ? (int)list->edges : kNodes;
  const int runs = 20000;
  double seen[kSets] = {0}, included[kNodes] = {0}, weights[kNodes] = {0};
  expectation nodes = {0}, edges = {0};
  for (int seed = 0; seed < runs; ++seed) {
    sampling_subnetwork* sample = subnetwork(graph, d->method, (uint64_t)seed, d->settings);
    const unsigned set = first_stage_of(d, list, sample);
    if (seen[set]++ == 0) {
      const double chance = chance_of(d, set, units);
      double given[kNodes];
      OK(sampling_subnetwork_weights, sample, sampling_subnetwork_rows(sample), given);
      for (size_t row = 0; row < sampling_subnetwork_rows(sample); ++row) {
        included[sampling_subnetwork_nodes(sample)[row]] += chance;
        weights[sampling_subnetwork_nodes(sample)[row]] = given[row];
      }
      add_estimate(&nodes, chance, sample, 0);
      add_estimate(&edges, chance, sample, 1);
    }
    sampling_subnetwork_free(sample);
  }

  double expected[kSets], node_total = 0, edge_total = 0;
  for (unsigned set = 0; set < 1U << units; ++set) expected[set] = runs * chance_of(d, set, units);
  check_frequencies(1U << units, seen, expected);
  for (int64_t node = 0; node < kNodes; ++node) {
    CLOSE(1 / weights[node], included[node], 1e-12);
    node_total += node_value(node);
  }
  for (size_t e = 0; e < list->edges; ++e) edge_total += edge_value(list->from[e], list->to[e]);
  check_unbiased(&nodes, node_total);
  check_unbiased(&edges, edge_total);
  sampling_graph_free(graph);
}

TEST(chances_weights_totals_and_variances_are_exact) {
  for (size_t i = 0; i < COUNT(kDesigns); ++i) {
    print_message("%s %s\n", kDesigns[i].method, kDesigns[i].settings);
    check_design(&kDesigns[i]);
  }
}

RUN_TESTS(CASE(chances_weights_totals_and_variances_are_exact))
