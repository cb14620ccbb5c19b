//! Searches on a whole network, given as the strokes that draw them.

mod carpool;
mod product;
mod race;
mod relaxed;
mod rounds;
mod space;
mod spelling;

pub use carpool::Searches;
pub use product::{Diagram, Product};
pub use race::Race;
pub use rounds::Rounds;
pub use spelling::Spelling;

use crate::{
    api::{
        Error, Itinerary, JourneyRequest, Location, explain,
        reply::describe,
        request::{
            Resolver,
            fields::{Fields, FromFields},
        },
    },
    network::{EdgeId, Network, NodeId, VertexId, way_flags},
    route::{Journey, Query, Router},
    search::landmarks::Landmarks,
};

/// What outlasts a request. Landmarks are computed when first needed, so that the network file holds none.
pub struct Memory {
    resolver: Resolver,
    router: Router,
    /// For the race: the least pace of any street, and the landmarks.
    car: Option<(f64, Landmarks<VertexId>)>,
    relaxed: relaxed::Tables,
}

impl Memory {
    pub fn new(clock: fn() -> i64) -> Self {
        Self {
            resolver: Resolver::new(clock),
            router: Router::default(),
            car: None,
            relaxed: Default::default(),
        }
    }

    /// A departure without traffic, whose speeds and streets are those that the landmarks were computed for.
    fn query<'a>(&mut self, network: &'a Network<'a>, lesson: LessonJourney) -> Result<Query<'a>, Error> {
        let mut journey = JourneyRequest::new(lesson.from, lesson.to);
        journey.depart_at = lesson.depart_at;
        journey.preferences.modes = lesson.modes;
        journey.preferences.traffic = Some(false);
        self.resolver.query(network, &journey)
    }

    /// What the planner answers, best time first. It is never empty.
    fn route(&mut self, query: &Query) -> Result<Vec<Journey>, Error> {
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
    fn by(self, modes: &str) -> Result<Self, Error> {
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

fn itineraries(query: &Query, journeys: &[Journey]) -> Vec<Itinerary> {
    journeys.iter().map(|journey| describe::itinerary_with_cost(query, journey)).collect()
}

/// A junction from which most of the network can be reached, for the choice of landmarks to start at.
fn well_connected(network: &Network) -> NodeId {
    let streets = network.streets;
    let best_by =
        |flag: u16| (0..streets.edges.len()).map(EdgeId::new).find(|&edge| streets.way(edge).has(flag));
    let edge = [way_flags::CAR_CONNECTED, way_flags::WALK_CONNECTED].into_iter().find_map(best_by);
    edge.map_or(NodeId::new(0), |edge| streets.edge(edge).from)
}
