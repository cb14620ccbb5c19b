//! The origin or the destination of a journey, snapped to the streets of each mode.

use std::sync::Arc;

use super::{
    graph::StreetGraph,
    path::StreetPath,
    piece::Piece,
    snap::{NoSnap, Snap, snap},
    virtual_arc::{Endpoint, VirtualArc},
};
use crate::{
    modes::StreetMode,
    network::{
        ArcId, ArchivedTimetable, DETOUR_FACTOR, EdgeId, NodeId, Obstacles, Point, StopId, StopLink, VertexId,
    },
    search::{Cost, Direction},
};

/// The longest walk with no street to follow, in decimetres.
pub const STRAIGHT_REACH: u32 = 40_000;
/// The same as the crow flies, in metres.
pub(super) const STRAIGHT_RADIUS: f64 = STRAIGHT_REACH as f64 / 10.0 / DETOUR_FACTOR;
/// Points this many decimetres apart are one. Coordinates are rounded, and a car must not go round the block for that.
pub const SAME_POINT: u32 = 3;

/// A walk that follows no street, between a location and a stop. The stop lies off the street map, or the location is
/// another platform of its station.
#[derive(Clone, Copy)]
pub struct StraightWalk {
    pub stop: StopId,
    pub cost: Cost,
}

/// A location is snapped for the searches that start from it: forward for an origin, and backward for a destination.
/// The searches in the other direction end at it.
#[derive(Clone)]
pub struct SnappedLocation {
    pub endpoint: Endpoint,
    /// The stops at which the traveller already is, if the request named a stop.
    pub stops: Vec<StopId>,
    pub straight_walks: Vec<StraightWalk>,
    /// By mode.
    snaps: [Option<Snap>; 3],
    arcs: [Vec<VirtualArc>; 3],
    pub(super) surroundings: Surroundings,
}

/// What a straight walk from a location meets.
#[derive(Clone)]
pub(super) enum Surroundings {
    /// It is on the streets, so such walks are few and each looks for itself.
    Unknown,
    /// It is off the street map, so every walk is straight.
    Known(Arc<Obstacles>),
    /// It is on a way that is closed, so no walk leaves it.
    Closed,
}

impl SnappedLocation {
    /// One that no street or stop leads to.
    pub fn nowhere(point: Point) -> Self {
        Self {
            endpoint: Endpoint::at_point(point),
            stops: Vec::new(),
            straight_walks: Vec::new(),
            snaps: [None; 3],
            arcs: Default::default(),
            surroundings: Surroundings::Unknown,
        }
    }

