//! `carpool` with `separateStops`.

use std::ops::Range;

use fastrand::Rng;
use serde_json::{Value, json};
use waymeet::{ErrorCode, Planner};

use crate::{
    carpool_oracle::{Rules, cheapest_tour},
    carpools::{carpool, random_request, random_town},
    fixture::*,
    soundness::{assert_coherent, metres, position},
};

fn number(value: &Value) -> i64 {
    value.as_i64().unwrap()
}

fn legs(person: &Value) -> &[Value] {
    list(&person["itinerary"]["legs"])
}

/// `None` if no tour is found. Otherwise everyone must be able to follow it, and the itineraries must make up its cost.
fn tour(planner: &mut Planner, request: &Value) -> Option<Value> {
    let request = &with(request, json!({"separateStops": true}));
    let reply = match ask(planner, "carpool", request) {
        Err(error) if error.code == ErrorCode::NoRoute && error.field.is_some() => return None,
        reply => reply.unwrap_or_else(|error| panic!("{error}: {request}")),
    };
    assert_driver_can_follow(request, &reply);
    let mut total = number(&reply["driver"]["itinerary"]["cost"]);
    for (index, passenger) in list(&reply["passengers"]).iter().enumerate() {
        assert_passenger_can_follow(request, &reply, index);
        total += number(&passenger["itinerary"]["cost"]);
    }
    assert_eq!(reply["cost"], total, "{request}");
    Some(reply)
}

fn assert_driver_can_follow(request: &Value, reply: &Value) {
    let (asked, driver) = (&request["driver"], &reply["driver"]);
    assert_coherent(asked, &driver["itinerary"]);
    for pair in legs(driver).windows(2) {
        let standing = instant(&pair[1]["startTime"]) - instant(&pair[0]["endTime"]);
        assert!(standing >= Rules::of(request).boarding, "{request}");
    }
    for (field, limit) in [("detour", "maxDetour"), ("delay", "maxDelay")] {
        assert!(number(&driver[field]) <= asked[limit].as_i64().unwrap_or(i64::MAX), "{request}");
    }
    let first = legs(driver).iter().position(|leg| leg["shared"] == true).unwrap();
    let mut aboard = 0;
    for (pair, leg) in list(&driver["stops"]).windows(2).zip(&legs(driver)[first..]) {
        aboard = aboard + list(&pair[0]["boarding"]).len() - list(&pair[0]["alighting"]).len();
        assert_eq!(leg["shared"] == true, aboard > 0, "{request}");
        assert_eq!([&leg["from"]["name"], &leg["to"]["name"]], [&pair[0]["name"], &pair[1]["name"]]);
        assert!(metres(position(&leg["to"]), position(&pair[1])) < 0.5, "{request}");
        assert!(leg["distance"].as_f64().unwrap() >= 1.0, "{request}");
    }
}

fn assert_passenger_can_follow(request: &Value, reply: &Value, index: usize) {
    let (asked, own) = (&request["passengers"][index], &reply["passengers"][index]);
    assert_coherent(asked, &own["itinerary"]);
    let shared: Vec<usize> = (0..legs(own).len()).filter(|&leg| legs(own)[leg]["shared"] == true).collect();
    let [shared] = shared[..] else { panic!("not one ride: {request}") };
    let ride = &legs(own)[shared];
    let ends = [("pickup", "boarding", "from", "startTime"), ("dropoff", "alighting", "to", "endTime")];
    for (place, role, end, time) in ends {
        let mut stops = list(&reply["driver"]["stops"]).iter();
        let stop = stops.find(|stop| list(&stop[role]).contains(&json!(index))).unwrap();
        assert_eq!(position(stop), position(&own[place]), "{request}");
        assert_eq!(ride[time], own[place]["time"], "{request}");
        let is_the_cars = |leg: &Value| leg[time] == ride[time] && leg[end] == ride[end];
        assert!(legs(&reply["driver"]).iter().any(is_the_cars), "{request}");
    }
    assert_ne!(position(&own["pickup"]), position(&own["dropoff"]), "{request}");
    let beside_the_ride = &legs(own)[shared.saturating_sub(1)..legs(own).len().min(shared + 2)];
    for pair in beside_the_ride.windows(2) {
        let spare = instant(&pair[1]["startTime"]) - instant(&pair[0]["endTime"]);
        assert!(spare >= Rules::of(request).boarding, "{request}");
    }
    if let (Some(most), [.., last]) = (asked["maxAccessTime"].as_i64(), &legs(own)[..shared]) {
        assert!(instant(&last["endTime"]) - instant(&own["itinerary"]["startTime"]) <= most, "{request}");
    }
}

