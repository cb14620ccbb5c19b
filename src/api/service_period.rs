//! The dates that the timetable covers.

use super::{
    error::{Error, ErrorCode},
    time::format_day,
};
use crate::{
    network::{DAY, Network},
    units::Instant,
};

/// Whether some feed covers `instant`. The runs that go on past midnight count as part of a feed's last day.
pub(crate) fn covers(network: &Network, instant: Instant) -> bool {
    let zone = network.zone();
    network.timetable.feeds.iter().any(|feed| {
        let (first_day, last_day) = feed.days().into_inner();
        let first_midnight = zone.instant_of(first_day * DAY);
        let last_midnight = zone.instant_of((last_day + 1) * DAY);
        let last_call = zone.service_day_start(last_day) + i64::from(feed.latest_call.to_native());
        (first_midnight..=last_call.max(last_midnight)).contains(&instant.unix())
    })
}

/// Refuses an instant that no feed covers, and gives the dates that would do.
pub(crate) fn check(network: &Network, instant: Instant) -> Result<(), Error> {
    if covers(network, instant) {
        return Ok(());
    }
    let table = network.timetable;
    let mut periods = Vec::new();
    for feed in table.feeds.iter() {
        let days = feed.days();
        let mut period = format!("from {} to {}", format_day(*days.start()), format_day(*days.end()));
        if table.feeds.len() > 1 {
            period += &format!(" ({})", table.strings.get(feed.name));
        }
        periods.push(period);
    }
    let day = format_day(network.zone().day_at(instant.unix()));
    let message = format!("The timetable does not cover {day}. It runs {}.", periods.join(" and "));
    Err(Error::new(ErrorCode::OutsideServicePeriod, message))
}
