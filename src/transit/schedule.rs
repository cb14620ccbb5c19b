//! Which runs operate on a day, and the schedule that puts those around one day on one clock.
//!
//! Calendars, service days, zones, clock changes and closures end here. The searches see only runs in order.

use std::{
    ops::RangeInclusive,
    sync::{Arc, OnceLock},
};

use rustc_hash::FxHashMap;

use super::footpaths::OpenFootpaths;
use crate::{
    network::{ArchivedCallTime, ArchivedTimetable, DAY, Lists, Network, PatternId, RunId, StopId},
    search::Direction,
    traveller::Closures,
    units::{HORIZON, Instant, Seconds},
};

/// A service day, counted from 1970-01-01.
pub type ServiceDay = i64;

/// The service days that may have a call between `from` and `until`.
pub fn service_days(table: &ArchivedTimetable, from: Instant, until: Instant) -> RangeInclusive<ServiceDay> {
    let latest_call = table.feeds.iter().map(|feed| feed.latest_call.to_native()).max().unwrap_or(0);
    // A service day starts less than a day from its midnight UTC.
    let first = (from.unix() - i64::from(latest_call)).div_euclid(DAY) - 1;
    let last = until.unix().div_euclid(DAY) + 1;
    first..=last
}

/// A run that operates on some day.
pub struct OperatingRun {
    pub run: RunId,
    /// The times of its calls count from this.
    pub start: Instant,
    /// The index of its first call in the timetable's times.
    first_time: u32,
}

impl OperatingRun {
    pub fn arrives(&self, table: &ArchivedTimetable, position: usize) -> Instant {
        self.start + Seconds::new(self.call(table, position).arrival.to_native() as i32)
    }

    pub fn leaves(&self, table: &ArchivedTimetable, position: usize) -> Instant {
        self.start + Seconds::new(self.call(table, position).departure.to_native() as i32)
    }

    fn call<'a>(&self, table: &'a ArchivedTimetable, position: usize) -> &'a ArchivedCallTime {
        &table.times[self.first_time as usize + position]
    }
}

/// The runs of `pattern` that operate on `day`, in order.
pub fn operating_runs<'a>(
    network: &'a Network,
    pattern: PatternId,
    day: ServiceDay,
) -> impl Iterator<Item = OperatingRun> + 'a {
    let table = network.timetable;
    let zone = &network.zones[usize::from(table.line(table.line_of(pattern)).zone.to_native())];
    let day_start = zone.service_day_start(day);
    table.runs.range(pattern.index()).filter_map(move |index| {
        let run = &table.runs.items[index];
        table.calendar.runs_on(run.service, day).then(|| OperatingRun {
            run: RunId::new(index),
            start: Instant::from_unix(day_start + i64::from(run.start.to_native())),
            first_time: run.first_time.to_native(),
        })
    })
}

/// An index into all the runs of a schedule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DatedRunId(u32);

impl DatedRunId {
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A run on a particular day, which RAPTOR's authors call a trip.
#[derive(Clone, Copy)]
pub struct DatedRun {
    pub pattern: PatternId,
    pub run: RunId,
    /// From the schedule's epoch.
    pub(super) start: Seconds,
    /// The index of its first call in the timetable's times.
    pub(super) first_time: u32,
}

/// A call, as far as the traveller can use it.
#[derive(Clone, Copy)]
pub struct OpenCall {
    pub stop: StopId,
    pub can_board: bool,
    pub can_alight: bool,
    /// Whether the hop before it, and the hop after it, touch an avoided area.
    pub cuts: [bool; 2],
}

#[derive(Default)]
pub struct Schedule {
    /// A midnight UTC.
    pub epoch: Instant,
    /// By pattern, in order.
    pub(super) runs: Lists<DatedRun>,
    /// Numbered like the timetable's.
    pub(super) calls: Vec<OpenCall>,
    pub(super) has_cuts: bool,
    /// `None` if the network's own footpaths hold.
    pub(super) footpaths: Option<OpenFootpaths>,
    /// By direction, then by run: what its vehicle runs next, and what it ran before.
    continuations: [Lists<DatedRunId>; 2],
    fastest_hops: OnceLock<Vec<u32>>,
}

impl Schedule {
    pub fn epoch_for(instant: Instant) -> Instant {
        Instant::from_unix(instant.unix().div_euclid(DAY) * DAY)
    }

    /// For a query that rides nothing.
    pub fn empty(epoch: Instant) -> Self {
        Self { epoch, ..Self::default() }
    }

