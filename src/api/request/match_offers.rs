//! The `match` request, in its two forms.

use super::{
    carpool::{DriverRequest, PassengerRequest},
    fields::{Fields, FromFields},
    meeting_rules::MeetingRules,
};
use crate::api::error::Error;

request_types! {
    /// Asks which of many drivers suit one passenger best.
    pub struct MatchRequest {
        /// Up to 10,000 drives.
        pub offers: Vec<DriverRequest>,
        /// The person who wants a ride.
        pub passenger: PassengerRequest,
        /// The most matches to give, from 1 to 1,000. The default is 5.
        pub count: Option<u32>,
        /// How people meet. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub rules: MeetingRules,
        /// The language for names, such as `en` or `pt-BR`. A passenger's own `language` holds for their itineraries.
        /// By default names are as they are written locally.
        pub language: Option<String>,
    }

    /// Asks which of many passengers suit one driver best. In JSON it is a `match` that has a `driver`.
    pub struct MatchPassengersRequest {
        /// The drive that is offered. It has one seat, unless it gives `seats`.
        pub driver: DriverRequest,
        /// Up to 1,000 people who want a ride.
        pub passengers: Vec<PassengerRequest>,
        /// The most matches to give, from 1 to 1,000. The default is 5.
        pub count: Option<u32>,
        /// How people meet. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub rules: MeetingRules,
        /// The language for names, such as `en` or `pt-BR`. A passenger's own `language` holds for their itineraries.
        /// By default names are as they are written locally.
        pub language: Option<String>,
    }
}

impl MatchRequest {
    /// Asks for the five best of `offers`.
    pub fn new(offers: Vec<DriverRequest>, passenger: PassengerRequest) -> Self {
        Self { offers, passenger, count: None, rules: MeetingRules::default(), language: None }
    }
}

impl MatchPassengersRequest {
    /// Asks for the five best of `passengers`.
    pub fn new(driver: DriverRequest, passengers: Vec<PassengerRequest>) -> Self {
        Self { driver, passengers, count: None, rules: MeetingRules::default(), language: None }
    }
}

impl FromFields for MatchRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            count: fields.optional("count")?,
            rules: MeetingRules::from_fields(fields)?,
            language: fields.optional("language")?,
            offers: fields.required("offers")?,
            passenger: fields.required("passenger")?,
        })
    }
}

impl FromFields for MatchPassengersRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            count: fields.optional("count")?,
            rules: MeetingRules::from_fields(fields)?,
            language: fields.optional("language")?,
            driver: fields.required("driver")?,
            passengers: fields.required("passengers")?,
        })
    }
}
