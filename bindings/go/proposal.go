package sampling

// #include "bridge.h"
import "C"

import "unsafe"

// Proposal is a value of the option "proposal" of "metropolis". It works on the caller's scale, so states may be
// discrete. On a block, it gets the block's coordinates alone.
type Proposal struct {
	// Propose changes to, which begins as a copy of from, using rng alone for its randomness.
	Propose func(rng *RNG, from, to []float64) error

	// LogDensity is that of proposing to from from, up to a constant. Nil declares the proposal symmetric.
	LogDensity func(from, to []float64) (float64, error)
}

func (c *call) setProposal(bag *C.sampling_options, value any) bool {
	switch proposal := value.(type) {
	case Proposal:
		requireFunc("Proposal.Propose", proposal.Propose != nil)
		var transition C.sampling_transition_fn
		if proposal.LogDensity != nil {
			transition = C.sampling_transition_fn(C.samplingGoTransition)
		}
		C.sampling_options_set_proposal(bag, C.sampling_propose_fn(C.samplingGoPropose), transition, c.bind(&proposal))
	case *Proposal:
		return proposal == nil || c.setProposal(bag, *proposal)
	case *Distribution:
		if proposal != nil {
			C.sampling_options_set_independent_proposal(bag, proposal.read(c))
		}
	default:
		return false
	}
	return true
}

//export samplingGoPropose
func samplingGoPropose(rng *C.sampling_rng, dim C.size_t, from, to *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(p *Proposal) error {
		return drawStaged(rng, viewReals(from, dim), viewReals(to, dim), func(rng *RNG, from, to []float64) error {
			copy(to, from)
			return p.Propose(rng, from, to)
		})
	})
}

//export samplingGoTransition
func samplingGoTransition(dim C.size_t, from, to, value *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(p *Proposal) error {
		return staged(viewReals(from, dim), nil, func(from, _ []float64) error {
			return evaluate(to, dim, value, func(to []float64) (float64, error) { return p.LogDensity(from, to) })
		})
	})
}
