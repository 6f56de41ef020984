package sampling

// #include "bridge.h"
import "C"

import (
	"slices"
	"unsafe"
)

// indices returns the n that draw writes.
func (r *RNG) indices(n int, draw func(*call, *C.sampling_rng, *C.int64_t) C.sampling_status) ([]int64, error) {
	return get(func(c *call) []int64 {
		out := allocate[int64]("n", n)
		c.check(draw(c, r.h.change(c), ints(out)))
		return out
	})
}

// SelectSimple returns n distinct indices below population, in random order.
func SelectSimple(rng *RNG, population int64, n int) ([]int64, error) {
	return rng.indices(n, func(c *call, rng *C.sampling_rng, out *C.int64_t) C.sampling_status {
		return C.sampling_select_simple(rng, C.int64_t(population), C.size_t(n), out, &c.fault)
	})
}

// SelectSorted is [SelectSimple] in ascending order.
func SelectSorted(rng *RNG, population int64, n int) ([]int64, error) {
	return rng.indices(n, func(c *call, rng *C.sampling_rng, out *C.int64_t) C.sampling_status {
		return C.sampling_select_sorted(rng, C.int64_t(population), C.size_t(n), out, &c.fault)
	})
}

// SelectWithReplacement returns n independent indices below population.
func SelectWithReplacement(rng *RNG, population int64, n int) ([]int64, error) {
	return rng.indices(n, func(c *call, rng *C.sampling_rng, out *C.int64_t) C.sampling_status {
		return C.sampling_select_with_replacement(rng, C.int64_t(population), C.size_t(n), out, &c.fault)
	})
}

// SelectSystematic returns n ascending indices, population / n apart from a random start.
func SelectSystematic(rng *RNG, population int64, n int) ([]int64, error) {
	return rng.indices(n, func(c *call, rng *C.sampling_rng, out *C.int64_t) C.sampling_status {
		return C.sampling_select_systematic(rng, C.int64_t(population), C.size_t(n), out, &c.fault)
	})
}

// SelectWeightedWithReplacement returns n independent indices, each drawn in proportion to its weight.
func SelectWeightedWithReplacement(rng *RNG, weights []float64, n int) ([]int64, error) {
	return rng.indices(n, func(c *call, rng *C.sampling_rng, out *C.int64_t) C.sampling_status {
		return C.sampling_select_weighted_with_replacement(rng, length(weights), reals(weights), C.size_t(n), out,
			&c.fault)
	})
}

// SelectWeightedSuccessive returns n distinct indices, each drawn in proportion to its weight among those left.
// Inclusion probabilities are not proportional to the weights; for that, use a "pps_" method of a [Frame].
func SelectWeightedSuccessive(rng *RNG, weights []float64, n int) ([]int64, error) {
	return rng.indices(n, func(c *call, rng *C.sampling_rng, out *C.int64_t) C.sampling_status {
		return C.sampling_select_weighted_successive(rng, length(weights), reals(weights), C.size_t(n), out, &c.fault)
	})
}

// Shuffle puts the items in random order.
func Shuffle[T any](rng *RNG, items []T) error {
	// Items may hold pointers, which C must not move.
	order, err := permutation(rng, len(items))
	original := slices.Clone(items)
	for to, from := range order {
		items[to] = original[from]
	}
	return err
}

func permutation(rng *RNG, n int) ([]int64, error) {
	return get(func(c *call) []int64 {
		order := allocate[int64]("n", n)
		for i := range order {
			order[i] = int64(i)
		}
		c.check(C.sampling_shuffle(rng.h.change(c), C.size_t(n), C.sizeof_int64_t, unsafe.Pointer(ints(order)),
			&c.fault))
		return order
	})
}

// PPSProbabilities returns inclusion probabilities that sum to n and are proportional to the sizes, except that any
// which would pass 1 are 1.
func PPSProbabilities(sizes []float64, n int) ([]float64, error) {
	return get(func(c *call) []float64 {
		out := make([]float64, len(sizes))
		c.check(C.sampling_pps_probabilities(length(sizes), reals(sizes), size("n", n), reals(out), &c.fault))
		return out
	})
}

// PPSSampfordJoint returns the square matrix of joint inclusion probabilities of the units under Sampford's design,
// given the probabilities of the whole population.
func PPSSampfordJoint(probabilities []float64, units []int64) ([]float64, error) {
	return get(func(c *call) []float64 {
		out := allocate[float64]("units x units", len(units), len(units))
		c.check(C.sampling_pps_sampford_joint(length(probabilities), reals(probabilities), length(units), ints(units),
			reals(out), &c.fault))
		return out
	})
}
