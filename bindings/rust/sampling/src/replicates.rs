use crate::array::{rows, zeros};
use crate::ffi::c_string;
use crate::{Design, Options, Result, sys};

/// One replicate of a [`Design`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Replicate {
    /// A weight for each row.
    pub weights: Vec<f64>,
    /// The whole factor of its term in the variance.
    pub scale: f64,
}

/// Replicate weights. Once a design has them, its estimates take their variance from them.
impl Design {
    /// Makes replicates from the first stage, by `"jackknife"`, which ignores the seed, or `"bootstrap"`.
    pub fn make_replicates(&mut self, method: &str, seed: u64, options: &Options) -> Result<()> {
        options.pass(&[], |bag| unsafe {
            call!(sampling_design_make_replicates(self.0.as_mut_ptr(), c_string(method)?.as_ptr(), seed, bag))
        })
    }

    /// Takes the replicate weights of a survey file, one replicate after another. The method, such as `"brr"` or
    /// `"fay"`, sets the scale.
    pub fn set_replicates(&mut self, method: &str, weights: &[f64], options: &Options) -> Result<()> {
        let (method, n) = (c_string(method)?, self.rows());
        let count = rows("weights", weights, n)?;
        options.pass(&[], |bag| unsafe {
            call!(sampling_design_set_replicates(self.0.as_mut_ptr(), method.as_ptr(), count, n, weights.as_ptr(), bag))
        })
    }

    /// How many replicates there are.
    pub fn replicates(&self) -> usize {
        unsafe { sys::sampling_design_replicate_count(self.0.as_ptr()) }
    }

    /// The weights and scale of one replicate.
    pub fn replicate(&self, index: usize) -> Result<Replicate> {
        let n = self.rows();
        let mut weights = zeros(n)?;
        let scale =
            unsafe { number!(sampling_design_replicate_weights(self.0.as_ptr(), index, n, weights.as_mut_ptr())) }?;
        Ok(Replicate { weights, scale })
    }
}
