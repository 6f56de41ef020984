use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::Arc;

use crate::array::{filled, optional, product, rows, view, zeros};
use crate::callback::{Keep, done, enter, give, watch};
use crate::ffi::{Handle, c_string};
use crate::{Draws, Options, Outcome, Result, RngRef, Target, sys};

/// A distribution to draw from. It is immutable, and clones share it.
///
/// Those made from closures may borrow for `'a`, and so may products and proposals of them:
///
/// ```compile_fail,E0597
/// # use sampling::Distribution;
/// let cube = {
///     let side = 2.0;
///     let edge = Distribution::from_quantile(|p| side * p)?;
///     Distribution::product([&edge], 3)?
/// };
/// # Ok::<(), sampling::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Distribution<'a> {
    handle: Arc<Handle<sys::sampling_distribution>>,
    pub(crate) keep: Keep<'a>,
}

/// Evaluates a function of the distribution at each point.
macro_rules! at_each {
    ($self:ident, $function:ident, $points:ident) => {{
        let n = rows(stringify!($points), $points, $self.dim())?;
        watch(&[&$self.keep], || unsafe { vector!(n, $function($self.as_ptr(), n, $points.as_ptr())) })
    }};
}

impl<'a> Distribution<'a> {
    /// A family of `distribution.h` with its parameters, such as `"gamma"` with `[shape, scale]`.
    pub fn new(family: &str, parameters: &[f64]) -> Result<Self> {
        let family = c_string(family)?;
        unsafe { create!(sampling_distribution_new(family.as_ptr(), parameters.len(), parameters.as_ptr())) }
            .map(Self::plain)
    }

    /// Independent coordinates: those of the factors in order, and all of that `copies` times over.
    pub fn product<'d>(factors: impl IntoIterator<Item = &'d Distribution<'a>>, copies: usize) -> Result<Self>
    where
        'a: 'd,
    {
        let (raw, keeps): (Vec<_>, Vec<_>) = factors.into_iter().map(|each| (each.as_ptr(), &each.keep)).unzip();
        let handle = unsafe { create!(sampling_distribution_product(raw.len(), raw.as_ptr(), copies)) }?;
        Ok(Self { handle: Arc::new(handle), keep: Keep::union(keeps) })
    }

    /// Values, by default 0, 1 and so on, with weights that need not sum to 1.
    pub fn from_table(values: Option<&[f64]>, weights: &[f64]) -> Result<Self> {
        let values = optional("values", values, weights.len())?;
        unsafe { create!(sampling_distribution_from_table(weights.len(), values, weights.as_ptr())) }.map(Self::plain)
    }

    /// From a quantile function.
    pub fn from_quantile<F, R>(quantile: F) -> Result<Self>
    where
        F: Fn(f64) -> R + Send + Sync + 'a,
        R: Outcome<f64>,
    {
        Self::keeping(quantile, |user| unsafe {
            create!(sampling_distribution_from_quantile(Some(scalar::<F, R>), user))
        })
    }

    /// From a CDF, which is called only strictly between `low` and `high`. Either may be infinite.
    pub fn from_cdf<F, R>(low: f64, high: f64, cdf: F) -> Result<Self>
    where
        F: Fn(f64) -> R + Send + Sync + 'a,
        R: Outcome<f64>,
    {
        Self::keeping(cdf, |user| unsafe {
            create!(sampling_distribution_from_cdf(Some(scalar::<F, R>), user, low, high))
        })
    }

    /// From a target of one coordinate, by numerical inversion. The target is not kept.
    pub fn from_target(target: &Target, options: &Options) -> Result<Self> {
        let handle = options.pass(&[&target.keep], |bag| unsafe {
            create!(sampling_distribution_from_target(target.handle.as_ptr(), bag))
        });
        handle.map(Self::plain)
    }

    /// From `draw(rng, x)`, which writes one point of `dim` coordinates.
    pub fn from_draw<F, R>(dim: usize, draw: F) -> Result<Self>
    where
        F: Fn(&mut RngRef, &mut [f64]) -> R + Send + Sync + 'a,
        R: Outcome<()>,
    {
        Self::keeping((draw, ()), |user| unsafe {
            create!(sampling_distribution_from_callbacks(dim, Some(point::<F, (), R>), None, user))
        })
    }

    /// The same with the log density of those draws, which a proposal needs.
    pub fn from_draw_and_log_density<F, G, R, S>(dim: usize, draw: F, log_density: G) -> Result<Self>
    where
        F: Fn(&mut RngRef, &mut [f64]) -> R + Send + Sync + 'a,
        G: Fn(&[f64]) -> S + Send + Sync + 'a,
        R: Outcome<()>,
        S: Outcome<f64>,
    {
        Self::keeping((draw, log_density), |user| unsafe {
            create!(sampling_distribution_from_callbacks(dim, Some(point::<F, G, R>), Some(value::<F, G, S>), user))
        })
    }

