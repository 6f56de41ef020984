use crate::array::{exact, optional, product, view};
use crate::ffi::{Handle, c_string};
use crate::{Options, Result, Summary, sys};

/// The units of one stage of a [`Design`]. Each array has a value for each row of the sample.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct DesignStage<'s> {
    strata: Option<&'s [i64]>,
    clusters: Option<&'s [i64]>,
    population: Option<&'s [f64]>,
}

impl<'s> DesignStage<'s> {
    /// One stratum, in which each row is a unit, with no finite population correction.
    pub fn new() -> Self {
        Self::default()
    }

    array_setters! {
        /// The label of each row's stratum.
        strata: &'s [i64],
        /// The label of each row's cluster, within its stratum and parent.
        clusters: &'s [i64],
        /// How many units each row's stratum has at this stage, or infinity.
        population: &'s [f64],
    }
}

/// What to estimate from: a value for each row, where NaN is missing. A reference to a slice, array or `Vec` converts
/// to one.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Variable<'v> {
    y: &'v [f64],
    denominator: Option<&'v [f64]>,
    domains: Option<&'v [i64]>,
}

impl<'v> Variable<'v> {
    /// The values `y`, over the whole population.
    pub fn new(y: &'v [f64]) -> Self {
        Self { y, denominator: None, domains: None }
    }

    array_setters! {
        /// The x of a `"ratio"`.
        denominator: &'v [f64],
        /// The label of each row's domain. Each domain gets an estimate, in ascending order of label.
        domains: &'v [i64],
    }
}

impl<'v, T: AsRef<[f64]> + ?Sized> From<&'v T> for Variable<'v> {
    fn from(y: &'v T) -> Self {
        Self::new(y.as_ref())
    }
}

/// A survey design: the weights of a sample, and what its variance depends on. A call that fails leaves it unchanged.
#[derive(Debug)]
pub struct Design(pub(crate) Handle<sys::sampling_design>);

impl Design {
    /// A sample with a weight for each row. With no stage, the rows are taken to be drawn independently.
    pub fn new(weights: &[f64]) -> Result<Self> {
        unsafe { create!(sampling_design_new(weights.len(), weights.as_ptr())) }.map(Self)
    }

    /// Adds a stage, first stage first.
    pub fn add_stage(&mut self, stage: DesignStage) -> Result<()> {
        let n = self.rows();
        let strata = optional("strata", stage.strata, n)?;
        let clusters = optional("clusters", stage.clusters, n)?;
        let population = optional("population", stage.population, n)?;
        unsafe { call!(sampling_design_add_stage(self.0.as_mut_ptr(), n, strata, clusters, population)) }
    }

    /// In place of stages, takes the variance from the square matrix of joint inclusion probabilities, in the form
    /// `"sen_yates_grundy"` or `"horvitz_thompson"`.
    pub fn set_joint_probabilities(&mut self, form: &str, joint: &[f64]) -> Result<()> {
        let (form, n) = (c_string(form)?, self.rows());
        let joint = exact("joint", joint, product(&[n, n])?)?;
        unsafe { call!(sampling_design_set_joint_probabilities(self.0.as_mut_ptr(), form.as_ptr(), n, joint)) }
    }

    /// How many rows the sample has.
    pub fn rows(&self) -> usize {
        unsafe { sys::sampling_design_rows(self.0.as_ptr()) }
    }

    /// The weights, calibrated if the design is.
    pub fn weights(&self) -> &[f64] {
        unsafe { view(sys::sampling_design_weights(self.0.as_ptr()), self.rows()) }
    }

    /// Estimates a `"total"`, `"mean"`, `"proportion"`, `"ratio"`, `"quantile"` or `"variance"`.
    pub fn estimate<'v>(&self, statistic: &str, y: impl Into<Variable<'v>>, options: &Options) -> Result<Summary> {
        let Variable { y, denominator, domains } = y.into();
        let (statistic, n) = (c_string(statistic)?, self.rows());
        let (y, x) = (exact("y", y, n)?, optional("denominator", denominator, n)?);
        let domains = optional("domains", domains, n)?;
        let summary = options.pass(&[], |bag| unsafe {
            create!(sampling_design_estimate(self.0.as_ptr(), statistic.as_ptr(), n, y, x, domains, bag))
        });
        summary.map(Summary)
    }
}

impl Clone for Design {
    fn clone(&self) -> Self {
        Self(unsafe { create!(sampling_design_copy(self.0.as_ptr())) }.expect("the design could not be copied"))
    }
}
