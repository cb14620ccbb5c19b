//! The pick-up and drop-off that minimise the summed costs of a driver and their passengers (Bit-Monnot,
//! Artigues, Huguet and Killijian, 2013; Scano, 2016).
//!
//! `docs/carpool.md` has the rules, and explains why the search is exact.

mod driver_times;
mod drives;
mod end_potentials;
mod heuristic;
mod meeting_search;
mod names;
mod parts;
mod party;
mod people;
mod plan;
mod separate;
mod solver;
mod spots;
mod stopping;
mod tour;

pub use names::{MeetingKind, name_of};
pub use party::{Dominance, Driver, MAX_PASSENGERS, Meeting, Party, Passenger, Rules, Spot};
pub use plan::{PersonalPlan, Plan};
pub use separate::{Pairing, best_tour, tour_from_pairs};
pub use solver::{Prospects, Solver};
pub use spots::Spots;
pub use stopping::{allows_door, public_stops, ways_to_stand};
pub use tour::{Tour, TourStop};
