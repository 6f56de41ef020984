use std::ptr;

use crate::ffi::{Handle, c_string};
use crate::{Design, Options, Result, sys};

/// Totals known for the population, to calibrate a [`Design`] to.
#[derive(Debug)]
pub struct Controls {
    handle: Handle<sys::sampling_controls>,
    rows: usize,
}

impl Controls {
    /// No totals yet, for a sample of that many rows.
    pub fn new(rows: usize) -> Result<Self> {
        Ok(Self { handle: unsafe { create!(sampling_controls_new(rows)) }?, rows })
    }

    /// Adds a margin: the category of each row, and pairs of a category and its count in the population.
    pub fn add_margin(&mut self, labels: &[i64], counts: impl IntoIterator<Item = (i64, f64)>) -> Result<()> {
        let (categories, totals): (Vec<_>, Vec<_>) = counts.into_iter().unzip();
        let (raw, n, count) = (self.handle.as_mut_ptr(), labels.len(), totals.len());
        unsafe {
            call!(sampling_controls_add_margin(raw, n, labels.as_ptr(), count, categories.as_ptr(), totals.as_ptr()))
        }
    }

    /// Adds the population total of a variable with a value for each row.
    pub fn add_total(&mut self, x: &[f64], total: f64) -> Result<()> {
        unsafe { call!(sampling_controls_add_total(self.handle.as_mut_ptr(), x.len(), x.as_ptr(), total)) }
    }

    /// Adds the size of the population.
    pub fn add_population_size(&mut self, size: f64) -> Result<()> {
        unsafe { call!(sampling_controls_add_total(self.handle.as_mut_ptr(), self.rows, ptr::null(), size)) }
    }
}

impl Design {
    /// Adjusts the weights to meet the controls, by `"poststratify"`, `"rake"` or `"linear"`. Later standard errors
    /// allow for it.
    pub fn calibrate(&mut self, method: &str, controls: &Controls, options: &Options) -> Result<()> {
        let method = c_string(method)?;
        options.pass(&[], |bag| unsafe {
            call!(sampling_design_calibrate(self.0.as_mut_ptr(), method.as_ptr(), controls.handle.as_ptr(), bag))
        })
    }
}
