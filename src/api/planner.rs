//! The facade: an open network, the memory of its searches, and one method for each request.

use std::{
    ops::ControlFlow,
    sync::{Arc, OnceLock},
};

use serde_json::Value;

#[cfg(doc)]
use super::error::ErrorCode;
use super::{
    error::Error,
    handlers::{
        self,
        assign::Stopped,
        departures::Coverage,
        example::ExampleCache,
        k_shortest::PausedEnumerations,
        matrix::{MatrixSearches, OnRefusal},
    },
    reply::{
        AssignReply, CarpoolReply, DeparturesReply, FoundPlace, Info, IsochroneReply, ItinerariesReply,
        Itinerary, MatchPassengersReply, MatchReply, MatrixReply, PlaceAtReply, PlanReply, RoundTripReply,
        RouteReply, SearchReply, describe,
    },
    request::{
        AlternativesRequest, AssignRequest, CarpoolRequest, DeparturesRequest, IsochroneRequest,
        KShortestRequest, MapTileRequest, MatchPassengersRequest, MatchRequest, MatrixRequest,
        PlaceAtRequest, PlanRequest, Resolver, RoundTripRequest, RouteRequest, SearchRequest,
        fields::FromJson,
    },
};
use crate::{
    alternatives::Workspace,
    matching::{AssignProgress, Reporter},
    network::NetworkFile,
    places::{Index, Surroundings},
    plan,
    route::Router,
    tiles::MapTile,
};

/// An open network, and the memory that its searches reuse.
///
/// A planner answers one request at a time. It is [`Send`], and [`share`](Self::share) gives each further thread a
/// planner of its own on the same network. Earlier requests can make a later one faster, but do not change its
/// answer.
///
/// # Errors
///
/// Every request that plans journeys can fail with these codes. The methods name only what they add.
///
/// - [`InvalidRequest`]: a value is malformed or out of range, or two fields conflict.
/// - [`OutsideBounds`]: a point is outside the network, and no street is near it.
/// - [`LocationNotFound`]: a stop is unknown, or a point has no usable street within 1 km.
/// - [`OutsideServicePeriod`]: the modes include transit, and no feed covers the date.
/// - [`NoRoute`]: a place lies in a polygon to avoid.
/// - [`LimitExceeded`]: a field is past its limit, or the search grows too large. Work is counted in steps, so this
///   is the same on every machine.
/// - [`InvalidNetwork`]: a search met damage in the file that opening does not check for.
///
/// [`InvalidRequest`]: ErrorCode::InvalidRequest
/// [`OutsideBounds`]: ErrorCode::OutsideBounds
/// [`LocationNotFound`]: ErrorCode::LocationNotFound
/// [`OutsideServicePeriod`]: ErrorCode::OutsideServicePeriod
/// [`NoRoute`]: ErrorCode::NoRoute
/// [`LimitExceeded`]: ErrorCode::LimitExceeded
/// [`InvalidNetwork`]: ErrorCode::InvalidNetwork
pub struct Planner {
    shared: Arc<OpenNetwork>,
    resolver: Resolver,
    router: Router,
    enumerations: PausedEnumerations,
    alternatives: Workspace,
    plans: plan::Workspace,
}

/// What the planners of all threads share: the file, and what is worked out from it on first use.
struct OpenNetwork {
    file: NetworkFile,
    names: OnceLock<Index>,
    surroundings: OnceLock<Surroundings>,
    example: ExampleCache,
}

impl Planner {
    /// Copies and validates a network file, as `waymeet build` writes it.
    ///
    /// `clock` gives the Unix time in seconds. It is read for requests that give no time of their own.
    ///
    /// # Errors
    ///
    /// [`InvalidNetwork`](ErrorCode::InvalidNetwork) if the bytes are no network file, are damaged, or are in a
    /// format that this release cannot read.
    pub fn open(bytes: &[u8], clock: fn() -> i64) -> Result<Self, Error> {
        Ok(Self::with_file(NetworkFile::copy_from(bytes)?, clock))
    }

    pub(crate) fn with_file(file: NetworkFile, clock: fn() -> i64) -> Self {
        let shared = OpenNetwork {
            file,
            names: OnceLock::new(),
            surroundings: OnceLock::new(),
            example: ExampleCache::default(),
        };
        Self::with_empty_memory(Arc::new(shared), clock)
    }

    fn with_empty_memory(shared: Arc<OpenNetwork>, clock: fn() -> i64) -> Self {
        Self {
            shared,
            resolver: Resolver::new(clock),
            router: Router::default(),
            enumerations: PausedEnumerations::default(),
            alternatives: Workspace::default(),
            plans: plan::Workspace::default(),
        }
    }

