//! `alternatives`: how fast each method is, and how often it finds something.

use serde_json::json;
use waymeet::{ItinerariesReply, Reply};
use waymeet_bench::requests::with;

use crate::{
    Bench,
    timing::{Timings, print_header, say},
};

pub fn itineraries(reply: Result<Reply, waymeet::Error>) -> Option<ItinerariesReply> {
    match reply {
        Ok(Reply::Itineraries(reply)) => Some(reply),
        _ => None,
    }
}

pub fn run(bench: &mut Bench) {
    let (doors, junctions) = (bench.requests.between_doors(), bench.requests.between_junctions());
    let on_streets = |modes: &str, method: &str| {
        (format!("{modes}, `{method}`"), with(&junctions, json!({"modes": modes, "method": method})))
    };
    let mut rows = vec![("transit, `lines`".to_owned(), doors)];
    rows.extend(["via", "plateau", "penalty"].map(|method| on_streets("car", method)));
    rows.extend(["bike", "walk"].map(|modes| on_streets(modes, "via")));

    print_header(&[
        "Five alternatives",
        "Mean (ms)",
        "95th percentile",
        "Two or more",
        "Three or more",
        "Mean count",
        "Mean stretch",
    ]);
    for (name, requests) in rows.iter().filter(|(name, all)| name.contains(&bench.only) && !all.is_empty()) {
        let requests = with(requests, json!({"type": "alternatives", "count": 5}));
        let (timings, costs) = Timings::measure(&requests, |request| {
            let found = itineraries(bench.planner.answer(request)).map(|reply| reply.itineraries);
            found.iter().flatten().filter_map(|itinerary| itinerary.cost).map(f64::from).collect::<Vec<_>>()
        });
        let share =
            |least: usize| costs.iter().filter(|costs| costs.len() >= least).count() * 100 / costs.len();
        let count = costs.iter().map(Vec::len).sum::<usize>() as f64 / costs.len() as f64;
        let stretches: Vec<f64> =
            costs.iter().flat_map(|costs| costs.iter().skip(1).map(|cost| cost / costs[0] - 1.0)).collect();
        let stretch = 100.0 * stretches.iter().sum::<f64>() / stretches.len().max(1) as f64;
        let (mean, tail) = (timings.mean(), timings.percentile(95));
        say!(
            "| {name} | {mean:.1} | {tail:.1} | {}% | {}% | {count:.1} | {stretch:.0}% |",
            share(2),
            share(3)
        );
    }
}
