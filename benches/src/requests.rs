//! Seeded journeys across a network.

use std::{error::Error, ops::Range};

use jiff::{Timestamp, civil::DateTime, tz::TimeZone};
use serde_json::{Value, json};
use waymeet::{
    Info, Planner,
    network::{EdgeId, NetworkFile, Point, way_flags},
};

use crate::now;

/// How far a door may be from its stop, in microdegrees each way: about 300 m.
const DOOR_SPREAD: i32 = 3000;
/// Metres between the ends of a local journey, at most. They give about the median distances of Porto.
const STOP_REACH: f64 = 9000.0;
const JUNCTION_REACH: f64 = 23_000.0;
/// Draws before giving up on a place at some distance from another.
const TRIES: usize = 10_000;

pub struct Requests {
    pub count: usize,
    /// With the network's offset, so that peers can read the local time from it.
    pub depart_at: String,
    /// Keeps journeys as short as in a city, on a network of any size.
    pub local: bool,
    departure: Timestamp,
    /// Those open to both walkers and cars.
    pub junctions: Vec<Point>,
    stops: Vec<(String, Point)>,
    cases: Vec<Value>,
}

pub fn location(point: Point) -> Value {
    json!({"lat": point.lat(), "lon": point.lon()})
}

/// `requests` with the fields of `extra` added. A null removes one.
pub fn with(requests: &[Value], extra: Value) -> Vec<Value> {
    let extend = |request: &Value| {
        let mut fields = request.as_object().cloned().unwrap_or_default();
        fields.extend(extra.as_object().cloned().unwrap_or_default());
        fields.retain(|_, value| !value.is_null());
        Value::Object(fields)
    };
    requests.iter().map(extend).collect()
}

/// The instant of `text`, or of 08:00 on the day of the network's example, and its local form.
fn departure(info: Info, text: Option<&str>) -> Result<(Timestamp, String), Box<dyn Error>> {
    let zone = TimeZone::get(&info.time_zone)?;
    let morning = info.example.map(|example| format!("{}T08:00", &example.depart_at[..10]));
    let text = text.or(morning.as_deref()).ok_or("the network is empty")?;
    let instant = (text.parse::<Timestamp>().or_else(|_| zone.to_timestamp(text.parse::<DateTime>()?)))
        .map_err(|_| format!("--depart-at needs a time such as 2024-05-09T08:00, not \"{text}\""))?;
    Ok((instant, instant.to_zoned(zone).strftime("%Y-%m-%dT%H:%M:%S%:z").to_string()))
}

/// A random member of `pool` at one of the `distances` from `centre`.
fn around<'a, T>(
    pool: &'a [T],
    point: fn(&T) -> Point,
    centre: Point,
    distances: &Range<f64>,
    random: &mut fastrand::Rng,
) -> Option<&'a T> {
    let mut tries = (0..TRIES).map(|_| &pool[random.usize(..pool.len())]);
    tries.find(|member| distances.contains(&point(member).metres_to(centre)))
}

fn door(stop: Point, random: &mut fastrand::Rng) -> Value {
    let mut near = |value: i32| value + random.i32(-DOOR_SPREAD..=DOOR_SPREAD);
    location(Point::new(near(stop.y()), near(stop.x())))
}

impl Requests {
    pub fn new(bytes: &[u8], count: usize, depart_at: Option<&str>) -> Result<Self, Box<dyn Error>> {
        let (departure, depart_at) = departure(Planner::open(bytes, now)?.info(), depart_at)?;
        let file = NetworkFile::copy_from(bytes)?;
        let (streets, table) = (file.network().streets, file.network().timetable);
        let open = |&edge: &EdgeId| {
            streets.way(edge).has(way_flags::WALK_CONNECTED)
                && streets.way(edge).has(way_flags::CAR_CONNECTED)
        };
        let edges = (0..streets.edges.len()).map(EdgeId::new).filter(open);
        let served = table.stops.iter().enumerate().filter(|&(stop, _)| !table.visits.get(stop).is_empty());
        Ok(Self {
            count,
            depart_at,
            local: false,
            departure,
            cases: Vec::new(),
            junctions: edges.map(|edge| streets.point(streets.edge(edge).from)).collect(),
            stops: served.map(|(_, stop)| (table.strings.get(stop.id).to_owned(), stop.point)).collect(),
        })
    }

    pub fn use_cases(&mut self, lines: &str) -> Result<(), serde_json::Error> {
        let cases: Vec<Value> = lines.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
        let requests: Vec<Value> =
            cases.iter().filter_map(|case| case.get("request").cloned()).take(self.count).collect();
        self.cases = with(&requests, json!({"type": null}));
        Ok(())
    }

    fn routes<T>(
        &self,
        pool: &[T],
        point: fn(&T) -> Point,
        distances: Range<f64>,
        place: impl Fn(&T, &mut fastrand::Rng) -> Value,
    ) -> Vec<Value> {
        if !self.cases.is_empty() {
            return self.cases.clone();
        }
        let random = &mut fastrand::Rng::with_seed(1);
        let journey = |_| {
            let start = &pool[random.usize(..pool.len())];
            let from = place(start, random);
            let end = around(pool, point, point(start), &distances, random).unwrap_or(start);
            json!({"from": from, "to": place(end, random), "departAt": self.depart_at})
        };
        (0..if pool.is_empty() { 0 } else { self.count }).map(journey).collect()
    }

    fn within(&self, local_reach: f64) -> Range<f64> {
        0.0..if self.local { local_reach } else { f64::INFINITY }
    }

    /// A junction at one of the `distances` from `centre`, if the network has one.
    pub fn junction_around(
        &self,
        centre: Point,
        distances: &Range<f64>,
        random: &mut fastrand::Rng,
    ) -> Point {
        *around(&self.junctions, |&point| point, centre, distances, random).unwrap_or(&centre)
    }

    /// A random stop, or a junction if there are none.
    pub fn centre(&self, random: &mut fastrand::Rng) -> Point {
        match self.stops.len() {
            0 => self.junctions[random.usize(..self.junctions.len())],
            count => self.stops[random.usize(..count)].1,
        }
    }

    /// Some seconds after the departure time.
    pub fn later(&self, seconds: i64) -> Value {
        json!((self.departure + jiff::SignedDuration::from_secs(seconds)).to_string())
    }

    pub fn between_junctions(&self) -> Vec<Value> {
        self.between_junctions_at(self.within(JUNCTION_REACH))
    }

    pub fn between_junctions_at(&self, distances: Range<f64>) -> Vec<Value> {
        self.routes(&self.junctions, |&point| point, distances, |&point, _| location(point))
    }

    pub fn between_stops(&self) -> Vec<Value> {
        self.routes(&self.stops, |stop| stop.1, self.within(STOP_REACH), |(id, _), _| json!({"stop": id}))
    }

    /// Between points near stops.
    pub fn between_doors(&self) -> Vec<Value> {
        self.routes(&self.stops, |stop| stop.1, self.within(STOP_REACH), |stop, random| door(stop.1, random))
    }

    /// Doors in one city. There are none without stops.
    pub fn doors(&self, count: usize, random: &mut fastrand::Rng) -> Vec<Value> {
        let Some(&(_, centre)) = random.choice(&self.stops) else { return Vec::new() };
        let place = |_| {
            let stop = around(&self.stops, |stop| stop.1, centre, &self.within(STOP_REACH), random);
            door(stop.map_or(centre, |stop| stop.1), random)
        };
        (0..count).map(place).collect()
    }
}
