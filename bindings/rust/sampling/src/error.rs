use std::fmt;

use crate::{ffi, sys};

/// The result of a call to the library.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any error, with which a closure can stop a call.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// Why a call failed: a status of `error.h`, or the wrong library.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range, or an array has the wrong length.
    InvalidArgument,
    /// An option has an unknown key, the wrong type or a value out of range.
    InvalidOption,
    /// Calls came in the wrong order, or from a closure of the same object.
    InvalidState,
    /// Memory or threads ran out.
    OutOfMemory,
    /// A stated limit of size or of attempts was passed.
    LimitExceeded,
    /// A closure stopped the call.
    Aborted,
    /// A chain has no start of positive density.
    BadStart,
    /// A density is infinite, improper, or above its envelope.
    BadDensity,
    /// A lonely PSU, or an infeasible allocation or calibration.
    BadDesign,
    /// A computation did not reach its accuracy, or met a value that is not finite.
    NumericalFailure,
    /// A file or a team's transport failed.
    IoFailure,
    /// Stored bytes are truncated, altered, newer or of another object.
    BadFormat,
    /// A fault in the library.
    Internal,
    /// The loaded library is of another major version than this crate.
    WrongVersion,
    /// A status that is newer than this crate. A later release may give it a kind of its own.
    Other,
}

impl ErrorKind {
    fn of(status: sys::sampling_status) -> Self {
        match status {
            sys::SAMPLING_INVALID_ARGUMENT => Self::InvalidArgument,
            sys::SAMPLING_INVALID_OPTION => Self::InvalidOption,
            sys::SAMPLING_INVALID_STATE => Self::InvalidState,
            sys::SAMPLING_OUT_OF_MEMORY => Self::OutOfMemory,
            sys::SAMPLING_LIMIT_EXCEEDED => Self::LimitExceeded,
            sys::SAMPLING_ABORTED => Self::Aborted,
            sys::SAMPLING_BAD_START => Self::BadStart,
            sys::SAMPLING_BAD_DENSITY => Self::BadDensity,
            sys::SAMPLING_BAD_DESIGN => Self::BadDesign,
            sys::SAMPLING_NUMERICAL_FAILURE => Self::NumericalFailure,
            sys::SAMPLING_IO_FAILURE => Self::IoFailure,
            sys::SAMPLING_BAD_FORMAT => Self::BadFormat,
            sys::SAMPLING_INTERNAL => Self::Internal,
            _ => Self::Other,
        }
    }
}

/// A failed call. It displays as one line that names the cause and, where there is one, the mend.
///
/// If a closure returned an error, that is its [`source`](std::error::Error::source).
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    source: Option<BoxError>,
}

impl Error {
    /// Why the call failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The error that a closure returned, if one did.
    pub fn into_source(self) -> Option<BoxError> {
        self.source
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), source: None }
    }

    pub(crate) fn invalid(message: String) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn caused_by(self, source: Option<BoxError>) -> Self {
        Self { source, ..self }
    }

    /// # Safety
    /// `raw` is what the call that returned `status` left in its last argument.
    pub(crate) unsafe fn check(status: sys::sampling_status, raw: *mut sys::sampling_error) -> Result<()> {
        if status == sys::SAMPLING_OK {
            return Ok(());
        }
        if raw.is_null() {
            return Err(Self::new(ErrorKind::of(status), format!("The call failed with status {status}.")));
        }
        unsafe {
            let kind = ErrorKind::of(sys::sampling_error_status(raw));
            let error = Self::new(kind, ffi::text(sys::sampling_error_message(raw)));
            sys::sampling_error_free(raw);
            Err(error)
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}
