//! Shortest-path algorithms over any [`Graph`]. Nothing here knows of transport.

#[cfg(feature = "lab")]
pub mod bellman_ford;
#[cfg(feature = "lab")]
pub mod bidirectional;
mod buckets;
mod budget;
mod cch;
mod dijkstra;
mod direction;
mod graph;
mod hook;
pub mod k_paths;
#[cfg(feature = "lab")]
pub mod landmarks;
mod node_map;
#[cfg(feature = "lab")]
pub mod observer;
mod pareto;
mod potential;
mod queue;
mod upward;

pub use buckets::Buckets;
pub use budget::{Budget, Capped};
pub use cch::{Cch, WeightedArc};
pub use dijkstra::Dijkstra;
pub use direction::Direction;
pub use graph::{Constrained, Cost, Graph, Node, OutArc, UNREACHED};
pub(crate) use hook::observe;
pub use node_map::{NodeLists, NodeMap};
pub use pareto::ParetoSearch;
pub use potential::Potential;
#[cfg(feature = "lab")]
pub use potential::ZeroPotential;
pub use queue::Queue;
pub use upward::{Rphast, UpwardSearch};
