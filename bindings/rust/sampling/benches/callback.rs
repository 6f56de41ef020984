//! Prints the nanoseconds for each evaluation of a Metropolis chain on a normal, as bench/bindings/callback.c does.

use std::time::Instant;

use sampling::{Mcmc, Options, Result, Target};

const EVALUATIONS: u32 = 4_000_000;
const RUNS: usize = 5;

fn main() -> Result<()> {
    let target = Target::builder(1).log_density(|x| -x[0] * x[0] / 2.0).build()?;
    let mut mcmc = Mcmc::new(&target, "metropolis", 1, &Options::new().set("chains", 1).set("thin", EVALUATIONS))?;
    mcmc.run(0)?;
    let mut best = f64::INFINITY;
    for run in 1..=RUNS {
        let start = Instant::now();
        mcmc.run(run)?;
        best = best.min(1e9 * start.elapsed().as_secs_f64() / f64::from(EVALUATIONS));
    }
    println!("{best:.1}");
    Ok(())
}
