use std::ffi::{c_int, c_void};
use std::fmt;
use std::sync::Arc;

use crate::array::{filled, view};
use crate::callback::{Callback, Keep, done, enter, give};
use crate::ffi::{Handle, c_string};
use crate::{BoxError, Options, Outcome, Result, Summary, sys};

/// A density known up to a constant, given by closures that may borrow for `'a`.
///
/// ```
/// let gamma = sampling::Target::builder(1)
///     .log_density(|x| 2.0 * x[0].ln() - x[0])
///     .bounds(0, 0.0, f64::INFINITY)
///     .names(["rate"])
///     .build()?;
/// # Ok::<(), sampling::Error>(())
/// ```
#[derive(Debug)]
pub struct Target<'a> {
    pub(crate) handle: Handle<sys::sampling_target>,
    pub(crate) keep: Keep<'a>,
    dim: usize,
}

impl<'a> Target<'a> {
    /// Begins a target of `dim` coordinates, unbounded and with no closure yet.
    pub fn builder(dim: usize) -> TargetBuilder<'a> {
        let densities = Callback::new(Densities::default());
        let handle = unsafe { create!(sampling_target_new(dim, densities.user())) };
        TargetBuilder { target: handle.map(|handle| Self { handle, keep: Keep::default(), dim }), densities }
    }

    /// How many coordinates there are.
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// Compares the gradient at `x` with finite differences. A right gradient gives no warning.
    pub fn check_gradient(&self, x: &[f64], options: &Options) -> Result<Summary> {
        let summary = options.pass(&[&self.keep], |bag| unsafe {
            create!(sampling_target_check_gradient(self.handle.as_ptr(), x.len(), x.as_ptr(), bag))
        });
        summary.map(Summary)
    }
}

type Value<'a> = Box<dyn Fn(&[f64]) -> Result<f64, BoxError> + Send + Sync + 'a>;
type Filler<'a, T> = Box<dyn Fn(&[f64], &mut [f64]) -> Result<T, BoxError> + Send + Sync + 'a>;

/// These share the target's one `user` pointer, and so does every sampler's copy of it. That is why a built target
/// cannot change.
#[derive(Default)]
struct Densities<'a> {
    density: Option<Value<'a>>,
    log_density: Option<Value<'a>>,
    batch: Option<Filler<'a, ()>>,
    gradient: Option<Filler<'a, f64>>,
}

/// Describes a [`Target`]. The first fault in the description is reported by [`build`](Self::build).
///
/// Any one density is enough for a method that needs no gradient. Several must agree, constant included. A log density
/// of minus infinity is zero density, and NaN rejects the point with a warning.
#[must_use]
pub struct TargetBuilder<'a> {
    target: Result<Target<'a>>,
    densities: Arc<Callback<Densities<'a>>>,
}

impl<'a> TargetBuilder<'a> {
    /// `density(x)` is the density at `x`.
    pub fn density<R: Outcome<f64>>(mut self, density: impl Fn(&[f64]) -> R + Send + Sync + 'a) -> Self {
        self.densities().density = Some(Box::new(move |x| density(x).into_result()));
        self.register(sys::sampling_target_set_density, Some(value::<false>))
    }

    /// `log_density(x)` is its logarithm.
    pub fn log_density<R: Outcome<f64>>(mut self, log_density: impl Fn(&[f64]) -> R + Send + Sync + 'a) -> Self {
        self.densities().log_density = Some(Box::new(move |x| log_density(x).into_result()));
        self.register(sys::sampling_target_set_log_density, Some(value::<true>))
    }

    /// `log_densities(points, values)` writes a value for each of many points, which lie end to end.
    pub fn log_density_batch<R: Outcome<()>>(
        mut self,
        log_densities: impl Fn(&[f64], &mut [f64]) -> R + Send + Sync + 'a,
    ) -> Self {
        self.densities().batch = Some(Box::new(move |points, values| log_densities(points, values).into_result()));
        self.register(sys::sampling_target_set_log_density_batch, Some(batch))
    }

    /// `log_density(x, gradient)` returns the log density and writes its gradient, which starts at zero.
    pub fn gradient<R: Outcome<f64>>(
        mut self,
        log_density: impl Fn(&[f64], &mut [f64]) -> R + Send + Sync + 'a,
    ) -> Self {
        self.densities().gradient = Some(Box::new(move |x, gradient| log_density(x, gradient).into_result()));
        self.register(sys::sampling_target_set_gradient, Some(gradient))
    }

    /// Confines a coordinate to an open interval, either end of which may be infinite. Closures and draws stay on the
    /// caller's scale.
    pub fn bounds(self, coordinate: usize, low: f64, high: f64) -> Self {
        self.change(|raw, _| unsafe { call!(sampling_target_set_bounds(raw, coordinate, low, high)) })
    }

    /// Names a coordinate in draws, summaries and messages.
    pub fn name(self, coordinate: usize, name: &str) -> Self {
        self.change(|raw, _| unsafe { call!(sampling_target_set_name(raw, coordinate, c_string(name)?.as_ptr())) })
    }

    /// Names the coordinates in turn, from the first.
    pub fn names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        names.into_iter().enumerate().fold(self, |builder, (coordinate, name)| builder.name(coordinate, name.as_ref()))
    }

    /// The target, or the first fault in its description.
    pub fn build(self) -> Result<Target<'a>> {
        let mut target = self.target?;
        target.keep.hold_shared(self.densities);
        Ok(target)
    }

    pub(crate) fn change(
        mut self,
        change: impl FnOnce(*mut sys::sampling_target, &mut Keep<'a>) -> Result<()>,
    ) -> Self {
        self.target =
            self.target.and_then(|mut target| change(target.handle.as_mut_ptr(), &mut target.keep).map(|()| target));
        self
    }

    fn register<C>(mut self, set: unsafe extern "C" fn(*mut sys::sampling_target, C), callback: C) -> Self {
        if let Ok(target) = &mut self.target {
            unsafe { set(target.handle.as_mut_ptr(), callback) };
        }
        self
    }

    fn densities(&mut self) -> &mut Densities<'a> {
        &mut Arc::get_mut(&mut self.densities).expect("only a built target shares its closures").function
    }
}

impl fmt::Debug for TargetBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TargetBuilder").field(&self.target).finish()
    }
}

fn given<F>(closure: &Option<F>) -> &F {
    closure.as_ref().expect("a callback is registered after its closure")
}

unsafe extern "C" fn value<const LOG: bool>(dim: usize, x: *const f64, value: *mut f64, user: *mut c_void) -> c_int {
    unsafe {
        enter(user, |all: &Densities| {
            give(given(if LOG { &all.log_density } else { &all.density })(view(x, dim)), value)
        })
    }
}

unsafe extern "C" fn batch(n: usize, dim: usize, points: *const f64, values: *mut f64, user: *mut c_void) -> c_int {
    unsafe {
        enter(user, |all: &Densities| done(given(&all.batch)(view(points, n * dim), filled(values, n, f64::NAN))))
    }
}

unsafe extern "C" fn gradient(dim: usize, x: *const f64, slope: *mut f64, value: *mut f64, user: *mut c_void) -> c_int {
    unsafe { enter(user, |all: &Densities| give(given(&all.gradient)(view(x, dim), filled(slope, dim, 0.0)), value)) }
}
