//! Arrays on their way to and from C, and the checks of their lengths.

use std::alloc::{self, Layout};
use std::ffi::c_char;
use std::{ptr, slice};

use crate::{Error, ErrorKind, Result};

const _: () = assert!(size_of::<usize>() == size_of::<i64>(), "indices cross to C uncopied, so usize must be 64 bits");

/// A number with the layout of the type that C knows it by. C refuses an index too large for that type as negative.
pub(crate) trait Element: Sized {
    type Raw;

    fn cast_mut(pointer: *mut Self) -> *mut Self::Raw {
        pointer.cast()
    }
}

impl Element for f64 {
    type Raw = f64;
}

impl Element for c_char {
    type Raw = c_char;
}

impl Element for i64 {
    type Raw = i64;
}

impl Element for usize {
    type Raw = i64;
}

/// The address of an array that must have `length` values.
pub(crate) fn exact<T: Element>(name: &str, array: &[T], length: usize) -> Result<*const T::Raw> {
    if array.len() != length {
        return Err(Error::invalid(format!("{name} has length {}; it must be {length}.", array.len())));
    }
    Ok(array.as_ptr().cast())
}

/// The same, or null if there is none.
pub(crate) fn optional<T: Element>(name: &str, array: Option<&[T]>, length: usize) -> Result<*const T::Raw> {
    array.map_or(Ok(ptr::null()), |array| exact(name, array, length))
}

/// How many rows of `width` values an array holds.
pub(crate) fn rows<T>(name: &str, array: &[T], width: usize) -> Result<usize> {
    match array.len().checked_rem(width) {
        Some(0) => Ok(array.len() / width),
        _ => Err(Error::invalid(format!("{name} has length {}; it must be a multiple of {width}.", array.len()))),
    }
}

pub(crate) fn product(sizes: &[usize]) -> Result<usize> {
    let product = sizes.iter().try_fold(1usize, |product, &size| product.checked_mul(size));
    product.ok_or_else(|| Error::new(ErrorKind::LimitExceeded, format!("An array of shape {sizes:?} is too large.")))
}

pub(crate) fn signed(name: &str, value: usize) -> Result<i64> {
    value.try_into().map_err(|_| Error::invalid(format!("{name} is {value}; it must be below 2^63.")))
}

/// C's -1 is `None`.
pub(crate) fn index(raw: i64) -> Option<usize> {
    raw.try_into().ok()
}

/// Room for results. A size that the library has yet to check must give an error, where `vec!` would abort.
pub(crate) fn zeros<T: Element>(length: usize) -> Result<Vec<T>> {
    if length == 0 {
        return Ok(Vec::new());
    }
    // SAFETY: the layout is that of a `Vec` of this capacity and is not empty, and zero bytes are a valid number.
    let raw = Layout::array::<T>(length).map_or(ptr::null_mut(), |layout| unsafe { alloc::alloc_zeroed(layout) });
    if raw.is_null() {
        return Err(Error::new(ErrorKind::OutOfMemory, format!("There is no memory for {length} values.")));
    }
    Ok(unsafe { Vec::from_raw_parts(raw.cast(), length, length) })
}

/// # Safety
/// Unless `length` is 0, `raw` has that many values, which last unchanged for `'a`.
pub(crate) unsafe fn view<'a, T>(raw: *const T, length: usize) -> &'a [T] {
    if length == 0 { &[] } else { unsafe { slice::from_raw_parts(raw, length) } }
}

/// # Safety
/// As for [`view`], and nothing else uses the values during `'a`.
pub(crate) unsafe fn view_mut<'a, T>(raw: *mut T, length: usize) -> &'a mut [T] {
    if length == 0 { &mut [] } else { unsafe { slice::from_raw_parts_mut(raw, length) } }
}

/// An output array for a closure, filled first because C may have left it uninitialised.
///
/// # Safety
/// As for [`view_mut`], but `raw` need only have room for the values.
pub(crate) unsafe fn filled<'a, T: Copy>(raw: *mut T, length: usize, value: T) -> &'a mut [T] {
    (0..length).for_each(|i| unsafe { raw.add(i).write(value) });
    unsafe { view_mut(raw, length) }
}
