//! The graph that a car moves on: the streets, seen through the turn states.

use super::{
    ids::{ArcId, VertexId},
    streets::ArchivedStreets,
};

impl ArchivedStreets {
    /// Visits each arc that a car in `state` may drive, with the state and tenths of a second that it leads to.
    #[inline]
    pub fn for_each_drive(&self, state: VertexId, mut visit: impl FnMut(ArcId, VertexId, u32)) {
        self.for_each_arc(self.turns.node(state), |arc, head, _| {
            if let Some(time) = self.drive_time(arc)
                && let Some((next, penalty)) = self.turns.turn(state, arc, head)
            {
                visit(arc, next, time + penalty);
            }
        });
    }

    /// Visits each arc that leads a car into `state`, with the state that it comes from and the time.
    #[inline]
    pub fn for_each_drive_into(&self, state: VertexId, mut visit: impl FnMut(ArcId, VertexId, u32)) {
        let node = self.turns.node(state);
        self.for_each_arc(node, |outward, tail, _| {
            let arc = outward.reversed();
            let Some(time) = self.drive_time(arc) else { return };
            for previous in self.turns.vertices_at(tail) {
                if let Some((next, penalty)) = self.turns.turn(previous, arc, node)
                    && next == state
                {
                    visit(arc, previous, time + penalty);
                }
            }
        });
    }
}
