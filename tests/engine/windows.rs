//! `window` against a plain route from every second.

use fastrand::Rng;
use serde_json::{Value, json};
use waymeet::Planner;

use crate::{
    fixture::*,
    hurdles::{Hurdles, random_restrictions},
    random_town::{Town, random_options, random_time},
    soundness::assert_possible,
};

const WINDOW: i64 = 500;

/// Departure, arrival and transfers, negated and swapped under `arriveBy`.
fn outcome(itinerary: &Value, sign: i64) -> (i64, i64, i64) {
    let [first, last] = if sign > 0 { ["startTime", "endTime"] } else { ["endTime", "startTime"] };
    (
        sign * instant(&itinerary[first]),
        sign * instant(&itinerary[last]),
        itinerary["transfers"].as_i64().unwrap(),
    )
}

fn has_ride(itinerary: &Value) -> bool {
    list(&itinerary["legs"]).iter().any(|leg| leg.get("tripId").is_some())
}

/// No other dominates a journey if and only if `route` gives it at its own departure, and nothing as good a second later.
fn unbeaten(
    planner: &mut Planner,
    request: &Value,
    field: &str,
    time: i64,
    sign: i64,
) -> Vec<(i64, i64, i64)> {
    let sets: Vec<Vec<Value>> = (0..=WINDOW + 1)
        .map(|second| try_route(planner, &with(request, json!({field: iso(time + sign * second)}))))
        .collect();
    let mut expected = Vec::new();
    for (second, pair) in (0..).zip(sets.windows(2)) {
        for (_, arrives, transfers) in
            pair[0].iter().filter(|found| has_ride(found)).map(|found| outcome(found, sign))
        {
            let mut later = pair[1].iter().map(|found| outcome(found, sign));
            if !later.any(|other| other.1 <= arrives && other.2 <= transfers) {
                expected.push((sign * time + second, arrives, transfers));
            }
        }
    }
    expected.retain(|found| found.1 <= sign * time + 86_400);
    expected.sort_unstable();
    expected
}

#[test]
fn a_window_holds_exactly_the_journeys_that_no_other_beats() {
    let modes = [
        "(walk|transit)*",
        "walk? (transit walk?)+",
        "(walk|bus)*",
        "car walk (transit walk?)+",
        "(walk|bike|transit)*",
    ];
    let (mut journeys, mut on_streets) = (0, 0);
    for seed in 0..70 {
        let random = &mut Rng::with_seed(seed);
        let hurdles = Hurdles::new(random, seed % 2 == 0);
        let town = Town::with_hurdles(random, hurdles);
        let mut planner = open(&town.bytes);
        let places = json!({"from": town.random_place(random), "to": town.random_place(random), "modes": modes[seed as usize % 5]});
        // Slow enough on foot that the vehicles are worth taking.
        let slow = json!({"walkSpeed": 0.6, "bikeSpeed": 0.9, "maxWalkTime": 1000});
        let mut request = with(&with(&random_options(random), slow), places);
        if seed % 3 == 0 {
            let stop = town.random_stop(random);
            request = with(&request, random_restrictions(random, stop));
        }
        let (field, sign) = if random.bool() { ("departAt", 1) } else { ("arriveBy", -1) };
        // Mostly where there is something to find.
        let mut time = if seed % 4 == 0 { random_time(random) } else { NOW + random.i64(0..3000) };
        if let Some(next) = try_route(&mut planner, &with(&request, json!({field: iso(time)}))).first() {
            time = sign * (outcome(next, sign).0 - random.i64(0..100));
        }
        let whole = with(&request, json!({field: iso(time), "window": WINDOW}));

        let found = try_route(&mut planner, &whole);
        found.iter().for_each(|itinerary| assert_possible(&town, &whole, itinerary));
        assert!(found.iter().map(|itinerary| instant(&itinerary["startTime"])).is_sorted(), "seed {seed}");
        let mut ridden: Vec<_> =
            found.iter().filter(|found| has_ride(found)).map(|found| outcome(found, sign)).collect();
        ridden.sort_unstable();
        assert_eq!(ridden, unbeaten(&mut planner, &request, field, time, sign), "seed {seed}: {whole}");
        assert!(found.len() <= ridden.len() + 1, "seed {seed}: the streets alone come once");
        (journeys, on_streets) = (journeys + ridden.len(), on_streets + found.len() - ridden.len());
    }
    assert!(journeys > 30 && on_streets > 10, "too few real cases: {journeys} and {on_streets}");
}

#[test]
fn an_empty_window_names_the_next_departure() {
    let tables = [
        ("stops", "stop_id,stop_name,stop_lat,stop_lon\nA,A,41,-8\nB,B,41.1,-8"),
        ("routes", "route_id,route_short_name,route_type\nr,1,3"),
        ("trips", "route_id,service_id,trip_id\nr,daily,t"),
        (
            "stop_times",
            "trip_id,stop_sequence,stop_id,arrival_time,departure_time\nt,1,A,10:00:00,10:00:00\nt,2,B,10:30:00,10:30:00",
        ),
    ];
    let mut planner = open(&build(None, vec![feed("town", &tables)]));
    let request = json!({"from": {"stop": "A"}, "to": {"stop": "B"}, "window": 7199});
    let error = ask(&mut planner, "route", &request).unwrap_err();
    assert!(
        error.field.as_deref() == Some("window") && error.message.contains("2024-05-09T10:00:00"),
        "{error}"
    );
    assert_eq!(route(&mut planner, &with(&request, json!({"window": 7200}))).len(), 1);
}
