//! `isochrone` and `matrix`, from the parsed request to the complete reply, on one core.

use serde_json::{Value, json};
use waymeet::Planner;
use waymeet_bench::requests::with;

use crate::Bench;

fn places(routes: &[Value], end: &str) -> Vec<Value> {
    routes.iter().map(|route| route[end].clone()).collect()
}

pub fn isochrones(bench: &mut Bench) {
    let doors = bench.requests.between_doors();
    let from = with(&doors, json!({"type": "isochrone", "to": null, "cutoffs": [3600]}));
    let to = json!({"type": "isochrone", "from": null, "departAt": null, "arriveBy": bench.requests.depart_at, "cutoffs": [3600]});
    let (quarters, few) = (json!([900, 1800, 2700, 3600]), &from[..from.len().div_ceil(10)]);
    let points: Vec<Value> =
        places(&bench.requests.between_junctions(), "to").into_iter().cycle().take(10_000).collect();
    let rows = [
        ("Transit, 60 min", from.clone()),
        ("Transit, 60 min, arrive by", with(&doors, to)),
        ("Transit, 15, 30, 45 and 60 min", with(&from, json!({"cutoffs": quarters}))),
        ("Transit, 60 min, with 10,000 points", with(few, json!({"points": points}))),
        ("Walk, 5, 10 and 15 min", with(&from, json!({"modes": "walk", "cutoffs": [300, 600, 900]}))),
        ("Bike, 10, 20 and 30 min", with(&from, json!({"modes": "bike", "cutoffs": [600, 1200, 1800]}))),
        ("Car, 10, 20 and 30 min", with(&from, json!({"modes": "car", "cutoffs": [600, 1200, 1800]}))),
        ("`bike (transit walk?)*`, 60 min", with(few, json!({"modes": "bike (transit walk?)*"}))),
    ];
    bench.print_timing_header();
    for (name, requests) in rows {
        bench.row(name, &requests, Planner::answer);
    }
}

/// Each is `--count` by `--count`.
pub fn matrices(bench: &mut Bench) {
    let depart_at = bench.requests.depart_at.clone();
    let between = |routes: Vec<Value>| {
        let (origins, destinations) = (places(&routes, "from"), places(&routes, "to"));
        let request = json!({"type": "matrix", "origins": origins, "destinations": destinations, "departAt": depart_at});
        if routes.is_empty() { Vec::new() } else { vec![request] }
    };
    let (doors, junctions) =
        (between(bench.requests.between_doors()), between(bench.requests.between_junctions()));
    let rows = [
        ("Door to door", doors.clone()),
        ("Door to door, arrive by", with(&doors, json!({"departAt": null, "arriveBy": depart_at}))),
        (
            "Stop to stop, `transit+`",
            with(&between(bench.requests.between_stops()), json!({"modes": "transit+"})),
        ),
        ("Transit between any junctions", junctions.clone()),
        ("Car", with(&junctions, json!({"modes": "car"}))),
        ("Car, no motorways", with(&junctions, json!({"modes": "car", "avoid": {"motorways": true}}))),
        ("Bike", with(&junctions, json!({"modes": "bike"}))),
        ("Walk", with(&junctions, json!({"modes": "walk"}))),
    ];
    bench.print_timing_header();
    for (name, requests) in rows {
        bench.row(name, &requests, Planner::answer);
    }
}
