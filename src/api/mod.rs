//! Requests, replies, errors and the [`Planner`] that connects them to the searches.
//!
//! A request passes through these modules, each of which imports only from those after it.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`dispatch`] | Picks the planner's method for the `type` of a JSON request |
//! | [`planner`] | Owns the open network and the search memory |
//! | [`handlers`] | One file for each request: resolves it, searches, and builds the reply |
//! | [`explain`] | Says why a search found nothing |
//! | [`request`] | Reads requests from JSON, and resolves them against the network |
//! | [`reply`] | The shapes of replies, and how a journey becomes an itinerary |
//!
//! The other files hold what requests and replies share: errors, times, coordinates and the names of stops.

mod barred;
mod coordinates;
mod dispatch;
mod error;
pub(crate) mod explain;
mod handlers;
mod planner;
pub(crate) mod reply;
pub(crate) mod request;
mod service_period;
mod stop_names;
mod time;
#[cfg(feature = "typescript")]
mod typescript;

pub use coordinates::Coordinates;
pub use error::{Error, ErrorCode};
pub use handlers::matrix::MatrixSearches;
pub use planner::Planner;
pub use reply::{
    AssignReply, AssignedCarpool, BikeWays, Booking, CarpoolReply, Credit, Departure, DeparturesReply,
    DriverReply, DriverStop, ElevationPoint, ExampleJourney, FoundLine, FoundPlace, FullCar, Info, Isochrone,
    IsochroneProperties, IsochroneReply, ItinerariesReply, Itinerary, Leg, Match, MatchPassengersReply,
    MatchReply, MatrixReply, MeetingPlace, MultiPolygon, NetworkCounts, OtherLine, PassengerMatch,
    PassengerReply, PersonAlone, Place, PlaceAtReply, PlaceKind, PlanReply, Polyline, RefusedOffer,
    RefusedPassenger, Reply, Ride, Role, RoundTripReply, RouteReply, SearchReply, ServicePeriod,
    TradeOffPoint, Transfer,
};
pub use request::{
    AlternativesRequest, Areas, AssignRequest, Avoid, CarpoolRequest, Company, Comparison, DeparturesRequest,
    DriverRequest, IsochroneRequest, JourneyRequest, KShortestRequest, Location, MapTileRequest,
    MatchPassengersRequest, MatchRequest, MatrixRequest, MeetingRules, Minimize, PassengerRequest,
    PathAlgorithm, PlaceAtRequest, PlanRequest, Preferences, RoundTripRequest, RouteRequest, SearchRequest,
    Vehicle, WeightedPoint,
};
#[cfg(feature = "typescript")]
pub use typescript::typescript_module;
