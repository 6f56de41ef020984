package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"runtime"
	"slices"
	"unsafe"
)

// Draws are the immutable result of every Monte Carlo sampler. Values lie [chain][draw][coordinate], and statistics
// [chain][draw].
type Draws struct{ h *handle[*C.sampling_draws] }

func wrapDraws(draws *C.sampling_draws) *Draws {
	return &Draws{newHandle("set of draws", draws, func(d *C.sampling_draws) { C.sampling_draws_free(d) })}
}

// points is the number of draws in all chains.
func points(d *C.sampling_draws) C.size_t {
	return C.sampling_draws_chains(d) * C.sampling_draws_count(d)
}

func viewValues(d *C.sampling_draws) []float64 {
	return viewReals(C.sampling_draws_values(d), points(d)*C.sampling_draws_dim(d))
}

// names gives NULL for nil.
func (c *call) names(names []string, dim int) **C.char {
	if len(optional("names", names, dim)) == 0 {
		return nil
	}
	var pinner runtime.Pinner
	c.onExit(pinner.Unpin)
	texts := make([]*C.char, len(names))
	for i, name := range names {
		texts[i] = text(name)
		pinner.Pin(texts[i])
	}
	return &texts[0]
}

// NewDraws copies chains x count x dim values made elsewhere, so that they can be summarised. The names may be nil.
func NewDraws(chains, count, dim int, values []float64, names []string) (*Draws, error) {
	return get(func(c *call) *Draws {
		first := reals(exactly("values", values, product("chains x count x dim", chains, count, dim)))
		chains, count, width := C.size_t(chains), C.size_t(count), C.size_t(dim)
		var out *C.sampling_draws
		if names == nil {
			c.check(C.sampling_draws_from_array(chains, count, width, first, &out, &c.fault))
		} else {
			c.check(C.sampling_draws_from_named_array(chains, count, width, first, c.names(names, dim), &out, &c.fault))
		}
		return wrapDraws(out)
	})
}

func (c *call) parts(parts []*Draws) **C.sampling_draws {
	pointers := make([]*C.sampling_draws, len(parts))
	for i, part := range parts {
		pointers[i] = part.h.read(c)
	}
	return unsafe.SliceData(pointers)
}

// CombineDraws returns the chains of all the parts as one set.
func CombineDraws(parts ...*Draws) (*Draws, error) {
	return get(func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_draws_combine(length(parts), c.parts(parts), &out, &c.fault))
		return wrapDraws(out)
	})
}

// ConcatenateDraws returns successive takes of one sampler as one: each chain goes on through the parts, in that order.
func ConcatenateDraws(parts ...*Draws) (*Draws, error) {
	return get(func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_draws_concatenate(length(parts), c.parts(parts), &out, &c.fault))
		return wrapDraws(out)
	})
}

// WithValues returns the same draws with dim other values for each, such as functions of them. The names may be nil.
func (d *Draws) WithValues(dim int, values []float64, names []string) (*Draws, error) {
	return get(func(c *call) *Draws {
		draws := d.h.read(c)
		exactly("values", values, product("draws x dim", int(points(draws)), dim))
		var out *C.sampling_draws
		n := C.size_t(points(draws))
		c.check(C.sampling_draws_with_values(draws, n, C.size_t(dim), reals(values), c.names(names, dim), &out, &c.fault))
		return wrapDraws(out)
	})
}

// Chains returns the number of chains.
func (d *Draws) Chains() int {
	return inspect(d.h, func(d *C.sampling_draws) int { return int(C.sampling_draws_chains(d)) })
}

// Count returns the number of draws in each chain.
func (d *Draws) Count() int {
	return inspect(d.h, func(d *C.sampling_draws) int { return int(C.sampling_draws_count(d)) })
}

// Dim returns the number of coordinates.
func (d *Draws) Dim() int {
	return inspect(d.h, func(d *C.sampling_draws) int { return int(C.sampling_draws_dim(d)) })
}

// Values returns a copy of all values.
func (d *Draws) Values() []float64 {
	return inspect(d.h, func(d *C.sampling_draws) []float64 { return slices.Clone(viewValues(d)) })
}

func requireIndex(name string, i int, n C.size_t) {
	if size(name, i) >= n {
		refuse(ErrInvalidArgument, "%s is %d, but must be below %d.", name, i, n)
	}
}

