//! Chooses the journey that a page shows first.

use std::{
    cell::{Cell, OnceCell},
    collections::BTreeMap,
};

use super::service_period;
use crate::network::{DAY, EdgeId, Network, Point, RoadClass, ServiceId, way_flags};

/// So many days are looked at, of so many feeds.
const DAYS_PER_FEED: i64 = 366;
const MAX_FEEDS: usize = 16;
const MORNING: i64 = 8 * 3600 + 1800;

/// Keeps its choices, as each takes a pass over the network.
#[derive(Default)]
pub(crate) struct Example {
    places: OnceCell<Option<[Point; 2]>>,
    /// The day of asking, and the day chosen.
    days: Cell<Option<(i64, i64)>>,
}

impl Example {
    pub fn places(&self, network: &Network) -> Option<[Point; 2]> {
        *self.places.get_or_init(|| places(network))
    }

    /// Now if the timetable covers it, otherwise a busy morning.
    pub fn time(&self, network: &Network, now: i64) -> i64 {
        if network.timetable.feeds.is_empty() || service_period::covers(network, now) {
            return now;
        }
        let today = network.zone().day_at(now);
        let known = self.days.get().filter(|&(asked, _)| asked == today);
        let day = known.map_or_else(|| busy_day(network, today), |(_, day)| day);
        self.days.set(Some((today, day)));
        network.zone().instant_of(day * DAY + MORNING)
    }
}

/// Two residential streets on opposite sides of where the stops are, or the streets if there are no stops.
fn places(network: &Network) -> Option<[Point; 2]> {
    let (streets, table) = (network.streets, network.timetable);
    let is_home = |edge: &EdgeId| {
        let way = streets.way(*edge);
        way.class == RoadClass::Residential
            && way.has(way_flags::WALK_CONNECTED)
            && way.has(way_flags::CAR_CONNECTED)
    };
    let homes: Vec<Point> = (0..streets.edges.len())
        .map(EdgeId::new)
        .filter(is_home)
        .map(|edge| streets.point(streets.edge(edge).from))
        .collect();
    let on_map = |&(index, _): &(usize, _)| {
        !table.visits.get(index).is_empty() && (homes.is_empty() || table.stops[index].node.some().is_some())
    };
    let stops: Vec<Point> =
        table.stops.iter().enumerate().filter(on_map).map(|(_, stop)| stop.point).collect();
    let spread = if stops.is_empty() { &homes } else { &stops };
    let percentile = |axis: fn(Point) -> i32, percent: usize| {
        let mut values: Vec<i32> = spread.iter().copied().map(axis).collect();
        let index = values.len() * percent / 100;
        (!values.is_empty()).then(|| *values.select_nth_unstable(index).1)
    };
    let nearest = |points: &[Point], to: Point| {
        points
            .iter()
            .copied()
            .min_by_key(|point| i64::from(point.y() - to.y()).pow(2) + i64::from(point.x() - to.x()).pow(2))
    };
    let corner = |north: usize, east: usize| {
        let stop = nearest(spread, Point::new(percentile(Point::y, north)?, percentile(Point::x, east)?))?;
        nearest(&homes, Point::new(stop.y() + 1000, stop.x() + 1000)).or(Some(stop))
    };
    Some([corner(72, 15)?, corner(25, 80)?])
}

/// The busiest of the first fortnight with a fair service, counting away from `today`.
fn busy_day(network: &Network, today: i64) -> i64 {
    let table = network.timetable;
    let mut by_service: BTreeMap<ServiceId, usize> = BTreeMap::new();
    table.runs.items.iter().for_each(|run| *by_service.entry(run.service).or_default() += 1);
    let runs = |day: i64| -> usize {
        by_service
            .iter()
            .filter(|&(&service, _)| table.calendar.runs_on(service, day))
            .map(|(_, runs)| runs)
            .sum()
    };
    let days: Vec<(usize, i64)> =
        nearest_days(network, today).into_iter().map(|day| (runs(day), day)).collect();
    // Some timetables trail off with months of a single shuttle.
    let peak = days.iter().map(|&(runs, _)| runs).max().unwrap_or(0);
    let start = days.iter().find(|&&(runs, _)| runs * 2 >= peak).map_or(today, |&(_, day)| day);
    let fortnight = days.iter().filter(|&&(_, day)| (day - start).abs() < 14);
    // Among equals, the earliest keeps the whole 24 hours of a search inside the timetable.
    fortnight.max_by_key(|&&(runs, day)| (runs, -day)).map_or(today, |&(_, day)| day)
}

/// Days that some feed covers, the nearest to `today` first.
fn nearest_days(network: &Network, today: i64) -> Vec<i64> {
    let mut periods: Vec<(i64, i64)> = network.timetable.feeds.iter().map(service_period::days).collect();
    periods.sort_by_key(|&(first, last)| (first - today).max(today - last));
    let mut days = Vec::new();
    for &(first, last) in periods.iter().take(MAX_FEEDS) {
        let span = 0..(last - first + 1).min(DAYS_PER_FEED);
        days.extend(span.map(|n| if today < first { first + n } else { last - n }));
    }
    days.sort_by_key(|&day| ((day - today).abs(), day));
    days.dedup();
    days
}
