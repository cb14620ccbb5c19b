//! The `matrix` request: the times from each of some places to each of some others.

use super::{
    fields::{Fields, FromFields},
    limits::at_most_items,
    location::Location,
    preferences::Preferences,
};
use crate::api::error::Error;

const MAX_PLACES: usize = 10_000;
const MAX_CELLS: usize = 1_000_000;

request_types! {
    /// Asks for the travel time from each origin to each destination. There can be 10,000 places in each list, and
    /// a million pairs.
    pub struct MatrixRequest {
        /// Where journeys start: one for each row of the reply.
        pub origins: Vec<Location>,
        /// Where journeys end: one for each column of the reply.
        pub destinations: Vec<Location>,
        /// The earliest time to leave, in ISO 8601 such as `2024-05-09T08:00`, from 1970 to 2100. Without an offset
        /// it is in the network's zone. The default is now.
        pub depart_at: Option<String>,
        /// The latest time to arrive, written like `departAt`. Giving both is an error.
        pub arrive_by: Option<String>,
        /// The modes, speeds and limits. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub preferences: Preferences,
    }
}

impl MatrixRequest {
    /// A matrix of journeys that leave now, with the default [`Preferences`].
    pub fn new(origins: Vec<Location>, destinations: Vec<Location>) -> Self {
        Self { origins, destinations, depart_at: None, arrive_by: None, preferences: Preferences::default() }
    }

    /// Refuses a matrix that is too large for one reply.
    pub(crate) fn check_size(&self) -> Result<(), Error> {
        let rows = self.origins.len();
        let columns = self.destinations.len();
        at_most_items("origins", rows, MAX_PLACES)?;
        at_most_items("destinations", columns, MAX_PLACES)?;
        if rows * columns > MAX_CELLS {
            let message = format!(
                "A matrix can have at most {MAX_CELLS} cells, not {rows} by {columns}. \
                Ask for it in parts, or use `waymeet matrix`."
            );
            return Err(Error::limit_exceeded("origins", message));
        }
        Ok(())
    }
}

impl FromFields for MatrixRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            depart_at: fields.optional("departAt")?,
            arrive_by: fields.optional("arriveBy")?,
            preferences: Preferences::from_fields(fields)?,
            origins: fields.required("origins")?,
            destinations: fields.required("destinations")?,
        })
    }
}
