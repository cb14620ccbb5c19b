//! A leg along the streets.

use super::{
    graph::StreetGraph,
    piece::Piece,
    virtual_arc::{Endpoint, VirtualArc},
};
use crate::{
    modes::StreetMode,
    network::{ArcId, ArchivedStreets, Point, VertexId},
    search::{Cost, Direction},
    traveller::Paces,
    units::TENTH,
};

#[derive(Clone, Debug, PartialEq)]
pub struct StreetPath {
    pub mode: StreetMode,
    pub from: Endpoint,
    pub to: Endpoint,
    /// In order of travel.
    pub pieces: Vec<Piece>,
    /// Where a path with no pieces touches the street, if it does.
    pub touch: Option<Point>,
    /// The decimetres walked before the street, and after it.
    pub gaps: [u32; 2],
    /// In decimetres, the gaps included.
    pub length: u64,
    pub cost: Cost,
}

impl StreetPath {
    /// Joins what a search of `graph` found, given in its order: from `first`, along `arcs`, to `last`.
    pub fn join(
        graph: &StreetGraph,
        first: &VirtualArc,
        mut arcs: Vec<ArcId>,
        last: &VirtualArc,
        cost: Cost,
    ) -> Self {
        let (from, to) = graph.direction.order(first, last);
        graph.direction.arrange(&mut arcs);
        let middle = arcs.into_iter().map(|arc| Piece::whole(graph.streets, arc));
        let pieces: Vec<Piece> = from.piece.into_iter().chain(middle).chain(to.piece).collect();
        let lengths = pieces.iter().map(Piece::length).chain([from.gap, to.gap]);
        Self {
            mode: graph.mode,
            from: from.endpoint,
            to: to.endpoint,
            touch: pieces.is_empty().then(|| graph.streets.point(graph.node_of(from.vertex))),
            gaps: [from.gap, to.gap],
            length: lengths.map(u64::from).sum(),
            pieces,
            cost,
        }
    }

    /// A walk of `length` decimetres with no street to follow.
    pub fn straight(from: Endpoint, to: Endpoint, length: u32, paces: Paces) -> Self {
        Self {
            mode: StreetMode::Walk,
            from,
            to,
            pieces: Vec::new(),
            touch: None,
            gaps: [length, 0],
            length: length.into(),
            cost: paces.walking(length),
        }
    }

    /// The same for the length that such a walk is taken to have. Its ends are given in order of search.
    pub fn straight_between(first: Endpoint, last: Endpoint, direction: Direction, paces: Paces) -> Self {
        let length = first.point.straight_walk_to(last.point);
        let (from, to) = direction.order(first, last);
        Self::straight(from, to, length, paces)
    }

    /// Sets its cost to what a search of `graph` would find, on coming to it at the cost `start`.
    pub fn retime(&mut self, graph: &StreetGraph, start: Cost) {
        let mut free_flow = self.free_flow_costs(graph);
        graph.direction.arrange(&mut free_flow);
        let (first_gap, last_gap) = graph.direction.order(self.gaps[0], self.gaps[1]);
        let mut cost = start + graph.paces.walking(first_gap);
        for (arc, free_flow) in free_flow {
            cost = graph.cost_after(arc, cost, free_flow);
        }
        self.cost = cost + graph.paces.walking(last_gap) - start;
    }

    /// The arc of each piece with its cost without traffic, the turn onto it included.
    fn free_flow_costs(&self, graph: &StreetGraph) -> Vec<(ArcId, Cost)> {
        let streets = graph.streets;
        let mut costs = Vec::new();
        let mut reached = None;
        for piece in &self.pieces {
            let mut cost = piece.cost(graph).unwrap_or(0);
            if graph.mode == StreetMode::Car {
                let tail = reached.unwrap_or(VertexId::plain(streets.tail(piece.arc)));
                let turn = streets.turns.turn(tail, piece.arc, streets.head(piece.arc));
                reached = turn.map(|(head, _)| head);
                cost += turn.map_or(0, |(_, penalty)| Cost::from(penalty) * TENTH);
            }
            costs.push((piece.arc, cost));
        }
        costs
    }

    /// Its whole line, which may repeat points.
    pub fn points(&self, streets: &ArchivedStreets) -> Vec<Point> {
        let mut points = Vec::with_capacity(self.pieces.len() * 6 + 3);
        points.push(self.from.point);
        points.extend(self.touch);
        for piece in &self.pieces {
            piece.trace(streets, &mut points);
        }
        points.push(self.to.point);
        points
    }
}
