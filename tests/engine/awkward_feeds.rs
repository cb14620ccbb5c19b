//! Forms of feed that have tripped other planners, from the tables to the journey.

use std::fmt::Write;

use serde_json::{Value, json};
use waymeet::{ErrorCode, Planner};

use crate::{
    fixture::*,
    timetables::{between, outline, timetable},
};

/// A to D lie 11 km apart. P and Q are platforms of S, a minute's walk from each other.
const STOPS: &str = "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station
A,A,41,-8\nB,B,41.1,-8\nC,C,41.2,-8\nD,D,41.3,-8\nS,S,41,-7.8,1\nP,P,41,-7.8,0,S\nQ,Q,41.0005,-7.8,0,S";
const TRANSFERS: &str = "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_trip_id,to_trip_id";

/// Trips t0, t1, … each read `stop@time …`, with `!` after a call that is closed to passengers. `tables` replace
/// the usual ones.
fn planner(trips: &[&str], tables: &[(&str, &str)]) -> Planner {
    let mut rows = "route_id,service_id,trip_id\n".to_owned();
    let mut times = "trip_id,stop_sequence,stop_id,departure_time,pickup_type,drop_off_type\n".to_owned();
    for (id, trip) in trips.iter().enumerate() {
        writeln!(rows, "r,daily,t{id}").unwrap();
        for (position, call) in trip.split(' ').enumerate() {
            writeln!(times, "t{id},{position},{}", call.replace('@', ",").replace('!', ",1,1")).unwrap();
        }
    }
    let usual =
        [("stops", STOPS), ("routes", "route_id,route_type\nr,3"), ("trips", &rows), ("stop_times", &times)];
    let kept = usual.into_iter().filter(|(name, _)| tables.iter().all(|(given, _)| given != name));
    open(&build(None, vec![feed("test", &kept.chain(tables.iter().copied()).collect::<Vec<_>>())]))
}

/// The best journey from `time` on 2024-05-09, or `None` if there is none.
fn best(planner: &mut Planner, from: &str, to: &str, time: &str) -> Option<Value> {
    match ask(planner, "route", &between(from, to, json!({"departAt": format!("2024-05-09T{time}")}))) {
        Err(error) if error.code == ErrorCode::NoRoute => None,
        reply => Some(reply.unwrap()["itineraries"][0].clone()),
    }
}

fn legs(planner: &mut Planner, from: &str, to: &str) -> String {
    best(planner, from, to, "07:00").as_ref().map(outline).unwrap_or_default()
}

#[test]
fn times_count_in_the_zone_of_the_only_agency_whatever_the_stop_says() {
    let agency = "agency_id,agency_name,agency_timezone\nferries,Ferries,Europe/Madrid";
    let stops = "stop_id,stop_lat,stop_lon,stop_timezone\nA,41,-8,Europe/Lisbon\nB,41.1,-8,Asia/Tokyo";
    let planner = &mut planner(&["A@08:00 B@08:10"], &[("agency", agency), ("stops", stops)]);
    let ride = &best(planner, "A", "B", "07:00").unwrap()["legs"][0];
    assert_eq!((instant(&ride["startTime"]), instant(&ride["endTime"])), (NOW - 3600, NOW - 3000));
    assert_eq!(ride["agencyName"], "Ferries");
}

#[test]
fn times_are_shown_on_the_clocks_of_each_stop_or_of_its_station() {
    let stops = "stop_id,stop_lat,stop_lon,stop_timezone,parent_station,location_type
A,41,-8\nB,41.1,-8,Europe/Madrid\nS,41.2,-8,Europe/Athens,,1\nP,41.2,-8,Asia/Tokyo,S";
    let planner = &mut planner(&["A@08:00 B@08:10 P@08:20"], &[("stops", stops)]);
    let request =
        json!({"from": {"stop": "A"}, "to": {"lat": 41.2001, "lon": -8}, "departAt": "2024-05-09T08:00"});
    let journey = &route(planner, &request)[0];
    let times = ["/startTime", "/legs/0/intermediateStops/0/arrival", "/legs/0/endTime", "/endTime"];
    let times = times.map(|pointer| &journey.pointer(pointer).unwrap().as_str().unwrap()[11..]);
    assert_eq!(times, ["08:00:00+01:00", "09:10:00+02:00", "10:20:00+03:00", "10:20:11+03:00"]);
}

