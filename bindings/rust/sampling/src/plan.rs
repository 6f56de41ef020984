//! Planning a sample: how to share it among strata, and how precise the mean will be.

use crate::array::{exact, optional};
use crate::ffi::{Handle, c_string};
use crate::{Options, Result, Summary, sys};

/// Shares `n` units among strata of the given sizes: `"equal"`, `"proportional"`, or `"neyman"`, which needs `sds`.
pub fn allocate(method: &str, sizes: &[usize], sds: Option<&[f64]>, n: usize, options: &Options) -> Result<Vec<usize>> {
    let (method, strata) = (c_string(method)?, sizes.len());
    let sds = optional("sds", sds, strata)?;
    options.pass(&[], |bag| unsafe {
        vector!(strata, sampling_allocate(method.as_ptr(), strata, sizes.as_ptr().cast(), sds, n, bag))
    })
}

/// The bias, variance and mean squared error of estimates of a known value, as from a simulation.
pub fn assess_estimates(estimates: &[f64], truth: f64) -> Result<Summary> {
    unsafe { create!(sampling_assess_estimates(estimates.len(), estimates.as_ptr(), truth)) }.map(Summary)
}

/// What is known of a population, from which to compare designs.
#[derive(Debug)]
pub struct Plan(Handle<sys::sampling_plan>);

impl Plan {
    /// From every value of a population, with the labels of its strata and clusters.
    pub fn from_population(y: &[f64], strata: Option<&[i64]>, clusters: Option<&[i64]>) -> Result<Self> {
        let (strata, clusters) = (optional("strata", strata, y.len())?, optional("clusters", clusters, y.len())?);
        unsafe { create!(sampling_plan_from_population(y.len(), y.as_ptr(), strata, clusters)) }.map(Self)
    }

    /// From the size, mean and standard deviation of each stratum. Means that are not given are taken to be equal.
    pub fn from_strata(sizes: &[usize], means: Option<&[f64]>, sds: &[f64]) -> Result<Self> {
        let (means, sds) = (optional("means", means, sizes.len())?, exact("sds", sds, sizes.len())?);
        unsafe { create!(sampling_plan_from_strata(sizes.len(), sizes.as_ptr().cast(), means, sds)) }.map(Self)
    }

    /// The exact variance of the mean of `n` rows, with a row for each design.
    pub fn compare(&self, n: usize, options: &Options) -> Result<Summary> {
        options.pass(&[], |bag| unsafe { create!(sampling_plan_compare(self.0.as_ptr(), n, bag)) }).map(Summary)
    }

    /// The same table, with each design at the least size whose margin is at most `margin`.
    pub fn sample_size(&self, margin: f64, options: &Options) -> Result<Summary> {
        options
            .pass(&[], |bag| unsafe { create!(sampling_plan_sample_size(self.0.as_ptr(), margin, bag)) })
            .map(Summary)
    }

    /// The population's variance, split into its parts within and between groups.
    pub fn decompose(&self) -> Result<Summary> {
        unsafe { create!(sampling_plan_decompose(self.0.as_ptr())) }.map(Summary)
    }
}
