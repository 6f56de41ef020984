use std::f64::consts::{PI, TAU};

use sampling::{Distribution, Draws, ErrorKind, Result, Rng, importance, rejection};

use crate::support::*;

#[test]
fn integrands_get_one_point_and_its_outputs() -> Result<()> {
    let square = Distribution::product([&Distribution::new("uniform", &[0.0, 1.0])?], 2)?;
    let options = defaults().set("count", 10_000).set("threads", 2);
    let moments =
        square.expectation(3, 1, &options, |x, out| out.copy_from_slice(&[x[0], x[0] * x[1], x[1] * x[1]]))?;
    assert_estimates(&moments, &[0.5, 0.25, 1.0 / 3.0]);
    let inside = |x: &[f64], out: &mut [f64]| out[0] = (x[0].hypot(x[1]) < 1.0).into();
    assert_estimates(&square.probability(1, 1, &options, inside)?, &[PI / 4.0]);
    assert_estimates(&square.sample(&mut Rng::new(1, 0)?, 2000)?.probability(1, &defaults(), inside)?, &[PI / 4.0]);
    assert_fails(square.expectation(2, 1, &options, inside), ErrorKind::NumericalFailure, "");
    Ok(())
}

#[test]
fn importance_weights_give_the_normalizer() -> Result<()> {
    let wide = Distribution::new("normal", &[0.5, 2.0])?;
    for sample in [importance::sample, importance::annealed] {
        let draws = sample(&standard_normal(), &wide, 4000, 1, &defaults())?;
        assert_moments(&draws, 0, 0.0, 1.0);
        let summary = importance::summarize_weights(draws.statistic("log_weight").unwrap(), &defaults())?;
        assert!((summary["log_normalizer"][0] - TAU.ln() / 2.0).abs() < 5.0 * summary["se"][0], "{summary}");
    }
    Ok(())
}

#[test]
fn resampling_follows_the_weights() -> Result<()> {
    let (log_weights, rng) = ([1.0, 0.0, 3.0].map(f64::ln), &mut Rng::new(1, 0)?);
    let weights = Vec::from_iter(importance::normalize_weights(&log_weights, &defaults())?.into_iter().map(f64::exp));
    assert_close(&weights, &[0.25, 0.0, 0.75]);
    assert_eq!(importance::resample_weights(rng, &log_weights, 4)?, [0, 2, 2, 2]);
    let draws = Draws::from_values([1, 3, 1], &[1.0, 10.0, 100.0])?.with_log_weights(&log_weights)?;
    assert_eq!(draws.resample(rng, 4, &defaults())?.values().iter().sum::<f64>(), 301.0);
    Ok(())
}

#[test]
fn rejection_gives_exact_draws() -> Result<()> {
    let (target, cauchy) = (standard_normal(), Distribution::new("cauchy", &[0.0, 1.0])?);
    for (draws, report) in [
        rejection::sample(&target, &cauchy, 4f64.ln(), 2000, 1, &defaults())?,
        rejection::search(&target, &cauchy, 2000, 1, &defaults())?,
        rejection::adaptive(&target, 2000, 1, &defaults())?,
    ] {
        assert_moments(&draws, 0, 0.0, 1.0);
        assert!(report["attempts"][0] >= 2000.0);
    }
    assert_fails(rejection::sample(&target, &cauchy, 0.0, 100, 1, &defaults()), ErrorKind::BadDensity, "");
    Ok(())
}
