package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"maps"
	"slices"
	"unsafe"
)

// Target is a density known up to a constant. Whatever takes a target copies it.
//
// Any one of the four functions is enough for a method that needs no gradient. Several must agree, constant included.
// A log density of -Inf, or the error [ErrReject], is zero density.
type Target struct {
	// Dim is the number of coordinates.
	Dim int

	Density    func(x []float64) (float64, error)
	LogDensity func(x []float64) (float64, error)

	// LogDensityBatch writes a value for each point.
	LogDensityBatch func(points, values []float64) error

	// Gradient returns the log density, and writes its gradient, which starts at zero.
	Gradient func(x, gradient []float64) (float64, error)

	// Names are nil, or a distinct one for each coordinate.
	Names []string

	// Bounds confine coordinates, by number. The library applies the transform and its Jacobian, so callbacks, starts
	// and draws stay on the caller's scale.
	Bounds map[int]Interval

	// Blocks are for the method "gibbs", which updates them in this order, and then all other coordinates by "slice".
	Blocks []Block
}

// Interval is an open interval. Give both ends; either may be infinite.
type Interval struct{ Low, High float64 }

// target builds the C target, which lasts until the call ends.
func (c *call) target(t Target) *C.sampling_target {
	var target *C.sampling_target
	c.check(C.sampling_target_new(size("Dim", t.Dim), c.bind(&t), &target, &c.fault))
	c.onExit(func() { C.sampling_target_free(target) })
	if t.Density != nil {
		C.sampling_target_set_density(target, C.sampling_value_fn(C.samplingGoDensity))
	}
	if t.LogDensity != nil {
		C.sampling_target_set_log_density(target, C.sampling_value_fn(C.samplingGoLogDensity))
	}
	if t.LogDensityBatch != nil {
		C.sampling_target_set_log_density_batch(target, C.sampling_batch_fn(C.samplingGoBatch))
	}
	if t.Gradient != nil {
		C.sampling_target_set_gradient(target, C.sampling_gradient_fn(C.samplingGoGradient))
	}
	for i, name := range optional("Names", t.Names, t.Dim) {
		c.check(C.sampling_target_set_name(target, C.size_t(i), text(name), &c.fault))
	}
	for _, i := range slices.Sorted(maps.Keys(t.Bounds)) {
		low, high := C.double(t.Bounds[i].Low), C.double(t.Bounds[i].High)
		c.check(C.sampling_target_set_bounds(target, size("A key of Bounds", i), low, high, &c.fault))
	}
	for i, block := range t.Blocks {
		if block == nil {
			refuse(ErrInvalidArgument, "Blocks[%d] is nil.", i)
		}
		c.check(block.addTo(c, target, t.Dim))
	}
	return target
}

// CheckGradient compares Gradient at x with finite differences. A right gradient gives no warning.
func (t Target) CheckGradient(ctx context.Context, x []float64, options Options) (*Summary, error) {
	return compute(ctx, func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_target_check_gradient(c.target(t), length(x), reals(x), c.options(options), &out, &c.fault))
		return wrapSummary(out)
	})
}

//export samplingGoDensity
func samplingGoDensity(dim C.size_t, x, value *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(t *Target) error { return evaluate(x, dim, value, t.Density) })
}

//export samplingGoLogDensity
func samplingGoLogDensity(dim C.size_t, x, value *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(t *Target) error { return evaluate(x, dim, value, t.LogDensity) })
}

//export samplingGoBatch
func samplingGoBatch(n, dim C.size_t, points, values *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(t *Target) error {
		return staged(viewReals(points, n*dim), viewReals(values, n), t.LogDensityBatch)
	})
}

//export samplingGoGradient
func samplingGoGradient(dim C.size_t, x, gradient, value *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(t *Target) error {
		return staged(viewReals(x, dim), viewReals(gradient, dim), func(x, gradient []float64) error {
			clear(gradient)
			logDensity, err := t.Gradient(x, gradient)
			*value = C.double(logDensity)
			return err
		})
	})
}
