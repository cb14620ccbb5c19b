//! The limits that a node of the multimodal graph cannot hold: the rides taken, and the time walked.

use super::{
    graph::MultimodalGraph,
    layers::{Layer, Phase, TARGET},
    moves::Move,
};
use crate::{
    modes::StreetMode,
    search::{Constrained, Cost, Node, OutArc},
};

#[derive(Clone, Copy, Debug, Default)]
pub struct Resources {
    pub rides: u8,
    /// Since the current walk began. It is 0 on the first walk, whose length is the path's cost.
    this_walk: Cost,
    /// It is 0 unless the total walk is limited.
    all_walks: Cost,
}

impl MultimodalGraph<'_> {
    /// How much longer a walk in `layer` may get.
    pub(super) fn walk_allowance(&self, layer: Layer, used: Resources) -> Cost {
        let options = &self.query.options;
        let within_total = options.most_walking() - used.all_walks;
        if layer.phase == Phase::FirstWalk {
            return within_total;
        }
        within_total.min(options.max_walk - used.this_walk)
    }

    /// The walking in an arc of a street leg, which was entered at `cost` from `layer`.
    #[inline]
    fn walking_in(&self, layer: Layer, cost: Cost, arc: &OutArc<Move>) -> Cost {
        match arc.id {
            Move::EnterStop(StreetMode::Walk) => arc.cost - cost - self.boarding_delay(layer),
            id if id.street_mode() == Some(StreetMode::Walk) => arc.cost - cost,
            _ => 0,
        }
    }
}

impl Constrained for MultimodalGraph<'_> {
    type Resources = Resources;

    #[inline]
    fn consume(&self, used: Resources, tail: Node, cost: Cost, arc: &OutArc<Move>) -> Option<Resources> {
        let options = &self.query.options;
        let layer = self.numbering.layer(tail);
        let mut next = Resources { rides: used.rides + u8::from(arc.id.boards()), this_walk: 0, ..used };
        let is_later_walk = arc.id.street_mode() == Some(StreetMode::Walk)
            && !matches!(layer.phase, Phase::AtEnd | Phase::FirstWalk);
        if self.limits_walks && is_later_walk {
            next.this_walk = used.this_walk + self.walking_in(layer, cost, arc);
        }
        if options.max_total_walk.is_some() {
            next.all_walks += match arc.id {
                Move::Footpath { metres } => options.paces.walking(u32::from(metres) * 10),
                _ => self.walking_in(layer, cost, arc),
            };
        }
        if next.rides > options.max_rides
            || next.this_walk > options.max_walk
            || next.all_walks > options.most_walking()
        {
            return None;
        }

        // What can no longer matter is forgotten, so that more labels dominate each other.
        if arc.head == TARGET {
            next.this_walk = 0;
            next.all_walks = 0;
        } else if matches!(arc.id, Move::EnterStop(_)) {
            next.this_walk = 0;
        } else if next.all_walks > 0 && self.is_last_walk(self.numbering.layer(arc.head)) {
            // On the last walk only the nearer of the two limits matters.
            let within_total = options.most_walking() - next.all_walks;
            next.this_walk = next.this_walk.max(options.max_walk - within_total);
            next.all_walks = 0;
        }
        Some(next)
    }

    #[inline]
    fn dominates(&self, used: Resources, other: Resources) -> bool {
        used.rides <= other.rides && used.this_walk <= other.this_walk && used.all_walks <= other.all_walks
    }
}
