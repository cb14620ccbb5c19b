//! The places where a party can meet, and how the car comes to each and leaves it.
//!
//! A *site* is where people stand: a junction, or the kerb at someone's door. A *spot* is a site with the way that the
//! car faces there, which decides how it can go on.

use rustc_hash::FxHashMap;

use super::{
    names::MeetingKind,
    party::{Party, Spot, Stance},
    stopping::{self, LEAST_APART},
};
use crate::{
    modes::StreetMode,
    network::{ArcId, NodeId, Point, VertexId},
    route::one_to_all::QueryNode,
    search::{Cost, Direction, Graph},
    street::{Endpoint, Piece, SAME_POINT, Snap, SnappedLocation, StreetGraph, VirtualArc, snap},
};

/// A spot that is no vertex, with the virtual arcs that join it to the graph.
struct OffGraph {
    site: QueryNode,
    point: Point,
    /// By direction of search: the departures, and the arrivals.
    arcs: [Vec<VirtualArc>; 2],
}

/// A drive that passes no node.
#[derive(Clone, Copy)]
pub struct LocalDrive {
    pub piece: Option<Piece>,
    /// Without traffic.
    pub cost: Cost,
}

impl LocalDrive {
    pub fn cost_after(&self, graph: &StreetGraph, start: Cost) -> Cost {
        self.piece.map_or(start, |piece| graph.cost_after(piece.arc, start, self.cost))
    }
}

pub struct Spots<'a> {
    /// The lone driver's, forward and without traffic.
    graph: StreetGraph<'a>,
    /// The sites between nodes. They are numbered after the nodes.
    pub kerbs: Vec<Point>,
    /// The nodes at someone's door.
    door_nodes: Vec<NodeId>,
    /// The junctions that are too near the driver's own kerb to count as another site.
    hidden_nodes: Vec<NodeId>,
    /// The driver's origin and destination, and then the spots of the kerbs.
    off_graph: Vec<OffGraph>,
    /// By direction of search and vertex: the virtual arcs that lead the search on to a kerb.
    arcs_to_kerbs: [FxHashMap<VertexId, Vec<(Spot, VirtualArc)>>; 2],
}

impl<'a> Spots<'a> {
    /// The same party always gives the same spots.
    pub fn new(party: &'a Party<'a>) -> Self {
        let driver = &party.driver.query;
        let mut spots = Self {
            graph: driver.streets(StreetMode::Car, Direction::Forward).without_traffic(),
            kerbs: Vec::new(),
            door_nodes: Vec::new(),
            hidden_nodes: Vec::new(),
            off_graph: Direction::BOTH.map(|end| OffGraph::end(driver.source(end), end)).into(),
            arcs_to_kerbs: Default::default(),
        };
        for (person, query) in party.queries().enumerate() {
            for door in [&query.origin, &query.destination] {
                if let Ok(snap) = snap(driver.network, &driver.closures, door.point(), StreetMode::Car)
                    && stopping::allows_door(spots.graph.streets, &snap)
                {
                    spots.add_door(&snap, person == 0);
                }
            }
        }
        spots
    }

    fn add_door(&mut self, snap: &Snap, is_drivers: bool) {
        let streets = self.graph.streets;
        let is_near = |point: Point| point.metres_to(snap.point) * 10.0 < f64::from(LEAST_APART);
        let mut doors =
            self.kerbs.iter().copied().chain(self.door_nodes.iter().map(|&node| streets.point(node)));
        if doors.any(is_near) {
            return;
        }
        if let Some(node) = snap.node(streets) {
            return self.door_nodes.push(node);
        }
        let edge = streets.edge(snap.edge);
        for node in [edge.from, edge.to] {
            if is_near(streets.point(node)) && self.is_site(node) {
                // The junction may lie just past the driver's own end, and the car would have to turn back for that.
                if !is_drivers {
                    return;
                }
                self.hidden_nodes.push(node);
            }
        }
        self.add_kerb(snap);
    }

    fn add_kerb(&mut self, snap: &Snap) {
        let site = self.kerb_site(self.kerbs.len());
        self.kerbs.push(snap.point);
        for arcs in stopping::ways_to_stand(&self.graph, snap) {
            let spot = Spot { site, stance: Stance::OffGraph(self.off_graph.len() as u8) };
            for direction in Direction::BOTH {
                for arc in &arcs[direction.opposite() as usize] {
                    self.arcs_to_kerbs[direction as usize].entry(arc.vertex).or_default().push((spot, *arc));
                }
            }
            self.off_graph.push(OffGraph { site, point: snap.point, arcs });
        }
    }

    /// The driver's own end that a search in `direction` sets out from. It is no place to meet.
    pub fn driver_end(&self, direction: Direction) -> Spot {
        self.off_graph_spot(direction as usize)
    }

    fn off_graph_spot(&self, index: usize) -> Spot {
        Spot { site: self.off_graph[index].site, stance: Stance::OffGraph(index as u8) }
    }

    fn kerb_site(&self, index: usize) -> QueryNode {
        QueryNode::from((self.graph.streets.node_count() + index) as u32)
    }

