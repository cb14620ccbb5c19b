//! `carpool` and `match`.

use std::ops::Range;

use fastrand::Rng;
use serde_json::{Value, json};
use waymeet::{ErrorCode, Planner};

use crate::{
    carpool_oracle::{Rules, solutions},
    fixture::*,
    hurdles::Hurdles,
    random_town::{Town, random_options},
    soundness::{assert_coherent, metres, position},
};

/// Those who must arrive have about this long after the others leave.
const WINDOW: i64 = 520;

fn random_time(random: &mut Rng, base: i64, leaves: bool) -> Value {
    let time = base + random.i64(0..200);
    if leaves { json!({"departAt": iso(time)}) } else { json!({"arriveBy": iso(time + WINDOW)}) }
}

pub fn random_driver(town: &Town, random: &mut Rng, base: i64, leaves: bool) -> Value {
    let limits = [
        json!({"maxDetour": random.u32(0..60)}),
        json!({"maxDetourRatio": random.f64() * 0.6}),
        json!({"maxDelay": random.u32(0..320)}),
        json!({"maxDetour": random.u32(0..90), "maxDelay": random.u32(30..420)}),
    ];
    let avoid = json!({"tolls": random.u8(..8) == 0, "motorways": random.u8(..4) == 0});
    let driver = with(
        &json!({"from": town.random_place(random), "to": town.random_place(random), "avoid": avoid}),
        random_time(random, base, leaves),
    );
    with(&driver, limits.get(random.usize(..6)).cloned().unwrap_or(json!({})))
}

pub fn random_passenger(town: &Town, random: &mut Rng, base: i64, leaves: bool) -> Value {
    let modes =
        ["(walk|transit)*", "walk", "(walk|bus)*", "walk (transit walk)?", "bike", "(walk|bike|transit)*"];
    let modes = modes.get(random.usize(..10)).unwrap_or(&modes[0]);
    // A passenger's own drive in traffic is exact only from a time of departure.
    let modes = if *modes == "bike" && leaves && random.bool() { "car" } else { modes };
    let after = ["walk", "(walk|transit)*", "bike", "(walk|tram)*"].get(random.usize(..16));
    let access = (random.u8(..4) == 0).then(|| random.u32(60..500));
    let own = json!({"from": town.random_place(random), "to": town.random_place(random), "modes": modes, "modesAfter": after, "maxAccessTime": access});
    with(&with(&random_options(random), own), random_time(random, base, leaves))
}

/// `leaves` says who gives `departAt`, the driver first.
pub fn random_request(town: &Town, random: &mut Rng, leaves: &[bool]) -> Value {
    let base = NOW + random.i64(0..2400);
    let driver = random_driver(town, random, base, leaves[0]);
    let mut passengers: Vec<Value> =
        leaves[1..].iter().map(|&leaves| random_passenger(town, random, base, leaves)).collect();
    if let Some(&shared) = ["from", "to"].get(random.usize(..8)) {
        passengers[0][shared] = driver[shared].clone();
    }
    let mut seconds = |most: u32| [None, Some(0), Some(random.u32(..most))][random.usize(..3)];
    json!({"driver": driver, "passengers": passengers, "boardingTime": seconds(90), "transferSlack": seconds(200)})
}

/// The car stands at both ends of the shared leg, and nobody travels under a metre to it or from it.
fn assert_time_to_change(rules: Rules, legs: &[Value], request: &Value) {
    let shared = legs.iter().position(|leg| leg["shared"] == true).unwrap();
    for (part, first) in [(&legs[..shared], shared.wrapping_sub(1)), (&legs[shared + 1..], shared)] {
        if !part.is_empty() {
            let spare = instant(&legs[first + 1]["startTime"]) - instant(&legs[first]["endTime"]);
            assert!(spare >= rules.boarding, "{spare} s to change: {request}\n{legs:#?}");
        }
    }
    for leg in &legs[shared.saturating_sub(1)..legs.len().min(shared + 2)] {
        assert!(leg["distance"].as_f64().unwrap() >= 1.0, "a leg of under a metre: {request}\n{legs:#?}");
    }
}

