//! Finds the node at which a car is left in each car park, or stops in each lay-by.

use rstar::{RTree, RTreeObject, primitives::GeomWithData};
use waymeet::network::{
    Bounds, CarPark, NodeId, Plane, Point, RoadClass, StreetMode, Streets, Way, way_flags,
};

use super::{
    graph::Graph,
    linking::{LOCAL_HANDICAP, Linking, access_handicap},
};
use crate::{
    geometry::{envelope, planar},
    obstacles::ObstacleMap,
    osm::{Lot, Map},
    report::{Outcome, Report},
};

/// In metres: a node this near to an entrance is at it.
const AT_ENTRANCE: f64 = 25.0;

/// How one kind of lot is tied to the streets.
pub struct Placing {
    /// In metres, from the outline.
    max_distance: f64,
    /// What the report calls the lots that are kept, and those that are not.
    kept: &'static str,
    left_out: &'static str,
}

pub const CAR_PARKS: Placing = Placing {
    max_distance: 100.0,
    kept: "car parks",
    left_out: "car parks with no street for cars and walkers within 100 m, left out",
};

/// A lay-by lies along its road. From farther off, that of a motorway would be given to a street behind the fence.
pub const LAY_BYS: Placing = Placing {
    max_distance: 20.0,
    kept: "lay-bys",
    left_out: "lay-bys with no street for cars and walkers within 20 m, left out",
};

fn is_for_cars_and_walkers(way: &Way) -> bool {
    way.flags & way_flags::WALK_CONNECTED != 0 && way.car_speed != [0, 0] && way.ferry_pace == 0
}

/// A road that passes over or under a car park does not lead into it.
fn handicap(way: &Way) -> f64 {
    let is_passing =
        way.flags & (way_flags::TUNNEL | way_flags::BRIDGE) != 0 && way.class < RoadClass::Service;
    let level = if is_passing { 50.0 } else { 0.0 };
    level + access_handicap(way, StreetMode::Car).max(access_handicap(way, StreetMode::Walk))
}

impl Placing {
    /// Cuts the streets near each lot, which may lie far from any junction. Needs the `WALK_CONNECTED` flags.
    pub fn add_nodes(&self, graph: &mut Graph, obstacles: &ObstacleMap, lots: &[Lot]) {
        let targets =
            |lot: &Lot| if lot.entrances.is_empty() { vec![lot.point] } else { lot.entrances.clone() };
        let max_distance = self.max_distance;
        let linking =
            Linking { suits: is_for_cars_and_walkers, handicap, max_distance, reuse_distance: 10.0 };
        linking.link(graph, obstacles, &lots.iter().flat_map(targets).collect::<Vec<_>>());
    }

    /// Sorted by node. Where several share one, a park-and-ride wins, then one with a name, then the nearest.
    pub fn place(
        &self,
        lots: &[Lot],
        map: &Map,
        streets: &Streets,
        obstacles: &ObstacleMap,
        report: &mut Report,
    ) -> Vec<CarPark> {
        if lots.is_empty() {
            return Vec::new();
        }
        let usable = streets.edges.iter().map(|edge| (edge, &streets.ways[edge.way.index()]));
        let usable = usable
            .filter(|(_, way)| is_for_cars_and_walkers(way) && way.flags & way_flags::CAR_CONNECTED != 0);
        let mut ends: Vec<(NodeId, u32)> = usable
            .flat_map(|(edge, way)| [edge.from, edge.to].map(|end| (end, handicap(way) as u32)))
            .collect();
        ends.sort_unstable();
        ends.dedup_by_key(|&mut (node, _)| node);
        let point = |node: NodeId| streets.points[node.index()];
        let index = RTree::bulk_load(
            ends.into_iter().map(|end| GeomWithData::new(planar(point(end.0)), end)).collect(),
        );

        let mut car_parks = Vec::new();
        for lot in lots {
            let mut ranked = Vec::new();
            for area in self.surroundings(lot).on_both_sides() {
                for &GeomWithData { data: (node, handicap), .. } in
                    index.locate_in_envelope(&envelope(area, 0.0).envelope())
                {
                    ranked.extend(self.rank(lot, point(node), handicap.into()).map(|rank| (rank, node)));
                }
            }
            ranked.sort_unstable();
            let name = map.names.get(lot.facility.name).to_owned();
            match ranked.into_iter().find(|&(_, node)| leads_to(lot, point(node), obstacles)) {
                Some((rank, node)) => car_parks.push((
                    rank,
                    CarPark { node, point: lot.point, name, park_and_ride: lot.facility.park_and_ride },
                )),
                None => {
                    report.add(Outcome::Noted, self.left_out, &map.name, None, lot.element.clone());
                }
            }
        }
        car_parks.sort_by_key(|(rank, it)| (it.node, !it.park_and_ride, it.name.is_empty(), *rank));
        car_parks.dedup_by_key(|(_, car_park)| car_park.node);
        report.keep(self.kept, car_parks.len());
        car_parks.into_iter().map(|(_, car_park)| car_park).collect()
    }

    /// Holds every node that may serve `lot`.
    fn surroundings(&self, lot: &Lot) -> Bounds {
        let around = |corner| Plane::around(corner).bounds(self.max_distance + 1.0);
        around(lot.bounds.south_west).union(around(lot.bounds.north_east))
    }

    /// Nodes at an entrance come first, then those inside from the middle out, then the others by distance.
    fn rank(&self, lot: &Lot, node: Point, handicap: f64) -> Option<(u8, u32)> {
        let to_entrance = lot.entrances.iter().map(|entrance| entrance.metres_to(node)).reduce(f64::min);
        let to_lot = lot.metres_to(node);
        let (tier, metres) = match to_entrance {
            Some(metres) if metres + handicap <= AT_ENTRANCE => (0, metres + handicap),
            // The aisles of a car park are often for its customers only.
            _ if to_lot == 0.0 && handicap <= LOCAL_HANDICAP => (1, lot.point.metres_to(node) + handicap),
            _ if to_lot <= self.max_distance => (2, to_entrance.unwrap_or(to_lot) + handicap),
            _ => return None,
        };
        Some((tier, (metres * 10.0) as u32))
    }
}

/// Whether `node` is in `lot`, or no water or motorway parts it from the middle or from an entrance.
fn leads_to(lot: &Lot, node: Point, obstacles: &ObstacleMap) -> bool {
    let mut gates = lot.entrances.iter().chain([&lot.point]);
    lot.metres_to(node) == 0.0 || gates.any(|&gate| obstacles.is_clear_between(gate, node))
}
