//! Chooses the example journey of `info`, which a page shows first.
//!
//! Days are counted since 1970-01-01.

use std::{
    cmp::Reverse,
    collections::BTreeMap,
    sync::{Mutex, OnceLock, PoisonError},
};

use crate::{
    api::{coordinates::Coordinates, reply::ExampleJourney, service_period, time},
    network::{DAY, EdgeId, Network, Point, RoadClass, ServiceId, way_flags},
    sort::SharedSort,
    units::Instant,
};

/// A busy day is looked for in this many feeds, and in this many days of each.
const MAX_FEEDS: usize = 16;
const DAYS_PER_FEED: i64 = 366;
const FORTNIGHT: i64 = 14;
/// 08:30, in seconds since midnight.
const MORNING: i64 = 8 * 3600 + 1800;
/// The journey starts and ends about 100 m north and east of a stop, so that it has walks. In millionths of a degree.
const OFFSET_FROM_STOP: i32 = 1000;
const NORTH_WEST: Percentiles = Percentiles { north: 72, east: 15 };
const SOUTH_EAST: Percentiles = Percentiles { north: 25, east: 80 };

/// Keeps the choices of places and of a day, as each takes a pass over the network.
#[derive(Default)]
pub(crate) struct ExampleCache {
    places: OnceLock<Option<[Point; 2]>>,
    busy_day: Mutex<Option<DayChoice>>,
}

#[derive(Clone, Copy)]
struct DayChoice {
    made_on: i64,
    day: i64,
}

/// A position within a set of points, as the percentage of them that it lies north of, and east of.
struct Percentiles {
    north: usize,
    east: usize,
}

impl ExampleCache {
    /// `None` if the network has neither stops nor residential streets.
    pub fn journey(&self, network: &Network, now: Instant) -> Option<ExampleJourney> {
        let [from, to] = (*self.places.get_or_init(|| choose_places(network)))?;
        Some(ExampleJourney {
            from: Coordinates::new(from.lat(), from.lon()),
            to: Coordinates::new(to.lat(), to.lon()),
            depart_at: time::format(self.departure(network, now), network.zone()),
        })
    }

    /// Now if the timetable covers it, otherwise a busy morning.
    fn departure(&self, network: &Network, now: Instant) -> Instant {
        if network.timetable.feeds.is_empty() || service_period::covers(network, now) {
            return now;
        }
        let today = network.zone().day_at(now.unix());
        let mut cached = self.busy_day.lock().unwrap_or_else(PoisonError::into_inner);
        let day = match *cached {
            Some(choice) if choice.made_on == today => choice.day,
            _ => choose_busy_day(network, today).unwrap_or(today),
        };
        *cached = Some(DayChoice { made_on: today, day });
        Instant::from_unix(network.zone().instant_of(day * DAY + MORNING))
    }
}

/// Two homes on opposite sides of the area that has stops, or of the area that has homes if there are no stops.
fn choose_places(network: &Network) -> Option<[Point; 2]> {
    let homes = homes(network);
    let table = network.timetable;
    let mut stops = Vec::new();
    for (index, stop) in table.stops.iter().enumerate() {
        let is_served = !table.visits.get(index).is_empty();
        let is_on_a_street = stop.node.some().is_some();
        if is_served && (is_on_a_street || homes.is_empty()) {
            stops.push(stop.point);
        }
    }
    let area = if stops.is_empty() { &homes } else { &stops };
    let place_at = |position: Percentiles| {
        let y = percentile(area.iter().map(|point| point.y()).collect(), position.north)?;
        let x = percentile(area.iter().map(|point| point.x()).collect(), position.east)?;
        let stop = nearest(area, Point::new(y, x))?;
        let beside_stop = Point::new(stop.y() + OFFSET_FROM_STOP, stop.x() + OFFSET_FROM_STOP);
        Some(nearest(&homes, beside_stop).unwrap_or(stop))
    };
    Some([place_at(NORTH_WEST)?, place_at(SOUTH_EAST)?])
}

/// One end of each residential street that is well connected both on foot and by car.
fn homes(network: &Network) -> Vec<Point> {
    let streets = network.streets;
    let mut homes = Vec::new();
    for edge in (0..streets.edges.len()).map(EdgeId::new) {
        let way = streets.way(edge);
        let is_connected = way.has(way_flags::WALK_CONNECTED) && way.has(way_flags::CAR_CONNECTED);
        if way.class == RoadClass::Residential && is_connected {
            homes.push(streets.point(streets.edge(edge).from));
        }
    }
    homes
}

fn percentile(mut values: Vec<i32>, percent: usize) -> Option<i32> {
    if values.is_empty() {
        return None;
    }
    let index = values.len() * percent / 100;
    let (_, value, _) = values.select_nth_unstable(index);
    Some(*value)
}

/// Nearest in degrees, which is close enough for an example.
fn nearest(points: &[Point], to: Point) -> Option<Point> {
    let squared_distance =
        |point: &Point| i64::from(point.y() - to.y()).pow(2) + i64::from(point.x() - to.x()).pow(2);
    points.iter().copied().min_by_key(squared_distance)
}

/// The day nearest to `today` with at least half of the peak service is found first, because some timetables trail
/// off with months of a single shuttle. The choice is the busiest day within a fortnight of that one.
fn choose_busy_day(network: &Network, today: i64) -> Option<i64> {
    let table = network.timetable;
    let mut runs_by_service: BTreeMap<ServiceId, usize> = BTreeMap::new();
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
    let mut periods: Vec<_> = network.timetable.feeds.iter().map(service_period::days).collect();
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
