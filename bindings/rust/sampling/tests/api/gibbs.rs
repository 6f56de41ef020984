use sampling::{ErrorKind, Mcmc, Result, Target};

use crate::support::*;

#[test]
fn each_kind_of_block_draws_from_its_conditional() -> Result<()> {
    let target = Target::builder(7)
        .log_density(|x| -(x[6] - 3.0).powi(2) / 2.0)
        .normal_conditional(0..2, |x, coordinate| (0.6 * x[1 - coordinate], 0.8))
        .conditional([2], |rng, _, coordinate| Ok(rng.draw("poisson", &[coordinate as f64])?))
        .joint_conditional([4, 3], |rng, _, values| values.copy_from_slice(&[5.0 + rng.normal(), rng.uniform()]))
        .invertible_conditional([5], |_, _, x| 1.0 - (-x).exp(), |_, _, p| -(1.0 - p).ln())
        .block([6], "metropolis", &defaults().symmetric_proposal(|rng, _, to| to[0] += 2.0 * rng.normal()))
        .bounds(5, 0.0, f64::INFINITY)
        .build()?;
    let options = defaults().set("overrelaxation", "ordered").set("candidates", 3);
    let draws = Mcmc::new(&target, "gibbs", 1, &options)?.sample(3000)?;
    let moments = [(0.0, 1.0), (0.0, 1.0), (2.0, 2.0), (0.5, 1.0 / 12.0), (5.0, 1.0), (1.0, 1.0), (3.0, 1.0)];
    for (coordinate, (mean, variance)) in moments.into_iter().enumerate() {
        assert_moments(&draws, coordinate, mean, variance);
    }
    assert_estimates(&draws.expectation(1, &defaults(), |x, values| values[0] = x[0] * x[1])?, &[0.6]);
    Ok(())
}

#[test]
fn a_coordinate_out_of_range_is_refused() {
    for coordinate in [2, usize::MAX] {
        let builder = Target::builder(2).conditional([coordinate], |rng, _, _| rng.normal());
        assert_fails(builder.build(), ErrorKind::InvalidArgument, "coordinates");
    }
}