#[test]
fn a_search_near_midnight_reaches_into_the_next_day_or_the_one_before() {
    let mut planner = timetable(&["x A@23:55 B@24:05", "y B@00:10 C@00:20"]);
    for when in [json!({"departAt": "2024-05-09T23:50"}), json!({"arriveBy": "2024-05-10T00:25"})] {
        let journey = &route(&mut planner, &between("A", "C", when))[0];
        assert_eq!(journey["startTime"], "2024-05-09T23:55:00+01:00");
        assert_eq!(journey["endTime"], "2024-05-10T00:20:00+01:00");
    }
}

#[test]
fn a_service_of_single_dates_runs_on_those_alone() {
    let dates = "service_id,date,exception_type\ndaily,20240509,1\ndaily,20240512,1";
    let planner = &mut planner(&["A@08:00 B@08:10"], &[("calendar", ""), ("calendar_dates", dates)]);
    assert_eq!(legs(planner, "A", "B"), "t0 A-B");
    assert_eq!(best(planner, "A", "B", "09:00"), None);
}

#[test]
fn a_late_search_finds_what_is_left_of_every_frequency_window() {
    let windows = "trip_id,start_time,end_time,headway_secs\nt0,22:00,25:00,1800\nt0,06:00,09:00,600";
    let planner = &mut planner(&["A@00:00 B@00:10 C@00:20"], &[("frequencies", windows)]);
    for (time, leaves) in
        [("08:55", "09T09:00"), ("09:01", "09T22:10"), ("23:50", "10T00:10"), ("00:35", "09T00:40")]
    {
        assert_eq!(best(planner, "B", "C", time).unwrap()["startTime"], format!("2024-05-{leaves}:00+01:00"));
    }
}

#[test]
fn a_forbidden_change_gives_way_to_the_next_best_journey() {
    let trips = ["A@08:00 B@08:10 C@08:20", "B@08:15 D@08:30", "C@08:25 D@08:50"];
    let rules = format!("{TRANSFERS}\nB,B,3");
    assert_eq!(legs(&mut planner(&trips, &[]), "A", "D"), "t0 A-B, t1 B-D");
    assert_eq!(legs(&mut planner(&trips, &[("transfers", &rules)]), "A", "D"), "t0 A-C, t2 C-D");
}

#[test]
fn the_feed_decides_how_long_a_change_between_platforms_takes() {
    let trips =
        ["A@08:00 P@08:10", "Q@08:11 B@08:21", "Q@08:13 B@08:23", "Q@08:15 B@08:25", "Q@08:20 B@08:30"];
    let pathway = "from_stop_id,to_stop_id,is_bidirectional,traversal_time\nP,Q,0,400";
    let onward = |table: (&str, &str)| {
        legs(&mut planner(&trips, &[table]), "A", "B").replace("t0 A-P, WALK P-Q, ", "")
    };
    for (rules, ride) in [
        ("A,A,0", "t2 Q-B"),
        ("P,Q,1", "t1 Q-B"),
        ("P,Q,2,300", "t3 Q-B"),
        ("Q,P,2,300", "t2 Q-B"),
        ("P,Q,3,,t0,t2", "t3 Q-B"),
        ("S,S,3\nP,Q,0,,t0,t4", "t4 Q-B"),
        ("S,S,3", ""),
    ] {
        assert_eq!(onward(("transfers", &format!("{TRANSFERS}\n{rules}"))), ride, "{rules}");
    }
    assert_eq!(onward(("pathways", pathway)), "t4 Q-B");
}

#[test]
fn passengers_stay_seated_across_services_unless_the_feed_says_otherwise() {
    let stays = |block: &str, rule: &str| {
        let trips =
            format!("route_id,service_id,trip_id,block_id\nr,daily,t0,{block}\nr,thursday,t1,{block}");
        let tables = [("trips", &*trips), ("transfers", &format!("{TRANSFERS}\n{rule}"))];
        best(&mut planner(&["A@08:00 B@08:10", "B@08:10 C@08:20"], &tables), "A", "C", "07:00").map(
            |journey| (journey["transfers"].clone(), journey["legs"][1]["interlineWithPreviousLeg"].clone()),
        )
    };
    assert_eq!(stays("7", ""), Some((json!(0), json!(true))));
    assert_eq!(stays("", ",,4,,t0,t1"), Some((json!(0), json!(true))));
    assert_eq!([stays("", ""), stays("7", ",,5,,t0,t1")], [None, None]);
}

