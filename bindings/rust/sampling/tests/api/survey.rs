use sampling::{
    Controls, Design, DesignStage, ErrorKind, Frame, FrameStage, Plan, Result, Rng, Variable, bootstrap, plan,
};

use crate::support::*;

const Y: [f64; 5] = [3.0, 5.0, 4.0, 8.0, 2.0];
const STRATA: [i64; 5] = [1, 1, 1, 2, 2];

fn stratified(stage: DesignStage) -> Result<Design> {
    let mut design = Design::new(&[10.0, 10.0, 10.0, 25.0, 25.0])?;
    design.add_stage(stage.strata(&STRATA))?;
    Ok(design)
}

fn variance_of_total(design: &Design, y: &[f64]) -> Result<[f64; 1]> {
    Ok([design.estimate("total", y, &defaults())?["se"][0].powi(2)])
}

#[test]
fn an_estimate_has_the_bits_of_the_c_program() -> Result<()> {
    let summary = stratified(DesignStage::new())?.estimate("mean", &Y, &defaults())?;
    assert_eq!(bits(&summary["estimate"]), reference("estimate"));
    assert_eq!(bits(&summary["se"]), reference("se"));
    Ok(())
}

#[test]
fn every_array_of_a_design_counts() -> Result<()> {
    let design = stratified(DesignStage::new().population(&[30.0, 30.0, 30.0, 50.0, 50.0]))?;
    assert_close(&variance_of_total(&design, &Y)?, &[300.0 * 0.9 + 22_500.0 * 0.96]);
    let by_domain = design.estimate("total", Variable::new(&Y).domains(&STRATA), &defaults())?;
    assert_close(&by_domain["estimate"], &[120.0, 250.0]);
    let ratio = design.estimate("ratio", Variable::new(&Y).denominator(&[2.0; 5]), &defaults())?;
    assert_close(&ratio["estimate"], &[370.0 / 160.0]);
    let lonely = stratified(DesignStage::new().clusters(&[1, 1, 1, 1, 2]))?;
    assert_fails(lonely.estimate("total", &Y, &defaults()), ErrorKind::BadDesign, "");
    Ok(())
}

#[test]
fn joint_probabilities_give_the_variance_of_a_simple_sample() -> Result<()> {
    let mut design = Design::new(&[2.0, 2.0])?;
    design.set_joint_probabilities("sen_yates_grundy", &[0.5, 1.0 / 6.0, 1.0 / 6.0, 0.5])?;
    assert_close(&variance_of_total(&design, &[1.0, 3.0])?, &[8.0]);
    Ok(())
}

#[test]
fn replicates_give_the_variance() -> Result<()> {
    let mut made = stratified(DesignStage::new())?;
    let mut given = made.clone();
    made.make_replicates("jackknife", 0, &defaults())?;
    assert_eq!((made.replicates(), given.replicates()), (5, 0));
    assert_close(&variance_of_total(&made, &Y)?, &[22_800.0]);
    given.set_replicates("brr", &[1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0], &defaults())?;
    let second = given.replicate(1)?;
    assert_eq!((second.weights, second.scale), (vec![0.0, 1.0, 0.0, 0.0, 0.0], 0.5));
    Ok(())
}

#[test]
fn calibration_meets_its_controls() -> Result<()> {
    let (mut design, mut margin, mut totals) = (Design::new(&[1.0; 5])?, Controls::new(5)?, Controls::new(5)?);
    margin.add_margin(&STRATA, [(2, 10.0), (1, 60.0)])?;
    design.calibrate("poststratify", &margin, &defaults())?;
    assert_close(design.weights(), &[20.0, 20.0, 20.0, 5.0, 5.0]);
    totals.add_total(&Y, 400.0)?;
    totals.add_population_size(90.0)?;
    design.calibrate("linear", &totals, &defaults())?;
    assert_close(
        &[design.weights().iter().sum(), design.estimate("total", &Y, &defaults())?["estimate"][0]],
        &[90.0, 400.0],
    );
    Ok(())
}

