package sampling

// #include "bridge.h"
import "C"

import (
	"unsafe"
)

// RNG is the library's random number generator, and a Source for both math/rand/v2 and math/rand. It is not for
// cryptography. Drawing a values and then b equals drawing a + b, and the Fill methods are much the faster way.
type RNG struct {
	h    *handle[*C.sampling_rng]
	lent bool
}

func wrapRNG(rng *C.sampling_rng) *RNG {
	return &RNG{h: newHandle("generator", rng, func(rng *C.sampling_rng) { C.sampling_rng_free(rng) })}
}

// lend gives f the generator of a callback, for no longer than it runs.
func lend(rng *C.sampling_rng, f func(*RNG) error) error {
	h := &handle[*C.sampling_rng]{pointer: rng, name: "callback's generator"}
	defer h.revoke()
	return f(&RNG{h: h, lent: true})
}

// NewRNG returns a generator. Every pair of seed and stream gives an independent one.
func NewRNG(seed, stream uint64) (*RNG, error) {
	return get(func(c *call) *RNG {
		var out *C.sampling_rng
		c.check(C.sampling_rng_new(C.uint64_t(seed), C.uint64_t(stream), &out, &c.fault))
		return wrapRNG(out)
	})
}

// Clone returns a generator that will yield just what r yields from here on.
func (r *RNG) Clone() (*RNG, error) {
	return get(func(c *call) *RNG {
		var out *C.sampling_rng
		c.check(C.sampling_rng_copy(r.h.read(c), &out, &c.fault))
		return wrapRNG(out)
	})
}

// Seed makes r the generator of that seed and stream 0. It is for math/rand's Source, and panics for the generator of a
// callback.
func (r *RNG) Seed(seed int64) {
	if r.lent {
		panic(&Error{Status: ErrInvalidState, Message: "A callback's generator cannot be seeded."})
	}
	old := r.h
	*r = *must(NewRNG(uint64(seed), 0))
	old.close()
}

// next draws one value without the cost of a call.
func next[T any](h *handle[*C.sampling_rng], draw func(*C.sampling_rng) T) T {
	if err := h.acquire(true); err != nil {
		panic(err)
	}
	defer h.release()
	return draw(h.pointer)
}

// Uint64 returns the next word of the raw stream.
func (r *RNG) Uint64() uint64 {
	return next(r.h, func(rng *C.sampling_rng) uint64 { return uint64(C.sampling_rng_bits(rng)) })
}

// Int63 returns the high 63 bits of the next word.
func (r *RNG) Int63() int64 { return int64(r.Uint64() >> 1) }

// Uniform returns a number strictly between 0 and 1.
func (r *RNG) Uniform() float64 {
	return next(r.h, func(rng *C.sampling_rng) float64 { return float64(C.sampling_rng_uniform(rng)) })
}

// Normal returns a standard normal number.
func (r *RNG) Normal() float64 {
	return next(r.h, func(rng *C.sampling_rng) float64 { return float64(C.sampling_rng_normal(rng)) })
}

// FillUint64 fills dst as by [RNG.Uint64].
func (r *RNG) FillUint64(dst []uint64) error {
	return do(func(c *call) {
		c.check(C.sampling_rng_fill_bits(r.h.change(c), length(dst), (*C.uint64_t)(unsafe.SliceData(dst)), &c.fault))
	})
}

// FillUniform fills dst as by [RNG.Uniform].
func (r *RNG) FillUniform(dst []float64) error {
	return do(func(c *call) { c.check(C.sampling_rng_fill_uniform(r.h.change(c), length(dst), reals(dst), &c.fault)) })
}

// FillNormal fills dst as by [RNG.Normal].
func (r *RNG) FillNormal(dst []float64) error {
	return do(func(c *call) { c.check(C.sampling_rng_fill_normal(r.h.change(c), length(dst), reals(dst), &c.fault)) })
}

// Fill fills dst with whole points from a family of [NewDistribution].
func (r *RNG) Fill(dst []float64, family string, parameters ...float64) error {
	return do(func(c *call) {
		c.check(C.sampling_rng_draw(r.h.change(c), text(family), length(parameters), reals(parameters),
			length(dst), reals(dst), &c.fault))
	})
}

// Draw returns one draw from a family of one coordinate, as a [Conditional] needs.
func (r *RNG) Draw(family string, parameters ...float64) (float64, error) {
	var value [1]float64
	err := r.Fill(value[:], family, parameters...)
	return value[0], err
}

// Close frees the generator.
func (r *RNG) Close() error { return r.h.close() }
