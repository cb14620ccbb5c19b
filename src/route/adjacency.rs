//! The arcs that leave each node, laid out for searching.

use crate::{
    network::{ArcId, LazyLists},
    search::Node,
};

/// An arc that a search may cross from some node.
#[derive(Clone, Copy)]
pub struct Exit {
    pub arc: ArcId,
    pub head: Node,
    /// The cost, in a unit that depends on the traveller's pace. Or else [`Exit::IRREGULAR`].
    pub weight: u32,
}

impl Exit {
    /// The cost is no multiple of the unit, as on a ferry, or too large.
    pub const IRREGULAR: u32 = u32::MAX;
}

/// By node.
pub type Adjacency = LazyLists<Exit>;
