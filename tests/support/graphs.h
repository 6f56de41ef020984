/* Graphs for tests, in memory and behind a callback, and samples of them. */
#ifndef TESTS_SUPPORT_GRAPHS_H
#define TESTS_SUPPORT_GRAPHS_H

#include "support/check.h"

enum { kMostEdges = 40000, kMostNodes = 5000 };

/* Nodes are 0 to nodes - 1. */
typedef struct {
  size_t nodes;
  size_t edges;
  int directed;
  int64_t from[kMostEdges];
  int64_t to[kMostEdges];
} edge_list;

/* From text such as "0-1 1-2", or "0>1 1>2" if it is directed. It lasts until the next call, as does the next. */
const edge_list* edges_of(size_t nodes, const char* text);

/* Preferential attachment, with three edges for each new node, so connected and with hubs. */
const edge_list* hub_network(size_t nodes);

/* Two random graphs, of the first nodes and of the rest, with a mean degree of about 10 and one edge between them. Each
 * is connected. With `first` equal to `nodes` there is only one. */
const edge_list* two_communities(size_t first, size_t nodes);

sampling_graph* stored_graph(const edge_list* list);
double graph_property(const sampling_graph* graph, const char* name);

typedef struct {
  const edge_list* list;
  size_t calls;
  size_t stop_at;       /* the call that fails once; 0 for none */
  int64_t private_node; /* cannot be listed; -1 for none */
  int answers[kMostNodes];
} crawl;

/* It fails the test if a node is answered twice. With `closed`, the graph is told all its nodes. */
sampling_graph* crawled_graph(crawl* state, const edge_list* list, int closed);

/* Made and run. */
sampling_subnetwork* subnetwork(const sampling_graph* graph, const char* method, uint64_t seed, const char* settings);

/* Of the mean of a value that `by_node` has for each node. */
sampling_summary* mean_over(const sampling_subnetwork* sample, const double* by_node, const char* settings);

void check_same_sample(const sampling_subnetwork* a, const sampling_subnetwork* b);

/* Every method, with options that end it on a graph of 200 nodes. */
extern const char* const kNetworkCases[10][2];

#endif
