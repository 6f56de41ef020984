use std::collections::BTreeMap;
use std::ffi::{c_char, c_int, c_void};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::{fmt, ptr};

use crate::callback::{Callback, GO_ON, Keep, STOP, enter, lock, watch};
use crate::ffi::{Handle, c_string, text};
use crate::{Error, ErrorKind, Result, sys};

/// The value of an option: a `bool`, a number, a string, or an array, slice or `Vec` of numbers.
#[derive(Clone, Debug)]
pub struct Value(Content);

#[derive(Clone, Debug)]
enum Content {
    // Wide enough for every integer, so that one beyond i64 is refused and does not wrap.
    Int(i128),
    Ints(Vec<i128>),
    Real(f64),
    Reals(Vec<f64>),
    Text(String),
}

macro_rules! numbers {
    ($one:ident, $many:ident, $wide:ty: $($number:ty),*) => {$(
        impl From<$number> for Value {
            fn from(value: $number) -> Self {
                Self(Content::$one(value as $wide))
            }
        }

        impl From<&[$number]> for Value {
            fn from(values: &[$number]) -> Self {
                Self(Content::$many(values.iter().map(|&value| value as $wide).collect()))
            }
        }
    )*};
}

numbers!(Int, Ints, i128: bool, i32, i64, u32, u64, usize);
numbers!(Real, Reals, f64: f64);

macro_rules! lists {
    ($([$($length:ident)?] $list:ty),*) => {$(
        impl<T $(, const $length: usize)?> From<$list> for Value
        where
            for<'s> &'s [T]: Into<Value>,
        {
            fn from(values: $list) -> Self {
                values.as_slice().into()
            }
        }
    )*};
}

lists!([N] [T; N], [N] &[T; N], [] Vec<T>, [] &Vec<T>);

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self(Content::Text(text))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Value {
    /// The number, if it was set as an integer or a `bool` and fits.
    pub fn as_integer(&self) -> Option<i64> {
        if let Content::Int(value) = self.0 { value.try_into().ok() } else { None }
    }

    /// The number, if it is a single one.
    pub fn as_real(&self) -> Option<f64> {
        match self.0 {
            Content::Int(value) => Some(value as f64),
            Content::Real(value) => Some(value),
            _ => None,
        }
    }

    /// The string, if it is one.
    pub fn as_text(&self) -> Option<&str> {
        if let Content::Text(text) = &self.0 { Some(text) } else { None }
    }

    /// The numbers of a list, or a single number as a list.
    pub fn to_reals(&self) -> Option<Vec<f64>> {
        match &self.0 {
            Content::Ints(values) => Some(values.iter().map(|&value| value as f64).collect()),
            Content::Reals(values) => Some(values.clone()),
            _ => self.as_real().map(|value| vec![value]),
        }
    }

    /// `None` for a proposal.
    ///
    /// # Safety
    /// `bag` is live, and has the key.
    unsafe fn read(bag: *const sys::sampling_options, key: *const c_char) -> Result<Option<Self>> {
        let numbers = || -> Result<Vec<f64>> { unsafe { fetch!(sampling_options_get_reals(bag, key)) } };
        Ok(Some(Self(match &*unsafe { text(sys::sampling_options_type(bag, key)) } {
            "integer" => Content::Int(numbers()?[0] as i128),
            "integers" => Content::Ints(numbers()?.into_iter().map(|value| value as i128).collect()),
            "real" => Content::Real(numbers()?[0]),
            "reals" => Content::Reals(numbers()?),
            "text" => {
                let letters: Vec<c_char> = unsafe { fetch!(sampling_options_get_text(bag, key)) }?;
                Content::Text(unsafe { text(letters.as_ptr()) }.into())
            }
            _ => return Ok(None),
        })))
    }

    /// # Safety
    /// `bag` is live.
    unsafe fn put(&self, bag: *mut sys::sampling_options, name: &str) -> Result<()> {
        let narrow = |&value: &i128| {
            let refusal =
                |_| Error::new(ErrorKind::InvalidOption, format!("Option {name:?} has {value}, above 2^63 - 1."));
            i64::try_from(value).map_err(refusal)
        };
        let key = c_string(name)?;
        let key = key.as_ptr();
        unsafe {
            match &self.0 {
                Content::Int(value) => sys::sampling_options_set_int(bag, key, narrow(value)?),
                Content::Ints(values) => {
                    let values = values.iter().map(narrow).collect::<Result<Vec<_>>>()?;
                    sys::sampling_options_set_ints(bag, key, values.len(), values.as_ptr());
                }
                Content::Real(value) => sys::sampling_options_set_real(bag, key, *value),
                Content::Reals(values) => sys::sampling_options_set_reals(bag, key, values.len(), values.as_ptr()),
                Content::Text(text) => sys::sampling_options_set_text(bag, key, c_string(text)?.as_ptr()),
            }
        }
        Ok(())
    }
}

