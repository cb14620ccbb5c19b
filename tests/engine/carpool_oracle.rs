//! Carpools by brute force: every pair of points and every second, each part priced by a plain `route`.

use std::collections::HashMap;

use serde_json::{Value, json};
use waymeet::{
    Planner,
    network::{ArchivedWay, EdgeId, NetworkFile, way_flags},
};

use crate::{
    fixture::*,
    random_town::is_out_of_season,
    soundness::{metres, position},
};

const JOURNEY_FIELDS: [&str; 7] =
    ["modes", "maxTransfers", "minTransferTime", "maxWalkTime", "walkSpeed", "bikeSpeed", "staySeated"];

/// The best arrival, or the best departure, of a plain route with `person`'s options.
pub fn plain(
    planner: &mut Planner,
    person: &Value,
    ends: [&Value; 2],
    field: &str,
    time: i64,
) -> Option<i64> {
    let mut request =
        json!({"from": ends[0], "to": ends[1], field: iso(time), "modes": "car", "minimize": "time"});
    for name in JOURNEY_FIELDS.into_iter().filter(|name| person.get(name).is_some()) {
        request[name] = person[name].clone();
    }
    request["type"] = json!("route");
    let waymeet::Reply::Route(reply) = planner.answer(&request).ok()? else { panic!("not a route") };
    let best = &reply.itineraries[0];
    Some(instant(&json!(if field == "departAt" { &best.end_time } else { &best.start_time })))
}

fn allows_stopping(way: &ArchivedWay) -> bool {
    way.has(way_flags::CAR_CONNECTED) && way.has(way_flags::WALK_CONNECTED) && !way.has(way_flags::PRIVATE)
}

fn max_detour(driver: &Value, alone: i64) -> i64 {
    let by_ratio = driver["maxDetourRatio"].as_f64().map(|ratio| (ratio * alone as f64 + 1e-6) as i64);
    driver["maxDetour"].as_i64().into_iter().chain(by_ratio).min().unwrap_or(i64::MAX)
}

pub struct BruteForce<'a> {
    planner: &'a mut Planner,
    /// The driver first. Passengers must name their modes.
    people: Vec<Value>,
    points: Vec<Value>,
    /// By person, point, whether the part follows the ride, whether it is searched forward, and time.
    known: HashMap<(usize, usize, bool, bool, i64), Option<i64>>,
    /// By person and point: the latest time asked of [`Self::short_start`], and its answer.
    short_starts: HashMap<(usize, usize), (i64, Option<i64>)>,
}

impl<'a> BruteForce<'a> {
    /// The town has no motorway, slip road or tunnel.
    pub fn new(planner: &'a mut Planner, bytes: &[u8], request: &Value) -> Self {
        let people: Vec<Value> =
            [&request["driver"]].into_iter().chain(list(&request["passengers"])).cloned().collect();
        let file = NetworkFile::copy_from(bytes).unwrap();
        let streets = file.network().streets;
        let drivable = (0..streets.edges.len())
            .map(EdgeId::new)
            .filter(|&edge| allows_stopping(streets.way(edge)) && !is_out_of_season(streets, edge));
        let ends = drivable
            .flat_map(|edge| [streets.edge(edge).from, streets.edge(edge).to])
            .map(|node| streets.point(node));
        let junctions: Vec<Value> =
            ends.map(|point| json!({"lat": point.lat(), "lon": point.lon()})).collect();
        let kerbs = people.iter().flat_map(|person| [&person["from"], &person["to"]]).map(|place| {
            let spot =
                &route(planner, &json!({"from": place, "to": place, "modes": "car"}))[0]["legs"][0]["from"];
            json!({"lat": spot["lat"], "lon": spot["lon"]})
        });
        let mut points: Vec<Value> = Vec::new();
        for point in junctions.into_iter().chain(kerbs) {
            let apart = |known: &Value| metres(position(known), position(&point));
            points.extend(points.iter().all(|known| apart(known) > 0.3).then(|| point.clone()));
        }
        Self { planner, people, points, known: HashMap::new(), short_starts: HashMap::new() }
    }

