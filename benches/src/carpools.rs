//! `carpool` and `match`: their times, and what dominance and detour limits change.

use serde_json::{Value, json};
use waymeet::{CarpoolReply, Planner, Reply};
use waymeet_bench::{
    requests::with,
    scenes::{FAR, NEAR, Scene},
};

use crate::{
    Bench,
    timing::{Timings, print_header, say},
};

fn changed(requests: &[Value], change: impl Fn(&mut Value)) -> Vec<Value> {
    let mut requests = requests.to_vec();
    requests.iter_mut().for_each(change);
    requests
}

fn solve(planner: &mut Planner, requests: &[Value]) -> (Timings, Vec<Option<Box<CarpoolReply>>>) {
    Timings::once(requests, |request| match planner.answer(request) {
        Ok(Reply::Carpool(reply)) => Some(reply),
        _ => None,
    })
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0), |(sum, count), value| (sum + value, count + 1));
    sum / f64::from(count.max(1))
}

pub fn run(bench: &mut Bench) {
    if bench.requests.junctions.is_empty() {
        return say!("This network has no streets to drive on.");
    }
    let (mut scene, count) = (Scene::new(&bench.requests), bench.requests.count);
    let scenarios =
        [("up to 5 km", scene.carpools(count, &NEAR, 1)), ("5 to 10 km", scene.carpools(count, &FAR, 1))];
    let (crowded, matches, deadline) =
        (scene.carpools(count, &FAR, 4), scene.matches(count.div_ceil(10)), bench.requests.later(3600));
    let arrives = |person: &mut Value| {
        *person = with(&[person.take()], json!({"departAt": null, "arriveBy": deadline})).remove(0)
    };
    let long = &scenarios[1].1;

    bench.print_timing_header();
    for (name, requests) in &scenarios {
        bench.row(&format!("Carpool, {name}"), requests, Planner::answer);
    }
    let few = &long[..long.len().div_ceil(4)];
    let rows = [
        (
            "Both arrive by",
            changed(few, |request| [0, 1].into_iter().for_each(|person| arrives(person_in(request, person)))),
        ),
        ("The passenger arrives by", changed(few, |request| arrives(person_in(request, 1)))),
        (
            "With a detour limit of a fifth",
            changed(long, |request| request["driver"]["maxDetourRatio"] = json!(0.2)),
        ),
        ("With the trade-off curve", with(few, json!({"tradeOff": true}))),
        ("Four passengers", crowded[..few.len()].to_vec()),
        ("Four passengers, separate stops", with(&crowded[..few.len()], json!({"separateStops": true}))),
        ("Matching 500 offers", matches),
    ];
    for (name, requests) in rows {
        bench.row(name, &requests, Planner::answer);
    }
    if bench.only.is_empty() {
        compare_dominance(&mut bench.planner, &scenarios);
        compare_detours(&mut bench.planner, &scenarios);
    }
}

fn person_in(request: &mut Value, index: usize) -> &mut Value {
    if index == 0 { &mut request["driver"] } else { &mut request["passengers"][index - 1] }
}

fn compare_dominance(planner: &mut Planner, scenarios: &[(&str, Vec<Value>)]) {
    say!("");
    print_header(&[
        "Ride",
        "Exact (ms)",
        "Heuristic (ms)",
        "Heuristic misses the optimum",
        "Mean loss",
        "Worst loss",
    ]);
    for (name, requests) in scenarios {
        let (exact_times, exact) = solve(planner, requests);
        let (times, heuristic) = solve(planner, &with(requests, json!({"dominance": "heuristic"})));
        let pairs = exact
            .iter()
            .zip(&heuristic)
            .filter_map(|(exact, heuristic)| exact.as_ref().zip(heuristic.as_ref()));
        let losses: Vec<f64> = pairs
            .map(|(exact, heuristic)| 100.0 * (f64::from(heuristic.cost) / f64::from(exact.cost) - 1.0))
            .collect();
        let missed = 100.0 * mean(losses.iter().map(|&loss| f64::from(loss > 0.0)));
        let (loss, worst) = (mean(losses.iter().copied()), losses.iter().copied().fold(0.0, f64::max));
        say!(
            "| {name} | {:.1} | {:.1} | {missed:.0}% | {loss:.2}% | {worst:.1}% |",
            exact_times.mean(),
            times.mean()
        );
    }
}

fn compare_detours(planner: &mut Planner, scenarios: &[(&str, Vec<Value>)]) {
    say!("");
    print_header(&[
        "Ride",
        "Detour limit",
        "Mean (ms)",
        "Solved",
        "Worthwhile",
        "Minutes saved when worthwhile",
    ]);
    for (name, requests) in scenarios {
        for ratio in [Some(0.0), Some(0.1), Some(0.2), Some(0.5), None] {
            let (timings, replies) = solve(
                planner,
                &changed(requests, |request| request["driver"]["maxDetourRatio"] = json!(ratio)),
            );
            let share = |holds: fn(&CarpoolReply) -> bool| {
                100.0 * mean(replies.iter().map(|reply| f64::from(reply.as_deref().is_some_and(holds))))
            };
            let saved = mean(
                replies
                    .iter()
                    .flatten()
                    .filter_map(|reply| reply.saved)
                    .filter(|&saved| saved > 0)
                    .map(f64::from),
            ) / 60.0;
            let limit = ratio.map_or("none".to_owned(), |ratio| format!("{}%", ratio * 100.0));
            let (solved, worthwhile) = (share(|_| true), share(|reply| reply.worthwhile));
            say!(
                "| {name} | {limit} | {:.1} | {solved:.0}% | {worthwhile:.0}% | {saved:.0} |",
                timings.mean()
            );
        }
    }
}
