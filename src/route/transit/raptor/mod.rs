//! RAPTOR (Delling, Pajor and Werneck, 2012): round k finds the earliest arrivals with k rides.
//!
//! Labels are kept per stop and automaton state, so it serves any expression over walks and rides. Transfers are
//! not closed under chaining, so the time of alighting at a stop and that of being ready there are kept apart.

mod goal;
mod marks;
mod readiness;
mod scan;
mod staying_seated;
mod transfer_times;

use goal::Goal;
use marks::SeatedMarks;
use readiness::{Readiness, Ready};
use transfer_times::TransferTimes;

use super::{
    ride::Ride,
    schedule::DepartureId,
    view::{LineName, NEVER, Time, View},
};
use crate::{
    modes::{Alphabet, Automaton, State, Symbol},
    network::{PatternId, StopId},
    route::options::{Direction, whole_seconds},
    search::Cost,
};

const NONE: u32 = u32::MAX;

/// The stops at one end of the journey.
#[derive(Clone, Copy)]
pub struct Stops<'a> {
    /// Reached with no leg.
    pub own: &'a [StopId],
    pub walks: &'a [(StopId, Cost)],
}

impl Stops<'_> {
    pub const NONE: Self = Self { own: &[], walks: &[] };

    fn with_costs(&self) -> impl Iterator<Item = (StopId, Cost)> {
        self.own.iter().map(|&stop| (stop, 0)).chain(self.walks.iter().copied())
    }
}

pub struct Task<'a> {
    pub view: View<'a>,
    pub alphabet: &'a Alphabet,
    pub automaton: &'a Automaton,
    pub sources: Stops<'a>,
    pub targets: Stops<'a>,
    pub start: Time,
    /// Journeys must end before this.
    pub limit: Time,
    pub max_rides: u8,
    /// The line that each round must board. Empty for any.
    pub lines: &'a [LineName],
    /// A finished search from the other end. Boarding is useless where it says one cannot be in time.
    pub opposite: Option<&'a Raptor>,
}

/// Getting off a vehicle.
#[derive(Clone, Copy, Default)]
struct Alighting {
    /// An index into the boardings, or `NONE` before the first ride.
    boarding: u32,
    position: u32,
}

#[derive(Clone, Copy)]
struct Boarding {
    departure: DepartureId,
    position: u32,
    previous: Alighting,
    seated: bool,
}

/// The best alighting at a stop in one state.
#[derive(Clone, Copy)]
struct Slot {
    alighted: Time,
    /// The last round that improved it.
    round: u8,
    /// The seconds from here to the end of the journey, or `NEVER`.
    remaining: i32,
    cause: Alighting,
}

const NO_RIDE: Alighting = Alighting { boarding: NONE, position: 0 };
const BLANK: Slot = Slot { alighted: NEVER, round: u8::MAX, remaining: NEVER, cause: NO_RIDE };

/// The positions of a pattern at which the last round made someone ready.
#[derive(Clone, Copy)]
struct Stretch {
    first: u16,
    last: u16,
}

const UNMARKED: Stretch = Stretch { first: u16::MAX, last: 0 };

pub struct Found {
    pub time: Time,
    pub rides: u8,
    last: Alighting,
}

#[derive(Default)]
pub struct Raptor {
    stop_count: usize,
    state_count: usize,
    /// By state, then by stop.
    slots: Vec<Slot>,
    /// By slot.
    readiness: Readiness<Alighting>,
    touched: Vec<u32>,
    /// The slots whose alighting this round improved.
    marked: Vec<(State, StopId)>,
    /// By state, then by pattern.
    stretches: Vec<Stretch>,
    to_scan: Vec<(State, PatternId)>,
    boardings: Vec<Boarding>,
    seated: SeatedMarks,
    /// In a range search, by slot and then by round: the best alighting of the runs before. Otherwise empty.
    remembered: Vec<Time>,
    transfer_times: TransferTimes,
    round: u8,
    limit: Time,
    /// With ever more rides and ever earlier times.
    pub found: Vec<Found>,
}

impl Raptor {
    pub fn run(&mut self, task: &Task) {
        self.run_towards(task, task.targets, &mut |_| {});
    }

    /// One run of a range search (rRAPTOR). Each starts earlier than the last, with no later limit, and finds only
    /// the alightings that the runs before could not make.
    pub fn run_in_range(&mut self, task: &Task) {
        let slots = task.automaton.state_count() * task.view.table.stops.len();
        self.remembered.resize(slots * usize::from(task.max_rides), NEVER);
        self.run(task);
    }

