//! Failures of a closure on the library's own threads, which cannot tell whose call they serve.
//!
//! Each such failure stops its call with a return code of its own. The library quotes that code in the call's error,
//! which so identifies the failure even if several calls that share the closure fail at once.

use std::ffi::c_int;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::Error;
use crate::callback::Failure;

/// Tells a call from all others that are under way.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct CallId(usize);

impl CallId {
    /// From a variable that stays in place for the length of the call.
    pub fn of<T>(local: &T) -> Self {
        Self(std::ptr::from_ref(local) as usize)
    }
}

struct Stray {
    failure: Failure,
    code: c_int,
    /// The calls that were under way when it happened, and still are.
    suspects: Vec<CallId>,
    /// Whether it might have been of a call that has since failed.
    doubtful: bool,
}

#[derive(Default)]
pub(crate) struct Strays {
    calls: Vec<CallId>,
    waiting: Vec<Stray>,
}

impl Strays {
    pub fn begin(&mut self, call: CallId) {
        self.calls.push(call);
    }

    /// Returns the code for the callback to return. All have ten digits, so that none is a part of another.
    pub fn add(&mut self, failure: Failure) -> c_int {
        const CODES: u32 = 1_000_000_000;
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let code = -((CODES + COUNT.fetch_add(1, Ordering::Relaxed) % CODES) as c_int);
        self.waiting.push(Stray { failure, code, suspects: self.calls.clone(), doubtful: false });
        code
    }

    /// Gives a failed call the failure that its error quotes, and any that can be no other call's. Those that no call
    /// is left to claim go to `unclaimed`.
    pub fn end(&mut self, call: CallId, error: Option<&Error>, own: &mut Vec<Failure>, unclaimed: &mut Vec<Failure>) {
        self.calls.retain(|&other| other != call);
        for mut stray in std::mem::take(&mut self.waiting) {
            let blamed = error.filter(|_| stray.suspects.contains(&call));
            stray.suspects.retain(|&other| other != call);
            if blamed.is_some_and(|error| error.to_string().contains(&stray.code.to_string())) {
                own.insert(0, stray.failure);
            } else if !stray.suspects.is_empty() {
                stray.doubtful |= blamed.is_some();
                self.waiting.push(stray);
            } else if blamed.is_some() && !stray.doubtful {
                own.push(stray.failure);
            } else {
                unclaimed.push(stray.failure);
            }
        }
    }
}