    /// How many coordinates a point has.
    pub fn dim(&self) -> usize {
        unsafe { sys::sampling_distribution_dim(self.as_ptr()) }
    }

    /// `count` points, end to end.
    pub fn draw(&self, rng: &mut RngRef, count: usize) -> Result<Vec<f64>> {
        watch(&[&self.keep], || unsafe {
            vector!(product(&[count, self.dim()])?, sampling_distribution_draw(self.as_ptr(), rng.as_mut_ptr(), count))
        })
    }

    /// Fills `out` with whole points.
    pub fn fill(&self, rng: &mut RngRef, out: &mut [f64]) -> Result<()> {
        let count = rows("out", out, self.dim())?;
        watch(&[&self.keep], || unsafe {
            call!(sampling_distribution_draw(self.as_ptr(), rng.as_mut_ptr(), count, out.as_mut_ptr()))
        })
    }

    /// `count` points as one chain of independent draws.
    pub fn sample(&self, rng: &mut RngRef, count: usize) -> Result<Draws> {
        watch(&[&self.keep], || unsafe {
            create!(sampling_distribution_sample(self.as_ptr(), rng.as_mut_ptr(), count))
        })
        .map(Draws)
    }

    /// The log density or mass at each of the points, which lie end to end.
    pub fn log_density(&self, points: &[f64]) -> Result<Vec<f64>> {
        at_each!(self, sampling_distribution_log_density, points)
    }

    /// P(X <= x) for each x.
    pub fn cdf(&self, x: &[f64]) -> Result<Vec<f64>> {
        at_each!(self, sampling_distribution_cdf, x)
    }

    /// P(X > x) for each x, precise in the upper tail.
    pub fn survival(&self, x: &[f64]) -> Result<Vec<f64>> {
        at_each!(self, sampling_distribution_survival, x)
    }

    /// The least x whose CDF reaches each p.
    pub fn quantile(&self, p: &[f64]) -> Result<Vec<f64>> {
        at_each!(self, sampling_distribution_quantile, p)
    }

    /// The mean of each coordinate.
    pub fn means(&self) -> Result<Vec<f64>> {
        self.moment(|out| (out, null_mut()))
    }

    /// The variance of each coordinate.
    pub fn variances(&self) -> Result<Vec<f64>> {
        self.moment(|out| (null_mut(), out))
    }

    /// A quantity of a distribution made from a target, such as `"log_normalizer"`.
    pub fn get(&self, name: &str) -> Result<f64> {
        unsafe { number!(sampling_distribution_get(self.as_ptr(), c_string(name)?.as_ptr())) }
    }

    pub(crate) fn as_ptr(&self) -> *const sys::sampling_distribution {
        self.handle.as_ptr()
    }

    fn moment(&self, place: fn(*mut f64) -> (*mut f64, *mut f64)) -> Result<Vec<f64>> {
        let mut out = zeros(self.dim())?;
        let (means, variances) = place(out.as_mut_ptr());
        unsafe { call!(sampling_distribution_moments(self.as_ptr(), self.dim(), means, variances)) }.map(|()| out)
    }

    fn plain(handle: Handle<sys::sampling_distribution>) -> Self {
        Self { handle: Arc::new(handle), keep: Keep::default() }
    }

    fn keeping(
        closures: impl Send + Sync + 'a,
        make: impl FnOnce(*mut c_void) -> Result<Handle<sys::sampling_distribution>>,
    ) -> Result<Self> {
        let mut keep = Keep::default();
        let user = keep.hold(closures);
        Ok(Self { handle: Arc::new(watch(&[&keep], || make(user))?), keep })
    }
}

unsafe extern "C" fn scalar<F: Fn(f64) -> R, R: Outcome<f64>>(x: f64, value: *mut f64, user: *mut c_void) -> c_int {
    unsafe { enter(user, |function: &F| give(function(x), value)) }
}

unsafe extern "C" fn point<F: Fn(&mut RngRef, &mut [f64]) -> R, G, R: Outcome<()>>(
    rng: *mut sys::sampling_rng,
    dim: usize,
    x: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe { enter(user, |(draw, _): &(F, G)| done(draw(RngRef::lent(rng), filled(x, dim, f64::NAN)))) }
}

unsafe extern "C" fn value<F, G: Fn(&[f64]) -> S, S: Outcome<f64>>(
    dim: usize,
    x: *const f64,
    value: *mut f64,
    user: *mut c_void,
) -> c_int {
    unsafe { enter(user, |(_, log_density): &(F, G)| give(log_density(view(x, dim)), value)) }
}
