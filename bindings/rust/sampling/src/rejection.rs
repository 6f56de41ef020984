//! Rejection sampling, which gives exact independent draws. Each function also gives a report of one row, with the
//! acceptance rate.

use crate::{Distribution, Draws, Options, Result, Summary, Target};

/// For a target whose density is at most `exp(log_c)` times the proposal's.
pub fn sample(
    target: &Target,
    proposal: &Distribution,
    log_c: f64,
    count: usize,
    seed: u64,
    options: &Options,
) -> Result<(Draws, Summary)> {
    let (draws, report) = options.pass(&[&target.keep, &proposal.keep], |bag| unsafe {
        create_pair!(sampling_rejection_sample(target.handle.as_ptr(), proposal.as_ptr(), log_c, count, seed, bag))
    })?;
    Ok((Draws(draws), Summary(report)))
}

/// The same, with the constant found while sampling.
pub fn search(
    target: &Target,
    proposal: &Distribution,
    count: usize,
    seed: u64,
    options: &Options,
) -> Result<(Draws, Summary)> {
    let (draws, report) = options.pass(&[&target.keep, &proposal.keep], |bag| unsafe {
        create_pair!(sampling_rejection_search(target.handle.as_ptr(), proposal.as_ptr(), count, seed, bag))
    })?;
    Ok((Draws(draws), Summary(report)))
}

/// Adaptive rejection, for a log-concave target of one coordinate.
pub fn adaptive(target: &Target, count: usize, seed: u64, options: &Options) -> Result<(Draws, Summary)> {
    let (draws, report) = options.pass(&[&target.keep], |bag| unsafe {
        create_pair!(sampling_rejection_adaptive(target.handle.as_ptr(), count, seed, bag))
    })?;
    Ok((Draws(draws), Summary(report)))
}
