use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use crate::array::{filled, view, view_mut};
use crate::callback::{Keep, done, enter, lock};
use crate::ffi::{Handle, c_string};
use crate::{Error, ErrorKind, Options, Outcome, Result, sys};

/// One member's view of a team: processes that share one piece of work, and each get the bits that one process would.
/// `team.h` lists the calls that are collective. Clones are the same member.
#[derive(Clone, Debug)]
pub struct Team<'a> {
    handle: Arc<Handle<sys::sampling_team>>,
    /// Whether it has been put into options. A sampler may then be using it in C, with no share of the handle.
    shared: Arc<AtomicBool>,
    pub(crate) keep: Keep<'a>,
}

impl<'a> Team<'a> {
    /// Member number `member` of `members`, over any transport.
    ///
    /// `exchange(parts)` gets a part for each member, with this member's filled in. It sends that to all the others,
    /// and waits to fill in theirs. An `Err` ends the team with [`IoFailure`](crate::ErrorKind::IoFailure).
    ///
    /// # Safety
    /// When `exchange` succeeds, every part must hold what that member of this team sent in the same round. The
    /// library notices only some garbling.
    pub unsafe fn new<F, R>(member: usize, members: usize, exchange: F) -> Result<Self>
    where
        F: FnMut(&mut [&mut [u8]]) -> R + Send + 'a,
        R: Outcome<()>,
    {
        let mut keep = Keep::default();
        let user = keep.hold((member, Mutex::new(exchange)));
        let handle = unsafe { create!(sampling_team_new(member, members, Some(callback::<F, R>), None, user)) }?;
        Ok(Self { handle: Arc::new(handle), shared: Arc::default(), keep })
    }

    /// Takes over a team made in C, as by `sampling_mpi_team_new`.
    ///
    /// # Safety
    /// `raw` is null, which is an error, or a live team that nothing else will free. Its transport must last for `'a`,
    /// and allow each thread on which the team, or whatever is made with it, is used or dropped.
    pub unsafe fn from_raw(raw: *mut sys::sampling_team) -> Result<Self> {
        Ok(Self { handle: Arc::new(unsafe { Handle::own(raw) }?), shared: Arc::default(), keep: Keep::default() })
    }

    /// Makes calls that are given the team use one thread, and warn with `reason` if asked for more. It fails once
    /// the team has been cloned or put into options.
    pub fn forbid_threads(mut self, reason: &str) -> Result<Self> {
        let Some(handle) = Arc::get_mut(&mut self.handle).filter(|_| !self.shared.load(Ordering::Relaxed)) else {
            return Err(Error::new(ErrorKind::InvalidState, "The team is already shared. Forbid threads first."));
        };
        unsafe { call!(sampling_team_forbid_threads(handle.as_mut_ptr(), c_string(reason)?.as_ptr())) }?;
        Ok(self)
    }

    /// This member's number.
    pub fn member(&self) -> usize {
        unsafe { sys::sampling_team_member(self.as_ptr()) }
    }

    /// How many members there are.
    pub fn members(&self) -> usize {
        unsafe { sys::sampling_team_members(self.as_ptr()) }
    }

    pub(crate) fn as_ptr(&self) -> *const sys::sampling_team {
        self.handle.as_ptr()
    }
}

impl<'a> Options<'a> {
    /// Shares the work among a team. Every member makes the same calls in the same order.
    pub fn team(self, team: &Team<'a>) -> Self {
        team.shared.store(true, Ordering::Relaxed);
        let shared = team.clone();
        self.with_hook(&team.keep, move |bag| unsafe { sys::sampling_options_set_team(bag, shared.as_ptr()) })
    }
}

unsafe extern "C" fn callback<F: FnMut(&mut [&mut [u8]]) -> R, R: Outcome<()>>(
    members: usize,
    sizes: *const u64,
    mut bytes: *mut u8,
    user: *mut c_void,
) -> c_int {
    unsafe {
        enter(user, |(own, exchange): &(usize, Mutex<F>)| {
            let mut parts = Vec::with_capacity(members);
            for (member, &size) in view(sizes, members).iter().enumerate() {
                let size = size as usize;
                parts.push(if member == *own { view_mut(bytes, size) } else { filled(bytes, size, 0) });
                bytes = bytes.add(size);
            }
            done(lock(exchange)(&mut parts))
        })
    }
}
