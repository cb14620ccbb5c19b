//! Turn restrictions and U-turn costs for cars, as extra vertices at the few junctions that need them.
//!
//! A car obeys the restrictions and pays [`U_TURN_TIME`] to turn round at a node. Far from any restriction no
//! fastest route would turn round even for free, so a *plain* vertex, with every turn open and free, stands for
//! the node. Elsewhere an *approach* remembers how the car came, and lists the turns that it may take.

use std::ops::Range;

use rkyv::{Archive, Serialize};

use super::{
    ids::{ArcId, NodeId, VertexId},
    lists::{Lists, range_at},
};

/// The time that turning round takes, in tenths of a second.
pub const U_TURN_TIME: u32 = 400;

/// Vertices `0..node_count` are plain. Approach `i` is vertex `node_count + i`.
#[derive(Archive, Serialize, Clone, Debug, PartialEq)]
pub struct Turns {
    /// The approaches of node `n` are `approaches[first_approach[n]..first_approach[n + 1]]`.
    pub first_approach: Vec<u32>,
    /// Sorted by node.
    pub approaches: Vec<Approach>,
    /// By approach: the turns open to a car, each onto an arc that cars may use.
    pub allowed: Lists<Turn>,
}

/// A node, as reached in a way that limits the turns there.
#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Approach {
    pub node: NodeId,
    /// The arc that leads here from a plain vertex. `NONE` partway through a restriction with via ways, which
    /// only other approaches lead to.
    pub entry: ArcId,
}

/// An arc that may be driven from an approach.
#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    pub arc: ArcId,
    /// The vertex at the head of `arc`.
    pub next: VertexId,
    /// What the turn adds to the time of the arc, in tenths of a second.
    pub penalty: u32,
}

impl Turns {
    /// No restrictions: every vertex is plain.
    pub fn none(node_count: usize) -> Self {
        Self { first_approach: vec![0; node_count + 1], approaches: Vec::new(), allowed: Lists::default() }
    }
}

impl ArchivedTurns {
    #[inline]
    fn node_count(&self) -> usize {
        self.first_approach.len() - 1
    }

    pub fn vertex_count(&self) -> usize {
        self.node_count() + self.approaches.len()
    }

    #[inline]
    fn approaches_at(&self, node: NodeId) -> Range<usize> {
        range_at(&self.first_approach, node.index())
    }

    /// The index of the approach that `vertex` is. `None` for a plain vertex.
    #[inline]
    fn approach_of(&self, vertex: VertexId) -> Option<usize> {
        vertex.index().checked_sub(self.node_count())
    }

    /// The node that `vertex` lies at.
    #[inline]
    pub fn node(&self, vertex: VertexId) -> NodeId {
        match self.approach_of(vertex) {
            Some(approach) => self.approaches[approach].node,
            None => NodeId::new(vertex.index()),
        }
    }

    /// The plain vertex of `node`, then its approaches.
    #[inline]
    pub fn vertices_at(&self, node: NodeId) -> impl Iterator<Item = VertexId> + use<> {
        let base = self.node_count();
        let approaches = self.approaches_at(node).map(move |approach| VertexId::new(base + approach));
        [VertexId::plain(node)].into_iter().chain(approaches)
    }

    /// The vertex that a car comes to by driving `arc` to its `head` from a plain vertex.
    #[inline]
    pub fn vertex_after(&self, arc: ArcId, head: NodeId) -> VertexId {
        match self.approaches_at(head).find(|&approach| self.approaches[approach].entry == arc) {
            Some(approach) => VertexId::new(self.node_count() + approach),
            None => VertexId::plain(head),
        }
    }

    /// The vertex and penalty after driving `arc` from `vertex` to `head`, or `None` if the turn is forbidden.
    #[inline]
    pub fn turn(&self, vertex: VertexId, arc: ArcId, head: NodeId) -> Option<(VertexId, u32)> {
        match self.approach_of(vertex) {
            Some(approach) => {
                let turn = self.allowed.get(approach).iter().find(|turn| turn.arc == arc)?;
                Some((turn.next, turn.penalty.to_native()))
            }
            None => Some((self.vertex_after(arc, head), 0)),
        }
    }
}
