use std::borrow::Cow;
use std::ffi::c_char;
use std::path::Path;
use std::{fmt, ptr};

use crate::array::{exact, product, view};
use crate::ffi::{Handle, c_path, c_string, text};
use crate::{Bytes, Options, Result, Summary, sys};

/// The result of every Monte Carlo sampler. Values lie `[chain][draw][coordinate]`, and statistics `[chain][draw]`.
pub struct Draws(pub(crate) Handle<sys::sampling_draws>);

impl Draws {
    /// Copies values made elsewhere, of the shape `[chains, count, dim]`.
    pub fn from_values([chains, count, dim]: [usize; 3], values: &[f64]) -> Result<Self> {
        let values = exact("values", values, product(&[chains, count, dim])?)?;
        unsafe { create!(sampling_draws_from_array(chains, count, dim, values)) }.map(Self)
    }

    /// The same, of the shape `[chains, count]`, with a name for each coordinate.
    pub fn from_named_values([chains, count]: [usize; 2], names: &[impl AsRef<str>], values: &[f64]) -> Result<Self> {
        with_c_names(names, |dim, names| {
            let values = exact("values", values, product(&[chains, count, dim])?)?;
            unsafe { create!(sampling_draws_from_named_array(chains, count, dim, values, names)) }.map(Self)
        })
    }

    /// The same draws with `dim` other values each, such as functions of them. Statistics and weights carry over.
    pub fn with_values(&self, dim: usize, values: &[f64]) -> Result<Self> {
        unsafe { self.replace_values(dim, ptr::null(), values) }
    }

    /// The same, with a name for each coordinate.
    pub fn with_named_values(&self, names: &[impl AsRef<str>], values: &[f64]) -> Result<Self> {
        with_c_names(names, |dim, names| unsafe { self.replace_values(dim, names, values) })
    }

    /// # Safety
    /// `names` is null or has `dim` strings.
    unsafe fn replace_values(&self, dim: usize, names: *const *const c_char, values: &[f64]) -> Result<Self> {
        let n = self.chains() * self.count();
        let values = exact("values", values, product(&[n, dim])?)?;
        unsafe { create!(sampling_draws_with_values(self.0.as_ptr(), n, dim, values, names)) }.map(Self)
    }

    /// The chains of several sets of draws, in order, as one.
    pub fn combine<'d>(parts: impl IntoIterator<Item = &'d Draws>) -> Result<Self> {
        let parts: Vec<_> = parts.into_iter().map(|part| part.0.as_ptr()).collect();
        unsafe { create!(sampling_draws_combine(parts.len(), parts.as_ptr())) }.map(Self)
    }

    /// Successive takes of one sampler as one: each chain goes on through the parts, in order.
    pub fn concatenate<'d>(parts: impl IntoIterator<Item = &'d Draws>) -> Result<Self> {
        let parts: Vec<_> = parts.into_iter().map(|part| part.0.as_ptr()).collect();
        unsafe { create!(sampling_draws_concatenate(parts.len(), parts.as_ptr())) }.map(Self)
    }

    /// How many chains there are.
    pub fn chains(&self) -> usize {
        unsafe { sys::sampling_draws_chains(self.0.as_ptr()) }
    }

    /// How many draws each chain has.
    pub fn count(&self) -> usize {
        unsafe { sys::sampling_draws_count(self.0.as_ptr()) }
    }

    /// How many coordinates each draw has.
    pub fn dim(&self) -> usize {
        unsafe { sys::sampling_draws_dim(self.0.as_ptr()) }
    }

    /// `[chains, count, dim]`.
    pub fn shape(&self) -> [usize; 3] {
        [self.chains(), self.count(), self.dim()]
    }

    /// All the values.
    pub fn values(&self) -> &[f64] {
        unsafe { view(sys::sampling_draws_values(self.0.as_ptr()), self.shape().iter().product()) }
    }

    /// Every draw, chain after chain.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.values().chunks_exact(self.dim())
    }

    /// One draw of one chain, if there is such a one.
    pub fn get(&self, chain: usize, draw: usize) -> Option<&[f64]> {
        let [chains, count, dim] = self.shape();
        (chain < chains && draw < count).then(|| &self.values()[(chain * count + draw) * dim..][..dim])
    }

    /// The name of each coordinate.
    pub fn names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.dim()).map(|coordinate| unsafe { text(sys::sampling_draws_name(self.0.as_ptr(), coordinate)) })
    }

    /// The statistics that the sampler recorded.
    pub fn statistic_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        let count = unsafe { sys::sampling_draws_statistics(self.0.as_ptr()) };
        (0..count).map(|index| unsafe { text(sys::sampling_draws_statistic_name(self.0.as_ptr(), index)) })
    }

    /// A statistic of every draw, such as `"log_density"` or `"divergent"`, if it was recorded.
    pub fn statistic(&self, name: &str) -> Option<&[f64]> {
        let values = unsafe { sys::sampling_draws_statistic(self.0.as_ptr(), c_string(name).ok()?.as_ptr()) };
        (!values.is_null()).then(|| unsafe { view(values, self.chains() * self.count()) })
    }

    /// A row for each coordinate: moments, quantiles, Monte Carlo errors and diagnostics.
    pub fn summarize(&self, options: &Options) -> Result<Summary> {
        options.pass(&[], |bag| unsafe { create!(sampling_draws_summarize(self.0.as_ptr(), bag)) }).map(Summary)
    }

    /// The autocorrelations of one coordinate of one chain, at lags `0..lags`.
    pub fn autocorrelation(&self, chain: usize, coordinate: usize, lags: usize) -> Result<Vec<f64>> {
        unsafe { vector!(lags, sampling_draws_autocorrelation(self.0.as_ptr(), chain, coordinate, lags)) }
    }

    /// Writes a Stan CSV file for each chain, `<prefix>_<number>.csv`.
    pub fn write_stan_csv(&self, prefix: impl AsRef<Path>) -> Result<()> {
        unsafe { call!(sampling_draws_write_stan_csv(self.0.as_ptr(), c_path(prefix)?.as_ptr())) }
    }

    /// Serialises the draws with their statistics, weights and warnings.
    pub fn to_bytes(&self) -> Result<Bytes> {
        unsafe { create!(sampling_draws_serialize(self.0.as_ptr())) }.map(Bytes)
    }

    /// Reads what [`to_bytes`](Self::to_bytes) gave.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        unsafe { create!(sampling_draws_deserialize(bytes.len(), bytes.as_ptr())) }.map(Self)
    }

    /// Replaces the file atomically with those bytes, making no copy of the draws in memory.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        unsafe { call!(sampling_draws_save(self.0.as_ptr(), c_path(path)?.as_ptr())) }
    }

    /// Reads a file that [`save`](Self::save) wrote.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        unsafe { create!(sampling_draws_load(c_path(path)?.as_ptr())) }.map(Self)
    }
}

impl fmt::Debug for Draws {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Draws").field("shape", &self.shape()).finish_non_exhaustive()
    }
}

fn with_c_names<T>(
    names: &[impl AsRef<str>],
    call: impl FnOnce(usize, *const *const c_char) -> Result<T>,
) -> Result<T> {
    let names = names.iter().map(|name| c_string(name.as_ref())).collect::<Result<Vec<_>>>()?;
    let pointers: Vec<_> = names.iter().map(|name| name.as_ptr()).collect();
    call(pointers.len(), pointers.as_ptr())
}
