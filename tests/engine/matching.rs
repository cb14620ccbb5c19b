//! `assign`, and `match` for a driver.

use std::ops::ControlFlow;

use fastrand::Rng;
use serde_json::{Value, json};
use waymeet::{AssignRequest, AssignStage, DriverRequest, ErrorCode, PassengerRequest, Planner};

use crate::{
    carpools::{random_driver, random_passenger, random_town},
    fixture::*,
    random_town::Town,
};

/// What a journey alone counts as, for a passenger who has none.
const DAY: i64 = 86_400;

fn number(value: &Value) -> i64 {
    value.as_i64().unwrap()
}

/// By turns a workplace in the morning, one in the evening, and people who go anywhere with either kind of time.
fn random_list(town: &Town, random: &mut Rng, seed: u64, sizes: [usize; 2]) -> Value {
    let work = town.random_place(random);
    let mut person = |make: fn(&Town, &mut Rng, i64, bool) -> Value| {
        let leaves = [false, true, random.u8(..4) > 0][seed as usize % 3];
        let person = make(town, random, NOW + 600, leaves);
        with(&person, [json!({"to": work}), json!({"from": work}), json!({})][seed as usize % 3].clone())
    };
    let drivers: Vec<Value> = (0..sizes[0]).map(|_| person(random_driver)).collect();
    let passengers: Vec<Value> = (0..sizes[1]).map(|_| person(random_passenger)).collect();
    json!({"drivers": drivers, "passengers": passengers, "boardingTime": random.u32(..30), "transferSlack": random.u32(..90)})
}

/// The `carpool` of a driver and a passenger of `list`, if they can meet.
fn pair(planner: &mut Planner, list: &Value, driver: &Value, passenger: &Value) -> Option<Value> {
    let people = json!({"drivers": null, "driver": driver, "passengers": [passenger]});
    let mut request = with(list, people);
    request.as_object_mut().unwrap().remove("drivers");
    ask(planner, "carpool", &request).ok()
}

fn cost_alone(passenger: &Value) -> i64 {
    passenger["alone"]["cost"].as_i64().unwrap_or(DAY)
}

fn saving(carpool: &Value) -> i64 {
    let passengers: i64 = list(&carpool["passengers"]).iter().map(cost_alone).sum();
    number(&carpool["driver"]["alone"]["cost"]) + passengers - number(&carpool["cost"])
}

fn suits_passengers(carpool: &Value) -> bool {
    list(&carpool["passengers"]).iter().all(|own| number(&own["itinerary"]["cost"]) <= cost_alone(own))
}

/// The most that the drivers of `savings` can save with the passengers who are not `taken`, one each.
fn most_saving(savings: &[Vec<i64>], taken: u32) -> i64 {
    let Some((first, others)) = savings.split_first() else { return 0 };
    let free = (0..first.len()).filter(|passenger| taken & 1 << passenger == 0);
    let with_passenger = free.map(|passenger| first[passenger] + most_saving(others, taken | 1 << passenger));
    with_passenger.fold(most_saving(others, taken), i64::max)
}

/// Everyone is listed once, and each carpool is worth it. Gives the saving of them all.
fn assert_sound(request: &Value, reply: &Value) -> i64 {
    let (mut drivers, mut passengers) = (Vec::new(), Vec::new());
    for car in list(&reply["carpools"]) {
        let driver = &request["drivers"][number(&car["driverIndex"]) as usize];
        assert!(list(&car["passengers"]).len() as i64 <= driver["seats"].as_i64().unwrap_or(1), "{request}");
        assert!(saving(car) > 0 && suits_passengers(car), "{request}");
        for (limit, used) in [("maxDetour", "detour"), ("maxDelay", "delay")] {
            assert!(
                driver[limit].as_i64().is_none_or(|most| number(&car["driver"][used]) <= most),
                "{request}"
            );
        }
        drivers.push(number(&car["driverIndex"]));
        passengers.extend(list(&car["passengerIndices"]).iter().map(number));
    }
    for person in list(&reply["alone"]) {
        let own_kind = if person["role"] == "driver" { &mut drivers } else { &mut passengers };
        own_kind.push(number(&person["index"]));
    }
    for (mut indices, field) in [(drivers, "drivers"), (passengers, "passengers")] {
        indices.sort_unstable();
        assert_eq!(indices, Vec::from_iter(0..list(&request[field]).len() as i64), "{request}");
    }
    let saved: i64 = list(&reply["carpools"]).iter().filter_map(|car| car["saved"].as_i64()).sum();
    assert_eq!(reply["saved"], saved);
    list(&reply["carpools"]).iter().map(saving).sum()
}

