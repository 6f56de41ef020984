package sampling

// #include "bridge.h"
import "C"

import "context"

// MakeReplicates makes "jackknife" or "bootstrap" replicates from the first stage. Estimates then take their variance
// from them.
func (d *Design) MakeReplicates(ctx context.Context, method string, seed uint64, options Options) error {
	return run(ctx, func(c *call) {
		c.check(C.sampling_design_make_replicates(d.h.change(c), text(method), C.uint64_t(seed), c.options(options),
			&c.fault))
	})
}

// SetReplicates takes the replicate weights of a survey file, one whole replicate after another. The method, such as
// "brr", "fay" or "jackknife", sets the scale.
func (d *Design) SetReplicates(method string, weights []float64, options Options) error {
	return do(func(c *call) {
		design := d.h.change(c)
		n := designRows(design)
		c.check(C.sampling_design_set_replicates(design, text(method), C.size_t(rowsOf("weights", weights, n)),
			C.size_t(n), reals(weights), c.options(options), &c.fault))
	})
}

// Replicates returns the number of replicates.
func (d *Design) Replicates() int {
	return inspect(d.h, func(d *C.sampling_design) int { return int(C.sampling_design_replicate_count(d)) })
}

// ReplicateWeights returns the weights of one replicate, and the whole factor of its term in the variance.
func (d *Design) ReplicateWeights(replicate int) (weights []float64, scale float64, err error) {
	weights, err = get(func(c *call) []float64 {
		design := d.h.read(c)
		out := make([]float64, designRows(design))
		c.check(C.sampling_design_replicate_weights(design, size("replicate", replicate), length(out), reals(out),
			(*C.double)(&scale), &c.fault))
		return out
	})
	return weights, scale, err
}
