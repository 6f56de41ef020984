package sampling

// #include "bridge.h"
import "C"

import "unsafe"

type scalarFunc func(float64) (float64, error)

type drawFuncs struct {
	draw       func(rng *RNG, x []float64) error
	logDensity func(x []float64) (float64, error)
}

// rebuilt returns a distribution that each call makes anew. It is made once here, to check the arguments.
func (c *call) rebuilt(create func(c *call, out **C.sampling_distribution) C.sampling_status) *Distribution {
	build := func(c *call) *C.sampling_distribution {
		var out *C.sampling_distribution
		c.check(create(c, &out))
		c.onExit(func() { C.sampling_distribution_free(out) })
		return out
	}
	build(c)
	return &Distribution{h: &handle[*C.sampling_distribution]{name: "distribution"}, build: build}
}

// DistributionFromQuantile has draws and quantiles. Draws call the function only on (0, 1).
func DistributionFromQuantile(quantile func(p float64) (float64, error)) (*Distribution, error) {
	return get(func(c *call) *Distribution {
		requireFunc("quantile", quantile != nil)
		return c.rebuilt(func(c *call, out **C.sampling_distribution) C.sampling_status {
			user := c.bind(scalarFunc(quantile))
			return C.sampling_distribution_from_quantile(C.sampling_scalar_fn(C.samplingGoScalar), user, out, &c.fault)
		})
	})
}

// DistributionFromCDF has draws, quantiles and the CDF, which may jump and is called only inside the support.
func DistributionFromCDF(cdf func(x float64) (float64, error), support Interval) (*Distribution, error) {
	return get(func(c *call) *Distribution {
		requireFunc("cdf", cdf != nil)
		return c.rebuilt(func(c *call, out **C.sampling_distribution) C.sampling_status {
			return C.sampling_distribution_from_cdf(C.sampling_scalar_fn(C.samplingGoScalar), c.bind(scalarFunc(cdf)),
				C.double(support.Low), C.double(support.High), out, &c.fault)
		})
	})
}

// DistributionFromFuncs is given by a function that writes one draw to x, using rng alone for its randomness, and by
// the log density of those draws, which may be nil unless the distribution is to be a proposal.
func DistributionFromFuncs(dim int, draw func(rng *RNG, x []float64) error,
	logDensity func(x []float64) (float64, error)) (*Distribution, error) {
	var density C.sampling_value_fn
	if logDensity != nil {
		density = C.sampling_value_fn(C.samplingGoDrawLogDensity)
	}
	return get(func(c *call) *Distribution {
		requireFunc("draw", draw != nil)
		return c.rebuilt(func(c *call, out **C.sampling_distribution) C.sampling_status {
			return C.sampling_distribution_from_callbacks(size("dim", dim), C.sampling_draw_fn(C.samplingGoDraw),
				density, c.bind(&drawFuncs{draw, logDensity}), out, &c.fault)
		})
	})
}

//export samplingGoScalar
func samplingGoScalar(x C.double, value *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(f scalarFunc) error {
		result, err := f(float64(x))
		*value = C.double(result)
		return err
	})
}

//export samplingGoDraw
func samplingGoDraw(rng *C.sampling_rng, dim C.size_t, x *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(f *drawFuncs) error {
		return drawStaged(rng, nil, viewReals(x, dim), func(rng *RNG, _, x []float64) error { return f.draw(rng, x) })
	})
}

//export samplingGoDrawLogDensity
func samplingGoDrawLogDensity(dim C.size_t, x, value *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(f *drawFuncs) error { return evaluate(x, dim, value, f.logDensity) })
}
