//! A pattern and its runs as a search in either direction sees them, which RAPTOR's authors call a route.

use std::ops::Range;

use super::{
    schedule::{DatedRun, DatedRunId, OpenCall, Schedule},
    time::Time,
};
use crate::{
    network::{ArchivedCallTime, ArchivedTimetable, PatternId, StopId},
    search::Direction,
};

/// Beyond [`Time::NEVER`], even after the times of a run are taken off.
const OUT_OF_REACH: i32 = Time::NEVER.get() + Time::NEVER.get() / 2;

/// Calls have *positions* from 0 in order of search. Runs have *ranks* from 0, the earliest first.
#[derive(Clone, Copy)]
pub struct RaptorRoute<'a> {
    calls: &'a [OpenCall],
    has_cuts: bool,
    runs: &'a [DatedRun],
    /// The index in the schedule of the first of `runs`.
    first_run: usize,
    times: &'a [ArchivedCallTime],
    direction: Direction,
}

/// A call in the terms of the search, in which boarding comes before alighting.
#[derive(Clone, Copy)]
pub struct RouteCall {
    pub stop: StopId,
    pub can_board: bool,
    pub can_alight: bool,
    /// Whether nobody may ride here from the call before.
    pub is_cut: bool,
}

/// The times of one run, by position.
#[derive(Clone, Copy)]
pub struct RunTimes<'a> {
    /// Seconds from the epoch, never negated.
    start: i32,
    times: &'a [ArchivedCallTime],
    direction: Direction,
}

/// Maps an index among `count` between the order of the file and the order of a search.
#[inline(always)]
pub(super) fn flip(direction: Direction, index: usize, count: usize) -> usize {
    direction.pick(index, count - 1 - index)
}

impl RunTimes<'_> {
    /// A made-up run that is at every call later than any search looks.
    #[inline(always)]
    pub(super) fn too_late(self) -> Self {
        Self { start: self.direction.pick(OUT_OF_REACH, -OUT_OF_REACH), ..self }
    }

    /// A made-up run that nobody can catch.
    #[inline(always)]
    pub(super) fn too_early(self) -> Self {
        Self { start: self.direction.pick(-OUT_OF_REACH, OUT_OF_REACH), ..self }
    }

    #[inline(always)]
    pub fn arrives(&self, position: usize) -> Time {
        let call = self.call(position);
        self.time(self.direction.pick(call.arrival, call.departure).to_native())
    }

    #[inline(always)]
    pub fn leaves(&self, position: usize) -> Time {
        let call = self.call(position);
        self.time(self.direction.pick(call.departure, call.arrival).to_native())
    }

    #[inline(always)]
    fn call(&self, position: usize) -> &ArchivedCallTime {
        &self.times[flip(self.direction, position, self.times.len())]
    }

    #[inline(always)]
    fn time(&self, since_start: u32) -> Time {
        let since_epoch = self.start + since_start as i32;
        Time::new(self.direction.pick(since_epoch, -since_epoch))
    }
}

impl<'a> RaptorRoute<'a> {
    #[inline(always)]
    pub(super) fn new(
        table: &'a ArchivedTimetable,
        schedule: &'a Schedule,
        pattern: PatternId,
        direction: Direction,
    ) -> Self {
        let runs = schedule.runs.range(pattern.index());
        Self {
            calls: &schedule.calls[table.calls.range(pattern.index())],
            has_cuts: schedule.has_cuts,
            first_run: runs.start,
            runs: &schedule.runs.items[runs],
            times: &table.times,
            direction,
        }
    }

    #[inline]
    pub fn last_position(&self) -> usize {
        self.calls.len() - 1
    }

    #[inline]
    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    #[inline(always)]
    pub fn call(&self, position: usize) -> RouteCall {
        let call = &self.calls[flip(self.direction, position, self.calls.len())];
        let (can_board, can_alight) = self.direction.order(call.can_board, call.can_alight);
        RouteCall { stop: call.stop, can_board, can_alight, is_cut: call.cuts[self.direction as usize] }
    }

    /// The last position that a ride from `board` can come to.
    #[inline]
    pub fn furthest(&self, board: usize) -> usize {
        let last = self.last_position();
        if !self.has_cuts {
            return last;
        }
        (board..last).find(|&position| self.call(position + 1).is_cut).unwrap_or(last)
    }

    /// Whether a ride from `board` can go on to the end of the route.
    pub fn runs_through(&self, board: usize) -> bool {
        self.furthest(board) == self.last_position()
    }

    /// Whether a traveller may get on at `board`, and stay aboard as far as `alight`.
    pub fn can_board_for(&self, board: usize, alight: usize) -> bool {
        self.call(board).can_board && self.furthest(board) >= alight
    }

    #[inline(always)]
    pub fn times(&self, rank: usize) -> RunTimes<'a> {
        let run = &self.runs[flip(self.direction, rank, self.runs.len())];
        let times = &self.times[run.first_time as usize..][..self.calls.len()];
        RunTimes { start: run.start.get(), times, direction: self.direction }
    }

    #[inline]
    pub fn run(&self, rank: usize) -> DatedRunId {
        DatedRunId::new(self.first_run + flip(self.direction, rank, self.runs.len()))
    }

    #[inline]
    pub fn rank(&self, run: DatedRunId) -> usize {
        flip(self.direction, run.index() - self.first_run, self.runs.len())
    }

    /// The first of `ranks` that leaves `position` at `time` or later, or `ranks.end` if none does.
    #[inline(always)]
    pub fn first_leaving(&self, position: usize, time: Time, ranks: Range<usize>) -> usize {
        let Range { start: mut low, end: mut high } = ranks;
        while low < high {
            let middle = low.midpoint(high);
            if self.times(middle).leaves(position) < time {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The same by a linear search down from `rank`, which leaves late enough and is seldom far from the first.
    #[inline(always)]
    pub(super) fn first_leaving_below(&self, position: usize, time: Time, mut rank: usize) -> usize {
        while rank > 0 && self.times(rank - 1).leaves(position) >= time {
            rank -= 1;
        }
        rank
    }

    /// The rank of the first run that a traveller can board at `position`, being there at `time`.
    #[inline]
    pub fn earliest_run(&self, position: usize, time: Time) -> Option<usize> {
        if position == self.last_position() || !self.call(position).can_board {
            return None;
        }
        let rank = self.first_leaving(position, time, 0..self.run_count());
        (rank < self.run_count()).then_some(rank)
    }
}
