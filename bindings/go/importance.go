package sampling

// #include "bridge.h"
import "C"

import "context"

// ImportanceSample draws count points from the proposal, weighted by the target's density over the proposal's. The
// statistic "log_weight" holds the weights.
func ImportanceSample(ctx context.Context, target Target, proposal *Distribution, count int, seed uint64,
	options Options) (*Draws, error) {
	return compute(ctx, func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_importance_sample(c.target(target), proposal.read(c), size("count", count), C.uint64_t(seed),
			c.options(options), &out, &c.fault))
		return wrapDraws(out)
	})
}

// AnnealedSample makes count runs of annealed importance sampling, from a continuous distribution to the target.
func AnnealedSample(ctx context.Context, target Target, initial *Distribution, count int, seed uint64,
	options Options) (*Draws, error) {
	return compute(ctx, func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_annealed_sample(c.target(target), initial.read(c), size("count", count), C.uint64_t(seed),
			c.options(options), &out, &c.fault))
		return wrapDraws(out)
	})
}

// WithLogWeights returns the draws with a log weight for each, in place of any that they had.
func (d *Draws) WithLogWeights(logWeights []float64) (*Draws, error) {
	return get(func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_draws_with_log_weights(d.h.read(c), length(logWeights), reals(logWeights), &out, &c.fault))
		return wrapDraws(out)
	})
}

// Resample returns count unweighted draws from weighted ones, by systematic resampling.
func (d *Draws) Resample(rng *RNG, count int, options Options) (*Draws, error) {
	return get(func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_draws_resample(d.h.read(c), rng.h.change(c), size("count", count), c.options(options), &out,
			&c.fault))
		return wrapDraws(out)
	})
}

// SummarizeWeights returns one row, with the columns log_normalizer, se, ess, pareto_k and n.
func SummarizeWeights(logWeights []float64, options Options) (*Summary, error) {
	return get(func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_weights_summarize(length(logWeights), reals(logWeights), c.options(options), &out, &c.fault))
		return wrapSummary(out)
	})
}

// NormalizeWeights returns the log weights shifted so that the weights sum to 1.
func NormalizeWeights(logWeights []float64, options Options) ([]float64, error) {
	return get(func(c *call) []float64 {
		out := make([]float64, len(logWeights))
		c.check(C.sampling_weights_normalize(length(out), reals(logWeights), c.options(options), reals(out), &c.fault))
		return out
	})
}

// ResampleWeights returns n ascending indices by systematic resampling.
func ResampleWeights(rng *RNG, logWeights []float64, n int) ([]int64, error) {
	return rng.indices(n, func(c *call, rng *C.sampling_rng, out *C.int64_t) C.sampling_status {
		return C.sampling_weights_resample(rng, length(logWeights), reals(logWeights), C.size_t(n), out, &c.fault)
	})
}
