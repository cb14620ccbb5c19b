//! ISO 8601 times, to and from instants.
//!
//! ixdtf reads the text, because jiff's parser would bring all of jiff's error messages into the wasm module. jiff
//! counts the days and writes the text. The offsets come from the network's own table, so no zone database is needed.

use std::ops::RangeInclusive;

use ixdtf::{
    parsers::IxdtfParser,
    records::{DateRecord, TimeRecord, UtcOffsetRecord},
};
use jiff::{Timestamp, civil::DateTime, fmt::temporal::DateTimePrinter, tz::Offset};

use super::error::{Error, ErrorCode};
use crate::{
    network::{ArchivedZone, DAY},
    search::Direction,
    spelling::excerpt,
    units::Instant,
};

/// The years that a network knows its zone's offsets for.
const YEARS: RangeInclusive<i16> = 1970..=2100;

/// Reads `text`, which is a time in `zone` unless it has an offset.
///
/// A fraction of a second is rounded up for a forward search and down for a backward one, so that no journey leaves
/// before `departAt` or arrives after `arriveBy`.
pub(crate) fn parse(text: &str, zone: &ArchivedZone, direction: Direction) -> Result<Instant, Error> {
    let refusal =
        |reason: &str| Error::new(ErrorCode::InvalidRequest, format!("\"{}\" {reason}.", excerpt(text)));
    let Some(written) = WrittenTime::read(text.trim()) else {
        return Err(refusal(
            "is not a date and time. Write it as 2024-05-09T08:00, with an offset such as +01:00 if you like",
        ));
    };
    if !YEARS.contains(&written.clock.year()) {
        return Err(refusal(&format!("is not between the years {} and {}", YEARS.start(), YEARS.end())));
    }
    let local = written.clock.duration_since(Offset::UTC.to_datetime(Timestamp::UNIX_EPOCH)).as_secs();
    let unix_seconds = match written.offset {
        Some(offset) => local - offset,
        None if written.names_zone => {
            return Err(refusal("names a zone without its offset. Add the offset, or leave the zone out"));
        }
        None => zone.instant_of(local),
    };
    let rounds_up = direction == Direction::Forward && written.clock.subsec_nanosecond() > 0;
    Ok(Instant::from_unix(if rounds_up { unix_seconds + 1 } else { unix_seconds }))
}

/// `instant` as the clocks of `zone` show them, such as `2024-05-09T08:00:00+01:00`.
pub(crate) fn format(instant: Instant, zone: &ArchivedZone) -> String {
    // ISO 8601 has no seconds in an offset.
    let seconds_east = zone.offset_at(instant.unix()) / 60 * 60;
    let offset = Offset::from_seconds(seconds_east as i32).unwrap_or(Offset::UTC);
    DateTimePrinter::new().timestamp_with_offset_to_string(&timestamp(instant.unix()), offset)
}

/// Days since 1970-01-01 as a date, such as `2024-05-09`.
pub(crate) fn format_day(day: i64) -> String {
    DateTimePrinter::new().date_to_string(&Offset::UTC.to_datetime(timestamp(day * DAY)).date())
}

/// A damaged file or a wrong clock can give a time beyond the year 9999, which becomes the nearest that jiff has.
fn timestamp(unix_seconds: i64) -> Timestamp {
    Timestamp::from_second(unix_seconds).unwrap_or(if unix_seconds < 0 {
        Timestamp::MIN
    } else {
        Timestamp::MAX
    })
}

/// A date and time as a request wrote it.
#[derive(Debug, PartialEq)]
struct WrittenTime {
    /// Midnight, if only a date was written.
    clock: DateTime,
    /// Seconds east of UTC.
    offset: Option<i64>,
    /// Whether a zone follows in brackets. Its name is not used.
    names_zone: bool,
}

impl WrittenTime {
    fn read(text: &str) -> Option<Self> {
        let (text, names_zone) = match text.split_once('[') {
            Some((time, zone)) if zone.len() > 1 && zone.ends_with(']') => (time, true),
            Some(_) => return None,
            None => (text, false),
        };
        let text = with_short_fraction(&with_two_digit_hours(text));
        let record = IxdtfParser::from_str(&text).parse().ok()?;
        Some(Self {
            clock: clock(record.date?, record.time.unwrap_or_default())?,
            offset: record.offset.map(|offset| seconds_east(offset.resolve_rfc_9557())),
            names_zone,
        })
    }
}

