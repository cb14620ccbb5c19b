//! The reply to a JSON request, whose type is known only at run time.

use serde::Serialize;

use super::{
    assign::AssignReply,
    carpool::CarpoolReply,
    departures::DeparturesReply,
    info::Info,
    isochrone::IsochroneReply,
    journeys::{ItinerariesReply, RoundTripReply, RouteReply},
    match_offers::{MatchPassengersReply, MatchReply},
    matrix::MatrixReply,
    places::{PlaceAtReply, SearchReply},
    plan::PlanReply,
};
use crate::tiles::MapTile;

/// The reply to a request of any type. It serialises as the reply that it holds.
#[derive(Serialize, Clone, Debug, PartialEq)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Reply {
    /// The reply to `route`.
    Route(RouteReply),
    /// The reply to `roundTrip`.
    RoundTrip(Box<RoundTripReply>),
    /// The reply to `kShortest` or `alternatives`.
    Itineraries(ItinerariesReply),
    /// The reply to `carpool`.
    Carpool(Box<CarpoolReply>),
    /// The reply to `match`.
    Match(MatchReply),
    /// The reply to `search`.
    Search(SearchReply),
    /// The reply to `placeAt`.
    PlaceAt(PlaceAtReply),
    /// The reply to `departures`.
    Departures(DeparturesReply),
    /// The reply to `isochrone`.
    Isochrone(IsochroneReply),
    /// The reply to `matrix`.
    Matrix(MatrixReply),
    /// The reply to `info`.
    Info(Box<Info>),
    /// The reply to `mapTile`.
    MapTile(MapTile),
    /// The reply to `plan`.
    Plan(PlanReply),
    /// The reply to a `match` that has a `driver`.
    MatchPassengers(Box<MatchPassengersReply>),
    /// The reply to `assign`.
    Assign(AssignReply),
}
