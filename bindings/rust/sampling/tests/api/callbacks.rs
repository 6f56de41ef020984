use std::cell::Cell;
use std::fmt::Debug;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Barrier, Mutex, OnceLock, mpsc};
use std::{io, thread};

use sampling::{
    Distribution, ErrorKind, Graph, Mcmc, Options, Result, Rng, Subnetwork, Target, bootstrap, importance, rejection,
};

use crate::support::*;

/// Panics without the hook, which would print from the library's threads.
fn throw<T>(payload: u32) -> T {
    panic::resume_unwind(Box::new(payload))
}

#[track_caller]
fn assert_throws<T: Debug>(payload: u32, call: impl FnOnce() -> Result<T>) {
    assert_eq!(panic::catch_unwind(AssertUnwindSafe(call)).unwrap_err().downcast_ref(), Some(&payload));
}

#[test]
fn a_panic_is_resumed_and_the_sampler_goes_on_exactly() -> Result<()> {
    let expected = Mcmc::new(&standard_normal(), "slice", 1, &defaults())?.sample(50)?;
    for threads in [1, 2] {
        let calls = AtomicU32::new(0);
        let target = Target::builder(1)
            .log_density(|x| if calls.fetch_add(1, Ordering::Relaxed) == 500 { throw(7) } else { -x[0] * x[0] / 2.0 })
            .build()?;
        let mut mcmc = Mcmc::new(&target, "slice", 1, &defaults().set("threads", threads))?;
        assert_throws(7, || mcmc.run(50));
        assert_eq!(mcmc.sample(50)?.values(), expected.values());
    }
    Ok(())
}

#[test]
fn a_panic_reaches_the_caller_through_whatever_shares_the_closure() -> Result<()> {
    let broken = Distribution::from_draw_and_log_density(1, |_, _| throw::<()>(1), |_| 0.0)?;
    let (normal, threads) = (standard_normal(), defaults().set("threads", 2));
    let proposal = defaults().independent_proposal(&broken);
    let blocked = Target::builder(1).log_density(|x| -x[0] * x[0]).block([0], "metropolis", &proposal).build()?;
    assert_throws(1, || Distribution::product([&broken], 2)?.expectation(1, 1, &threads, |_, values| values.fill(0.0)));
    assert_throws(1, || importance::sample(&normal, &broken, 100_000, 1, &threads));
    assert_throws(1, || rejection::search(&normal, &broken, 10, 1, &defaults()));
    assert_throws(1, || Mcmc::new(&normal, "metropolis", 1, &proposal.clone().set("threads", 2))?.run(1));
    assert_throws(1, || Mcmc::new(&blocked, "gibbs", 1, &threads)?.run(1));
    assert_throws(2, || bootstrap::rows(9, None, 1, 1, &threads, |_, _| throw::<()>(2)));
    assert_throws(3, || Mcmc::new(&normal, "slice", 1, &defaults().progress(|_, _| throw(3)))?.run(1));
    let graph = Graph::from_neighbors(&[], &defaults(), |_| throw::<Option<Vec<i64>>>(4))?;
    for _ in 0..2 {
        assert_throws(4, || Subnetwork::new(&graph, "snowball", 1, &defaults().set("seeds", 0).set("waves", 9))?.run());
    }
    Ok(())
}

#[test]
fn a_panic_unwinds_through_nested_calls() -> Result<()> {
    let inner = Distribution::from_quantile(|_| throw::<f64>(5))?;
    let outer = Target::builder(1).log_density(|_| Ok(inner.quantile(&[0.5])?[0])).build()?;
    assert_throws(5, || Mcmc::new(&outer, "slice", 1, &defaults().set("threads", 2))?.run(1));
    Ok(())
}

#[test]
fn threads_that_share_a_closure_each_get_their_own_panic() -> Result<()> {
    let shared = &Distribution::from_quantile(|p| throw::<f64>((8.0 * p) as u32))?;
    thread::scope(|scope| {
        for number in 1..5 {
            scope.spawn(move || {
                (0..500).for_each(|_| assert_throws(number, || shared.quantile(&[f64::from(number) / 8.0])))
            });
        }
    });
    Ok(())
}