    /// `own_stops` are those that `endpoint` stands for. `graphs` are those of the modes that may start from it.
    pub fn new<'a>(
        endpoint: Endpoint,
        own_stops: &[StopId],
        graphs: impl IntoIterator<Item = StreetGraph<'a>>,
    ) -> Self {
        let mut location = Self { endpoint, stops: own_stops.to_vec(), ..Self::nowhere(endpoint.point) };
        for graph in graphs {
            let mode = graph.mode as usize;
            if graph.mode == StreetMode::Walk {
                location.arcs[mode] = location.stop_links(&graph);
            }
            if !location.arcs[mode].is_empty() {
                continue;
            }
            if graph.mode == StreetMode::Walk && location.ways_out(&graph).is_empty() {
                location.surroundings = Surroundings::Closed;
                continue;
            }
            match snap(graph.network, graph.closures, endpoint.point, graph.mode) {
                Ok(snap) => {
                    location.snaps[mode] = Some(snap);
                    location.arcs[mode] = location.arcs_through(&graph, snap);
                }
                Err(_) if graph.mode != StreetMode::Walk => {}
                Err(NoSnap::Closed) => location.surroundings = Surroundings::Closed,
                Err(_) => {
                    let obstacles = Obstacles::around(graph.network.scenery, endpoint.point, STRAIGHT_RADIUS);
                    location.surroundings = Surroundings::Known(Arc::new(obstacles));
                }
            }
        }
        location
    }

    /// At a point of the streets, for the mode and the direction of `graph` alone.
    pub fn through(graph: &StreetGraph, snap: Snap) -> Self {
        let mut location = Self::nowhere(snap.point);
        location.snaps[graph.mode as usize] = Some(snap);
        location.arcs[graph.mode as usize] = location.arcs_through(graph, snap);
        location
    }

    /// At `stop`, for a journey that boards there or not at all.
    pub fn only_at(table: &ArchivedTimetable, stop: StopId) -> Self {
        let endpoint = Endpoint::at_stop(table, stop);
        Self {
            endpoint,
            stops: vec![stop],
            surroundings: Surroundings::Closed,
            ..Self::nowhere(endpoint.point)
        }
    }

    /// Exactly on `node`. `graphs` are those of all three modes.
    pub fn at_node(node: NodeId, graphs: [StreetGraph; 3]) -> Self {
        let arcs = graphs.map(|graph| VirtualArc::from_node(&graph, node));
        Self { arcs, ..Self::nowhere(graphs[0].streets.point(node)) }
    }

    pub fn point(&self) -> Point {
        self.endpoint.point
    }

    /// The virtual arcs that join it to the streets of `mode`.
    pub fn arcs(&self, mode: StreetMode) -> &[VirtualArc] {
        &self.arcs[mode as usize]
    }

    /// The edge that `mode` joins between its two nodes, if it does.
    #[inline]
    pub fn split_edge(&self, mode: StreetMode) -> Option<EdgeId> {
        Some(self.arcs(mode).first()?.piece?.arc.edge())
    }

    /// Makes every walk along the streets leave from `platform`, if that is one of its stops and is linked to them.
    pub fn walk_only_from(&mut self, table: &ArchivedTimetable, platform: StopId) {
        let site = table.stop(platform).site;
        let is_there = |arc: &VirtualArc| arc.endpoint.stop.is_some_and(|stop| table.stop(stop).site == site);
        let arcs = &mut self.arcs[StreetMode::Walk as usize];
        if arcs.iter().any(is_there) {
            arcs.retain(is_there);
        }
    }

    /// Whether any journey could begin or end here.
    pub fn is_located(&self) -> bool {
        !self.stops.is_empty()
            || !self.straight_walks.is_empty()
            || self.arcs.iter().any(|arcs| !arcs.is_empty())
    }

    /// Where a walk from here comes into the open. There is nowhere at a platform with no way out for this traveller.
    pub(super) fn ways_out(&self, graph: &StreetGraph) -> Vec<StopLink> {
        if self.stops.iter().any(|&stop| graph.network.has_entrances(stop)) {
            return self.stops.iter().flat_map(|&stop| graph.ways_from(stop)).collect();
        }
        vec![StopLink::at(self.point())]
    }

    /// Whether nothing bars the straight walk between it and `other`, which is within [`STRAIGHT_REACH`].
    fn is_in_sight_of(&self, other: &Self, graph: &StreetGraph) -> bool {
        let obstacle = match (&self.surroundings, &other.surroundings) {
            (Surroundings::Closed, _) | (_, Surroundings::Closed) => return false,
            (Surroundings::Known(obstacles), _) => obstacles.towards(other.point()),
            (_, Surroundings::Known(obstacles)) => obstacles.towards(self.point()),
            _ => Obstacles::between(graph.network.scenery, self.point(), other.point()),
        };
        obstacle.is_none() && !graph.closures.crosses([self.point(), other.point()])
    }

    /// A walker at a stop joins the streets by the stop's own links.
    fn stop_links(&self, graph: &StreetGraph) -> Vec<VirtualArc> {
        self.stops.iter().flat_map(|&stop| VirtualArc::from_stop(graph, stop)).collect()
    }

    /// The endpoint of a leg through `snap`, and the decimetres to walk between the two. A car stays on the street.
    fn endpoint_beside(&self, snap: Snap, mode: StreetMode) -> (Endpoint, u32) {
        match mode {
            StreetMode::Car => (Endpoint { point: snap.point, ..self.endpoint }, 0),
            _ => (self.endpoint, (self.point().metres_to(snap.point) * 10.0).round() as u32),
        }
    }

    fn arcs_through(&self, graph: &StreetGraph, snap: Snap) -> Vec<VirtualArc> {
        let streets = graph.streets;
        let (endpoint, gap) = self.endpoint_beside(snap, graph.mode);
        let virtual_arc = |vertex: VertexId, piece: Option<Piece>, cost: Cost| VirtualArc {
            vertex,
            endpoint,
            gap,
            indoors: None,
            piece,
            cost: cost + graph.paces.walking(gap),
        };
        let mut arcs = Vec::new();
        if let Some(node) = snap.node(streets) {
            graph.for_each_entry(node, |vertex| arcs.push(virtual_arc(vertex, None, 0)));
            return arcs;
        }

        let length = streets.edge(snap.edge).length.to_native();
        let along = (ArcId::along(snap.edge), snap.distance_along);
        let against = (ArcId::against(snap.edge), length - snap.distance_along);
        for (arc, distance_along) in [along, against] {
            let piece = match graph.direction {
                Direction::Forward => Piece { arc, start: distance_along, end: length },
                Direction::Backward => Piece { arc, start: 0, end: distance_along },
            };
            let Some(cost) = piece.cost(graph) else { continue };
            VirtualArc::for_each_joint(graph, arc, &mut |vertex, turn_cost| {
                arcs.push(virtual_arc(vertex, Some(piece), cost + turn_cost));
            });
        }
        arcs
    }
}

