//! Closures as C callbacks: keeping them alive, and carrying their panics and errors back to the caller.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::{c_int, c_void};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fmt, ptr};

use crate::strays::{CallId, Strays};
use crate::{BoxError, Result};

/// What a closure may return: a `T`, or a `Result<T, BoxError>`.
///
/// An `Err` ends the call with [`Aborted`](crate::ErrorKind::Aborted), and is the source of that error. To pass on a
/// failure of this crate, write `Ok(rng.draw(..)?)`.
///
/// ```
/// # use sampling::{Distribution, ErrorKind};
/// let broken = Distribution::from_quantile(|p| Ok(p * "ten".parse::<f64>()?))?;
/// let error = broken.quantile(&[0.5]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Aborted);
/// assert!(error.into_source().unwrap().is::<std::num::ParseFloatError>());
/// # Ok::<(), sampling::Error>(())
/// ```
#[diagnostic::on_unimplemented(message = "the closure must return `{T}` or `Result<{T}, sampling::BoxError>`")]
pub trait Outcome<T> {
    /// The value, or the reason to stop.
    fn into_result(self) -> Result<T, BoxError>;
}

impl<T> Outcome<T> for T {
    fn into_result(self) -> Result<T, BoxError> {
        Ok(self)
    }
}

// Being generic over the error would leave the type of a closure that ends in `Ok(..)` undecided.
impl<T> Outcome<T> for Result<T, BoxError> {
    fn into_result(self) -> Self {
        self
    }
}

/// The return codes of a callback.
pub(crate) const GO_ON: c_int = 0;
pub(crate) const STOP: c_int = -1;

pub(crate) enum Failure {
    Panic(Box<dyn Any + Send>),
    Error(BoxError),
}

thread_local! {
    /// Where the innermost [`watch`] on this thread collects failures. It is null on the library's own threads.
    static WATCHER: Cell<*const RefCell<Vec<Failure>>> = const { Cell::new(ptr::null()) };
}

/// What a `user` pointer points to.
pub(crate) struct Callback<F: ?Sized> {
    strays: Mutex<Strays>,
    pub function: F,
}

impl<F> Callback<F> {
    pub fn new(function: F) -> Arc<Self> {
        Arc::new(Self { strays: Mutex::default(), function })
    }

    pub fn user(self: &Arc<Self>) -> *mut c_void {
        Arc::as_ptr(self).cast_mut().cast()
    }

    #[cold]
    fn record(&self, failure: Failure) -> c_int {
        // SAFETY: `watch` withdraws the pointer before its list goes.
        match unsafe { WATCHER.get().as_ref() } {
            Some(failures) => failures.borrow_mut().push(failure),
            None => return lock(&self.strays).add(failure),
        }
        STOP
    }
}

/// Runs the body of a callback, so that nothing unwinds into C.
///
/// # Safety
/// `user` is that of a live `Callback<F>`.
pub(crate) unsafe fn enter<F>(user: *mut c_void, body: impl FnOnce(&F) -> Result<c_int, BoxError>) -> c_int {
    let callback = unsafe { &*user.cast::<Callback<F>>() };
    // The panic is resumed, so the caller sees broken state no more than after any other.
    match panic::catch_unwind(AssertUnwindSafe(|| body(&callback.function))) {
        Ok(Ok(code)) => code,
        Ok(Err(error)) => callback.record(Failure::Error(error)),
        Err(payload) => callback.record(Failure::Panic(payload)),
    }
}

/// Ends a callback whose closure has written its results itself.
pub(crate) fn done(outcome: impl Outcome<()>) -> Result<c_int, BoxError> {
    outcome.into_result().map(|()| GO_ON)
}

/// Ends a callback that gives one number.
///
/// # Safety
/// `out` can be written.
pub(crate) unsafe fn give(outcome: impl Outcome<f64>, out: *mut f64) -> Result<c_int, BoxError> {
    unsafe { out.write(outcome.into_result()?) };
    Ok(GO_ON)
}

/// Poison is ignored, since the panic that caused it has reached the caller.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The closures that a handle can call. Whatever copies or shares the handle in C takes a share of these.
#[derive(Clone, Default)]
pub(crate) struct Keep<'a>(Vec<Arc<Callback<dyn Send + Sync + 'a>>>);

impl<'a> Keep<'a> {
    /// Keeps a closure, and returns its `user` pointer.
    pub fn hold<F: Send + Sync + 'a>(&mut self, function: F) -> *mut c_void {
        self.hold_shared(Callback::new(function))
    }

    pub fn hold_shared<F: Send + Sync + 'a>(&mut self, callback: Arc<Callback<F>>) -> *mut c_void {
        let user = callback.user();
        self.0.push(callback);
        user
    }

    pub fn share(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }

    pub fn union<'k>(parts: impl IntoIterator<Item = &'k Keep<'a>>) -> Self
    where
        'a: 'k,
    {
        Self(parts.into_iter().flat_map(|part| &part.0).cloned().collect())
    }
}

impl fmt::Debug for Keep<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} closures", self.0.len())
    }
}

/// Makes a call that can run the closures of `keeps`. It resumes their panic, or gives their error as the source.
pub(crate) fn watch<T>(keeps: &[&Keep<'_>], call: impl FnOnce() -> Result<T>) -> Result<T> {
    struct Restore(*const RefCell<Vec<Failure>>);

    impl Drop for Restore {
        fn drop(&mut self) {
            WATCHER.set(self.0);
        }
    }

    let callbacks = || keeps.iter().flat_map(|keep| &keep.0);
    let failures = RefCell::default();
    let id = CallId::of(&failures);
    callbacks().for_each(|callback| lock(&callback.strays).begin(id));
    let outer = Restore(WATCHER.replace(&failures));
    let result = call();
    drop(outer);

    // They are dropped after the lock is, since that runs the caller's code.
    let mut unclaimed = Vec::new();
    for callback in callbacks() {
        lock(&callback.strays).end(id, result.as_ref().err(), &mut failures.borrow_mut(), &mut unclaimed);
    }
    let mut source = None;
    for failure in failures.into_inner() {
        match failure {
            Failure::Panic(payload) => panic::resume_unwind(payload),
            Failure::Error(error) => source = source.or(Some(error)),
        }
    }
    result.map_err(|error| error.caused_by(source))
}
