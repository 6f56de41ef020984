use crate::array::{optional, signed, view};
use crate::ffi::{Handle, c_string};
use crate::{Design, Options, Result, RngRef, sys};

/// The units of one stage of a [`Frame`]. Each array has a value for each row of the population.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct FrameStage<'s> {
    strata: Option<&'s [i64]>,
    clusters: Option<&'s [i64]>,
    sizes: Option<&'s [f64]>,
}

impl<'s> FrameStage<'s> {
    /// One stratum, in which each row is a unit of size 1.
    pub fn new() -> Self {
        Self::default()
    }

    array_setters! {
        /// The label of each row's stratum.
        strata: &'s [i64],
        /// The label of each row's cluster, within its stratum and parent.
        clusters: &'s [i64],
        /// The size of each row. A cluster's is the sum of its rows'.
        sizes: &'s [f64],
    }
}

/// A population, and how to sample it stage by stage.
#[derive(Debug)]
pub struct Frame {
    handle: Handle<sys::sampling_frame>,
    population: usize,
}

impl Frame {
    /// A population of the rows `0..population`.
    pub fn new(population: usize) -> Result<Self> {
        Ok(Self { handle: unsafe { create!(sampling_frame_new(signed("population", population)?)) }?, population })
    }

    /// Adds a stage, first stage first, by a method of `frame.h` such as `"simple"` or `"pps_pivotal"`. One of the
    /// options `"n"`, `"stratum_n"` and `"fraction"` says how many units it draws.
    pub fn add_stage(&mut self, method: &str, stage: FrameStage, options: &Options) -> Result<()> {
        let (raw, method, n) = (self.handle.as_mut_ptr(), c_string(method)?, self.population);
        let strata = optional("strata", stage.strata, n)?;
        let clusters = optional("clusters", stage.clusters, n)?;
        let sizes = optional("sizes", stage.sizes, n)?;
        options.pass(&[], |bag| unsafe {
            call!(sampling_frame_add_stage(raw, method.as_ptr(), n, strata, clusters, sizes, bag))
        })
    }

    /// Draws a sample.
    pub fn select(&self, rng: &mut RngRef) -> Result<Selection> {
        unsafe { create!(sampling_frame_select(self.handle.as_ptr(), rng.as_mut_ptr())) }.map(Selection)
    }
}

/// A sample of a [`Frame`].
#[derive(Debug)]
pub struct Selection(Handle<sys::sampling_selection>);

impl Selection {
    /// How many rows were drawn.
    pub fn rows(&self) -> usize {
        unsafe { sys::sampling_selection_rows(self.0.as_ptr()) }
    }

    /// Their indices in the frame, ascending. A row drawn twice is listed twice.
    pub fn indices(&self) -> &[usize] {
        unsafe { view(sys::sampling_selection_indices(self.0.as_ptr()).cast(), self.rows()) }
    }

    /// For each listed row, the probability that a sample includes it.
    pub fn probabilities(&self) -> &[f64] {
        unsafe { view(sys::sampling_selection_probabilities(self.0.as_ptr()), self.rows()) }
    }

    /// A design whose rows are the listed ones, in that order.
    pub fn design(&self) -> Result<Design> {
        unsafe { create!(sampling_selection_design(self.0.as_ptr())) }.map(Design)
    }
}
