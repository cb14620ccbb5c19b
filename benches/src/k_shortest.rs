//! `kShortest`: every method against Yen's exact elementary costs.

use serde_json::json;
use waymeet_bench::requests::with;

use crate::{
    ALLOCATOR, Bench,
    alternatives::itineraries,
    timing::{Timings, print_header, say},
};

struct Outcome {
    /// Of the elementary paths, in order of cost.
    costs: Vec<u32>,
    truncated: bool,
    megabytes: f64,
}

pub fn run(bench: &mut Bench) {
    let methods = [
        ("Yen", json!({"algorithm": "yen"})),
        ("REA", json!({"algorithm": "rea"})),
        ("IEA", json!({"algorithm": "iea"})),
        ("IEA-C1", json!({"cycleCut": 1})),
        ("IEA-C3", json!({"cycleCut": 3})),
        ("IEA-C10", json!({"cycleCut": 10})),
        ("Eppstein", json!({"algorithm": "eppstein"})),
    ];
    print_header(&[
        "Modes",
        "k",
        "Method",
        "Mean (ms)",
        "Memory (MB)",
        "Elementary paths",
        "Above exact",
        "Capped",
    ]);
    for (kind, modes) in [("multimodal", "(walk|transit)*"), ("walk", "walk")] {
        for k in [10, 100, 300, 600] {
            let common =
                with(&bench.requests.between_doors(), json!({"type": "kShortest", "modes": modes, "k": k}));
            let mut exact: Option<Vec<Outcome>> = None;
            for (name, fields) in methods.iter().filter(|(name, _)| kind == "walk" || *name != "Eppstein") {
                let label = format!("{kind} | {k} | {name}");
                if !label.contains(&bench.only) || common.is_empty() {
                    continue;
                }
                let (timings, outcomes) = Timings::once(&with(&common, fields.clone()), |request| {
                    ALLOCATOR.reset_peak_usage();
                    let before = ALLOCATOR.current_usage();
                    let reply = itineraries(bench.planner.answer(request));
                    let paths = reply.iter().flat_map(|reply| &reply.itineraries);
                    let mut costs: Vec<u32> = paths
                        .filter(|path| path.elementary == Some(true))
                        .filter_map(|path| path.cost)
                        .collect();
                    costs.sort_unstable();
                    let megabytes = (ALLOCATOR.peak_usage() - before) as f64 / 1e6;
                    Outcome { costs, truncated: reply.is_some_and(|reply| reply.truncated), megabytes }
                });
                let mean = |measure: fn(&Outcome) -> f64| {
                    outcomes.iter().map(measure).sum::<f64>() / outcomes.len() as f64
                };
                let (memory, found) =
                    (mean(|outcome| outcome.megabytes), mean(|outcome| outcome.costs.len() as f64));
                let capped = outcomes.iter().filter(|outcome| outcome.truncated).count();
                let excess = excess(&outcomes, exact.as_ref().unwrap_or(&outcomes));
                say!(
                    "| {label} | {:.0} | {memory:.0} | {found:.0} | {excess:.3}% | {capped} |",
                    timings.mean()
                );
                exact.get_or_insert(outcomes);
            }
        }
    }
}

/// By how many percent the i-th elementary path found costs more than the true i-th, on average.
fn excess(found: &[Outcome], exact: &[Outcome]) -> f64 {
    let pairs = found.iter().zip(exact).flat_map(|(found, exact)| found.costs.iter().zip(&exact.costs));
    let excesses: Vec<f64> =
        pairs.map(|(&found, &exact)| f64::from(found) / f64::from(exact.max(1)) - 1.0).collect();
    100.0 * excesses.iter().sum::<f64>() / excesses.len().max(1) as f64
}
