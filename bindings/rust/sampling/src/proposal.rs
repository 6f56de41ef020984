//! Proposals for the method "metropolis".

use std::ffi::{c_int, c_void};

use crate::array::{view, view_mut};
use crate::callback::{done, enter, give};
use crate::{Distribution, Options, Outcome, RngRef, sys};

/// Proposals for `"metropolis"`, alone or on a block. They work on the caller's scale, so states may be discrete.
impl<'a> Options<'a> {
    /// `propose(rng, from, to)` changes `to`, which begins as a copy of `from`. Each move must be as likely as its
    /// reverse.
    pub fn symmetric_proposal<F, R>(self, propose: F) -> Self
    where
        F: Fn(&mut RngRef, &[f64], &mut [f64]) -> R + Send + Sync + 'a,
        R: Outcome<()>,
    {
        self.with_callback((propose, ()), |bag, user| unsafe {
            sys::sampling_options_set_proposal(bag, Some(step::<F, (), R>), None, user);
        })
    }

    /// Metropolis-Hastings, where `log_density(from, to)` is that of proposing `to`.
    pub fn proposal<F, G, R, S>(self, propose: F, log_density: G) -> Self
    where
        F: Fn(&mut RngRef, &[f64], &mut [f64]) -> R + Send + Sync + 'a,
        G: Fn(&[f64], &[f64]) -> S + Send + Sync + 'a,
        R: Outcome<()>,
        S: Outcome<f64>,
    {
        self.with_callback((propose, log_density), |bag, user| unsafe {
            sys::sampling_options_set_proposal(bag, Some(step::<F, G, R>), Some(transition::<F, G, S>), user);
        })
    }

    /// Proposals and random starts are draws of a distribution that has a log density.
    pub fn independent_proposal(self, distribution: &Distribution<'a>) -> Self {
        let shared = distribution.clone();
        self.with_hook(&distribution.keep, move |bag| unsafe {
            sys::sampling_options_set_independent_proposal(bag, shared.as_ptr());
        })
    }
}

unsafe extern "C" fn step<F: Fn(&mut RngRef, &[f64], &mut [f64]) -> R, G, R: Outcome<()>>(
    rng: *mut sys::sampling_rng,
    dim: usize,
    from: *const f64,
    to: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe { enter(user, |(propose, _): &(F, G)| done(propose(RngRef::lent(rng), view(from, dim), view_mut(to, dim)))) }
}

unsafe extern "C" fn transition<F, G: Fn(&[f64], &[f64]) -> S, S: Outcome<f64>>(
    dim: usize,
    from: *const f64,
    to: *const f64,
    value: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe { enter(user, |(_, log_density): &(F, G)| give(log_density(view(from, dim), view(to, dim)), value)) }
}
