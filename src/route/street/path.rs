//! A leg along streets, and the parts that it is put together from.

use crate::{
    network::{ArcId, ArchivedStreets, ArchivedTimetable, Plane, Point, StopId, VertexId},
    route::options::{Direction, Paces, StreetMode, TENTH},
    search::{Cost, Node},
};

use super::graph::StreetGraph;

/// All or part of an arc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub arc: ArcId,
    /// Decimetres from the arc's tail.
    pub start: u32,
    pub end: u32,
}

impl Piece {
    pub fn whole(streets: &ArchivedStreets, arc: ArcId) -> Self {
        Self { arc, start: 0, end: streets.edge(arc.edge()).length.to_native() }
    }

    pub fn length(&self) -> u32 {
        self.end - self.start
    }

    /// Its share of the arc's cost.
    pub fn cost(&self, graph: &StreetGraph) -> Option<Cost> {
        let whole = Self::whole(graph.streets, self.arc).length();
        Some((i128::from(graph.cost(self.arc)?) * i128::from(self.length()) / i128::from(whole)) as Cost)
    }

    /// Appends its line, both ends included.
    pub fn trace(&self, streets: &ArchivedStreets, points: &mut Vec<Point>) {
        let first = points.len();
        streets.trace(self.arc, points);
        let whole = Self::whole(streets, self.arc);
        if *self != whole {
            let line = points.split_off(first);
            let share = |offset: u32| f64::from(offset) / f64::from(whole.length());
            cut(&line, share(self.start), share(self.end), points);
        }
    }
}

/// Appends the part of `line` between two shares of its length.
fn cut(line: &[Point], from: f64, to: f64, points: &mut Vec<Point>) {
    let plane = Plane::around(line[0]);
    let lengths = || line.windows(2).map(|pair| plane.metres_between(pair[0], pair[1]));
    let total: f64 = lengths().sum();
    let (from, to) = (from * total, to * total);
    let mut passed = 0.0;
    for (pair, length) in line.windows(2).zip(lengths()) {
        if passed + length >= from && passed <= to {
            let at = |metres: f64| ((metres - passed) / length.max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            points.extend([from, to].map(|metres| pair[0].towards(pair[1], at(metres))));
        }
        passed += length;
    }
}

/// Where a leg starts or ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct End {
    pub point: Point,
    pub stop: Option<StopId>,
}

impl End {
    pub fn at_stop(table: &ArchivedTimetable, stop: StopId) -> Self {
        Self { point: table.stop(stop).point, stop: Some(stop) }
    }
}

/// The way between the end of a leg and a node of the [`StreetGraph`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Anchor {
    pub state: Node,
    pub end: End,
    /// Decimetres walked between `end` and the street.
    pub gap: u32,
    /// The street between there and the node.
    pub piece: Option<Piece>,
    /// Without traffic.
    pub cost: Cost,
}

impl Anchor {
    /// The cost after it, for a search of `graph` that comes to it at `cost`.
    #[inline]
    pub fn pass(&self, graph: &StreetGraph, cost: Cost) -> Cost {
        self.piece.map_or(cost + self.cost, |piece| graph.after(piece.arc, cost, self.cost))
    }

    /// The anchor that a search rooted at `state` set out by.
    pub fn best_at(anchors: &[Self], state: Node) -> Option<&Self> {
        anchors.iter().filter(|anchor| anchor.state == state).min_by_key(|anchor| anchor.cost)
    }

    /// A leg that ends on the node itself.
    pub fn at_node(graph: &StreetGraph, state: Node) -> Self {
        let end = End { point: graph.streets.point(graph.node_of(state)), stop: None };
        Self { state, end, gap: 0, piece: None, cost: 0 }
    }

    /// A leg that ends at `stop`, which is linked to the node of `state`.
    pub fn at_stop(table: &ArchivedTimetable, stop: StopId, state: Node, paces: Paces) -> Self {
        let gap = table.stop(stop).link_length.to_native();
        Self { state, end: End::at_stop(table, stop), gap, piece: None, cost: paces.walking(gap) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct StreetPath {
    pub mode: StreetMode,
    pub from: End,
    pub to: End,
    /// In order of travel.
    pub pieces: Vec<Piece>,
    /// Where a path with no pieces touches the street, if it does.
    pub touch: Option<Point>,
    /// The decimetres walked before the street, and after it.
    pub gaps: [u32; 2],
    /// In decimetres, with what lies off the streets.
    pub length: u64,
    pub cost: Cost,
}

impl StreetPath {
    /// Joins what a search found, given in its order: from `first`, along `arcs`, to `last`.
    pub fn join(
        graph: &StreetGraph,
        first: &Anchor,
        mut arcs: Vec<ArcId>,
        last: &Anchor,
        cost: Cost,
    ) -> Self {
        let (from, to) = graph.direction.order(first, last);
        graph.direction.arrange(&mut arcs);
        let middle = arcs.into_iter().map(|arc| Piece::whole(graph.streets, arc));
        let pieces: Vec<Piece> = from.piece.into_iter().chain(middle).chain(to.piece).collect();
        let lengths = pieces.iter().map(Piece::length).chain([from.gap, to.gap]);
        Self {
            mode: graph.mode,
            from: from.end,
            to: to.end,
            touch: pieces.is_empty().then(|| graph.streets.point(graph.node_of(from.state))),
            gaps: [from.gap, to.gap],
            length: lengths.map(u64::from).sum(),
            pieces,
            cost,
        }
    }

    /// A walk of `length` decimetres with no street to follow, its ends given in order of search.
    pub fn straight(direction: Direction, first: End, last: End, length: u32, paces: Paces) -> Self {
        let (from, to) = direction.order(first, last);
        let cost = paces.walking(length);
        Self {
            mode: StreetMode::Walk,
            from,
            to,
            pieces: Vec::new(),
            touch: None,
            gaps: [length, 0],
            length: length.into(),
            cost,
        }
    }

    /// Sets its cost to what a search of `graph` would find, on coming to it at the cost `start`.
    pub fn retime(&mut self, graph: &StreetGraph, start: Cost) {
        let (streets, mut state) = (graph.streets, None);
        let mut normal = |piece: &Piece| {
            let before = state.filter(|_| graph.mode == StreetMode::Car);
            let before = before.unwrap_or(VertexId::plain(streets.tail(piece.arc)));
            let turn = streets.turns.turn(before, piece.arc, streets.head(piece.arc));
            state = turn.map(|(next, _)| next);
            piece.cost(graph).unwrap_or(0) + turn.map_or(0, |(_, penalty)| Cost::from(penalty) * TENTH)
        };
        let mut steps: Vec<(ArcId, Cost)> =
            self.pieces.iter().map(|piece| (piece.arc, normal(piece))).collect();
        graph.direction.arrange(&mut steps);
        let (first, last) = graph.direction.order(self.gaps[0], self.gaps[1]);
        let on_street = start + graph.paces.walking(first);
        let end = steps.into_iter().fold(on_street, |cost, (arc, normal)| graph.after(arc, cost, normal));
        self.cost = end + graph.paces.walking(last) - start;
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
