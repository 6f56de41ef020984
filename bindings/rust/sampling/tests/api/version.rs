use std::env;
use std::process::Command;

use sampling::{ErrorKind, Rng, Target, select};

use crate::support::*;

#[test]
fn a_library_of_another_major_version_is_refused() {
    let wrong = env::var("SAMPLING_WRONG_VERSION").expect("scripts/binding sets this");
    if env::var("LD_PRELOAD").as_ref() == Ok(&wrong) {
        assert_eq!(sampling::version(), "2.0.0");
        assert_fails(Rng::new(1, 0), ErrorKind::WrongVersion, "2.0.0");
        assert_fails(Target::builder(1).log_density(|x| x[0]).build(), ErrorKind::WrongVersion, "2.0.0");
        assert_fails(select::pps_probabilities(&[1.0], 1), ErrorKind::WrongVersion, "2.0.0");
        return;
    }
    assert!(sampling::version().starts_with("1."));
    let child =
        Command::new(env::current_exe().unwrap()).arg("another_major_version").env("LD_PRELOAD", wrong).output();
    let report = String::from_utf8(child.unwrap().stdout).unwrap();
    assert!(report.contains("ok. 1 passed"), "{report}");
}
