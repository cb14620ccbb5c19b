//! The graph that a car moves on: its vertices are those of the [turns](super::turns), and its arcs are streets.

use super::{
    ids::{ArcId, VertexId},
    streets::ArchivedStreets,
};

impl ArchivedStreets {
    /// Visits each arc that a car may drive from `vertex`, with the next vertex and the time in tenths of a second.
    #[inline]
    pub fn for_each_drive(&self, vertex: VertexId, mut visit: impl FnMut(ArcId, VertexId, u32)) {
        self.for_each_arc(self.turns.node(vertex), |arc, head, _| {
            if let Some(time) = self.drive_time(arc)
                && let Some((next, penalty)) = self.turns.turn(vertex, arc, head)
            {
                visit(arc, next, time + penalty);
            }
        });
    }

    /// Visits each arc that leads a car into `vertex`, with the previous vertex and the time in tenths of a second.
    #[inline]
    pub fn for_each_drive_into(&self, vertex: VertexId, mut visit: impl FnMut(ArcId, VertexId, u32)) {
        let node = self.turns.node(vertex);
        self.for_each_arc(node, |outward, tail, _| {
            let arc = outward.reversed();
            let Some(time) = self.drive_time(arc) else { return };
            for previous in self.turns.vertices_at(tail) {
                if let Some((next, penalty)) = self.turns.turn(previous, arc, node)
                    && next == vertex
                {
                    visit(arc, previous, time + penalty);
                }
            }
        });
    }
}
