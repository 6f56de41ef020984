use crate::array::{exact, index, optional, product, zeros};
use crate::callback::watch;
use crate::ffi::{Handle, c_string};
use crate::{Bytes, Design, Options, Result, Team, sys};

/// The next items of a stream, to offer to a [`Reservoir`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Batch<'b> {
    n: usize,
    ids: Option<&'b [i64]>,
    weights: Option<&'b [f64]>,
    strata: Option<&'b [i64]>,
    values: Option<&'b [f64]>,
}

impl<'b> Batch<'b> {
    /// `n` items, numbered in turn, in stratum 0.
    pub fn new(n: usize) -> Self {
        Self { n, ids: None, weights: None, strata: None, values: None }
    }

    array_setters! {
        /// The id of each item. One that is offered again is not kept twice.
        ids: &'b [i64],
        /// The weight of each item, for the method `"weighted"`.
        weights: &'b [f64],
        /// The label of each item's stratum.
        strata: &'b [i64],
        /// The numbers to keep with each item, as many as the option `"dim"` says.
        values: &'b [f64],
    }
}

/// The items in a [`Reservoir`], in ascending order of id and then stratum.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Kept {
    /// The id of each.
    pub ids: Vec<i64>,
    /// Its place in the caller's own store.
    pub slots: Vec<usize>,
    /// The label of its stratum.
    pub strata: Vec<i64>,
    /// Its values, item after item.
    pub values: Vec<f64>,
}

/// A sample of a stream of unknown length. It depends neither on the stream's order nor on how that was cut.
#[derive(Debug)]
pub struct Reservoir(Handle<sys::sampling_reservoir>);

impl Reservoir {
    /// Keeps `size` items of each stratum, by `"simple"` or `"weighted"`. Shards to be merged take the same seed.
    pub fn new(method: &str, size: usize, seed: u64, options: &Options) -> Result<Self> {
        let method = c_string(method)?;
        options.pass(&[], |bag| unsafe { create!(sampling_reservoir_new(method.as_ptr(), size, seed, bag)) }).map(Self)
    }

    /// Offers items, and gives each one's slot in the caller's own store, or `None` to drop it. Store them in order,
    /// since a later one may take the slot of an earlier. A new slot is always the next from 0.
    pub fn add(&mut self, batch: Batch) -> Result<Vec<Option<usize>>> {
        let n = batch.n;
        let (ids, weights) = (optional("ids", batch.ids, n)?, optional("weights", batch.weights, n)?);
        let strata = optional("strata", batch.strata, n)?;
        let values = optional("values", batch.values, product(&[n, self.dim()])?)?;
        unsafe { vector!(n, sampling_reservoir_add(self.0.as_mut_ptr(), n, ids, weights, strata, values)) }.map(slots)
    }

    /// Takes in another shard's sample, and gives for each of its slots what [`add`](Self::add) would.
    pub fn merge(&mut self, other: &Self) -> Result<Vec<Option<usize>>> {
        let n = other.rows();
        unsafe { vector!(n, sampling_reservoir_merge(self.0.as_mut_ptr(), other.0.as_ptr(), n)) }.map(slots)
    }

    /// Gives every member of a team the merge of all their reservoirs.
    pub fn gather(&self, team: &Team) -> Result<Self> {
        watch(&[&team.keep], || unsafe { create!(sampling_reservoir_gather(self.0.as_ptr(), team.as_ptr())) }).map(Self)
    }

    /// How many items are kept.
    pub fn rows(&self) -> usize {
        unsafe { sys::sampling_reservoir_rows(self.0.as_ptr()) }
    }

    /// How many were offered, to all shards.
    pub fn seen(&self) -> u64 {
        unsafe { sys::sampling_reservoir_seen(self.0.as_ptr()) }
    }

    /// How many values each has.
    pub fn dim(&self) -> usize {
        unsafe { sys::sampling_reservoir_dim(self.0.as_ptr()) }
    }

    /// Copies out the kept items.
    pub fn read(&self) -> Result<Kept> {
        let n = self.rows();
        let mut kept = Kept { ids: zeros(n)?, slots: zeros(n)?, strata: zeros(n)?, values: zeros(n * self.dim())? };
        let (ids, slots, strata) = (kept.ids.as_mut_ptr(), kept.slots.as_mut_ptr().cast(), kept.strata.as_mut_ptr());
        unsafe { call!(sampling_reservoir_read(self.0.as_ptr(), n, ids, slots, strata, kept.values.as_mut_ptr())) }?;
        Ok(kept)
    }

    /// A design whose rows are the kept items, in the order of [`read`](Self::read).
    pub fn design(&self) -> Result<Design> {
        unsafe { create!(sampling_reservoir_design(self.0.as_ptr())) }.map(Design)
    }

    /// Serialises the reservoir.
    pub fn to_bytes(&self) -> Result<Bytes> {
        unsafe { create!(sampling_reservoir_serialize(self.0.as_ptr())) }.map(Bytes)
    }

    /// Reads what [`to_bytes`](Self::to_bytes) gave.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        unsafe { create!(sampling_reservoir_deserialize(bytes.len(), bytes.as_ptr())) }.map(Self)
    }
}

fn slots(raw: Vec<i64>) -> Vec<Option<usize>> {
    raw.into_iter().map(index).collect()
}

/// An id for each edge of a streaming network: a hash of its ends, in either order unless it is `directed`.
pub fn edge_ids(from: &[i64], to: &[i64], directed: bool) -> Result<Vec<i64>> {
    let n = from.len();
    unsafe { vector!(n, sampling_edge_ids(n, from.as_ptr(), exact("to", to, n)?, directed.into())) }
}
