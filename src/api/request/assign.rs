//! The `assign` request.

use super::{
    carpool::{DriverRequest, PassengerRequest},
    fields::{Fields, FromFields},
    meeting_rules::MeetingRules,
};
use crate::api::error::Error;

request_types! {
    /// Asks who in a list should ride with whom, for the most time saved in all.
    pub struct AssignRequest {
        /// Up to 500 people who drive. Each has one seat, unless they give `seats`.
        pub drivers: Vec<DriverRequest>,
        /// Up to 500 people who want a ride.
        pub passengers: Vec<PassengerRequest>,
        /// How people meet. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub rules: MeetingRules,
        /// The language for names, such as `en` or `pt-BR`. A passenger's own `language` holds for their itineraries.
        /// By default names are as they are written locally.
        pub language: Option<String>,
    }
}

impl AssignRequest {
    /// Asks for the carpools of these people, with the default rules of meeting.
    pub fn new(drivers: Vec<DriverRequest>, passengers: Vec<PassengerRequest>) -> Self {
        Self { drivers, passengers, rules: MeetingRules::default(), language: None }
    }
}

impl FromFields for AssignRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            rules: MeetingRules::from_fields(fields)?,
            language: fields.optional("language")?,
            drivers: fields.required("drivers")?,
            passengers: fields.required("passengers")?,
        })
    }
}