#[test]
fn with_one_seat_each_the_assignment_equals_brute_force() {
    let mut carpools = 0;
    for seed in 0..45 {
        let random = &mut Rng::with_seed(seed);
        let town = random_town(random, seed % 4 == 0);
        let mut planner = open(&town.bytes);
        let sizes = [random.usize(2..6), random.usize(2..6)];
        let request = random_list(&town, random, seed, sizes);
        let mut savings = Vec::new();
        for driver in list(&request["drivers"]) {
            let own = list(&request["passengers"])
                .iter()
                .map(|passenger| pair(&mut planner, &request, driver, passenger));
            savings.push(own.map(|car| car.filter(suits_passengers).as_ref().map_or(0, saving)).collect());
        }

        let people = || list(&request["drivers"]).iter().chain(list(&request["passengers"]));
        let leaves = |person: &Value| person.get("departAt").is_some();
        let has_mixed_times = people().any(leaves) && !people().all(leaves);
        let passenger_drives = list(&request["passengers"]).iter().any(|person| {
            ["modes", "modesAfter"]
                .iter()
                .any(|&field| person[field].as_str().is_some_and(|modes| modes.contains("car")))
        });
        let is_every_pair_exact = !has_mixed_times && !passenger_drives;

        let reply = ask(&mut planner, "assign", &request).unwrap();
        assert_eq!(assert_sound(&request, &reply), most_saving(&savings, 0), "seed {seed}: {request}");
        // With traffic, `carpool` itself may not claim a proof.
        assert!(reply["pairsExact"] == true || (seed % 4 == 0 && !is_every_pair_exact), "seed {seed}");
        for person in list(&reply["alone"]).iter().filter(|person| person["reason"] == "noGain") {
            let index = number(&person["index"]) as usize;
            let own: Vec<i64> = match person["role"] == "driver" {
                true => savings[index].clone(),
                false => savings.iter().map(|of_driver| of_driver[index]).collect(),
            };
            assert!(own.iter().all(|&saving| saving <= 0), "seed {seed}: {person}");
        }
        carpools += list(&reply["carpools"]).len();
    }
    assert!(carpools > 30, "only {carpools} carpools");
}

#[test]
fn further_seats_never_save_less() {
    let mut shared = 0;
    for seed in 100..118 {
        let random = &mut Rng::with_seed(seed);
        let town = random_town(random, false);
        let mut planner = open(&town.bytes);
        let mut request = random_list(&town, random, seed, [3, 7]);
        let pairs = ask(&mut planner, "assign", &request).unwrap();
        for driver in request["drivers"].as_array_mut().unwrap() {
            driver["seats"] = json!(random.u8(2..7));
        }
        let reply = ask(&mut planner, "assign", &request).unwrap();
        assert!(assert_sound(&request, &reply) >= assert_sound(&request, &pairs), "seed {seed}");
        assert_eq!([&reply["exact"], &reply["pairsExact"]], [false, true]);
        shared += list(&reply["carpools"]).iter().filter(|car| list(&car["passengers"]).len() > 1).count();
    }
    assert!(shared > 4, "only {shared} cars with several passengers");
}

#[test]
fn passengers_for_a_driver_are_those_of_trying_each() {
    let mut matched = 0;
    for seed in 200..215 {
        let random = &mut Rng::with_seed(seed);
        let town = random_town(random, seed % 4 == 0);
        let mut planner = open(&town.bytes);
        let people = random_list(&town, random, seed, [1, 8]);
        let driver = &people["drivers"][0];
        let mut expected = Vec::new();
        for (index, passenger) in list(&people["passengers"]).iter().enumerate() {
            expected.extend(
                pair(&mut planner, &people, driver, passenger).map(|car| (-saving(&car), index as i64)),
            );
        }
        expected.sort_unstable();
        expected.truncate(3);

        let mut request = with(&people, json!({"driver": driver, "count": 3}));
        request.as_object_mut().unwrap().remove("drivers");
        let Ok(reply) = ask(&mut planner, "match", &request) else {
            assert_eq!(expected, [], "seed {seed}");
            continue;
        };
        let found = list(&reply["matches"]).iter().map(|found| (-saving(found), number(&found["passenger"])));
        assert_eq!(Vec::from_iter(found), expected, "seed {seed}: {request}");
        matched += expected.len();
    }
    assert!(matched > 20, "only {matched} matches");
}

