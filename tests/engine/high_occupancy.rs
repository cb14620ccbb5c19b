//! Roads for cars with passengers.

use serde_json::{Value, json};
use waymeet::Planner;

use crate::fixture::*;

const DIRECT: f64 = 3000.0;
const ROUND: f64 = 5000.0;

/// A street from west to east. Its middle 2 km are a road with `tags`, which a loop of 4 km bypasses.
fn town(tags: &str, relations: &str) -> Planner {
    let places = [(0, 0), (500, 0), (2500, 0), (3000, 0), (500, 1000), (2500, 1000)];
    let mut osm = String::new();
    for (index, (east, north)) in places.into_iter().enumerate() {
        osm += &node(index + 1, east.into(), north.into());
    }
    osm += &way(1, &[1, 2], "highway=residential");
    osm += &way(2, &[2, 3], &format!("highway=tertiary;{tags}"));
    osm += &way(3, &[3, 4], "highway=residential");
    osm += &way(4, &[2, 5, 6, 3], "highway=residential");
    open(&build(Some(&(osm + relations)), Vec::new()))
}

/// To the nearest 100 m.
fn metres(itinerary: &Value) -> f64 {
    let legs = list(&itinerary["legs"]).iter();
    (legs.map(|leg| leg["distance"].as_f64().unwrap()).sum::<f64>() / 100.0).round() * 100.0
}

/// How far a driver goes from west to east: alone, and with a passenger.
fn drives(planner: &mut Planner, time: &str) -> [f64; 2] {
    let trip = json!({"from": at(0.0, 0.0), "to": at(3000.0, 0.0), "departAt": format!("2024-05-09T{time}")});
    let alone = metres(&route(planner, &with(&trip, json!({"modes": "car"})))[0]);
    let request = json!({"driver": trip, "passengers": [with(&trip, json!({"modes": "walk"}))]});
    let reply = ask(planner, "carpool", &request).unwrap();
    assert_eq!(metres(&reply["driver"]["alone"]), alone);
    [alone, metres(&reply["driver"]["itinerary"])]
}

#[test]
fn only_the_shared_ride_uses_a_high_occupancy_road() {
    let cases = [
        ("", [DIRECT, DIRECT]),
        ("hov=designated", [ROUND, DIRECT]),
        ("access=no;hov=yes", [ROUND, DIRECT]),
        ("hov=designated;oneway=-1", [ROUND, ROUND]),
        ("hov=designated;hov:minimum=3", [ROUND, ROUND]),
    ];
    for (tags, expected) in cases {
        assert_eq!(drives(&mut town(tags, ""), "08:00"), expected, "{tags}");
    }
}

#[test]
fn a_high_occupancy_road_keeps_its_hours() {
    let reserved_at_the_peak = &mut town("hov:conditional=designated @ (07:00-09:00)", "");
    assert_eq!(drives(reserved_at_the_peak, "08:00"), [ROUND, DIRECT]);
    assert_eq!(drives(reserved_at_the_peak, "12:00"), [DIRECT, DIRECT]);

    let open_at_the_peak = &mut town("hov=designated;opening_hours=07:00-09:00", "");
    assert_eq!(drives(open_at_the_peak, "08:00"), [ROUND, DIRECT]);
    assert_eq!(drives(open_at_the_peak, "12:00"), [ROUND, ROUND]);
}

#[test]
fn turn_restrictions_hold_on_a_high_occupancy_road_and_force_nobody_onto_it() {
    let forbidden = restriction(1, "no_straight_on", 1, 2, 2) + &restriction(2, "no_left_turn", 4, 2, 2);
    assert_eq!(drives(&mut town("hov=designated", &forbidden), "08:00"), [ROUND, ROUND]);

    let demanded = restriction(1, "only_straight_on", 1, 2, 2);
    assert_eq!(drives(&mut town("hov=designated", &demanded), "08:00"), [ROUND, DIRECT]);

    let elsewhere = restriction(1, "no_left_turn", 1, 2, 4);
    let trip = json!({"from": at(0.0, 0.0), "to": at(3000.0, 0.0), "modes": "car"});
    assert!(try_route(&mut town("hov=designated", &elsewhere), &trip).is_empty());
}
