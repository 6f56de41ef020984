use sampling::{ErrorKind, Mcmc, Result, Value};

use crate::support::*;

#[test]
fn each_kind_of_value_arrives_and_the_last_one_counts() -> Result<()> {
    let options = defaults().set("chains", 9).set("chains", 2usize).set("keep", vec![2, 0]);
    let options = options.set("step_size", 0.125).set("inverse_metric", [1.0, 2.0, 3.0]);
    let mut mcmc = Mcmc::new(&reference_target(), "hmc", 1, &options.set("warmup", false))?;
    let draws = mcmc.sample(5)?;
    assert_eq!(draws.shape(), [2, 5, 2]);
    assert!(draws.names().eq(["x[2]", "x[0]"]));
    assert_eq!(mcmc.get(1, "step_size")?, [0.125]);
    assert_eq!(mcmc.get(1, "inverse_metric")?, [1.0, 2.0, 3.0]);
    let mut dense = Mcmc::new(&reference_target(), "nuts", 1, &defaults().set("metric", "dense"))?;
    dense.run(0)?;
    assert_eq!(dense.get(0, "inverse_metric")?.len(), 9);
    Ok(())
}

#[test]
fn bad_options_are_refused_by_the_call() {
    let cases: [(&str, Value, ErrorKind, &str); 4] = [
        ("chainz", 2.into(), ErrorKind::InvalidOption, "\"chains\""),
        ("chains", "two".into(), ErrorKind::InvalidOption, "chains"),
        ("chains", u64::MAX.into(), ErrorKind::InvalidOption, "18446744073709551615"),
        ("chains\0", 2.into(), ErrorKind::InvalidArgument, "NUL"),
    ];
    for (key, value, kind, words) in cases {
        assert_fails(Mcmc::new(&standard_normal(), "slice", 1, &defaults().set(key, value)), kind, words);
    }
}
