package sampling

// #include "bridge.h"
import "C"

// Moments are the running means, variances and covariances of a stream of points.
type Moments struct{ h *handle[*C.sampling_moments] }

func wrapMoments(moments *C.sampling_moments) *Moments {
	return &Moments{newHandle("set of moments", moments, func(m *C.sampling_moments) { C.sampling_moments_free(m) })}
}

func momentsDim(m *C.sampling_moments) int { return int(C.sampling_moments_dim(m)) }

// NewMoments returns the moments of no points yet. Covariances need the option "covariance".
func NewMoments(dim int, options Options) (*Moments, error) {
	return get(func(c *call) *Moments {
		var out *C.sampling_moments
		c.check(C.sampling_moments_new(size("dim", dim), c.options(options), &out, &c.fault))
		return wrapMoments(out)
	})
}

// Add adds whole points. After a failure the moments are unchanged.
func (m *Moments) Add(points ...float64) error {
	return do(func(c *call) {
		moments := m.h.change(c)
		dim := momentsDim(moments)
		n := rowsOf("points", points, dim)
		c.check(C.sampling_moments_add(moments, C.size_t(n), C.size_t(dim), reals(points), &c.fault))
	})
}

// Merge takes in the points of another, made alike.
func (m *Moments) Merge(other *Moments) error {
	return do(func(c *call) { c.check(C.sampling_moments_merge(m.h.change(c), other.h.read(c), &c.fault)) })
}

// Gather gives every member of a team the merge of all their moments.
func (m *Moments) Gather(team *Team) (*Moments, error) {
	return get(func(c *call) *Moments {
		var out *C.sampling_moments
		c.check(C.sampling_moments_gather(m.h.read(c), team.join(c), &out, &c.fault))
		return wrapMoments(out)
	})
}

// Dim returns the number of coordinates.
func (m *Moments) Dim() int { return inspect(m.h, momentsDim) }

// Summarize returns a row for each coordinate, with the columns mean, sd, variance, min, max and n.
func (m *Moments) Summarize() (*Summary, error) {
	return get(func(c *call) *Summary {
		var out *C.sampling_summary
		c.check(C.sampling_moments_summarize(m.h.read(c), &out, &c.fault))
		return wrapSummary(out)
	})
}

// Covariance returns the dim x dim covariance, with divisor n - 1.
func (m *Moments) Covariance() ([]float64, error) {
	return get(func(c *call) []float64 {
		moments := m.h.read(c)
		dim := momentsDim(moments)
		out := allocate[float64]("dim x dim", dim, dim)
		c.check(C.sampling_moments_covariance(moments, C.size_t(dim), reals(out), &c.fault))
		return out
	})
}

func (m *Moments) serialize(c *call, out **C.sampling_bytes) C.sampling_status {
	return C.sampling_moments_serialize(m.h.read(c), out, &c.fault)
}

// MarshalBinary returns the whole state.
func (m *Moments) MarshalBinary() ([]byte, error) { return marshal(m.serialize) }

// UnmarshalBinary replaces m, which may be a zero value.
func (m *Moments) UnmarshalBinary(data []byte) error {
	return do(func(c *call) {
		var out *C.sampling_moments
		c.check(C.sampling_moments_deserialize(length(data), octets(data), &out, &c.fault))
		m.Close()
		*m = *wrapMoments(out)
	})
}

// Save replaces a file with the moments, atomically.
func (m *Moments) Save(path string) error { return save(m.serialize, path) }

// LoadMoments reads a file of [Moments.Save].
func LoadMoments(path string) (*Moments, error) { return load[Moments](path) }

// Close frees the moments.
func (m *Moments) Close() error { return m.h.close() }
