//! A day on which much of the timetable runs. Days are counted since 1970-01-01.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::{
    network::{ArchivedFeed, Network, ServiceId},
    sort::SharedSort,
};

/// A busy day is looked for in this many feeds, and in this many days of each.
const MAX_FEEDS: usize = 16;
const DAYS_PER_FEED: i64 = 366;
const FORTNIGHT: i64 = 14;

/// The day nearest to `today` with at least half of the peak service is found first, because some timetables trail
/// off with months of a single shuttle. The choice is the busiest day within a fortnight of that one.
pub fn choose_busy_day(network: &Network, today: i64) -> Option<i64> {
    let table = network.timetable;
    let mut runs_by_service: FxHashMap<ServiceId, usize> = FxHashMap::default();
    for run in table.runs.items.iter() {
        *runs_by_service.entry(run.service).or_default() += 1;
    }
    let runs_on = |day: i64| -> usize {
        let operating = runs_by_service.iter().filter(|&(&service, _)| table.calendar.runs_on(service, day));
        operating.map(|(_, runs)| runs).sum()
    };
    let days: Vec<(i64, usize)> =
        nearest_days(network, today).into_iter().map(|day| (day, runs_on(day))).collect();

    let peak = days.iter().map(|&(_, runs)| runs).max()?;
    let &(fair_day, _) = days.iter().find(|&&(_, runs)| runs * 2 >= peak)?;
    let fortnight = days.iter().filter(|&&(day, _)| (day - fair_day).abs() < FORTNIGHT);
    // Among equals, the earliest keeps the whole 24 hours of a search inside the timetable.
    let &(busiest, _) = fortnight.max_by_key(|&&(day, runs)| (runs, Reverse(day)))?;
    Some(busiest)
}

/// Days that some feed covers, the nearest to `today` first.
fn nearest_days(network: &Network, today: i64) -> Vec<i64> {
    let mut periods: Vec<_> = network.timetable.feeds.iter().map(ArchivedFeed::days).collect();
    periods.shared_sort_by_key(|period| (period.start() - today).max(today - period.end()));
    let mut days = Vec::new();
    for period in periods.into_iter().take(MAX_FEEDS) {
        let (first, last) = period.into_inner();
        if today < first {
            days.extend(first..=last.min(first + DAYS_PER_FEED - 1));
        } else {
            days.extend(first.max(last - DAYS_PER_FEED + 1)..=last);
        }
    }
    days.shared_sort_by_key(|&day| ((day - today).abs(), day));
    days.dedup();
    days
}
