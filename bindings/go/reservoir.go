package sampling

// #include "bridge.h"
import "C"

// Reservoir is a sample of a stream of unknown length. It depends on the items' ids and the seed, and not on the order
// of the stream or on how that was cut into batches and shards.
type Reservoir struct {
	h *handle[*C.sampling_reservoir]
}

// Batch describes items of a stream. Each slice is nil, or has an entry for each item.
type Batch struct {
	IDs     []int64   // nil numbers the items in turn
	Weights []float64 // for the method "weighted" alone
	Strata  []int64   // nil is the label 0
	Values  []float64 // as many for each item as the option "dim" says, to be kept with it
}

// KeptItems are those of a [Reservoir], in ascending order of id and then stratum.
type KeptItems struct {
	IDs    []int64
	Slots  []int64 // places in the caller's own store
	Strata []int64
	Values []float64 // Dim for each item
}

func wrapReservoir(reservoir *C.sampling_reservoir) *Reservoir {
	return &Reservoir{newHandle("reservoir", reservoir, func(r *C.sampling_reservoir) { C.sampling_reservoir_free(r) })}
}

func reservoirRows(r *C.sampling_reservoir) int { return int(C.sampling_reservoir_rows(r)) }
func reservoirDim(r *C.sampling_reservoir) int  { return int(C.sampling_reservoir_dim(r)) }

// NewReservoir keeps n items of each stratum, by the method "simple" or "weighted". Shards that will be merged take
// the same seed.
func NewReservoir(method string, n int, seed uint64, options Options) (*Reservoir, error) {
	return get(func(c *call) *Reservoir {
		var out *C.sampling_reservoir
		c.check(C.sampling_reservoir_new(text(method), size("n", n), C.uint64_t(seed), c.options(options), &out,
			&c.fault))
		return wrapReservoir(out)
	})
}

// Add offers the next n items. For each it returns -1 to drop it, or its slot in the caller's own store. Store them in
// order, since a later one may take the slot of an earlier. A new slot is always the next from 0.
func (r *Reservoir) Add(n int, batch Batch) (slots []int64, err error) {
	return get(func(c *call) []int64 {
		reservoir := r.h.change(c)
		slots := allocate[int64]("n", n)
		var values *C.double
		if len(exactly("Values", batch.Values, product("n x dim", n, reservoirDim(reservoir)))) > 0 {
			values = reals(batch.Values)
		}
		c.check(C.sampling_reservoir_add(reservoir, length(slots), ints(optional("IDs", batch.IDs, n)),
			reals(optional("Weights", batch.Weights, n)), ints(optional("Strata", batch.Strata, n)), values,
			ints(slots), &c.fault))
		return slots
	})
}

// Merge takes in the sample of another shard. For each of the other's slots it returns what [Reservoir.Add] would.
func (r *Reservoir) Merge(other *Reservoir) (slots []int64, err error) {
	return get(func(c *call) []int64 {
		source := other.h.read(c)
		slots := make([]int64, reservoirRows(source))
		c.check(C.sampling_reservoir_merge(r.h.change(c), source, length(slots), ints(slots), &c.fault))
		return slots
	})
}

// Gather gives every member of a team the merge of all their reservoirs.
func (r *Reservoir) Gather(team *Team) (*Reservoir, error) {
	return get(func(c *call) *Reservoir {
		var out *C.sampling_reservoir
		c.check(C.sampling_reservoir_gather(r.h.read(c), team.join(c), &out, &c.fault))
		return wrapReservoir(out)
	})
}

// Rows returns how many items are kept.
func (r *Reservoir) Rows() int { return inspect(r.h, reservoirRows) }

// Dim returns how many values each item has.
func (r *Reservoir) Dim() int { return inspect(r.h, reservoirDim) }

// Seen returns how many items were offered to all shards.
func (r *Reservoir) Seen() uint64 {
	return inspect(r.h, func(r *C.sampling_reservoir) uint64 { return uint64(C.sampling_reservoir_seen(r)) })
}

// Items returns the kept items.
func (r *Reservoir) Items() (KeptItems, error) {
	return get(func(c *call) KeptItems {
		reservoir := r.h.read(c)
		n := reservoirRows(reservoir)
		values := allocate[float64]("rows x dim", n, reservoirDim(reservoir))
		kept := KeptItems{make([]int64, n), make([]int64, n), make([]int64, n), values}
		c.check(C.sampling_reservoir_read(reservoir, C.size_t(n), ints(kept.IDs), ints(kept.Slots), ints(kept.Strata),
			reals(kept.Values), &c.fault))
		return kept
	})
}

// Design returns one whose rows are the kept items, for estimates of the stream so far.
func (r *Reservoir) Design() (*Design, error) {
	return get(func(c *call) *Design {
		var out *C.sampling_design
		c.check(C.sampling_reservoir_design(r.h.read(c), &out, &c.fault))
		return wrapDesign(out)
	})
}

func (r *Reservoir) serialize(c *call, out **C.sampling_bytes) C.sampling_status {
	return C.sampling_reservoir_serialize(r.h.read(c), out, &c.fault)
}

// MarshalBinary returns the whole state.
func (r *Reservoir) MarshalBinary() ([]byte, error) { return marshal(r.serialize) }

// UnmarshalBinary replaces r, which may be a zero value.
func (r *Reservoir) UnmarshalBinary(data []byte) error {
	return do(func(c *call) {
		var out *C.sampling_reservoir
		c.check(C.sampling_reservoir_deserialize(length(data), octets(data), &out, &c.fault))
		r.Close()
		*r = *wrapReservoir(out)
	})
}

// Save replaces a file with the reservoir, atomically.
func (r *Reservoir) Save(path string) error { return save(r.serialize, path) }

// LoadReservoir reads a file of [Reservoir.Save].
func LoadReservoir(path string) (*Reservoir, error) { return load[Reservoir](path) }

// Close frees the reservoir.
func (r *Reservoir) Close() error { return r.h.close() }

// EdgeIDs returns an id for each edge of a streaming network: a hash of its ends, in either order unless directed.
func EdgeIDs(from, to []int64, directed bool) ([]int64, error) {
	return get(func(c *call) []int64 {
		out := make([]int64, len(from))
		c.check(C.sampling_edge_ids(length(from), ints(from), ints(exactly("to", to, len(from))),
			C.int32_t(flag(directed)), ints(out), &c.fault))
		return out
	})
}
