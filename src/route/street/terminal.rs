//! The two ends of a journey, and how each mode gets between them and the streets.

use super::{
    graph::StreetGraph,
    path::{Anchor, End, Piece, StreetPath},
    snap::{Spot, snap},
};
use crate::{
    network::{ArcId, ArchivedStreets, EdgeId, Network, NodeId, Plane, Point, StopId, VertexId},
    route::{
        closures::Closures,
        options::{Direction, Paces, StreetMode, TENTH},
    },
    search::{Cost, Node},
};

/// The longest walk with no street to follow, in decimetres.
pub const STRAIGHT_REACH: u32 = 40_000;
/// Spots this many decimetres apart are one: coordinates are rounded, and a car must not go round the block for that.
pub const SAME_SPOT: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Start,
    End,
}

#[derive(Clone)]
pub struct Terminal {
    pub place: End,
    /// The stops at which a traveller already is, if the request named a stop.
    pub stops: Vec<StopId>,
    /// Stops off the street map, with the decimetres of a straight walk.
    pub straight_walks: Vec<(StopId, u32)>,
    /// By mode.
    spots: [Option<Spot>; 3],
    anchors: [Vec<Anchor>; 3],
}

impl Terminal {
    /// Prepares `place` for the street modes that are `wanted`.
    pub fn new(
        network: &Network,
        closures: &Closures,
        place: End,
        side: Side,
        paces: Paces,
        wanted: impl Fn(StreetMode) -> bool,
    ) -> Self {
        let table = network.timetable;
        let stops = place.stop.map_or(Vec::new(), |stop| table.members.get(stop.index()).to_vec());
        let mut terminal = Self { place, stops, ..Self::nowhere(place.point) };
        if wanted(StreetMode::Walk) {
            terminal.find_straight_walks(network, closures);
            let links = terminal.stops.iter().filter_map(|&stop| Some((stop, table.stop(stop).node.some()?)));
            terminal.anchors[StreetMode::Walk as usize] =
                links.map(|(stop, node)| Anchor::at_stop(table, stop, node.index() as Node, paces)).collect();
        }
        for mode in StreetMode::ALL.into_iter().filter(|&mode| wanted(mode)) {
            if terminal.anchors(mode).is_empty()
                && let Some(spot) = snap(network.streets, closures, place.point, mode)
            {
                terminal.spots[mode as usize] = Some(spot);
                let graph = StreetGraph::new(network.streets, closures, mode, paces, Direction::Forward);
                terminal.anchors[mode as usize] = terminal.anchors_from(&graph, spot, side);
            }
        }
        terminal
    }

    /// Exactly on `node`, for every mode.
    pub fn at_node(streets: &ArchivedStreets, node: NodeId, side: Side) -> Self {
        let place = End { point: streets.point(node), stop: None };
        let anchors = StreetMode::ALL.map(|mode| {
            let states = states_on(streets, node, mode, side);
            states
                .map(|state| Anchor {
                    state: state.index() as Node,
                    end: place,
                    gap: 0,
                    piece: None,
                    cost: 0,
                })
                .collect()
        });
        Self { anchors, ..Self::nowhere(place.point) }
    }

    /// One that no street or stop leads to.
    pub fn nowhere(point: Point) -> Self {
        let (stops, straight_walks, spots, anchors) = Default::default();
        Self { place: End { point, stop: None }, stops, straight_walks, spots, anchors }
    }

    pub fn anchors(&self, mode: StreetMode) -> &[Anchor] {
        &self.anchors[mode as usize]
    }

    /// The edge that `mode` joins between its two nodes, if it does.
    #[inline]
    pub fn split_edge(&self, mode: StreetMode) -> Option<EdgeId> {
        self.anchors(mode).first()?.piece.map(|piece| piece.arc.edge())
    }

    /// Whether any journey could begin or end here.
    pub fn is_located(&self) -> bool {
        !self.stops.is_empty()
            || !self.straight_walks.is_empty()
            || self.anchors.iter().any(|all| !all.is_empty())
    }

    fn find_straight_walks(&mut self, network: &Network, closures: &Closures) {
        let (table, centre) = (network.timetable, self.place.point);
        let area = Plane::around(centre).bounds(f64::from(STRAIGHT_REACH) / 10.0);
        let south =
            table.unlinked_stops.partition_point(|&stop| table.stop(stop).point.y() < area.south_west.y());
        let band = table.unlinked_stops[south..].iter().map(|&stop| (stop, table.stop(stop).point));
        let walks = band
            .take_while(|(_, point)| point.y() <= area.north_east.y())
            .filter(|(stop, point)| {
                area.contains(*point) && !self.stops.contains(stop) && !closures.crosses([centre, *point])
            })
            .map(|(stop, point)| (stop, centre.straight_walk_to(point)));
        self.straight_walks = walks.filter(|&(_, length)| length <= STRAIGHT_REACH).collect();
    }

