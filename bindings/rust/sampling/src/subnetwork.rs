use std::ffi::{CStr, c_int, c_void};
use std::sync::Mutex;

use crate::array::{exact, filled, index, optional, signed, view};
use crate::callback::{Keep, done, enter, lock, watch};
use crate::ffi::{Handle, c_string};
use crate::{Graph, Options, Outcome, Result, Summary, sys};

/// A sample of a [`Graph`], with a row for each node in the order reached, or for each visit if nodes can repeat.
///
/// Its arrays last until the next run:
///
/// ```compile_fail,E0502
/// fn resume(sample: &mut sampling::Subnetwork) -> sampling::Result<i64> {
///     let nodes = sample.nodes();
///     sample.run()?;
///     Ok(nodes[0])
/// }
/// ```
#[derive(Debug)]
pub struct Subnetwork<'a> {
    handle: Handle<sys::sampling_subnetwork>,
    keep: Keep<'a>,
}

impl<'a> Subnetwork<'a> {
    /// An empty sample, by a method of `subnetwork.h` such as `"nodes"`, `"snowball"` or `"random_walk"`.
    pub fn new(graph: &Graph<'a>, method: &str, seed: u64, options: &Options<'a>) -> Result<Self> {
        let handle = options.pass(&[&graph.keep], |bag| unsafe {
            create!(sampling_subnetwork_new(graph.handle.as_ptr(), c_string(method)?.as_ptr(), seed, bag))
        })?;
        Ok(Self { handle, keep: Keep::union([&graph.keep, &options.keep]) })
    }

    /// A respondent-driven sample from the field: each row's recruiter, or `None` for a seed, and how many it knows.
    pub fn from_recruitment(recruiters: &[Option<usize>], degrees: &[usize]) -> Result<Self> {
        let rows = recruiters.iter().map(|row| row.map_or(Ok(-1), |row| signed("A recruiter", row)));
        let rows = rows.collect::<Result<Vec<_>>>()?;
        let degrees = exact("degrees", degrees, rows.len())?;
        let handle = unsafe { create!(sampling_subnetwork_from_recruitment(rows.len(), rows.as_ptr(), degrees)) }?;
        Ok(Self { handle, keep: Keep::default() })
    }

    /// For `"snowball"`, before it is run: `choose(node, wave, neighbors, refer)` sets `refer[i]`, which begins as
    /// false, for the neighbors that the node refers.
    pub fn set_referral<F, R>(&mut self, choose: F) -> Result<()>
    where
        F: FnMut(i64, usize, &[i64], &mut [bool]) -> R + Send + 'a,
        R: Outcome<()>,
    {
        let user = self.keep.hold(Mutex::new(choose));
        unsafe { call!(sampling_subnetwork_set_referral(self.handle.as_mut_ptr(), Some(referral::<F, R>), user)) }
    }

    /// Draws until the sample ends or its `"budget"` is spent. After that, an error or a panic, another run goes on.
    pub fn run(&mut self) -> Result<()> {
        watch(&[&self.keep], || unsafe { call!(sampling_subnetwork_run(self.handle.as_mut_ptr())) })
    }

    /// Why the last run ended, such as `"n"` or `"budget"`, or else `"unfinished"`.
    pub fn ending(&self) -> &str {
        unsafe { CStr::from_ptr(sys::sampling_subnetwork_ending(self.handle.as_ptr())) }.to_str().unwrap_or_default()
    }

    /// How many rows there are.
    pub fn rows(&self) -> usize {
        unsafe { sys::sampling_subnetwork_rows(self.handle.as_ptr()) }
    }

    /// The node of each row.
    pub fn nodes(&self) -> &[i64] {
        unsafe { view(sys::sampling_subnetwork_nodes(self.handle.as_ptr()), self.rows()) }
    }

    /// The wave of each row, or a walker's step.
    pub fn waves(&self) -> &[usize] {
        unsafe { view(sys::sampling_subnetwork_waves(self.handle.as_ptr()).cast(), self.rows()) }
    }

    /// The degree of each row's node in the whole graph.
    pub fn degrees(&self) -> &[usize] {
        unsafe { view(sys::sampling_subnetwork_degrees(self.handle.as_ptr()).cast(), self.rows()) }
    }

    /// The row that led to each; `None` for a seed, a random node, a restart or a jump.
    pub fn recruiters(&self) -> impl ExactSizeIterator<Item = Option<usize>> {
        let rows: &[i64] = unsafe { view(sys::sampling_subnetwork_recruiters(self.handle.as_ptr()), self.rows()) };
        rows.iter().copied().map(index)
    }

    /// The edges that the option `"edge_set"` asks for, each as `[from, to]`.
    pub fn edges(&self) -> &[[i64; 2]] {
        let raw = self.handle.as_ptr();
        unsafe { view(sys::sampling_subnetwork_edges(raw).cast(), sys::sampling_subnetwork_edge_count(raw)) }
    }

    /// The inverse inclusion probability of each row, or numbers in proportion to them.
    pub fn weights(&self) -> Result<Vec<f64>> {
        unsafe { vector!(self.rows(), sampling_subnetwork_weights(self.handle.as_ptr(), self.rows())) }
    }

    /// Estimates over the whole graph the `"total"`, `"mean"` or `"proportion"` of a value for each row, or the
    /// `"edge_total"` or `"edge_mean"` of one for each edge. For a total, `None` is all ones.
    pub fn estimate(&self, statistic: &str, y: Option<&[f64]>, options: &Options) -> Result<Summary> {
        let ones = if statistic.starts_with("edge_") { self.edges().len() } else { self.rows() };
        let (statistic, n) = (c_string(statistic)?, y.map_or(ones, <[f64]>::len));
        let y = optional("y", y, n)?;
        let summary = options.pass(&[], |bag| unsafe {
            create!(sampling_subnetwork_estimate(self.handle.as_ptr(), statistic.as_ptr(), n, y, bag))
        });
        summary.map(Summary)
    }
}

unsafe extern "C" fn referral<F: FnMut(i64, usize, &[i64], &mut [bool]) -> R, R: Outcome<()>>(
    node: i64,
    wave: i64,
    n: usize,
    neighbors: *const i64,
    refer: *mut u8,
    user: *mut c_void,
) -> c_int {
    unsafe {
        enter(user, |choose: &Mutex<F>| {
            done(lock(choose)(node, wave as usize, view(neighbors, n), filled(refer.cast(), n, false)))
        })
    }
}
