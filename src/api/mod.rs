//! Requests, replies, errors and the `Planner` that connects them to the searches.

#[macro_use]
mod macros;

mod alternatives;
mod areas;
mod avoid;
mod carpool;
mod civil;
mod departures;
pub(crate) mod describe;
mod error;
mod example;
pub(crate) mod fields;
mod info;
mod isochrone;
mod itinerary;
mod k_shortest;
mod map_tile;
mod matrix;
pub(crate) mod no_route;
mod places;
mod planner;
mod polyline;
mod preferences;
mod request;
pub(crate) mod resolve;
mod round_trip;
mod route;
mod service_period;
mod steps;
mod stop_names;
mod time;
#[cfg(feature = "typescript")]
mod typescript;
mod via;

pub use alternatives::{AlternativesRequest, Comparison};
pub use areas::Areas;
pub use avoid::Avoid;
pub use carpool::{
    CarpoolReply, CarpoolRequest, DriverReply, DriverRequest, Match, MatchReply, MatchRequest, MeetingPlace,
    PassengerReply, PassengerRequest, RefusedOffer, TradeOffPoint,
};
pub use departures::{Departure, DeparturesReply, DeparturesRequest};
pub use error::{Error, ErrorCode};
pub use info::{Coordinates, ExampleJourney, Info, NetworkCounts};
pub use isochrone::{
    Isochrone, IsochroneProperties, IsochroneReply, IsochroneRequest, MultiPolygon, WeightedPoint,
};
pub use itinerary::{Itinerary, Leg, Place, Polyline, RelativeDirection, Ride, Step};
pub use k_shortest::{ItinerariesReply, KShortestRequest, PathAlgorithm};
pub use map_tile::{MapTile, MapTileRequest, TileScenery, TileStop, TileStreets, TileTransit};
pub use matrix::{MatrixReply, MatrixRequest, MatrixSearches};
pub use places::{FoundPlace, PlaceAtReply, PlaceAtRequest, PlaceKind, SearchReply, SearchRequest};
pub use planner::{Planner, Reply};
pub use preferences::Preferences;
pub use request::{JourneyRequest, Location};
pub use round_trip::{RoundTripReply, RoundTripRequest, Vehicle};
pub use route::{Minimize, RouteReply, RouteRequest};
pub use service_period::ServicePeriod;
#[cfg(feature = "typescript")]
pub use typescript::typescript_module;
