/* A graph to sample from: held in memory, or crawled through a callback. docs/networks.md is the guide.
 *
 * Node ids are arbitrary. A graph is simple: by default a loop is dropped and a repeated edge counts once. A node's
 * neighbors are those that its edges lead to, and its degree is their number. Options: "directed", "loops", "repeats".
 * Making a graph reports to the progress callback, whose unit is a stage of the work. Samples share their graph, so it
 * may be freed before them. */
#ifndef SAMPLING_GRAPH_H
#define SAMPLING_GRAPH_H

#include "options.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_graph sampling_graph;

/* From edges (from[i], to[i]), at most 2^31 - 1 of them or 2^32 - 1 if directed, and n more `nodes`, which need have no
 * edge. The graph, and so every sample of it, is the same for any order of the edges. It keeps 8 bytes an edge and 4 a
 * node, and for a node 4 more if directed and 8 more unless the ids are consecutive. */
SAMPLING_API sampling_status sampling_graph_new(size_t edges, const int64_t *from, const int64_t *to, size_t n,
                                                const int64_t *nodes, const sampling_options *options,
                                                sampling_graph **out, sampling_error **err);

/* A list for a callback to fill, valid during that call. */
typedef struct sampling_neighbors sampling_neighbors;

/* Appends n ids. If it fails, the run reports that, so it needs no checking. */
SAMPLING_API void sampling_neighbors_add(sampling_neighbors *neighbors, size_t n, const int64_t *ids);

/* Adds a node's neighbors, in any order, and returns 0; or a positive number if the node cannot be listed, as for a
 * private account; or a negative one to stop. Such a node never enters a sample, and in the option "seeds" is an error.
 */
typedef int (*sampling_neighbors_fn)(int64_t node, sampling_neighbors *neighbors, void *user);

/* The graph keeps every answer, so the callback is asked once for a node, whichever samples want it. It runs on the
 * thread of sampling_subnetwork_run, and calls on one graph from several threads take turns. `user` must outlive the
 * graph's samples. If n is not 0, `nodes` lists every node, which allows random nodes, seeds and jumps. */
SAMPLING_API sampling_status sampling_graph_from_callback(sampling_neighbors_fn neighbors, void *user, size_t n,
                                                          const int64_t *nodes, const sampling_options *options,
                                                          sampling_graph **out, sampling_error **err);

/* Of every graph: "nodes", those known so far; "loops" dropped; and "repeats" merged.
 * In memory: "edges", "isolated" nodes, "components" ignoring direction, and "bytes" kept.
 * From a callback: "queries" answered. */
SAMPLING_API sampling_status sampling_graph_get(const sampling_graph *graph, const char *name, double *out,
                                                sampling_error **err);

SAMPLING_API void sampling_graph_free(sampling_graph *graph);

#ifdef __cplusplus
}
#endif

#endif