/// How the tours found compare with the best ones.
#[derive(Debug, Default)]
struct Gaps {
    /// In per cent, for each party that has a tour and was given one.
    excesses: Vec<f64>,
    /// Parties that have a tour, and were given none.
    missed: usize,
    /// Those for whom separate stops cost less than shared ones.
    gainers: usize,
}

impl Gaps {
    /// `leaves` says who gives `departAt`, the driver first.
    fn measure(seeds: Range<u64>, has_traffic: bool, kinds: &[&[bool]]) -> Self {
        let mut gaps = Self::default();
        for seed in seeds {
            let random = &mut Rng::with_seed(seed);
            let town = random_town(random, has_traffic);
            let planner = &mut open(&town.bytes);
            let request = random_request(&town, random, kinds[seed as usize % kinds.len()]);
            // In so small a town, a long stand would seldom be worth a stop of one's own.
            let request = with(&request, json!({"boardingTime": random.u32(0..30)}));
            let found = tour(planner, &request).map(|reply| number(&reply["cost"]));
            let shared = ask(planner, "carpool", &request).ok().map(|reply| number(&reply["cost"]));
            let [own, common] = [found, shared].map(|cost| cost.unwrap_or(i64::MAX));
            assert!(own <= common || kinds == MIXED, "seed {seed}: {request}");
            gaps.gainers += usize::from(own < common);
            match (found, cheapest_tour(planner, &town.bytes, &request, found.unwrap_or(1_000_000))) {
                (Some(found), Some(best)) => gaps.excesses.push(100.0 * (found - best) as f64 / best as f64),
                // The brute force tries only some waits.
                (Some(_), None) if kinds == MIXED => gaps.excesses.push(0.0),
                (Some(found), None) => panic!("seed {seed}: {found} is too good to be true: {request}"),
                (None, best) => gaps.missed += usize::from(best.is_some()),
            }
        }
        gaps
    }

    fn optimal(&self) -> usize {
        self.excesses.iter().filter(|&&excess| excess == 0.0).count()
    }

    fn mean(&self) -> f64 {
        self.excesses.iter().sum::<f64>() / self.excesses.len() as f64
    }

    fn worst(&self) -> f64 {
        self.excesses.iter().copied().fold(0.0, f64::max)
    }

    fn assert_small(&self) {
        assert!(self.gainers > 0 && self.missed == 0 && self.mean() < 0.5 && self.worst() < 3.0, "{self:?}");
    }
}

const TWO: [&[bool]; 2] = [&[true; 3], &[false; 3]];
const THREE: [&[bool]; 2] = [&[true; 4], &[false; 4]];
const FOUR: [&[bool]; 2] = [&[true; 5], &[false; 5]];
const MIXED: [&[bool]; 4] =
    [&[true, false, false], &[false, true, true], &[true, true, false], &[false, true, false]];

#[test]
fn tours_come_close_to_brute_force() {
    Gaps::measure(0..12, false, &[TWO, THREE].concat()).assert_small();
}

#[test]
fn tours_in_traffic_come_close_to_brute_force() {
    Gaps::measure(0..6, true, &TWO).assert_small();
}

#[test]
fn tours_with_mixed_times_come_close_to_brute_force() {
    Gaps::measure(0..8, false, &MIXED).assert_small();
}

