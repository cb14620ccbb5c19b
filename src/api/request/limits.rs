//! Checks on the numbers in a request. Each names the field at fault.

use std::{fmt::Display, ops::RangeInclusive};

use crate::{api::error::Error, network::Point};

/// Refuses a value outside `range`, or one that is not a number.
pub(crate) fn within<T: PartialOrd + Display>(
    field: &str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<T, Error> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(Error::invalid(
        field,
        format!("{field} must be from {} to {}, not {value}.", range.start(), range.end()),
    ))
}

/// Refuses a count above what the planner will attempt.
pub(crate) fn at_most(field: &str, value: u32, limit: u32) -> Result<u32, Error> {
    if value <= limit {
        return Ok(value);
    }
    Err(Error::limit_exceeded(field, format!("{field} can be at most {limit}.")))
}

/// Like [`at_most`], and also refuses 0 as invalid.
pub(crate) fn from_one_to(field: &str, value: u32, limit: u32) -> Result<u32, Error> {
    at_most(field, value, limit)?;
    within(field, value, 1..=limit)
}

/// Refuses a list that is too long.
pub(crate) fn at_most_items(field: &str, count: usize, limit: usize) -> Result<(), Error> {
    if count <= limit {
        return Ok(());
    }
    Err(Error::limit_exceeded(field, format!("A request can have at most {limit} {field}, not {count}.")))
}

/// Refuses degrees that are not on the globe.
pub(crate) fn checked_point(lat: f64, lon: f64) -> Result<Point, Error> {
    let lat = within("lat", lat, -90.0..=90.0)?;
    let lon = within("lon", lon, -180.0..=180.0)?;
    Ok(Point::from_degrees(lat, lon))
}
