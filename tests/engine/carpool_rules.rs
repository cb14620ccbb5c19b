//! The rules that make a carpool one that people can follow, each on a town drawn for it.

use serde_json::{Value, json};

use crate::{
    carpools::carpool,
    fixture::*,
    soundness::{metres, position},
};

const HIGH_STREET: &str = "highway=tertiary;name=High Street";

/// High Street runs east for 3,000 m, with `middle` as its tags from 900 to 1,100 m. A path joins it at 1,000 m from
/// [`cottage`].
fn high_street(middle: &str) -> String {
    let nodes =
        [0.0, 900.0, 1000.0, 1100.0, 3000.0].into_iter().zip(1..).map(|(east, id)| node(id, east, 0.0));
    let ways = [
        way(1, &[1, 2], HIGH_STREET),
        way(2, &[2, 3, 4], middle),
        way(3, &[4, 5], HIGH_STREET),
        way(4, &[3, 6], "highway=footway"),
    ];
    nodes.collect::<String>() + &node(6, 1400.0, 300.0) + &ways.concat()
}

fn cottage() -> Value {
    at(1400.0, 300.0)
}

fn tagged_node(id: usize, east: f64, north: f64, tags: &str) -> String {
    node(id, east, north).replace("/>", &format!(">{}</node>", tags_xml(tags)))
}

/// A bus from Market, at `east` along High Street, to Hill, which is far from any street. It leaves every minute.
fn bus_to_hill(east: f64) -> Vec<waymeet_preprocess::FeedSource> {
    let [(lat, lon), (far_lat, far_lon)] = [degrees(east, 4.0), degrees(east, 9000.0)];
    let stops =
        format!("stop_id,stop_name,stop_lat,stop_lon\nM,Market,{lat},{lon}\nH,Hill,{far_lat},{far_lon}");
    let times = "trip_id,stop_sequence,stop_id,arrival_time,departure_time\n\
        t,0,M,08:00:00,08:00:00\nt,1,H,08:10:00,08:10:00";
    let tables = [
        ("stops", &*stops),
        ("routes", "route_id,route_short_name,route_type\nr,1,3"),
        ("trips", "route_id,service_id,trip_id\nr,daily,t"),
        ("stop_times", times),
        ("frequencies", "trip_id,start_time,end_time,headway_secs,exact_times\nt,08:00:00,09:00:00,60,1"),
    ];
    vec![feed("town", &tables)]
}

/// The driver goes the length of High Street, and so does the passenger unless `passenger` says otherwise.
fn request(driver: Value, passenger: Value) -> Value {
    let trip = json!({"from": at(0.0, 0.0), "to": at(3000.0, 0.0), "departAt": iso(NOW)});
    json!({"driver": with(&trip, driver), "passengers": [with(&trip, passenger)]})
}

fn answer(osm: &str, request: &Value) -> Value {
    carpool(&mut open(&build(Some(osm), Vec::new())), request).unwrap()
}

fn legs(person: &Value) -> &[Value] {
    list(&person["itinerary"]["legs"])
}

fn modes(reply: &Value) -> Vec<&str> {
    legs(&reply["passengers"][0]).iter().map(|leg| leg["mode"].as_str().unwrap()).collect()
}

/// To the nearest 100 m.
fn shared_metres(reply: &Value) -> i64 {
    let shared = legs(&reply["driver"]).iter().find(|leg| leg["shared"] == true).unwrap();
    (shared["distance"].as_f64().unwrap() / 100.0).round() as i64 * 100
}

fn gap(before: &Value, after: &Value) -> i64 {
    instant(&after["startTime"]) - instant(&before["endTime"])
}

#[test]
fn the_car_stands_at_both_points() {
    let on_the_way = request(json!({}), json!({"from": at(500.0, 0.0), "to": at(2500.0, 0.0)}));
    let [none, usual, long] = [Some(0), None, Some(90)].map(|seconds| {
        answer(&high_street(HIGH_STREET), &with(&on_the_way, json!({"boardingTime": seconds})))
    });
    for (reply, seconds) in [(&none, 0), (&usual, 60), (&long, 90)] {
        let drives = legs(&reply["driver"]);
        assert_eq!([gap(&drives[0], &drives[1]), gap(&drives[1], &drives[2])], [seconds; 2]);
        // The driver stands twice, and the passenger is home as soon as the car is.
        assert_eq!(reply["cost"], none["cost"].as_i64().unwrap() + 3 * seconds);
        assert_eq!(reply["driver"]["detour"], none["driver"]["detour"]);
        assert_eq!(modes(reply), ["CAR"]);
    }
}

#[test]
fn a_change_to_a_bus_keeps_the_longer_of_the_slack_and_the_boarding_time() {
    let mut planner = open(&build(Some(&high_street(HIGH_STREET)), bus_to_hill(2500.0)));
    for (boarding, slack, least) in [(60, 300, 300), (200, 0, 200), (0, 0, 0)] {
        let rules = json!({"boardingTime": boarding, "transferSlack": slack});
        let request = with(&request(json!({}), json!({"to": {"stop": "H"}})), rules);
        let reply = carpool(&mut planner, &request).unwrap();
        let [car, walk, bus] = legs(&reply["passengers"][0]) else { panic!("{reply:#}") };
        let spare = gap(car, bus) - walk["duration"].as_i64().unwrap();
        assert!((least..least + 60).contains(&spare), "{spare} s for {request}");
    }
}

