//! Every sequence of lines that arrives by a deadline, with its earliest arrival.
//!
//! A backward RAPTOR says how late the traveller may be at each stop with so many rides left. A depth-first search then
//! adds one line at a time within those bounds.

use rustc_hash::FxHashMap;

use crate::{
    modes::State,
    network::{PatternId, StopId},
    route::{AccessAndEgress, Query},
    search::{Budget, Capped},
    transit::{DatedRunId, LineName, Offset, Raptor, RaptorQuery, Time},
    units::Seconds,
};

/// The lines that a journey rides, in order of search.
pub type Sequence = Vec<LineName>;

/// The steps of the budget that looking for a run to catch stands for.
const STEPS_PER_VISIT: usize = 4;
/// About the memory of a sequence found.
type SequenceSize = [LineName; 8];

/// Being at a stop. They sort by stop and state, then by time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Presence {
    stop: StopId,
    state: State,
    time: Time,
}

/// The first run that can be caught at one call. They sort by line and ride, then along the route.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Catch {
    line: LineName,
    pattern: PatternId,
    /// Once aboard.
    state: State,
    /// The last position that it can be ridden to.
    furthest: usize,
    position: usize,
    rank: usize,
}

impl Catch {
    fn is_same_ride(&self, other: &Self) -> bool {
        self.pattern == other.pattern && self.state == other.state && self.furthest == other.furthest
    }

    /// Whether it gets everywhere at least as soon as `later`, which is caught no earlier along the route.
    fn dominates(&self, later: &Self) -> bool {
        self.is_same_ride(later) && self.rank <= later.rank
    }
}

/// Being aboard `run` from the position `board` to `end`.
struct Aboard {
    run: DatedRunId,
    state: State,
    board: usize,
    end: usize,
}

/// The last times at a stop from which the deadline can be met.
#[derive(Clone, Copy)]
struct LatestTimes {
    boarding: Time,
    alighting: Time,
}

/// The sequences that cost at most `deadline`, each with its cost.
///
/// It leaves out those that board a line twice, or board a run that could also be caught after fewer of their rides.
pub fn sequences_by(
    query: &Query,
    offsets: &AccessAndEgress,
    raptor: &mut Raptor,
    deadline: Seconds,
    max_rides: u8,
    budget: &mut Budget,
) -> Result<Vec<(Seconds, Sequence)>, Capped> {
    let first_pass = offsets.raptor_query(query).within(deadline);
    let back = offsets.opposite_raptor_query(query, first_pass.start + deadline);
    let mut latest = Vec::new();
    // Reaching a target would lower the limit. So this search has no targets, and only its potential knows of them.
    raptor.run_towards(&RaptorQuery { targets: &[], max_rides, ..back }, back.targets, &mut |labels| {
        let stops = (0..query.network.timetable.stops.len()).map(StopId::new);
        let at_stop = |stop| LatestTimes {
            boarding: -labels.earliest_arrival(stop),
            alighting: -labels.earliest_boarding(stop),
        };
        latest.push(stops.map(at_stop).collect());
    });

    let mut egress = FxHashMap::default();
    for target in first_pass.targets {
        let least = egress.entry((target.stop, target.state)).or_insert(target.duration);
        *least = target.duration.min(*least);
    }
    let at_first_stop = |source: &Offset| Presence {
        stop: source.stop,
        state: source.state,
        time: first_pass.start + source.duration,
    };
    let ready: Vec<Presence> = first_pass.sources.iter().map(at_first_stop).collect();
    let mut search = SequenceSearch {
        query: first_pass,
        latest,
        egress,
        sequence: Vec::new(),
        caught: Vec::new(),
        found: Vec::new(),
        budget,
    };
    search.extend(&ready, max_rides.into())?;
    Ok(search.found)
}

struct SequenceSearch<'a> {
    query: RaptorQuery<'a>,
    /// By rides left, then by stop.
    latest: Vec<Vec<LatestTimes>>,
    egress: FxHashMap<(StopId, State), Seconds>,
    /// The lines so far.
    sequence: Sequence,
    /// For each prefix of the sequence: what can be caught after it, in order.
    caught: Vec<Vec<Catch>>,
    found: Vec<(Seconds, Sequence)>,
    budget: &'a mut Budget,
}