    /// Keeps only the labels from which one of `goals` may be reached within the limit. `watch` sees them before the
    /// first round and after each.
    pub fn run_towards(&mut self, task: &Task, goals: Stops, watch: &mut dyn FnMut(&Self)) {
        let goal = &Goal::new(&task.view, goals.with_costs());
        self.reset(task);
        self.seed(task);
        self.mark_patterns(task, goal);
        watch(self);
        while !self.to_scan.is_empty() {
            self.round += 1;
            self.ride(task, goal);
            if self.round < task.max_rides {
                self.transfer(task, goal);
                self.mark_patterns(task, goal);
            }
            watch(self);
        }
    }

    /// The rides of a journey found, in the order and positions of the view.
    pub fn rides(&self, found: &Found) -> Vec<Ride> {
        let mut rides = Vec::new();
        let mut alighting = found.last;
        while let Some(boarding) = self.boardings.get(alighting.boarding as usize) {
            let (board, alight) = (boarding.position as usize, alighting.position as usize);
            rides.push(Ride { departure: boarding.departure, board, alight, seated: boarding.seated });
            alighting = boarding.previous;
        }
        rides.reverse();
        rides
    }

    /// The earliest alighting at each stop in each state. Some come more than once.
    pub fn alightings(&self) -> impl Iterator<Item = (State, StopId, Time)> {
        let slots = self.touched.iter().map(|&index| (index as usize, self.slots[index as usize].alighted));
        slots.filter(|&(_, time)| time < NEVER).map(|(index, time)| {
            ((index / self.stop_count) as State, StopId::new(index % self.stop_count), time)
        })
    }

    /// The earliest times of alighting at `stop` and of being ready there, in any state.
    #[inline]
    pub fn earliest(&self, stop: StopId) -> (Time, Time) {
        let indices = (0..self.state_count).map(|state| self.index(state as State, stop));
        indices.fold((NEVER, NEVER), |(alighted, ready), index| {
            (alighted.min(self.slots[index].alighted), ready.min(self.readiness.get(index).time()))
        })
    }

    #[inline(always)]
    fn index(&self, state: State, stop: StopId) -> usize {
        usize::from(state) * self.stop_count + stop.index()
    }

    fn reset(&mut self, task: &Task) {
        for index in self.touched.drain(..) {
            self.slots[index as usize] = BLANK;
        }
        (self.stop_count, self.state_count) = (task.view.table.stops.len(), task.automaton.state_count());
        let (slots, scans) =
            (self.state_count * self.stop_count, self.state_count * task.view.table.pattern_count());
        self.slots.resize(slots.max(self.slots.len()), BLANK);
        self.readiness.reset(slots);
        self.stretches.resize(scans.max(self.stretches.len()), UNMARKED);
        self.marked.clear();
        self.boardings.clear();
        self.seated.clear();
        self.found.clear();
        (self.round, self.limit) = (0, task.limit);
    }

    fn seed(&mut self, task: &Task) {
        let automaton = task.automaton;
        for state in 0..self.state_count as State {
            let own =
                task.targets.own.iter().map(|&stop| (stop, 0)).filter(|_| automaton.is_accepting(state));
            let walks =
                task.targets.walks.iter().copied().filter(|_| automaton.ends_with(state, Symbol::WALK));
            for (stop, cost) in own.chain(walks) {
                let index = self.index(state, stop);
                self.slots[index].remaining = whole_seconds(cost);
                self.touched.push(index as u32);
            }
        }
        let cause = self.readiness.add_cause(NO_RIDE);
        let own = task.sources.own.iter().map(|&stop| (Some(Automaton::START), stop, 0));
        let after_walk = automaton.step(Automaton::START, Symbol::WALK);
        for (state, stop, cost) in
            own.chain(task.sources.walks.iter().map(|&(stop, cost)| (after_walk, stop, cost)))
        {
            let time = task.start + whole_seconds(cost);
            if let Some(state) = state.filter(|_| time < self.limit) {
                self.readiness.offer(self.index(automaton.waiting(state), stop), Ready::new(time, cause));
            }
        }
    }

    /// Lists what the next round must scan.
    fn mark_patterns(&mut self, task: &Task, goal: &Goal) {
        let (patterns, has_round_left) = (task.view.table.pattern_count(), self.round < task.max_rides);
        let Self { readiness, stretches, to_scan, stop_count, limit, .. } = self;
        readiness.for_each_improved(|index, time| {
            let (state, stop) = (index / *stop_count, StopId::new(index % *stop_count));
            // At the very start, the other search did not keep the alightings that only tied with its best.
            let is_too_soon = |other: &Raptor| time > task.start && other.earliest(stop).0 > -time;
            if time >= *limit
                || goal.is_further_than(stop, *limit - time)
                || !has_round_left
                || task.opposite.is_some_and(is_too_soon)
            {
                return;
            }
            for (pattern, position) in task.view.visits(stop) {
                let (stretch, position) =
                    (&mut stretches[state * patterns + pattern.index()], position as u16);
                if stretch.first == UNMARKED.first {
                    to_scan.push((state as State, pattern));
                }
                *stretch = Stretch { first: stretch.first.min(position), last: stretch.last.max(position) };
            }
        });
    }

