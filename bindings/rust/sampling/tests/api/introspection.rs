use sampling::{Draws, ErrorKind, Mcmc, Result, Target, Value, catalog};

use crate::support::*;

#[test]
fn a_warning_has_a_code_and_subjects() -> Result<()> {
    let summary =
        Draws::from_values([1, 3, 3], &[1.0, 5.0, 7.0, 2.0, 5.0, 7.0, 3.0, 5.0, 7.0])?.summarize(&defaults())?;
    assert!(summary.has_warning("constant_draws") && !summary.has_warning("divergences"));
    assert!(summary.warning_details().map(|warning| warning.text).eq(summary.warnings()));
    let first = summary.warning_details().next().unwrap();
    assert_eq!(first.code, "constant_draws");
    let subjects: Vec<_> = first.subjects.iter().map(|each| (&*each.kind, each.index, &*each.name)).collect();
    assert_eq!(subjects, [("coordinate", 1, "x[1]"), ("coordinate", 2, "x[2]")]);
    Ok(())
}

#[test]
fn the_catalog_describes_each_option() -> Result<()> {
    let [entry] = &catalog(Some("sampling_design_estimate"), Some("quantile"))?[..] else { panic!("not one entry") };
    assert_eq!((&*entry.function, &*entry.method), ("sampling_design_estimate", "quantile"));
    let [level, df, .., rule] = &entry.options[..] else { panic!("too few options") };
    assert_eq!((&*level.name, &*level.kind, level.default.as_deref()), ("level", "real", Some("0.95")));
    assert_eq!((level.low, level.high, level.open), (0.0, 1.0, true));
    assert!(level.description.contains("confidence") && df.default.is_none());
    assert_eq!(rule.choices, ["math", "school"]);
    assert!(catalog(None, None)?.len() > catalog(Some("sampling_mcmc_new"), None)?.len());
    assert_fails(catalog(Some("sampling_mcmc_new"), Some("nust")), ErrorKind::InvalidArgument, "nuts");
    Ok(())
}

#[test]
fn settings_are_typed_and_give_the_same_draws() -> Result<()> {
    let target = Target::builder(2)
        .log_density(|x| -(x[0] * x[0] + x[1] * x[1]) / 2.0)
        .block([0, 1], "metropolis", &defaults())
        .build()?;
    let texts = defaults().set("chains", "2").set("keep", "1").set("start", "0.5, 2");
    let mut first = Mcmc::new(&target, "gibbs", 1, &texts.set("block0.target_acceptance", "0.3"))?;
    let settings = first.settings()?;
    assert_eq!(settings.get("chains").and_then(Value::as_integer), Some(2));
    assert_eq!(settings.get("keep").and_then(Value::to_reals), Some(vec![1.0]));
    assert_eq!(settings.get("start").and_then(Value::to_reals), Some(vec![0.5, 2.0]));
    assert_eq!(settings.get("block0.target_acceptance").and_then(Value::as_real), Some(0.3));
    assert_eq!(settings.get("overrelaxation").and_then(Value::as_text), Some("none"));
    assert!(settings.iter().any(|(key, value)| key == "warmup" && value.as_integer() > Some(0)));
    assert_eq!(first.sample(20)?.values(), Mcmc::new(&target, "gibbs", 1, &settings)?.sample(20)?.values());
    Ok(())
}

#[test]
fn draws_go_to_a_file_and_back() -> Result<()> {
    let folder = Scratch::new("draws_file");
    Draws::from_values([1, 2, 1], &[3.0, 4.0])?.save(folder.0.join("draws"))?;
    assert_eq!(Draws::load(folder.0.join("draws"))?.values(), [3.0, 4.0]);
    assert_fails(Draws::load(folder.0.join("absent")), ErrorKind::IoFailure, "absent");
    Ok(())
}
