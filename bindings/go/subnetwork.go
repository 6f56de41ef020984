package sampling

/*
#include "bridge.h"

// Samples share their graph's `user`, so that cannot tell whose run is asking. The thread can, since the graph's
// callback runs on the caller's.
static _Thread_local void* crawler;

void* samplingGoCrawler(void) { return crawler; }

static sampling_status run_subnetwork(sampling_subnetwork* sample, void* user, sampling_error** err) {
  void* const outer = crawler;
  crawler = user;
  const sampling_status status = sampling_subnetwork_run(sample, err);
  crawler = outer;
  return status;
}
*/
import "C"

import (
	"context"
	"strings"
	"unsafe"
)

// Subnetwork is a sample of a graph: run it, read it, and estimate from it. It has a row for each node in the order
// reached, or for each visit if nodes can repeat.
type Subnetwork struct {
	h       *handle[*C.sampling_subnetwork]
	crawler unsafe.Pointer // the graph's NeighborsFunc, bound in this sample's scope
}

// Edge joins two nodes, by id.
type Edge struct{ From, To int64 }

func (c *call) wrapSubnetwork(sample *C.sampling_subnetwork, neighbors NeighborsFunc) *Subnetwork {
	crawler := c.bind(neighbors)
	free := func(s *C.sampling_subnetwork) { C.sampling_subnetwork_free(s) }
	return &Subnetwork{newCallingHandle(c, "subnetwork", sample, free), crawler}
}

// NewSubnetwork returns an empty sample by a method such as "nodes", "edges", "snowball", "forest_fire",
// "respondent_driven", "random_walk" or "metropolis_walk".
func NewSubnetwork(graph *Graph, method string, seed uint64, options Options) (*Subnetwork, error) {
	return get(func(c *call) *Subnetwork {
		var out *C.sampling_subnetwork
		c.check(C.sampling_subnetwork_new(graph.h.read(c), text(method), C.uint64_t(seed), c.samplerOptions(options),
			&out, &c.fault))
		return c.wrapSubnetwork(out, graph.neighbors)
	})
}

// SubnetworkFromRecruitment returns a respondent-driven sample from the field. For each row, recruiters has the row of
// its recruiter or -1 for a seed, and degrees how many it knows.
func SubnetworkFromRecruitment(recruiters, degrees []int64) (*Subnetwork, error) {
	return get(func(c *call) *Subnetwork {
		var out *C.sampling_subnetwork
		c.check(C.sampling_subnetwork_from_recruitment(length(recruiters), ints(recruiters),
			ints(exactly("degrees", degrees, len(recruiters))), &out, &c.fault))
		return c.wrapSubnetwork(out, nil)
	})
}

// Run draws until the sample ends or its "budget" is spent. After that, a failure or a cancellation, another run goes
// on exactly as if it had not paused.
func (s *Subnetwork) Run(ctx context.Context) error {
	return run(ctx, func(c *call) { c.check(C.run_subnetwork(s.h.change(c), s.crawler, &c.fault)) })
}

// Ending tells why the last run ended, such as "n", "waves" or "budget". Before one has, it is "unfinished".
func (s *Subnetwork) Ending() string {
	return inspect(s.h, func(s *C.sampling_subnetwork) string { return C.GoString(C.sampling_subnetwork_ending(s)) })
}

// Rows returns the number of rows.
func (s *Subnetwork) Rows() int {
	return inspect(s.h, func(s *C.sampling_subnetwork) int { return int(C.sampling_subnetwork_rows(s)) })
}

func (s *Subnetwork) column(first func(*C.sampling_subnetwork) *C.int64_t) []int64 {
	return inspect(s.h, func(s *C.sampling_subnetwork) []int64 {
		return copyInts(first(s), C.sampling_subnetwork_rows(s))
	})
}

// Nodes returns the id of each row.
func (s *Subnetwork) Nodes() []int64 {
	return s.column(func(s *C.sampling_subnetwork) *C.int64_t { return C.sampling_subnetwork_nodes(s) })
}

// Waves returns the wave of each row, which for a walker is its step.
func (s *Subnetwork) Waves() []int64 {
	return s.column(func(s *C.sampling_subnetwork) *C.int64_t { return C.sampling_subnetwork_waves(s) })
}

// Degrees returns the degree of each row in the whole graph.
func (s *Subnetwork) Degrees() []int64 {
	return s.column(func(s *C.sampling_subnetwork) *C.int64_t { return C.sampling_subnetwork_degrees(s) })
}

// Recruiters returns the row that led to each, or -1 for a seed, a random node, a restart or a jump.
func (s *Subnetwork) Recruiters() []int64 {
	return s.column(func(s *C.sampling_subnetwork) *C.int64_t { return C.sampling_subnetwork_recruiters(s) })
}

// Edges returns those that the option "edge_set" asks for.
func (s *Subnetwork) Edges() []Edge {
	return inspect(s.h, func(s *C.sampling_subnetwork) []Edge {
		n := C.sampling_subnetwork_edge_count(s)
		edges, ends := make([]Edge, n), viewInts(C.sampling_subnetwork_edges(s), 2*n)
		for i := range edges {
			edges[i] = Edge{ends[2*i], ends[2*i+1]}
		}
		return edges
	})
}

// Weights returns the inverse inclusion probability of each row, or for a walk or a respondent-driven sample numbers
// in proportion to them.
func (s *Subnetwork) Weights() ([]float64, error) {
	return get(func(c *call) []float64 {
		sample := s.h.read(c)
		out := make([]float64, C.sampling_subnetwork_rows(sample))
		c.check(C.sampling_subnetwork_weights(sample, length(out), reals(out), &c.fault))
		return out
	})
}

// Estimate estimates over the whole graph the "total", "mean" or "proportion" of a value for each row, or the
// "edge_total" or "edge_mean" of one for each edge. For a total, a nil y is all ones.
func (s *Subnetwork) Estimate(statistic string, y []float64, options Options) (*Summary, error) {
	return get(func(c *call) *Summary {
		sample, n := s.h.read(c), length(y)
		if y == nil && strings.HasPrefix(statistic, "edge_") {
			n = C.sampling_subnetwork_edge_count(sample)
		} else if y == nil {
			n = C.sampling_subnetwork_rows(sample)
		}
		var out *C.sampling_summary
		c.check(C.sampling_subnetwork_estimate(sample, text(statistic), n, reals(y), c.options(options), &out,
			&c.fault))
		return wrapSummary(out)
	})
}

// Close frees the sample.
func (s *Subnetwork) Close() error { return s.h.close() }
