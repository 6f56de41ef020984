use std::ptr;

use crate::ffi::{c_string, text};
use crate::{Result, sys};

/// What one option takes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OptionInfo {
    /// Its key.
    pub name: String,
    /// Its type, such as `"integer"`, `"reals"` or `"choice"`.
    pub kind: String,
    /// What it does.
    pub description: String,
    /// Its default, as text that [`Options::set`](crate::Options::set) takes. `None` if that depends on the call.
    pub default: Option<String>,
    /// The lower end of its range, which may be infinite.
    pub low: f64,
    /// The upper end of its range, which may be infinite.
    pub high: f64,
    /// Whether the ends themselves are refused.
    pub open: bool,
    /// The words that a `"choice"` can be.
    pub choices: Vec<String>,
}

/// A function of the C API with one of its methods.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CatalogEntry {
    /// Such as `"sampling_mcmc_new"`.
    pub function: String,
    /// Such as `"nuts"`. It is empty if the function has no methods.
    pub method: String,
    /// Every option that they take.
    pub options: Vec<OptionInfo>,
}

/// The methods of the loaded library and their options, for one function or method if that is given.
///
/// ```
/// for entry in sampling::catalog(Some("sampling_mcmc_new"), None)? {
///     println!("{} has {} options", entry.method, entry.options.len());
/// }
/// # Ok::<(), sampling::Error>(())
/// ```
pub fn catalog(function: Option<&str>, method: Option<&str>) -> Result<Vec<CatalogEntry>> {
    let names = [function.map(c_string).transpose()?, method.map(c_string).transpose()?];
    let [function, method] = names.each_ref().map(|name| name.as_ref().map_or(ptr::null(), |name| name.as_ptr()));
    let handle = unsafe { create!(sampling_catalog_new(function, method)) }?;
    let all = handle.as_ptr();
    let entry = |entry| unsafe {
        CatalogEntry {
            function: text(sys::sampling_catalog_function(all, entry)).into(),
            method: text(sys::sampling_catalog_method(all, entry)).into(),
            options: (0..sys::sampling_catalog_options(all, entry)).map(|option| info(all, entry, option)).collect(),
        }
    };
    Ok((0..unsafe { sys::sampling_catalog_entries(all) }).map(entry).collect())
}

/// # Safety
/// `all` is live.
unsafe fn info(all: *const sys::sampling_catalog, entry: usize, option: usize) -> OptionInfo {
    unsafe {
        let default = sys::sampling_catalog_option_default(all, entry, option);
        OptionInfo {
            name: text(sys::sampling_catalog_option_name(all, entry, option)).into(),
            kind: text(sys::sampling_catalog_option_type(all, entry, option)).into(),
            description: text(sys::sampling_catalog_option_description(all, entry, option)).into(),
            default: (!default.is_null()).then(|| text(default).into()),
            low: sys::sampling_catalog_option_low(all, entry, option),
            high: sys::sampling_catalog_option_high(all, entry, option),
            open: sys::sampling_catalog_option_is_open(all, entry, option) != 0,
            choices: (0..sys::sampling_catalog_option_choices(all, entry, option))
                .map(|choice| text(sys::sampling_catalog_option_choice(all, entry, option, choice)).into())
                .collect(),
        }
    }
}
