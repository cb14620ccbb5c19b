//! Every sequence of lines that arrives by a deadline, with its earliest arrival.
//!
//! A backward RAPTOR says how late one may be at each stop with so many rides left. A depth-first search then adds
//! one line at a time within those bounds, with each walk collapsed to its shortest path.

use rustc_hash::FxHashMap;

use crate::{
    modes::{Automaton, State, Symbol},
    network::{PatternId, StopId},
    route::{
        Query,
        street::StreetSearch,
        transit::{DepartureId, LineName, NEVER, Raptor, Stops, Task, Time, task},
        whole_seconds,
    },
    search::{Budget, Capped},
};

/// In order of search.
pub type Sequence = Vec<LineName>;

/// Being at a stop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Presence {
    stop: StopId,
    state: State,
    time: Time,
}

/// The first departure that can be caught at one call.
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
        (self.pattern, self.state, self.furthest) == (other.pattern, other.state, other.furthest)
    }
}

/// Leaves out sequences that board a line twice, or board a vehicle that a shorter start of them can also catch.
pub fn sequences_by(
    query: &Query,
    streets: &StreetSearch,
    raptor: &mut Raptor,
    (deadline, max_rides): (Time, u8),
    budget: &mut Budget,
) -> Result<Vec<(Time, Sequence)>, Capped> {
    let start = query.view(query.direction).time(query.time);
    let back = task(query, streets, query.direction.opposite(), -deadline, -start + 1);
    let stops = || (0..query.network.timetable.stops.len()).map(StopId::new);
    let mut latest: Vec<Vec<(Time, Time)>> = Vec::new();
    raptor.run_towards(&Task { targets: Stops::NONE, max_rides, ..back }, back.targets, &mut |labels| {
        latest.push(
            stops().map(|stop| labels.earliest(stop)).map(|(board, alight)| (-board, -alight)).collect(),
        );
    });

    let task = task(query, streets, query.direction, start, deadline + 1);
    let own = task.sources.own.iter().map(|&stop| Presence { stop, state: Automaton::START, time: start });
    let walked = task.automaton.step(Automaton::START, Symbol::WALK).into_iter().flat_map(|state| {
        task.sources.walks.iter().map(move |&(stop, walk)| Presence {
            stop,
            state,
            time: start + whole_seconds(walk),
        })
    });
    let ready: Vec<Presence> = own.chain(walked).collect();
    let last_walks = task.targets.walks.iter().map(|&(stop, walk)| (stop, whole_seconds(walk))).collect();
    let (sequence, caught, found) = Default::default();
    let mut search = Search { task, latest, last_walks, sequence, caught, found, budget };
    search.extend(&ready, max_rides.into())?;
    Ok(search.found)
}

struct Search<'a> {
    task: Task<'a>,
    /// By rides left, then by stop: the latest times to board there, and to alight there.
    latest: Vec<Vec<(Time, Time)>>,
    last_walks: FxHashMap<StopId, i32>,
    sequence: Sequence,
    /// By each start of the sequence: what it can catch, in order.
    caught: Vec<Vec<Catch>>,
    found: Vec<(Time, Sequence)>,
    budget: &'a mut Budget,
}

