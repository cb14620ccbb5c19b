//! The timetable as a search in either direction sees it.
//!
//! Going backward, times are negated, calls and departures come in reverse order, and boarding and alighting
//! swap. A search for the latest departure is then the very same code as one for the earliest arrival.

use std::ops::Range;

use super::{
    ride::Ride,
    schedule::{Departure, DepartureId, OpenCall, Schedule},
};
use crate::{
    network::{
        ArchivedCallTime, ArchivedTimetable, ArchivedTransfer, ArchivedTransferRules, LineId, Lists, Mode,
        Network, PatternId, StopId, StringId, TransferRules,
    },
    route::options::{Direction, Options, whole_seconds},
    search::Cost,
};

/// Seconds from the schedule's epoch, negated in a backward view.
pub type Time = i32;

pub const NEVER: Time = Time::MAX / 2;
/// Beyond [`NEVER`], even after the times of a run are taken off.
const TOO_FAR: Time = NEVER + NEVER / 2;

/// A line as travellers know it. Feeds often split one into several routes of the same name.
pub type LineName = (Mode, StringId);

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub network: &'a Network<'a>,
    pub table: &'a ArchivedTimetable,
    pub schedule: &'a Schedule,
    pub options: &'a Options,
    pub direction: Direction,
}

/// A pattern in a view. Its departures have *ranks* from 0, earliest first.
#[derive(Clone, Copy)]
pub struct Course<'a> {
    calls: &'a [OpenCall],
    has_cuts: bool,
    departures: &'a [Departure],
    first_id: DepartureId,
    times: &'a [ArchivedCallTime],
    direction: Direction,
}

#[derive(Clone, Copy)]
pub struct CallView {
    pub stop: StopId,
    pub can_board: bool,
    pub can_alight: bool,
    /// Nobody may ride here from the call before.
    pub is_cut: bool,
}

/// The times of one departure in a view.
#[derive(Clone, Copy)]
pub struct Times<'a> {
    start: i32,
    times: &'a [ArchivedCallTime],
    direction: Direction,
}

/// Maps an index among `count` between the order of the file and the order of the view.
#[inline(always)]
fn flip(direction: Direction, index: usize, count: usize) -> usize {
    direction.pick(index, count - 1 - index)
}

impl Times<'_> {
    /// A departure that is at every call later than any search looks.
    #[inline(always)]
    pub fn too_late(self) -> Self {
        Self { start: self.direction.pick(TOO_FAR, -TOO_FAR), ..self }
    }

    /// One that nobody can catch.
    #[inline(always)]
    pub fn too_early(self) -> Self {
        Self { start: self.direction.pick(-TOO_FAR, TOO_FAR), ..self }
    }
    #[inline(always)]
    pub fn arrives(&self, position: usize) -> Time {
        match self.direction {
            Direction::Forward => self.start + self.times[position].arrival.to_native() as i32,
            Direction::Backward => {
                -self.start - self.times[self.times.len() - 1 - position].departure.to_native() as i32
            }
        }
    }

    #[inline(always)]
    pub fn leaves(&self, position: usize) -> Time {
        match self.direction {
            Direction::Forward => self.start + self.times[position].departure.to_native() as i32,
            Direction::Backward => {
                -self.start - self.times[self.times.len() - 1 - position].arrival.to_native() as i32
            }
        }
    }
}

impl<'a> Course<'a> {
    /// Restates the direction, so that the compiler can specialise a loop for it.
    #[inline(always)]
    pub fn known_to_run(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }
    #[inline]
    pub fn last_position(&self) -> usize {
        self.calls.len() - 1
    }

    #[inline]
    pub fn departure_count(&self) -> usize {
        self.departures.len()
    }

    #[inline(always)]
    pub fn call(&self, position: usize) -> CallView {
        let call = &self.calls[flip(self.direction, position, self.calls.len())];
        let (can_board, can_alight) = self.direction.order(call.can_board, call.can_alight);
        CallView { stop: call.stop, can_board, can_alight, is_cut: call.cuts[self.direction as usize] }
    }

    /// The last position that a ride from `board` can come to.
    #[inline]
    pub fn furthest(&self, board: usize) -> usize {
        let mut onward = if self.has_cuts { board..self.last_position() } else { 0..0 };
        onward.find(|&position| self.call(position + 1).is_cut).unwrap_or(self.last_position())
    }