    /// Another planner on the same open network, for another thread.
    ///
    /// Nothing is copied or validated again. The two share the file, the clock, and the indexes that are built on
    /// first use. The new one starts with empty search memory, and gives the same answers. The network stays open
    /// until the last of its planners is dropped.
    ///
    /// ```
    /// # let bytes = std::fs::read("tests/data/format-1.waymeet")?;
    /// use waymeet::{Planner, SearchRequest};
    ///
    /// let planner = Planner::open(&bytes, || 0)?;
    /// let threads = ["market", "station"].map(|text| {
    ///     let mut planner = planner.share();
    ///     std::thread::spawn(move || planner.search(&SearchRequest::new(text)))
    /// });
    /// for thread in threads {
    ///     println!("{:?}", thread.join().unwrap()?.places);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn share(&self) -> Self {
        let mut planner = Self::with_empty_memory(Arc::clone(&self.shared), self.resolver.clock);
        planner.resolver.hierarchies = Arc::clone(&self.resolver.hierarchies);
        planner
    }

    /// A few journeys for a person to choose from, the recommended one first.
    ///
    /// It weighs arrival against changes, walking, waiting and the risk of missing a connection. Every journey is one
    /// that the timetable allows. Which are picked, and the default weights, may change between releases.
    ///
    /// # Errors
    ///
    /// Those of [`route`](Self::route), and:
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) for a `page` that no reply gave.
    /// - [`NoRoute`](ErrorCode::NoRoute) if that page has no journey.
    pub fn plan(&mut self, request: &PlanRequest) -> Result<PlanReply, Error> {
        let memory = handlers::plan::Memory {
            resolver: &mut self.resolver,
            router: &mut self.router,
            alternatives: &mut self.alternatives,
            plans: &mut self.plans,
        };
        handlers::plan::answer(self.shared.file.network(), request, memory)
    }

    /// The journeys that no other dominates in time and number of transfers, best time first.
    ///
    /// The times are exact. Which of two equally good journeys is given is not guaranteed.
    ///
    /// # Errors
    ///
    /// Those of [any journey](Self#errors), and [`NoRoute`](ErrorCode::NoRoute) if none fits. A journey with a ride
    /// must lie within 24 hours of the requested time.
    pub fn route(&mut self, request: &RouteRequest) -> Result<RouteReply, Error> {
        let query = self.resolver.route_query(self.shared.file.network(), request)?;
        handlers::route::answer(&query, request, &mut self.router)
    }

    /// Answers by the label-constrained search alone, for tests and benchmarks to compare with.
    #[doc(hidden)]
    pub fn route_by_general_search(&mut self, request: &Value) -> Result<RouteReply, Error> {
        let request = RouteRequest::from_json(request)?;
        self.router.is_general_only = true;
        let reply = self.route(&request);
        self.router.is_general_only = false;
        reply
    }

    /// How often the general search has run for a route, so that tests can tell which search gave an answer.
    #[doc(hidden)]
    pub fn general_search_count(&self) -> usize {
        self.router.general_search_count()
    }

    /// Where to leave a car or a bike, so that the way out and the way back take the least time together.
    ///
    /// # Errors
    ///
    /// Those of [any journey](Self#errors), and:
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) if the return is not after the departure, or the modes have
    ///   a bike or a car.
    /// - [`NoRoute`](ErrorCode::NoRoute) if no parking place allows both ways.
    pub fn round_trip(&mut self, request: &RoundTripRequest) -> Result<RoundTripReply, Error> {
        let trip = request.resolve(self.shared.file.network(), &mut self.resolver)?;
        handlers::round_trip::answer(&trip, &mut self.router)
    }

    /// The shortest paths in order of cost. For more of them, ask again with `skip`.
    ///
    /// A search that reaches its cap on work gives the paths found so far, and sets `truncated`.
    ///
    /// # Errors
    ///
    /// Those of [any journey](Self#errors), and:
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) for Eppstein's algorithm with transit or traffic.
    /// - [`NoRoute`](ErrorCode::NoRoute) if there is no path at all.
    pub fn k_shortest(&mut self, request: &KShortestRequest) -> Result<ItinerariesReply, Error> {
        let query = self.resolver.query(self.shared.file.network(), &request.journey)?;
        handlers::k_shortest::answer(&query, request, &mut self.router, &mut self.enumerations)
    }

    /// A few journeys that differ from each other, the optimum first.
    ///
    /// There may be fewer than `count`. Which others are picked may change between releases.
    ///
    /// # Errors
    ///
    /// Those of [`route`](Self::route), and [`InvalidRequest`](ErrorCode::InvalidRequest) for a method that does
    /// not suit the modes.
    pub fn alternatives(&mut self, request: &AlternativesRequest) -> Result<ItinerariesReply, Error> {
        let query = self.resolver.query(self.shared.file.network(), &request.journey)?;
        handlers::alternatives::answer(&query, request, &mut self.router, &mut self.alternatives)
    }

    /// Like [`alternatives`](Self::alternatives), with the caller's own comparison in place of the request's.
    ///
    /// An itinerary is kept if the `distance` from its `word` to that of each one kept is at least `threshold`.
    ///
    /// # Errors
    ///
    /// Those of [`alternatives`](Self::alternatives).
    pub fn alternatives_by<W>(
        &mut self,
        request: &AlternativesRequest,
        mut word: impl FnMut(&Itinerary) -> W,
        distance: impl FnMut(&W, &W) -> f64,
        threshold: f64,
    ) -> Result<ItinerariesReply, Error> {
        let query = self.resolver.query(self.shared.file.network(), &request.journey)?;
        handlers::alternatives::answer_by(
            &query,
            request,
            &mut self.router,
            &mut self.alternatives,
            |journey| word(&describe::itinerary_with_cost(&query, journey)),
            distance,
            threshold,
        )
    }

    /// The pick-up and drop-off that cost a driver and their passengers the least time in total.
    ///
    /// The best meeting is given even if it saves no time: see [`CarpoolReply::worthwhile`].
    ///
    /// # Errors
    ///
    /// Those of [any journey](Self#errors), and:
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) if there is no passenger.
    /// - [`NoRoute`](ErrorCode::NoRoute) if no meeting is possible. The error's field names the limit or time at
    ///   fault.
    pub fn carpool(&mut self, request: &CarpoolRequest) -> Result<CarpoolReply, Error> {
        handlers::carpool::answer(self.shared.file.network(), request, &mut self.resolver, &mut self.router)
    }

    /// The offers that save the most time with one passenger. The result is that of trying every offer.
    ///
    /// # Errors
    ///
    /// Those of [any journey](Self#errors) for the passenger, and [`InvalidRequest`](ErrorCode::InvalidRequest) for
    /// a malformed offer. An offer that cannot be driven is listed in [`MatchReply::refused`] instead, and it is no
    /// error if nothing matches.
    pub fn match_offers(&mut self, request: &MatchRequest) -> Result<MatchReply, Error> {
        handlers::match_offers::offers(
            self.shared.file.network(),
            request,
            &mut self.resolver,
            &mut self.router,
        )
    }

    /// The passengers who save the most time with one driver. The matches are those of trying every passenger.
    ///
    /// # Errors
    ///
    /// Those of [`match_offers`](Self::match_offers), with the driver and the passengers in each other's place.
    pub fn match_passengers(
        &mut self,
        request: &MatchPassengersRequest,
    ) -> Result<MatchPassengersReply, Error> {
        handlers::match_offers::passengers(
            self.shared.file.network(),
            request,
            &mut self.resolver,
            &mut self.router,
        )
    }

    /// Who in a list should ride with whom, for the most time saved. The reply says what is exact.
    ///
    /// # Errors
    ///
    /// [`InvalidRequest`](ErrorCode::InvalidRequest) for a malformed person, and
    /// [`LimitExceeded`](ErrorCode::LimitExceeded) for too many. A person who cannot be placed on the network is listed
    /// in [`AssignReply::alone`] instead.
    pub fn assign(&mut self, request: &AssignRequest) -> Result<AssignReply, Error> {
        self.assign_to_the_end(request, &mut |_| {})
    }

    /// Like [`assign`](Self::assign), and calls `on_progress` between searches. If that breaks, the work stops and the
    /// reply is `None`.
    ///
    /// # Errors
    ///
    /// Those of [`assign`](Self::assign).
    pub fn assign_with_progress(
        &mut self,
        request: &AssignRequest,
        mut on_progress: impl FnMut(AssignProgress) -> ControlFlow<()>,
    ) -> Result<Option<AssignReply>, Error> {
        let (network, reporter) = (self.shared.file.network(), &mut Reporter::new(&mut on_progress));
        match handlers::assign::answer(network, request, &mut self.resolver, &mut self.router, reporter) {
            Ok(reply) => Ok(Some(reply)),
            Err(Stopped::Cancelled) => Ok(None),
            Err(Stopped::Failed(error)) => Err(error),
        }
    }

    pub(super) fn assign_to_the_end(
        &mut self,
        request: &AssignRequest,
        on_progress: &mut dyn FnMut(AssignProgress),
    ) -> Result<AssignReply, Error> {
        let reply = self.assign_with_progress(request, |progress| {
            on_progress(progress);
            ControlFlow::Continue(())
        })?;
        Ok(reply.expect("nothing cancels it"))
    }

    /// Stops, streets, addresses, landmarks and lines by name, whatever the language, case, accents and order of the
    /// words.
    ///
    /// The first search builds an index of the names. The ranking may change between releases.
    ///
    /// # Errors
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) if `count` is 0, or `near` is not on the globe.
    /// - [`LimitExceeded`](ErrorCode::LimitExceeded) for more than 200 characters, or a `count` above 50.
    pub fn search(&mut self, request: &SearchRequest) -> Result<SearchReply, Error> {
        handlers::places::search(self.shared.file.network(), request, &self.shared.names)
    }

    /// The place that the `waymeet` command takes a text for: the stop with that id, or else the first result of a
    /// search that `is_wanted`. It is an error if no place accounts for all of the text.
    #[doc(hidden)]
    pub fn place_called(
        &self,
        request: &SearchRequest,
        is_wanted: fn(&FoundPlace) -> bool,
    ) -> Result<FoundPlace, Error> {
        handlers::places::place_called(self.shared.file.network(), request, is_wanted, &self.shared.names)
    }

    /// The address, stop, landmark or street at a point. The first such request builds a grid of them.
    ///
    /// # Errors
    ///
    /// [`InvalidRequest`](ErrorCode::InvalidRequest) if the point is not on the globe. One that is merely far from
    /// everything gives no place.
    pub fn place_at(&self, request: &PlaceAtRequest) -> Result<PlaceAtReply, Error> {
        handlers::places::place_at(self.shared.file.network(), request, &self.shared.surroundings)
    }

    /// The next vehicles to leave a stop or station, up to seven days ahead.
    ///
    /// # Errors
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) for a malformed time, a `count` of 0, or a stop id that
    ///   several feeds share.
    /// - [`LocationNotFound`](ErrorCode::LocationNotFound) if the stop is unknown.
    /// - [`OutsideServicePeriod`](ErrorCode::OutsideServicePeriod) if no feed covers the date.
    /// - [`LimitExceeded`](ErrorCode::LimitExceeded) for a `count` above 500.
    pub fn departures(&self, request: &DeparturesRequest) -> Result<DeparturesReply, Error> {
        handlers::departures::answer(self.shared.file.network(), request, Coverage::Stop, self.resolver.now())
    }

    /// The board that the `waymeet` command shows, having taken `text` for the stop of `request`. A name also stands
    /// for the stops that a search gives as one with it, such as that across the street.
    #[doc(hidden)]
    pub fn departures_called(
        &self,
        text: &str,
        request: &DeparturesRequest,
    ) -> Result<DeparturesReply, Error> {
        let network = self.shared.file.network();
        let is_one_stop = handlers::places::is_id_or_code(network, text, &self.shared.names);
        let coverage = if is_one_stop { Coverage::Stop } else { Coverage::Namesakes };
        handlers::departures::answer(network, request, coverage, self.resolver.now())
    }

    /// The areas within given times of a place.
    ///
    /// The outlines are drawn on a lattice, and may change between releases. The totals of `points` use each
    /// point's own travel time.
    ///
    /// # Errors
    ///
    /// Those of [any journey](Self#errors). It is no error if nothing lies within a cutoff.
    pub fn isochrone(&mut self, request: &IsochroneRequest) -> Result<IsochroneReply, Error> {
        handlers::isochrone::answer(self.shared.file.network(), request, &mut self.resolver)
    }

    /// The seconds from each origin to each destination, as [`route`](Self::route) would find them.
    ///
    /// # Errors
    ///
    /// Those of [any journey](Self#errors), for the first place that cannot be used. It is no error if a pair has
    /// no journey.
    pub fn matrix(&mut self, request: &MatrixRequest) -> Result<MatrixReply, Error> {
        handlers::matrix::answer(self.shared.file.network(), request, &mut self.resolver)
    }

    /// Prepares a matrix of any size, for the `waymeet` command to spread over threads.
    #[doc(hidden)]
    pub fn matrix_searches(
        &mut self,
        request: &MatrixRequest,
        on_refusal: OnRefusal,
    ) -> Result<MatrixSearches<'_>, Error> {
        MatrixSearches::new(self.shared.file.network(), request, &mut self.resolver, on_refusal)
    }

    /// What the network covers, and an example of a journey on it.
    pub fn info(&self) -> Info {
        handlers::info::answer(&self.shared.file, &self.shared.example, self.resolver.now())
    }

    /// What to draw on one web-mercator tile. A tile outside the network is empty.
    ///
    /// # Errors
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) if there is no such tile.
    /// - [`LimitExceeded`](ErrorCode::LimitExceeded) if its transit lines have more than 10 million points.
    pub fn map_tile(&self, request: &MapTileRequest) -> Result<MapTile, Error> {
        handlers::map_tile::answer(self.shared.file.network(), request)
    }
}
