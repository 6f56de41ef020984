package sampling

// #include "bridge.h"
import "C"

// Frame describes a population and how to sample it, stage by stage.
type Frame struct{ h *handle[*C.sampling_frame] }

// FrameStage describes the units of one stage. Each slice is nil, or has a value for each row of the population.
type FrameStage struct {
	Strata   []int64   // nil is one stratum
	Clusters []int64   // nil makes each row its own unit
	Sizes    []float64 // nil is 1 for each row
}

// Selection is a sample from a [Frame].
type Selection struct {
	Indices       []int64   // the rows drawn, ascending; one drawn twice is listed twice
	Probabilities []float64 // for each of those, the probability that a sample includes it
	Design        *Design   // with a row for each of those
}

// NewFrame returns a frame of rows 0 to population - 1, with no stage yet.
func NewFrame(population int64) (*Frame, error) {
	return get(func(c *call) *Frame {
		var out *C.sampling_frame
		c.check(C.sampling_frame_new(C.int64_t(population), &out, &c.fault))
		return &Frame{newHandle("frame", out, func(f *C.sampling_frame) { C.sampling_frame_free(f) })}
	})
}

// AddStage adds a stage, first stage first, by a method such as "simple", "systematic" or "pps_pivotal". One of the
// options "n", "stratum_n" and "fraction" says how many units to draw.
func (f *Frame) AddStage(method string, stage FrameStage, options Options) error {
	return do(func(c *call) {
		n := max(len(stage.Strata), len(stage.Clusters), len(stage.Sizes))
		c.check(C.sampling_frame_add_stage(f.h.change(c), text(method), C.size_t(n),
			ints(optional("Strata", stage.Strata, n)), ints(optional("Clusters", stage.Clusters, n)),
			reals(optional("Sizes", stage.Sizes, n)), c.options(options), &c.fault))
	})
}

// Select draws a sample.
func (f *Frame) Select(rng *RNG) (Selection, error) {
	return get(func(c *call) Selection {
		var selection *C.sampling_selection
		c.check(C.sampling_frame_select(f.h.read(c), rng.h.change(c), &selection, &c.fault))
		defer C.sampling_selection_free(selection)
		var design *C.sampling_design
		c.check(C.sampling_selection_design(selection, &design, &c.fault))
		n := C.sampling_selection_rows(selection)
		return Selection{
			Indices:       copyInts(C.sampling_selection_indices(selection), n),
			Probabilities: copyReals(C.sampling_selection_probabilities(selection), n),
			Design:        wrapDesign(design),
		}
	})
}

// Close frees the frame.
func (f *Frame) Close() error { return f.h.close() }
