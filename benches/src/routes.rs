//! `route`, from the parsed request to complete itineraries.

use serde_json::{Value, json};
use waymeet::Planner;
use waymeet_bench::{now, requests::with};

use crate::Bench;

pub fn run(bench: &mut Bench) {
    let (doors, stops) = (bench.requests.between_doors(), bench.requests.between_stops());
    let junctions = bench.requests.between_junctions();
    let few_doors = &doors[..doors.len().div_ceil(10)];
    let arrive_by = json!({"departAt": null, "arriveBy": bench.requests.depart_at});
    let rows = [
        ("Door to door", doors.clone()),
        ("Door to door, arrive by", with(&doors, arrive_by)),
        ("Stop to stop, `transit+`", with(&stops, json!({"modes": "transit+"}))),
        ("Car", with(&junctions, json!({"modes": "car"}))),
        ("Bike", with(&junctions, json!({"modes": "bike"}))),
        ("Walk", with(&junctions, json!({"modes": "walk"}))),
        ("`bike (transit walk?)+`", with(few_doors, json!({"modes": "bike (transit walk?)+"}))),
        (
            "`car walk (transit walk?)+`",
            with(few_doors, json!({"modes": "car walk (transit walk?)+", "parking": "anywhere"})),
        ),
        ("The same, parking at car parks", with(few_doors, json!({"modes": "car walk (transit walk?)+"}))),
        ("A two-hour window", with(&doors[..doors.len().div_ceil(3)], json!({"window": 7200}))),
        ("Door to door, in a wheelchair", with(&doors, json!({"wheelchair": true}))),
        ("Door to door, walking 15 minutes in all", with(few_doors, json!({"maxTotalWalkTime": 900}))),
        ("Car, avoiding motorways", with(&junctions, json!({"modes": "car", "avoid": {"motorways": true}}))),
        ("Car, least distance", with(&junctions, json!({"modes": "car", "minimize": "distance"}))),
    ];
    bench.print_timing_header();
    for (name, requests) in rows {
        bench.row(name, &with(&requests, json!({"type": "route"})), Planner::answer);
    }
    for (name, vehicle) in [("Round trip by car", "car"), ("Round trip by bike", "bike")] {
        let (modes, later) = ("walk (transit walk)+", bench.requests.later(9 * 3600));
        let trip = json!({"type": "roundTrip", "vehicle": vehicle, "modes": modes, "returnAt": later});
        bench.row(name, &with(few_doors, trip), Planner::answer);
    }
    bench.row("Door to door, by the general search", few_doors, Planner::route_by_general_search);
    let bytes = bench.bytes.clone();
    bench.row("Opening the file", &vec![Value::Null; 10], |_, _| Planner::open(&bytes, now));
}
