use std::f64::consts::{LN_2, TAU};

use sampling::{Distribution, Result, Rng};

use crate::support::*;

#[test]
fn a_family_has_its_functions() -> Result<()> {
    let exponential = Distribution::new("exponential", &[2.0])?;
    assert_close(&exponential.cdf(&[0.0, 4.0 * LN_2])?, &[0.0, 0.75]);
    assert_close(&exponential.survival(&[4.0 * LN_2])?, &[0.25]);
    assert_close(&exponential.quantile(&[0.5])?, &[2.0 * LN_2]);
    assert_close(&exponential.log_density(&[6.0])?, &[-3.0 - LN_2]);
    assert_eq!((exponential.means()?, exponential.variances()?), (vec![2.0], vec![4.0]));
    Ok(())
}

#[test]
fn points_of_a_product_are_contiguous() -> Result<()> {
    let factors = [Distribution::from_table(Some(&[7.0]), &[1.0])?, Distribution::from_table(None, &[0.0, 1.0])?];
    let (product, rng) = (Distribution::product(&factors, 1)?, &mut Rng::new(1, 0)?);
    assert_eq!(product.draw(rng, 3)?, [7.0, 1.0, 7.0, 1.0, 7.0, 1.0]);
    assert_eq!(product.log_density(&[7.0, 1.0, 1.0, 7.0, 7.0, 1.0])?, [0.0, f64::NEG_INFINITY, 0.0]);
    assert_bad_length(product.log_density(&[7.0]), "points");
    assert_bad_length(product.fill(rng, &mut [0.0; 3]), "out");
    assert_bad_length(Distribution::from_table(Some(&[1.0]), &[1.0, 1.0]), "values");
    Ok(())
}

#[test]
fn closures_define_distributions() -> Result<()> {
    let rng = &mut Rng::new(1, 0)?;
    for triangle in [
        Distribution::from_quantile(f64::sqrt)?,
        Distribution::from_cdf(0.0, 1.0, |x| x * x)?,
        Distribution::from_draw(1, |rng, x| x[0] = rng.uniform().max(rng.uniform()))?,
    ] {
        assert_moments(&triangle.sample(rng, 2000)?, 0, 2.0 / 3.0, 1.0 / 18.0);
    }
    let both = Distribution::from_draw_and_log_density(2, |_, x| x.fill(0.0), |x| x[0] - x[1])?;
    assert_eq!(both.log_density(&[5.0, 2.0])?, [3.0]);
    Ok(())
}

#[test]
fn inversion_finds_the_normalizer() -> Result<()> {
    let normal = Distribution::from_target(&standard_normal(), &defaults())?;
    assert_close(&[normal.get("log_normalizer")?], &[TAU.ln() / 2.0]);
    Ok(())
}
