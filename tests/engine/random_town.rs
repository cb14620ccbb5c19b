//! Small, awkward towns: one-ways, banned turns, local streets, seasons, hills, overtaking, night runs, through trips
//! and transfer rules.

use std::{fmt::Write, io::Cursor};

use fastrand::Rng;
use serde_json::{Value, json};
use waymeet::network::{ArchivedStreets, EdgeId, StreetMode};
use waymeet_preprocess::{ElevationSource, Inputs};

use crate::{
    fixture::*,
    hostile::geotiff,
    hurdles::{Hurdles, has},
    random_stations::Stations,
};

const SIDE: usize = 4;
const BLOCK: f64 = 260.0;
/// So many of the kinds of street are ordinary ones. They come first, and are drawn more often.
const USUAL_KINDS: usize = 7;

pub struct Call {
    pub stop: usize,
    pub arrival: i64,
    pub departure: i64,
    pub can_board: bool,
    pub can_alight: bool,
}

pub struct Trip {
    /// Even lines are buses, odd ones trams.
    pub line: usize,
    pub daily: bool,
    pub calls: Vec<Call>,
    /// The vehicle goes on as the next trip in the list.
    pub continues: bool,
}

#[derive(Clone, Copy)]
pub enum Rule {
    Timed,
    Minimum(i64),
    Forbidden,
}

pub struct Town {
    pub stop_count: usize,
    pub trips: Vec<Trip>,
    pub rules: Vec<(usize, usize, Rule)>,
    pub hurdles: Hurdles,
    pub stations: Stations,
    pub bytes: Vec<u8>,
}

/// What the feed says of changing vehicles.
enum Changes {
    Free,
    ByRules,
    /// By rules and by pathways, which this generator draws.
    InStations(Rng),
}

impl Town {
    pub fn new(random: &mut Rng, has_streets: bool) -> Self {
        Self::build(random, has_streets, Hurdles::default(), Changes::ByRules)
    }

    pub fn with_hurdles(random: &mut Rng, hurdles: Hurdles) -> Self {
        Self::build(random, true, hurdles, Changes::ByRules)
    }

    /// The same town with no rules for changing.
    pub fn with_free_changes(random: &mut Rng, hurdles: Hurdles) -> Self {
        Self::build(random, true, hurdles, Changes::Free)
    }

    /// The stations come from a generator of their own, so the rest is the town that `random` would give anyway.
    pub fn with_stations(random: &mut Rng, has_streets: bool, hurdles: Hurdles) -> Self {
        let for_stations = Rng::with_seed(!random.get_seed());
        Self::build(random, has_streets, hurdles, Changes::InStations(for_stations))
    }

    fn build(random: &mut Rng, has_streets: bool, hurdles: Hurdles, mut changes: Changes) -> Self {
        let osm = hurdles.car_park_nodes() + &streets(random, &hurdles);
        let stop_count = random.usize(6..11);
        let stations = match &mut changes {
            Changes::InStations(random) => Stations::new(random, stop_count),
            _ => Stations::default(),
        };
        let mut stops =
            "stop_id,stop_name,stop_lat,stop_lon,wheelchair_boarding,parent_station,location_type\n"
                .to_owned();
        for stop in 0..stop_count {
            let (lat, lon) = degrees(anywhere(random), anywhere(random));
            let wheelchair = 1 + u8::from(has(hurdles.stops, stop));
            let station = stations.of(stop).map(|station| format!("station{station}")).unwrap_or_default();
            writeln!(stops, "s{stop},Stop {stop},{lat},{lon},{wheelchair},{station},0").unwrap();
        }
        stops += &stations.stop_rows();
        let trips = trips(random, stop_count);
        let mut rules: Vec<(usize, usize, Rule)> = Vec::new();
        for _ in 0..random.usize(..12) {
            let from = random.usize(..stop_count);
            let to = if random.bool() { from } else { random.usize(..stop_count) };
            let rule = [Rule::Timed, Rule::Minimum(random.i64(0..900)), Rule::Forbidden][random.usize(..3)];
            if rules.iter().all(|known| (known.0, known.1) != (from, to)) {
                rules.push((from, to, rule));
            }
        }
        if matches!(changes, Changes::Free) {
            rules.clear();
        }
        let [routes, trip_rows, stop_times, transfers] = tables(&trips, &rules, &hurdles, &stations);
        let tables = [
            ("stops", &*stops),
            ("routes", &routes),
            ("trips", &trip_rows),
            ("stop_times", &stop_times),
            ("transfers", &transfers),
            ("pathways", &stations.pathway_table()),
        ];
        let elevation = Vec::from_iter((has_streets && random.bool()).then(|| hills(random)));
        let traffic = traffic_sources(hurdles.traffic_rows().as_deref());
        let inputs = Inputs { feeds: vec![feed("town", &tables)], traffic, elevation, ..Inputs::default() };
        let bytes = build_inputs(has_streets.then_some(&osm), inputs);
        Self { stop_count, trips, rules, hurdles, stations, bytes }
    }

