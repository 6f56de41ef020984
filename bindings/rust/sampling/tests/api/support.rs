use std::fmt::Debug;
use std::path::PathBuf;
use std::{env, fs, process};

use sampling::{Draws, ErrorKind, Options, Result, Summary, Target};

/// A line of what tests/bindings/reference.c prints.
pub fn reference(name: &str) -> Vec<u64> {
    let text = fs::read_to_string(env::var("SAMPLING_REFERENCE").expect("scripts/binding sets this")).unwrap();
    let words = text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')).unwrap();
    words.split(' ').map(|word| u64::from_str_radix(word, 16).unwrap()).collect()
}

pub fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

pub fn defaults() -> Options<'static> {
    Options::new()
}

/// The target of the C program: independent normals with sds 1, 1/2 and 1/4.
pub fn reference_target() -> Target<'static> {
    let target = Target::builder(3).gradient(|x, gradient| {
        gradient.copy_from_slice(&[-x[0], -4.0 * x[1], -16.0 * x[2]]);
        -(x[0] * x[0] + 4.0 * (x[1] * x[1]) + 16.0 * (x[2] * x[2])) / 2.0
    });
    target.build().unwrap()
}

pub fn standard_normal() -> Target<'static> {
    Target::builder(1).log_density(|x| -x[0] * x[0] / 2.0).build().unwrap()
}

#[track_caller]
pub fn assert_close(actual: &[f64], expected: &[f64]) {
    let close = actual.iter().zip(expected).all(|(a, e)| (a - e).abs() <= 1e-8 * (1.0 + e.abs()));
    assert!(close && actual.len() == expected.len(), "{actual:?} is not {expected:?}");
}

/// Each estimate is within five standard errors, and those are small enough for that to mean something.
#[track_caller]
pub fn assert_estimates(summary: &Summary, expected: &[f64]) {
    assert_eq!(summary.rows(), expected.len());
    for ((estimate, se), expected) in summary["estimate"].iter().zip(&summary["se"]).zip(expected) {
        assert!((estimate - expected).abs() < 5.0 * se && *se < 0.1, "not {expected}:\n{summary}");
    }
}

#[track_caller]
pub fn assert_moments(draws: &Draws, coordinate: usize, mean: f64, variance: f64) {
    let moments = draws.expectation(2, &defaults(), |x, values| {
        values.copy_from_slice(&[x[coordinate], (x[coordinate] - mean).powi(2) / variance]);
    });
    assert_estimates(&moments.unwrap(), &[mean, 1.0]);
}

#[track_caller]
pub fn assert_fails(result: Result<impl Debug>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
}

#[track_caller]
pub fn assert_bad_length(result: Result<impl Debug>, name: &str) {
    assert_fails(result, ErrorKind::InvalidArgument, &format!("{name} has length"));
}

/// A folder that is removed with this.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new(name: &str) -> Self {
        let path = env::temp_dir().join(format!("sampling-rust-{}-{name}", process::id()));
        fs::create_dir(&path).unwrap();
        Self(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}
