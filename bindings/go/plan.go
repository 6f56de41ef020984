package sampling

// #include "bridge.h"
import "C"

// Allocate shares n units among strata of the given sizes, by "equal", "proportional" or "neyman". Only the last needs
// the sds, which may otherwise be nil.
func Allocate(method string, sizes []int64, sds []float64, n int, options Options) ([]int64, error) {
	return get(func(c *call) []int64 {
		out := make([]int64, len(sizes))
		c.check(C.sampling_allocate(text(method), length(sizes), ints(sizes), reals(optional("sds", sds, len(sizes))),
			size("n", n), c.options(options), ints(out), &c.fault))
		return out
	})
}

// Plan tells how precise the mean of a population will be under several designs. It is immutable.
type Plan struct{ h *handle[*C.sampling_plan] }

func wrapPlan(plan *C.sampling_plan) *Plan {
	return &Plan{newHandle("plan", plan, func(p *C.sampling_plan) { C.sampling_plan_free(p) })}
}

// PlanFromPopulation takes the values of a whole population. The labels of strata and of clusters may each be nil.
func PlanFromPopulation(y []float64, strata, clusters []int64) (*Plan, error) {
	return get(func(c *call) *Plan {
		var out *C.sampling_plan
		c.check(C.sampling_plan_from_population(length(y), reals(y), ints(optional("strata", strata, len(y))),
			ints(optional("clusters", clusters, len(y))), &out, &c.fault))
		return wrapPlan(out)
	})
}

// PlanFromStrata takes the size, mean and sd of each stratum. Nil means are taken to be equal.
func PlanFromStrata(sizes []int64, means, sds []float64) (*Plan, error) {
	return get(func(c *call) *Plan {
		var out *C.sampling_plan
		c.check(C.sampling_plan_from_strata(length(sizes), ints(sizes), reals(optional("means", means, len(sizes))),
			reals(exactly("sds", sds, len(sizes))), &out, &c.fault))
		return wrapPlan(out)
	})
}

// Compare returns a row for each design, with the exact variance of the mean from n rows.
func (p *Plan) Compare(n int, options Options) (*Summary, error) {
	return get(func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_plan_compare(p.h.read(c), size("n", n), c.options(options), &out, &c.fault))
		return wrapSummary(out)
	})
}

// SampleSize is [Plan.Compare] with each design at the least size whose margin of error is at most margin.
func (p *Plan) SampleSize(margin float64, options Options) (*Summary, error) {
	return get(func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_plan_sample_size(p.h.read(c), C.double(margin), c.options(options), &out, &c.fault))
		return wrapSummary(out)
	})
}

// Decompose splits the variance of the population into its parts within and between strata, and clusters.
func (p *Plan) Decompose() (*Summary, error) {
	return get(func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_plan_decompose(p.h.read(c), &out, &c.fault))
		return wrapSummary(out)
	})
}

// Close frees the plan.
func (p *Plan) Close() error { return p.h.close() }

// AssessEstimates returns the bias, variance and mean squared error of estimates of a known value.
func AssessEstimates(estimates []float64, truth float64) (*Summary, error) {
	return get(func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_assess_estimates(length(estimates), reals(estimates), C.double(truth), &out, &c.fault))
		return wrapSummary(out)
	})
}
