package sampling_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	. "libsampling.invalid/sampling"
)

const ringSize = 10

func ring() *Graph {
	return must(NewGraph(sequence(ringSize), append(sequence(ringSize)[1:], 0), nil, nil))
}

func ringNeighbors(_ context.Context, node int64) ([]int64, error) {
	return []int64{(node + 1) % ringSize, (node + ringSize - 1) % ringSize}, nil
}

func snowball(graph *Graph, seed int64, waves int) *Subnetwork {
	return must(NewSubnetwork(graph, "snowball", 1, Options{"seeds": seed, "waves": waves}))
}

func sorted(ids []int64) []int64 { return slices.Sorted(slices.Values(ids)) }

func TestSnowballOutlivesEitherKindOfGraph(t *testing.T) {
	for _, graph := range []*Graph{ring(), must(GraphFromFunc(ringNeighbors, nil, nil))} {
		sample := snowball(graph, 5, 2)
		check(graph.Close())
		same(t, sample.Ending(), "unfinished")
		check(sample.Run(background))
		same(t, sample.Ending(), "waves")
		equal(t, sorted(sample.Nodes()), 3, 4, 5, 6, 7)
		equal(t, sample.Waves(), 0, 1, 1, 2, 2)
		equal(t, sample.Degrees(), 2, 2, 2, 2, 2)
		equal(t, sample.Recruiters(), -1, 0, 0, 1, 2)
		wantError(t, errorOf(sample.Weights()), ErrBadDesign)
	}
}

func TestReferralChoosesNeighbors(t *testing.T) {
	sample := snowball(ring(), 5, 2)
	check(sample.SetReferral(func(_ context.Context, node, wave int64, neighbors []int64, refer []bool) error {
		same(t, wave, node-5)
		wantError(t, panicOf(func() { sample.Nodes() }), ErrInvalidState)
		refer[slices.Index(neighbors, node+1)] = true
		return nil
	}))
	check(sample.Run(background))
	equal(t, sample.Edges(), Edge{From: 5, To: 6}, Edge{From: 6, To: 7})
}

func TestCrawlSkipsRejectedNodes(t *testing.T) {
	graph := must(GraphFromFunc(func(ctx context.Context, node int64) ([]int64, error) {
		if node == 6 {
			return nil, fmt.Errorf("private: %w", ErrReject)
		}
		return ringNeighbors(ctx, node)
	}, nil, nil))
	sample := snowball(graph, 5, 2)
	check(sample.Run(background))
	equal(t, sample.Nodes(), 5, 4, 3)
	same(t, must(graph.Get("queries")), 4)
}

func TestConcurrentCrawlsKeepTheirOwnContextAndError(t *testing.T) {
	type key struct{}
	graph := must(GraphFromFunc(func(ctx context.Context, _ int64) ([]int64, error) {
		return nil, ctx.Value(key{}).(error)
	}, nil, nil))
	var group sync.WaitGroup
	for range 4 {
		group.Add(1)
		go func() {
			defer group.Done()
			own, sample := errors.New("own"), snowball(graph, 0, 1)
			for range 100 {
				wantError(t, sample.Run(context.WithValue(background, key{}, own)), own)
			}
		}()
	}
	group.Wait()
}

func TestCrawlMayRunAnotherInItsCallback(t *testing.T) {
	outer := snowball(must(GraphFromFunc(func(ctx context.Context, node int64) ([]int64, error) {
		inner := snowball(must(GraphFromFunc(ringNeighbors, nil, nil)), node, 1)
		err := inner.Run(ctx)
		return []int64{slices.Max(inner.Nodes())}, err
	}, nil, Options{"directed": true})), 2, 3)
	check(outer.Run(background))
	equal(t, outer.Nodes(), 2, 3, 4, 5)
}

func TestNetworkEstimates(t *testing.T) {
	half := must(NewSubnetwork(ring(), "nodes", 1, Options{"n": 5}))
	check(half.Run(background))
	same(t, half.Rows(), 5)
	equal(t, must(half.Weights()), 2, 2, 2, 2, 2)
	near(t, 1e-12, must(half.Estimate("total", nil, nil)).Column("estimate"), ringSize)

	edges := must(NewSubnetwork(ring(), "edges", 1, Options{"n": 4}))
	check(edges.Run(background))
	near(t, 1e-12, must(edges.Estimate("edge_total", nil, nil)).Column("estimate"), ringSize)

	field := must(SubnetworkFromRecruitment([]int64{-1, 0, 1}, []int64{2, 4, 4}))
	near(t, 1e-12, must(field.Estimate("mean", []float64{1, 0, 0}, nil)).Column("estimate"), 0.5)
}
