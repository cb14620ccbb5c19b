//! What a random town can put in a traveller's way, and the requests that keep clear of it.

use std::fmt::Write;

use fastrand::Rng;
use serde_json::{Value, json};
use waymeet::network::{Point, RoadClass};

use crate::fixture::*;

const QUARTER: i64 = 900_000_000;
const CLASSES: [(&str, RoadClass); 3] = [
    ("residential", RoadClass::Residential),
    ("primary", RoadClass::Primary),
    ("secondary", RoadClass::Secondary),
];

/// The roads that have rules of their own in a carpool.
const SPECIAL_ROADS: [&str; 8] = [
    "highway=tertiary;junction=roundabout",
    "highway=primary_link",
    "highway=tertiary;maxspeed=90",
    "highway=motorway;oneway=no",
    "highway=primary;hov=designated",
    "highway=secondary;hov=designated;maxspeed=60",
    "highway=residential;tunnel=yes",
    "highway=residential;motor_vehicle=destination",
];

/// The default has none.
#[derive(Default)]
pub struct Hurdles {
    /// A bit for each stop, trip or way that is closed to wheelchairs, and for each way with a toll.
    pub stops: u128,
    pub trips: u128,
    pub ways: u128,
    pub tolls: u128,
    /// In metres east and north.
    pub car_parks: Vec<[f64; 2]>,
    /// By class: the percent of normal speed in each quarter hour of every day. Empty without traffic.
    pub speeds: Vec<Vec<i64>>,
    /// Ways by number, with the tags that they have in place of their own.
    pub special_roads: Vec<(usize, &'static str)>,
}

pub fn has(bits: u128, index: usize) -> bool {
    bits >> index & 1 == 1
}

impl Hurdles {
    pub fn new(random: &mut Rng, has_traffic: bool) -> Self {
        let mut one_in = |halvings| (0..halvings).fold(u128::MAX, |bits, _| bits & random.u128(..));
        let (stops, trips, ways, tolls) = (one_in(3), one_in(2), one_in(3), one_in(2));
        let car_parks = (0..4).map(|_| [0, 1].map(|_| f64::from(random.u8(..4)) * 260.0)).collect();
        let mut day = || {
            (0..96)
                .map(|_| [100, 100, 50, random.i64(2..100), random.i64(2..20)][random.usize(..5)])
                .collect()
        };
        let speeds = if has_traffic { CLASSES.map(|_| day()).into() } else { Vec::new() };
        Self { stops, trips, ways, tolls, car_parks, speeds, special_roads: Vec::new() }
    }

    /// With up to five special roads as well.
    pub fn for_carpools(random: &mut Rng, has_traffic: bool) -> Self {
        let count = random.usize(..6);
        let road = |_| (random.usize(..24), SPECIAL_ROADS[random.usize(..SPECIAL_ROADS.len())]);
        let special_roads = (0..count).map(road).collect();
        Self { special_roads, ..Self::new(random, has_traffic) }
    }

    pub fn way_tags(&self, way: usize) -> String {
        let tag = |bits, tag| if has(bits, way) { tag } else { "" };
        [tag(self.ways, ";wheelchair=no"), tag(self.tolls, ";toll=yes")].concat()
    }

    pub fn car_park_nodes(&self) -> String {
        let nodes = self.car_parks.iter().enumerate().map(|(index, &[east, north])| {
            let tags = format!("<tag k='amenity' v='parking'/><tag k='name' v='Car park {index}'/>");
            node(100 + index, east, north).replace("/>", &format!(">{tags}</node>"))
        });
        nodes.collect()
    }

    pub fn traffic_rows(&self) -> Option<String> {
        let (mut rows, clock) =
            (String::new(), |quarter: usize| format!("{}:{:02}", quarter / 4, quarter % 4 * 15));
        for ((class, _), day) in CLASSES.iter().zip(&self.speeds) {
            for (quarter, speed) in day.iter().enumerate() {
                writeln!(rows, "{class},daily,{},{},{speed}%", clock(quarter), clock(quarter + 1)).unwrap();
            }
        }
        Some(rows).filter(|rows| !rows.is_empty())
    }

    /// The first microsecond, in Unix time, by which a car that enters at `start` has done what normally takes
    /// `normal`. It bisects on the progress made since midnight.
    pub fn drive(&self, class: RoadClass, start: i64, normal: i64) -> i64 {
        let Some((_, day)) = CLASSES.iter().zip(&self.speeds).find(|((_, known), _)| *known == class) else {
            return start + normal;
        };
        let midnight = (NOW - 8 * 3600 - 3 * 86_400) * 1_000_000;
        let progress = |time: i64| {
            let (quarters, rest) = ((time - midnight) / QUARTER, (time - midnight) % QUARTER);
            let (days, quarter) = (quarters / 96, quarters as usize % 96);
            (days * day.iter().sum::<i64>() + day[..quarter].iter().sum::<i64>()) * QUARTER
                + day[quarter] * rest
        };
        let (goal, mut early, mut late) = (progress(start) + normal * 100, start, start + normal * 100);
        while early < late {
            let middle = early.midpoint(late);
            if progress(middle) < goal { early = middle + 1 } else { late = middle }
        }
        late
    }
}

/// Some of the fields that restrict a journey.
pub fn random_restrictions(random: &mut Rng, stop: usize) -> Value {
    let corner = [0, 1].map(|_| random.f64() * 700.0);
    let [(south, west), (north, east)] = [0.0, 90.0].map(|side| degrees(corner[0] + side, corner[1] + side));
    let ring = [[west, south], [east, south], [east, north], [west, north], [west, south]];
    let (line, limit) = (random.u8(..5).to_string(), random.u32(100..900));
    let mut sometimes = |value: Value| if random.u8(..3) == 0 { value } else { Value::Null };
    json!({
        "wheelchair": sometimes(json!(true)),
        "maxTotalWalkTime": sometimes(json!(limit)),
        "parking": sometimes(json!("anywhere")),
        "useRoads": sometimes(json!(0)),
        "useHills": sometimes(json!(1)),
        "avoid": {
            "lines": sometimes(json!([line])),
            "stops": sometimes(json!([format!("s{stop}")])),
            "tolls": sometimes(json!(true)),
            "polygons": sometimes(json!({"type": "Polygon", "coordinates": [ring]})),
        },
    })
}

/// Whether a line touches the rectangle that `request` avoids, by clipping each segment to it.
pub fn touches_polygon(request: &Value, line: impl IntoIterator<Item = Point>) -> bool {
    let ring = &request["avoid"]["polygons"]["coordinates"][0];
    let points: Vec<[f64; 2]> = line.into_iter().map(|point| [point.lon(), point.lat()]).collect();
    ring.is_array()
        && points.windows(2).any(|pair| {
            let (first, last) = (0..2).fold((0.0f64, 1.0f64), |(first, last), axis| {
                let share = |corner: usize| {
                    (ring[corner][axis].as_f64().unwrap() - pair[0][axis]) / (pair[1][axis] - pair[0][axis])
                };
                (first.max(share(0).min(share(2))), last.min(share(0).max(share(2))))
            });
            first <= last
        })
}
