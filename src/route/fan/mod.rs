//! Journeys between one place and all others.
//!
//! Their far ends are *sites*: the nodes of the street graph, then a few extra points that lie between nodes.

mod endings;
mod optimistic;
mod profile;
mod search;
mod sites;
mod spread;

pub use endings::Endings;
pub use optimistic::OptimisticFan;
pub use profile::{Profile, Window};
pub use search::FanSearch;
pub use sites::{Fan, Site, Taps};
