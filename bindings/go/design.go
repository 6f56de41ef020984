package sampling

// #include "bridge.h"
import "C"

import "context"

// Design is the weights of a survey sample, and what its variance depends on. A call that fails leaves it unchanged.
type Design struct{ h *handle[*C.sampling_design] }

// DesignStage describes one stage of a sample. Each slice is nil, or has a value for each row.
type DesignStage struct {
	Strata     []int64   // nil is one stratum
	Clusters   []int64   // nil makes each row its own unit
	Population []float64 // the units in the row's stratum; nil is no finite population correction
}

// Variables are what to estimate from. Each slice has a value for each row, and NaN is a missing value.
type Variables struct {
	Y       []float64
	X       []float64 // the denominator of "ratio", and otherwise nil
	Domains []int64   // unless nil, the summary has a row for each label, ascending
}

func wrapDesign(design *C.sampling_design) *Design {
	return &Design{newHandle("design", design, func(d *C.sampling_design) { C.sampling_design_free(d) })}
}

func designRows(d *C.sampling_design) int { return int(C.sampling_design_rows(d)) }

// NewDesign returns a design with a row for each weight. With no stage, rows are taken to be drawn independently.
func NewDesign(weights []float64) (*Design, error) {
	return get(func(c *call) *Design {
		var out *C.sampling_design
		c.check(C.sampling_design_new(length(weights), reals(weights), &out, &c.fault))
		return wrapDesign(out)
	})
}

// Clone returns an independent copy.
func (d *Design) Clone() (*Design, error) {
	return get(func(c *call) *Design {
		var out *C.sampling_design
		c.check(C.sampling_design_copy(d.h.read(c), &out, &c.fault))
		return wrapDesign(out)
	})
}

// AddStage adds a stage, first stage first.
func (d *Design) AddStage(stage DesignStage) error {
	return do(func(c *call) {
		design := d.h.change(c)
		n := designRows(design)
		c.check(C.sampling_design_add_stage(design, C.size_t(n), ints(optional("Strata", stage.Strata, n)),
			ints(optional("Clusters", stage.Clusters, n)), reals(optional("Population", stage.Population, n)),
			&c.fault))
	})
}

// SetJointProbabilities takes the variance from the square matrix of joint inclusion probabilities, in place of
// stages. The form is "sen_yates_grundy" or "horvitz_thompson".
func (d *Design) SetJointProbabilities(form string, joint []float64) error {
	return do(func(c *call) {
		design := d.h.change(c)
		n := designRows(design)
		exactly("joint", joint, product("rows x rows", n, n))
		c.check(C.sampling_design_set_joint_probabilities(design, text(form), C.size_t(n), reals(joint), &c.fault))
	})
}

// Rows returns the number of rows.
func (d *Design) Rows() int { return inspect(d.h, designRows) }

// Weights returns the weights, calibrated if the design is.
func (d *Design) Weights() []float64 {
	return inspect(d.h, func(d *C.sampling_design) []float64 {
		return copyReals(C.sampling_design_weights(d), C.sampling_design_rows(d))
	})
}

// Estimate estimates a statistic such as "total", "mean", "proportion", "ratio", "quantile" or "variance".
func (d *Design) Estimate(ctx context.Context, statistic string, v Variables, options Options) (*Summary, error) {
	return compute(ctx, func(c *call) *Summary {
		design := d.h.read(c)
		n := designRows(design)
		var out *C.sampling_summary
		c.check(C.sampling_design_estimate(design, text(statistic), C.size_t(n), reals(exactly("Y", v.Y, n)),
			reals(optional("X", v.X, n)), ints(optional("Domains", v.Domains, n)), c.options(options), &out, &c.fault))
		return wrapSummary(out)
	})
}

// Close frees the design.
func (d *Design) Close() error { return d.h.close() }
