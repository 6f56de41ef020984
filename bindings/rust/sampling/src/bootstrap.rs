//! The bootstrap of independent rows. Each function gives a summary, and the replicates as one chain.
//!
//! With `strata`, a label for each row, rows are resampled within their stratum. For a clustered or weighted sample,
//! see [`Design::make_replicates`](crate::Design::make_replicates).

use std::ffi::{c_int, c_void};

use crate::array::{filled, optional, view};
use crate::callback::{Keep, done, enter};
use crate::ffi::c_string;
use crate::{Draws, Options, Outcome, Result, Summary};

/// Resamples rows `0..n`. `statistic(rows, values)` writes `outputs` values from the listed rows, or leaves them NaN
/// if it is undefined there.
///
/// The closure may be called from several threads:
///
/// ```compile_fail,E0277
/// let y = std::rc::Rc::new([1.0, 2.0, 4.0]);
/// sampling::bootstrap::rows(3, None, 1, 1, &sampling::Options::new(), |rows, values| values[0] = y[rows[0]]);
/// ```
pub fn rows<F, R>(
    n: usize,
    strata: Option<&[i64]>,
    outputs: usize,
    seed: u64,
    options: &Options,
    statistic: F,
) -> Result<(Summary, Draws)>
where
    F: Fn(&[usize], &mut [f64]) -> R + Sync,
    R: Outcome<()>,
{
    let strata = optional("strata", strata, n)?;
    let mut keep = Keep::default();
    let user = keep.hold(&statistic);
    let (summary, replicates) = options.pass(&[&keep], |bag| unsafe {
        create_pair!(sampling_bootstrap(n, strata, outputs, Some(callback::<F, R>), user, seed, bag))
    })?;
    Ok((Summary(summary), Draws(replicates)))
}

/// The same for the `"mean"`, `"median"` or `"variance"` of `y`.
pub fn values(
    statistic: &str,
    y: &[f64],
    strata: Option<&[i64]>,
    seed: u64,
    options: &Options,
) -> Result<(Summary, Draws)> {
    let (statistic, strata) = (c_string(statistic)?, optional("strata", strata, y.len())?);
    let (summary, replicates) = options.pass(&[], |bag| unsafe {
        create_pair!(sampling_bootstrap_values(statistic.as_ptr(), y.len(), y.as_ptr(), strata, seed, bag))
    })?;
    Ok((Summary(summary), Draws(replicates)))
}

unsafe extern "C" fn callback<F: Fn(&[usize], &mut [f64]) -> R, R: Outcome<()>>(
    n: usize,
    rows: *const i64,
    outputs: usize,
    values: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe { enter(user, |statistic: &&F| done(statistic(view(rows.cast(), n), filled(values, outputs, f64::NAN)))) }
}
