//! A journey planner for foot, bike, car and transit that reads one compiled network file in place.
//!
//! ```
//! use waymeet::{JourneyRequest, Location, Mode, Planner, RouteRequest};
//!
//! # let path = "tests/data/format-1.waymeet";
//! let now = || std::time::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as i64);
//! let mut planner = Planner::open(&std::fs::read(path)?, now)?;
//! let mut journey = JourneyRequest::new(
//!     Location::Point { lat: 44.0035, lon: -14.0045 },
//!     Location::Point { lat: 43.9962, lon: -13.9965 },
//! );
//! journey.depart_at = Some("2026-03-02T08:00".to_owned());
//! journey.preferences.modes = Some("walk".to_owned());
//!
//! let reply = planner.route(&RouteRequest::new(journey))?;
//! let itinerary = &reply.itineraries[0];
//! assert_eq!(itinerary.legs[0].mode, Mode::Walk);
//! assert_eq!(itinerary.end_time, "2026-03-02T08:19:03+00:00");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each request is a method of the [`Planner`], and [`Planner::answer`] takes any of them as JSON. Start a request
//! from its `new`, and set the fields that you need. The docs of a field call its neighbours by their JSON names:
//! `departAt` is `depart_at`.
//!
//! Units are seconds, metres, metres per second, and degrees on WGS 84. Times are ISO 8601 text. Every failure is an
//! [`Error`], whose [`ErrorCode`] is for programs and whose message is for people.
//!
//! The crate starts no threads. To answer requests in parallel, open the network once and give each thread a planner
//! from [`Planner::share`].
//!
//! Later releases keep what these pages show. Hidden items and the Cargo features serve Waymeet's own tools, and
//! change without notice.

#![warn(missing_docs)]

#[macro_use]
mod macros;

mod alternatives;
mod analysis;
mod api;
mod carpool;
mod directions;
mod example;
#[cfg(all(target_arch = "wasm32", any(feature = "wasm", feature = "lab")))]
#[doc(hidden)]
pub mod incoming_file;
// Serves the site's lessons, and is no part of the public interface.
#[cfg(feature = "lab")]
#[doc(hidden)]
pub mod lab;
mod matching;
mod modes;
// Shared with the importer, and no part of the public interface: it changes without notice.
#[doc(hidden)]
pub mod network;
// Shared with the importer, like `network`. Only maintainers read its docs, so they may link to private modules.
#[allow(rustdoc::private_intra_doc_links)]
#[doc(hidden)]
pub mod places;
mod plan;
mod recent;
mod round_trip;
mod route;
mod search;
mod sort;
mod spelling;
mod street;
mod tiles;
mod transit;
mod traveller;
mod units;
#[cfg(all(target_arch = "wasm32", feature = "wasm", not(feature = "lab")))]
#[doc(hidden)]
pub mod wasm;

pub use alternatives::{AlternativesMethod, CompareBy, Highlight, Metric};
pub use api::{
    AlternativesRequest, Areas, AssignReply, AssignRequest, AssignedCarpool, Avoid, BikeWays, Booking,
    CarpoolReply, CarpoolRequest, Company, Comparison, Coordinates, Credit, Departure, DeparturesReply,
    DeparturesRequest, DriverReply, DriverRequest, DriverStop, ElevationPoint, Error, ErrorCode,
    ExampleJourney, FoundLine, FoundPlace, FullCar, Info, Isochrone, IsochroneProperties, IsochroneReply,
    IsochroneRequest, ItinerariesReply, Itinerary, JourneyRequest, KShortestRequest, Leg, Location,
    MapTileRequest, Match, MatchPassengersReply, MatchPassengersRequest, MatchReply, MatchRequest,
    MatrixReply, MatrixRequest, MeetingPlace, MeetingRules, Minimize, MultiPolygon, NetworkCounts, OtherLine,
    PassengerMatch, PassengerReply, PassengerRequest, PathAlgorithm, PersonAlone, Place, PlaceAtReply,
    PlaceAtRequest, PlaceKind, PlanReply, PlanRequest, Planner, Polyline, Preferences, RefusedOffer,
    RefusedPassenger, Reply, Ride, Role, RoundTripReply, RoundTripRequest, RouteReply, RouteRequest,
    SearchReply, SearchRequest, ServicePeriod, TradeOffPoint, Transfer, Vehicle, WeightedPoint,
};
pub use carpool::{Dominance, MeetingKind};
pub use directions::{RelativeDirection, Step};
pub use matching::{AloneReason, AssignProgress, AssignStage};
pub use network::{Mode, PlaceCategory, RoadClass, SceneryKind};
pub use tiles::{MapTile, TileScenery, TileStop, TileStreets, TileTransit};
pub use traveller::Parking;

// These serve the `waymeet` command and the build, and are no part of the public interface.
#[cfg(feature = "typescript")]
#[doc(hidden)]
pub use api::typescript_module;
#[doc(hidden)]
pub use {analysis::MatrixMemory, api::MatrixSearches};
