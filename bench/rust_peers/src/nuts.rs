use std::collections::HashMap;
use std::ffi::{c_int, c_void};
use std::fmt;
use std::time::Instant;

use nuts_rs::{
    Chain, CpuLogpFunc, CpuMath, CpuMathError, DiagNutsSettings, HasDims, LogpError,
    LowRankNutsSettings, Settings,
};
use rand::rngs::StdRng;
use rand::{Rng, RngExt, SeedableRng};

/// As in nuts/chain.hpp.
#[repr(C)]
#[derive(Clone, Copy)]
struct Request {
    dim: usize,
    gradient: unsafe extern "C" fn(usize, *const f64, *mut f64, *mut f64, *mut c_void) -> c_int,
    warmed_up: unsafe extern "C" fn(*mut c_void),
    user: *mut c_void,
    seed: u32,
    chain: u32,
    count: usize,
    draws: *mut f64,
    patience: f64,
}

#[derive(Debug)]
struct Rejected;

impl fmt::Display for Rejected {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("zero density")
    }
}

impl std::error::Error for Rejected {}

impl LogpError for Rejected {
    fn is_recoverable(&self) -> bool {
        true
    }
}

impl HasDims for Request {
    fn dim_sizes(&self) -> HashMap<String, u64> {
        HashMap::from([("unconstrained_parameter".to_string(), self.dim as u64)])
    }
}

impl CpuLogpFunc for Request {
    type LogpError = Rejected;
    type ExpandedVector = Vec<f64>;
    type FlowParameters = ();

    fn dim(&self) -> usize {
        self.dim
    }

    fn logp(&mut self, x: &[f64], slopes: &mut [f64]) -> Result<f64, Rejected> {
        let mut value = 0.0;
        // SAFETY: both slices have `dim` values.
        let code = unsafe {
            (self.gradient)(
                self.dim,
                x.as_ptr(),
                slopes.as_mut_ptr(),
                &mut value,
                self.user,
            )
        };
        if code == 0 { Ok(value) } else { Err(Rejected) }
    }

    fn expand_vector<R: Rng + ?Sized>(
        &mut self,
        _: &mut R,
        x: &[f64],
    ) -> Result<Vec<f64>, CpuMathError> {
        Ok(x.to_vec())
    }
}

fn run(request: &Request, settings: impl Settings) -> usize {
    let mut rng = StdRng::seed_from_u64(u64::from(request.seed) << 32 | u64::from(request.chain));
    let mut chain = settings
        .new_chain(request.chain.into(), CpuMath::new(*request), &mut rng)
        .expect("default settings");
    let started = (0..100).any(|_| {
        let start: Vec<f64> = (0..request.dim)
            .map(|_| rng.random_range(-2.0..2.0))
            .collect();
        chain.set_position(&start).is_ok()
    });
    assert!(started, "nuts-rs found no start");
    let start = Instant::now();
    for _ in 0..settings.hint_num_tune() {
        if start.elapsed().as_secs_f64() > request.patience {
            return usize::MAX;
        }
        chain.draw().expect("a warm-up draw");
    }
    // SAFETY: the benchmark passes a function of `user`, and room for count x dim draws.
    let draws = unsafe {
        (request.warmed_up)(request.user);
        std::slice::from_raw_parts_mut(request.draws, request.count * request.dim)
    };
    let mut divergences = 0;
    for out in draws.chunks_exact_mut(request.dim) {
        let (draw, progress) = chain.draw().expect("a draw");
        out.copy_from_slice(&draw);
        divergences += usize::from(progress.diverging);
    }
    divergences
}

#[unsafe(no_mangle)]
extern "C" fn nuts_rs_diagonal(request: &Request) -> usize {
    run(request, DiagNutsSettings::default())
}

#[unsafe(no_mangle)]
extern "C" fn nuts_rs_low_rank(request: &Request) -> usize {
    run(request, LowRankNutsSettings::default())
}
