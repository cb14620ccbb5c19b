//! The fields `departAt` and `arriveBy`.

use crate::{
    api::{error::Error, time},
    network::ArchivedZone,
    search::Direction,
    units::Instant,
};

/// The time of a request, as it was written.
#[derive(Clone, Copy)]
pub(crate) struct When<'r> {
    pub depart_at: Option<&'r str>,
    pub arrive_by: Option<&'r str>,
}

impl When<'_> {
    /// The direction of the search, and the instant that it starts from. With neither field it leaves now.
    pub fn resolve(self, zone: &ArchivedZone, clock: fn() -> i64) -> Result<(Direction, Instant), Error> {
        let (direction, text) = match (self.depart_at, self.arrive_by) {
            (None, None) => return Ok((Direction::Forward, Instant::from_unix(clock()))),
            (Some(text), None) => (Direction::Forward, text),
            (None, Some(text)) => (Direction::Backward, text),
            (Some(_), Some(_)) => {
                return Err(Error::invalid("arriveBy", "Give departAt or arriveBy, not both."));
            }
        };
        let instant = time::parse(text, zone, direction).map_err(|error| error.at(time_field(direction)))?;
        Ok((direction, instant))
    }
}

/// The field that holds the time of a search in `direction`.
pub(crate) fn time_field(direction: Direction) -> &'static str {
    direction.pick("departAt", "arriveBy")
}
