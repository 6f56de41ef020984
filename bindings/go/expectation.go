package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"unsafe"
)

// IntegrandFunc writes every output of a function at the point x to values. It cannot reject a point.
type IntegrandFunc func(x, values []float64) error

// integrate returns the summary that estimate writes.
func integrate(ctx context.Context, f IntegrandFunc,
	estimate func(c *call, fn C.sampling_integrand_fn, user unsafe.Pointer, out **C.sampling_summary) C.sampling_status,
) (*Summary, error) {
	return compute(ctx, func(c *call) *Summary {
		requireFunc("The integrand", f != nil)
		var out *C.sampling_summary
		c.check(estimate(c, C.sampling_integrand_fn(C.samplingGoIntegrand), c.bind(f), &out))
		return wrapSummary(out)
	})
}

// Expectation estimates that of each output of f, in memory that does not grow with the number of points.
func (d *Distribution) Expectation(ctx context.Context, outputs int, f IntegrandFunc, seed uint64,
	options Options) (*Summary, error) {
	return integrate(ctx, f,
		func(c *call, fn C.sampling_integrand_fn, user unsafe.Pointer, out **C.sampling_summary) C.sampling_status {
			return C.sampling_expectation(d.read(c), size("outputs", outputs), fn, user, C.uint64_t(seed),
				c.options(options), out, &c.fault)
		})
}

// Probability is [Distribution.Expectation] for events, whose values must be 0 or 1.
func (d *Distribution) Probability(ctx context.Context, outputs int, events IntegrandFunc, seed uint64,
	options Options) (*Summary, error) {
	return integrate(ctx, events,
		func(c *call, fn C.sampling_integrand_fn, user unsafe.Pointer, out **C.sampling_summary) C.sampling_status {
			return C.sampling_probability(d.read(c), size("outputs", outputs), fn, user, C.uint64_t(seed),
				c.options(options), out, &c.fault)
		})
}

// Expectation estimates that of each output of f, with an error that allows for autocorrelation and weights.
func (d *Draws) Expectation(ctx context.Context, outputs int, f IntegrandFunc, options Options) (*Summary, error) {
	return integrate(ctx, f,
		func(c *call, fn C.sampling_integrand_fn, user unsafe.Pointer, out **C.sampling_summary) C.sampling_status {
			return C.sampling_draws_expectation(d.h.read(c), size("outputs", outputs), fn, user, c.options(options),
				out, &c.fault)
		})
}

// Probability is [Draws.Expectation] for events, whose values must be 0 or 1.
func (d *Draws) Probability(ctx context.Context, outputs int, events IntegrandFunc, options Options) (*Summary, error) {
	return integrate(ctx, events,
		func(c *call, fn C.sampling_integrand_fn, user unsafe.Pointer, out **C.sampling_summary) C.sampling_status {
			return C.sampling_draws_probability(d.h.read(c), size("outputs", outputs), fn, user, c.options(options),
				out, &c.fault)
		})
}

//export samplingGoIntegrand
func samplingGoIntegrand(n, dim C.size_t, points *C.double, outputs C.size_t, values *C.double,
	user unsafe.Pointer) C.int {
	return respond(user, func(f IntegrandFunc) error {
		return staged(viewReals(points, n*dim), viewReals(values, n*outputs), func(points, values []float64) error {
			for i := range n {
				if err := f(points[i*dim:][:dim:dim], values[i*outputs:][:outputs:outputs]); err != nil {
					return err
				}
			}
			return nil
		})
	})
}
