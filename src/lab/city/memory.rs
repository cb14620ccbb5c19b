//! What the lessons on a whole network share.

use super::relaxed::RelaxedLandmarks;
use crate::{
    api::{
        Error, Itinerary, JourneyRequest, Location, explain,
        reply::describe,
        request::{
            Resolver,
            fields::{Fields, FromFields},
        },
    },
    network::{Network, VertexId},
    route::{Journey, Query, Router},
    search::landmarks::Landmarks,
};

/// What outlasts a request. Landmarks are computed when first needed, so that the network file holds none.
pub struct Memory {
    resolver: Resolver,
    pub(super) router: Router,
    pub(super) car_bounds: Option<CarBounds>,
    pub(super) relaxed: RelaxedLandmarks,
}

/// What the potentials of the race are made from.
pub(super) struct CarBounds {
    /// No street costs less than this for each metre of the straight line between its ends.
    pub least_pace: f64,
    pub landmarks: Landmarks<VertexId>,
}

impl Memory {
    pub fn new(clock: fn() -> i64) -> Self {
        Self {
            resolver: Resolver::new(clock),
            router: Router::default(),
            car_bounds: None,
            relaxed: RelaxedLandmarks::default(),
        }
    }

    /// The query has the default speeds, no closures and no traffic, so the same landmarks hold for every lesson.
    pub(super) fn query<'a>(
        &mut self,
        network: &'a Network<'a>,
        lesson: LessonJourney,
    ) -> Result<Query<'a>, Error> {
        let mut journey = JourneyRequest::new(lesson.from, lesson.to);
        journey.depart_at = lesson.depart_at;
        journey.preferences.modes = lesson.modes;
        journey.preferences.traffic = Some(false);
        self.resolver.query(network, &journey)
    }

    /// What the planner answers, best time first. It is never empty.
    pub(super) fn route(&mut self, query: &Query) -> Result<Vec<Journey>, Error> {
        let journeys = self.router.route(query)?;
        if journeys.is_empty() { Err(explain::no_route(query)) } else { Ok(journeys) }
    }
}

/// The few journey fields that lessons have.
pub struct LessonJourney {
    from: Location,
    to: Location,
    depart_at: Option<String>,
    modes: Option<String>,
}

impl LessonJourney {
    /// Sets the modes of a lesson that has only one expression. Fails if the request gave its own.
    pub(super) fn with_modes(self, modes: &str) -> Result<Self, Error> {
        match self.modes {
            Some(_) => Err(Error::invalid("modes", format!("This search always has the modes {modes}."))),
            None => Ok(Self { modes: Some(modes.to_owned()), ..self }),
        }
    }
}

impl FromFields for LessonJourney {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            depart_at: fields.optional("departAt")?,
            modes: fields.optional("modes")?,
            from: fields.required("from")?,
            to: fields.required("to")?,
        })
    }
}

pub fn itineraries(query: &Query, journeys: &[Journey]) -> Vec<Itinerary> {
    journeys.iter().map(|journey| describe::itinerary_with_cost(query, journey)).collect()
}
