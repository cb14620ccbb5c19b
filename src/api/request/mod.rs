//! Requests: their types, how they are read from JSON, and how they are resolved against the network.
//!
//! Reading checks only names and types, because a Rust caller builds its requests without it. Resolving checks the
//! values, fills in the defaults, and ends in a [`Query`](crate::route::Query) for the searches.

mod alternatives;
mod areas;
mod assign;
mod avoid;
mod carpool;
mod company;
mod departures;
pub(crate) mod fields;
mod isochrone;
mod journey;
mod k_shortest;
pub(crate) mod language;
pub(crate) mod limits;
pub(crate) mod location;
mod map_tile;
mod match_offers;
mod matrix;
mod meeting_rules;
mod modes;
mod places;
mod plan;
mod preferences;
mod resolver;
mod round_trip;
mod route;
mod via;
mod when;

pub use alternatives::{AlternativesRequest, Comparison};
pub use areas::Areas;
pub use assign::AssignRequest;
pub use avoid::Avoid;
pub use carpool::{CarpoolRequest, DriverRequest, PassengerRequest};
pub use company::Company;
pub use departures::DeparturesRequest;
pub use isochrone::{IsochroneRequest, WeightedPoint};
pub use journey::JourneyRequest;
pub use k_shortest::{KShortestRequest, PathAlgorithm};
pub use location::Location;
pub use map_tile::MapTileRequest;
pub use match_offers::{MatchPassengersRequest, MatchRequest};
pub use matrix::MatrixRequest;
pub use meeting_rules::MeetingRules;
pub use places::{PlaceAtRequest, SearchRequest};
pub use plan::PlanRequest;
pub use preferences::Preferences;
pub(crate) use resolver::Resolver;
pub use round_trip::{RoundTripRequest, Vehicle};
pub use route::{Minimize, RouteRequest};
pub(crate) use via::ViaPlaces;
pub(crate) use when::{When, time_field};
