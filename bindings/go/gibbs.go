package sampling

// #include "bridge.h"
import "C"

import "unsafe"

// Block is a set of coordinates and the way that "gibbs" updates them: a [Conditional], [JointConditional],
// [NormalConditional], [InvertibleConditional] or [MethodBlock]. Nil Coordinates are all of the target's.
//
// A callback gets the whole current point x. One that gets a generator must use no other randomness.
type Block interface {
	addTo(c *call, target *C.sampling_target, dim int) C.sampling_status
}

// Conditional draws its coordinates one at a time, each given all the others. They may be discrete.
type Conditional struct {
	Coordinates []int
	Draw        func(rng *RNG, x []float64, coordinate int) (float64, error)
}

// JointConditional draws its coordinates together, and writes them to values in the block's order.
type JointConditional struct {
	Coordinates []int
	Draw        func(rng *RNG, x, values []float64) error
}

// NormalConditional is for coordinates whose conditionals are normal, which allows Adler's overrelaxation.
type NormalConditional struct {
	Coordinates []int
	Moments     func(x []float64, coordinate int) (mean, sd float64, err error)
}

// InvertibleConditional is for continuous conditionals, and makes ordered overrelaxation cheap.
type InvertibleConditional struct {
	Coordinates []int
	CDF         func(x []float64, coordinate int, value float64) (float64, error)
	Quantile    func(x []float64, coordinate int, p float64) (float64, error)
}

// MethodBlock takes one iteration of another method of [NewMCMC] in each sweep, on the target's density.
type MethodBlock struct {
	Coordinates []int
	Method      string
	Options     Options
}

func blockCoordinates(coordinates []int, dim int) (C.size_t, *C.int64_t) {
	if coordinates == nil {
		return C.size_t(dim), nil
	}
	wide := make([]int64, len(coordinates))
	for i, coordinate := range coordinates {
		wide[i] = int64(coordinate)
	}
	return length(wide), ints(wide)
}

func (b Conditional) addTo(c *call, target *C.sampling_target, dim int) C.sampling_status {
	requireFunc("Conditional.Draw", b.Draw != nil)
	n, coordinates := blockCoordinates(b.Coordinates, dim)
	draw := C.sampling_conditional_fn(C.samplingGoConditional)
	return C.sampling_target_add_conditional(target, n, coordinates, draw, c.bind(&b), &c.fault)
}

func (b JointConditional) addTo(c *call, target *C.sampling_target, dim int) C.sampling_status {
	requireFunc("JointConditional.Draw", b.Draw != nil)
	n, coordinates := blockCoordinates(b.Coordinates, dim)
	draw := C.sampling_joint_conditional_fn(C.samplingGoJointConditional)
	return C.sampling_target_add_joint_conditional(target, n, coordinates, draw, c.bind(&b), &c.fault)
}

func (b NormalConditional) addTo(c *call, target *C.sampling_target, dim int) C.sampling_status {
	requireFunc("NormalConditional.Moments", b.Moments != nil)
	n, coordinates := blockCoordinates(b.Coordinates, dim)
	moments := C.sampling_normal_conditional_fn(C.samplingGoNormalConditional)
	return C.sampling_target_add_normal_conditional(target, n, coordinates, moments, c.bind(&b), &c.fault)
}

func (b InvertibleConditional) addTo(c *call, target *C.sampling_target, dim int) C.sampling_status {
	requireFunc("InvertibleConditional.CDF", b.CDF != nil)
	requireFunc("InvertibleConditional.Quantile", b.Quantile != nil)
	n, coordinates := blockCoordinates(b.Coordinates, dim)
	cdf := C.sampling_conditional_curve_fn(C.samplingGoConditionalCDF)
	quantile := C.sampling_conditional_curve_fn(C.samplingGoConditionalQuantile)
	return C.sampling_target_add_invertible_conditional(target, n, coordinates, cdf, quantile, c.bind(&b), &c.fault)
}

func (b MethodBlock) addTo(c *call, target *C.sampling_target, dim int) C.sampling_status {
	n, coordinates := blockCoordinates(b.Coordinates, dim)
	return C.sampling_target_add_block(target, n, coordinates, text(b.Method), c.options(b.Options), &c.fault)
}

//export samplingGoConditional
func samplingGoConditional(rng *C.sampling_rng, dim C.size_t, x *C.double, coordinate C.size_t, value *C.double,
	user unsafe.Pointer) C.int {
	return respond(user, func(b *Conditional) error {
		return lend(rng, func(rng *RNG) error {
			return evaluate(x, dim, value, func(x []float64) (float64, error) {
				return b.Draw(rng, x, int(coordinate))
			})
		})
	})
}

//export samplingGoJointConditional
func samplingGoJointConditional(rng *C.sampling_rng, dim C.size_t, x *C.double, n C.size_t, _ *C.int64_t,
	values *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(b *JointConditional) error {
		return drawStaged(rng, viewReals(x, dim), viewReals(values, n), b.Draw)
	})
}

//export samplingGoNormalConditional
func samplingGoNormalConditional(dim C.size_t, x *C.double, coordinate C.size_t, mean, sd *C.double,
	user unsafe.Pointer) C.int {
	return respond(user, func(b *NormalConditional) error {
		return evaluate(x, dim, mean, func(x []float64) (float64, error) {
			center, spread, err := b.Moments(x, int(coordinate))
			*sd = C.double(spread)
			return center, err
		})
	})
}

//export samplingGoConditionalCDF
func samplingGoConditionalCDF(dim C.size_t, x *C.double, coordinate C.size_t, at C.double, p *C.double,
	user unsafe.Pointer) C.int {
	return respond(user, func(b *InvertibleConditional) error {
		return evaluate(x, dim, p, func(x []float64) (float64, error) { return b.CDF(x, int(coordinate), float64(at)) })
	})
}

//export samplingGoConditionalQuantile
func samplingGoConditionalQuantile(dim C.size_t, x *C.double, coordinate C.size_t, p C.double, value *C.double,
	user unsafe.Pointer) C.int {
	return respond(user, func(b *InvertibleConditional) error {
		return evaluate(x, dim, value, func(x []float64) (float64, error) {
			return b.Quantile(x, int(coordinate), float64(p))
		})
	})
}