/// A leap second counts as the second before it.
fn clock(date: DateRecord, time: TimeRecord) -> Option<DateTime> {
    let year = i16::try_from(date.year).ok()?;
    let [month, day, hour, minute, second] =
        [date.month, date.day, time.hour, time.minute, time.second.min(59)].map(u8::cast_signed);
    let nanosecond = time.fraction.map_or(Some(0), |fraction| fraction.to_nanoseconds())?;
    DateTime::new(year, month, day, hour, minute, second, nanosecond.cast_signed()).ok()
}

fn seconds_east(offset: UtcOffsetRecord) -> i64 {
    let minutes = i64::from(offset.hour()) * 60 + i64::from(offset.minute());
    let seconds = minutes * 60 + i64::from(offset.second().unwrap_or(0));
    offset.sign() as i64 * seconds
}

/// People type `8:00` for `08:00`, and `+1:00` for `+01:00`.
fn with_two_digit_hours(text: &str) -> String {
    let mut padded = String::new();
    for (index, character) in text.char_indices() {
        padded.push(character);
        let precedes_hour = matches!(character, 'T' | 't' | ' ' | '+' | '-');
        if precedes_hour && text.as_bytes().get(index + 2) == Some(&b':') {
            padded.push('0');
        }
    }
    padded
}

/// A clock holds at most nine decimals of a second, and all that matters here is whether they are zero.
fn with_short_fraction(text: &str) -> String {
    let Some((before, after)) = text.split_once(['.', ',']) else { return text.to_owned() };
    let rest = after.trim_start_matches(|character: char| character.is_ascii_digit());
    let decimals = &after[..after.len() - rest.len()];
    match decimals.chars().max() {
        Some(largest) => format!("{before}.{largest}{rest}"),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn reads_the_forms_of_iso_8601_and_what_people_type() {
        let may_9 = |hour, minute, second| date(2024, 5, 9).at(hour, minute, second, 0);
        let cases = [
            ("2024-05-09", may_9(0, 0, 0), None),
            ("20240509T083015", may_9(8, 30, 15), None),
            ("2024-05-09T08", may_9(8, 0, 0), None),
            ("2024-05-09t08:30z", may_9(8, 30, 0), Some(0)),
            ("2024-05-09 8:30", may_9(8, 30, 0), None),
            ("2024-05-09T8:30-3:30", may_9(8, 30, 0), Some(-12_600)),
            ("2024-05-09T23:59:60+01", may_9(23, 59, 59), Some(3600)),
            ("2024-05-09T08:30:15.000000000000+0545", may_9(8, 30, 15), Some(20_700)),
        ];
        for (text, clock, offset) in cases {
            assert_eq!(
                WrittenTime::read(text),
                Some(WrittenTime { clock, offset, names_zone: false }),
                "{text}"
            );
        }
    }

    #[test]
    fn notices_any_fraction_and_any_zone() {
        for text in ["2024-05-09T08:30:15,25", "2024-05-09T08:30:15.000000000001Z"] {
            assert!(WrittenTime::read(text).unwrap().clock.subsec_nanosecond() > 0, "{text}");
        }
        for text in ["2024-05-09[UTC]", "2024-05-09T08:30+01:00[Western European Time]"] {
            assert!(WrittenTime::read(text).unwrap().names_zone, "{text}");
        }
    }

    #[test]
    fn refuses_what_is_no_time() {
        for text in ["", "2023-02-29", "2024-13-01", "2024-00-10", "2024-0509", "24-05-09", "é8:00"] {
            assert_eq!(WrittenTime::read(text), None, "{text}");
        }
        let clocks = ["T", "T24:00", "T08:60", "T08:3", "T08:30.5", "T08:3015", "T08:30:15.", "Z"];
        let offsets = ["T08:30+26:00", "T08:30+01:", "T08:30 +01:00", "T08:30[]", "T08:30[UTC", "T08:30x"];
        for ending in clocks.iter().chain(&offsets) {
            assert_eq!(WrittenTime::read(&format!("2024-05-09{ending}")), None, "{ending}");
        }
        // A clock can show a leap second, but an offset cannot have one.
        assert_eq!(WrittenTime::read("2024-05-09T08:00+01:00:60"), None);
    }

    #[test]
    fn writes_any_day() {
        assert_eq!(format_day(0), "1970-01-01");
        assert_eq!(format_day(19_782), "2024-02-29");
        assert!(format_day(i32::MAX.into()).starts_with("9999-"));
    }
}
