package sampling

// #include "bridge.h"
// void* samplingGoCrawler(void);
import "C"

import (
	"context"
	"unsafe"
)

// Graph is a network to sample from, held in memory or crawled through a function. Node ids are arbitrary.
type Graph struct {
	h         *handle[*C.sampling_graph]
	neighbors NeighborsFunc
}

// NeighborsFunc returns a node's neighbors in any order, or [ErrReject] if it cannot be listed, as for a private
// account. It runs on the goroutine of [Subnetwork.Run], and gets that call's context.
type NeighborsFunc func(ctx context.Context, node int64) ([]int64, error)

func wrapGraph(graph *C.sampling_graph, neighbors NeighborsFunc) *Graph {
	return &Graph{newHandle("graph", graph, func(g *C.sampling_graph) { C.sampling_graph_free(g) }), neighbors}
}

// NewGraph returns the graph of the edges (from[i], to[i]), and of any further nodes, which need have no edge.
func NewGraph(from, to, nodes []int64, options Options) (*Graph, error) {
	return get(func(c *call) *Graph {
		var out *C.sampling_graph
		c.check(C.sampling_graph_new(length(from), ints(from), ints(exactly("to", to, len(from))), length(nodes),
			ints(nodes), c.options(options), &out, &c.fault))
		return wrapGraph(out, nil)
	})
}

// GraphFromFunc returns a graph that asks once for each node that any of its samples reaches. Runs on several
// goroutines take turns, and one that waits sees its context only when its turn comes. Unless it is empty, nodes lists
// every node, which allows random nodes, seeds and jumps.
func GraphFromFunc(neighbors NeighborsFunc, nodes []int64, options Options) (*Graph, error) {
	return get(func(c *call) *Graph {
		requireFunc("neighbors", neighbors != nil)
		var out *C.sampling_graph
		c.check(C.sampling_graph_from_callback(C.sampling_neighbors_fn(C.samplingGoNeighbors), nil, length(nodes),
			ints(nodes), c.options(options), &out, &c.fault))
		return wrapGraph(out, neighbors)
	})
}

// Get returns a quantity such as "nodes", "edges", "components" or "queries".
func (g *Graph) Get(name string) (float64, error) {
	return get(func(c *call) float64 {
		var out C.double
		c.check(C.sampling_graph_get(g.h.read(c), text(name), &out, &c.fault))
		return float64(out)
	})
}

// Close frees the graph. Its samples can go on.
func (g *Graph) Close() error { return g.h.close() }

//export samplingGoNeighbors
func samplingGoNeighbors(node C.int64_t, list *C.sampling_neighbors, _ unsafe.Pointer) C.int {
	user := C.samplingGoCrawler()
	if user == nil {
		return stopped
	}
	return respond(user, func(neighbors NeighborsFunc) error {
		ids, err := neighbors(contextOf(user), int64(node))
		if err == nil {
			C.sampling_neighbors_add(list, length(ids), ints(ids))
		}
		return err
	})
}