#[test]
#[ignore = "it is slow, and prints the table in docs/separate-stops.md"]
fn gaps_to_brute_force() {
    let rows = [
        ("Two passengers", Gaps::measure(1000..1100, false, &TWO)),
        ("Three", Gaps::measure(1000..1060, false, &THREE)),
        ("Four", Gaps::measure(1000..1010, false, &FOUR)),
        ("Two, in traffic", Gaps::measure(1000..1060, true, &TWO)),
        ("Two, with mixed times", Gaps::measure(1000..1020, false, &MIXED)),
    ];
    for (name, gaps) in rows {
        let parties = gaps.excesses.len() + gaps.missed;
        let (optimal, mean, worst) = (gaps.optimal(), gaps.mean(), gaps.worst());
        println!("| {name} | {parties} | {optimal} | {mean:.1}% | {worst:.0}% | {} |", gaps.missed);
    }
}

#[test]
fn any_party_gets_a_tour_that_it_can_follow() {
    let mut separate = 0;
    for seed in 100..130 {
        let random = &mut Rng::with_seed(seed);
        let town = random_town(random, seed % 2 == 0);
        let planner = &mut open(&town.bytes);
        let usual = random.bool();
        let leaves: Vec<bool> = (0..random.usize(3..=5)).map(|_| usual != (random.u8(..5) == 0)).collect();
        let request =
            with(&random_request(&town, random, &leaves), json!({"boardingTime": random.u32(0..30)}));
        let Some(reply) = tour(planner, &request) else { continue };
        separate += usize::from(list(&reply["driver"]["stops"]).len() > 2);

        let tolerance = random.i64(1..120);
        let easier = tour(planner, &with(&request, json!({"meetingTolerance": tolerance}))).unwrap();
        assert!(number(&easier["cost"]) <= number(&reply["cost"]) + tolerance, "seed {seed}: {request}");
    }
    assert!(separate > 1, "only {separate} had separate stops");
}

/// A street of 6 km, with a side street that is a dead end at each 500 m. All have names.
fn long_street() -> Planner {
    let mut osm = way(100, &Vec::from_iter(1..=13), "highway=tertiary;name=Long Street");
    for index in 0..13 {
        let east = 500.0 * index as f64;
        osm += &(node(1 + index, east, 0.0) + &node(21 + index, east, 100.0));
        osm += &way(1 + index, &[1 + index, 21 + index], &format!("highway=residential;name=Lane {index}"));
    }
    open(&build(Some(&osm), Vec::new()))
}

/// Each trip is from so many metres along Long Street to so many. The driver goes its whole length.
fn along_the_street(trips: &[[f64; 2]], time: &Value) -> Value {
    let trip = |&[from, to]: &[f64; 2]| with(time, json!({"from": at(from, 0.0), "to": at(to, 0.0)}));
    let passengers: Vec<Value> =
        trips.iter().map(|ends| with(&trip(ends), json!({"modes": "walk"}))).collect();
    json!({"driver": trip(&[0.0, 6000.0]), "passengers": passengers})
}

/// Each stop as its metres along the street, who gets in and who gets out.
fn stops(reply: &Value) -> Vec<Value> {
    let east = |stop: &Value| (metres(position(stop), position(&at(0.0, 0.0))) / 10.0).round() as i64 * 10;
    let stops = list(&reply["driver"]["stops"]).iter();
    stops.map(|stop| json!([east(stop), stop["boarding"], stop["alighting"]])).collect()
}