    pub fn random_stop(&self, random: &mut Rng) -> usize {
        let calls = &self.trips[random.usize(..self.trips.len())].calls;
        calls[random.usize(..calls.len())].stop
    }

    /// A stop or any point.
    pub fn random_place(&self, random: &mut Rng) -> Value {
        match random.u8(..3) {
            0 => json!({"stop": format!("s{}", self.random_stop(random))}),
            _ => at(anywhere(random), anywhere(random)),
        }
    }
}

/// Whether `edge` is closed to cars on the day of the tests. A point on it then joins another street.
pub fn is_out_of_season(streets: &ArchivedStreets, edge: EdgeId) -> bool {
    let closed_when = streets.way(edge).closed_when[StreetMode::Car as usize];
    closed_when.iter().all(|&condition| streets.holds_at(condition, NOW))
}

/// Waves of up to 25 m, whose slopes reach about 12%.
fn hills(random: &mut Rng) -> ElevationSource {
    let [height, east_phase, north_phase] = [25.0, 6.0, 6.0].map(|most| random.f64() * most);
    let ground = geotiff(100.0, |east, north| {
        height * (east / 200.0 + east_phase).sin() * (north / 250.0 + north_phase).sin()
    });
    ElevationSource::new("town.tif", Cursor::new(ground))
}

fn anywhere(random: &mut Rng) -> f64 {
    random.f64() * BLOCK * (SIDE - 1) as f64
}

/// Preferences that often bind in a town this small.
pub fn random_options(random: &mut Rng) -> Value {
    let mut pick = |values: &[f64]| values[random.usize(..values.len())];
    json!({
        "maxTransfers": pick(&[0.0, 1.0, 2.0, 3.0]),
        "minTransferTime": pick(&[0.0, 120.0, 400.0]),
        "maxWalkTime": pick(&[150.0, 400.0, 700.0, 3000.0]),
        "walkSpeed": pick(&[0.4, 0.8, 1.33]),
        "bikeSpeed": pick(&[1.0, 4.5]),
        "staySeated": pick(&[0.0, 1.0, 1.0]) > 0.0,
    })
}

/// Mostly while the vehicles run: in the morning, or around midnight.
pub fn random_time(random: &mut Rng) -> i64 {
    NOW + [0, 0, 0, 16 * 3600, -8 * 3600][random.usize(..5)] + random.i64(-900..3000)
}

fn streets(random: &mut Rng, hurdles: &Hurdles) -> String {
    let mut xml = String::new();
    let mut links = Vec::new();
    for id in 0..SIDE * SIDE {
        let mut near = |line: usize| line as f64 * BLOCK + random.f64() * 120.0 - 60.0;
        xml += &node(id + 1, near(id % SIDE), near(id / SIDE));
        links.extend((id % SIDE + 1 < SIDE).then_some([id + 1, id + 2]));
        links.extend((id / SIDE + 1 < SIDE).then_some([id + 1, id + SIDE + 1]));
    }
    let kinds = [
        "highway=residential",
        "highway=residential",
        "highway=living_street",
        "highway=primary",
        "highway=residential;oneway=yes",
        "highway=secondary;oneway=-1",
        "highway=footway",
        "highway=residential;access=destination",
        "highway=service;motor_vehicle=private",
        "highway=trunk;maxspeed=90;sidewalk=no",
        "highway=cycleway;surface=gravel",
        "highway=footway;oneway:foot=yes",
        "highway=residential;motor_vehicle:conditional=no @ (Apr-Jun)",
        "highway=residential;access:conditional=no @ (Dec)",
        "highway=residential;oneway:conditional=yes @ (Apr-Jun)",
    ];
    for (id, link) in links.iter().enumerate() {
        let choice = if random.bool() { USUAL_KINDS } else { kinds.len() };
        let drawn = kinds[random.usize(..choice)];
        let kind = hurdles.special_roads.iter().find(|road| road.0 == id).map_or(drawn, |road| road.1);
        xml += &way(id + 1, link, &format!("name=Street {};{kind}{}", id % 7, hurdles.way_tags(id)));
    }
    for id in 0..random.usize(..14) {
        let via = random.usize(1..=SIDE * SIDE);
        let meeting: Vec<usize> = (0..links.len()).filter(|&link| links[link].contains(&via)).collect();
        let (from, to) = (meeting[random.usize(..meeting.len())], meeting[random.usize(..meeting.len())]);
        let kind = if from == to {
            "no_u_turn"
        } else {
            ["no_left_turn", "only_straight_on"][random.usize(..4) / 3]
        };
        let always = restriction(id + 1, kind, from + 1, via, to + 1);
        xml += &match random.usize(..8) {
            season @ 0..2 => {
                let hours = ["Apr-Jun", "Dec"][season];
                always.replace(
                    &format!("'restriction' v='{kind}'"),
                    &format!("'restriction:conditional' v='{kind} @ ({hours})'"),
                )
            }
            _ => always,
        };
    }
    xml
}

