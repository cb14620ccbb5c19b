//! `search` as it is typed, `placeAt` and `departures`.

use serde_json::json;
use waymeet::Planner;
use waymeet_bench::{
    lookups::{Names, departures, places_at},
    now,
};

use crate::Bench;

pub fn run(bench: &mut Bench) {
    let mut names = Names::new(&mut bench.planner, &bench.requests);
    let rows = [
        ("Search, whole name", names.typed(|_, _| ())),
        ("Search, while typing", names.typed(|text, at| text.truncate(at + 1))),
        ("Search, first letter", names.typed(|text, _| text.truncate(1))),
        ("Search, with a typo", names.typed(|text, at| text[at] = 'x')),
        ("Search, with a house number", names.typed(|text, at| text.extend(format!(" {}", at + 1).chars()))),
        ("`placeAt`", places_at(&bench.requests)),
        ("`departures`", departures(&bench.requests)),
    ];
    bench.print_timing_header();
    for (name, requests) in rows {
        bench.row(name, &requests, Planner::answer);
    }
    let (bytes, first) = (bench.bytes.clone(), vec![json!({"type": "search", "text": "station"}); 5]);
    bench.row("Opening the file", &first, |_, _| Planner::open(&bytes, now));
    bench.row("Opening, and the first search", &first, |_, request| {
        Planner::open(&bytes, now)?.answer(request)
    });
}