/// One road of 8 km from west to east, with a side street at every kilometre.
fn long_road() -> Planner {
    let mut osm = String::new();
    for step in 0..=8 {
        osm += &node(step + 1, 1000.0 * step as f64, 0.0);
        osm += &node(step + 101, 1000.0 * step as f64, 200.0);
    }
    osm += &way(1, &Vec::from_iter(1..=9), "highway=tertiary;name=Long Road");
    for step in 0..=8 {
        osm += &way(step + 2, &[step + 1, step + 101], "highway=residential;name=Side Street");
    }
    open(&build(Some(&osm), Vec::new()))
}

/// Lives at that kilometre of the long road, and works at its end.
fn commuter(kilometre: u8, fields: Value) -> Value {
    let journey =
        json!({"from": at(1000.0 * f64::from(kilometre), 0.0), "to": at(8000.0, 0.0), "arriveBy": iso(NOW)});
    with(&journey, fields)
}

fn walker(kilometre: u8, fields: Value) -> Value {
    with(&commuter(kilometre, json!({"modes": "walk"})), fields)
}

/// Each driver with their passengers in order, and each person alone with the reason.
fn outline(planner: &mut Planner, drivers: &[Value], passengers: &[Value]) -> Value {
    let request = json!({"drivers": drivers, "passengers": passengers});
    let reply = ask(planner, "assign", &request).unwrap();
    assert_sound(&request, &reply);
    let cars = list(&reply["carpools"]).iter().map(|car| {
        let mut seated: Vec<i64> = list(&car["passengerIndices"]).iter().map(number).collect();
        seated.sort_unstable();
        json!([car["driverIndex"], seated])
    });
    let alone =
        list(&reply["alone"]).iter().map(|person| json!([person["role"], person["index"], person["reason"]]));
    cars.chain(alone).collect()
}

#[test]
fn a_driver_gives_up_their_best_passenger_for_the_good_of_all() {
    // Only the first driver passes both. The second passes only the passenger who gains most, and will not turn back.
    let drivers = [commuter(0, json!({})), commuter(3, json!({"maxDetour": 30}))];
    let passengers = [walker(1, json!({"maxAccessTime": 60})), walker(4, json!({"walkSpeed": 0.5}))];
    assert_eq!(outline(&mut long_road(), &drivers, &passengers), json!([[0, [0]], [1, [1]]]));
}

#[test]
fn traits_hold_between_everyone_in_a_car() {
    let mut planner = long_road();
    let driver = [commuter(0, json!({"seats": 3, "traits": ["Woman"]}))];
    let mut passengers = [
        walker(1, json!({"refuse": ["smoker"], "traits": ["woman"]})),
        walker(2, json!({"traits": [" SMOKER "]})),
        walker(3, json!({"require": ["woman"]})),
    ];
    assert_eq!(outline(&mut planner, &driver, &passengers), json!([[0, [0, 2]], ["passenger", 1, "taken"]]));

    let apart =
        ask(&mut planner, "carpool", &json!({"driver": driver[0], "passengers": passengers})).unwrap_err();
    assert_eq!((apart.code, apart.field.as_deref()), (ErrorCode::NoRoute, Some("passengers[1]")));
    let reply = ask(&mut planner, "match", &json!({"driver": driver[0], "passengers": passengers})).unwrap();
    assert_eq!(list(&reply["matches"]).len(), 3);
    assert_eq!(reply["carpool"]["passengerIndices"], json!([0, 2]));

    passengers[2]["require"] = json!(["woman", "quiet"]);
    let offers = [driver[0].clone(), commuter(0, json!({"traits": ["quiet", "woman"]}))];
    let reply = ask(&mut planner, "match", &json!({"offers": offers, "passenger": passengers[2]})).unwrap();
    assert_eq!(Vec::from_iter(list(&reply["matches"]).iter().map(|found| &found["offer"])), [1]);
}

