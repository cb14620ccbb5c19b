//! Earliest arrivals by brute force: whole legs, tried until nothing improves.
//!
//! It shares no search with the engine. Trips and rules come from the town's own description, and automata are
//! written by hand. Only the attributes of streets and turns (which the importer's tests check), the nodes of car
//! parks, stops and entrances, and the lines of hops are read from the compiled file.

mod languages;
mod search;
mod stations;
mod streets;

pub use languages::{BIKE_IN_THE_MIDDLE, GENERAL_ONLY, Language, WALK_AND_RIDE, WITH_VEHICLES};
use serde_json::{Value, json};
use streets::Measure;
pub use streets::{OpenStreets, Phase};
use waymeet::network::{ArcId, ArchivedTimetable, NetworkFile, Point, StreetMode, way_flags};

use crate::{
    hurdles::{has, touches_polygon},
    random_town::Town,
};

const SECOND: i64 = 1_000_000;
const FAR: i64 = i64::MAX / 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spot {
    Node(usize),
    Stop(usize),
}

pub struct Oracle<'a> {
    town: &'a Town,
    /// What the traveller avoids.
    restrictions: Value,
    file: NetworkFile,
    /// By mode (walk, bike, car) and pair of nodes: the weight of the best leg with at least one arc.
    weights: [Vec<Vec<i64>>; 3],
    /// The same for a walk between two rides.
    footpaths: Vec<Vec<i64>>,
    /// The same for a traveller who avoids nothing.
    usual_footpaths: Vec<Vec<i64>>,
    /// On foot and in a wheelchair, by pair of places: the way through a station.
    passages: [Vec<Vec<Option<stations::Passage>>>; 2],
    /// By mode and node: whether an open street leads to it or from it.
    touches: [Vec<bool>; 3],
    /// By stop, if it is served: its node and the decimetres to it, which hold unless it has entrances.
    direct_links: Vec<Option<(usize, i64)>>,
    /// By stop: the traveller's ways in, and ways out.
    open_links: Vec<[Vec<stations::Link>; 2]>,
    /// By pair of stops.
    changes: Vec<Vec<Option<stations::Footpath>>>,
    stop_points: Vec<Point>,
    /// By trip and hop: whether it touches the avoided area.
    cut_hops: Vec<Vec<bool>>,
    /// The nodes that a request can name exactly, for every mode.
    pub junctions: Vec<(usize, Value)>,
}

fn floyd_warshall(count: usize, arcs: Vec<(usize, usize, i64)>) -> Vec<Vec<i64>> {
    let mut weights = vec![vec![FAR; count]; count];
    for (tail, head, weight) in arcs {
        weights[tail][head] = weights[tail][head].min(weight);
    }
    for via in 0..count {
        for from in 0..count {
            for to in 0..count {
                weights[from][to] = weights[from][to].min(weights[from][via] + weights[via][to]);
            }
        }
    }
    weights
}

/// Buses follow the roads, so the line of each hop is read from the file.
fn cut_hops(town: &Town, table: &ArchivedTimetable, restrictions: &Value) -> Vec<Vec<bool>> {
    let mut by_trip = vec![Vec::new(); town.trips.len()];
    for pattern in 0..table.pattern_count() {
        let calls = table.calls.get(pattern);
        let is_cut = |hop: usize| {
            let mut line = vec![table.stop(calls[hop].stop).point];
            table.hop_line(calls, hop, &mut line);
            line.push(table.stop(calls[hop + 1].stop).point);
            line.dedup();
            touches_polygon(restrictions, line)
        };
        for run in table.runs.get(pattern) {
            let id = table.strings.get(table.trips[run.trip.index()].id);
            by_trip[id[1..].parse::<usize>().unwrap()] = (0..calls.len() - 1).map(is_cut).collect();
        }
    }
    by_trip
}

