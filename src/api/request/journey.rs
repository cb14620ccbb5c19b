//! The fields that say which journey is wanted, shared by most requests.

use super::{
    fields::{Fields, FromFields},
    location::Location,
    preferences::Preferences,
    when::When,
};
use crate::api::error::Error;

request_types! {
    /// A journey to plan: between which places, when, and how.
    pub struct JourneyRequest {
        /// Where the journey starts.
        pub from: Location,
        /// Where the journey ends.
        pub to: Location,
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

impl JourneyRequest {
    /// A journey that leaves now, on foot and by transit, with the default [`Preferences`].
    pub fn new(from: Location, to: Location) -> Self {
        Self { from, to, depart_at: None, arrive_by: None, preferences: Preferences::default() }
    }

    pub(crate) fn when(&self) -> When<'_> {
        When { depart_at: self.depart_at.as_deref(), arrive_by: self.arrive_by.as_deref() }
    }
}

impl FromFields for JourneyRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            depart_at: fields.optional("departAt")?,
            arrive_by: fields.optional("arriveBy")?,
            preferences: Preferences::from_fields(fields)?,
            from: fields.required("from")?,
            to: fields.required("to")?,
        })
    }
}