    #[inline]
    fn alight(&mut self, task: &Task, state: State, stop: StopId, time: Time, cause: Alighting) {
        let index = self.index(state, stop);
        if time >= self.slots[index].alighted
            || task.opposite.is_some_and(|other| other.earliest(stop).1 > -time)
        {
            return;
        }
        let rounds = usize::from(task.max_rides);
        if let Some(bests) =
            self.remembered.get_mut(index * rounds + usize::from(self.round) - 1..(index + 1) * rounds)
        {
            if time >= bests[0] {
                return;
            }
            bests.iter_mut().for_each(|best| *best = time.min(*best));
        }
        let slot = &mut self.slots[index];
        if slot.round != self.round {
            self.marked.push((state, stop));
            self.touched.push(index as u32);
        }
        (slot.alighted, slot.round, slot.cause) = (time, self.round, cause);
        if time + slot.remaining < self.limit {
            self.limit = time + slot.remaining;
            self.found.pop_if(|found| found.rides == self.round);
            self.found.push(Found { time: self.limit, rides: self.round, last: cause });
        }
    }

    fn transfer(&mut self, task: &Task, goal: &Goal) {
        let view = &task.view;
        self.transfer_times.prepare(view);
        self.readiness.begin_round();
        for (state, stop) in self.marked.drain(..) {
            let first_slot = |state: State| usize::from(state) * self.stop_count;
            let first_waiting = |state: State| first_slot(task.automaton.waiting(state));
            let Slot { alighted: time, cause, .. } = self.slots[first_slot(state) + stop.index()];
            // The limit may have fallen since.
            if time > self.limit || goal.is_further_than(stop, self.limit - time) {
                continue;
            }
            let (cause, after_walk) =
                (self.readiness.add_cause(cause), task.automaton.step(state, Symbol::WALK));
            let (times, mut transfers) =
                (self.transfer_times.within(self.limit - time), view.all_transfers(stop));
            // Only the nearest can lie within the stop's own site, and so be no walk.
            while let [transfer, rest @ ..] = transfers
                && transfer.metres == 0
            {
                let next = if view.is_walk(stop, transfer) { after_walk } else { Some(state) };
                if let Some((next, needed)) = next.zip(times.of(transfer)) {
                    self.readiness
                        .offer(first_waiting(next) + transfer.stop.index(), Ready::new(time + needed, cause));
                }
                transfers = rest;
            }
            if let Some(next) = after_walk {
                self.readiness.offer_transfers(
                    first_waiting(next),
                    transfers,
                    times,
                    Ready::new(time, cause),
                );
            }
        }
    }

    fn ride(&mut self, task: &Task, goal: &Goal) {
        // The patterns that can end the journey go first, so that its time bounds the others.
        if self.found.is_empty() {
            for (stop, _) in task.targets.with_costs() {
                for (pattern, _) in task.view.visits(stop) {
                    (0..self.state_count as State)
                        .for_each(|state| self.ride_pattern(task, goal, state, pattern));
                }
            }
        }
        while let Some((state, pattern)) = self.to_scan.pop() {
            self.ride_pattern(task, goal, state, pattern);
        }
    }

    #[inline]
    fn ride_pattern(&mut self, task: &Task, goal: &Goal, state: State, pattern: PatternId) {
        let index = usize::from(state) * task.view.table.pattern_count() + pattern.index();
        let stretch = std::mem::replace(&mut self.stretches[index], UNMARKED);
        if stretch.first != UNMARKED.first
            && task
                .lines
                .get(usize::from(self.round) - 1)
                .is_none_or(|&line| line == task.view.line_name(pattern))
            && let Some(aboard) = task.step(state, pattern)
            && let Some(boarding) = match task.view.direction {
                Direction::Forward => self.scan::<true>(task, goal, pattern, [state, aboard], stretch),
                Direction::Backward => self.scan::<false>(task, goal, pattern, [state, aboard], stretch),
            }
        {
            self.stay_seated(task, boarding, aboard);
        }
    }

    fn push(&mut self, boarding: Boarding) -> u32 {
        self.boardings.push(boarding);
        self.boardings.len() as u32 - 1
    }
}

impl Task<'_> {
    pub fn step(&self, state: State, pattern: PatternId) -> Option<State> {
        self.automaton.step(state, self.alphabet.of_line(self.view.table.line_of(pattern))?)
    }
}
