//! The facade that answers requests.

use std::cell::OnceCell;

use serde::Serialize;
use serde_json::Value;

use super::{
    alternatives::{AlternativesRequest, Selection},
    carpool::{CarpoolReply, CarpoolRequest, Carpools, MatchReply, MatchRequest},
    departures::{DeparturesReply, DeparturesRequest, departures},
    describe,
    error::Error,
    example::Example,
    fields::{Fields, FromJson, choice},
    info::{Info, info},
    isochrone::{IsochroneReply, IsochroneRequest, isochrone},
    itinerary::Itinerary,
    k_shortest::{Enumerations, ItinerariesReply, KShortestRequest},
    map_tile::{MapTile, MapTileRequest, map_tile},
    matrix::{MatrixReply, MatrixRequest, MatrixSearches, OnRefusal, matrix},
    places::{self, PlaceAtReply, PlaceAtRequest, SearchReply, SearchRequest},
    resolve::Resolver,
    round_trip::{self, RoundTripReply, RoundTripRequest},
    route::{RouteReply, RouteRequest, Routes},
};
use crate::{
    alternatives::Workspace,
    network::NetworkFile,
    places::{Index, Surroundings},
    route::{Method, Router},
};

/// The reply to a request of any type. It serialises as the reply that it holds.
#[derive(Serialize, Clone, Debug, PartialEq)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Reply {
    Route(RouteReply),
    RoundTrip(Box<RoundTripReply>),
    Itineraries(ItinerariesReply),
    Carpool(Box<CarpoolReply>),
    Match(MatchReply),
    Search(SearchReply),
    PlaceAt(PlaceAtReply),
    Departures(DeparturesReply),
    Isochrone(IsochroneReply),
    Matrix(MatrixReply),
    Info(Box<Info>),
    MapTile(MapTile),
}

/// An open network, and the memory that its searches reuse. For parallel work, open one per thread.
pub struct Planner {
    file: NetworkFile,
    resolver: Resolver,
    router: Router,
    enumerations: Enumerations,
    alternatives: Workspace,
    names: Option<Index>,
    surroundings: OnceCell<Surroundings>,
    example: Example,
}

impl Planner {
    /// Copies and validates a network file. `clock` gives the Unix time in seconds, for requests that have none.
    pub fn open(bytes: &[u8], clock: fn() -> i64) -> Result<Self, Error> {
        Ok(Self::with_file(NetworkFile::copy_from(bytes)?, clock))
    }

    pub(crate) fn with_file(file: NetworkFile, clock: fn() -> i64) -> Self {
        let (router, enumerations, alternatives, example) = Default::default();
        Self {
            file,
            resolver: Resolver::new(clock),
            router,
            enumerations,
            alternatives,
            names: None,
            surroundings: OnceCell::new(),
            example,
        }
    }

    /// Answers a JSON request according to its `type`.
    pub fn answer(&mut self, request: &Value) -> Result<Reply, Error> {
        let mut fields = Fields::of(request)?;
        let Handler(handle) = fields.required("type")?;
        handle(self, fields)
    }

    /// The best journeys by time and number of transfers, best time first.
    pub fn route(&mut self, request: &RouteRequest) -> Result<RouteReply, Error> {
        self.route_by(request, Method::Tuned)
    }

    /// Answers by search on graph x automaton alone, for tests and benchmarks to compare with.
    #[doc(hidden)]
    pub fn route_by_general_search(&mut self, request: &Value) -> Result<RouteReply, Error> {
        self.route_by(&RouteRequest::from_json(request)?, Method::General)
    }

    fn route_by(&mut self, request: &RouteRequest, method: Method) -> Result<RouteReply, Error> {
        let (network, resolver, router) = (self.file.network(), &mut self.resolver, &mut self.router);
        Routes { network, resolver, router, method }.answer(request)
    }

    /// Where to leave a car or a bike, so that the way out and the way back take the least time together.
    pub fn round_trip(&mut self, request: &RoundTripRequest) -> Result<RoundTripReply, Error> {
        round_trip::answer(self.file.network(), &mut self.resolver, &mut self.router, request)
    }

    /// The shortest paths in order of cost. For more of them, ask again with `skip`.
    pub fn k_shortest(&mut self, request: &KShortestRequest) -> Result<ItinerariesReply, Error> {
        let query = self.resolver.query(self.file.network(), &request.journey)?;
        self.enumerations.answer(&query, request, &mut self.router.streets)
    }

    /// A few journeys that differ from each other, the optimum first.
    pub fn alternatives(&mut self, request: &AlternativesRequest) -> Result<ItinerariesReply, Error> {
        let query = &self.resolver.query(self.file.network(), &request.journey)?;
        Selection { query, request, router: &mut self.router, workspace: &mut self.alternatives }.answer()
    }