    /// Whether a ride from `board` can go on to the end of the pattern.
    pub fn runs_through(&self, board: usize) -> bool {
        self.furthest(board) == self.last_position()
    }

    #[inline(always)]
    pub fn times(&self, rank: usize) -> Times<'a> {
        let departure = &self.departures[flip(self.direction, rank, self.departures.len())];
        let times = &self.times[departure.first_time as usize..][..self.calls.len()];
        Times { start: departure.start, times, direction: self.direction }
    }

    #[inline]
    pub fn id(&self, rank: usize) -> DepartureId {
        self.first_id + flip(self.direction, rank, self.departures.len()) as DepartureId
    }

    #[inline]
    pub fn rank(&self, id: DepartureId) -> usize {
        flip(self.direction, (id - self.first_id) as usize, self.departures.len())
    }

    /// The first of `ranks` that leaves `position` at `time` or later; `ranks.end` if none does.
    #[inline(always)]
    pub fn first_leaving(&self, position: usize, time: Time, ranks: Range<usize>) -> usize {
        let (mut low, mut high) = (ranks.start, ranks.end);
        while low < high {
            let middle = low.midpoint(high);
            if self.times(middle).leaves(position) < time { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// The same for a search down from `rank`, which leaves late enough and is seldom far from the first.
    #[inline(always)]
    pub fn step_back(&self, position: usize, time: Time, mut rank: usize) -> usize {
        while rank > 0 && self.times(rank - 1).leaves(position) >= time {
            rank -= 1;
        }
        rank
    }

    /// The rank of the first departure that one can board at `position`, being there at `time`.
    #[inline]
    pub fn catch(&self, position: usize, time: Time) -> Option<usize> {
        if position == self.last_position() || !self.call(position).can_board {
            return None;
        }
        Some(self.first_leaving(position, time, 0..self.departures.len()))
            .filter(|&rank| rank < self.departures.len())
    }
}

impl<'a> View<'a> {
    pub fn new(
        network: &'a Network<'a>,
        schedule: &'a Schedule,
        options: &'a Options,
        direction: Direction,
    ) -> Self {
        Self { network, table: network.timetable, schedule, options, direction }
    }

    /// From Unix seconds, within days of the epoch.
    pub fn time(&self, instant: i64) -> Time {
        let time = (instant - self.schedule.epoch) as Time;
        self.direction.pick(time, -time)
    }

    pub fn instant(&self, time: Time) -> i64 {
        self.schedule.epoch + i64::from(self.direction.pick(time, -time))
    }

    #[inline]
    pub fn course(&self, pattern: PatternId) -> Course<'a> {
        let range = self.schedule.departures.range(pattern.index());
        Course {
            calls: &self.schedule.calls[self.table.calls.range(pattern.index())],
            has_cuts: self.schedule.has_cuts,
            first_id: range.start as DepartureId,
            departures: &self.schedule.departures.items[range],
            times: &self.table.times,
            direction: self.direction,
        }
    }

    #[inline]
    pub fn pattern(&self, departure: DepartureId) -> PatternId {
        self.schedule.departures.items[departure as usize].pattern
    }

    pub fn line(&self, departure: DepartureId) -> LineId {
        self.table.line_of(self.pattern(departure))
    }

    #[inline]
    pub fn line_name(&self, pattern: PatternId) -> LineName {
        let line = self.table.line(self.table.line_of(pattern));
        (line.mode, line.name())
    }

    pub fn course_of(&self, departure: DepartureId) -> Course<'a> {
        self.course(self.pattern(departure))
    }

    pub fn times(&self, departure: DepartureId) -> Times<'a> {
        let course = self.course_of(departure);
        course.times(course.rank(departure))
    }

    #[inline(always)]
    pub fn arrives(&self, departure: DepartureId, position: usize) -> Time {
        self.times(departure).arrives(position)
    }

    #[inline(always)]
    pub fn leaves(&self, departure: DepartureId, position: usize) -> Time {
        self.times(departure).leaves(position)
    }

    pub fn stop(&self, departure: DepartureId, position: usize) -> StopId {
        self.course_of(departure).call(position).stop
    }

    /// Each pattern that calls at `stop`, with the position of the call.
    #[inline]
    pub fn visits(&self, stop: StopId) -> impl Iterator<Item = (PatternId, usize)> {
        self.table.visits.get(stop.index()).iter().map(|visit| {
            let position = visit.position.to_native() as usize;
            match self.direction {
                Direction::Forward => (visit.pattern, position),
                Direction::Backward => {
                    (visit.pattern, self.table.calls.range(visit.pattern.index()).len() - 1 - position)
                }
            }
        })
    }

    /// By departure, what its vehicle runs next. `None` if the traveller never stays seated.
    pub fn continuations(&self) -> Option<&'a Lists<DepartureId>> {
        self.schedule.continuations(self.direction as usize).filter(|_| self.options.stay_seated)
    }

    /// Visits the next stop of each vehicle at `stop`, with the least seconds that it takes to get there.
    pub fn for_each_fastest_hop(&self, stop: StopId, mut visit: impl FnMut(StopId, u32)) {
        let fastest = self.schedule.fastest_hops(self.table);
        for (pattern, position) in self.visits(stop) {
            let (course, calls) = (self.course(pattern), self.table.calls.range(pattern.index()));
            if position < course.last_position() {
                let hop = calls.start + flip(self.direction, position, course.last_position());
                visit(course.call(position + 1).stop, fastest[hop]);
            } else if let Some(continuations) = self.continuations() {
                let onward = (0..course.departure_count())
                    .flat_map(|rank| continuations.get(course.id(rank) as usize));
                onward.for_each(|&next| visit(self.stop(next, 0), 0));
            }
        }
    }

    /// The transfers from `stop` that are open to the traveller, nearest first.
    #[inline]
    pub fn all_transfers(&self, stop: StopId) -> &'a [ArchivedTransfer] {
        match &self.schedule.detours {
            None => self.table.transfers.get(stop.index()),
            Some(detours) => detours.from(self.network, stop),
        }
    }

    /// What the `rules` of those transfers index.
    #[inline]
    pub fn transfer_rules(&self) -> &'a [ArchivedTransferRules] {
        self.schedule.detours.as_ref().map_or(&self.table.transfer_rules, |detours| &detours.rules)
    }

    /// The transfers from `stop` that are within walking distance, nearest first, with the cost of the walk.
    #[inline]
    pub fn transfers(&self, stop: StopId) -> impl Iterator<Item = (&'a ArchivedTransfer, Cost)> + use<'a> {
        let Options { paces, max_walk, .. } = *self.options;
        let all = self.all_transfers(stop).iter();
        all.map(move |transfer| (transfer, paces.walking(u32::from(transfer.metres.to_native()) * 10)))
            .take_while(move |&(_, walk)| walk <= max_walk)
    }

    /// The seconds from alighting to boarding again, or `None` if the transfer is forbidden.
    #[inline]
    pub fn transfer_time(&self, transfer: &ArchivedTransfer, walk: Cost) -> Option<i32> {
        let rules = &self.transfer_rules()[usize::from(transfer.rules.to_native())];
        Some(whole_seconds(walk).max(self.least_time(rules)?))
    }

    /// The least seconds for a transfer under `rules`, however short the walk.
    #[inline]
    pub fn least_time(&self, rules: &ArchivedTransferRules) -> Option<i32> {
        match self.direction.pick(rules.onward, rules.back).to_native() {
            TransferRules::FORBIDDEN => None,
            TransferRules::TIMED => Some(0),
            seconds => Some(self.options.min_transfer.max(seconds as i32)),
        }
    }

    /// Whether a transfer from `stop` is a walk leg.
    #[inline(always)]
    pub fn is_walk(&self, stop: StopId, transfer: &ArchivedTransfer) -> bool {
        transfer.metres != 0 || self.table.stop(stop).site != self.table.stop(transfer.stop).site
    }

    /// Turns rides in the order and positions of this view into those of travel.
    pub fn to_travel_order(self, rides: &mut [Ride]) {
        if self.direction == Direction::Forward {
            return;
        }
        let mut seated = false;
        rides.reverse();
        for ride in rides {
            let last = self.course_of(ride.departure).last_position();
            (ride.board, ride.alight) = (last - ride.alight, last - ride.board);
            std::mem::swap(&mut ride.seated, &mut seated);
        }
    }
}
