//! The example journey of `info`.

use std::sync::{Mutex, OnceLock, PoisonError};

use crate::{
    api::{coordinates::Coordinates, reply::ExampleJourney, service_period, time},
    example::{choose_busy_day, choose_places},
    network::{DAY, Network, Point},
    units::Instant,
};

/// 08:30, in seconds since midnight.
const MORNING: i64 = 8 * 3600 + 1800;

/// Keeps the choices of places and of a day, as each takes a pass over the network.
#[derive(Default)]
pub(crate) struct ExampleCache {
    places: OnceLock<Option<[Point; 2]>>,
    busy_day: Mutex<Option<DayChoice>>,
}

/// Days are counted since 1970-01-01.
#[derive(Clone, Copy)]
struct DayChoice {
    made_on: i64,
    day: i64,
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
