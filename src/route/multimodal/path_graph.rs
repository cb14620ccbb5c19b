//! What the k shortest paths need to know of the multimodal graph: its places, and its arcs read backwards.

use super::{graph::MultimodalGraph, layers::Phase, moves::Move};
use crate::{
    modes::StreetMode,
    network::PatternId,
    search::{
        Cost, Node, OutArc,
        k_paths::{Crossing, PathGraph},
    },
    units::{HORIZON, Seconds},
};

impl PathGraph for MultimodalGraph<'_> {
    /// The places are the junctions, and after them the stops where the traveller boards or alights.
    #[inline]
    fn place(&self, node: Node) -> Option<Node> {
        let graph = &self.streets[0];
        match self.numbering.layer(node).phase {
            Phase::AtEnd | Phase::Seated => None,
            Phase::Waiting | Phase::Alighted => {
                let site = self.view.table.stop(self.numbering.stop(node)).site;
                Some((graph.streets.node_count() + site.index()) as Node)
            }
            _ => Some(graph.node_of(self.numbering.vertex(node)).into()),
        }
    }

    #[inline]
    fn stays(&self, tail: Node, arc: &OutArc<Move>) -> bool {
        matches!(arc.id, Move::Footpath { .. }) && self.place(tail) == self.place(arc.head)
    }

    fn reverse(&self, tail: Node, cost: Cost, arc: &OutArc<Move>, deadline: Cost) -> Crossing {
        match arc.id {
            Move::Ride { pattern, board, alight } => {
                self.reverse_ride(pattern, board.into(), alight.into(), cost, deadline)
            }
            Move::RideThrough { run, board } => {
                let leaves = self.cost_at(self.view.leaves(run, board.into()));
                Crossing { latest_entry: leaves, least_cost: arc.cost - leaves }
            }
            _ => {
                let mut crossing = Crossing::fixed(self.least_cost(cost, arc), deadline);
                // The first walk has a limit only once it gives way to another leg.
                if self.numbering.layer(tail).phase == Phase::FirstWalk {
                    let max_walk = self.query.options.max_walk;
                    let latest_entry = match arc.id {
                        Move::EnterStop(StreetMode::Walk) => max_walk - crossing.least_cost,
                        id if id.street_mode() != Some(StreetMode::Walk) => max_walk,
                        _ => deadline,
                    };
                    crossing.latest_entry = crossing.latest_entry.min(latest_entry);
                }
                crossing
            }
        }
    }
}

impl MultimodalGraph<'_> {
    /// Over the runs that can be boarded from `cost` on, and that arrive by `deadline`.
    fn reverse_ride(
        &self,
        pattern: PatternId,
        board: usize,
        alight: usize,
        cost: Cost,
        deadline: Cost,
    ) -> Crossing {
        let route = self.view.route(pattern);
        let due = self.start + Seconds::floor(deadline).min(HORIZON);
        let first = route.first_leaving(board, self.time_at(cost), 0..route.run_count());
        let runs = (first..route.run_count()).map(|rank| route.times(rank));
        let mut last_leaves = self.start;
        let mut fastest = HORIZON;
        for times in runs.take_while(|times| times.arrives(alight) <= due) {
            last_leaves = times.leaves(board);
            fastest = fastest.min(times.arrives(alight) - last_leaves);
        }
        Crossing { latest_entry: self.cost_at(last_leaves), least_cost: fastest.to_cost() }
    }

    /// The least that an arc off the timetable adds at any time. It was entered at `cost`.
    fn least_cost(&self, cost: Cost, arc: &OutArc<Move>) -> Cost {
        let cars = &self.streets[StreetMode::Car as usize];
        match arc.id {
            Move::Street(StreetMode::Car, street) if cars.clock.is_some() => cars.cost(street).unwrap_or(0),
            Move::Arrive(mode, index) => self.target.arcs(mode)[index as usize].cost,
            _ => arc.cost - cost,
        }
    }
}