#[test]
fn everyone_is_taken_from_door_to_door_along_one_street() {
    let trips = [[3000.0, 5500.0], [0.0, 2000.0], [4500.0, 5500.0]];
    let expected =
        json!([[0, [1], []], [2000, [], [1]], [3000, [0], []], [4500, [2], []], [5500, [], [0, 2]]]);
    let planner = &mut long_street();
    let mut request = along_the_street(&trips, &json!({"departAt": iso(NOW)}));
    // They have no time to walk towards the car.
    for passenger in 0..3 {
        request["passengers"][passenger]["maxAccessTime"] = json!(0);
    }
    let reply = tour(planner, &request).unwrap();
    assert_eq!(json!(stops(&reply)), expected);
    assert_eq!(reply["exact"], false);
    assert_eq!(
        [&reply["pickup"], &reply["dropoff"]],
        [&reply["passengers"][1]["pickup"], &reply["passengers"][0]["dropoff"]]
    );
    let shared: Vec<bool> = legs(&reply["driver"]).iter().map(|leg| leg["shared"] == true).collect();
    assert_eq!(shared, [true, false, true, true, false]);
    // The first passenger sits through the stop for the third.
    let [ride] = legs(&reply["passengers"][0]) else { panic!("{reply:#}") };
    let stretches = &legs(&reply["driver"])[2..4];
    assert_eq!(ride["duration"], number(&stretches[0]["duration"]) + 60 + number(&stretches[1]["duration"]));
    assert!((ride["distance"].as_f64().unwrap() - 2500.0).abs() < 5.0);
}

#[test]
fn neighbours_share_a_stop_and_its_standing_time() {
    let request = along_the_street(&[[1000.0, 3000.0], [1020.0, 5000.0]], &json!({"departAt": iso(NOW)}));
    let reply = tour(&mut long_street(), &request).unwrap();
    assert_eq!(stops(&reply).len(), 3);
    assert_eq!(reply["passengers"][0]["pickup"], reply["passengers"][1]["pickup"]);
}

#[test]
fn nobody_sits_in_the_car_to_wait_for_a_later_passenger() {
    let mut request = along_the_street(&[[500.0, 5000.0], [3000.0, 5000.0]], &json!({"departAt": iso(NOW)}));
    request["passengers"][0]["maxAccessTime"] = json!(0);
    request["passengers"][1]["departAt"] = json!(iso(NOW + 1800));
    request["driver"]["maxDetour"] = json!(10);
    let reply = tour(&mut long_street(), &request).unwrap();
    assert_eq!(instant(&reply["passengers"][1]["pickup"]["time"]), NOW + 1860);
    for pair in legs(&reply["driver"]).windows(2) {
        assert_eq!(instant(&pair[1]["startTime"]) - instant(&pair[0]["endTime"]), 60);
    }
}

#[test]
fn a_driver_waits_for_the_hour_of_two_who_must_arrive() {
    let mut request =
        along_the_street(&[[500.0, 5000.0], [3000.0, 5000.0]], &json!({"arriveBy": iso(NOW + 3600)}));
    request["driver"] = json!({"from": at(0.0, 0.0), "to": at(6000.0, 0.0), "departAt": iso(NOW)});
    let reply = tour(&mut long_street(), &request).unwrap();
    assert_eq!(json!(stops(&reply)), json!([[500, [0], []], [3000, [1], []], [5000, [], [0, 1]]]));
    assert_eq!(instant(&reply["dropoff"]["time"]), NOW + 3540);
}

#[test]
fn one_passenger_has_the_exact_answer() {
    let request = along_the_street(&[[700.0, 5200.0]], &json!({"departAt": iso(NOW)}));
    let planner = &mut long_street();
    let reply = tour(planner, &request).unwrap();
    assert_eq!(reply["exact"], true);
    assert_eq!(Some(reply), carpool(planner, &request));
}

#[test]
fn a_refusal_names_its_field() {
    let request = along_the_street(&[[500.0, 2000.0], [3000.0, 5000.0]], &json!({"departAt": iso(NOW)}));
    let mut request = with(&request, json!({"separateStops": true}));
    let planner = &mut long_street();
    let error = ask(planner, "carpool", &with(&request, json!({"tradeOff": true}))).unwrap_err();
    assert_eq!((error.code, error.field.as_deref()), (ErrorCode::InvalidRequest, Some("tradeOff")));

    // Even one stop takes longer than this.
    request["driver"]["maxDelay"] = json!(50);
    let error = ask(planner, "carpool", &request).unwrap_err();
    assert_eq!((error.code, error.field.as_deref()), (ErrorCode::NoRoute, Some("driver.maxDelay")));
}
