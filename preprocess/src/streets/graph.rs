//! The street graph while it is still being reshaped.

use std::{cmp::Ordering, ops::Range};

use waymeet::network::{ArcId, ConditionId, EdgeId, Lists, NodeId, Point, Way, first_indices};

use crate::geometry::metres_along;

/// In decimetres: the most that a network file allows.
const MAX_LENGTH: u32 = 200_000_000;

#[derive(Default)]
pub struct Graph {
    /// By node. Some nodes may have no edges.
    pub points: Vec<Point>,
    pub edges: Vec<Stretch>,
    pub rules: Vec<Rule>,
}

#[derive(Clone)]
pub struct Stretch {
    /// By side: the node that it leaves.
    pub ends: [NodeId; 2],
    /// From end to end.
    pub line: Vec<Point>,
    pub way: Way,
    /// By side, in seconds.
    pub delays: [u8; 2],
    /// By side: its speed profile.
    pub profiles: [u32; 2],
    /// The OpenStreetMap way that it begins on.
    pub source: i64,
}

/// A turn restriction as two or more consecutive arcs that cars may use.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Whether a car on the first arc must drive the rest, or must not.
    pub only: bool,
    pub arcs: Vec<ArcId>,
    /// The times at which it is in force. [`ConditionId::NEVER`] means that it has no times, and always is.
    pub when: ConditionId,
}

/// A spot `share` of the way along one segment of an edge's line.
#[derive(Clone, Copy)]
pub struct Spot {
    pub edge: EdgeId,
    pub segment: usize,
    pub share: f64,
}

/// What became of the edges after [`Graph::split`].
pub struct Split {
    /// By old edge, plus an end.
    first_cut: Vec<u32>,
}

pub fn arc_on(edge: usize, side: usize) -> ArcId {
    ArcId::new(edge * 2 + side)
}

impl Spot {
    /// By edge, then along it.
    pub fn order(&self, other: &Self) -> Ordering {
        (self.edge, self.segment).cmp(&(other.edge, other.segment)).then(self.share.total_cmp(&other.share))
    }
}

impl Stretch {
    /// In decimetres, rounded up.
    pub fn length(&self) -> u32 {
        ((metres_along(&self.line) * 10.0).ceil() as u32).clamp(1, MAX_LENGTH)
    }

    pub fn reverse(&mut self) {
        self.ends.reverse();
        self.line.reverse();
        self.delays.reverse();
        self.profiles.reverse();
        self.way = way_along(self.way, 1);
    }
}

/// The attributes as someone who travels on `side` sees them.
pub fn way_along(way: Way, side: usize) -> Way {
    if side == 0 { way } else { way.reversed() }
}

impl Graph {
    pub fn edge(&self, arc: ArcId) -> &Stretch {
        &self.edges[arc.edge().index()]
    }

    pub fn tail(&self, arc: ArcId) -> NodeId {
        self.edge(arc).ends[arc.side()]
    }

    pub fn head(&self, arc: ArcId) -> NodeId {
        self.tail(arc.reversed())
    }

    pub fn arcs(&self) -> impl Iterator<Item = ArcId> + use<> {
        (0..self.edges.len() * 2).map(ArcId::new)
    }

    pub fn is_drivable(&self, arc: ArcId) -> bool {
        self.edge(arc).way.car_speed[arc.side()] > 0
    }

    pub fn is_drivable_with_passengers(&self, arc: ArcId) -> bool {
        self.edge(arc).way.speed_with_passengers(arc.side()) > 0
    }

    /// By node: the arcs that leave it and pass the test.
    pub fn leaving(&self, test: impl Fn(ArcId) -> bool) -> Lists<ArcId> {
        let pairs = self.arcs().filter(|&arc| test(arc)).map(|arc| (self.tail(arc).index(), arc));
        Lists::grouped(self.points.len(), pairs.collect())
    }

    pub fn point_at(&self, spot: Spot) -> Point {
        let line = &self.edges[spot.edge.index()].line;
        line[spot.segment].towards(line[spot.segment + 1], spot.share)
    }

    /// By node: whether a rule passes through it.
    pub fn restricted_nodes(&self) -> Vec<bool> {
        let mut restricted = vec![false; self.points.len()];
        for &arc in self.rules.iter().flat_map(|rule| &rule.arcs[1..]) {
            restricted[self.tail(arc).index()] = true;
        }
        restricted
    }

    /// Renames the arcs of the rules, after the edges were reordered or merged.
    pub fn rename_arcs(&mut self, new_arcs: &[ArcId]) {
        for arc in self.rules.iter_mut().flat_map(|rule| &mut rule.arcs) {
            let along = new_arcs[arc.edge().index()];
            *arc = if arc.side() == 0 { along } else { along.reversed() };
        }
    }

    /// The node that the next [`Self::split`] will put at its cut with this index.
    pub fn node_for_cut(&self, cut: usize) -> NodeId {
        NodeId::new(self.points.len() + cut)
    }

    /// Puts a new node at each of the sorted `cuts`.
    pub fn split(&mut self, cuts: &[Spot]) -> Split {
        let first_cut = first_indices(self.edges.len(), cuts.iter().map(|cut| cut.edge.index()));
        let split = Split { first_cut };
        let points: Vec<Point> = cuts.iter().map(|&cut| self.point_at(cut)).collect();
        for (index, mut rest) in std::mem::take(&mut self.edges).into_iter().enumerate() {
            let mut passed = 0;
            for cut in split.cuts(index) {
                let count = cuts[cut].segment - passed + 1;
                let mut line: Vec<Point> = rest.line.splice(..count, [points[cut]]).collect();
                line.push(points[cut]);
                passed = cuts[cut].segment;
                // Cars wait at the end of a street, so each delay stays with the last part in its direction.
                let delays = [0, std::mem::take(&mut rest.delays[1])];
                let node = self.node_for_cut(cut);
                let ends = [std::mem::replace(&mut rest.ends[0], node), node];
                self.edges.push(Stretch { ends, line, delays, ..rest });
            }
            self.edges.push(rest);
        }
        self.points.extend(points);
        for Rule { arcs, .. } in &mut self.rules {
            // A rule begins with the arc into its first junction, and ends with the arc out of its last.
            let before = split.parts(arcs[0]).len() - 1;
            let after = split.parts(arcs[arcs.len() - 1]).len() - 1;
            let parts: Vec<ArcId> = arcs.iter().flat_map(|&arc| split.parts(arc)).collect();
            *arcs = parts[before..parts.len() - after].to_vec();
        }
        split
    }

    pub fn split_loops(&mut self) {
        let loops = self.edges.iter().enumerate().filter(|(_, edge)| edge.ends[0] == edge.ends[1]);
        let middle = |(index, edge): (usize, &Stretch)| Spot {
            edge: EdgeId::new(index),
            segment: (edge.line.len() - 1) / 2,
            share: 0.0,
        };
        self.split(&loops.map(middle).collect::<Vec<_>>());
    }
}

impl Split {
    fn cuts(&self, edge: usize) -> Range<usize> {
        self.first_cut[edge] as usize..self.first_cut[edge + 1] as usize
    }

    /// The new arcs that make up an old one, in order.
    pub fn parts(&self, arc: ArcId) -> Vec<ArcId> {
        let (edge, cuts) = (arc.edge().index(), self.cuts(arc.edge().index()));
        let mut parts: Vec<ArcId> =
            (cuts.start..=cuts.end).map(|cut| arc_on(edge + cut, arc.side())).collect();
        if arc.side() == 1 {
            parts.reverse();
        }
        parts
    }
}