#[test]
fn so_do_samplers_whose_workers_all_panic_at_once() -> Result<()> {
    // Each sampler starts at its own number, and no worker panics until all four are in the closure.
    let all_in = Barrier::new(4);
    let density = |x: &[f64]| {
        all_in.wait();
        throw::<f64>(x[0] as u32)
    };
    let target = &Target::builder(1).log_density(density).build()?;
    for _ in 0..100 {
        thread::scope(|scope| {
            for number in 1..3 {
                scope.spawn(move || {
                    let options = defaults().set("chains", 2).set("threads", 2).set("start", f64::from(number));
                    assert_throws(number, || Mcmc::new(target, "slice", 1, &options)?.run(1));
                });
            }
        });
    }
    Ok(())
}

#[test]
fn an_error_from_a_closure_is_the_source() -> Result<()> {
    let target = Target::builder(1).log_density(|_| Err(io::Error::other("no data").into())).build()?;
    for threads in [1, 2] {
        let error = Mcmc::new(&target, "slice", 1, &defaults().set("threads", threads))?.run(1).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Aborted);
        assert_eq!(std::error::Error::source(&error).unwrap().to_string(), "no data");
        assert!(error.into_source().unwrap().is::<io::Error>());
    }
    Ok(())
}

#[test]
fn progress_counts_the_work_and_can_stop_it() -> Result<()> {
    let last = Mutex::new((0, 0));
    let options = Options::new().set("warmup", 10).progress(|done, total| {
        *last.lock().unwrap() = (done, total);
        if total > 1000 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let mut mcmc = Mcmc::new(&standard_normal(), "slice", 1, &options)?;
    mcmc.run(15)?;
    assert_eq!(*last.lock().unwrap(), (4 * 25, 4 * 25));
    assert_fails(mcmc.run(1000), ErrorKind::Aborted, "");
    Ok(())
}

#[test]
fn a_closure_lives_until_its_last_holder_is_dropped_in_any_order() -> Result<()> {
    for last in 0..5 {
        let side = Arc::new(2.0);
        let alive = Arc::downgrade(&side);
        let uniform = Distribution::from_draw_and_log_density(1, move |rng, x| x[0] = *side * rng.uniform(), |_| 0.0)?;
        let product = Distribution::product([&uniform], 1)?;
        let options = defaults().independent_proposal(&product);
        let target =
            Target::builder(1).density(|_| 1.0).bounds(0, 0.0, 2.0).block([0], "metropolis", &options).build()?;
        let mut mcmc = Mcmc::new(&target, "gibbs", 1, &defaults())?;
        let mut holders: [Box<dyn FnMut() -> Result<()>>; 5] = [
            Box::new(move || uniform.sample(&mut Rng::new(1, 0)?, 1).map(drop)),
            Box::new(move || product.sample(&mut Rng::new(1, 0)?, 1).map(drop)),
            Box::new(move || Mcmc::new(&standard_normal(), "metropolis", 1, &options)?.run(1)),
            Box::new(move || Mcmc::new(&target, "gibbs", 1, &defaults())?.run(1)),
            Box::new(move || mcmc.run(1)),
        ];
        holders.rotate_left(last + 1);
        for mut holder in holders {
            assert_eq!(alive.strong_count(), 1);
            holder()?;
        }
        assert_eq!(alive.strong_count(), 0);
    }
    Ok(())
}

#[test]
fn a_later_call_does_not_take_the_panic_of_a_worker() -> Result<()> {
    /// Tells that the thread has ended, and so that its panic is on record.
    struct Farewell(mpsc::Sender<()>);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.0.send(()).unwrap();
        }
    }
    thread_local!(static FAREWELL: Cell<Option<Farewell>> = const { Cell::new(None) });

    let (ended, has_ended) = mpsc::channel();
    let (has_ended, both_in) = (Mutex::new(has_ended), Barrier::new(2));
    let shared = Arc::new(OnceLock::<Target>::new());
    let own = Arc::downgrade(&shared);
    let refused = Arc::new(AtomicU32::new(0));
    let refusals = Arc::clone(&refused);
    let density = move |_: &[f64]| {
        if both_in.wait().is_leader() {
            FAREWELL.set(Some(Farewell(ended.clone())));
            throw::<()>(7);
        }
        has_ended.lock().unwrap().recv().unwrap();
        let later = Mcmc::new(own.upgrade().unwrap().get().unwrap(), "unknown", 1, &defaults());
        refusals.fetch_add(later.is_err().into(), Ordering::Relaxed);
        0.0
    };
    let target = Target::builder(1).log_density(density).build()?;
    let target = shared.get_or_init(|| target);
    assert_throws(7, || Mcmc::new(target, "slice", 1, &defaults().set("threads", 2))?.run(1));
    assert_eq!(refused.load(Ordering::Relaxed), 1);
    Ok(())
}