#[test]
fn nobody_boards_or_alights_at_a_timing_point() {
    let planner = &mut planner(&["A@08:00 B@08:10! C@08:20"], &[]);
    assert_eq!(
        [legs(planner, "A", "B"), legs(planner, "B", "C"), legs(planner, "A", "C")],
        ["", "", "t0 A-C"]
    );
}

#[test]
fn each_visit_of_a_loop_can_be_used_for_a_change() {
    let trips =
        ["A@08:00 B@08:10 C@08:20 B@08:30 D@08:40", "P@08:00 B@08:25", "B@08:15 Q@08:30", "B@08:35 Q@08:50"];
    let planner = &mut planner(&trips, &[]);
    assert_eq!(legs(planner, "A", "Q"), "t0 A-B, t2 B-Q");
    assert_eq!(legs(planner, "C", "Q"), "t0 C-B, t3 B-Q");
    assert_eq!(legs(planner, "P", "D"), "t1 P-B, t0 B-D");
}

#[test]
fn an_express_is_found_behind_the_trip_that_it_overtakes() {
    let planner = &mut planner(&["A@08:00 B@08:20 C@09:00", "A@08:05 B@08:22 C@08:30"], &[]);
    assert_eq!([legs(planner, "A", "B"), legs(planner, "A", "C")], ["t0 A-B", "t1 A-C"]);
}

#[test]
fn inner_blank_times_are_filled_and_a_blank_end_loses_only_its_trip() {
    let planner = &mut planner(&["A@07:30 B@07:40 D@", "A@08:00 B@ D@08:30"], &[]);
    let journey = best(planner, "A", "B", "07:00").unwrap();
    assert_eq!((outline(&journey), instant(&journey["endTime"])), ("t1 A-B".to_owned(), NOW + 600));
}

#[test]
fn marks_quotes_and_extended_types_reach_the_reply_as_meant() {
    let stops =
        "\u{feff}\"stop_id\",stop_name,stop_lat,stop_lon\nA,\"The \"\"Bell\"\", north\",41,-8\nB,B,41.1,-8";
    let tables = [("stops", stops), ("routes", "\u{feff}route_type,route_id\n109,r")];
    let ride = &best(&mut planner(&["A@08:00 B@08:10"], &tables), "A", "B", "07:00").unwrap()["legs"][0];
    assert_eq!([&ride["from"]["name"], &ride["mode"]], ["The \"Bell\", north", "RAIL"]);
}

#[test]
fn the_example_falls_on_a_full_day_of_a_timetable_that_trails_off() {
    let dates = "service_id,date,exception_type\nfull,20230503,1\nshuttle,20230826,1";
    let trips = "route_id,service_id,trip_id\nr,full,t0\nr,full,t1\nr,full,t2\nr,shuttle,t3";
    let planner = planner(&["A@09:00 B@09:10"; 4], &[("calendar_dates", dates), ("trips", trips)]);
    assert_eq!(planner.info().example.unwrap().depart_at, "2023-05-03T08:30:00+01:00");
}

#[test]
fn the_example_falls_in_the_feed_nearest_to_today_whichever_comes_first() {
    let running_on = |date: &str| {
        let dates = format!("service_id,date,exception_type\nonce,{date},1");
        let times = "trip_id,stop_sequence,stop_id,departure_time\nt,1,A,09:00\nt,2,B,09:10";
        let tables = [
            ("stops", STOPS),
            ("routes", "route_id,route_type\nr,3"),
            ("trips", "route_id,service_id,trip_id\nr,once,t"),
            ("stop_times", times),
            ("calendar_dates", &dates),
        ];
        feed(date, &tables)
    };
    for dates in [["20200106", "20240902"], ["20240902", "20200106"]] {
        let planner = open(&build(None, dates.map(running_on).into()));
        let [first, again] = [planner.info(), planner.info()];
        assert_eq!(first, again);
        assert!(first.example.unwrap().depart_at.starts_with("2024-09-02"), "{dates:?}");
    }
}