const LINES: usize = 5;

fn trips(random: &mut Rng, stop_count: usize) -> Vec<Trip> {
    let mut lines: Vec<Vec<(usize, bool, bool)>> = Vec::new();
    for line in 0..LINES {
        // Each line starts where the last ends, so that vehicles can run through.
        let mut stop = if line == 0 { 0 } else { lines[line - 1].last().unwrap().0 };
        let calls = (0..random.usize(2..6)).map(|_| {
            let here = stop;
            stop = (stop + random.usize(1..stop_count)) % stop_count;
            (here, random.u8(..8) > 0, random.u8(..8) > 0)
        });
        lines.push(calls.collect());
    }
    let mut trips = Vec::new();
    for chain in 0..random.usize(12..30) {
        let mut time = [8 * 3600, 8 * 3600, 23 * 3600 + 2400, 0][random.usize(..4)] + random.i64(0..120) * 30;
        let daily = random.u8(..3) > 0;
        for (line, stops) in lines.iter().enumerate().skip(chain % LINES) {
            let calls = stops.iter().enumerate().map(|(position, &(stop, can_board, can_alight))| {
                // The first hop takes time, or two trips of a block could not be put in order.
                let arrival = time + random.i64(i64::from(position == 1)..5) * 30;
                time = arrival + random.i64(0..3) * 30;
                Call { stop, arrival, departure: time, can_board, can_alight }
            });
            let calls = calls.collect();
            let continues = line + 1 < LINES && random.u8(..3) == 0;
            trips.push(Trip { line, daily, calls, continues });
            if !continues {
                break;
            }
        }
    }
    trips
}

fn tables(
    trips: &[Trip],
    rules: &[(usize, usize, Rule)],
    hurdles: &Hurdles,
    stations: &Stations,
) -> [String; 4] {
    let mut routes = "route_id,route_short_name,route_type\n".to_owned();
    for line in 0..LINES {
        writeln!(routes, "r{line},{line},{}", if line % 2 == 0 { 3 } else { 0 }).unwrap();
    }
    let mut trip_rows =
        "route_id,service_id,trip_id,block_id,wheelchair_accessible,bikes_allowed\n".to_owned();
    let mut stop_times =
        "trip_id,stop_sequence,stop_id,arrival_time,departure_time,pickup_type,drop_off_type\n".to_owned();
    let clock = |time: i64| format!("{:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60);
    let mut block = 0;
    for (id, trip) in trips.iter().enumerate() {
        writeln!(
            trip_rows,
            "r{},{},t{id},b{block},{},{}",
            trip.line,
            if trip.daily { "daily" } else { "thursday" },
            2 * u8::from(has(hurdles.trips, id)),
            2 * u8::from(has(stations.bikeless_trips, id))
        )
        .unwrap();
        block += usize::from(!trip.continues);
        for (position, call) in trip.calls.iter().enumerate() {
            let (arrival, departure) = (clock(call.arrival), clock(call.departure));
            let (pickup, drop_off) = (u8::from(!call.can_board), u8::from(!call.can_alight));
            writeln!(stop_times, "t{id},{position},s{},{arrival},{departure},{pickup},{drop_off}", call.stop)
                .unwrap();
        }
    }
    let mut transfers = "from_stop_id,to_stop_id,transfer_type,min_transfer_time\n".to_owned();
    for (from, to, rule) in rules {
        let rule = match rule {
            Rule::Timed => "1,".to_owned(),
            Rule::Minimum(seconds) => format!("2,{seconds}"),
            Rule::Forbidden => "3,".to_owned(),
        };
        writeln!(transfers, "s{from},s{to},{rule}").unwrap();
    }
    [routes, trip_rows, stop_times, transfers]
}
