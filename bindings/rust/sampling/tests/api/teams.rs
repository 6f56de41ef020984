use std::sync::mpsc;
use std::{ptr, thread};

use sampling::{Batch, ErrorKind, Mcmc, Moments, Reservoir, Result, Team};

use crate::support::*;

/// Runs two members, each on a thread, joined by channels.
fn in_pair(work: impl Fn(Team<'static>) -> Result<()> + Sync) {
    let ((to_first, at_first), (to_second, at_second)) = (mpsc::channel::<Vec<u8>>(), mpsc::channel());
    thread::scope(|scope| {
        for (member, sender, receiver) in [(0, to_second, at_first), (1, to_first, at_second)] {
            let exchange = move |parts: &mut [&mut [u8]]| {
                sender.send(parts[member].to_vec())?;
                parts[1 - member].copy_from_slice(&receiver.recv()?);
                Ok(())
            };
            // SAFETY: channels deliver what was sent, in order.
            let team = unsafe { Team::new(member, 2, exchange) }.unwrap();
            assert_eq!((team.member(), team.members()), (member, 2));
            scope.spawn(|| work(team).unwrap());
        }
    });
}

#[test]
fn each_member_gets_the_bits_of_the_c_program() {
    in_pair(|team| {
        let mut mcmc = Mcmc::new(&reference_target(), "nuts", 42, &defaults().team(&team))?;
        drop(team);
        assert_eq!(bits(mcmc.sample(5)?.values()), reference("draws"));
        Ok(())
    });
}

#[test]
fn a_gather_merges_every_member() {
    in_pair(|team| {
        let mut moments = Moments::new(1, &defaults())?;
        moments.add(&[team.member() as f64])?;
        assert_eq!(moments.gather(&team)?.summarize()?["mean"], [0.5]);
        let mut reservoir = Reservoir::new("simple", 9, 1, &defaults().set("first_id", 10 * team.member()))?;
        reservoir.add(Batch::new(2))?;
        assert_eq!(reservoir.gather(&team)?.read()?.ids, [0, 1, 10, 11]);
        Ok(())
    });
}

#[test]
fn a_failed_transport_is_the_source_of_the_error() -> Result<()> {
    // SAFETY: it never succeeds.
    let team = unsafe { Team::new(0, 2, |_| Err("unplugged".into())) }?;
    let error = Moments::new(1, &defaults())?.gather(&team).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::IoFailure);
    assert_eq!(error.into_source().unwrap().to_string(), "unplugged");
    Ok(())
}

#[test]
fn a_team_made_in_c_can_be_taken_over() -> Result<()> {
    extern "C" fn fail(_: usize, _: *const u64, _: *mut u8, _: *mut std::ffi::c_void) -> std::ffi::c_int {
        1
    }
    let mut raw = ptr::null_mut();
    // SAFETY: the handle is first null and then fresh, and its transport has no state.
    unsafe {
        assert_fails(Team::from_raw(raw), ErrorKind::InvalidArgument, "null");
        sampling::sys::sampling_team_new(2, 3, Some(fail), None, ptr::null_mut(), &mut raw, ptr::null_mut());
        assert_eq!(Team::from_raw(raw)?.member(), 2);
    }
    Ok(())
}

#[test]
fn a_team_can_forbid_threads() -> Result<()> {
    // SAFETY: a team of one exchanges nothing.
    let team = unsafe { Team::new(0, 1, |_| ()) }?.forbid_threads("the wire is thin")?;
    let options = defaults().team(&team).set("threads", 2);
    let draws = Mcmc::new(&standard_normal(), "slice", 1, &options)?.sample(20)?;
    assert!(draws.summarize(&defaults())?.warnings().any(|text| text.contains("the wire is thin.")));
    drop(options);
    assert_fails(team.forbid_threads("it is too late"), ErrorKind::InvalidState, "already shared");
    Ok(())
}
