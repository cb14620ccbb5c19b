//! A leg along the streets.

use super::{
    graph::StreetGraph,
    piece::Piece,
    stop_link::Indoors,
    virtual_arc::{Endpoint, VirtualArc},
};
use crate::{
    modes::StreetMode,
    network::{ArcId, ArchivedStreets, ConditionId, Point, StraightCrossing, VertexId},
    search::Cost,
    traveller::{Gate, Paces},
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
    /// The parts of those within a station.
    pub indoors: [Option<Indoors>; 2],
    /// In decimetres, the gaps included.
    pub length: u64,
    pub cost: Cost,
}

/// One piece of a path, with the turn onto it.
pub struct Passage {
    pub arc: ArcId,
    /// The time of both without traffic. What is closed takes none.
    pub free_flow: Cost,
    pub turn_forbidden_when: ConditionId,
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
            indoors: [from.indoors, to.indoors],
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
            indoors: [None; 2],
            length: length.into(),
            cost: paces.walking(length),
        }
    }

    /// The same by way of the entrances at its ends. The links of `crossing` are in order of travel.
    pub fn crossing(from: Endpoint, to: Endpoint, crossing: StraightCrossing, paces: Paces) -> Self {
        let [first, last] = crossing.links.map(|link| link.passage);
        let gaps = [first.length + crossing.length, last.length];
        Self {
            gaps,
            indoors: crossing.links.map(|link| Indoors::of(&link, paces)),
            cost: paces.passage(first) + paces.walking(crossing.length) + paces.passage(last),
            ..Self::straight(from, to, gaps[0] + gaps[1], paces)
        }
    }

    /// This drive and then `next`, which begins where it ends.
    pub fn followed_by(mut self, next: Self) -> Self {
        for piece in next.pieces {
            match self.pieces.last_mut() {
                Some(last) if last.arc == piece.arc && last.end == piece.start => last.end = piece.end,
                _ => self.pieces.push(piece),
            }
        }
        Self { to: next.to, length: self.length + next.length, cost: self.cost + next.cost, ..self }
    }

    /// The time before the street (`end` 0), or after it (1).
    pub fn gap_cost(&self, end: usize, paces: Paces) -> Cost {
        Indoors::gap_cost(self.indoors[end], self.gaps[end], paces)
    }

    /// Sets its cost to what a search of `graph` would find, on coming to it at the cost `start`.
    pub fn retime(&mut self, graph: &StreetGraph, start: Cost) {
        let mut passages = self.passages(graph);
        graph.direction.arrange(&mut passages);
        let (first_gap, last_gap) =
            graph.direction.order(self.gap_cost(0, graph.paces), self.gap_cost(1, graph.paces));
        let mut cost = start + first_gap;
        for Passage { arc, free_flow, .. } in passages {
            cost = graph.cost_after(arc, cost, free_flow);
        }
        self.cost = cost + last_gap + self.discomfort(graph) - start;
    }

    /// What a weighted `graph` adds to its time.
    pub fn discomfort(&self, graph: &StreetGraph) -> Cost {
        self.pieces.iter().map(|piece| piece.discomfort(graph)).sum()
    }

    /// One for each piece.
    pub fn passages(&self, graph: &StreetGraph) -> Vec<Passage> {
        let streets = graph.streets;
        let mut passages = Vec::with_capacity(self.pieces.len());
        let mut reached: Option<VertexId> = None;
        for piece in &self.pieces {
            let arc = piece.arc;
            let head = streets.head(arc);
            let turn =
                reached.and_then(|tail| streets.manoeuvre(self.mode, &streets.position(tail), arc, head));
            let turn_cost = turn.and_then(|turn| graph.turn_cost(&turn, arc));
            passages.push(Passage {
                arc,
                free_flow: piece.cost(graph).unwrap_or(0) + turn_cost.unwrap_or(0),
                turn_forbidden_when: turn.map_or(ConditionId::NEVER, |turn| turn.forbidden_when),
            });
            reached = turn.map_or_else(|| Some(streets.vertex_after(self.mode, arc, head)), |turn| turn.next);
        }
        passages
    }

    /// Whether the closures of `graph` leave all its streets and turns open.
    pub fn is_open(&self, graph: &StreetGraph) -> bool {
        let closures = graph.closures;
        let is_forbidden = |passage: &Passage| {
            closures.avoided.shuts(Gate { arc: passage.arc, condition: passage.turn_forbidden_when })
        };
        !self.pieces.iter().any(|piece| closures.closes(piece.arc, self.mode))
            && (self.mode != StreetMode::Car || !self.passages(graph).iter().any(is_forbidden))
    }

    /// Its whole line, which may repeat points.
    pub fn points(&self, streets: &ArchivedStreets) -> Vec<Point> {
        let mut points = Vec::with_capacity(self.pieces.len() * 6 + 3);
        points.push(self.from.point);
        points.extend(self.indoors[0].map(|indoors| indoors.entrance));
        points.extend(self.touch);
        for piece in &self.pieces {
            piece.trace(streets, &mut points);
        }
        points.extend(self.indoors[1].map(|indoors| indoors.entrance));
        points.push(self.to.point);
        points
    }
}