#[test]
fn a_selection_carries_its_design() -> Result<()> {
    let (mut frame, sizes) = (Frame::new(8)?, [1.0, 1.0, 3.0, 3.0, 2.0, 2.0, 2.0, 2.0]);
    let stage = FrameStage::new().strata(&[0, 0, 0, 0, 1, 1, 1, 1]).clusters(&[0, 0, 1, 1, 0, 0, 1, 1]).sizes(&sizes);
    frame.add_stage("pps_pivotal", stage, &defaults().set("stratum_n", 1))?;
    let selection = frame.select(&mut Rng::new(1, 0)?)?;
    drop(frame);
    assert_eq!(selection.rows(), 4);
    let expected = Vec::from_iter(selection.indices().iter().map(|&row| sizes[row] / 4.0));
    assert_close(selection.probabilities(), &expected);
    assert_close(selection.design()?.weights(), &Vec::from_iter(expected.iter().map(|p| p.recip())));
    Ok(())
}

#[test]
fn plans_give_exact_variances() -> Result<()> {
    assert_eq!(plan::allocate("neyman", &[100, 100], Some(&[1.0, 3.0]), 40, &defaults())?, [10, 30]);
    assert_close(&plan::assess_estimates(&[1.0, 3.0], 0.0)?["mse"], &[5.0]);
    let parts = Plan::from_population(&Y, Some(&STRATA), None)?.decompose()?;
    assert_close(&[parts["within"][0], parts["total"][0]], &[5.0, 5.3]);
    let one = Plan::from_strata(&[100], None, &[2.0])?;
    assert_close(&one.compare(20, &defaults())?["variance"][..1], &[0.8 * 4.0 / 20.0]);
    // 1 / (1 / 100 + 1 / (1.96 x 2)^2) is 13.3.
    assert_eq!(one.sample_size(1.0, &defaults())?["n"][0], 14.0);
    Ok(())
}

#[test]
fn a_bootstrap_closure_sees_the_resamples_of_the_built_in_mean() -> Result<()> {
    let options = defaults().set("replicates", 50);
    let (summary, own) = bootstrap::rows(5, Some(&STRATA), 1, 3, &options, |rows, mean| {
        assert!(rows.len() < 5 || rows.iter().map(|&row| STRATA[row]).eq(STRATA));
        mean[0] = rows.iter().map(|&row| Y[row]).sum::<f64>() / rows.len() as f64;
    })?;
    assert_close(&summary["estimate"], &[4.4]);
    assert_close(own.values(), bootstrap::values("mean", &Y, Some(&STRATA), 3, &options)?.1.values());
    Ok(())
}

#[test]
fn arrays_of_the_wrong_length_are_refused() -> Result<()> {
    let (mut design, mut frame, none) = (Design::new(&[1.0; 5])?, Frame::new(5)?, &defaults());
    assert_bad_length(design.add_stage(DesignStage::new().strata(&[1])), "strata");
    assert_bad_length(design.add_stage(DesignStage::new().clusters(&[])), "clusters");
    assert_bad_length(design.add_stage(DesignStage::new().population(&[9.0])), "population");
    assert_bad_length(design.set_joint_probabilities("horvitz_thompson", &Y), "joint");
    assert_bad_length(design.set_replicates("brr", &[1.0; 11], none), "weights");
    assert_bad_length(design.estimate("mean", &[1.0], none), "y");
    assert_bad_length(design.estimate("ratio", Variable::new(&Y).denominator(&[1.0]), none), "denominator");
    assert_bad_length(design.estimate("mean", Variable::new(&Y).domains(&[1]), none), "domains");
    assert_bad_length(frame.add_stage("simple", FrameStage::new().strata(&[1]), none), "strata");
    assert_bad_length(frame.add_stage("simple", FrameStage::new().clusters(&[1]), none), "clusters");
    assert_bad_length(frame.add_stage("poisson", FrameStage::new().sizes(&[1.0]), none), "sizes");
    assert_bad_length(Plan::from_population(&Y, None, Some(&[1])), "clusters");
    assert_bad_length(Plan::from_strata(&[5, 5], Some(&[0.0]), &[1.0, 1.0]), "means");
    assert_bad_length(plan::allocate("neyman", &[5, 5], Some(&[1.0]), 4, none), "sds");
    assert_bad_length(bootstrap::values("mean", &Y, Some(&[1]), 1, none), "strata");
    assert_bad_length(bootstrap::rows(5, Some(&[1]), 1, 1, none, |_, _| ()), "strata");
    Ok(())
}
