package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"unsafe"
)

// Distribution is an immutable probability distribution.
type Distribution struct {
	h *handle[*C.sampling_distribution]

	// build is set if there are callbacks. Each call then makes the distribution anew, in its own scope, and the
	// handle only tells whether it is closed.
	build builder
}

// A builder gives a C distribution that lasts until the call ends.
type builder func(c *call) *C.sampling_distribution

func wrapDistribution(distribution *C.sampling_distribution) *Distribution {
	free := func(d *C.sampling_distribution) { C.sampling_distribution_free(d) }
	return &Distribution{h: newHandle("distribution", distribution, free)}
}

func (d *Distribution) read(c *call) *C.sampling_distribution {
	if pointer := d.h.read(c); d.build == nil {
		return pointer
	}
	return d.build(c)
}

// NewDistribution returns a built-in family, such as "normal" (mean, sd), "gamma" (shape, scale) or "dirichlet".
func NewDistribution(family string, parameters ...float64) (*Distribution, error) {
	return get(func(c *call) *Distribution {
		var out *C.sampling_distribution
		c.check(C.sampling_distribution_new(text(family), length(parameters), reals(parameters), &out, &c.fault))
		return wrapDistribution(out)
	})
}

// DistributionFromTable gives each value a chance in proportion to its weight. Nil values are 0, 1 and so on.
func DistributionFromTable(values, weights []float64) (*Distribution, error) {
	return get(func(c *call) *Distribution {
		var out *C.sampling_distribution
		c.check(C.sampling_distribution_from_table(length(weights), reals(optional("values", values, len(weights))),
			reals(weights), &out, &c.fault))
		return wrapDistribution(out)
	})
}

// DistributionFromTarget inverts a target of one coordinate numerically. The target is called only during this call.
func DistributionFromTarget(ctx context.Context, target Target, options Options) (*Distribution, error) {
	return compute(ctx, func(c *call) *Distribution {
		var out *C.sampling_distribution
		c.check(C.sampling_distribution_from_target(c.target(target), c.options(options), &out, &c.fault))
		return wrapDistribution(out)
	})
}

// Product has independent coordinates: those of the factors in order, and all of that copies times over.
func Product(copies int, factors ...*Distribution) (*Distribution, error) {
	parts := make([]builder, len(factors))
	multiply := func(c *call, out **C.sampling_distribution) C.sampling_status {
		pointers := make([]*C.sampling_distribution, len(parts))
		for i, part := range parts {
			pointers[i] = part(c)
		}
		return C.sampling_distribution_product(length(parts), unsafe.SliceData(pointers), size("copies", copies), out,
			&c.fault)
	}
	return get(func(c *call) *Distribution {
		hasCallbacks := false
		for i, factor := range factors {
			parts[i] = factor.read
			hasCallbacks = hasCallbacks || factor.build != nil
		}
		if !hasCallbacks {
			var out *C.sampling_distribution
			c.check(multiply(c, &out))
			return wrapDistribution(out)
		}
		for i, factor := range factors {
			parts[i] = factor.h.share(c)
			if factor.build != nil {
				parts[i] = factor.build
			}
		}
		return c.rebuilt(multiply)
	})
}

// Dim returns the number of coordinates.
func (d *Distribution) Dim() int {
	return must(get(func(c *call) int { return dimOf(d.read(c)) }))
}

func dimOf(d *C.sampling_distribution) int { return int(C.sampling_distribution_dim(d)) }

// Fill fills dst with whole points. Counts come as floats.
func (d *Distribution) Fill(dst []float64, rng *RNG) error {
	return do(func(c *call) {
		distribution := d.read(c)
		n := C.size_t(rowsOf("dst", dst, dimOf(distribution)))
		c.check(C.sampling_distribution_draw(distribution, rng.h.change(c), n, reals(dst), &c.fault))
	})
}

// Sample returns count points as one chain of independent draws.
func (d *Distribution) Sample(rng *RNG, count int) (*Draws, error) {
	return get(func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_distribution_sample(d.read(c), rng.h.change(c), size("count", count), &out, &c.fault))
		return wrapDraws(out)
	})
}

// each returns the value that f writes for each of the points.
func (d *Distribution) each(points []float64,
	f func(c *call, d *C.sampling_distribution, n C.size_t, out *C.double) C.sampling_status) ([]float64, error) {
	return get(func(c *call) []float64 {
		distribution := d.read(c)
		out := make([]float64, rowsOf("The argument", points, dimOf(distribution)))
		c.check(f(c, distribution, length(out), reals(out)))
		return out
	})
}

// LogDensity returns the log density or mass at each point.
func (d *Distribution) LogDensity(points ...float64) ([]float64, error) {
	return d.each(points, func(c *call, d *C.sampling_distribution, n C.size_t, out *C.double) C.sampling_status {
		return C.sampling_distribution_log_density(d, n, reals(points), out, &c.fault)
	})
}

// CDF returns P(X <= x) for each x.
func (d *Distribution) CDF(x ...float64) ([]float64, error) {
	return d.each(x, func(c *call, d *C.sampling_distribution, n C.size_t, out *C.double) C.sampling_status {
		return C.sampling_distribution_cdf(d, n, reals(x), out, &c.fault)
	})
}

// Survival returns P(X > x) for each x, and keeps its precision in the upper tail.
func (d *Distribution) Survival(x ...float64) ([]float64, error) {
	return d.each(x, func(c *call, d *C.sampling_distribution, n C.size_t, out *C.double) C.sampling_status {
		return C.sampling_distribution_survival(d, n, reals(x), out, &c.fault)
	})
}

// Quantile returns for each p the least x whose CDF reaches it.
func (d *Distribution) Quantile(p ...float64) ([]float64, error) {
	return d.each(p, func(c *call, d *C.sampling_distribution, n C.size_t, out *C.double) C.sampling_status {
		return C.sampling_distribution_quantile(d, n, reals(p), out, &c.fault)
	})
}

// Moments returns the mean and variance of each coordinate. One that does not exist is infinite or NaN.
func (d *Distribution) Moments() (means, variances []float64, err error) {
	err = do(func(c *call) {
		distribution := d.read(c)
		first, second := make([]float64, dimOf(distribution)), make([]float64, dimOf(distribution))
		c.check(C.sampling_distribution_moments(distribution, length(first), reals(first), reals(second), &c.fault))
		means, variances = first, second
	})
	return means, variances, err
}

// Get returns a quantity of a distribution made from a target, such as "log_normalizer".
func (d *Distribution) Get(name string) (float64, error) {
	return get(func(c *call) float64 {
		var out C.double
		c.check(C.sampling_distribution_get(d.read(c), text(name), &out, &c.fault))
		return float64(out)
	})
}

// Close frees the distribution. Products and samplers made from it are unaffected.
func (d *Distribution) Close() error { return d.h.close() }
