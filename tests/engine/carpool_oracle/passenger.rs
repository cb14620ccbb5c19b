//! A passenger's ways to the pick-up and from the drop-off, each priced by a plain `route`.

use std::collections::{BTreeMap, HashMap};

use serde_json::{Value, json};
use waymeet::{Planner, Reply, network::NetworkFile};

use super::{Direction, Rules, given_time, places::Place};
use crate::fixture::*;

const DAY: i64 = 86_400;
const JOURNEY_FIELDS: [&str; 9] = [
    "modes",
    "maxTransfers",
    "minTransferTime",
    "maxWalkTime",
    "walkSpeed",
    "bikeSpeed",
    "staySeated",
    "parking",
    "traffic",
];
/// What is left of each expression that the tests use, once its vehicle stays at the pick-up.
const WITHOUT_VEHICLES: [(&str, &str); 4] = [
    ("bike", "walk"),
    ("car", "walk"),
    ("(walk|bike|transit)*", "(walk|transit)*"),
    ("bike (walk|transit)*", "(walk|transit)*"),
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Transit {
    Barred,
    Allowed,
    /// With any street legs around it, whatever the passenger's modes say of their order.
    Required,
}

/// The part of a journey that is before the shared ride or after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Part {
    is_after: bool,
    place: usize,
    transit: Transit,
}

pub struct Passenger {
    /// Forward for one who gives `departAt`.
    pub direction: Direction,
    pub time: i64,
    /// It must name its modes.
    request: Value,
    rules: Rules,
    planner: Planner,
    places: Vec<Value>,
    lines: Vec<String>,
    /// By the time asked: the other end's time. Both are negated going backward.
    known: HashMap<(Part, Direction), BTreeMap<i64, Option<i64>>>,
    /// The latest time asked of [`Self::short_start`], and its answer.
    short_starts: HashMap<Part, (i64, Option<i64>)>,
}

impl Passenger {
    /// Each of the passengers of a `carpool` request.
    pub fn all(planner: &Planner, bytes: &[u8], request: &Value, places: &[Place]) -> Vec<Self> {
        let file = NetworkFile::copy_from(bytes).unwrap();
        let table = file.network().timetable;
        let one = |person: &Value| {
            let (direction, time) = given_time(person);
            Self {
                direction,
                time,
                request: person.clone(),
                rules: Rules::of(request),
                planner: planner.share(),
                places: places.iter().map(Place::location).collect(),
                lines: table.lines.iter().map(|line| table.strings.get(line.name()).to_owned()).collect(),
                known: HashMap::new(),
                short_starts: HashMap::new(),
            }
        };
        list(&request["passengers"]).iter().map(one).collect()
    }

    /// Under `departAt`: the earliest that the car can leave `place` with them. Under `arriveBy`: the latest that it
    /// can bring them there.
    pub fn limit(&mut self, place: usize) -> Option<i64> {
        let (is_after, sign) = (self.direction == Direction::Backward, self.direction.sign());
        let limits = self.variants(is_after, place).into_iter().map(|(part, margin)| {
            let there = self.travel(part, self.direction, self.time)?;
            let is_near = is_after || self.max_access().is_none_or(|most| there - self.time <= most);
            is_near.then_some(sign * there + margin)
        });
        Some(sign * limits.flatten().min()?)
    }

    /// Their cost. Under `departAt` the car brings them to `place` at `time`, and under `arriveBy` it leaves with
    /// them from there then.
    pub fn cost(&mut self, place: usize, time: i64) -> Option<i64> {
        let (is_after, sign) = (self.direction == Direction::Forward, self.direction.sign());
        let a_metre = (1.0 / self.request["walkSpeed"].as_f64().unwrap_or(1.33)).ceil() as i64;
        let on_the_street =
            self.travel(Part { is_after, place, transit: Transit::Barred }, self.direction, time);
        if on_the_street.is_some_and(|end| sign * (end - time) <= a_metre) {
            return Some(sign * (time - self.time));
        }
        let costs = self.variants(is_after, place).into_iter().map(|(part, margin)| {
            let end = self.travel(part, self.direction, time + sign * margin)?;
            let end = match self.max_access() {
                Some(most) if !is_after => self.short_start(part, end, most)?,
                _ => end,
            };
            Some(sign * (end - self.time))
        });
        costs.flatten().min().filter(|&cost| cost <= DAY)
    }