    /// The end of a leg through `spot`, and the decimetres to walk between the two. A car stays on the street.
    fn end_beside(&self, spot: Spot, mode: StreetMode) -> (End, u32) {
        match mode {
            StreetMode::Car => (End { point: spot.point, ..self.place }, 0),
            _ => (self.place, (self.place.point.metres_to(spot.point) * 10.0).round() as u32),
        }
    }

    fn anchors_from(&self, graph: &StreetGraph, spot: Spot, side: Side) -> Vec<Anchor> {
        let (streets, is_car) = (graph.streets, graph.mode == StreetMode::Car);
        let (end, gap) = self.end_beside(spot, graph.mode);
        let mut anchors = Vec::new();
        let mut add = |state: VertexId, piece: Option<Piece>, cost: Cost| {
            let cost = cost + graph.paces.walking(gap);
            anchors.push(Anchor { state: state.index() as Node, end, gap, piece, cost });
        };

        let edge = streets.edge(spot.edge);
        let length = edge.length.to_native();
        if spot.offset == 0 || spot.offset == length {
            let node = if spot.offset == 0 { edge.from } else { edge.to };
            states_on(streets, node, graph.mode, side).for_each(|state| add(state, None, 0));
            return anchors;
        }
        for (arc, offset) in
            [(ArcId::along(spot.edge), spot.offset), (ArcId::against(spot.edge), length - spot.offset)]
        {
            let piece = match side {
                Side::Start => Piece { arc, start: offset, end: length },
                Side::End => Piece { arc, start: 0, end: offset },
            };
            let (Some(cost), head) = (piece.cost(graph), streets.head(arc)) else { continue };
            match side {
                Side::Start if is_car => add(streets.turns.vertex_after(arc, head), Some(piece), cost),
                Side::Start => add(VertexId::plain(head), Some(piece), cost),
                Side::End => {
                    for state in states_on(streets, streets.tail(arc), graph.mode, side) {
                        if let Some((_, penalty)) = streets.turns.turn(state, arc, head) {
                            add(state, Some(piece), cost + Cost::from(penalty) * TENTH);
                        }
                    }
                }
            }
        }
        anchors
    }
}

/// A car sets off with no past, and stops with any.
fn states_on(
    streets: &ArchivedStreets,
    node: NodeId,
    mode: StreetMode,
    side: Side,
) -> impl Iterator<Item = VertexId> {
    streets.turns.vertices_at(node).take(if (mode, side) == (StreetMode::Car, Side::End) {
        usize::MAX
    } else {
        1
    })
}

/// The path from `start` to `end` that passes no node: within one edge, or straight where there is no street.
pub fn direct_path(graph: &StreetGraph, start: &Terminal, end: &Terminal) -> Option<StreetPath> {
    let mode = graph.mode;
    if mode == StreetMode::Walk && (start.anchors(mode).is_empty() || end.anchors(mode).is_empty()) {
        let length = start.place.point.straight_walk_to(end.place.point);
        let walk = || StreetPath::straight(Direction::Forward, start.place, end.place, length, graph.paces);
        let is_open = !graph.closed.cross(start.place.point, end.place.point);
        return (length <= STRAIGHT_REACH && is_open).then(walk);
    }
    if mode == StreetMode::Walk
        && (start.place == end.place || start.stops.iter().any(|stop| end.stops.contains(stop)))
    {
        return Some(StreetPath::straight(Direction::Forward, start.place, end.place, 0, graph.paces));
    }
    let (first, last) =
        start.spots[mode as usize].zip(end.spots[mode as usize]).filter(|(a, b)| a.edge == b.edge)?;
    let length = graph.streets.edge(first.edge).length.to_native();
    // From a node, the anchors already give this path.
    if [first.offset, last.offset].iter().any(|&offset| offset == 0 || offset == length) {
        return None;
    }
    let last = if first.offset.abs_diff(last.offset) <= SAME_SPOT { first } else { last };
    let pieces = [
        Piece { arc: ArcId::along(first.edge), start: first.offset, end: last.offset },
        Piece { arc: ArcId::against(first.edge), start: length - first.offset, end: length - last.offset },
    ];
    let mut possible = pieces.into_iter().filter(|piece| piece.start <= piece.end);
    let (piece, cost) = possible.find_map(|piece| Some((piece, piece.cost(graph)?)))?;
    let ((from, first_gap), (to, last_gap)) = (start.end_beside(first, mode), end.end_beside(last, mode));
    Some(StreetPath {
        mode,
        from,
        to,
        pieces: vec![piece],
        touch: None,
        gaps: [first_gap, last_gap],
        length: u64::from(first_gap + piece.length() + last_gap),
        cost: graph.after(piece.arc, 0, cost) + graph.paces.walking(first_gap + last_gap),
    })
}
