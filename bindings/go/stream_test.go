package sampling_test

import (
	"context"
	"path/filepath"
	"sync"
	"testing"

	. "libsampling.invalid/sampling"
)

// shard is offered the items from `from` up to `to`, whose values are their id and its negative.
func shard(from, to int64) *Reservoir {
	reservoir := must(NewReservoir("simple", 3, 1, Options{"dim": 2}))
	for id := from; id < to; id++ {
		must(reservoir.Add(1, Batch{IDs: []int64{id}, Values: []float64{float64(id), float64(-id)}}))
	}
	return reservoir
}

func TestReservoirDoesNotDependOnItsShards(t *testing.T) {
	path, merged := filepath.Join(t.TempDir(), "shard"), shard(0, 10)
	check(shard(10, 30).Save(path))
	same(t, len(must(merged.Merge(must(LoadReservoir(path))))), 3)
	check(merged.UnmarshalBinary(must(merged.MarshalBinary())))
	equal(t, []int{merged.Rows(), merged.Dim(), int(merged.Seen())}, 3, 2, 30)
	kept := must(merged.Items())
	equal(t, kept.IDs, must(shard(0, 30).Items()).IDs...)
	for i, id := range kept.IDs {
		equal(t, kept.Values[2*i:2*i+2], float64(id), float64(-id))
	}
	equal(t, must(merged.Design()).Weights(), 10, 10, 10)
	wantError(t, errorOf(merged.Merge(merged)), ErrInvalidState)
}

func TestSlotsLocateTheKeptItems(t *testing.T) {
	reservoir, store := must(NewReservoir("weighted", 1, 1, nil)), map[int64]int64{}
	batch := Batch{Weights: []float64{1e-100, 1, 1, 0}, Strata: []int64{7, 7, 8, 8}}
	for id, slot := range must(reservoir.Add(4, batch)) {
		store[slot] = int64(id)
	}
	kept := must(reservoir.Items())
	equal(t, kept.IDs, 1, 2)
	equal(t, kept.Strata, 7, 8)
	equal(t, kept.IDs, store[kept.Slots[0]], store[kept.Slots[1]])
}

func TestEdgeIDsFollowDirection(t *testing.T) {
	for _, directed := range []bool{false, true} {
		ids := must(EdgeIDs([]int64{1, 2}, []int64{2, 1}, directed))
		same(t, ids[0] != ids[1], directed)
	}
}

func TestMomentsMergeAndAreStored(t *testing.T) {
	options := Options{"covariance": true}
	path, first, second := filepath.Join(t.TempDir(), "m"), must(NewMoments(2, options)), must(NewMoments(2, options))
	check(first.Add(1, 10, 2, 20))
	check(second.Add(3, 30))
	check(second.Save(path))
	check(first.Merge(must(LoadMoments(path))))
	check(second.UnmarshalBinary(must(first.MarshalBinary())))
	same(t, second.Dim(), 2)
	near(t, 1e-12, must(second.Summarize()).Column("mean"), 2, 20)
	near(t, 1e-12, must(second.Covariance()), 1, 10, 10, 100)
}

// together runs work on both members of a team of goroutines.
func together(work func(member int, team *Team)) {
	inboxes := []chan []byte{make(chan []byte, 1), make(chan []byte, 1)}
	var group sync.WaitGroup
	for member := range inboxes {
		group.Add(1)
		go func() {
			defer group.Done()
			work(member, must(NewTeam(member, 2, func(parts [][]byte) error {
				inboxes[1-member] <- parts[member]
				parts[1-member] = <-inboxes[member]
				return nil
			})))
		}()
	}
	group.Wait()
}

func TestTeamGivesTheBitsOfOneProcess(t *testing.T) {
	together(func(member int, team *Team) {
		equal(t, []int{team.Member(), team.Members()}, member, 2)
		gathered := must(shard(int64(15*member), int64(15*member+15)).Gather(team))
		equal(t, must(gathered.Items()).IDs, must(shard(0, 30).Items()).IDs...)

		moments := must(NewMoments(1, nil))
		check(moments.Add(float64(member)))
		equal(t, must(must(moments.Gather(team)).Summarize()).Column("mean"), 0.5)

		mcmc := newSampler(unitNormal, Options{"team": team})
		check(team.Close())
		equal(t, values(mcmc, 5), values(newSampler(unitNormal, nil), 5)...)
		check(mcmc.Close())
	})
}

func TestCancellingOneMemberStopsAll(t *testing.T) {
	together(func(member int, team *Team) {
		ctx, cancel := context.WithCancel(background)
		defer cancel()
		if member == 0 {
			cancel()
		}
		wantError(t, newSampler(unitNormal, Options{"team": team}).Run(ctx, 5), ErrAborted)
	})
}

func TestTransportFailuresReachTheCaller(t *testing.T) {
	gather := func(exchange ExchangeFunc) error {
		return errorOf(must(NewMoments(1, nil)).Gather(must(NewTeam(0, 2, exchange))))
	}
	wantError(t, gather(func([][]byte) error { return errModel }), ErrIOFailure, errModel)
	wantError(t, gather(func(parts [][]byte) error { parts[1] = nil; return nil }), ErrIOFailure)
	wantError(t, panicOf(func() { _ = gather(func([][]byte) error { panic(errModel) }) }), errModel)
}

func TestTeamCanForbidThreads(t *testing.T) {
	team := must(NewTeam(0, 1, func([][]byte) error { return nil }))
	if err := team.ForbidThreads("the wire is thin"); err != nil {
		t.Fatal(err)
	}
	target := Target{Dim: 1, LogDensity: unitNormal}
	draws := must(must(NewMCMC(target, "slice", 1, Options{"team": team, "threads": 2})).Sample(background, 20))
	same(t, must(draws.Summarize(background, nil)).HasWarning("idle_option"), true)
}
