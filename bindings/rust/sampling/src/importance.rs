//! Importance sampling. Weighted draws carry the statistic `"log_weight"`, which summaries and expectations honour.

use crate::{Distribution, Draws, Options, Result, RngRef, Summary, Target};

/// Draws from the proposal, weighted by the target's density over the proposal's.
pub fn sample(target: &Target, proposal: &Distribution, count: usize, seed: u64, options: &Options) -> Result<Draws> {
    let draws = options.pass(&[&target.keep, &proposal.keep], |bag| unsafe {
        create!(sampling_importance_sample(target.handle.as_ptr(), proposal.as_ptr(), count, seed, bag))
    });
    draws.map(Draws)
}

/// Annealed importance sampling: `count` runs, each from a draw of `initial` through tempered densities to the target.
pub fn annealed(target: &Target, initial: &Distribution, count: usize, seed: u64, options: &Options) -> Result<Draws> {
    let draws = options.pass(&[&target.keep, &initial.keep], |bag| unsafe {
        create!(sampling_annealed_sample(target.handle.as_ptr(), initial.as_ptr(), count, seed, bag))
    });
    draws.map(Draws)
}

/// One row on independent log weights, with the log of their mean as `"log_normalizer"`.
pub fn summarize_weights(log_weights: &[f64], options: &Options) -> Result<Summary> {
    let n = log_weights.len();
    options.pass(&[], |bag| unsafe { create!(sampling_weights_summarize(n, log_weights.as_ptr(), bag)) }).map(Summary)
}

/// The log weights, shifted so that the weights sum to 1.
pub fn normalize_weights(log_weights: &[f64], options: &Options) -> Result<Vec<f64>> {
    let n = log_weights.len();
    options.pass(&[], |bag| unsafe { vector!(n, sampling_weights_normalize(n, log_weights.as_ptr(), bag)) })
}

/// `count` ascending indices, by systematic resampling.
pub fn resample_weights(rng: &mut RngRef, log_weights: &[f64], count: usize) -> Result<Vec<usize>> {
    unsafe {
        vector!(count, sampling_weights_resample(rng.as_mut_ptr(), log_weights.len(), log_weights.as_ptr(), count))
    }
}

impl Draws {
    /// A copy with a log weight for each draw, in place of any that they had.
    pub fn with_log_weights(&self, log_weights: &[f64]) -> Result<Self> {
        unsafe { create!(sampling_draws_with_log_weights(self.0.as_ptr(), log_weights.len(), log_weights.as_ptr())) }
            .map(Self)
    }

    /// `count` unweighted draws from weighted ones.
    pub fn resample(&self, rng: &mut RngRef, count: usize, options: &Options) -> Result<Self> {
        let rng = rng.as_mut_ptr();
        options.pass(&[], |bag| unsafe { create!(sampling_draws_resample(self.0.as_ptr(), rng, count, bag)) }).map(Self)
    }
}
