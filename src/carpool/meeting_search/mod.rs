//! The meetings below a cost, found by a search in one direction of time. The steps are those of `docs/carpool.md`.
//!
//! The words here are for a forward search. Times are seconds from the driver's given time, negated going backward.
//! Those who gave their time at the end where the search starts *lead*, and the others *trail*. So a leader's first part
//! is their near part, and a trailer's is their far part.

mod bounds;
mod driver_role;
mod dropoffs;
mod easiest;
mod estimate;
mod pickups;
mod pricing;
mod ride;
mod roles;
mod search;
#[cfg(feature = "lab")]
mod show;

pub use estimate::estimate;
pub use roles::Roles;
pub use search::{Found, MeetingSearch, SearchLimits, Sought};
