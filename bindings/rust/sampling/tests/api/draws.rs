use std::fs;

use sampling::{Bytes, Draws, ErrorKind, Mcmc, Result};

use crate::support::*;

/// 2 chains of 4 draws of 3 coordinates, numbered in order.
fn numbered() -> Result<Draws> {
    Draws::from_named_values([2, 4], &["a", "b", "c"], &Vec::from_iter((0..24).map(f64::from)))
}

#[test]
fn an_array_that_is_not_square_keeps_its_layout() -> Result<()> {
    let draws = numbered()?;
    assert_eq!(draws.get(1, 2).unwrap(), [18.0, 19.0, 20.0]);
    assert_eq!(Draws::concatenate([&draws, &draws])?.get(1, 6), draws.get(1, 2));
    assert_eq!((draws.get(0, 4), draws.get(2, 0)), (None, None));
    assert_close(&draws.summarize(&defaults())?["mean"], &[10.5, 11.5, 12.5]);
    assert_close(&draws.autocorrelation(1, 2, 2)?, &[1.0, 0.25]);
    let sums: Vec<f64> = draws.points().map(|x| x.iter().sum()).collect();
    assert_eq!(draws.with_values(1, &sums)?.get(1, 0).unwrap(), [39.0]);
    assert!(draws.with_named_values(&["sum"], &sums)?.names().eq(["sum"]));
    Ok(())
}

#[test]
fn a_shape_must_fit_its_values() -> Result<()> {
    assert_eq!(Draws::from_values([2, 0, 3], &[])?.points().len(), 0);
    assert_bad_length(Draws::from_values([2, 4, 3], &[0.0; 23]), "values");
    assert_bad_length(Draws::from_named_values([1, 1], &["a", "b"], &[0.0]), "values");
    assert_bad_length(numbered()?.with_values(2, &[0.0; 8]), "values");
    assert_fails(Draws::from_values([1 << 32, 1 << 32, 1], &[]), ErrorKind::LimitExceeded, "shape");
    Ok(())
}

#[test]
fn a_summary_is_a_named_table() -> Result<()> {
    let summary = numbered()?.summarize(&defaults())?;
    assert!(summary.row_names().eq(["a", "b", "c"]));
    assert!(summary.column_names().take(3).eq(["mean", "sd", "q05"]));
    assert_close(&[summary.get(2, "q50")?], &[12.5]);
    assert_eq!(summary.column("median"), None);
    assert_fails(summary.get(3, "mean"), ErrorKind::InvalidArgument, "row");
    assert!(summary.to_string().lines().next().unwrap().contains("ess_bulk"));
    Ok(())
}

#[test]
#[should_panic(expected = "no column \"median\"")]
fn indexing_by_an_unknown_column_panics() {
    let _ = &numbered().unwrap().summarize(&defaults()).unwrap()["median"];
}

#[test]
fn draws_keep_their_statistics_through_files() -> Result<()> {
    let folder = Scratch::new("draws");
    let draws = Mcmc::new(&standard_normal(), "slice", 1, &defaults())?.sample(3)?;
    draws.to_bytes()?.save(folder.0.join("draws"))?;
    let read = Draws::from_bytes(&Bytes::load(folder.0.join("draws"))?)?;
    assert!(read.statistic_names().any(|name| name == "log_density"));
    assert_close(read.statistic("log_density").unwrap(), &Vec::from_iter(draws.values().iter().map(|x| -x * x / 2.0)));
    assert_eq!(read.statistic("absent"), None);
    numbered()?.write_stan_csv(folder.0.join("fit"))?;
    assert!(fs::read_to_string(folder.0.join("fit_2.csv")).unwrap().contains("21,22,23"));
    Ok(())
}