/// Puts a callback or a handle into a bag.
type Hook<'a> = Arc<dyn Fn(*mut sys::sampling_options) + Send + Sync + 'a>;

/// Options by name; `docs/options.md` lists them. The call that takes them refuses an unknown key, a wrong type or a
/// value out of range.
///
/// ```
/// let options = sampling::Options::new().set("chains", 8).set("metric", "dense").set("start", [0.5, 2.0]);
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options<'a> {
    values: BTreeMap<String, Value>,
    hooks: Vec<Hook<'a>>,
    pub(crate) keep: Keep<'a>,
}

impl<'a> Options<'a> {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets an option, in place of any earlier value.
    pub fn set(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.values.insert(key.to_owned(), value.into());
        self
    }

    /// The value of an option, if it is set.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.values.get(key)
    }

    /// The keys that are set and their values, in alphabetical order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> {
        self.values.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// All that is in a C bag, but for a proposal.
    pub(crate) fn read(bag: &Handle<sys::sampling_options>) -> Result<Self> {
        let mut options = Self::new();
        for index in 0..unsafe { sys::sampling_options_keys(bag.as_ptr()) } {
            let key = unsafe { sys::sampling_options_key(bag.as_ptr(), index) };
            if let Some(value) = unsafe { Value::read(bag.as_ptr(), key) }? {
                options.values.insert(unsafe { text(key) }.into(), value);
            }
        }
        Ok(options)
    }

    /// Calls `report(done, total)` on the calling thread as a long call goes on. `Break` ends the call with
    /// [`ErrorKind::Aborted`]. Calls that share it take turns, so it must not itself make a call with these options.
    pub fn progress<F>(self, report: F) -> Self
    where
        F: FnMut(u64, u64) -> ControlFlow<()> + Send + 'a,
    {
        unsafe extern "C" fn callback<F>(done: u64, total: u64, user: *mut c_void) -> c_int
        where
            F: FnMut(u64, u64) -> ControlFlow<()>,
        {
            unsafe {
                enter(user, |report: &Mutex<F>| Ok(if lock(report)(done, total).is_break() { STOP } else { GO_ON }))
            }
        }
        self.with_callback(Mutex::new(report), |bag, user| unsafe {
            sys::sampling_options_set_progress(bag, Some(callback::<F>), user);
        })
    }

    /// `install` gets each bag that is made, and the closure's `user` pointer.
    pub(crate) fn with_callback<F: Send + Sync + 'a>(
        self,
        function: F,
        install: impl Fn(*mut sys::sampling_options, *mut c_void) + Send + Sync + 'a,
    ) -> Self {
        let callback = Callback::new(function);
        let mut keep = Keep::default();
        keep.hold_shared(Arc::clone(&callback));
        self.with_hook(&keep, move |bag| install(bag, callback.user()))
    }

    /// `install` gets each bag that is made, and may put into it whatever calls the closures of `keep`.
    pub(crate) fn with_hook(
        mut self,
        keep: &Keep<'a>,
        install: impl Fn(*mut sys::sampling_options) + Send + Sync + 'a,
    ) -> Self {
        self.keep.share(keep);
        self.hooks.push(Arc::new(install));
        self
    }

    /// Makes a call with these options as a C bag, watching their closures and those of `others`.
    pub(crate) fn pass<T>(
        &self,
        others: &[&Keep<'_>],
        call: impl FnOnce(*const sys::sampling_options) -> Result<T>,
    ) -> Result<T> {
        if self.values.is_empty() && self.hooks.is_empty() {
            return watch(others, || call(ptr::null()));
        }
        let mut bag = unsafe { create!(sampling_options_new()) }?;
        self.hooks.iter().for_each(|install| install(bag.as_mut_ptr()));
        for (key, value) in &self.values {
            unsafe { value.put(bag.as_mut_ptr(), key) }?;
        }
        watch(&[others, &[&self.keep]].concat(), || call(bag.as_ptr()))
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options").field("values", &self.values).finish_non_exhaustive()
    }
}
