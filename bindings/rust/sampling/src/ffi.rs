//! Calling the C API: statuses, owned handles and strings.
//!
//! The crate's unsafe calls all rest on the same three facts, and have a comment only where they need more:
//! - a [`Handle`] is live, and is changed only through `&mut`;
//! - each array goes with its own length, or with one that `array` has checked it against;
//! - a type that holds a handle also holds the `Keep` of every closure that the handle can call.

use std::borrow::Cow;
use std::ffi::{CStr, CString, c_char};
use std::fmt;
use std::path::Path;
use std::ptr::NonNull;

use crate::{Error, ErrorKind, Result, sys};

/// Calls a function that returns a status, supplying its last argument.
macro_rules! call {
    ($function:ident($($argument:expr),* $(,)?)) => {
        match $crate::version::check() {
            Ok(()) => {
                let mut error = std::ptr::null_mut();
                let status = $crate::sys::$function($($argument,)* &mut error);
                $crate::Error::check(status, error)
            }
            Err(error) => Err(error),
        }
    };
}

/// The same for a function that writes one number.
macro_rules! number {
    ($function:ident($($argument:expr),* $(,)?)) => {{
        let mut out = f64::NAN;
        call!($function($($argument,)* &mut out)).map(|()| out)
    }};
}

/// The same for a function that writes an array of the given length.
macro_rules! vector {
    ($length:expr, $function:ident($($argument:expr),* $(,)?)) => {{
        let mut out = $crate::array::zeros($length)?;
        call!($function($($argument,)* $crate::array::Element::cast_mut(out.as_mut_ptr()))).map(|()| out)
    }};
}

/// The same for a function that takes a capacity, an array and a size, and so is first asked the size.
macro_rules! fetch {
    ($function:ident($($argument:expr),* $(,)?)) => {{
        let mut size = 0;
        call!($function($($argument,)* 0, std::ptr::null_mut(), &mut size))?;
        let mut out = $crate::array::zeros(size)?;
        call!($function($($argument,)* size, out.as_mut_ptr(), std::ptr::null_mut())).map(|()| out)
    }};
}

/// The same for a function that makes a handle.
macro_rules! create {
    ($function:ident($($argument:expr),* $(,)?)) => {{
        let mut out = std::ptr::null_mut();
        call!($function($($argument,)* &mut out)).and_then(|()| $crate::ffi::Handle::own(out))
    }};
}

/// The same for a function that makes two.
macro_rules! create_pair {
    ($function:ident($($argument:expr),* $(,)?)) => {{
        let mut second = std::ptr::null_mut();
        let mut first = std::ptr::null_mut();
        call!($function($($argument,)* &mut first, &mut second))
            .and_then(|()| Ok(($crate::ffi::Handle::own(first)?, $crate::ffi::Handle::own(second)?)))
    }};
}

/// A C type with a function that frees it.
pub(crate) trait Opaque {
    const FREE: unsafe extern "C" fn(*mut Self);
}

macro_rules! opaque {
    ($($name:ident: $free:ident,)*) => {$(
        impl Opaque for sys::$name {
            const FREE: unsafe extern "C" fn(*mut Self) = sys::$free;
        }
    )*};
}

opaque! {
    sampling_bytes: sampling_bytes_free,
    sampling_catalog: sampling_catalog_free,
    sampling_controls: sampling_controls_free,
    sampling_design: sampling_design_free,
    sampling_distribution: sampling_distribution_free,
    sampling_draws: sampling_draws_free,
    sampling_frame: sampling_frame_free,
    sampling_graph: sampling_graph_free,
    sampling_mcmc: sampling_mcmc_free,
    sampling_moments: sampling_moments_free,
    sampling_options: sampling_options_free,
    sampling_plan: sampling_plan_free,
    sampling_reservoir: sampling_reservoir_free,
    sampling_rng: sampling_rng_free,
    sampling_selection: sampling_selection_free,
    sampling_subnetwork: sampling_subnetwork_free,
    sampling_summary: sampling_summary_free,
    sampling_target: sampling_target_free,
    sampling_team: sampling_team_free,
}

/// The sole owner of a C handle.
pub(crate) struct Handle<T: Opaque>(NonNull<T>);

// SAFETY: no handle is tied to a thread, the library lets threads share a const one, and kept closures are Send + Sync.
unsafe impl<T: Opaque> Send for Handle<T> {}
unsafe impl<T: Opaque> Sync for Handle<T> {}

impl<T: Opaque> Handle<T> {
    /// # Safety
    /// `raw` is null, or a live handle that nothing else will free.
    pub unsafe fn own(raw: *mut T) -> Result<Self> {
        NonNull::new(raw).map(Self).ok_or_else(|| Error::new(ErrorKind::InvalidArgument, "The handle is null."))
    }

    pub fn as_ptr(&self) -> *const T {
        self.0.as_ptr()
    }

    pub fn as_mut_ptr(&mut self) -> *mut T {
        self.0.as_ptr()
    }
}

impl<T: Opaque> Drop for Handle<T> {
    fn drop(&mut self) {
        unsafe { T::FREE(self.0.as_ptr()) }
    }
}

impl<T: Opaque> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

pub(crate) fn c_string(text: impl AsRef<[u8]>) -> Result<CString> {
    let text = text.as_ref();
    CString::new(text).map_err(|_| Error::invalid(format!("{:?} has a NUL in it.", String::from_utf8_lossy(text))))
}

pub(crate) fn c_path(path: impl AsRef<Path>) -> Result<CString> {
    c_string(path.as_ref().as_os_str().as_encoded_bytes())
}

/// Text that another language stored need not be UTF-8.
///
/// # Safety
/// `raw` is null, or a C string that lasts for `'a`.
pub(crate) unsafe fn text<'a>(raw: *const c_char) -> Cow<'a, str> {
    if raw.is_null() { Cow::Borrowed("") } else { unsafe { CStr::from_ptr(raw) }.to_string_lossy() }
}

/// Defines the setters of a struct of optional arrays, which stands for a run of nullable arguments.
macro_rules! array_setters {
    ($($(#[$doc:meta])* $name:ident: $array:ty,)*) => {$(
        $(#[$doc])*
        pub fn $name(self, $name: $array) -> Self {
            Self { $name: Some($name), ..self }
        }
    )*};
}
