//! The `carpool` request: who wants to share a ride.

use serde_json::Value;

use super::{
    avoid::Avoid,
    company::Company,
    fields::{Fields, FromFields, FromJson, choice},
    journey::JourneyRequest,
    location::Location,
    meeting_rules::MeetingRules,
    preferences::Preferences,
};
use crate::{api::error::Error, carpool::Dominance};

request_types! {
    /// Asks where a driver should pick up and drop off passengers.
    pub struct CarpoolRequest {
        /// The drive that is offered.
        pub driver: DriverRequest,
        /// From one to four, each with a time within 24 hours of the driver's.
        pub passengers: Vec<PassengerRequest>,
        /// True gives each passenger a pick-up and a drop-off of their own. By default they all share one of each.
        pub separate_stops: Option<bool>,
        /// How people meet. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub rules: MeetingRules,
        /// How the search prunes. The default is `exact`.
        pub dominance: Option<Dominance>,
        /// Also give the trade-off between the driver's detour and the total cost. It takes several times as long.
        /// The default is false.
        pub trade_off: Option<bool>,
        /// The language for names, such as `en` or `pt-BR`. A passenger's own `language` holds for their itineraries.
        /// By default names are as they are written locally.
        pub language: Option<String>,
    }

    /// A drive that has room for passengers. By default its detour and delay have no limit.
    pub struct DriverRequest {
        /// Where the driver starts.
        pub from: Location,
        /// Where the driver is going.
        pub to: Location,
        /// The earliest time to leave, in ISO 8601 such as `2024-05-09T08:00`, from 1970 to 2100. Without an offset
        /// it is in the network's zone. The default is now.
        pub depart_at: Option<String>,
        /// The latest time to arrive, written like `departAt`. Giving both is an error.
        pub arrive_by: Option<String>,
        /// The most seconds of extra driving.
        pub max_detour: Option<u32>,
        /// The most extra driving as a share of the drive alone, from 0 to 1,000: 0.2 allows a fifth more. With
        /// `maxDetour` as well, the tighter one holds.
        pub max_detour_ratio: Option<f64>,
        /// The most seconds lost, waiting included.
        pub max_delay: Option<u32>,
        /// False drives as if the roads were empty. The default is true.
        pub traffic: Option<bool>,
        /// What the car keeps off, such as `tolls` and `motorways`.
        pub avoid: Option<Avoid>,
        /// The most passengers that they take. No more than four are ever seated. The default is 1 in `match` and
        /// `assign`, and in `carpool` as many as are given.
        pub seats: Option<u32>,
        /// Whom they will share a car with. In JSON its fields stand in the person itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub company: Company,
    }

    /// A person who wants a ride.
    pub struct PassengerRequest {
        /// Its modes are for the part before the ride. Its limits apply to that, and again to the part after it.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub journey: JourneyRequest,
        /// The modes after the ride. The default is `modes`, without a car or a bike that is left at the pick-up.
        pub modes_after: Option<String>,
        /// The most seconds to get to the pick-up: from `departAt`, or under `arriveBy` from setting out. By
        /// default there is no limit.
        pub max_access_time: Option<u32>,
        /// Whom they will share a car with. In JSON its fields stand in the person itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub company: Company,
    }
}

impl CarpoolRequest {
    /// Asks for the exact best meeting, without the trade-off.
    pub fn new(driver: DriverRequest, passengers: Vec<PassengerRequest>) -> Self {
        Self {
            driver,
            passengers,
            separate_stops: None,
            rules: MeetingRules::default(),
            dominance: None,
            trade_off: None,
            language: None,
        }
    }
}

impl DriverRequest {
    /// A drive that leaves now, with no limit on its detour or delay.
    pub fn new(from: Location, to: Location) -> Self {
        Self {
            from,
            to,
            depart_at: None,
            arrive_by: None,
            max_detour: None,
            max_detour_ratio: None,
            max_delay: None,
            traffic: None,
            avoid: None,
            seats: None,
            company: Company::default(),
        }
    }

    /// Reads the drivers in a file, for the `waymeet` command. An error names them as the request's `field`.
    #[doc(hidden)]
    pub fn read_list(field: &str, list: &Value) -> Result<Vec<Self>, Error> {
        Vec::from_json(list).map_err(|error| error.at(field))
    }

    /// The drive that the driver would make alone.
    pub(crate) fn journey(&self) -> JourneyRequest {
        JourneyRequest {
            depart_at: self.depart_at.clone(),
            arrive_by: self.arrive_by.clone(),
            preferences: Preferences {
                modes: Some("car".to_owned()),
                traffic: self.traffic,
                avoid: self.avoid.clone(),
                ..Preferences::default()
            },
            ..JourneyRequest::new(self.from.clone(), self.to.clone())
        }
    }
}

impl PassengerRequest {
    /// Reads the passengers in a file, for the `waymeet` command. An error names them as the request's `field`.
    #[doc(hidden)]
    pub fn read_list(field: &str, list: &Value) -> Result<Vec<Self>, Error> {
        Vec::from_json(list).map_err(|error| error.at(field))
    }

    /// A passenger with no limit on the time to reach the pick-up.
    pub fn new(journey: JourneyRequest) -> Self {
        Self { journey, modes_after: None, max_access_time: None, company: Company::default() }
    }
}

impl FromFields for CarpoolRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            separate_stops: fields.optional("separateStops")?,
            rules: MeetingRules::from_fields(fields)?,
            dominance: fields.optional("dominance")?,
            trade_off: fields.optional("tradeOff")?,
            language: fields.optional("language")?,
            driver: fields.required("driver")?,
            passengers: fields.required("passengers")?,
        })
    }
}

impl FromFields for DriverRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            depart_at: fields.optional("departAt")?,
            arrive_by: fields.optional("arriveBy")?,
            max_detour: fields.optional("maxDetour")?,
            max_detour_ratio: fields.optional("maxDetourRatio")?,
            max_delay: fields.optional("maxDelay")?,
            traffic: fields.optional("traffic")?,
            avoid: fields.optional("avoid")?,
            seats: fields.optional("seats")?,
            company: Company::from_fields(fields)?,
            from: fields.required("from")?,
            to: fields.required("to")?,
        })
    }
}

impl FromFields for PassengerRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            modes_after: fields.optional("modesAfter")?,
            max_access_time: fields.optional("maxAccessTime")?,
            company: Company::from_fields(fields)?,
            journey: JourneyRequest::from_fields(fields)?,
        })
    }
}

impl FromJson for Dominance {
    fn from_json(value: &Value) -> Result<Self, Error> {
        choice(value, &[("exact", Self::Exact), ("heuristic", Self::Heuristic)])
    }
}
