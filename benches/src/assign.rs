//! `assign` for a workplace: its time, and how much of its answer is proved.

use serde_json::{Value, json};
use waymeet::Reply;
use waymeet_bench::requests::{Requests, location, with};

use crate::{
    Bench,
    timing::{Timings, print_header, say},
};

const COMMUTERS: usize = 200;
/// In metres from the workplace.
const HOMES: std::ops::Range<f64> = 1500.0..12_000.0;
/// Each list counts as this many of the bench's journeys.
const JOURNEYS_PER_LIST: usize = 100;

/// Who is on a list.
struct Staff {
    drivers: usize,
    seats: u32,
    /// In seconds, for both the detour and the delay.
    limit: Option<u32>,
    /// How many starting times there are, half an hour apart.
    shifts: i64,
    is_going_home: bool,
}

pub fn run(bench: &mut Bench) {
    if bench.requests.junctions.is_empty() {
        return say!("This network has no streets to drive on.");
    }
    let pairs = Staff { drivers: 100, seats: 1, limit: Some(600), shifts: 1, is_going_home: false };
    let rows = [
        ("100 drivers with one seat", Staff { ..pairs }),
        ("The same with no limits", Staff { limit: None, ..pairs }),
        ("The same going home", Staff { is_going_home: true, ..pairs }),
        ("The same in three shifts", Staff { shifts: 3, ..pairs }),
        ("60 drivers with three seats", Staff { drivers: 60, seats: 3, ..pairs }),
    ];
    print_header(&[
        "200 commuters",
        "Mean (ms)",
        "Pairs proved best",
        "Passengers seated",
        "Minutes saved for each",
    ]);
    for (name, staff) in rows.into_iter().filter(|(name, _)| name.contains(&bench.only)) {
        let random = &mut fastrand::Rng::with_seed(1);
        let count = bench.requests.count.div_ceil(JOURNEYS_PER_LIST);
        let lists: Vec<Value> = (0..count).map(|_| workplace(&bench.requests, &staff, random)).collect();
        let (timings, replies) = Timings::once(&lists, |list| bench.planner.answer(list));
        let (mut proved, mut seated, mut saved) = (0, 0, 0);
        for reply in replies {
            if let Ok(Reply::Assign(reply)) = reply {
                proved += usize::from(reply.pairs_exact);
                seated += reply.carpools.iter().map(|car| car.passenger_indices.len()).sum::<usize>();
                saved += reply.saved as usize;
            }
        }
        let (mean, share) = (timings.mean(), 100 * seated / (count * (COMMUTERS - staff.drivers)));
        say!("| {name} | {mean:.0} | {proved} of {count} | {share}% | {} |", saved / 60 / seated.max(1));
    }
}

/// Everyone works at one place near a stop, and lives at a random junction around it.
fn workplace(requests: &Requests, staff: &Staff, random: &mut fastrand::Rng) -> Value {
    let work = requests.centre(random);
    let commuter = |_| {
        let home = location(requests.junction_around(work, &HOMES, random));
        let shift = 1800 * random.i64(0..staff.shifts);
        match staff.is_going_home {
            true => json!({"from": location(work), "to": home, "departAt": requests.later(9 * 3600 + shift)}),
            false => json!({"from": home, "to": location(work), "arriveBy": requests.later(3600 - shift)}),
        }
    };
    let people: Vec<Value> = (0..COMMUTERS).map(commuter).collect();
    let (drivers, passengers) = people.split_at(staff.drivers);
    let drivers =
        with(drivers, json!({"seats": staff.seats, "maxDetour": staff.limit, "maxDelay": staff.limit}));
    json!({"type": "assign", "drivers": drivers, "passengers": passengers})
}