// Point returns one draw. It panics if an index is out of range.
func (d *Draws) Point(chain, draw int) []float64 {
	return inspect(d.h, func(d *C.sampling_draws) []float64 {
		count, dim := C.sampling_draws_count(d), int(C.sampling_draws_dim(d))
		requireIndex("chain", chain, C.sampling_draws_chains(d))
		requireIndex("draw", draw, count)
		return slices.Clone(viewValues(d)[(chain*int(count)+draw)*dim:][:dim])
	})
}

// Coordinate returns one coordinate of every draw, chain after chain. It panics if the index is out of range.
func (d *Draws) Coordinate(coordinate int) []float64 {
	return inspect(d.h, func(d *C.sampling_draws) []float64 {
		values, dim := viewValues(d), C.sampling_draws_dim(d)
		requireIndex("coordinate", coordinate, dim)
		out := make([]float64, points(d))
		for i := range out {
			out[i] = values[i*int(dim)+coordinate]
		}
		return out
	})
}

// Names returns the name of each coordinate.
func (d *Draws) Names() []string {
	return inspect(d.h, func(d *C.sampling_draws) []string {
		return copyTexts(C.sampling_draws_dim(d), func(i C.size_t) *C.char { return C.sampling_draws_name(d, i) })
	})
}

// StatisticNames returns the names of what the sampler recorded for each draw.
func (d *Draws) StatisticNames() []string {
	return inspect(d.h, func(d *C.sampling_draws) []string {
		return copyTexts(C.sampling_draws_statistics(d),
			func(i C.size_t) *C.char { return C.sampling_draws_statistic_name(d, i) })
	})
}

// Statistic returns a statistic such as "log_density" or "divergent" for every draw, or nil if it is absent.
func (d *Draws) Statistic(name string) []float64 {
	return inspect(d.h, func(d *C.sampling_draws) []float64 {
		return copyReals(C.sampling_draws_statistic(d, text(name)), points(d))
	})
}

// Summarize returns a row for each coordinate, with its mean, sd, quantiles and diagnostics.
func (d *Draws) Summarize(ctx context.Context, options Options) (*Summary, error) {
	return compute(ctx, func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_draws_summarize(d.h.read(c), c.options(options), &out, &c.fault))
		return wrapSummary(out)
	})
}

// Autocorrelation returns that of one coordinate of one chain at lags 0 to n - 1.
func (d *Draws) Autocorrelation(chain, coordinate, n int) ([]float64, error) {
	return get(func(c *call) []float64 {
		out := allocate[float64]("n", n)
		c.check(C.sampling_draws_autocorrelation(d.h.read(c), size("chain", chain), size("coordinate", coordinate),
			length(out), reals(out), &c.fault))
		return out
	})
}

// WriteStanCSV writes <prefix>_<number>.csv for each chain, and the files that CmdStanPy wants beside it.
func (d *Draws) WriteStanCSV(prefix string) error {
	return do(func(c *call) { c.check(C.sampling_draws_write_stan_csv(d.h.read(c), text(prefix), &c.fault)) })
}

func (d *Draws) serialize(c *call, out **C.sampling_bytes) C.sampling_status {
	return C.sampling_draws_serialize(d.h.read(c), out, &c.fault)
}

// MarshalBinary returns the draws with their statistics, weights and warnings.
func (d *Draws) MarshalBinary() ([]byte, error) { return marshal(d.serialize) }

// UnmarshalBinary replaces d, which may be a zero value.
func (d *Draws) UnmarshalBinary(data []byte) error {
	return do(func(c *call) {
		var out *C.sampling_draws
		c.check(C.sampling_draws_deserialize(length(data), octets(data), &out, &c.fault))
		d.Close()
		*d = *wrapDraws(out)
	})
}

// Save replaces a file with the draws, atomically, and makes no copy of them in memory.
func (d *Draws) Save(path string) error {
	return do(func(c *call) { c.check(C.sampling_draws_save(d.h.read(c), text(path), &c.fault)) })
}

// LoadDraws reads a file of [Draws.Save].
func LoadDraws(path string) (*Draws, error) {
	return get(func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_draws_load(text(path), &out, &c.fault))
		return wrapDraws(out)
	})
}

// Close frees the draws.
func (d *Draws) Close() error { return d.h.close() }
