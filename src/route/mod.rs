//! Journeys through streets and timetables.
//!
//! Any mode expression is answered by search on the [`multimodal`] graph. The [`Router`] sends the common ones
//! to faster searches that give the same answers.

mod adjacency;
pub mod chain;
pub mod closures;
pub mod fan;
pub mod journey;
pub mod multimodal;
pub mod options;
pub mod query;
pub mod round_trip;
pub mod router;
pub mod street;
pub mod transit;
pub mod via;
mod window;

pub use chain::{Chain, Part};
pub use closures::{Avoided, Closures};
pub use journey::{Journey, Leg, TimedLeg};
pub use options::{
    Direction, HORIZON, LONGEST_JOURNEY, Options, Paces, Parking, SECOND, StreetMode, TENTH, whole_seconds,
};
pub use query::Query;
pub use router::{Method, RouteError, Router};
