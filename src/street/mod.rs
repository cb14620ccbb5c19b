//! Walking, cycling and driving. Nothing here knows of a timetable or of a query.

mod a_star;
mod ch;

mod graph;
mod hierarchy;
mod location;
mod multi_source;
mod one_to_many;
mod order;
mod path;
mod piece;
mod potential;
mod rphast;
mod search;
mod shortest;
mod snap;
mod stop_link;
mod straight_walks;
mod traffic;
mod tree;
mod virtual_arc;

pub use a_star::{PathEnds, StreetView, a_star};

pub use graph::{StreetDijkstra, StreetGraph};
pub use location::{SAME_POINT, STRAIGHT_REACH, SnappedLocation, local_path};
pub use multi_source::{Deadlines, LegLabel, MultiSourceSearch};
pub use one_to_many::OneToMany;
pub use path::StreetPath;
pub use piece::Piece;
pub use potential::{NodePotential, StreetPotential};
pub use rphast::LazyRphast;
pub use search::StreetSearch;
pub use snap::{NoSnap, SNAP_RADIUS, Snap, TUNNEL_HANDICAP, is_on_ordinary_street, snap};
pub use traffic::TrafficClock;
pub use tree::StreetTree;
pub use virtual_arc::{Endpoint, VirtualArc};
