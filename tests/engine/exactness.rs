//! The general search equals brute force, and the searches by offsets equal the general one.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Value, json};
use waymeet::{Error, ErrorCode, Planner};

use crate::{
    fixture::*,
    hurdles::{Hurdles, random_restrictions},
    oracle::{BIKE_IN_THE_MIDDLE, GENERAL_ONLY, Oracle, Spot, WALK_AND_RIDE, WITH_VEHICLES},
    random_town::{Town, random_options, random_time},
    soundness::assert_possible,
};

/// The time and the transfers of each journey.
type ParetoSet = Vec<(i64, usize)>;

/// Checks that each journey of `reply` is possible in `town`.
fn outcomes(town: &Town, request: &Value, reply: Result<Value, Error>) -> ParetoSet {
    let itineraries = match reply {
        Ok(reply) => list(&reply["itineraries"]).to_vec(),
        Err(error) if error.code == ErrorCode::NoRoute => Vec::new(),
        Err(error) => panic!("{error}: {request}"),
    };
    let time = if request.get("departAt").is_some() { "endTime" } else { "startTime" };
    let outcomes = itineraries.iter().map(|itinerary| {
        assert_possible(town, request, itinerary);
        (instant(&itinerary[time]), itinerary["transfers"].as_u64().unwrap() as usize)
    });
    let outcomes: ParetoSet = outcomes.collect();
    assert!(outcomes.windows(2).all(|pair| pair[0].1 > pair[1].1 && pair[0].0 != pair[1].0), "{outcomes:?}");
    outcomes
}

/// What `route` answers, and whether it did without the general search. If so, the general search is held to the
/// same answer.
fn checked_route(town: &Town, planner: &mut Planner, request: &Value) -> (ParetoSet, bool) {
    let searches_before = planner.general_search_count();
    let found = outcomes(town, request, ask(planner, "route", request));
    let is_by_offsets = planner.general_search_count() == searches_before;
    if is_by_offsets {
        let general =
            planner.route_by_general_search(request).map(|reply| serde_json::to_value(reply).unwrap());
        let has_run = planner.general_search_count() > searches_before;
        assert!(has_run || found.is_empty(), "the general search did not run: {request}");
        assert_eq!(found, outcomes(town, request, general), "by offsets against general: {request}");
    }
    (found, is_by_offsets)
}

fn pareto_set(town: &Town, planner: &mut Planner, request: &Value) -> ParetoSet {
    checked_route(town, planner, request).0
}

#[test]
fn routes_equal_brute_force_in_both_directions_of_time() {
    let (answered, with_choice) =
        compare_with_brute_force(0..120, |random| (Town::new(random, true), json!({"parking": "anywhere"})));
    assert!(answered > 1000 && with_choice > 30, "too few real cases: {answered} and {with_choice}");
}

#[test]
fn routes_equal_brute_force_with_closures_car_parks_traffic_and_a_total_walk() {
    let (answered, with_choice) = compare_with_brute_force(2000..2090, restricted_town);
    assert!(answered > 600 && with_choice > 15, "too few real cases: {answered} and {with_choice}");
}

#[test]
fn routes_equal_brute_force_with_stations_and_trips_that_take_no_bikes() {
    let (answered, _) = compare_with_brute_force(3000..3090, town_with_stations);
    assert!(answered > 600, "too few real cases: {answered}");
}

fn town_with_stations(random: &mut Rng) -> (Town, Value) {
    let hurdles = Hurdles::new(random, false);
    let town = Town::with_stations(random, true, hurdles);
    let stop = town.random_stop(random);
    (town, random_restrictions(random, stop))
}

fn restricted_town(random: &mut Rng) -> (Town, Value) {
    let has_traffic = random.bool();
    let hurdles = Hurdles::new(random, has_traffic);
    let town = Town::with_hurdles(random, hurdles);
    let stop = town.random_stop(random);
    (town, random_restrictions(random, stop))
}

