//! Journeys between one place and all others.
//!
//! One search reports a label for every way that a journey can end, and has two consumers. A [`LabelStore`] keeps the
//! labels, so that any place can be looked up afterwards. [`TravelTimes`] and [`NodeProfiles`] keep only times, for
//! the nodes and for a few virtual nodes that are named beforehand.

mod by_offsets;
mod labels;
mod potential;
mod range;
mod store;
mod travel_times;
mod virtual_nodes;

pub use by_offsets::OneToAllByOffsets;
pub use labels::{Consumer, OneToAll, StopLabel, StreetLabel};
pub use potential::NoWaitPotential;
pub use range::{NodeProfiles, RangeWindow};
pub use store::LabelStore;
pub use travel_times::TravelTimes;
pub use virtual_nodes::{QueryNode, VirtualNodes};