#[test]
fn nobody_meets_on_a_roundabout_a_slip_road_or_a_fast_road() {
    let from_the_path = |tags: &str| {
        // The way back keeps the whole street in reach where its middle is one-way.
        let osm =
            node(7, 1000.0, -400.0) + &high_street(tags) + &way(5, &[5, 7, 1], "highway=service;foot=no");
        let reply = answer(&osm, &request(json!({}), json!({"from": cottage()})));
        metres(position(&reply["pickup"]), position(&at(1000.0, 0.0)))
    };
    assert!(from_the_path(HIGH_STREET) < 1.0);
    for tags in
        ["highway=tertiary;junction=roundabout", "highway=tertiary_link", "highway=primary;maxspeed=90"]
    {
        assert!(from_the_path(tags) > 300.0, "{tags}");
    }
}

#[test]
fn a_private_street_has_no_meeting_point_but_a_door() {
    let osm = node(7, 1000.0, -200.0)
        + &node(8, 1000.0, -400.0)
        + &node(9, 1300.0, -200.0)
        + &high_street(HIGH_STREET)
        + &way(5, &[3, 7, 8], "highway=residential;motor_vehicle=private;name=The Drive")
        + &way(6, &[7, 9], "highway=footway");
    let pickup = |from: Value| answer(&osm, &request(json!({}), json!({"from": from})))["pickup"].clone();
    let at_home = pickup(at(1000.0, -350.0));
    assert_eq!([&at_home["kind"], &at_home["name"]], ["door", "The Drive"]);
    // The nearest street to the end of the path is High Street, so The Drive has no door of theirs.
    assert_eq!(pickup(at(1300.0, -200.0))["name"], "High Street / The Drive");
}

#[test]
fn the_car_turns_round_at_a_kerb_only_on_a_lesser_street() {
    let fetched = |class: &str| {
        let nodes = node(1, 0.0, 0.0) + &node(2, 1000.0, 0.0) + &node(3, 0.0, 500.0);
        let osm =
            nodes + &way(1, &[1, 2], &format!("highway={class}")) + &way(2, &[1, 3], "highway=residential");
        let passenger =
            json!({"from": at(300.0, 0.0), "to": at(0.0, 500.0), "maxAccessTime": 1, "walkSpeed": 0.4});
        let reply = answer(&osm, &request(json!({"to": at(0.0, 500.0)}), passenger));
        let drive = json!({"from": at(300.0, 0.0), "to": at(0.0, 500.0), "modes": "car"});
        let direct =
            route(&mut open(&build(Some(&osm), Vec::new())), &drive)[0]["duration"].as_i64().unwrap();
        (shared_metres(&reply), legs(&reply["driver"])[1]["duration"].as_i64().unwrap() - direct)
    };
    assert_eq!(fetched("residential"), (800, 30));
    assert_eq!(fetched("secondary").0, 2200);
}

/// High Street is the long way round, and a road with `tags` leads straight from 500 m to 2,500 m.
fn with_short_cut(tags: &str) -> String {
    let points = [(0.0, 0.0), (500.0, 0.0), (1500.0, 2400.0), (2500.0, 0.0), (3000.0, 0.0)];
    let nodes: String =
        points.into_iter().zip(1..).map(|((east, north), id)| node(id, east, north)).collect();
    nodes + &way(1, &[1, 2, 3, 4, 5], HIGH_STREET) + &way(2, &[2, 4], tags)
}

#[test]
fn only_the_shared_ride_takes_a_high_occupancy_road() {
    let osm = with_short_cut("highway=primary;hov=designated");
    let reply = answer(&osm, &request(json!({}), json!({})));
    assert_eq!(shared_metres(&reply), 3000);
    assert!(reply["driver"]["alone"]["distance"].as_f64().unwrap() > 6000.0);
    assert!(reply["driver"]["detour"].as_i64().unwrap() < -100);

    let near_the_end =
        answer(&osm, &request(json!({}), json!({"from": at(2800.0, 0.0), "maxAccessTime": 1})));
    assert!(legs(&near_the_end["driver"])[0]["distance"].as_f64().unwrap() > 5900.0);
}

#[test]
fn the_driver_can_avoid_tolls_and_motorways() {
    for (tags, kind) in [("highway=primary;toll=yes", "tolls"), ("highway=motorway", "motorways")] {
        let ridden = |avoids: bool| {
            shared_metres(&answer(
                &with_short_cut(tags),
                &request(json!({"avoid": {kind: avoids}}), json!({})),
            ))
        };
        assert_eq!([ridden(false), ridden(true)], [3000, 6200], "{kind}");
    }
}

