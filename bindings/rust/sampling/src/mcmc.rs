use std::path::Path;

use crate::callback::{Keep, watch};
use crate::ffi::{Handle, c_path, c_string};
use crate::{Bytes, Draws, Options, Result, Target, sys};

/// Markov chains on a target. It keeps the closures of its target and options, and so their borrows:
///
/// ```compile_fail,E0597
/// # use sampling::{Mcmc, Options, Target};
/// # let target = Target::builder(1).log_density(|x| -x[0] * x[0]).build()?;
/// let mut mcmc = {
///     let step = 0.5;
///     let options = Options::new().symmetric_proposal(|rng, _, to| to[0] += step * rng.normal());
///     Mcmc::new(&target, "metropolis", 1, &options)?
/// };
/// mcmc.run(10)?;
/// # Ok::<(), sampling::Error>(())
/// ```
#[derive(Debug)]
pub struct Mcmc<'a> {
    handle: Handle<sys::sampling_mcmc>,
    keep: Keep<'a>,
}

impl<'a> Mcmc<'a> {
    /// Methods include `"nuts"`, `"hmc"` and `"mala"`, which need a gradient, and `"metropolis"`, `"slice"` and
    /// `"gibbs"`.
    pub fn new(target: &Target<'a>, method: &str, seed: u64, options: &Options<'a>) -> Result<Self> {
        let handle = options.pass(&[&target.keep], |bag| unsafe {
            create!(sampling_mcmc_new(target.handle.as_ptr(), c_string(method)?.as_ptr(), seed, bag))
        })?;
        Ok(Self { handle, keep: Keep::union([&target.keep, &options.keep]) })
    }

    /// [`run`](Self::run) and then [`take`](Self::take).
    pub fn sample(&mut self, count: usize) -> Result<Draws> {
        self.run(count)?;
        self.take()
    }

    /// Finishes warm-up, then goes on until every chain holds `count` draws not yet taken. After an error or a panic,
    /// the same call resumes exactly.
    pub fn run(&mut self, count: usize) -> Result<()> {
        watch(&[&self.keep], || unsafe { call!(sampling_mcmc_run(self.handle.as_mut_ptr(), count)) })
    }

    /// Goes on until every chain has finished that many iterations, warm-up included.
    pub fn run_to(&mut self, iteration: u64) -> Result<()> {
        watch(&[&self.keep], || unsafe { call!(sampling_mcmc_run_to(self.handle.as_mut_ptr(), iteration)) })
    }

    /// Hands over as many draws of each chain as the shortest holds.
    pub fn take(&mut self) -> Result<Draws> {
        watch(&[&self.keep], || unsafe { create!(sampling_mcmc_take(self.handle.as_mut_ptr())) }).map(Draws)
    }

    /// A quantity of one chain, such as `"step_size"`, `"inverse_metric"` or `"evaluations"`.
    pub fn get(&self, chain: usize, name: &str) -> Result<Vec<f64>> {
        let name = c_string(name)?;
        unsafe { fetch!(sampling_mcmc_get(self.handle.as_ptr(), chain, name.as_ptr())) }
    }

    /// The options that it runs by, with the defaults as they came out for its target. A proposal is left out.
    pub fn settings(&self) -> Result<Options<'static>> {
        Options::read(&unsafe { create!(sampling_mcmc_settings(self.handle.as_ptr())) }?)
    }

    /// Replaces the file, atomically, with a checkpoint.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        unsafe { call!(sampling_mcmc_save(self.handle.as_ptr(), c_path(path)?.as_ptr())) }
    }

    /// Puts this sampler into the state in the file, with the settings stored there. It needs the saved one's target,
    /// method and seed.
    pub fn load(&mut self, path: impl AsRef<Path>, options: &Options) -> Result<()> {
        options.pass(&[&self.keep], |bag| unsafe {
            call!(sampling_mcmc_load(self.handle.as_mut_ptr(), c_path(path)?.as_ptr(), bag))
        })
    }

    /// A checkpoint in memory.
    pub fn to_bytes(&self) -> Result<Bytes> {
        unsafe { create!(sampling_mcmc_serialize(self.handle.as_ptr())) }.map(Bytes)
    }

    /// [`load`](Self::load) from memory.
    pub fn restore(&mut self, bytes: &[u8], options: &Options) -> Result<()> {
        options.pass(&[&self.keep], |bag| unsafe {
            call!(sampling_mcmc_restore(self.handle.as_mut_ptr(), bytes.len(), bytes.as_ptr(), bag))
        })
    }
}
