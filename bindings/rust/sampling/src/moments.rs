use crate::array::{product, rows};
use crate::callback::watch;
use crate::ffi::Handle;
use crate::{Bytes, Options, Result, Summary, Team, sys};

/// Running means, variances and covariances of a stream of points.
#[derive(Debug)]
pub struct Moments(Handle<sys::sampling_moments>);

impl Moments {
    /// For points of `dim` coordinates. Covariances need the option `"covariance"`.
    pub fn new(dim: usize, options: &Options) -> Result<Self> {
        options.pass(&[], |bag| unsafe { create!(sampling_moments_new(dim, bag)) }).map(Self)
    }

    /// How many coordinates a point has.
    pub fn dim(&self) -> usize {
        unsafe { sys::sampling_moments_dim(self.0.as_ptr()) }
    }

    /// Adds points, which lie end to end. After a failure the moments are unchanged.
    pub fn add(&mut self, points: &[f64]) -> Result<()> {
        let dim = self.dim();
        unsafe { call!(sampling_moments_add(self.0.as_mut_ptr(), rows("points", points, dim)?, dim, points.as_ptr())) }
    }

    /// Takes in the points of another, made alike.
    pub fn merge(&mut self, other: &Self) -> Result<()> {
        unsafe { call!(sampling_moments_merge(self.0.as_mut_ptr(), other.0.as_ptr())) }
    }

    /// Gives every member of a team the merge of all their moments.
    pub fn gather(&self, team: &Team) -> Result<Self> {
        watch(&[&team.keep], || unsafe { create!(sampling_moments_gather(self.0.as_ptr(), team.as_ptr())) }).map(Self)
    }

    /// A row for each coordinate, with its mean, sd, variance, min, max and n.
    pub fn summarize(&self) -> Result<Summary> {
        unsafe { create!(sampling_moments_summarize(self.0.as_ptr())) }.map(Summary)
    }

    /// The `dim` by `dim` covariance, with divisor n - 1.
    pub fn covariance(&self) -> Result<Vec<f64>> {
        let dim = self.dim();
        unsafe { vector!(product(&[dim, dim])?, sampling_moments_covariance(self.0.as_ptr(), dim)) }
    }

    /// Serialises the moments.
    pub fn to_bytes(&self) -> Result<Bytes> {
        unsafe { create!(sampling_moments_serialize(self.0.as_ptr())) }.map(Bytes)
    }

    /// Reads what [`to_bytes`](Self::to_bytes) gave.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        unsafe { create!(sampling_moments_deserialize(bytes.len(), bytes.as_ptr())) }.map(Self)
    }
}
