//! Tests against the real shared library. Run them with `scripts/binding rust test`.

mod callbacks;
mod distributions;
mod draws;
mod gibbs;
mod introspection;
mod mcmc;
mod montecarlo;
mod networks;
mod options;
mod random;
mod streams;
mod support;
mod survey;
mod teams;
mod version;