impl Search<'_> {
    #[inline]
    fn latest(&self, rides_left: usize, stop: StopId) -> (Time, Time) {
        self.latest[rides_left.min(self.latest.len() - 1)][stop.index()]
    }

    fn extend(&mut self, ready: &[Presence], rides_left: usize) -> Result<(), Capped> {
        let catches = self.catches(ready, rides_left)?;
        self.caught.push(catches.clone());
        for of_line in catches.chunk_by(|a, b| a.line == b.line) {
            let mut alighted = Vec::new();
            for of_pattern in of_line.chunk_by(|a, b| a.is_same_ride(b)) {
                self.ride(of_pattern, rides_left - 1, &mut alighted)?;
            }
            keep_earliest(&mut alighted);
            self.sequence.push(of_line[0].line);
            let arrival = alighted.iter().map(|presence| self.arrival(presence)).min().unwrap_or(NEVER);
            if arrival < self.task.limit {
                self.budget.hold::<[LineName; 8]>(1)?;
                self.found.push((arrival, self.sequence.clone()));
            }
            if rides_left > 1 && !alighted.is_empty() {
                let ready = self.transfer(&alighted, rides_left - 1)?;
                self.extend(&ready, rides_left - 1)?;
            }
            self.sequence.pop();
        }
        self.caught.pop();
        Ok(())
    }

    /// In order, and for each pattern only those that improve on the calls before.
    fn catches(&mut self, ready: &[Presence], rides_left: usize) -> Result<Vec<Catch>, Capped> {
        let view = self.task.view;
        let mut catches = Vec::new();
        for presence in ready {
            let latest = self.latest(rides_left, presence.stop).0;
            for (pattern, position) in view.visits(presence.stop).filter(|_| presence.time <= latest) {
                self.budget.work(4)?;
                let (line, course) = (view.line_name(pattern), view.course(pattern));
                if !self.sequence.contains(&line)
                    && let Some(state) = self.task.step(presence.state, pattern)
                    && let Some(rank) = course.catch(position, presence.time)
                    && course.times(rank).leaves(position) <= latest
                {
                    catches.push(Catch {
                        line,
                        pattern,
                        state,
                        furthest: course.furthest(position),
                        position,
                        rank,
                    });
                }
            }
        }
        catches.sort();
        catches.dedup_by(|later, kept| later.is_same_ride(kept) && later.rank >= kept.rank);
        catches.retain(|catch| {
            !self.caught.iter().any(|sooner| {
                let upstream =
                    sooner.partition_point(|other| *other <= *catch).checked_sub(1).map(|last| &sooner[last]);
                upstream.is_some_and(|other| other.is_same_ride(catch) && other.rank <= catch.rank)
            })
        });
        Ok(catches)
    }

    fn ride(
        &mut self,
        catches: &[Catch],
        rides_left: usize,
        alighted: &mut Vec<Presence>,
    ) -> Result<(), Capped> {
        let view = self.task.view;
        let course = view.course(catches[0].pattern);
        // Each catch is an earlier departure than the one before, and takes over from its call on.
        let ends = catches.iter().skip(1).map(|next| next.position).chain([catches[0].furthest]);
        let mut stretches: Vec<(DepartureId, State, usize, usize)> = catches
            .iter()
            .zip(ends)
            .map(|(catch, end)| (course.id(catch.rank), catch.state, catch.position, end))
            .collect();
        while let Some((departure, state, board, end)) = stretches.pop() {
            let (course, times) = (view.course_of(departure), view.times(departure));
            self.budget.work(end - board + 1)?;
            for position in board + 1..=end {
                let (call, time) = (course.call(position), times.arrives(position));
                if call.can_alight && time <= self.latest(rides_left, call.stop).1 {
                    alighted.push(Presence { stop: call.stop, state, time });
                }
            }
            let runs_on = end == course.last_position() && times.arrives(end) < self.task.limit;
            for &next in
                view.continuations().filter(|_| runs_on).map_or(&[][..], |all| all.get(departure as usize))
            {
                let state = self.task.step(state, view.pattern(next));
                stretches.extend(state.map(|state| (next, state, 0, view.course_of(next).furthest(0))));
            }
        }
        Ok(())
    }

    fn arrival(&self, &Presence { stop, state, time }: &Presence) -> Time {
        match self.last_walks.get(&stop) {
            Some(walk) if self.task.automaton.ends_with(state, Symbol::WALK) => time + walk,
            None if self.task.automaton.is_accepting(state) && self.task.targets.own.contains(&stop) => time,
            _ => NEVER,
        }
    }

    fn transfer(&mut self, alighted: &[Presence], rides_left: usize) -> Result<Vec<Presence>, Capped> {
        let view = self.task.view;
        let mut ready = Vec::new();
        for from in alighted {
            self.budget.work(view.table.transfers.range(from.stop.index()).len())?;
            let after_walk = self.task.automaton.step(from.state, Symbol::WALK);
            for (transfer, walk) in view.transfers(from.stop) {
                if let Some(time) = view.transfer_time(transfer, walk).map(|seconds| from.time + seconds)
                    && time <= self.latest(rides_left, transfer.stop).0
                    && let Some(state) =
                        if view.is_walk(from.stop, transfer) { after_walk } else { Some(from.state) }
                {
                    ready.push(Presence { stop: transfer.stop, state, time });
                }
            }
        }
        keep_earliest(&mut ready);
        Ok(ready)
    }
}

fn keep_earliest(presences: &mut Vec<Presence>) {
    presences.sort();
    presences.dedup_by_key(|presence| (presence.stop, presence.state));
}