/// `None` if no meeting is possible. Otherwise the itineraries must make up the cost, and meet.
pub fn carpool(planner: &mut Planner, request: &Value) -> Option<Value> {
    let reply = match ask(planner, "carpool", request) {
        Err(error) if error.code == ErrorCode::NoRoute && error.field.is_some() => return None,
        reply => reply.unwrap_or_else(|error| panic!("{error}: {request}")),
    };
    let people = [&request["driver"]].into_iter().chain(list(&request["passengers"]));
    let mut total = 0;
    for (person, own) in people.zip([&reply["driver"]].into_iter().chain(list(&reply["passengers"]))) {
        assert_coherent(person, &own["itinerary"]);
        let shared: Vec<&Value> =
            list(&own["itinerary"]["legs"]).iter().filter(|leg| leg["shared"] == true).collect();
        assert_eq!(shared.len(), 1, "{request}\n{reply:#}");
        assert_eq!(
            [&shared[0]["startTime"], &shared[0]["endTime"]],
            [&reply["pickup"]["time"], &reply["dropoff"]["time"]],
            "{request}"
        );
        assert_time_to_change(Rules::of(request), list(&own["itinerary"]["legs"]), request);
        total += own["itinerary"]["cost"].as_i64().unwrap();
    }
    assert_eq!(reply["cost"], total, "{request}\n{reply:#}");
    Some(reply)
}

pub fn random_town(random: &mut Rng, has_traffic: bool) -> Town {
    let hurdles = Hurdles::for_carpools(random, has_traffic);
    Town::with_hurdles(random, hurdles)
}

fn cost(reply: &Value) -> i64 {
    reply["cost"].as_i64().unwrap()
}

fn assert_equal_to_brute_force(seeds: Range<u64>, has_traffic: bool, kinds: &[&[bool]], least_solved: usize) {
    let mut solved = 0;
    for seed in seeds {
        let random = &mut Rng::with_seed(seed);
        let town = random_town(random, has_traffic);
        let (mut planner, leaves) = (open(&town.bytes), kinds[seed as usize % kinds.len()]);
        let request = random_request(&town, random, leaves);
        let expected = solutions(&mut planner, &town.bytes, &request).first().map(|best| best.cost);
        let found = carpool(&mut planner, &request).as_ref().map(cost);
        // With mixed times in traffic, waiting for someone's vehicle can do better still. The itineraries prove it.
        let may_be_better = has_traffic && leaves.iter().any(|&kind| kind != leaves[0]);
        let is_better = found.is_some_and(|found| expected.is_none_or(|cost| found < cost));
        assert!(
            found == expected || (may_be_better && is_better),
            "seed {seed}: {found:?} for {expected:?}: {request}"
        );

        let heuristic = carpool(&mut planner, &with(&request, json!({"dominance": "heuristic"})));
        assert!(heuristic.is_none_or(|reply| Some(cost(&reply)) >= found), "seed {seed}: {request}");
        let tolerance = random.i64(1..120);
        let easier = carpool(&mut planner, &with(&request, json!({"meetingTolerance": tolerance})));
        let excess = easier.as_ref().map(cost).zip(found).map(|(easier, best)| easier - best);
        assert_eq!(excess.is_some(), found.is_some(), "seed {seed}: {request}");
        assert!((0..=tolerance).contains(&excess.unwrap_or(0)), "seed {seed}: {excess:?} more: {request}");
        solved += usize::from(found.is_some());
    }
    assert!(solved > least_solved, "only {solved} could meet");
}

#[test]
fn one_passenger_equals_brute_force_in_both_directions() {
    assert_equal_to_brute_force(0..120, false, &[&[true, true], &[false, false]], 40);
}

#[test]
fn several_passengers_equal_brute_force() {
    assert_equal_to_brute_force(200..260, false, &[&[true; 3], &[false; 3], &[true; 5], &[false; 4]], 20);
}

#[test]
fn mixed_times_equal_brute_force() {
    let kinds: [&[bool]; 6] = [
        &[true, false],
        &[false, true],
        &[true, false, false],
        &[false, true, true],
        &[true, true, false],
        &[false, false, true],
    ];
    assert_equal_to_brute_force(300..390, false, &kinds, 20);
}

#[test]
fn carpools_in_traffic_equal_brute_force() {
    let kinds: [&[bool]; 8] = [
        &[true; 2],
        &[false; 2],
        &[true; 2],
        &[false; 2],
        &[true; 3],
        &[true, false],
        &[false, true],
        &[false, true, true],
    ];
    assert_equal_to_brute_force(3000..3160, true, &kinds, 60);
}

#[test]
fn the_trade_off_is_the_pareto_set_on_detour_and_cost() {
    let mut points = 0;
    for seed in 1000..1120 {
        let random = &mut Rng::with_seed(seed);
        let town = random_town(random, seed % 3 == 0);
        let mut planner = open(&town.bytes);
        // Few rides in so small a town are worthwhile, unless the passenger is slow and the stops are short.
        let mut request =
            with(&random_request(&town, random, &[seed % 2 == 0; 2]), json!({"boardingTime": seed % 20}));
        request["passengers"][0]["walkSpeed"] = json!(0.4);
        let Some(reply) = carpool(&mut planner, &with(&request, json!({"tradeOff": true}))) else { continue };
        let Some(saved) = reply["saved"].as_i64().filter(|&saved| saved > 0) else { continue };
        let alone = reply["cost"].as_i64().unwrap() + saved;
        let mut front: Vec<(i64, i64)> = solutions(&mut planner, &town.bytes, &request)
            .iter()
            .filter(|found| found.cost < alone)
            .map(|found| (found.detour.max(0), found.cost))
            .collect();
        front.sort_unstable();
        front.dedup_by(|later, kept| later.1 >= kept.1);
        let curve = list(&reply["tradeOff"])
            .iter()
            .map(|point| (point["detour"].as_i64().unwrap(), point["cost"].as_i64().unwrap()));
        assert_eq!(curve.collect::<Vec<_>>(), front, "seed {seed}: {request}");
        points += front.len();
    }
    assert!(points > 50, "only {points} points");
}

