//! What a traveller cannot or will not use, and the streets that this closes.

use geo::{Coord, Intersects, Line, MultiPolygon};

use super::{adjacency::Adjacency, options::StreetMode};
use crate::network::{
    Allowance, ArchivedStreets, ArchivedWay, Bounds, EdgeId, LineId, Mode, Network, NodeId, Point, RoadClass,
    StopId, TripId, way_flags,
};

/// A journey does not start in a part of the streets that closures cut down to fewer nodes than this.
const FEWEST_NODES: u32 = 200;
const ALL_MODES: u8 = 0b111;
/// In the bits of an edge, above those that say it is closed to a mode.
const STRANDED: u8 = 3;

#[derive(Clone, Default, PartialEq)]
pub struct Avoided {
    pub lines: Vec<LineId>,
    /// Nobody boards or alights there.
    pub stops: Vec<StopId>,
    pub areas: Vec<MultiPolygon>,
    pub tolls: bool,
    pub motorways: bool,
    pub ferries: bool,
    /// Whatever a wheelchair cannot use.
    pub barriers: bool,
}

#[derive(Default)]
pub struct Closures {
    pub avoided: Avoided,
    /// By area.
    area_bounds: Vec<Bounds>,
    /// By edge, a bit for each mode. Empty if every street is open.
    edges: Vec<u8>,
    /// By node: nodes with different values are not connected on foot. Empty if walkers lose no street.
    walk_parts: Vec<u32>,
    /// What stays open, by mode and direction of search.
    pub(super) open_streets: [[Adjacency; 2]; 3],
}

impl PartialEq for Closures {
    fn eq(&self, other: &Self) -> bool {
        self.avoided == other.avoided
    }
}

/// The part of [`Closures`] that a search of the streets reads.
#[derive(Clone, Copy, Default)]
pub struct ClosedEdges<'a> {
    edges: &'a [u8],
    whole: Option<&'a Closures>,
}

impl ClosedEdges<'_> {
    #[inline]
    pub fn is_empty(self) -> bool {
        self.edges.is_empty()
    }

    #[inline(always)]
    pub fn has(self, edge: EdgeId, mode: StreetMode) -> bool {
        self.edges.get(edge.index()).is_some_and(|bits| bits >> mode as u8 & 1 == 1)
    }

    /// Whether a straight walk touches an avoided area.
    pub fn cross(self, from: Point, to: Point) -> bool {
        self.whole.is_some_and(|closures| closures.crosses([from, to]))
    }
}

impl Closures {
    pub fn new(streets: &ArchivedStreets, avoided: Avoided) -> Self {
        let corners = |area: &MultiPolygon| {
            let rings = area.iter().flat_map(|polygon| polygon.exterior().coords());
            Bounds::around(rings.map(|corner| Point::from_degrees(corner.y, corner.x)))
        };
        let mut closures =
            Self { area_bounds: avoided.areas.iter().map(corners).collect(), avoided, ..Self::default() };
        let Avoided { tolls, motorways, ferries, barriers, .. } = closures.avoided;
        if tolls || motorways || ferries || barriers || closures.has_areas() {
            closures.close_streets(streets);
        }
        closures
    }

    fn close_streets(&mut self, streets: &ArchivedStreets) {
        let edges = (0..streets.edges.len()).map(EdgeId::new);
        let mut closed: Vec<u8> = edges.map(|edge| self.modes_barred(streets.way(edge))).collect();
        for &bounds in &self.area_bounds {
            streets.index.candidates(bounds, |edge| {
                if closed[edge] != ALL_MODES && self.crosses(streets.line(EdgeId::new(edge))) {
                    closed[edge] = ALL_MODES;
                }
            });
        }
        let affected = closed.iter().fold(0, |all, bits| all | bits);
        for mode in StreetMode::ALL.into_iter().filter(|&mode| affected >> mode as u8 & 1 == 1) {
            let parts = mark_stranded(streets, mode, &mut closed);
            if mode == StreetMode::Walk {
                self.walk_parts = parts;
            }
        }
        if affected != 0 {
            self.edges = closed;
        }
    }