/// The path that passes no node: it lies within one edge, or goes straight where there is no street.
pub fn local_path(
    graph: &StreetGraph,
    origin: &SnappedLocation,
    destination: &SnappedLocation,
) -> Option<StreetPath> {
    if graph.mode != StreetMode::Walk {
        return path_within_edge(graph, origin, destination);
    }
    let straight = |length| StreetPath::straight(origin.endpoint, destination.endpoint, length, graph.paces);
    if origin.arcs(graph.mode).is_empty() || destination.arcs(graph.mode).is_empty() {
        let length = origin.point().straight_walk_to(destination.point());
        let is_open = length <= STRAIGHT_REACH && origin.is_in_sight_of(destination, graph);
        return is_open.then(|| straight(length));
    }
    let share_a_stop = origin.stops.iter().any(|stop| destination.stops.contains(stop));
    if origin.endpoint == destination.endpoint || share_a_stop {
        return Some(straight(0));
    }
    path_within_edge(graph, origin, destination)
}

fn path_within_edge(
    graph: &StreetGraph,
    origin: &SnappedLocation,
    destination: &SnappedLocation,
) -> Option<StreetPath> {
    let first = origin.snaps[graph.mode as usize]?;
    let mut last = destination.snaps[graph.mode as usize]?;
    // From a node or to one, the virtual arcs already give this path.
    if first.edge != last.edge || first.node(graph.streets).is_some() || last.node(graph.streets).is_some() {
        return None;
    }
    if first.distance_along.abs_diff(last.distance_along) <= SAME_POINT {
        last = first;
    }
    let length = graph.streets.edge(first.edge).length.to_native();
    let along =
        Piece { arc: ArcId::along(first.edge), start: first.distance_along, end: last.distance_along };
    let against = Piece {
        arc: ArcId::against(first.edge),
        start: length - first.distance_along,
        end: length - last.distance_along,
    };
    let mut onward = [along, against].into_iter().filter(|piece| piece.start <= piece.end);
    let (piece, cost) = onward.find_map(|piece| Some((piece, piece.cost(graph)?)))?;
    let (from, first_gap) = origin.endpoint_beside(first, graph.mode);
    let (to, last_gap) = destination.endpoint_beside(last, graph.mode);
    Some(StreetPath {
        mode: graph.mode,
        from,
        to,
        pieces: vec![piece],
        touch: None,
        gaps: [first_gap, last_gap],
        indoors: [None; 2],
        length: u64::from(first_gap + piece.length() + last_gap),
        cost: graph.cost_after(piece.arc, 0, cost) + graph.paces.walking(first_gap + last_gap),
    })
}
