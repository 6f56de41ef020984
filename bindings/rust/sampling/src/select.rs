//! Drawing indices from a population. A [`Frame`](crate::Frame) draws samples that carry their design.

use crate::array::{product, signed};
use crate::{Result, RngRef};

/// `n` distinct indices below `population`, in random order.
pub fn simple(rng: &mut RngRef, population: usize, n: usize) -> Result<Vec<usize>> {
    unsafe { vector!(n, sampling_select_simple(rng.as_mut_ptr(), signed("population", population)?, n)) }
}

/// The same in ascending order.
pub fn sorted(rng: &mut RngRef, population: usize, n: usize) -> Result<Vec<usize>> {
    unsafe { vector!(n, sampling_select_sorted(rng.as_mut_ptr(), signed("population", population)?, n)) }
}

/// `n` independent indices, which may repeat.
pub fn with_replacement(rng: &mut RngRef, population: usize, n: usize) -> Result<Vec<usize>> {
    unsafe { vector!(n, sampling_select_with_replacement(rng.as_mut_ptr(), signed("population", population)?, n)) }
}

/// `n` ascending indices, evenly spaced from a random start.
pub fn systematic(rng: &mut RngRef, population: usize, n: usize) -> Result<Vec<usize>> {
    unsafe { vector!(n, sampling_select_systematic(rng.as_mut_ptr(), signed("population", population)?, n)) }
}

/// Puts the items in random order.
pub fn shuffle<T>(rng: &mut RngRef, items: &mut [T]) -> Result<()> {
    if size_of::<T>() == 0 {
        return Ok(());
    }
    // SAFETY: the library only swaps whole items, and any Rust value may be moved by its bytes.
    unsafe { call!(sampling_shuffle(rng.as_mut_ptr(), items.len(), size_of::<T>(), items.as_mut_ptr().cast())) }
}

/// `n` independent indices, each in proportion to its weight.
pub fn weighted_with_replacement(rng: &mut RngRef, weights: &[f64], n: usize) -> Result<Vec<usize>> {
    unsafe {
        vector!(n, sampling_select_weighted_with_replacement(rng.as_mut_ptr(), weights.len(), weights.as_ptr(), n))
    }
}

/// `n` distinct indices, each in proportion to its weight among those left. Inclusion probabilities are not
/// proportional to the weights; for that, use a `"pps_"` method of a frame.
pub fn weighted_successive(rng: &mut RngRef, weights: &[f64], n: usize) -> Result<Vec<usize>> {
    unsafe { vector!(n, sampling_select_weighted_successive(rng.as_mut_ptr(), weights.len(), weights.as_ptr(), n)) }
}

/// Inclusion probabilities that sum to `n` and are proportional to the sizes, but at most 1.
pub fn pps_probabilities(sizes: &[f64], n: usize) -> Result<Vec<f64>> {
    unsafe { vector!(sizes.len(), sampling_pps_probabilities(sizes.len(), sizes.as_ptr(), n)) }
}

/// The square matrix of joint inclusion probabilities of some distinct units, under Sampford's design.
pub fn pps_sampford_joint(probabilities: &[f64], units: &[usize]) -> Result<Vec<f64>> {
    let (population, count) = (probabilities.len(), units.len());
    let size = product(&[count, count])?;
    unsafe {
        vector!(size, sampling_pps_sampford_joint(population, probabilities.as_ptr(), count, units.as_ptr().cast()))
    }
}
