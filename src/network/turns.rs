//! Turn restrictions and U-turn costs for cars, as extra states at the few junctions that need them.
//!
//! A car obeys the restrictions and pays [`U_TURN_TIME`] to turn round at a node. Far from any restriction no
//! fastest route would turn round even for free, so a *plain* state, with every turn open and free, stands for
//! the node. Elsewhere an *approach* remembers how the car came, and lists the turns that it may take.

use std::ops::Range;

use rkyv::{Archive, Serialize};

use super::{
    ids::{ArcId, NodeId, VertexId},
    lists::{Lists, range_at},
};

/// In tenths of a second.
pub const U_TURN_TIME: u32 = 400;

/// States `0..node_count` are plain. Approach `i` is state `node_count + i`.
#[derive(Archive, Serialize, Clone, Debug, PartialEq)]
pub struct Turns {
    /// By node, plus an end.
    pub first_approach: Vec<u32>,
    /// Sorted by node.
    pub approaches: Vec<Approach>,
    /// By approach: the turns open to a car, each onto an arc that cars may use.
    pub allowed: Lists<Turn>,
}

#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Approach {
    pub node: NodeId,
    /// The arc that leads here from a plain state. `NONE` partway through a restriction with via ways, which
    /// only other approaches lead to.
    pub entry: ArcId,
}

#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    pub arc: ArcId,
    /// The state at the head of `arc`.
    pub next: VertexId,
    /// In tenths of a second.
    pub penalty: u32,
}

impl Turns {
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

    #[inline]
    pub fn node(&self, state: VertexId) -> NodeId {
        match state.index().checked_sub(self.node_count()) {
            Some(approach) => self.approaches[approach].node,
            None => NodeId::new(state.index()),
        }
    }

    /// The plain state of `node`, then its approaches.
    #[inline]
    pub fn vertices_at(&self, node: NodeId) -> impl Iterator<Item = VertexId> + use<> {
        let base = self.node_count();
        let approaches = self.approaches_at(node).map(move |approach| VertexId::new(base + approach));
        [VertexId::plain(node)].into_iter().chain(approaches)
    }

    /// The state of a car with no past that has driven `arc` to its `head`.
    #[inline]
    pub fn vertex_after(&self, arc: ArcId, head: NodeId) -> VertexId {
        self.approaches_at(head)
            .find(|&approach| self.approaches[approach].entry == arc)
            .map_or(VertexId::plain(head), |approach| VertexId::new(self.node_count() + approach))
    }

    /// The state and penalty after driving `arc` from `state` to `head`, or `None` if the turn is forbidden.
    #[inline]
    pub fn turn(&self, state: VertexId, arc: ArcId, head: NodeId) -> Option<(VertexId, u32)> {
        match state.index().checked_sub(self.node_count()) {
            Some(approach) => {
                let turn = self.allowed.get(approach).iter().find(|turn| turn.arc == arc)?;
                Some((turn.next, turn.penalty.to_native()))
            }
            None => Some((self.vertex_after(arc, head), 0)),
        }
    }
}