    fn modes_barred(&self, way: &ArchivedWay) -> u8 {
        let avoided = &self.avoided;
        let is_motorway = way.class == RoadClass::Motorway || way.has(way_flags::MOTORROAD);
        let bars_cars = (avoided.tolls && way.has(way_flags::TOLL)) || (avoided.motorways && is_motorway);
        let bars_walkers = avoided.barriers && way.has(way_flags::NO_WHEELCHAIR);
        match avoided.ferries && way.ferry_pace != 0 {
            true => ALL_MODES,
            false => u8::from(bars_cars) << StreetMode::Car as u8 | u8::from(bars_walkers),
        }
    }

    pub fn edges(&self) -> ClosedEdges<'_> {
        ClosedEdges { edges: &self.edges, whole: Some(self) }
    }

    /// Whether `edge` is closed, or closures cut it off from most other streets.
    #[inline]
    pub fn strands(&self, edge: EdgeId, mode: StreetMode) -> bool {
        self.edges.get(edge.index()).is_some_and(|bits| bits >> (STRANDED + mode as u8) & 1 == 1)
    }

    pub fn closes_footways(&self) -> bool {
        !self.walk_parts.is_empty()
    }

    pub fn may_walk_between(&self, a: NodeId, b: NodeId) -> bool {
        self.walk_parts.get(a.index()) == self.walk_parts.get(b.index())
    }

    pub fn has_areas(&self) -> bool {
        !self.area_bounds.is_empty()
    }

    /// Whether the line through `points` touches an avoided area.
    pub fn crosses(&self, points: impl IntoIterator<Item = Point>) -> bool {
        let mut previous = None;
        self.has_areas()
            && points.into_iter().any(|point| self.blocks(previous.replace(point).unwrap_or(point), point))
    }

    fn blocks(&self, from: Point, to: Point) -> bool {
        let [start, end] = [from, to].map(|point| Coord { x: point.lon(), y: point.lat() });
        let (line, bounds) = (Line { start, end }, Bounds::around([from, to]));
        let mut near = self.avoided.areas.iter().zip(&self.area_bounds);
        near.any(|(area, around)| around.intersects(bounds) && area.intersects(&line))
    }

    pub fn bars_stop(&self, network: &Network, stop: StopId) -> bool {
        (self.avoided.barriers && network.timetable.stop(stop).wheelchair == Allowance::No)
            || self.avoided.stops.contains(&stop)
    }

    pub fn bars_line(&self, network: &Network, line: LineId) -> bool {
        (self.avoided.ferries && network.timetable.line(line).mode == Mode::Ferry)
            || self.avoided.lines.contains(&line)
    }

    pub fn bars_trip(&self, network: &Network, trip: TripId) -> bool {
        self.avoided.barriers && network.timetable.trips[trip.index()].wheelchair == Allowance::No
    }
}

/// Sets the stranded bit of `mode` where it applies, and returns each node's part: a union-find.
fn mark_stranded(streets: &ArchivedStreets, mode: StreetMode, closed: &mut [u8]) -> Vec<u32> {
    fn root(parents: &mut [u32], mut node: usize) -> usize {
        while parents[node] as usize != node {
            parents[node] = parents[parents[node] as usize];
            node = parents[node] as usize;
        }
        node
    }
    let mut parts: Vec<u32> = (0..streets.node_count() as u32).collect();
    for (edge, bits) in streets.edges.iter().zip(&*closed) {
        let way = &streets.ways[edge.way.index()];
        let usable = [way.walkable, way.bike_effort != [0; 2], way.car_speed != [0; 2]];
        if usable[mode as usize] && bits >> mode as u8 & 1 == 0 {
            let [a, b] = [edge.from, edge.to].map(|node| root(&mut parts, node.index()));
            parts[a.max(b)] = a.min(b) as u32;
        }
    }
    let mut sizes = vec![0; parts.len()];
    for node in 0..parts.len() {
        parts[node] = root(&mut parts, node) as u32;
        sizes[parts[node] as usize] += 1;
    }
    let enough = sizes.iter().copied().max().unwrap_or(0).min(FEWEST_NODES);
    for (edge, bits) in streets.edges.iter().zip(closed) {
        let stranded = *bits >> mode as u8 & 1 == 1 || sizes[parts[edge.from.index()] as usize] < enough;
        *bits |= u8::from(stranded) << (STRANDED + mode as u8);
    }
    parts
}