#[test]
fn a_bike_or_a_car_stays_at_the_pick_up() {
    let osm = node(7, 900.0, -300.0)
        + &node(8, 3000.0, 200.0)
        + &high_street(HIGH_STREET)
        + &way(5, &[2, 7], "highway=residential")
        + &way(6, &[5, 8], "highway=cycleway;foot=yes");
    let mut planner = open(&build(Some(&osm), Vec::new()));
    let mut with_modes = |own: Value| {
        let passenger = with(&json!({"from": at(900.0, -300.0), "to": at(3000.0, 200.0)}), own);
        ask(&mut planner, "carpool", &request(json!({"maxDetour": 5}), passenger))
    };
    for (own, expected) in [
        (json!({"modes": "bike"}), ["BIKE", "CAR", "WALK"]),
        (json!({"modes": "car"}), ["CAR", "CAR", "WALK"]),
        (json!({"modes": "bike (walk|transit)*"}), ["BIKE", "CAR", "WALK"]),
        (json!({"modes": "walk", "modesAfter": "bike", "maxAccessTime": 300}), ["WALK", "CAR", "BIKE"]),
    ] {
        assert_eq!(modes(&with_modes(own.clone()).unwrap()), expected, "{own}");
    }
    let error = with_modes(json!({"modesAfter": "wlak"})).unwrap_err();
    assert_eq!(error.field.unwrap(), "passengers[0].modesAfter");
}

#[test]
fn a_passenger_drives_to_the_pick_up_in_traffic() {
    let osm = node(7, 900.0, -1000.0) + &high_street(HIGH_STREET) + &way(5, &[2, 7], "highway=residential");
    let mut planner =
        open(&build_with_traffic(Some(&osm), Vec::new(), Some("residential,daily,7:00,8:30,25%")));
    let drive = json!({"from": at(900.0, -1000.0), "to": at(900.0, 0.0), "modes": "car"});
    let in_traffic = route(&mut planner, &drive)[0]["duration"].clone();
    // The jam is over at the time of arrival, so there the search itself has only an estimate.
    for (time, is_exact) in
        [(json!({}), true), (json!({"departAt": null, "arriveBy": iso(NOW + 1900)}), false)]
    {
        let driver = with(&time, json!({"maxDetour": 5}));
        let passenger = with(&time, json!({"from": drive["from"], "modes": "car", "maxAccessTime": 600}));
        let reply = carpool(&mut planner, &request(driver, passenger)).unwrap();
        let own = &legs(&reply["passengers"][0])[0];
        assert!(own["duration"].as_i64() >= in_traffic.as_i64(), "{reply:#}");
        assert_eq!(reply["exact"], is_exact);
    }
}

#[test]
fn a_meeting_point_has_a_kind_and_a_name_that_agree() {
    let beside = |tags: &str| tagged_node(9, 1000.0, -8.0, tags);
    let side_street = node(9, 1000.0, -200.0) + &way(9, &[3, 9], "highway=residential;name=Mill Lane");
    for (more, feeds, kind, name) in [
        (String::new(), Vec::new(), "street", "High Street"),
        (side_street.replace("Mill Lane", "the High Street"), Vec::new(), "street", "High Street"),
        (side_street.clone(), Vec::new(), "corner", "High Street / Mill Lane"),
        (side_street, bus_to_hill(1000.0), "stop", "Market"),
        (beside("amenity=parking;parking=layby"), bus_to_hill(1000.0), "layBy", "High Street"),
        (beside("highway=rest_area;name=The Oaks"), Vec::new(), "layBy", "The Oaks"),
        (beside("amenity=parking;name=Mill Yard"), bus_to_hill(1000.0), "carPark", "Mill Yard"),
    ] {
        let mut planner = open(&build(Some(&(high_street(HIGH_STREET) + &more)), feeds));
        let reply = carpool(&mut planner, &request(json!({}), json!({"from": cottage()}))).unwrap();
        assert_eq!([&reply["pickup"]["kind"], &reply["pickup"]["name"]], [kind, name]);
        assert_eq!([&reply["dropoff"]["kind"], &reply["dropoff"]["name"]], ["door", "High Street"]);
    }
}

#[test]
fn a_tolerance_buys_an_easier_place_and_no_more() {
    let osm = high_street(HIGH_STREET) + &tagged_node(9, 1060.0, -8.0, "amenity=parking;name=Mill Yard");
    let within = |seconds: i64| {
        answer(
            &osm,
            &with(&request(json!({}), json!({"from": cottage()})), json!({"meetingTolerance": seconds})),
        )
    };
    let (best, easier) = (within(0), within(200));
    assert_eq!([&best["pickup"]["kind"], &easier["pickup"]["kind"]], ["street", "carPark"]);
    // Both wait for a walk that is 45 s longer, and then ride a few seconds less.
    let price = easier["cost"].as_i64().unwrap() - best["cost"].as_i64().unwrap();
    assert!((70..=92).contains(&price), "{price}");
    assert_eq!(within(price - 1)["pickup"], best["pickup"]);
}