    /// The ways to make a part, each with the seconds to keep between it and the car's moving.
    fn variants(&self, is_after: bool, place: usize) -> Vec<(Part, i64)> {
        let Rules { boarding, slack } = self.rules;
        let mut variants = vec![(Part { is_after, place, transit: Transit::Barred }, boarding)];
        if !matches!(self.modes(is_after), "walk" | "bike" | "car") {
            variants.push((Part { is_after, place, transit: Transit::Allowed }, boarding.max(slack)));
        }
        variants
    }

    fn max_access(&self) -> Option<i64> {
        self.request["maxAccessTime"].as_i64()
    }

    fn modes(&self, is_after: bool) -> &str {
        let modes = self.request["modes"].as_str().unwrap();
        let rest = WITHOUT_VEHICLES.iter().find(|(whole, _)| *whole == modes).map_or(modes, |(_, rest)| rest);
        if is_after { self.request["modesAfter"].as_str().unwrap_or(rest) } else { modes }
    }

    /// The earliest arrival going forward from `time`, or the latest departure going backward.
    fn travel(&mut self, part: Part, direction: Direction, time: i64) -> Option<i64> {
        let sign = direction.sign();
        let known = self.known.entry((part, direction)).or_default();
        // Setting out later never arrives earlier, so a time between two with the same answer has that answer too.
        let neighbours = known.range(..=sign * time).next_back().zip(known.range(sign * time..).next());
        if let Some(((_, earlier), (_, later))) = neighbours
            && earlier == later
        {
            return earlier.map(|end| sign * end);
        }
        let end = self.route(part, direction, time);
        self.known.entry((part, direction)).or_default().insert(sign * time, end.map(|end| sign * end));
        end
    }

    fn route(&mut self, part: Part, direction: Direction, time: i64) -> Option<i64> {
        let place = &self.places[part.place];
        let ends = if part.is_after { [place, &self.request["to"]] } else { [&self.request["from"], place] };
        let field = if direction == Direction::Forward { "departAt" } else { "arriveBy" };
        let mut request =
            json!({"type": "route", "from": ends[0], "to": ends[1], field: iso(time), "minimize": "time"});
        for name in JOURNEY_FIELDS {
            request[name] = self.request[name].clone();
        }
        let modes = self.modes(part.is_after);
        request["modes"] = json!(modes);
        match part.transit {
            Transit::Barred => request["avoid"] = json!({"lines": self.lines}),
            Transit::Allowed => {}
            Transit::Required => {
                let any = if modes.contains("bike") { "(walk|bike|transit)*" } else { "(walk|transit)*" };
                request["modes"] = json!(format!("{any} transit {any}"));
            }
        }
        let Reply::Route(reply) = self.planner.answer(&request).ok()? else { panic!("not a route") };
        let best = &reply.itineraries[0];
        Some(instant(&json!(if direction == Direction::Forward { &best.end_time } else { &best.start_time })))
    }

    /// The last start up to `latest` from which `part` takes at most `most`.
    fn short_start(&mut self, part: Part, latest: i64, most: i64) -> Option<i64> {
        let known = self.short_starts.get(&part).copied();
        let mut start = latest;
        let found = loop {
            if let Some((asked, found)) = known
                && (found.unwrap_or(i64::MIN)..=asked).contains(&start)
            {
                break found;
            }
            if self.travel(part, Direction::Forward, start).is_some_and(|ready| ready - start <= most) {
                break Some(start);
            }
            if part.transit == Transit::Barred {
                break None;
            }
            // An earlier start with a short enough way has a ride, and arrives less than that long after this start.
            let in_time = [part, Part { transit: Transit::Required, ..part }]
                .map(|part| self.travel(part, Direction::Backward, start - 1 + most));
            match in_time[0].min(in_time[1]) {
                Some(in_time) if in_time >= self.time - DAY => start = in_time.min(start - 1),
                _ => break None,
            }
        };
        if known.is_none_or(|(asked, _)| latest > asked) {
            self.short_starts.insert(part, (latest, found));
        }
        found
    }
}