    /// Everything that moves within the horizon either side of any instant that has this epoch.
    pub fn around(network: &Network, closures: &Arc<Closures>, epoch: Instant) -> Self {
        let table = network.timetable;
        let from = epoch - HORIZON;
        let until = epoch + Seconds::new(DAY as i32) + HORIZON;
        let mut runs = Lists::default();
        // By run of the schedule.
        let mut days = Vec::new();
        for pattern in (0..table.pattern_count()).map(PatternId::new) {
            let is_line_open = !closures.bars_line(network, table.line_of(pattern));
            let last_call = table.calls.get(pattern.index()).len() - 1;
            let mut of_pattern = Vec::new();
            for day in service_days(table, from, until).filter(|_| is_line_open) {
                for operating in operating_runs(network, pattern, day) {
                    let OperatingRun { run, start, first_time } = operating;
                    let is_in_time = start <= until && operating.arrives(table, last_call) >= from;
                    if is_in_time && !closures.bars_trip(network, table.runs.items[run.index()].trip) {
                        of_pattern.push(DatedRun { pattern, run, start: start - epoch, first_time });
                        days.push(day);
                    }
                }
            }
            runs.push(of_pattern);
        }
        let calls = open_calls(network, closures);
        Self {
            epoch,
            continuations: link_continuations(table, &runs.items, &days),
            runs,
            has_cuts: calls.iter().any(|call| call.cuts[0]),
            calls,
            footpaths: OpenFootpaths::new(network, closures),
            fastest_hops: OnceLock::new(),
        }
    }

    #[inline]
    pub fn run(&self, id: DatedRunId) -> &DatedRun {
        &self.runs.items[id.index()]
    }

    /// By call: the least seconds that any run takes to the next call, or `u32::MAX`.
    pub(super) fn fastest_hops(&self, table: &ArchivedTimetable) -> &[u32] {
        self.fastest_hops.get_or_init(|| {
            let mut fastest = vec![u32::MAX; table.calls.items.len()];
            for run in &self.runs.items {
                let calls = table.calls.range(run.pattern.index());
                let times = &table.times[run.first_time as usize..][..calls.len()];
                for (least, pair) in fastest[calls].iter_mut().zip(times.windows(2)) {
                    *least = (*least).min(pair[1].arrival.to_native() - pair[0].departure.to_native());
                }
            }
            fastest
        })
    }

    /// By run: those that its vehicle becomes, for a search in `direction`. `None` if no vehicle becomes another run.
    pub(super) fn continuations(&self, direction: Direction) -> Option<&Lists<DatedRunId>> {
        let lists = &self.continuations[direction as usize];
        (!lists.items.is_empty()).then_some(lists)
    }
}

/// `days` has the service day of each of `runs`.
fn link_continuations(
    table: &ArchivedTimetable,
    runs: &[DatedRun],
    days: &[ServiceDay],
) -> [Lists<DatedRunId>; 2] {
    if table.continuations.is_empty() {
        return Default::default();
    }
    let mut dates_of: FxHashMap<RunId, Vec<usize>> = FxHashMap::default();
    for (index, dated) in runs.iter().enumerate() {
        dates_of.entry(dated.run).or_default().push(index);
    }
    let mut pairs = Vec::new();
    for continuation in table.continuations.iter() {
        let (Some(firsts), Some(seconds)) =
            (dates_of.get(&continuation.from), dates_of.get(&continuation.to))
        else {
            continue;
        };
        for &first in
            firsts.iter().filter(|&&first| table.calendar.runs_on(continuation.service, days[first]))
        {
            let day = days[first] + i64::from(continuation.day_shift);
            // A clock change between two service days can break a connection that holds on other nights.
            let follows =
                |&&second: &&usize| days[second] == day && connects(table, &runs[first], &runs[second]);
            pairs.extend(seconds.iter().find(follows).map(|&second| (first, second)));
        }
    }
    Direction::BOTH.map(|direction| {
        let directed = pairs.iter().map(|&(first, second)| direction.order(first, second));
        Lists::grouped(runs.len(), directed.map(|(run, next)| (run, DatedRunId::new(next))).collect())
    })
}

/// Whether `first` ends before `second` starts.
fn connects(table: &ArchivedTimetable, first: &DatedRun, second: &DatedRun) -> bool {
    let last_call = table.calls.get(first.pattern.index()).len() - 1;
    let arrival = table.times[first.first_time as usize + last_call].arrival.to_native();
    let departure = table.times[second.first_time as usize].departure.to_native();
    first.start + Seconds::new(arrival as i32) <= second.start + Seconds::new(departure as i32)
}

fn open_calls(network: &Network, closures: &Closures) -> Vec<OpenCall> {
    let table = network.timetable;
    let mut open = Vec::with_capacity(table.calls.items.len());
    let mut hop_line = Vec::new();
    for calls in (0..table.pattern_count()).map(|pattern| table.calls.get(pattern)) {
        let mut is_cut_before = false;
        for (position, call) in calls.iter().enumerate() {
            hop_line.clear();
            if closures.has_areas() && position + 1 < calls.len() {
                hop_line.push(table.stop(call.stop).point);
                table.hop_line(calls, position, &mut hop_line);
                hop_line.push(table.stop(calls[position + 1].stop).point);
            }
            let is_cut_after = closures.crosses(hop_line.iter().copied());
            let is_open = !closures.bars_stop(network, call.stop);
            open.push(OpenCall {
                stop: call.stop,
                can_board: call.can_board && is_open,
                can_alight: call.can_alight && is_open,
                cuts: [is_cut_before, is_cut_after],
            });
            is_cut_before = is_cut_after;
        }
    }
    open
}