/// Gives how many requests had an answer, and how many had several.
fn compare_with_brute_force(
    seeds: std::ops::Range<u64>,
    make: fn(&mut Rng) -> (Town, Value),
) -> (usize, usize) {
    let (mut answered, mut with_choice) = (0, 0);
    for seed in seeds {
        let random = &mut Rng::with_seed(seed);
        let (town, restrictions) = make(random);
        let fastest = with(&restrictions, json!({"minimize": "time"}));
        let oracles = [&restrictions, &fastest].map(|restrictions| Oracle::new(&town, restrictions));
        let mut planner = open(&town.bytes);
        if oracles[0].junctions.is_empty() {
            continue;
        }
        let languages = WALK_AND_RIDE.iter().map(|language| (language, true));
        for (language, from_stops) in languages.chain(WITH_VEHICLES.iter().map(|language| (language, false)))
        {
            let is_fastest = BIKE_IN_THE_MIDDLE.contains(&language.0);
            let (oracle, restrictions) =
                if is_fastest { (&oracles[1], &fastest) } else { (&oracles[0], &restrictions) };
            let mut place = || {
                let stop = town.random_stop(random);
                let (node, point) = &oracle.junctions[random.usize(..oracle.junctions.len())];
                match from_stops && (language.0 == "transit+" || random.bool()) {
                    true => (Spot::Stop(stop), json!({"stop": format!("s{stop}")})),
                    false => (Spot::Node(*node), point.clone()),
                }
            };
            let ((from, from_json), (to, to_json)) = (place(), place());
            if from == to || [from, to].iter().any(|&spot| oracle.is_in_polygon(spot)) {
                continue;
            }
            let (options, time) = (with(&random_options(random), restrictions.clone()), random_time(random));
            let request = with(&options, json!({"from": from_json, "to": to_json, "modes": language.0}));
            // One search answers for every number of transfers.
            let mut searched = BTreeMap::new();
            let mut arrivals = |depart_at| {
                let search = || oracle.arrivals(from, to, depart_at, language, &options);
                searched.entry(depart_at).or_insert_with(search).clone()
            };
            let best_within =
                |set: &[(i64, usize)], most| set.iter().find(|found| found.1 <= most).map(|found| found.0);

            let forward = pareto_set(&town, &mut planner, &with(&request, json!({"departAt": iso(time)})));
            for (most, expected) in arrivals(time).into_iter().enumerate() {
                assert_eq!(
                    best_within(&forward, most),
                    expected,
                    "seed {seed}, {most} transfers, at {time}: {request}"
                );
            }
            (answered, with_choice) =
                (answered + usize::from(!forward.is_empty()), with_choice + usize::from(forward.len() > 1));
            // Under `arriveBy`, the transfer time comes before a drive between two rides, which traffic can tell.
            if language.0.contains("bus car tram") && !town.hurdles.speeds.is_empty() {
                continue;
            }
            // The latest departure is the one that is in time, when a second later is not.
            let deadline = time + 1800;
            let backward =
                pareto_set(&town, &mut planner, &with(&request, json!({"arriveBy": iso(deadline)})));
            for most in 0..=options["maxTransfers"].as_f64().unwrap() as usize {
                let mut in_time =
                    |depart_at| arrivals(depart_at)[most].is_some_and(|arrival| arrival <= deadline);
                let is_latest = match best_within(&backward, most) {
                    Some(start) => in_time(start) && !in_time(start + 1),
                    None => !in_time(deadline - 86_400),
                };
                assert!(
                    is_latest,
                    "seed {seed}, {most} transfers, by {deadline}: {request} gave {backward:?}"
                );
            }
        }
    }
    (answered, with_choice)
}

#[test]
fn searches_by_offsets_equal_the_general_one_between_any_points() {
    // By expression: the journeys that two different searches agreed on.
    let mut compared = BTreeMap::<&str, usize>::new();
    for seed in 1000..1380 {
        let random = &mut Rng::with_seed(seed);
        let has_streets = seed % 4 > 0;
        let (town, restrictions) = match seed >= 1200 && has_streets {
            true if seed >= 1300 => town_with_stations(random),
            false if seed >= 1300 => (Town::with_stations(random, false, Hurdles::default()), json!({})),
            true => restricted_town(random),
            false => (Town::new(random, has_streets), json!({"parking": "anywhere"})),
        };
        let mut planner = open(&town.bytes);
        let languages = WALK_AND_RIDE.iter().chain(WITH_VEHICLES.iter().filter(|_| has_streets));
        for language in languages.filter(|language| !GENERAL_ONLY.contains(&language.0)) {
            let places = json!({"from": town.random_place(random), "to": town.random_place(random), "modes": language.0});
            let request = with(&with(&random_options(random), places), restrictions.clone());
            for field in ["departAt", "arriveBy"] {
                let mut timed = with(&request, json!({field: iso(random_time(random))}));
                if BIKE_IN_THE_MIDDLE.contains(&language.0) {
                    // Two journeys of one cost can differ in true time, so with preferences it need only be possible.
                    outcomes(&town, &timed, ask(&mut planner, "route", &timed));
                    timed["minimize"] = json!("time");
                }
                let (found, is_by_offsets) = checked_route(&town, &mut planner, &timed);
                let may_fall_back = !town.hurdles.speeds.is_empty() || !timed["maxTotalWalkTime"].is_null();
                assert!(is_by_offsets || may_fall_back, "seed {seed} took the general search: {timed}");
                *compared.entry(language.0).or_default() += usize::from(is_by_offsets && !found.is_empty());
            }
        }
    }
    assert_eq!(compared.len(), WALK_AND_RIDE.len() + WITH_VEHICLES.len() - GENERAL_ONLY.len());
    assert!(compared.values().all(|&count| count >= 20), "too few real cases: {compared:?}");
    assert!(compared.values().sum::<usize>() > 3000, "too few real cases: {compared:?}");
}

#[test]
fn the_general_search_takes_over_where_street_legs_need_too_many_labels() {
    // The walk is faster than the bike, so each junction has a label for every junction before it.
    let junction_count = 5000;
    let mut osm: String = (1..=junction_count).map(|id| node(id, 2.0 * id as f64, 0.0)).collect();
    for id in 1..junction_count {
        osm += &way(id, &[id, id + 1], &format!("highway=residential;name=Street {}", id % 2));
    }
    let mut planner = open(&build(Some(&osm), Vec::new()));
    let request = json!({
        "from": at(2.0, 0.0),
        "to": at(10_000.0, 0.0),
        "modes": "bike walk",
        "bikeSpeed": 0.5,
        "walkSpeed": 10,
        "maxWalkTime": 1200,
    });
    let on_foot = route(&mut planner, &with(&request, json!({"modes": "walk"})));
    assert_eq!(route(&mut planner, &request)[0]["duration"], on_foot[0]["duration"]);
    assert_eq!(planner.general_search_count(), 1);
}
