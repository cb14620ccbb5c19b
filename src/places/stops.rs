//! What search needs to know of a stop.

use crate::network::{ArchivedTimetable, Mode, StopId};

/// Whether any vehicle calls at the stop, its twins or its platforms.
pub fn is_served(table: &ArchivedTimetable, stop: StopId) -> bool {
    !table.members.get(stop.index()).is_empty()
}

/// Whether a search by name gives it. A platform is left out, as its station stands for it.
pub fn is_listed(table: &ArchivedTimetable, stop: StopId) -> bool {
    table.stop(stop).station.some().is_none() && is_served(table, stop)
}

/// The modes that call at a stop, in order and each once.
pub fn modes_at(table: &ArchivedTimetable, stop: StopId) -> Vec<Mode> {
    let mut modes = Vec::new();
    for visit in table.visits_at(stop) {
        let mode = table.line(table.line_of(visit.pattern)).mode;
        if let Err(at) = modes.binary_search(&mode) {
            modes.insert(at, mode);
        }
    }
    modes
}

/// What is taken off a stop's cost in a ranking: 24 with trains and 6 without, plus up to 10 for being busy.
pub fn importance(table: &ArchivedTimetable, stop: StopId, average_calls: u64) -> u8 {
    let has_trains = modes_at(table, stop).iter().any(|mode| matches!(mode, Mode::Subway | Mode::Rail));
    let for_modes = if has_trains { 24 } else { 6 };
    let calls: u64 = table.visits_at(stop).map(|visit| run_count(table, visit.pattern.index())).sum();
    // Doublings count from a quarter of the average.
    let doublings = (1 + 4 * calls / average_calls.max(1)).ilog2().min(5) as u8;
    for_modes + 2 * doublings
}

/// How many runs call at the average stop, over the whole timetable.
pub fn average_calls(table: &ArchivedTimetable) -> u64 {
    let calls_of = |pattern| table.calls.range(pattern).len() as u64 * run_count(table, pattern);
    let all_calls: u64 = (0..table.pattern_count()).map(calls_of).sum();
    all_calls / table.stops.len().max(1) as u64
}

fn run_count(table: &ArchivedTimetable, pattern: usize) -> u64 {
    table.runs.range(pattern).len() as u64
}
