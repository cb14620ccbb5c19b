//! The shapes of replies, and how a journey that was found becomes an itinerary.
//!
//! The steps of a leg are defined in [`directions`](crate::directions), and map tiles in [`tiles`](crate::tiles).

mod advice;
mod any;
mod assign;
mod bike_ways;
mod booking;
mod carpool;
mod departures;
pub(crate) mod describe;
mod describe_booking;
pub(crate) mod describe_carpool;
pub(crate) mod describe_plan;
mod elevation;
mod info;
mod isochrone;
mod itinerary;
mod journeys;
mod match_offers;
mod matrix;
mod places;
mod plan;
mod polyline;

pub use advice::{OtherLine, Transfer};
pub use any::Reply;
pub use assign::{AssignReply, AssignedCarpool, PersonAlone, Role};
pub use bike_ways::BikeWays;
pub use booking::Booking;
pub use carpool::{CarpoolReply, DriverReply, DriverStop, MeetingPlace, PassengerReply, TradeOffPoint};
pub use departures::{Departure, DeparturesReply};
pub use info::{Credit, ExampleJourney, Info, NetworkCounts, ServicePeriod};
pub use isochrone::{Isochrone, IsochroneProperties, IsochroneReply, MultiPolygon};
pub use itinerary::{ElevationPoint, Itinerary, Leg, Place, Polyline, Ride};
pub use journeys::{ItinerariesReply, RoundTripReply, RouteReply};
pub use match_offers::{
    FullCar, Match, MatchPassengersReply, MatchReply, PassengerMatch, RefusedOffer, RefusedPassenger,
};
pub use matrix::MatrixReply;
pub use places::{FoundLine, FoundPlace, PlaceAtReply, PlaceKind, SearchReply};
pub use plan::PlanReply;
