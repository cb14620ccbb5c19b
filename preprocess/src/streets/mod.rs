//! Builds the street graph from a map, and links the stops to it.

mod barriers;
mod car_parks;
mod combine;
mod components;
mod delays;
mod ferry_approaches;
mod graph;
mod junction_kinds;
mod junctions;
mod layout;
mod linking;
mod local_streets;
mod merge;
mod overlaps;
mod rules;
mod sidepaths;
mod squares;
mod stops;
#[cfg(test)]
mod tests;
mod turn_graph;

use waymeet::network::{CarPark, NodeId, Point, SpeedProfiles, Streets};

use self::car_parks::{CAR_PARKS, LAY_BYS};
use crate::{obstacles::ObstacleMap, osm::Map, report::Report, traffic::Assignment};

#[derive(Default)]
pub struct Assembled {
    pub streets: Streets,
    /// By stop: its node and the decimetres to it.
    pub links: Vec<Option<(NodeId, u32)>>,
    pub parking: Vec<CarPark>,
    pub lay_bys: Vec<CarPark>,
    pub traffic: SpeedProfiles,
    pub obstacles: ObstacleMap,
}

pub fn assemble(map: &Map, stop_points: &[Point], traffic: Assignment, report: &mut Report) -> Assembled {
    let (crossings, obstacles) = rayon::join(|| squares::crossings(map), || ObstacleMap::new(map.scenery()));
    let mut graph = junctions::cut_at_junctions(map, &crossings, &traffic);
    let islands = components::Islands::of(&graph);
    barriers::close_barriers(&mut graph, map);
    rules::add_rules(&mut graph, map, report);
    sidepaths::name_sidepaths(&mut graph, map);
    report.keep("overlaps merged", overlaps::merge_copies(&mut graph));
    merge::merge_chains(&mut graph);
    graph.split_loops();
    ferry_approaches::open_approaches(&mut graph);
    local_streets::seclude(&mut graph);
    components::flag_walkable(&mut graph, &islands);
    let stop_nodes = stops::LINKING.link(&mut graph, &obstacles, stop_points);
    CAR_PARKS.add_nodes(&mut graph, &obstacles, &map.car_parks);
    LAY_BYS.add_nodes(&mut graph, &obstacles, &map.lay_bys);
    let new_nodes = layout::renumber(&mut graph);
    let turn_graph = turn_graph::TurnGraph::new(&graph, map.drives_on_left);
    components::flag_rideable(&mut graph, &islands);
    components::flag_drivable(&mut graph, &turn_graph, &islands);
    let (streets, by_way) = layout::pack(graph, turn_graph.turns, &map.names);
    let streets = Streets { conditions: map.conditions.clone(), ..streets };
    report.keep("junctions", streets.points.len());
    report.keep("street segments", streets.edges.len());
    let parking = CAR_PARKS.place(&map.car_parks, map, &streets, &obstacles, report);
    let lay_bys = LAY_BYS.place(&map.lay_bys, map, &streets, &obstacles, report);
    report.keep("speed profiles", traffic.profiles.len());

    let link = |(node, stop): (Option<NodeId>, &Point)| {
        let node = new_nodes[node?.index()];
        Some((node, (stop.metres_to(streets.points[node.index()]) * 10.0).ceil() as u32))
    };
    let links = stop_nodes.into_iter().zip(stop_points).map(link).collect();
    Assembled {
        streets,
        links,
        parking,
        lay_bys,
        traffic: SpeedProfiles { profiles: traffic.profiles, by_way },
        obstacles,
    }
}
