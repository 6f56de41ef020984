//! Blocks for the method "gibbs".

use std::ffi::{c_int, c_void};

use crate::array::{filled, view};
use crate::callback::{GO_ON, done, enter, give};
use crate::ffi::c_string;
use crate::{Options, Outcome, RngRef, TargetBuilder, sys};

/// Adds a block whose update is the closures, through the given callbacks.
macro_rules! add_block {
    ($builder:ident, $function:ident, $coordinates:ident, $closures:expr, $($callback:expr),+) => {
        $builder.change(|raw, keep| {
            let (members, user) = (Vec::from_iter($coordinates), keep.hold($closures));
            unsafe { call!($function(raw, members.len(), members.as_ptr().cast(), $(Some($callback),)+ user)) }
        })
    };
}

/// Blocks for `"gibbs"`, updated in the order added. Coordinates in no block make a last one, updated by `"slice"`.
///
/// Each closure gets the whole current point `x`, and takes its randomness from `rng` alone.
impl<'a> TargetBuilder<'a> {
    /// `draw(rng, x, coordinate)` draws one coordinate given all the others. It may be discrete.
    pub fn conditional<F, R>(self, coordinates: impl IntoIterator<Item = usize>, draw: F) -> Self
    where
        F: Fn(&mut RngRef, &[f64], usize) -> R + Send + Sync + 'a,
        R: Outcome<f64>,
    {
        add_block!(self, sampling_target_add_conditional, coordinates, draw, single::<F, R>)
    }

    /// `draw(rng, x, values)` draws the block's coordinates together, in the block's order.
    pub fn joint_conditional<F, R>(self, coordinates: impl IntoIterator<Item = usize>, draw: F) -> Self
    where
        F: Fn(&mut RngRef, &[f64], &mut [f64]) -> R + Send + Sync + 'a,
        R: Outcome<()>,
    {
        add_block!(self, sampling_target_add_joint_conditional, coordinates, draw, joint::<F, R>)
    }

    /// `moments(x, coordinate)` is the mean and standard deviation of a normal conditional.
    pub fn normal_conditional<F, R>(self, coordinates: impl IntoIterator<Item = usize>, moments: F) -> Self
    where
        F: Fn(&[f64], usize) -> R + Send + Sync + 'a,
        R: Outcome<(f64, f64)>,
    {
        add_block!(self, sampling_target_add_normal_conditional, coordinates, moments, normal::<F, R>)
    }

    /// `cdf(x, coordinate, value)` and `quantile(x, coordinate, p)` are those of a continuous conditional.
    pub fn invertible_conditional<F, G, R, S>(
        self,
        coordinates: impl IntoIterator<Item = usize>,
        cdf: F,
        quantile: G,
    ) -> Self
    where
        F: Fn(&[f64], usize, f64) -> R + Send + Sync + 'a,
        G: Fn(&[f64], usize, f64) -> S + Send + Sync + 'a,
        R: Outcome<f64>,
        S: Outcome<f64>,
    {
        add_block!(
            self,
            sampling_target_add_invertible_conditional,
            coordinates,
            (cdf, quantile),
            curve::<F, G, R, S, false>,
            curve::<F, G, R, S, true>
        )
    }

    /// The block takes one iteration of another method in each sweep, with that method's own options.
    pub fn block(self, coordinates: impl IntoIterator<Item = usize>, method: &str, options: &Options<'a>) -> Self {
        self.change(|raw, keep| {
            let (members, method) = (Vec::from_iter(coordinates), c_string(method)?);
            keep.share(&options.keep);
            options.pass(&[], |bag| unsafe {
                call!(sampling_target_add_block(raw, members.len(), members.as_ptr().cast(), method.as_ptr(), bag))
            })
        })
    }
}

unsafe extern "C" fn single<F: Fn(&mut RngRef, &[f64], usize) -> R, R: Outcome<f64>>(
    rng: *mut sys::sampling_rng,
    dim: usize,
    x: *const f64,
    coordinate: usize,
    value: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe { enter(user, |draw: &F| give(draw(RngRef::lent(rng), view(x, dim), coordinate), value)) }
}

unsafe extern "C" fn joint<F: Fn(&mut RngRef, &[f64], &mut [f64]) -> R, R: Outcome<()>>(
    rng: *mut sys::sampling_rng,
    dim: usize,
    x: *const f64,
    n: usize,
    _coordinates: *const i64,
    values: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe { enter(user, |draw: &F| done(draw(RngRef::lent(rng), view(x, dim), filled(values, n, f64::NAN)))) }
}

unsafe extern "C" fn normal<F: Fn(&[f64], usize) -> R, R: Outcome<(f64, f64)>>(
    dim: usize,
    x: *const f64,
    coordinate: usize,
    mean: *mut f64,
    sd: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe {
        enter(user, |moments: &F| {
            (*mean, *sd) = moments(view(x, dim), coordinate).into_result()?;
            Ok(GO_ON)
        })
    }
}

unsafe extern "C" fn curve<F, G, R: Outcome<f64>, S: Outcome<f64>, const INVERSE: bool>(
    dim: usize,
    x: *const f64,
    coordinate: usize,
    argument: f64,
    value: *mut f64,
    user: *mut c_void,
) -> c_int
where
    F: Fn(&[f64], usize, f64) -> R,
    G: Fn(&[f64], usize, f64) -> S,
{
    unsafe {
        let x = view(x, dim);
        enter(user, |(cdf, quantile): &(F, G)| {
            if INVERSE {
                give(quantile(x, coordinate, argument), value)
            } else {
                give(cdf(x, coordinate, argument), value)
            }
        })
    }
}
