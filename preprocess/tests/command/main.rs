//! Runs the `waymeet` binary on the sample town.

mod alternatives;
mod analysis;
mod build;
mod carpool;
mod matching;
mod options;
mod places;
mod plan;
mod query;
mod route;
mod workspace;
