//! Checks a request against the network and turns it into a query.

use std::sync::Arc;

use super::{
    journey::JourneyRequest,
    language, location, modes,
    preferences::Preferences,
    route::RouteRequest,
    when::{When, time_field},
};
use crate::{
    api::{error::Error, service_period},
    modes::Modes,
    network::{Network, Point},
    recent::Recent,
    route::Query,
    search::Direction,
    street::SnappedLocation,
    transit::Schedule,
    traveller::{Avoided, Closures, Hierarchies, conditions_throughout},
    units::{HORIZON, Instant, Seconds},
};

type Cache<K, V> = Recent<K, Arc<V>>;

/// A route counts on no street that opens later than this after it could leave, its stays aside.
const LATEST_OPENING: Seconds = Seconds::new(2 * 3600);

/// Makes queries, and keeps their parts that are costly to prepare and often asked for again.
pub(crate) struct Resolver {
    /// Gives the Unix time in seconds.
    pub clock: fn() -> i64,
    pub hierarchies: Arc<Hierarchies>,
    modes: Cache<String, Modes>,
    closures: Cache<Avoided, Closures>,
    /// By epoch and closures.
    schedules: Cache<(Instant, Arc<Closures>), Schedule>,
}

impl Resolver {
    pub fn new(clock: fn() -> i64) -> Self {
        Self {
            clock,
            hierarchies: Arc::default(),
            modes: Cache::default(),
            closures: Cache::default(),
            schedules: Cache::default(),
        }
    }

    pub fn now(&self) -> Instant {
        Instant::from_unix((self.clock)())
    }

    /// The query for a journey between two places.
    pub fn query<'a>(
        &mut self,
        network: &'a Network<'a>,
        request: &JourneyRequest,
    ) -> Result<Query<'a>, Error> {
        let query = self.partial_query(network, &request.preferences, request.when())?;
        self.complete(query, request)
    }

    /// The same for a search whose journeys are all checked against opening hours, so that it may count on streets
    /// that open on the way.
    pub fn route_query<'a>(
        &mut self,
        network: &'a Network<'a>,
        request: &RouteRequest,
    ) -> Result<Query<'a>, Error> {
        let delays = request.window.iter().chain(request.via_minimum_stay.iter().flatten());
        let delay: i64 = delays.map(|&seconds| i64::from(seconds)).sum();
        let lookahead = Seconds::saturating(delay).min(HORIZON) + LATEST_OPENING;
        let journey = &request.journey;
        let query = self.query_looking_ahead(network, &journey.preferences, journey.when(), lookahead)?;
        self.complete(query, journey)
    }

    fn complete<'a>(&mut self, mut query: Query<'a>, request: &JourneyRequest) -> Result<Query<'a>, Error> {
        query.origin =
            location::snap(&query, &request.from, Direction::Forward).map_err(|error| error.at("from"))?;
        query.destination =
            location::snap(&query, &request.to, Direction::Backward).map_err(|error| error.at("to"))?;
        self.add_schedule(&mut query)?;
        Ok(query)
    }

    /// A query whose two ends and schedule are still to be set.
    pub fn partial_query<'a>(
        &mut self,
        network: &'a Network<'a>,
        preferences: &Preferences,
        when: When,
    ) -> Result<Query<'a>, Error> {
        self.query_looking_ahead(network, preferences, when, Seconds::ZERO)
    }

    /// Only what stays closed by the clock for `lookahead` counts as closed.
    fn query_looking_ahead<'a>(
        &mut self,
        network: &'a Network<'a>,
        preferences: &Preferences,
        when: When,
        lookahead: Seconds,
    ) -> Result<Query<'a>, Error> {
        let options = preferences.options()?;
        let expression = preferences.mode_expression();
        let modes = cached(&mut self.modes, expression.to_owned(), || modes::compile(network, expression))?;
        let avoided = preferences.avoided(network)?;
        let (direction, time) = when.resolve(network.zone(), self.clock)?;
        let closures = self.closures(
            network,
            Avoided { conditions: conditions_throughout(network, time, lookahead, direction), ..avoided },
        )?;
        Ok(Query {
            network,
            names: language::names(network, preferences.language.as_deref())?,
            schedule: Arc::default(),
            modes,
            closures,
            options,
            origin: SnappedLocation::nowhere(Point::default()),
            destination: SnappedLocation::nowhere(Point::default()),
            time,
            direction,
            first_boarding: None,
        })
    }

    fn closures(&mut self, network: &Network, avoided: Avoided) -> Result<Arc<Closures>, Error> {
        let hierarchies = &self.hierarchies;
        cached(&mut self.closures, avoided.clone(), || {
            Ok(Closures::new(network.streets, avoided, Arc::clone(hierarchies)))
        })
    }

    /// The closures of a driver's `query` while passengers are aboard. Most networks need no second set.
    pub fn closures_with_passengers(&mut self, query: &Query) -> Result<Arc<Closures>, Error> {
        if !query.closures.has_high_occupancy_roads {
            return Ok(Arc::clone(&query.closures));
        }
        self.closures(query.network, Avoided { has_passengers: true, ..query.closures.avoided.clone() })
    }

    /// Sets the schedule of a query whose time comes from `departAt` or `arriveBy`. An error names that field.
    pub fn add_schedule(&mut self, query: &mut Query) -> Result<(), Error> {
        query.schedule = self.schedule(query).map_err(|error| error.at(time_field(query.direction)))?;
        Ok(())
    }

    /// The schedule for the time, modes and closures of `query`.
    pub fn schedule(&mut self, query: &Query) -> Result<Arc<Schedule>, Error> {
        let epoch = Schedule::epoch_for(query.time);
        if !query.has_rides() {
            return Ok(Arc::new(Schedule::empty(epoch)));
        }
        service_period::check(query.network, query.time)?;
        // No ride and no footpath depends on the streets that close by the clock.
        let closures = self.closures(query.network, query.closures.avoided.without_conditions())?;
        let key = (epoch, Arc::clone(&closures));
        cached(&mut self.schedules, key, || Ok(Schedule::around(query.network, &closures, epoch)))
    }
}

/// The value of `key` in `cache`, which is made if it is not there.
fn cached<K: PartialEq, V>(
    cache: &mut Cache<K, V>,
    key: K,
    make: impl FnOnce() -> Result<V, Error>,
) -> Result<Arc<V>, Error> {
    cache.get_or_make(key, || make().map(Arc::new))
}
