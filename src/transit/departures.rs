//! The next vehicles to leave a stop.

use super::schedule::{operating_runs, service_days};
use crate::{
    network::{DAY, Network, PatternId, RunId, StopId},
    units::{Instant, Seconds},
};

/// Some stops are served on one day a week.
const LOOK_AHEAD: Seconds = Seconds::new(7 * DAY as i32);

/// A run at one of its calls. They sort by time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Leaving {
    pub time: Instant,
    pub pattern: PatternId,
    pub run: RunId,
    /// Among the pattern's calls.
    pub position: usize,
}

/// The first `count` calls that can be boarded at `stop`, its twins or its platforms, from `from` on and in order.
pub fn next_departures(network: &Network, stop: StopId, from: Instant, count: usize) -> Vec<Leaving> {
    let table = network.timetable;
    let mut found: Vec<Leaving> = Vec::new();
    let mut until = from + LOOK_AHEAD;
    for day in service_days(table, from, until) {
        // `until` falls as departures are found, which rules out the later days.
        if day > *service_days(table, from, until).end() {
            break;
        }
        let members = table.members.get(stop.index());
        for visit in members.iter().flat_map(|member| table.visits.get(member.index())) {
            let pattern = visit.pattern;
            let position = visit.position.to_native() as usize;
            let calls = table.calls.get(pattern.index());
            if !calls[position].can_board || position + 1 == calls.len() {
                continue;
            }
            for operating in operating_runs(network, pattern, day) {
                let time = operating.leaves(table, position);
                if time > until {
                    break;
                }
                if time < from {
                    continue;
                }
                let leaving = Leaving { time, pattern, run: operating.run, position };
                found.insert(found.partition_point(|other| *other < leaving), leaving);
                found.truncate(count);
                if let Some(last) = found.get(count - 1) {
                    until = last.time;
                }
            }
        }
    }
    found
}