impl<'a> Oracle<'a> {
    pub fn new(town: &'a Town, restrictions: &Value) -> Self {
        let file = NetworkFile::copy_from(&town.bytes).unwrap();
        let (streets, table) = (file.network().streets, file.network().timetable);
        let nodes = streets.node_count();
        let open = StreetMode::ALL.map(|mode| OpenStreets::new(streets, mode, restrictions));
        let [footpaths, usual_footpaths] = [restrictions, &json!({})].map(|restrictions| {
            let mut footways = OpenStreets::new(streets, StreetMode::Walk, restrictions);
            footways.arcs.retain(|arc| !streets.way(arc.edge()).has_hours(StreetMode::Walk));
            footways.weights()
        });
        let record = |stop: usize| {
            let served =
                table.stops.iter().enumerate().filter(|(index, _)| !table.visits.get(*index).is_empty());
            served.map(|(_, record)| record).find(|record| table.strings.get(record.id) == format!("s{stop}"))
        };
        let stops = || (0..town.stop_count).map(record);
        let direct_links = stops()
            .map(|found| {
                found.map(|stop| (stop.node.some().unwrap().index(), stop.link_length.to_native().into()))
            })
            .collect();
        let stop_points = stops().map(|found| found.map_or(Point::default(), |stop| stop.point)).collect();

        // A point on a node joins the streets there, if a well-connected one is open and not cut off.
        let joins = [0, 1, 2].map(|mode| {
            let flag = [way_flags::WALK_CONNECTED, way_flags::BIKE_CONNECTED, way_flags::CAR_CONNECTED][mode];
            let both_ways = open[mode].arcs.iter().flat_map(|&arc| [arc, arc.reversed()]);
            let ends = |arc: ArcId| (streets.tail(arc).index(), streets.head(arc).index(), 1);
            let apart = floyd_warshall(nodes, both_ways.clone().map(ends).collect());
            let is_main =
                |node: &usize| apart[*node].iter().filter(|&&steps| steps < FAR).count() * 2 > nodes;
            both_ways
                .filter(|arc| streets.way(arc.edge()).has(flag))
                .map(|arc| ends(arc).0)
                .filter(is_main)
                .collect::<Vec<_>>()
        });
        let junctions = (0..nodes).filter(|node| joins.iter().all(|all| all.contains(node)));
        let junctions = junctions
            .map(|node| (node, json!({"lat": streets.points[node].lat(), "lon": streets.points[node].lon()})))
            .collect();
        let weights = open.each_ref().map(OpenStreets::weights);
        let passages = [false, true].map(|in_wheelchair| stations::passages(town, in_wheelchair));
        let touches = open.each_ref().map(|open| {
            let meets = |node, &arc: &ArcId| {
                [streets.tail(arc), streets.head(arc)].iter().any(|end| end.index() == node)
            };
            (0..nodes).map(|node| open.arcs.iter().any(|arc| meets(node, arc))).collect()
        });
        let cut_hops = cut_hops(town, table, restrictions);
        let restrictions = restrictions.clone();
        let mut oracle = Self {
            town,
            open_links: Vec::new(),
            changes: Vec::new(),
            restrictions,
            file,
            weights,
            footpaths,
            usual_footpaths,
            passages,
            touches,
            direct_links,
            stop_points,
            cut_hops,
            junctions,
        };
        oracle.join_stops();
        oracle
    }

    fn open_streets(&self, mode: StreetMode) -> OpenStreets<'_> {
        OpenStreets::new(self.file.network().streets, mode, &self.restrictions)
    }

    /// The least decimetres between two nodes.
    pub fn lengths(&self, mode: usize) -> Vec<Vec<i64>> {
        let open = self.open_streets(StreetMode::ALL[mode]);
        open.all_legs(&|so_far, arc, _| {
            let length = so_far.cost + open.length(arc);
            Measure { cost: length, time: length }
        })
    }

    /// By node: the microseconds of the fastest drive of at least one arc that leaves at `start`.
    fn in_traffic(&self, from: usize, start: i64) -> Vec<i64> {
        let open = self.open_streets(StreetMode::Car);
        open.legs_from(from, &|so_far, arc, turn| {
            let class = open.streets.way(arc.edge()).class;
            let time =
                self.town.hurdles.drive(class, start + so_far.time, open.time(arc, turn) * SECOND / 10)
                    - start;
            Measure { cost: time, time }
        })
    }

    pub fn is_in_polygon(&self, spot: Spot) -> bool {
        matches!(spot, Spot::Stop(stop) if touches_polygon(&self.restrictions, [self.stop_points[stop]; 2]))
    }

    fn avoids(&self, kind: &str, name: String) -> bool {
        self.restrictions["avoid"][kind][0] == name
    }

    fn can_use_stop(&self, stop: usize) -> bool {
        let is_barred = self.in_wheelchair() && has(self.town.hurdles.stops, stop);
        !is_barred && !self.avoids("stops", format!("s{stop}"))
    }
}