/// Holds the best three to trying every offer, and returns how many there are.
pub fn assert_best_matches(planner: &mut Planner, offers: &[Value], passenger: &Value) -> usize {
    let added =
        |reply: &Value| reply["cost"].as_i64().unwrap() - reply["driver"]["alone"]["cost"].as_i64().unwrap();
    let tried = offers.iter().zip(0..).filter_map(|(driver, index)| {
        carpool(planner, &json!({"driver": driver, "passengers": [passenger]}))
            .map(|reply| (added(&reply), index))
    });
    let mut expected: Vec<(i64, i64)> = tried.collect();
    expected.sort_unstable();
    expected.truncate(3);
    let reply =
        ask(planner, "match", &json!({"offers": offers, "passenger": passenger, "count": 3})).unwrap();
    let found: Vec<_> = list(&reply["matches"])
        .iter()
        .map(|found| (added(found), found["offer"].as_i64().unwrap()))
        .collect();
    assert_eq!(found, expected, "{passenger}");
    found.len()
}

#[test]
fn matching_equals_trying_every_offer() {
    let mut matched = 0;
    for seed in 500..570 {
        let random = &mut Rng::with_seed(seed);
        let town = random_town(random, seed % 3 == 0);
        let mut planner = open(&town.bytes);
        let passenger = random_passenger(&town, random, NOW + 600, seed % 2 == 0);
        let offer = |index| {
            let base = NOW + random.i64(300..900);
            random_driver(&town, random, base, (seed % 2 == 0) != (index % 5 == 0))
        };
        let offers: Vec<Value> = (0..25).map(offer).collect();
        matched += assert_best_matches(&mut planner, &offers, &passenger);
    }
    assert!(matched > 120, "only {matched} matches");
}

/// A main road from (0, 0) to (6000, 0), with a loop through (1000, 400) and a long lane north from (5000, 0).
fn main_road(tags: &str) -> Vec<u8> {
    let points = [
        (0.0, 0.0),
        (1000.0, 0.0),
        (2000.0, 0.0),
        (5000.0, 0.0),
        (6000.0, 0.0),
        (1000.0, 400.0),
        (5000.0, 1500.0),
    ];
    let mut osm: String =
        points.iter().enumerate().map(|(id, &(east, north))| node(id + 1, east, north)).collect();
    osm += &way(1, &[1, 2, 3], &format!("highway=primary;name=Main Road;{tags}"));
    osm += &way(2, &[3, 4, 5], "highway=primary;name=Main Road");
    osm += &way(3, &[1, 6, 3], "highway=tertiary;name=Loop Road");
    osm += &way(4, &[6, 2], "highway=footway;name=Short Cut");
    osm += &way(5, &[4, 7], "highway=tertiary;name=Long Lane");
    build(Some(&osm), Vec::new())
}

fn commute(driver: Value, passenger: Value) -> Value {
    json!({
        "driver": with(&json!({"from": at(0.0, 0.0), "to": at(6000.0, 0.0), "departAt": iso(NOW)}), driver),
        "passengers": [with(&json!({"from": at(1000.0, 400.0), "to": at(5000.0, 1500.0), "modes": "walk", "departAt": iso(NOW)}), passenger)],
    })
}

#[test]
fn under_a_detour_limit_a_later_label_that_has_driven_less_can_win() {
    let bytes = main_road("");
    let mut planner = open(&bytes);
    let free = carpool(&mut planner, &commute(json!({}), json!({}))).unwrap();
    assert_eq!([&free["pickup"]["name"], &free["dropoff"]["name"]], ["Loop Road / Short Cut", "Long Lane"]);

    // The loop reaches the main road first, but leaves too little of the detour for the lane.
    let limited = commute(json!({"maxDetour": free["driver"]["detour"].as_i64().unwrap() - 5}), json!({}));
    let reply = carpool(&mut planner, &limited).unwrap();
    assert_eq!([&reply["pickup"]["name"], &reply["dropoff"]["name"]], ["Main Road / Short Cut", "Long Lane"]);
    assert!(instant(&reply["dropoff"]["time"]) > instant(&free["dropoff"]["time"]));
    assert_eq!(reply["cost"], solutions(&mut planner, &bytes, &limited)[0].cost);
}

