//! What the journeys within each cutoff reach: stretches of street, stops, and circles where there is no street.

use std::ops::Range;

use crate::{
    network::{ArcId, ArchivedStreets, Bounds, DETOUR_FACTOR, EdgeId, Plane, Point, way_flags},
    route::{
        Direction, Query, StreetMode,
        fan::Endings,
        street::{Anchor, Piece, STRAIGHT_REACH},
    },
    search::{Cost, Graph, Node, NodeMap},
};

/// What one cutoff adds to those before it.
#[derive(Clone)]
pub struct Layer {
    points: Vec<Point>,
    /// Ranges of `points`. One of a single point is a dot.
    lines: Vec<Range<u32>>,
    /// Centres, and radii in metres.
    pub circles: Vec<(Point, f64)>,
    pub bounds: Bounds,
}

impl Layer {
    pub fn lines(&self) -> impl Iterator<Item = &[Point]> {
        self.lines.iter().map(|line| &self.points[line.start as usize..line.end as usize])
    }

    fn add_line(&mut self, trace: impl FnOnce(&mut Vec<Point>)) {
        let first = self.points.len() as u32;
        trace(&mut self.points);
        self.lines.push(first..self.points.len() as u32);
    }
}

pub struct Cover<'a> {
    streets: &'a ArchivedStreets,
    /// By the rank of the cutoff.
    layers: Vec<Layer>,
    /// By edge: how many of the cutoffs, from the highest down, reach all of it.
    whole_in: NodeMap<u8>,
    parts: Vec<(usize, Piece)>,
}

/// A steady move that starts at the cost `start` and would end at `end`, but must stop by `expiry`.
#[derive(Clone, Copy)]
struct Move {
    start: Cost,
    end: Cost,
    expiry: Cost,
}

impl Move {
    /// How much of it is made by `limit`, from 0 to 1.
    #[inline]
    fn share(self, limit: Cost) -> Option<f64> {
        match limit.min(self.expiry) {
            until if until >= self.end => Some(1.0),
            until if until >= self.start => {
                Some((until - self.start) as f64 / (self.end - self.start) as f64)
            }
            _ => None,
        }
    }
}

/// The ranks of some cutoffs, each with its cost.
type Limits<'a> = &'a [(usize, Cost)];

impl<'a> Cover<'a> {
    pub fn new(streets: &'a ArchivedStreets, cutoffs: usize) -> Self {
        let layer =
            Layer { points: Vec::new(), lines: Vec::new(), circles: Vec::new(), bounds: Bounds::EMPTY };
        let whole_in = NodeMap::new(streets.edges.len());
        Self { streets, layers: vec![layer; cutoffs], whole_in, parts: Vec::new() }
    }

    /// Takes in a search, for the cutoffs from the rank `first` on.
    pub fn add(&mut self, query: &Query, endings: &Endings, first: usize, limits: &[Cost]) {
        let limits: Limits = &(first..).zip(limits.iter().copied()).collect::<Vec<_>>();
        let (direction, table) = (query.direction, query.network.timetable);
        let terminal = query.terminals(direction).0;
        for mode in query.lone_modes() {
            terminal.anchors(mode).iter().for_each(|anchor| self.set_out(query, mode, anchor, limits));
            if mode == StreetMode::Walk && terminal.anchors(mode).is_empty() {
                self.add_circles(query, terminal.place.point, 0, query.options.longest_walk(), limits);
            }
        }
        let graphs = StreetMode::ALL.map(|mode| query.streets(mode, direction));
        // By node: the cost of a walker who was free to finish every street there. Later ones add nothing.
        let mut finished = NodeMap::<Option<Cost>>::new(self.streets.node_count());
        for leg in endings.legs() {
            let (is_walk, expiry) = (leg.mode == StreetMode::Walk, leg.cost + leg.allowance);
            if is_walk && finished.get(leg.state).is_some_and(|cost| cost <= leg.cost) {
                continue;
            }
            let mut furthest = 0;
            graphs[leg.mode as usize].for_each_hop(leg.state, leg.cost, |hop| {
                let step = Move { start: leg.cost, end: hop.cost, expiry };
                self.add_piece(Piece::whole(self.streets, hop.arc), direction, step, limits);
                furthest = furthest.max(hop.cost);
            });
            if is_walk && furthest <= expiry {
                *finished.get_mut(leg.state) = Some(leg.cost);
            }
        }
        for last in endings.stops().filter(|last| last.is_end || last.allowance >= 0) {
            let stop = table.stop(last.stop);
            if stop.node.some().is_none() && last.allowance > 0 {
                self.add_circles(query, stop.point, last.cost, last.allowance, limits);
            }
            if let Some(&(rank, _)) = limits.iter().find(|&&(_, limit)| last.cost <= limit) {
                self.layers[rank].add_line(|points| points.push(stop.point));
            }
        }
    }

