//! Monte Carlo estimates of expectations and probabilities.

use std::ffi::{c_int, c_void};

use crate::array::{filled, view};
use crate::callback::{GO_ON, Keep, enter};
use crate::{Distribution, Draws, Options, Outcome, Result, Summary};

/// Calls an estimator, whose arguments are the source of points, the integrand, perhaps a seed, and the options.
macro_rules! estimate {
    (
        $function:ident($source:expr, $outputs:ident, $integrand:ident $(, $seed:ident)?),
        $options:ident $(, $keep:expr)?
    ) => {{
        let mut keep = Keep::default();
        let user = keep.hold(&$integrand);
        $options
            .pass(&[&keep $(, $keep)?], |bag| unsafe {
                create!($function($source, $outputs, Some(callback::<F, R>), user, $($seed,)? bag))
            })
            .map(Summary)
    }};
}

impl Distribution<'_> {
    /// The expectations of the `outputs` values that `integrand(x, values)` writes, with a row for each.
    pub fn expectation<F, R>(&self, outputs: usize, seed: u64, options: &Options, integrand: F) -> Result<Summary>
    where
        F: Fn(&[f64], &mut [f64]) -> R + Sync,
        R: Outcome<()>,
    {
        estimate!(sampling_expectation(self.as_ptr(), outputs, integrand, seed), options, &self.keep)
    }

    /// The same for events, whose values must be 0 or 1.
    pub fn probability<F, R>(&self, outputs: usize, seed: u64, options: &Options, events: F) -> Result<Summary>
    where
        F: Fn(&[f64], &mut [f64]) -> R + Sync,
        R: Outcome<()>,
    {
        estimate!(sampling_probability(self.as_ptr(), outputs, events, seed), options, &self.keep)
    }
}

impl Draws {
    /// The expectations of the `outputs` values that `integrand(x, values)` writes, with standard errors that allow
    /// for autocorrelation and weights.
    pub fn expectation<F, R>(&self, outputs: usize, options: &Options, integrand: F) -> Result<Summary>
    where
        F: Fn(&[f64], &mut [f64]) -> R + Sync,
        R: Outcome<()>,
    {
        estimate!(sampling_draws_expectation(self.0.as_ptr(), outputs, integrand), options)
    }

    /// The same for events, whose values must be 0 or 1.
    pub fn probability<F, R>(&self, outputs: usize, options: &Options, events: F) -> Result<Summary>
    where
        F: Fn(&[f64], &mut [f64]) -> R + Sync,
        R: Outcome<()>,
    {
        estimate!(sampling_draws_probability(self.0.as_ptr(), outputs, events), options)
    }
}

unsafe extern "C" fn callback<F: Fn(&[f64], &mut [f64]) -> R, R: Outcome<()>>(
    n: usize,
    dim: usize,
    points: *const f64,
    outputs: usize,
    values: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe {
        enter(user, |integrand: &&F| {
            let (points, values) = (view(points, n * dim), filled(values, n * outputs, f64::NAN));
            for (x, values) in points.chunks_exact(dim).zip(values.chunks_exact_mut(outputs)) {
                integrand(x, values).into_result()?;
            }
            Ok(GO_ON)
        })
    }
}
