//! The places where a passenger could meet any of the drivers. They include all that the solver would try.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::own_parts::Isochrone;
use crate::{
    carpool::{allows_door, public_stops, ways_to_stand},
    matching::pool::Pool,
    modes::StreetMode,
    network::{EdgeId, Point, VertexId},
    route::{Query, one_to_all::QueryNode},
    search::{Cost, Direction, UNREACHED},
    street::{SnappedLocation, StreetGraph, VirtualArc, snap},
    units::Seconds,
};

/// A junction or a kerb, with the way that the car faces there.
#[derive(Clone, PartialEq)]
pub struct Place {
    pub point: Point,
    /// For the passenger's searches. `None` for a kerb, until it is given a virtual node.
    pub node: Option<QueryNode>,
    /// That a kerb lies on.
    pub edge: Option<EdgeId>,
    arcs: Arcs,
}

#[derive(Clone, PartialEq)]
enum Arcs {
    Junction(VertexId),
    /// By direction of search.
    Kerb([Vec<VirtualArc>; 2]),
}

impl Place {
    pub fn is_kerb(&self) -> bool {
        matches!(self.arcs, Arcs::Kerb(_))
    }

    /// The vertices by which a car search in `direction` sets out from here, with their costs.
    pub fn arcs(&self, direction: Direction) -> impl Iterator<Item = (VertexId, Cost)> {
        let (junction, kerb) = match &self.arcs {
            Arcs::Junction(vertex) => (Some((*vertex, 0)), &[][..]),
            Arcs::Kerb(arcs) => (None, &arcs[direction as usize][..]),
        };
        junction.into_iter().chain(kerb.iter().map(|arc| (arc.vertex, arc.cost)))
    }

    /// The least of `cost` at those vertices plus the way there.
    pub fn least(&self, direction: Direction, cost: &mut dyn FnMut(VertexId) -> Cost) -> Cost {
        self.arcs(direction).map(|(vertex, drive)| cost(vertex) + drive).fold(UNREACHED, Cost::min)
    }

    /// Whether a ride between the two could pass no vertex.
    pub fn shares_edge(&self, other: &Self) -> bool {
        self.edge.is_some() && self.edge == other.edge && self.point != other.point
    }
}

pub struct Places<'p> {
    pool: &'p Pool<'p>,
    graph: StreetGraph<'p>,
    /// At the passenger's own doors, which are snapped for a car.
    own_kerbs: Vec<(SnappedLocation, Vec<Place>)>,
}

impl<'p> Places<'p> {
    pub fn new(pool: &'p Pool<'p>, passenger: &'p Query<'p>) -> Self {
        let mut own_kerbs: Vec<(SnappedLocation, Vec<Place>)> = Vec::new();
        // The kerb depends on what is closed to the driver.
        let mut seen = FxHashSet::default();
        for car in pool.offers.iter().map(|offer| &offer.driver.query) {
            if !seen.insert(Arc::as_ptr(&car.closures)) {
                continue;
            }
            for door in [passenger.origin.point(), passenger.destination.point()] {
                let places = at_door(car, door);
                if own_kerbs.iter().all(|(_, known)| *known != places) {
                    own_kerbs.push((car.snap_point(door, Direction::Forward), places));
                }
            }
        }
        Self { pool, graph: passenger.streets(StreetMode::Car, Direction::Forward), own_kerbs }
    }

    /// Visits the junctions in `isochrone` with their times, and then the kerbs. Each driver's kerbs count for all.
    pub fn for_each_within(&self, isochrone: &Isochrone, visit: &mut dyn FnMut(Place, Seconds)) {
        for (node, time) in isochrone.nodes() {
            for &vertex in public_stops(&self.graph, node) {
                let point = self.graph.streets.point(node);
                visit(
                    Place {
                        point,
                        node: Some(QueryNode::of(node)),
                        edge: None,
                        arcs: Arcs::Junction(vertex),
                    },
                    time,
                );
            }
        }
        for (door, places) in &self.own_kerbs {
            if let Some(time) = isochrone.at_kerb(door) {
                places.iter().for_each(|place| visit(place.clone(), time));
            }
        }
        let mut seen = FxHashSet::default();
        for car in self.pool.offers.iter().map(|offer| &offer.driver.query) {
            for door in [&car.origin, &car.destination] {
                let point = door.point();
                if seen.insert((point.y(), point.x(), Arc::as_ptr(&car.closures)))
                    && let Some(time) = isochrone.at_kerb(door)
                {
                    at_door(car, point).into_iter().for_each(|place| visit(place, time));
                }
            }
        }
    }
}

/// Where `car` could stop for a door.
fn at_door(car: &Query, door: Point) -> Vec<Place> {
    let graph = car.streets(StreetMode::Car, Direction::Forward).without_traffic();
    let streets = graph.streets;
    let kerb = snap(car.network, &car.closures, door, graph.mode).ok();
    let Some(kerb) = kerb.filter(|kerb| allows_door(streets, kerb)) else { return Vec::new() };
    let place = |edge, arcs| Place { point: kerb.point, node: None, edge, arcs: Arcs::Kerb(arcs) };
    let Some(node) = kerb.node(streets) else {
        return ways_to_stand(&graph, &kerb).into_iter().map(|arcs| place(Some(kerb.edge), arcs)).collect();
    };
    let mut places = Vec::new();
    streets.for_each_vertex(graph.mode, node, |arrival| {
        // A car that has come into local streets may leave them again.
        let departure = if streets.position(arrival).is_arriving { VertexId::plain(node) } else { arrival };
        places.push(place(
            None,
            [departure, arrival].map(|vertex| vec![VirtualArc::at_vertex(&graph, vertex)]),
        ));
    });
    places
}
