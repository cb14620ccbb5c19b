//! ISO 8601 times, to and from Unix seconds.

use super::{
    civil::{self, date_of},
    error::{Error, ErrorCode},
};
use crate::{
    network::{ArchivedZone, DAY},
    route::Direction,
    spelling::excerpt,
};

/// The years that a network knows its zone's offsets for.
const YEARS: std::ops::RangeInclusive<i64> = 1970..=2100;

/// A fraction of a second is rounded the way that a search in `direction` goes.
pub(crate) fn parse(text: &str, zone: &ArchivedZone, direction: Direction) -> Result<i64, Error> {
    let refuse =
        |advice: &str| Error::new(ErrorCode::InvalidRequest, format!("\"{}\" {advice}.", excerpt(text)));
    let advice =
        "is not a date and time. Write it as 2024-05-09T08:00, with an offset such as +01:00 if you like";
    let written = civil::read(text.trim()).ok_or_else(|| refuse(advice))?;
    if !YEARS.contains(&date_of(written.local.div_euclid(DAY))[0]) {
        return Err(refuse(&format!("is not between the years {} and {}", YEARS.start(), YEARS.end())));
    }
    if written.offset.is_none() && written.names_zone {
        return Err(refuse("names a zone without its offset. Add the offset, or leave the zone out"));
    }
    let instant =
        written.offset.map_or_else(|| zone.instant_of(written.local), |offset| written.local - offset);
    Ok(instant + i64::from(direction == Direction::Forward && written.has_fraction))
}

/// Such as `2024-05-09T08:00:00+01:00`. Written by hand, as a reply holds hundreds.
pub(crate) fn format(instant: i64, zone: &ArchivedZone) -> String {
    let minutes_east = zone.offset_at(instant) / 60;
    let local = instant + minutes_east * 60;
    let ([year, month, day], clock) = (date_of(local.div_euclid(DAY)), local.rem_euclid(DAY));
    let mut text = *b"0000-00-00T00:00:00+00:00";
    let (clock, zone) = (clock as u32, minutes_east.unsigned_abs() as u32);
    let numbers = [
        (0, year as u32 / 100),
        (2, year as u32),
        (5, month as u32),
        (8, day as u32),
        (11, clock / 3600),
        (14, clock / 60 % 60),
        (17, clock % 60),
        (20, zone / 60),
        (23, zone % 60),
    ];
    for &(at, number) in &numbers {
        text[at] += (number / 10 % 10) as u8;
        text[at + 1] += (number % 10) as u8;
    }
    text[19] = if minutes_east < 0 { b'-' } else { b'+' };
    str::from_utf8(&text).unwrap_or_default().to_owned()
}

/// Such as `2024-05-09`, from days since 1970-01-01.
pub(crate) fn format_day(day: i64) -> String {
    let [year, month, day] = date_of(day);
    format!("{year:04}-{month:02}-{day:02}")
}