    fn part(&mut self, person: usize, point: usize, is_after: bool, forward: bool, time: i64) -> Option<i64> {
        let Self { planner, people, points, known, .. } = self;
        *known.entry((person, point, is_after, forward, time)).or_insert_with(|| {
            let (who, point) = (&people[person], &points[point]);
            let ends = if is_after { [point, &who["to"]] } else { [&who["from"], point] };
            plain(planner, who, ends, if forward { "departAt" } else { "arriveBy" }, time)
        })
    }

    fn drive(&mut self, from: &Value, to: &Value) -> Option<i64> {
        Some(plain(self.planner, &json!({}), [from, to], "departAt", NOW)? - NOW)
    }

    /// In traffic: like [`Self::solutions`], for a ride that starts as soon as all who leave at a given time are
    /// there, or with `forward` false, that ends as late as suits all who must arrive.
    pub fn without_waiting(&mut self, forward: bool) -> Vec<(i64, i64)> {
        let driver = self.people[0].clone();
        let (field, sign) = if driver.get("departAt").is_some() { ("departAt", 1) } else { ("arriveBy", -1) };
        let given = instant(&driver[field]);
        let Some(other) = plain(self.planner, &json!({}), [&driver["from"], &driver["to"]], field, given)
        else {
            return Vec::new();
        };
        let (alone, count) = (sign * (other - given), self.points.len());
        let pairs = (0..count * count).map(|pair| [pair / count, pair % count]).filter(|[r, s]| r != s);
        let solutions = pairs.filter_map(|[pickup, dropoff]| {
            let (first, last) = self.pickup_limits([pickup, dropoff])?;
            let ends = [&self.points[pickup], &self.points[dropoff]];
            let times = match forward {
                true => [first?, plain(self.planner, &json!({}), ends, "departAt", first?)?],
                false => [plain(self.planner, &json!({}), ends, "arriveBy", last?)?, last?],
            };
            (first.is_none_or(|first| first <= times[0]) && last.is_none_or(|last| times[1] <= last))
                .then_some(())?;
            let (near, far, parting) =
                if sign > 0 { (pickup, dropoff, times[1]) } else { (dropoff, pickup, times[0]) };
            let (meets, ends) = (
                self.part(0, near, sign < 0, sign > 0, given)?,
                self.part(0, far, sign > 0, sign > 0, parting)?,
            );
            let (own, detour) = (
                sign * (ends - given),
                sign * (meets - given + ends - parting) + times[1] - times[0] - alone,
            );
            let is_on_time = driver["maxDelay"].as_i64().is_none_or(|most| own - alone <= most);
            (is_on_time && detour <= max_detour(&driver, alone)).then_some(())?;
            let others = (1..self.people.len()).map(|person| self.cost(person, [pickup, dropoff], times));
            Some((own + others.sum::<Option<i64>>()?, detour))
        });
        solutions.collect()
    }

    /// One person's cost for a ride between two times, if they can make it.
    fn cost(
        &mut self,
        person: usize,
        [pickup, dropoff]: [usize; 2],
        [leaves, arrives]: [i64; 2],
    ) -> Option<i64> {
        let access = self.people[person]["maxAccessTime"].as_i64();
        let cost = if let Some(start) = self.people[person].get("departAt").map(instant) {
            self.part(person, pickup, false, true, start).filter(|&ready| ready <= leaves)?;
            self.part(person, dropoff, true, true, arrives)? - start
        } else {
            let end = instant(&self.people[person]["arriveBy"]);
            let latest = self.part(person, pickup, false, false, leaves)?;
            end - access.map_or(Some(latest), |most| self.short_start(person, pickup, latest, most))?
        };
        Some(cost).filter(|&cost| person == 0 || cost <= 86_400)
    }

