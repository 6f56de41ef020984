use std::collections::HashSet;
use std::sync::Mutex;
use std::thread;

use sampling::{Distribution, Draws, ErrorKind, Mcmc, Options, Result, Target};

use crate::support::*;

fn nuts(options: &Options<'static>) -> Result<Mcmc<'static>> {
    Mcmc::new(&reference_target(), "nuts", 42, options)
}

#[test]
fn any_number_of_threads_gives_the_bits_of_the_c_program() -> Result<()> {
    for threads in [1, 3] {
        let draws = nuts(&defaults().set("threads", threads))?.sample(5)?;
        assert_eq!(draws.shape(), [4, 5, 3]);
        assert_eq!(bits(draws.values()), reference("draws"));
        assert_eq!(bits(draws.get(2, 1).unwrap()), reference("draws")[33..36]);
    }
    Ok(())
}

#[test]
fn samplers_on_rust_threads_give_the_same_bits() -> Result<()> {
    let target = reference_target();
    let chain = |number| Mcmc::new(&target, "nuts", 42, &defaults().set("chains", 1).set("first_chain", number));
    let parts = thread::scope(|scope| {
        [0, 1, 2, 3].map(|number| scope.spawn(move || chain(number)?.sample(5))).map(|job| job.join().unwrap().unwrap())
    });
    assert_eq!(bits(Draws::combine(&parts)?.values()), reference("draws"));
    Ok(())
}

#[test]
fn closures_leave_the_calling_thread_only_when_asked() -> Result<()> {
    for threads in [1, 2] {
        let seen = Mutex::new(HashSet::new());
        let target = Target::builder(1).log_density(|x| {
            seen.lock().unwrap().insert(thread::current().id());
            -x[0] * x[0]
        });
        Mcmc::new(&target.build()?, "slice", 1, &defaults().set("threads", threads))?.run(1)?;
        assert_eq!(*seen.lock().unwrap() == HashSet::from([thread::current().id()]), threads == 1);
    }
    Ok(())
}

#[test]
fn a_checkpoint_resumes_to_the_same_bits() -> Result<()> {
    let folder = Scratch::new("checkpoint");
    let path = folder.0.join("chains");
    let [mut saved, mut loaded, mut restored] = [nuts(&defaults())?, nuts(&defaults())?, nuts(&defaults())?];
    saved.run_to(17)?;
    assert_fails(loaded.load(&path, &defaults()), ErrorKind::IoFailure, "chains");
    saved.save(&path)?;
    loaded.load(&path, &defaults())?;
    assert_fails(restored.restore(&saved.to_bytes()?[..50], &defaults()), ErrorKind::BadFormat, "");
    restored.restore(&saved.to_bytes()?, &defaults())?;
    for mut mcmc in [loaded, restored] {
        assert_eq!(mcmc.get(3, "iterations")?, [17.0]);
        assert_eq!(bits(mcmc.sample(5)?.values()), reference("draws"));
    }
    Ok(())
}

#[test]
fn each_form_of_density_gives_its_moments() -> Result<()> {
    let exponential = || Target::builder(1).bounds(0, 0.0, f64::INFINITY).name(0, "wait");
    for builder in [
        exponential().density(|x| (-x[0]).exp()),
        exponential().log_density(|x| -x[0]),
        exponential().log_density_batch(|points, values| values.iter_mut().zip(points).for_each(|(v, x)| *v = -x)),
    ] {
        let draws = Mcmc::new(&builder.build()?, "metropolis", 1, &defaults())?.sample(5000)?;
        assert!(draws.names().eq(["wait"]));
        assert_moments(&draws, 0, 1.0, 1.0);
    }
    Ok(())
}

#[test]
fn each_form_of_proposal_leaves_the_target_unchanged() -> Result<()> {
    for options in [
        defaults().symmetric_proposal(|rng, _, to| to[0] += 2.0 * rng.normal()),
        defaults().proposal(
            |rng, from, to| to[0] = from[0] + 1.0 + 2.0 * rng.normal(),
            |from, to| -(to[0] - from[0] - 1.0).powi(2) / 8.0,
        ),
        defaults().independent_proposal(&Distribution::new("normal", &[1.0, 2.0])?),
    ] {
        let mut mcmc = Mcmc::new(&standard_normal(), "metropolis", 1, &options)?;
        assert_moments(&mcmc.sample(3000)?, 0, 0.0, 1.0);
        // Only the default random walk has one.
        assert_fails(mcmc.get(0, "covariance"), ErrorKind::InvalidArgument, "covariance");
    }
    Ok(())
}

#[test]
fn a_gradient_starts_at_zero_and_a_wrong_one_is_found() -> Result<()> {
    let target = Target::builder(2).gradient(|x, gradient| {
        assert_eq!(gradient, [0.0, 0.0]);
        gradient.fill(3.0);
        3.0 * x[0] + 5.0 * x[1]
    });
    let summary = target.build()?.check_gradient(&[1.0, 2.0], &defaults())?;
    assert_eq!(summary["agrees"], [1.0, 0.0]);
    assert!(summary.warnings().any(|warning| warning.contains("x[1]")));
    Ok(())
}

#[test]
fn build_reports_the_first_fault() {
    assert_fails(Target::builder(1).bounds(77, 0.0, 1.0).name(88, "a").build(), ErrorKind::InvalidArgument, "77");
}