    pub fn kerb_sites(&self) -> impl Iterator<Item = QueryNode> {
        (0..self.kerbs.len()).map(|index| self.kerb_site(index))
    }

    /// The kerbs, and the nodes at someone's door.
    pub fn door_sites(&self) -> impl Iterator<Item = QueryNode> {
        self.kerb_sites().chain(self.door_nodes.iter().copied().map(QueryNode::of))
    }

    pub fn kerb_spots(&self) -> impl Iterator<Item = Spot> {
        (Direction::BOTH.len()..self.off_graph.len()).map(|index| self.off_graph_spot(index))
    }

    /// `None` for a kerb.
    #[inline]
    pub fn node(&self, site: QueryNode) -> Option<NodeId> {
        site.node(self.graph.streets)
    }

    #[inline]
    pub fn is_site(&self, node: NodeId) -> bool {
        self.door_nodes.contains(&node)
            || (!stopping::public_stops(&self.graph, node).is_empty() && !self.hidden_nodes.contains(&node))
    }

    pub fn point(&self, spot: Spot) -> Point {
        match spot.stance {
            Stance::At(vertex) => self.graph.streets.point(self.graph.node_of(vertex)),
            Stance::OffGraph(index) => self.off_graph[usize::from(index)].point,
        }
    }

    pub fn kind(&self, site: QueryNode) -> MeetingKind {
        match self.node(site) {
            Some(node) if !self.door_nodes.contains(&node) => MeetingKind::of_node(self.graph.network, node),
            _ => MeetingKind::Door,
        }
    }

    pub fn kind_at(&self, spot: Spot) -> MeetingKind {
        self.kind(spot.site)
    }

    /// The spots of `site`. There are none at a node where no car may stop.
    pub fn at(&self, site: QueryNode) -> Vec<Spot> {
        let Some(node) = self.node(site) else {
            return self.kerb_spots().filter(|spot| spot.site == site).collect();
        };
        let mut spots = Vec::new();
        if self.is_site(node) {
            let add = |vertex| spots.extend(self.spot_of_site(node, vertex));
            self.graph.streets.for_each_vertex(StreetMode::Car, node, add);
        }
        spots
    }

    /// The spot of a car that is in `vertex`, if it may stop so at `node`, which is a site.
    #[inline]
    fn spot_of_site(&self, node: NodeId, vertex: VertexId) -> Option<Spot> {
        let is_public = stopping::public_stops(&self.graph, node).contains(&vertex);
        (is_public || self.door_nodes.contains(&node))
            .then_some(Spot { site: QueryNode::of(node), stance: Stance::At(vertex) })
    }

    /// Visits the virtual arcs by which a search of `graph` sets out from `spot`.
    #[inline]
    pub fn for_each_arc(&self, graph: &StreetGraph, spot: Spot, visit: &mut dyn FnMut(&VirtualArc)) {
        match (spot.stance, graph.direction) {
            (Stance::OffGraph(index), direction) => {
                self.off_graph[usize::from(index)].arcs[direction as usize].iter().for_each(visit)
            }
            (Stance::At(vertex), Direction::Backward) => visit(&VirtualArc::at_vertex(graph, vertex)),
            (Stance::At(vertex), Direction::Forward) => {
                let standing = VirtualArc::at_vertex(graph, vertex);
                graph.without_traffic().for_each_arc(self.setting_off(vertex), 0, |first| {
                    if self.may_set_off(vertex, first.id) {
                        let piece = Some(Piece::whole(graph.streets, first.id));
                        visit(&VirtualArc { vertex: first.head, piece, cost: first.cost, ..standing });
                    }
                });
            }
        }
    }

    pub fn arcs(&self, graph: &StreetGraph, spot: Spot) -> Vec<VirtualArc> {
        let mut arcs = Vec::new();
        self.for_each_arc(graph, spot, &mut |arc| arcs.push(*arc));
        arcs
    }

    /// The vertex that a car goes on from after a stop in `vertex`. One that has come into local streets for someone's
    /// door may leave them again.
    #[inline]
    fn setting_off(&self, vertex: VertexId) -> VertexId {
        let position = self.graph.streets.position(vertex);
        match position.arc {
            Some(arc) if position.is_arriving => {
                self.graph.streets.vertex_after(StreetMode::Car, arc, position.node)
            }
            _ => vertex,
        }
    }

    #[inline]
    fn may_set_off(&self, vertex: VertexId, onto: ArcId) -> bool {
        let streets = self.graph.streets;
        let position = streets.position(vertex);
        position.arc.is_none_or(|from| stopping::allows_setting_off(streets, from, position.node, onto))
    }

