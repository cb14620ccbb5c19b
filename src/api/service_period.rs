//! The dates that the timetable covers.

use super::{
    error::{Error, ErrorCode},
    time::format_day,
};
use crate::network::{ArchivedFeed, DAY, Network};

reply_types! {
    pub struct ServicePeriod {
        /// The prefix in `feed:id`.
        pub feed: String,
        /// Such as `2024-05-09`.
        pub first_date: String,
        pub last_date: String,
    }
}

pub(super) fn days(feed: &ArchivedFeed) -> (i64, i64) {
    (feed.first_day.to_native().into(), feed.last_day.to_native().into())
}

pub(crate) fn periods(network: &Network) -> Vec<ServicePeriod> {
    let period = |feed: &ArchivedFeed| ServicePeriod {
        feed: network.timetable.strings.get(feed.name).to_owned(),
        first_date: format_day(days(feed).0),
        last_date: format_day(days(feed).1),
    };
    network.timetable.feeds.iter().map(period).collect()
}

/// The night runs of a feed's last day count as part of it.
pub(crate) fn covers(network: &Network, instant: i64) -> bool {
    let zone = network.zone();
    network.timetable.feeds.iter().any(|feed| {
        let (first, last) = days(feed);
        let last_call = zone.service_day_start(last) + i64::from(feed.latest_call.to_native());
        (zone.instant_of(first * DAY)..=last_call.max(zone.instant_of((last + 1) * DAY))).contains(&instant)
    })
}

pub(crate) fn check(network: &Network, instant: i64) -> Result<(), Error> {
    if covers(network, instant) {
        return Ok(());
    }
    let periods = periods(network);
    let range = |period: &ServicePeriod| {
        let feed = if periods.len() > 1 { format!(" ({})", period.feed) } else { String::new() };
        format!("from {} to {}{feed}", period.first_date, period.last_date)
    };
    let ranges: Vec<String> = periods.iter().map(range).collect();
    let day = format_day(network.zone().day_at(instant));
    let message = format!("The timetable does not cover {day}. It runs {}.", ranges.join(" and "));
    Err(Error::new(ErrorCode::OutsideServicePeriod, message))
}
