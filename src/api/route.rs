//! The `route` request: the best journeys at one time or in a window, directly or by way of other places.

use serde_json::Value;

use super::{
    describe,
    error::{Error, ErrorCode},
    fields::{Fields, FromFields, FromJson, choice},
    itinerary::Itinerary,
    no_route,
    request::{JourneyRequest, Location},
    resolve::{Resolver, at_most},
    time,
    via::Via,
};
use crate::{
    network::Network,
    route::{HORIZON, Method, Query, Router},
};

/// What the best journey has least of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum Minimize {
    Time,
    /// For journeys wholly on foot, by bike or by car.
    Distance,
}

request_types! {
    pub struct RouteRequest {
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub journey: JourneyRequest,
        /// Give every journey that leaves within this many seconds after `departAt`, or arrives within them before
        /// `arriveBy`, and that no other beats on departure, arrival and transfers.
        pub window: Option<u32>,
        /// Places to visit, in order. The modes apply to each stretch between two places.
        pub via: Option<Vec<Location>>,
        /// The least seconds to stay at each of them. The default is 0.
        pub via_minimum_stay: Option<Vec<u32>>,
        /// The default is `time`.
        pub minimize: Option<Minimize>,
    }
}

reply_types! {
    pub struct RouteReply {
        /// The journeys that no other beats on both time and transfers, best time first. With a `window` they are
        /// in order of departure. Never empty.
        pub itineraries: Vec<Itinerary>,
    }
}

impl RouteRequest {
    pub fn new(journey: JourneyRequest) -> Self {
        Self { journey, window: None, via: None, via_minimum_stay: None, minimize: None }
    }

    fn via(&self) -> Result<Option<Via<'_>>, Error> {
        let via = Via::new(self.via.as_deref().unwrap_or_default(), self.via_minimum_stay.as_deref())?;
        let others =
            [("window", self.window), ("maxTotalWalkTime", self.journey.preferences.max_total_walk_time)];
        match others.into_iter().find(|(_, value)| via.is_some() && value.is_some()) {
            Some((field, _)) => Err(Error::invalid(field, format!("{field} cannot be combined with via."))),
            None => Ok(via),
        }
    }
}

impl FromJson for Minimize {
    fn from_json(value: &Value) -> Result<Self, Error> {
        choice(value, &[("time", Self::Time), ("distance", Self::Distance)])
    }
}

impl FromFields for RouteRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            window: fields.optional("window")?,
            via: fields.optional("via")?,
            via_minimum_stay: fields.optional("viaMinimumStay")?,
            minimize: fields.optional("minimize")?,
            journey: JourneyRequest::from_fields(fields)?,
        })
    }
}

pub(crate) struct Routes<'a, 'p> {
    pub network: &'a Network<'a>,
    pub resolver: &'p mut Resolver,
    pub router: &'p mut Router,
    pub method: Method,
}

impl Routes<'_, '_> {
    pub fn answer(mut self, request: &RouteRequest) -> Result<RouteReply, Error> {
        let query = &self.resolver.query(self.network, &request.journey)?;
        let (by_distance, method) = (request.minimize == Some(Minimize::Distance), self.method);
        if by_distance && (query.has_rides() || query.mixes_vehicles()) {
            let message =
                "Only a journey by one street mode can be the shortest. Set modes to walk, bike or car.";
            return Err(Error::invalid("minimize", message));
        }
        let find = |router: &mut Router, query: &Query| match by_distance {
            true => Ok(Vec::from_iter(router.shortest(query))),
            false => router.route(query, method),
        };
        let window = request.window.map(|seconds| at_most("window", seconds, HORIZON as u32)).transpose()?;
        let itineraries = match (request.via()?, window) {
            (Some(via), _) => via.itineraries(query, self.router, &find)?,
            // The shortest way is the same at any time.
            (None, Some(seconds)) if !by_distance => self.window(query, seconds)?,
            _ => {
                find(self.router, query)?.iter().map(|journey| describe::itinerary(query, journey)).collect()
            }
        };
        if itineraries.is_empty() {
            return Err(no_route::explain(query, &mut self.router.streets));
        }
        Ok(RouteReply { itineraries })
    }

    fn window(&mut self, query: &Query, seconds: u32) -> Result<Vec<Itinerary>, Error> {
        let found = self.router.window(query, seconds.into(), self.method)?;
        if let Some(next) = found.next.filter(|_| found.parts.is_empty()) {
            let (verb, which) = query.direction.pick(("leaves", "next"), ("arrives", "last before it"));
            let at = time::format(next, self.network.zone());
            let message =
                format!("No journey worth taking {verb} within the window. The {which} {verb} at {at}.");
            return Err(Error::new(ErrorCode::NoRoute, message).at("window"));
        }
        Ok(found.parts.iter().map(|part| describe::itinerary(&part.query, &part.journey)).collect())
    }
}