    /// The last start up to `latest` from which the way to `pickup` takes at most `most`, for one who must arrive.
    fn short_start(&mut self, person: usize, pickup: usize, latest: i64, most: i64) -> Option<i64> {
        let earliest = instant(&self.people[person]["arriveBy"]) - 86_400;
        let known = self.short_starts.get(&(person, pickup)).copied();
        let mut start = latest;
        let found = loop {
            if let Some((asked, found)) = known
                && (found.unwrap_or(i64::MIN)..=asked).contains(&start)
            {
                break found;
            }
            if self.part(person, pickup, false, true, start).is_some_and(|ready| ready - start <= most) {
                break Some(start);
            }
            // An earlier start with a short enough way arrives less than that long after this start.
            match self.part(person, pickup, false, false, start - 1 + most) {
                Some(in_time) if in_time >= earliest => start = in_time.min(start - 1),
                _ => break None,
            }
        };
        if known.is_none_or(|(asked, _)| latest > asked) {
            self.short_starts.insert((person, pickup), (latest, found));
        }
        found
    }

    /// The least cost of each pair of points that allows a meeting, with its detour.
    pub fn solutions(&mut self) -> Vec<(i64, i64)> {
        let driver = self.people[0].clone();
        let Some(alone) = self.drive(&driver["from"], &driver["to"]) else { return Vec::new() };
        let max_detour = max_detour(&driver, alone);
        let mut solutions = Vec::new();
        let count = self.points.len();
        for (pickup, dropoff) in
            (0..count * count).map(|pair| (pair / count, pair % count)).filter(|(r, s)| r != s)
        {
            let parts = [
                self.part(0, pickup, false, true, NOW).map(|time| time - NOW),
                self.drive(&self.points[pickup].clone(), &self.points[dropoff].clone()),
                self.part(0, dropoff, true, true, NOW).map(|time| time - NOW),
            ];
            let [Some(before), Some(ride), Some(after)] = parts else { continue };
            let detour = before + ride + after - alone;
            if let Some(times) = self.pickup_times([pickup, dropoff], ride).filter(|_| detour <= max_detour) {
                let costs = times.filter_map(|time| {
                    let own = match driver.get("departAt").map(instant) {
                        Some(start) => time + ride + after - start,
                        None => instant(&driver["arriveBy"]) - time + before,
                    };
                    driver["maxDelay"].as_i64().is_none_or(|most| own - alone <= most).then_some(())?;
                    let others = (1..self.people.len())
                        .map(|person| self.cost(person, [pickup, dropoff], [time, time + ride]));
                    Some(own + others.sum::<Option<i64>>()?)
                });
                solutions.extend(costs.min().map(|cost| (cost, detour)));
            }
        }
        solutions
    }

    /// From when all who leave can be there, to when all who must arrive still do. With only one kind of time,
    /// waiting helps nobody.
    fn pickup_times(&mut self, points: [usize; 2], ride: i64) -> Option<std::ops::RangeInclusive<i64>> {
        let (first, last) = self.pickup_limits(points)?;
        let last = last.map(|last| last - ride);
        Some(first.or(last)?..=last.or(first)?)
    }

    /// The earliest pick-up and the latest drop-off, where someone's time sets them.
    fn pickup_limits(&mut self, [pickup, dropoff]: [usize; 2]) -> Option<(Option<i64>, Option<i64>)> {
        let (mut first, mut last) = (None::<i64>, None::<i64>);
        for person in 0..self.people.len() {
            if let Some(start) = self.people[person].get("departAt").map(instant) {
                let most = self.people[person]["maxAccessTime"].as_i64().unwrap_or(i64::MAX);
                first = first.max(Some(
                    self.part(person, pickup, false, true, start).filter(|ready| ready - start <= most)?,
                ));
            } else {
                let due =
                    self.part(person, dropoff, true, false, instant(&self.people[person]["arriveBy"]))?;
                last = Some(last.map_or(due, |last| last.min(due)));
            }
        }
        Some((first, last))
    }
}