#[test]
fn nobody_is_picked_up_in_a_tunnel() {
    let reply =
        carpool(&mut open(&main_road("tunnel=yes")), &commute(json!({"maxDetour": 2}), json!({}))).unwrap();
    assert!(metres(position(&reply["pickup"]), position(&at(1000.0, 0.0))) > 900.0, "{reply:#}");
}

#[test]
fn nobody_waits_at_the_pick_up_or_walks_for_nothing() {
    let mut planner = open(&main_road(""));
    let late_driver = commute(
        json!({"departAt": iso(NOW + 7200)}),
        json!({"from": at(0.0, 0.0), "to": at(6000.0, 0.0), "walkSpeed": 0.5}),
    );
    let reply = carpool(&mut planner, &late_driver).unwrap();
    assert_eq!(list(&reply["passengers"][0]["itinerary"]["legs"]).len(), 1, "{reply:#}");
    let late_passenger =
        carpool(&mut planner, &commute(json!({}), json!({"departAt": iso(NOW + 600)}))).unwrap();
    let legs = list(&late_passenger["driver"]["itinerary"]["legs"]);
    assert!(
        instant(&legs[0]["startTime"]) > NOW + 400
            && instant(&legs[0]["endTime"]) + 60 == instant(&legs[1]["startTime"]),
        "{legs:#?}"
    );
}

#[test]
fn a_ride_the_wrong_way_is_not_worthwhile() {
    let request = commute(json!({}), json!({"from": at(5000.0, 1500.0), "to": at(5000.0, 1400.0)}));
    let mut planner = open(&main_road(""));
    let reply = carpool(&mut planner, &request).unwrap();
    assert!(reply["worthwhile"] == false && reply["saved"].as_i64().unwrap() < 0, "{reply:#}");
    let alone = &route(&mut planner, &request["passengers"][0])[0];
    assert_eq!(reply["passengers"][0]["alone"]["cost"], alone["duration"]);
}

#[test]
fn the_error_names_what_prevents_a_meeting() {
    let mut planner = open(&main_road(""));
    let mut fault = |driver: Value, passenger: Value| {
        ask(&mut planner, "carpool", &commute(driver, passenger)).unwrap_err().field.unwrap()
    };
    let far_from_the_road = json!({"from": at(1000.0, 200.0), "maxAccessTime": 10});
    assert_eq!(fault(json!({"maxDetour": 900}), far_from_the_road), "passengers[0].maxAccessTime");
    assert_eq!(fault(json!({"maxDetour": 0}), json!({"maxAccessTime": 0})), "driver.maxDetour");
    assert_eq!(fault(json!({"maxDetourRatio": 0}), json!({"maxAccessTime": 0})), "driver.maxDetourRatio");
    assert_eq!(fault(json!({"maxDelay": 60}), json!({"departAt": iso(NOW + 3600)})), "driver.maxDelay");
    assert_eq!(
        fault(json!({}), json!({"departAt": null, "arriveBy": iso(NOW + 60)})),
        "passengers[0].arriveBy"
    );
    assert_eq!(fault(json!({"departAt": null, "arriveBy": iso(NOW - 60)}), json!({})), "driver.arriveBy");
    assert_eq!(fault(json!({}), json!({"modes": "transit+"})), "passengers[0].modes");
    assert_eq!(fault(json!({}), json!({"to": {"lat": 0, "lon": 0}})), "passengers[0].to");
    assert_eq!(fault(json!({"modes": "bike"}), json!({})), "driver.modes");
}

#[test]
fn the_heuristic_walks_into_private_streets() {
    // A walker in a private street is at a vertex that is numbered after all the nodes, so there are many such streets.
    let mut osm = String::new();
    for index in 0..40 {
        let east = 100.0 * index as f64;
        osm += &(node(index + 1, east, 0.0) + &node(index + 101, east, 50.0));
    }
    for index in 1..40 {
        osm += &way(index, &[index, index + 1], "highway=residential");
        osm += &way(index + 100, &[index, index + 100], "highway=service;access=private");
    }
    let mut planner = open(&build(Some(&osm), Vec::new()));
    let trip = json!({"from": at(0.0, 0.0), "to": at(3800.0, 50.0), "departAt": iso(NOW)});
    let request = json!({"driver": trip, "passengers": [with(&trip, json!({"modes": "walk"}))]});
    let exact = carpool(&mut planner, &request).unwrap();
    let heuristic = carpool(&mut planner, &with(&request, json!({"dominance": "heuristic"}))).unwrap();
    assert_eq!(heuristic["cost"], exact["cost"]);
}
