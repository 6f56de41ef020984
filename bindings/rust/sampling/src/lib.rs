//! Sampling from populations and from distributions, with libsampling.
//!
//! Methods, option keys and column names are strings, and are those of the C API, whose headers are the reference.
//! Samplers give [`Draws`], and estimators a [`Summary`]. Arrays are flat slices in which a point is contiguous.
//!
//! | To | Start from |
//! |---|---|
//! | Run Markov chains | [`Target`], [`Mcmc`] |
//! | Draw independent values | [`Rng`], [`Distribution`], [`rejection`], [`importance`] |
//! | Plan and draw a sample | [`Plan`], [`Frame`], [`select`] |
//! | Estimate from a sample | [`Design`], [`bootstrap`] |
//! | Sample a stream or a network | [`Reservoir`], [`Moments`], [`Graph`], [`Subnetwork`] |
//!
//! # Closures
//!
//! A closure returns its value, or a `Result` that can stop the call: see [`Outcome`]. A panic in it is caught, on
//! whichever thread, and resumed on the calling thread once the library has returned. Calls that share a closure
//! each get their own panic or error, even if they fail at the same time.
//!
//! A closure may borrow, and a sampler keeps it alive after its target has gone:
//!
//! ```
//! # use sampling::{Mcmc, Options, Target};
//! let mean = Box::new(1.0);
//! let target = Target::builder(1).log_density(|x| -(x[0] - *mean).powi(2)).build()?;
//! let mut mcmc = Mcmc::new(&target, "slice", 1, &Options::new())?;
//! drop(target);
//! mcmc.run(10)?;
//! # Ok::<(), sampling::Error>(())
//! ```
//!
//! What it borrows must outlive the sampler:
//!
//! ```compile_fail,E0505
//! # use sampling::{Mcmc, Options, Target};
//! let mean = Box::new(1.0);
//! let target = Target::builder(1).log_density(|x| -(x[0] - *mean).powi(2)).build()?;
//! let mut mcmc = Mcmc::new(&target, "slice", 1, &Options::new())?;
//! drop(target);
//! drop(mean);
//! mcmc.run(10)?;
//! # Ok::<(), sampling::Error>(())
//! ```
//!
//! # Threads
//!
//! The option `"threads"` calls a closure from several threads at once, so the closure must be `Fn + Send + Sync`.
//! Keep state in an atomic, a `Mutex` or a thread-local:
//!
//! ```
//! # use std::sync::atomic::{AtomicU32, Ordering};
//! let calls = AtomicU32::new(0);
//! sampling::Target::builder(1).log_density(|x| {
//!     calls.fetch_add(1, Ordering::Relaxed);
//!     -x[0] * x[0]
//! });
//! ```
//!
//! A `Cell` is refused:
//!
//! ```compile_fail,E0277
//! let calls = std::cell::Cell::new(0);
//! sampling::Target::builder(1).log_density(|x| {
//!     calls.set(calls.get() + 1);
//!     -x[0] * x[0]
//! });
//! ```
#![warn(missing_docs, missing_debug_implementations)]

#[macro_use]
mod ffi;

mod array;
pub mod bootstrap;
mod bytes;
mod calibration;
mod callback;
mod catalog;
mod design;
mod distribution;
mod draws;
mod error;
mod expectation;
mod frame;
mod gibbs;
mod graph;
pub mod importance;
mod mcmc;
mod moments;
mod options;
pub mod plan;
mod proposal;
pub mod rejection;
mod replicates;
mod reservoir;
mod rng;
pub mod select;
mod strays;
mod subnetwork;
mod summary;
mod target;
mod team;
mod version;

pub use bytes::Bytes;
pub use calibration::Controls;
pub use callback::Outcome;
pub use catalog::{CatalogEntry, OptionInfo, catalog};
pub use design::{Design, DesignStage, Variable};
pub use distribution::Distribution;
pub use draws::Draws;
pub use error::{BoxError, Error, ErrorKind, Result};
pub use frame::{Frame, FrameStage, Selection};
pub use graph::Graph;
pub use mcmc::Mcmc;
pub use moments::Moments;
pub use options::{Options, Value};
#[doc(inline)]
pub use plan::Plan;
pub use rand_core;
pub use replicates::Replicate;
pub use reservoir::{Batch, Kept, Reservoir, edge_ids};
pub use rng::{Rng, RngRef};
pub use sampling_sys as sys;
pub use subnetwork::Subnetwork;
pub use summary::{Summary, Warning, WarningSubject};
pub use target::{Target, TargetBuilder};
pub use team::Team;
pub use version::version;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
