//! The `roundTrip` request: where to leave a car or a bike, for the way out and the way back.

use serde_json::Value;

use super::{
    describe,
    error::{Error, ErrorCode},
    fields::{Fields, FromFields, FromJson, choice},
    itinerary::{Itinerary, Place},
    no_route,
    preferences::Preferences,
    request::{JourneyRequest, Location},
    resolve::{Resolver, terminal},
    time,
};
use crate::{
    modes::Symbol,
    network::Network,
    route::{
        Direction, Parking, Query, Router, StreetMode,
        round_trip::{Parked, RoundTrip},
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum Vehicle {
    Car,
    Bike,
}

request_types! {
    pub struct RoundTripRequest {
        pub from: Location,
        pub to: Location,
        /// When to leave `from`. The default is now.
        pub depart_at: Option<String>,
        /// When to leave `to`.
        pub return_at: String,
        /// The default is `car`.
        pub vehicle: Option<Vehicle>,
        /// Its modes are for the way on from the parking place, and in reverse for the way back to it.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub preferences: Preferences,
    }
}

reply_types! {
    pub struct RoundTripReply {
        /// Named after the car park, or else the street.
        pub parking: Place,
        pub outbound: Itinerary,
        pub inbound: Itinerary,
        /// The seconds from `departAt` to arrival, plus those from `returnAt` to arrival.
        pub cost: u32,
    }
}

impl RoundTripRequest {
    pub fn new(from: Location, to: Location, return_at: impl Into<String>) -> Self {
        let return_at = return_at.into();
        Self { from, to, depart_at: None, return_at, vehicle: None, preferences: Preferences::default() }
    }

    fn resolve<'a>(&self, network: &'a Network<'a>, resolver: &mut Resolver) -> Result<RoundTrip<'a>, Error> {
        let journey = |to: &Location, preferences| JourneyRequest {
            depart_at: self.depart_at.clone(),
            preferences,
            ..JourneyRequest::new(self.from.clone(), to.clone())
        };
        let onward = resolver.query(network, &journey(&self.to, self.preferences.clone()))?;
        if onward.modes.forward.uses(|symbol| symbol == Symbol::BIKE || symbol == Symbol::CAR) {
            let message =
                "These modes are for the way on from the parking place, so they can have no bike or car.";
            return Err(Error::invalid("modes", message));
        }
        let (vehicle, word) = match self.vehicle {
            None | Some(Vehicle::Car) => (StreetMode::Car, "car"),
            Some(Vehicle::Bike) => (StreetMode::Bike, "bike"),
        };
        let by_vehicle = Preferences { modes: Some(word.to_owned()), ..self.preferences.clone() };
        let to_parking =
            Query { time: onward.time, ..resolver.query(network, &journey(&self.from, by_vehicle))? };

        let at_return = |error: Error| error.at("returnAt");
        let time = time::parse(&self.return_at, network.zone(), Direction::Forward).map_err(at_return)?;
        if time <= onward.time {
            return Err(Error::invalid("returnAt", "returnAt must be after departAt."));
        }
        let mut back = Query { time, modes: onward.modes.reversed().into(), ..onward.clone() };
        back.schedule = resolver.schedule(&back).map_err(at_return)?;
        back.start = terminal(&back, &self.to, Direction::Forward).map_err(|error| error.at("to"))?;
        Ok(RoundTrip { vehicle, to_parking, onward, back_to_parking: back })
    }
}

pub(crate) fn answer(
    network: &Network,
    resolver: &mut Resolver,
    router: &mut Router,
    request: &RoundTripRequest,
) -> Result<RoundTripReply, Error> {
    let trip = request.resolve(network, resolver)?;
    let parked = trip.best(router)?.ok_or_else(|| explain(&trip))?;
    let parking = parking_place(network, &parked, trip.vehicle);
    let mut itineraries = [&parked.outbound, &parked.inbound].map(describe::chain);
    for (itinerary, cost) in itineraries.iter_mut().zip(parked.costs) {
        itinerary.cost = Some(cost as u32);
        let places = itinerary.legs.iter_mut().flat_map(|leg| [&mut leg.from, &mut leg.to]);
        for place in
            places.filter(|place| (place.lat, place.lon, &place.stop_id) == (parking.lat, parking.lon, &None))
        {
            place.name.clone_from(&parking.name);
        }
    }
    let [outbound, inbound] = itineraries;
    Ok(RoundTripReply { parking, outbound, inbound, cost: parked.cost() as u32 })
}

fn parking_place(network: &Network, parked: &Parked, vehicle: StreetMode) -> Place {
    let car_park = network.parking.at(parked.node).filter(|_| vehicle == StreetMode::Car);
    let mut name = car_park.map_or("", |car_park| &car_park.name);
    network.streets.for_each_arc(parked.node, |arc, _, _| {
        name = if name.is_empty() { network.streets.name(arc.edge()) } else { name };
    });
    describe::place(name, network.streets.point(parked.node))
}

fn explain(trip: &RoundTrip) -> Error {
    let query = &trip.to_parking;
    let needs_car_park = trip.vehicle == StreetMode::Car && query.options.parking == Parking::CarParks;
    if needs_car_park && query.network.parking.car_parks.is_empty() {
        return no_route::no_car_parks();
    }
    let place = if needs_car_park { "car park" } else { "parking place" };
    let message = format!(
        "No {place} lets you arrive before returnAt and get back within 24 hours. Try a later return, more modes or more walking."
    );
    Error::new(ErrorCode::NoRoute, message)
}

impl FromJson for Vehicle {
    fn from_json(value: &Value) -> Result<Self, Error> {
        choice(value, &[("car", Self::Car), ("bike", Self::Bike)])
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
