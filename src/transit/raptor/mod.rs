//! RAPTOR (Delling, Pajor and Werneck, 2012): round k finds the earliest arrivals with k rides.
//!
//! It starts from the offsets of the access and ends with those of the egress, so it knows nothing of how a traveller
//! gets to a stop. Labels are kept for each stop and automaton state, so it serves any expression over rides and the
//! walks between them. Footpaths are not transitively closed, so a stop's earliest arrival and its earliest boarding
//! are separate labels.

mod earliest_boarding;
mod footpath_times;
mod labels;
mod potential;
mod pruning;
mod query;
mod rounds;
mod scan;
mod staying_seated;

pub use labels::TargetArrival;
pub use query::{Offset, RaptorQuery};
pub use rounds::Raptor;