    /// Visits the spots at which a search of `graph` can end from `vertex`, which it has reached at `cost`, with the cost
    /// there. It passes over the nodes that are not `wanted` at their cost, which spares the test of the rules.
    #[inline]
    pub fn for_each_end(
        &self,
        graph: &StreetGraph,
        (vertex, cost): (VertexId, Cost),
        mut is_wanted: impl FnMut(NodeId, Cost) -> bool,
        mut visit: impl FnMut(Spot, Cost),
    ) {
        for (spot, arc) in self.arcs_to_kerbs[graph.direction as usize].get(&vertex).into_iter().flatten() {
            visit(*spot, arc.cost_after(graph, cost));
        }
        if graph.direction == Direction::Forward {
            let node = graph.node_of(vertex);
            if is_wanted(node, cost)
                && self.is_site(node)
                && let Some(spot) = self.spot_of_site(node, vertex)
            {
                visit(spot, cost);
            }
            return;
        }
        graph.for_each_arc(vertex, cost, |first| {
            let node = graph.node_of(first.head);
            if is_wanted(node, first.cost) && self.may_set_off(first.head, first.id) {
                self.for_each_setting_off_from(node, first.head, |spot| visit(spot, first.cost));
            }
        });
    }

    fn for_each_setting_off_from(&self, node: NodeId, vertex: VertexId, mut visit: impl FnMut(Spot)) {
        if self.door_nodes.contains(&node) {
            for spot in self.at(QueryNode::of(node)) {
                if matches!(spot.stance, Stance::At(standing) if self.setting_off(standing) == vertex) {
                    visit(spot);
                }
            }
        } else if let Some(spot) = self.spot_of_site(node, vertex).filter(|_| self.is_site(node)) {
            visit(spot);
        }
    }

    /// Visits the spots that a search in `direction` reaches from `spot` by a drive that passes no node.
    pub fn for_each_local_drive(
        &self,
        direction: Direction,
        spot: Spot,
        mut visit: impl FnMut(Spot, LocalDrive),
    ) {
        let mut try_to_reach = |other: Spot| {
            let (from, to) = direction.order(spot, other);
            if let Some(drive) = self.local_drive(from, to) {
                visit(other, drive);
            }
        };
        match (spot.stance, direction) {
            (Stance::At(_), Direction::Backward) => {}
            (Stance::At(vertex), Direction::Forward) => {
                if self.arcs_to_kerbs[direction as usize].contains_key(&self.setting_off(vertex)) {
                    self.kerb_spots().for_each(try_to_reach);
                }
            }
            (Stance::OffGraph(index), _) => {
                self.kerb_spots().for_each(&mut try_to_reach);
                let arrival = self.off_graph[usize::from(index)].arcs[Direction::Backward as usize].first();
                if let (Direction::Backward, Some(arrival)) = (direction, arrival) {
                    self.at(QueryNode::of(self.graph.node_of(arrival.vertex)))
                        .into_iter()
                        .for_each(try_to_reach);
                }
            }
        }
    }

    /// The drive from one spot to another that passes no node. The virtual arcs of a search leave it out.
    pub fn local_drive(&self, from: Spot, to: Spot) -> Option<LocalDrive> {
        let Stance::OffGraph(target) = to.stance else { return None };
        let target = &self.off_graph[usize::from(target)];
        match from.stance {
            Stance::At(vertex) => {
                let start = self.setting_off(vertex);
                let arrivals =
                    target.arcs[Direction::Backward as usize].iter().filter(|arc| arc.vertex == start);
                let allowed =
                    arrivals.filter(|arc| arc.piece.is_none_or(|piece| self.may_set_off(vertex, piece.arc)));
                allowed
                    .map(|arc| LocalDrive { piece: arc.piece, cost: arc.cost })
                    .min_by_key(|drive| drive.cost)
            }
            Stance::OffGraph(source) => {
                let departures = &self.off_graph[usize::from(source)].arcs[Direction::Forward as usize];
                let arrivals = &target.arcs[Direction::Backward as usize];
                let drives = departures
                    .iter()
                    .flat_map(|first| arrivals.iter().filter_map(|last| self.within_street(first, last)));
                drives.min_by_key(|drive| drive.cost)
            }
        }
    }

    /// The drive from where `departure` begins to where `arrival` ends, if that lies ahead on the same arc.
    fn within_street(&self, departure: &VirtualArc, arrival: &VirtualArc) -> Option<LocalDrive> {
        let (first, last) = (departure.piece?, arrival.piece?);
        if first.arc != last.arc || first.start > last.end + SAME_POINT {
            return None;
        }
        let is_same_point = last.end <= first.start + SAME_POINT;
        let piece = Piece { end: if is_same_point { first.start } else { last.end }, ..first };
        let turn = departure.cost - first.cost(&self.graph)?;
        Some(LocalDrive { piece: Some(piece), cost: turn + piece.cost(&self.graph)? })
    }

    pub fn endpoint(&self, spot: Spot) -> Endpoint {
        Endpoint::at_point(self.point(spot))
    }
}

impl OffGraph {
    /// The driver's `location`, which a search in `direction` sets out from.
    fn end(location: &SnappedLocation, direction: Direction) -> Self {
        let mut arcs: [Vec<VirtualArc>; 2] = Default::default();
        arcs[direction as usize] = location.arcs(StreetMode::Car).to_vec();
        let point = arcs[direction as usize].first().map_or(location.point(), |arc| arc.endpoint.point);
        Self { site: QueryNode::from(u32::MAX), point, arcs }
    }
}