    /// The way from the terminal to the street, and along it to the first node.
    fn set_out(&mut self, query: &Query, mode: StreetMode, anchor: &Anchor, limits: Limits) {
        let graph = query.streets(mode, query.direction);
        let (on_street, expiry) = (graph.paces.walking(anchor.gap), query.options.longest_leg(mode));
        let mut line = vec![self.streets.point(graph.node_of(anchor.state))];
        if let Some(piece) = anchor.piece {
            line.clear();
            piece.trace(self.streets, &mut line);
            query.direction.arrange(&mut line);
            self.add_piece(
                piece,
                query.direction,
                Move { start: on_street, end: anchor.pass(&graph, 0), expiry },
                limits,
            );
        }
        let (from, gap) = (anchor.end.point, Move { start: 0, end: on_street, expiry });
        for &(rank, limit) in limits {
            let to = from.towards(*line.first().unwrap_or(&from), gap.share(limit).unwrap_or(0.0));
            self.layers[rank].add_line(|points| points.extend([from, to]));
        }
    }

    /// A backward search enters `piece` at its end.
    #[inline]
    fn add_piece(&mut self, piece: Piece, direction: Direction, step: Move, limits: Limits) {
        let (edge, count) = (piece.arc.edge(), self.layers.len());
        let known = usize::from(*self.whole_in.get(edge.index() as Node));
        for &(rank, limit) in limits.iter().take_while(|&&(rank, _)| rank + known < count) {
            let Some(share) = step.share(limit) else { continue };
            let length = (f64::from(piece.length()) * share) as u32;
            if length == self.streets.edge(edge).length.to_native() {
                *self.whole_in.get_mut(edge.index() as Node) = (count - rank) as u8;
                return;
            }
            let start = direction.pick(piece.start, piece.end - length);
            self.parts.push((rank, Piece { start, end: start + length, ..piece }));
            if limit >= step.end.min(step.expiry) {
                return;
            }
        }
    }

    fn add_circles(&mut self, query: &Query, centre: Point, start: Cost, allowance: Cost, limits: Limits) {
        for &(rank, limit) in limits.iter().filter(|&&(_, limit)| limit > start) {
            let decimetres =
                ((limit - start).min(allowance) / query.options.paces.walk).min(STRAIGHT_REACH.into());
            let metres = decimetres as f64 / 10.0 / DETOUR_FACTOR;
            let layer = &mut self.layers[rank];
            layer.circles.push((centre, metres));
            layer.bounds = layer.bounds.union(Plane::around(centre).bounds(metres));
            if limit - start >= allowance {
                return;
            }
        }
    }

    pub fn into_layers(mut self) -> Vec<Layer> {
        let (streets, count) = (self.streets, self.layers.len());
        // Passing under a place, or by it on a ferry, does not reach it.
        let is_reached =
            |edge: EdgeId| streets.way(edge).ferry_pace == 0 && !streets.way(edge).has(way_flags::TUNNEL);
        // In this order neighbours follow each other, in the file and on the lattice.
        self.whole_in.written().for_each(|(edge, &cutoffs)| {
            let edge = EdgeId::new(edge as usize);
            if cutoffs > 0 && is_reached(edge) {
                self.layers[count - usize::from(cutoffs)]
                    .add_line(|points| streets.trace(ArcId::along(edge), points));
            }
        });
        for (rank, piece) in self.parts {
            let edge = piece.arc.edge();
            if rank + usize::from(*self.whole_in.get(edge.index() as Node)) < count && is_reached(edge) {
                self.layers[rank].add_line(|points| piece.trace(streets, points));
            }
        }
        for layer in &mut self.layers {
            layer.bounds = layer.bounds.union(Bounds::around(layer.points.iter().copied()));
        }
        self.layers
    }
}
