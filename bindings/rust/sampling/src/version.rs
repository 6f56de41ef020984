use std::ffi::CStr;
use std::sync::LazyLock;

use crate::{Error, ErrorKind, Result, sys};

/// `"major.minor.patch"` of the loaded library. With another major version than this crate's, nothing can be made, and
/// calls fail with [`ErrorKind::WrongVersion`].
pub fn version() -> &'static str {
    unsafe { CStr::from_ptr(sys::sampling_version()) }.to_str().unwrap_or_default()
}

pub(crate) fn check() -> Result<()> {
    const MAJOR: i32 = sys::SAMPLING_VERSION_MAJOR;
    static FITS: LazyLock<bool> = LazyLock::new(|| version().starts_with(&format!("{MAJOR}.")));
    if *FITS {
        return Ok(());
    }
    let message = format!("libsampling {} is loaded, but this crate needs major version {MAJOR}.", version());
    Err(Error::new(ErrorKind::WrongVersion, message))
}