#[test]
fn everyone_left_alone_has_their_reason() {
    let mut planner = long_road();
    let abroad = json!({"from": {"lat": 1, "lon": 1}});
    let drivers = [
        commuter(0, abroad.clone()),
        commuter(0, json!({"seats": 0})),
        commuter(0, json!({"maxDelay": 300})),
    ];
    let passengers = [
        walker(1, abroad),
        walker(4, json!({})),
        walker(1, json!({})),
        walker(2, json!({"require": ["quiet"]})),
        walker(2, json!({"arriveBy": iso(NOW - 7200)})),
    ];
    let expected = json!([
        [2, [2]],
        ["driver", 0, "notPlaced"],
        ["driver", 1, "nobodyToShareWith"],
        ["passenger", 0, "notPlaced"],
        ["passenger", 1, "taken"],
        ["passenger", 3, "preferences"],
        ["passenger", 4, "noGain"],
    ]);
    assert_eq!(outline(&mut planner, &drivers, &passengers), expected);
    let reply = ask(&mut planner, "assign", &json!({"drivers": drivers, "passengers": passengers})).unwrap();
    let error = &reply["alone"][2]["error"];
    assert_eq!([&error["code"], &error["field"]], ["OUTSIDE_BOUNDS", "passengers[0].from"]);
    assert_eq!(reply["exact"], true);
    assert_eq!(outline(&mut planner, &[], &passengers[1..2]), json!([["passenger", 0, "nobodyToShareWith"]]));
    assert_eq!(outline(&mut planner, &[], &[]), json!([]));
}

#[test]
fn a_malformed_list_is_refused_by_its_field() {
    let mut planner = long_road();
    let (driver, passenger) = (commuter(0, json!({})), walker(1, json!({})));
    let one = |fields| json!({"drivers": [commuter(0, fields)], "passengers": [passenger]});
    let cases = [
        (json!({"drivers": vec![&driver; 501], "passengers": []}), ErrorCode::LimitExceeded, "drivers"),
        (json!({"drivers": [], "passengers": vec![&passenger; 501]}), ErrorCode::LimitExceeded, "passengers"),
        (one(json!({"seats": -1})), ErrorCode::InvalidRequest, "drivers[0].seats"),
        (one(json!({"arriveBy": "nine"})), ErrorCode::InvalidRequest, "drivers[0].arriveBy"),
        (one(json!({"refuse": ["smoker", " "]})), ErrorCode::InvalidRequest, "drivers[0].refuse[1]"),
    ];
    for (request, code, field) in cases {
        let error = ask(&mut planner, "assign", &request).unwrap_err();
        assert_eq!((error.code, error.field.as_deref()), (code, Some(field)));
    }
}

#[test]
fn progress_rises_to_one_and_can_stop_the_work_at_any_point() {
    let mut planner = long_road();
    let drivers = json!([0, 1, 2].map(|home| commuter(home, json!({"seats": 2}))));
    let passengers = json!([2, 3, 4, 5].map(|home| walker(home, json!({}))));
    let request = AssignRequest::new(
        DriverRequest::read_list("drivers", &drivers).unwrap(),
        PassengerRequest::read_list("passengers", &passengers).unwrap(),
    );
    let mut reports = Vec::new();
    let reply = planner.assign_with_progress(&request, |progress| {
        reports.push(progress);
        ControlFlow::Continue(())
    });
    assert!(reports.is_sorted_by_key(|progress| progress.done));
    assert_eq!([reports[0].done, reports[reports.len() - 1].done], [0.0, 1.0]);
    let mut stages: Vec<AssignStage> = reports.iter().map(|progress| progress.stage).collect();
    stages.dedup();
    assert_eq!(json!(stages), json!(["placing", "comparing", "pairing", "filling", "describing"]));

    for stage in stages {
        let mut calls_after = 0;
        let stopped = planner.assign_with_progress(&request, |progress| {
            calls_after += usize::from(progress.stage == stage);
            if calls_after > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!((stopped, calls_after), (Ok(None), 1));
    }
    assert_eq!(planner.assign(&request).ok(), reply.unwrap());
}