    /// Like [`Self::alternatives`], with the caller's own comparison in place of the request's: an itinerary is
    /// kept if the `distance` from its `word` to that of each one kept is at least `threshold`.
    pub fn alternatives_by<W>(
        &mut self,
        request: &AlternativesRequest,
        mut word: impl FnMut(&Itinerary) -> W,
        distance: impl FnMut(&W, &W) -> f64,
        threshold: f64,
    ) -> Result<ItinerariesReply, Error> {
        let query = &self.resolver.query(self.file.network(), &request.journey)?;
        let selection =
            Selection { query, request, router: &mut self.router, workspace: &mut self.alternatives };
        selection.answer_by(|journey| word(&describe::with_cost(query, journey)), distance, threshold)
    }

    /// The pick-up and drop-off that cost a driver and their passengers the least time in total.
    pub fn carpool(&mut self, request: &CarpoolRequest) -> Result<CarpoolReply, Error> {
        self.carpools().carpool(request)
    }

    /// The offers that save the most time with one passenger.
    pub fn match_offers(&mut self, request: &MatchRequest) -> Result<MatchReply, Error> {
        self.carpools().match_offers(request)
    }

    fn carpools(&mut self) -> Carpools<'_, '_> {
        Carpools { network: self.file.network(), resolver: &mut self.resolver, router: &mut self.router }
    }

    /// Stops, streets, addresses and landmarks by name. The first search builds an index of the names.
    pub fn search(&mut self, request: &SearchRequest) -> Result<SearchReply, Error> {
        places::search(self.file.network(), &mut self.names, request)
    }

    /// The address, stop, landmark or street at a point.
    pub fn place_at(&self, request: &PlaceAtRequest) -> Result<PlaceAtReply, Error> {
        let network = self.file.network();
        places::place_at(network, self.surroundings.get_or_init(|| Surroundings::of(network)), request)
    }

    /// The next vehicles to leave a stop or station.
    pub fn departures(&self, request: &DeparturesRequest) -> Result<DeparturesReply, Error> {
        departures(self.file.network(), request, (self.resolver.clock)())
    }

    /// The areas within given times of a place.
    pub fn isochrone(&mut self, request: &IsochroneRequest) -> Result<IsochroneReply, Error> {
        isochrone(self.file.network(), &mut self.resolver, request)
    }

    /// The time from each origin to each destination.
    pub fn matrix(&mut self, request: &MatrixRequest) -> Result<MatrixReply, Error> {
        matrix(self.file.network(), &mut self.resolver, request)
    }

    #[doc(hidden)]
    pub fn matrix_searches(
        &mut self,
        request: &MatrixRequest,
        on_refusal: OnRefusal,
    ) -> Result<MatrixSearches<'_>, Error> {
        MatrixSearches::new(self.file.network(), &mut self.resolver, request, on_refusal)
    }

    /// What the network covers.
    pub fn info(&self) -> Info {
        info(&self.file, &self.example, (self.resolver.clock)())
    }

    /// What to draw on one web-mercator tile.
    pub fn map_tile(&self, request: &MapTileRequest) -> Result<MapTile, Error> {
        map_tile(self.file.network(), request)
    }
}

#[derive(Clone, Copy)]
struct Handler(fn(&mut Planner, Fields) -> Result<Reply, Error>);

const HANDLERS: &[(&str, Handler)] = &[
    ("route", Handler(|planner, fields| planner.route(&fields.finish()?).map(Reply::Route))),
    (
        "roundTrip",
        Handler(|planner, fields| planner.round_trip(&fields.finish()?).map(Box::new).map(Reply::RoundTrip)),
    ),
    ("kShortest", Handler(|planner, fields| planner.k_shortest(&fields.finish()?).map(Reply::Itineraries))),
    (
        "alternatives",
        Handler(|planner, fields| planner.alternatives(&fields.finish()?).map(Reply::Itineraries)),
    ),
    (
        "carpool",
        Handler(|planner, fields| planner.carpool(&fields.finish()?).map(Box::new).map(Reply::Carpool)),
    ),
    ("match", Handler(|planner, fields| planner.match_offers(&fields.finish()?).map(Reply::Match))),
    ("search", Handler(|planner, fields| planner.search(&fields.finish()?).map(Reply::Search))),
    ("placeAt", Handler(|planner, fields| planner.place_at(&fields.finish()?).map(Reply::PlaceAt))),
    ("departures", Handler(|planner, fields| planner.departures(&fields.finish()?).map(Reply::Departures))),
    ("isochrone", Handler(|planner, fields| planner.isochrone(&fields.finish()?).map(Reply::Isochrone))),
    ("matrix", Handler(|planner, fields| planner.matrix(&fields.finish()?).map(Reply::Matrix))),
    ("info", Handler(|planner, fields| fields.finish().map(|()| Reply::Info(Box::new(planner.info()))))),
    ("mapTile", Handler(|planner, fields| planner.map_tile(&fields.finish()?).map(Reply::MapTile))),
];

impl FromJson for Handler {
    fn from_json(value: &Value) -> Result<Self, Error> {
        choice(value, HANDLERS)
    }
}
