//! The pick-up and drop-off that minimise the summed costs of a driver and their passengers (Bit-Monnot,
//! Artigues, Huguet and Killijian, 2013; Scano, 2016).
//!
//! Each of the parts before, during and after the ride costs what `route` would say. `docs/carpool.md` explains
//! why the search is exact.

mod congestion;
mod driving;
mod heuristic;
mod homing;
mod meeting_points;
mod names;
mod party;
mod plan;
mod prospect;
mod ride;
mod rider;
mod rounding;
mod solver;
mod sweep;

pub use names::{MeetingKind, name_of};
pub use party::{Dominance, Driver, MAX_PASSENGERS, Meeting, Party, Passenger, Rules};
pub use plan::{PersonalPlan, Plan};
pub use solver::Solver;