impl SequenceSearch<'_> {
    #[inline]
    fn latest(&self, rides_left: usize, stop: StopId) -> LatestTimes {
        // The backward search ended early if more rides gained nothing.
        self.latest[rides_left.min(self.latest.len() - 1)][stop.index()]
    }

    /// Tries each line as the next, for a traveller who is `ready` to board at some stops.
    fn extend(&mut self, ready: &[Presence], rides_left: usize) -> Result<(), Capped> {
        let catches = self.catches(ready, rides_left)?;
        self.caught.push(catches.clone());
        for of_line in catches.chunk_by(|first, second| first.line == second.line) {
            let mut alighted = Vec::new();
            for of_ride in of_line.chunk_by(Catch::is_same_ride) {
                self.ride(of_ride, rides_left - 1, &mut alighted)?;
            }
            keep_earliest(&mut alighted);
            self.sequence.push(of_line[0].line);
            let arrival = alighted.iter().filter_map(|presence| self.arrival(presence)).min();
            if let Some(arrival) = arrival.filter(|&arrival| arrival < self.query.ends_before) {
                self.budget.hold::<SequenceSize>(1)?;
                self.found.push((arrival - self.query.start, self.sequence.clone()));
            }
            if rides_left > 1 && !alighted.is_empty() {
                let ready = self.walk_footpaths(&alighted, rides_left - 1)?;
                self.extend(&ready, rides_left - 1)?;
            }
            self.sequence.pop();
        }
        self.caught.pop();
        Ok(())
    }

    /// In order, and without those that an earlier call or a shorter sequence dominates.
    fn catches(&mut self, ready: &[Presence], rides_left: usize) -> Result<Vec<Catch>, Capped> {
        let view = self.query.view;
        let mut catches = Vec::new();
        for presence in ready {
            let latest = self.latest(rides_left, presence.stop).boarding;
            if presence.time > latest {
                continue;
            }
            for (pattern, position) in view.visits(presence.stop) {
                self.budget.work(STEPS_PER_VISIT)?;
                let line = view.line_name(pattern);
                let route = view.route(pattern);
                if !self.sequence.contains(&line)
                    && let Some(state) = self.query.state_aboard(presence.state, pattern)
                    && let Some(rank) = route.earliest_run(position, presence.time)
                    && route.times(rank).leaves(position) <= latest
                {
                    catches.push(Catch {
                        line,
                        pattern,
                        state,
                        furthest: route.furthest(position),
                        position,
                        rank,
                    });
                }
            }
        }
        catches.sort_unstable();
        catches.dedup_by(|later, kept| kept.dominates(later));
        catches.retain(|catch| !self.caught.iter().any(|by_shorter| is_dominated(catch, by_shorter)));
        Ok(catches)
    }

    /// `catches` are of the same ride, each an earlier run than the one before.
    fn ride(
        &mut self,
        catches: &[Catch],
        rides_left: usize,
        alighted: &mut Vec<Presence>,
    ) -> Result<(), Capped> {
        let view = self.query.view;
        let route = view.route(catches[0].pattern);
        let mut to_ride = Vec::new();
        for (index, catch) in catches.iter().enumerate() {
            // The next catch takes over from its call on.
            let end = catches.get(index + 1).map_or(catch.furthest, |next| next.position);
            to_ride.push(Aboard {
                run: route.run(catch.rank),
                state: catch.state,
                board: catch.position,
                end,
            });
        }
        while let Some(Aboard { run, state, board, end }) = to_ride.pop() {
            let route = view.route_of(run);
            let times = view.times(run);
            self.budget.work(end - board + 1)?;
            for position in board + 1..=end {
                let call = route.call(position);
                let time = times.arrives(position);
                if call.can_alight && time <= self.latest(rides_left, call.stop).alighting {
                    alighted.push(Presence { stop: call.stop, state, time });
                }
            }
            if end < route.last_position() || times.arrives(end) >= self.query.ends_before {
                continue;
            }
            for &run in view.continuations(run) {
                if let Some(state) = self.query.state_aboard(state, view.pattern(run)) {
                    to_ride.push(Aboard { run, state, board: 0, end: view.route_of(run).furthest(0) });
                }
            }
        }
        Ok(())
    }

    /// The arrival at the far end, if there is an egress from `presence`.
    fn arrival(&self, presence: &Presence) -> Option<Time> {
        Some(presence.time + *self.egress.get(&(presence.stop, presence.state))?)
    }

    /// Where the traveller is ready to board after having `alighted`.
    fn walk_footpaths(&mut self, alighted: &[Presence], rides_left: usize) -> Result<Vec<Presence>, Capped> {
        let view = self.query.view;
        let mut ready = Vec::new();
        for from in alighted {
            self.budget.work(view.table.transfers.range(from.stop.index()).len())?;

            for footpath in view.footpaths(from.stop) {
                if let Some(state) = footpath.state_after(self.query.automaton, from.state)
                    && let Some(duration) = footpath.duration
                    && from.time + duration <= self.latest(rides_left, footpath.to).boarding
                {
                    ready.push(Presence { stop: footpath.to, state, time: from.time + duration });
                }
            }
        }
        keep_earliest(&mut ready);
        Ok(ready)
    }
}

/// `others` are in order, so only the last of them that sorts before `catch` can dominate it.
fn is_dominated(catch: &Catch, others: &[Catch]) -> bool {
    let before = &others[..others.partition_point(|other| other <= catch)];
    before.last().is_some_and(|other| other.dominates(catch))
}

fn keep_earliest(presences: &mut Vec<Presence>) {
    presences.sort_unstable();
    presences.dedup_by_key(|presence| (presence.stop, presence.state));
}
