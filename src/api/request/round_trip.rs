//! The `roundTrip` request: where to leave a car or a bike, for the way out and the way back.

use serde_json::Value;

use super::{
    fields::{Fields, FromFields, FromJson, choice},
    journey::JourneyRequest,
    location::{self, Location},
    preferences::Preferences,
    resolver::Resolver,
};
use crate::{
    api::{error::Error, time},
    modes::StreetMode,
    network::Network,
    round_trip::RoundTrip,
    route::Query,
    search::Direction,
};

request_types! {
    /// Asks where to leave a car or a bike on the way out, and to fetch it on the way back.
    pub struct RoundTripRequest {
        /// Where the vehicle starts, and where it must be brought back to.
        pub from: Location,
        /// The place to visit.
        pub to: Location,
        /// When to leave `from`, in ISO 8601. Without an offset it is in the network's zone. The default is now.
        pub depart_at: Option<String>,
        /// When to leave `to`, written like `departAt`. The way out must have arrived by then.
        pub return_at: String,
        /// What is parked. The default is `car`.
        pub vehicle: Option<Vehicle>,
        /// Its modes are for the way on from the parking place, and in reverse for the way back to it. They can
        /// have no bike or car.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub preferences: Preferences,
    }
}

/// What is parked during a round trip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum Vehicle {
    /// It is left at a public car park, unless `parking` is `anywhere`.
    Car,
    /// It can be left at any junction.
    Bike,
}

impl RoundTripRequest {
    /// A round trip by car that leaves `from` now, and leaves `to` at the ISO 8601 time `return_at`.
    pub fn new(from: Location, to: Location, return_at: impl Into<String>) -> Self {
        let return_at = return_at.into();
        Self { from, to, depart_at: None, return_at, vehicle: None, preferences: Preferences::default() }
    }

    pub(crate) fn resolve<'a>(
        &self,
        network: &'a Network<'a>,
        resolver: &mut Resolver,
    ) -> Result<RoundTrip<'a>, Error> {
        let onward = resolver.query(network, &self.journey_to(&self.to))?;
        if onward.has_vehicles() {
            let message =
                "These modes are for the way on from the parking place, so they can have no bike or car.";
            return Err(Error::invalid("modes", message));
        }

        let (vehicle, mode_word) = match self.vehicle.unwrap_or(Vehicle::Car) {
            Vehicle::Car => (StreetMode::Car, "car"),
            Vehicle::Bike => (StreetMode::Bike, "bike"),
        };
        // The vehicle starts and ends its day at `from`.
        let mut by_vehicle = self.journey_to(&self.from);
        by_vehicle.preferences.modes = Some(mode_word.to_owned());
        let mut to_parking = resolver.query(network, &by_vehicle)?;
        // Without `departAt` each query reads the clock, which may have moved on.
        to_parking.time = onward.time;

        let back_to_parking = self.way_back(&onward, resolver)?;
        Ok(RoundTrip { vehicle, to_parking, onward, back_to_parking })
    }

    fn journey_to(&self, to: &Location) -> JourneyRequest {
        JourneyRequest {
            depart_at: self.depart_at.clone(),
            preferences: self.preferences.clone(),
            ..JourneyRequest::new(self.from.clone(), to.clone())
        }
    }

    /// The query that leaves `to` at `returnAt`, by the modes of `onward` in reverse.
    fn way_back<'a>(&self, onward: &Query<'a>, resolver: &mut Resolver) -> Result<Query<'a>, Error> {
        let time = time::parse(&self.return_at, onward.network.zone(), Direction::Forward)
            .map_err(|error| error.at("returnAt"))?;
        if time <= onward.time {
            return Err(Error::invalid("returnAt", "returnAt must be after departAt."));
        }
        let mut back = Query { time, modes: onward.modes.reversed().into(), ..onward.clone() };
        back.schedule = resolver.schedule(&back).map_err(|error| error.at("returnAt"))?;
        back.origin = location::snap(&back, &self.to, Direction::Forward).map_err(|error| error.at("to"))?;
        Ok(back)
    }
}

impl FromFields for RoundTripRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            depart_at: fields.optional("departAt")?,
            vehicle: fields.optional("vehicle")?,
            preferences: Preferences::from_fields(fields)?,
            from: fields.required("from")?,
            to: fields.required("to")?,
            return_at: fields.required("returnAt")?,
        })
    }
}

impl FromJson for Vehicle {
    fn from_json(value: &Value) -> Result<Self, Error> {
        choice(value, &[("car", Self::Car), ("bike", Self::Bike)])
    }
}
