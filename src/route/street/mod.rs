//! Walking, cycling and driving.

mod directed;
mod drive_times;
mod graph;
mod hierarchy;
mod lower_bound;
mod path;
mod reach;
mod search;
mod shortest;
mod snap;
mod terminal;
mod traffic;
mod tree;
mod walking;

pub use directed::cheapest;
pub use drive_times::DriveTimes;
pub use graph::{StreetGraph, WalkBuckets};
pub use hierarchy::HierarchyError;
pub use lower_bound::StraightLine;
pub use path::{Anchor, End, Piece, StreetPath};
pub use reach::Reach;
pub use search::StreetSearch;
pub use snap::{SNAP_RADIUS, is_start_node, snap};
pub use terminal::{SAME_SPOT, STRAIGHT_REACH, Side, Terminal, direct_path};
pub use traffic::{Clock, QUARTER};
pub use tree::StreetTree;
