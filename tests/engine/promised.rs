//! The signatures that later releases keep. If this file stops compiling, so does somebody's program.
//!
//! `tests/promised/` lists the names of the types, and their fields.

use serde_json::Value;
use waymeet::*;

type Asks<Request, Reply> = fn(&mut Planner, &Request) -> Result<Reply, Error>;
type Looks<Request, Reply> = fn(&Planner, &Request) -> Result<Reply, Error>;
type Opens = fn(&[u8], fn() -> i64) -> Result<Planner, Error>;

const _: Opens = Planner::open;
const _: fn(&Planner) -> Planner = Planner::share;
const _: Asks<Value, Reply> = Planner::answer;
const _: Asks<PlanRequest, PlanReply> = Planner::plan;
const _: Asks<RouteRequest, RouteReply> = Planner::route;
const _: Asks<RoundTripRequest, RoundTripReply> = Planner::round_trip;
const _: Asks<KShortestRequest, ItinerariesReply> = Planner::k_shortest;
const _: Asks<AlternativesRequest, ItinerariesReply> = Planner::alternatives;
const _: Asks<AlternativesRequest, ItinerariesReply> =
    |planner, request| planner.alternatives_by(request, |one| one.distance, |a, b| (a - b).abs(), 100.0);
const _: Asks<CarpoolRequest, CarpoolReply> = Planner::carpool;
const _: Asks<MatchRequest, MatchReply> = Planner::match_offers;
const _: Asks<MatchPassengersRequest, MatchPassengersReply> = Planner::match_passengers;
const _: Asks<AssignRequest, AssignReply> = Planner::assign;
const _: Asks<AssignRequest, Option<AssignReply>> = |planner, request| {
    planner.assign_with_progress(request, |_: AssignProgress| std::ops::ControlFlow::Continue(()))
};
const _: Asks<SearchRequest, SearchReply> = Planner::search;
const _: Asks<IsochroneRequest, IsochroneReply> = Planner::isochrone;
const _: Asks<MatrixRequest, MatrixReply> = Planner::matrix;
const _: Looks<PlaceAtRequest, PlaceAtReply> = Planner::place_at;
const _: Looks<DeparturesRequest, DeparturesReply> = Planner::departures;
const _: Looks<MapTileRequest, MapTile> = Planner::map_tile;
const _: fn(&Planner) -> Info = Planner::info;

const _: fn(Location, Location) -> JourneyRequest = JourneyRequest::new;
const _: fn(JourneyRequest) -> PlanRequest = PlanRequest::new;
const _: fn(JourneyRequest) -> RouteRequest = RouteRequest::new;
const _: fn(Location, Location, String) -> RoundTripRequest = RoundTripRequest::new;
const _: fn(JourneyRequest) -> KShortestRequest = KShortestRequest::new;
const _: fn(JourneyRequest) -> AlternativesRequest = AlternativesRequest::new;
const _: fn(Location, Location) -> DriverRequest = DriverRequest::new;
const _: fn(JourneyRequest) -> PassengerRequest = PassengerRequest::new;
const _: fn(DriverRequest, Vec<PassengerRequest>) -> CarpoolRequest = CarpoolRequest::new;
const _: fn(Vec<DriverRequest>, PassengerRequest) -> MatchRequest = MatchRequest::new;
const _: fn(DriverRequest, Vec<PassengerRequest>) -> MatchPassengersRequest = MatchPassengersRequest::new;
const _: fn(Vec<DriverRequest>, Vec<PassengerRequest>) -> AssignRequest = AssignRequest::new;
const _: fn(String) -> SearchRequest = SearchRequest::new;
const _: fn(f64, f64) -> PlaceAtRequest = PlaceAtRequest::new;
const _: fn(String) -> DeparturesRequest = DeparturesRequest::new;
const _: [fn(Location, Vec<u32>) -> IsochroneRequest; 2] =
    [IsochroneRequest::leaving, IsochroneRequest::reaching];
const _: fn(Vec<Location>, Vec<Location>) -> MatrixRequest = MatrixRequest::new;
const _: fn(u32, u32, u32) -> MapTileRequest = MapTileRequest::new;
const _: fn(f64, f64) -> Coordinates = Coordinates::new;
const _: fn(f64, f64, f64) -> WeightedPoint = WeightedPoint::new;
const _: fn(&Value) -> Result<Areas, Error> = Areas::from_geojson;
const _: fn() -> (Preferences, Avoid, Company, Comparison) = Default::default;
const _: fn(Mode) -> bool = Mode::is_transit;

const fn moves_between_threads<T: Send + 'static>() {}
const fn is_an_error<T: std::error::Error + Send + Sync + 'static>() {}

const _: () = moves_between_threads::<(Planner, Reply)>();
const _: () = is_an_error::<Error>();
