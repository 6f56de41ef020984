package sampling

// #include "bridge.h"
import "C"

import (
	"fmt"
	"slices"
	"unsafe"
)

// Team is one member's view of the processes or goroutines that share a piece of work. Pass it as the option "team",
// or to a Gather method. Every member makes the same calls in the same order, and a team serves one call at a time.
type Team struct{ h *handle[*C.sampling_team] }

// ExchangeFunc is a team's transport. There is a part for each member, of its final length, which may be 0, and this
// member's is filled in. The function sends that to all the others, and fills in theirs. An error ends the team.
//
// It runs on the calling goroutine, even after the context is done, since that is how the others learn of the stop.
type ExchangeFunc func(parts [][]byte) error

// NewTeam returns the team of member number member. Nothing is sent yet.
func NewTeam(member, members int, exchange ExchangeFunc) (*Team, error) {
	return get(func(c *call) *Team {
		requireFunc("exchange", exchange != nil)
		var out *C.sampling_team
		c.check(C.sampling_team_new(size("member", member), size("members", members),
			C.sampling_exchange_fn(C.samplingGoExchange), C.sampling_release_fn(C.samplingGoRelease), c.bind(exchange),
			&out, &c.fault))
		h := newHandle("team", out, func(t *C.sampling_team) { C.sampling_team_free(t) })
		h.scope = c.keepScope() // samplers share the team, so its one cell waits for samplingGoRelease
		return &Team{h}
	})
}

// join routes the transport to this call, and to the later calls of any sampler that it makes.
func (t *Team) join(c *call) *C.sampling_team {
	h := t.h
	team := h.read(c)
	h.scope.enter(c)
	c.scope().teams = append(c.scope().teams, h.scope)
	return team
}

// Member returns this member's number.
func (t *Team) Member() int {
	return inspect(t.h, func(t *C.sampling_team) int { return int(C.sampling_team_member(t)) })
}

// Members returns the number of members.
func (t *Team) Members() int {
	return inspect(t.h, func(t *C.sampling_team) int { return int(C.sampling_team_members(t)) })
}

// ForbidThreads makes calls that are given the team use one thread, and warn with the reason if asked for more.
func (t *Team) ForbidThreads(reason string) error {
	return do(func(c *call) {
		t.h.scope.enter(c) // a sampler that shares the team may be using it
		c.check(C.sampling_team_forbid_threads(t.h.change(c), text(reason), &c.fault))
	})
}

// Close frees the team. Samplers that have it can go on.
func (t *Team) Close() error { return t.h.close() }

//export samplingGoExchange
func samplingGoExchange(members C.size_t, sizes *C.uint64_t, bytes *C.uint8_t, user unsafe.Pointer) C.int {
	b := bound(user)
	if b == nil {
		return stopped
	}
	return b.scope.current.Load().protect(func() error {
		views, parts := make([][]byte, members), make([][]byte, members)
		var total C.size_t
		for i, n := range unsafe.Slice(sizes, members) {
			total += C.size_t(n)
			views[i] = viewOctets(bytes, total)[total-C.size_t(n):]
			parts[i] = slices.Clone(views[i])
		}
		if err := b.callbacks.(ExchangeFunc)(parts); err != nil {
			return err
		}
		for i, view := range views {
			if len(parts[i]) != len(view) {
				return fmt.Errorf("the exchange left %d bytes in part %d, not %d", len(parts[i]), i, len(view))
			}
			copy(view, parts[i])
		}
		return nil
	})
}

//export samplingGoRelease
func samplingGoRelease(user unsafe.Pointer) { freeCell(user) }
