use std::ops::Deref;
use std::path::Path;

use crate::array::view;
use crate::ffi::{Handle, c_path};
use crate::{Result, sys};

/// A serialised object, which dereferences to `[u8]`. The format is the same on every machine.
#[derive(Debug)]
pub struct Bytes(pub(crate) Handle<sys::sampling_bytes>);

impl Bytes {
    /// Reads a file that [`save`](Self::save) wrote.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        unsafe { create!(sampling_bytes_load(c_path(path)?.as_ptr())) }.map(Self)
    }

    /// Replaces the file atomically, and flushes it to the disk.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        unsafe { call!(sampling_bytes_save(self.0.as_ptr(), c_path(path)?.as_ptr())) }
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        unsafe { view(sys::sampling_bytes_data(self.0.as_ptr()), sys::sampling_bytes_size(self.0.as_ptr())) }
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self
    }
}
