//! Chooses the search for a query, and keeps the memory that searches reuse.

use super::{
    journey::{Journey, Leg},
    multimodal::GeneralSearch,
    options::{LONGEST_JOURNEY, SECOND},
    query::Query,
    street::{HierarchyError, StreetSearch},
    transit::{TransitSearch, ease_changes},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// The fastest search that can answer.
    Tuned,
    /// Search on graph x automaton, which defines the right answer.
    General,
}

#[derive(Debug, thiserror::Error)]
pub enum RouteError {
    #[error("The mode expression needs a larger search than this network allows. Try a simpler one.")]
    TooLarge,
    #[error(transparent)]
    Hierarchy(#[from] HierarchyError),
}

#[derive(Default)]
pub struct Router {
    pub streets: StreetSearch,
    pub transit: TransitSearch,
    pub general: GeneralSearch,
}

impl Router {
    /// The journeys that no other beats on both time and transfers, best time first.
    pub fn route(&mut self, query: &Query, method: Method) -> Result<Vec<Journey>, RouteError> {
        let is_tuned = method == Method::Tuned && !query.mixes_vehicles();
        let tuned = is_tuned.then(|| self.tuned(query)).transpose()?;
        // The tuned searches do not count the total walk. If their journeys keep to its limit anyway, they are best.
        let keep_limit =
            |all: &Vec<Journey>| all.iter().all(|one| one.walking() <= query.options.longest_walk());
        let mut journeys = match tuned.filter(keep_limit) {
            Some(journeys) => journeys,
            None => self.general.pareto_set(query, &mut self.streets, 0).ok_or(RouteError::TooLarge)?,
        };
        keep_pareto_set(&mut journeys, query);
        for journey in &mut journeys {
            ease_changes(journey, query, &mut self.streets);
        }
        Ok(journeys)
    }

    /// The single leg of the least length, and among those the fastest.
    pub fn shortest(&mut self, query: &Query) -> Option<Journey> {
        let paths = query.lone_modes().filter_map(|mode| self.streets.shortest(query, mode));
        let paths = paths.filter(|path| path.cost <= query.options.longest_leg(path.mode));
        paths
            .min_by_key(|path| (path.length, path.cost))
            .map(|path| Journey { legs: vec![Leg::Street(path)] })
    }

    /// For expressions in which a bike or a car is only ever the whole journey.
    fn tuned(&mut self, query: &Query) -> Result<Vec<Journey>, RouteError> {
        let mut journeys = Vec::new();
        if query.has_rides() && query.options.max_rides > 0 {
            journeys = self.transit.pareto_set(query, &mut self.streets);
        }
        let single_ride = journeys.iter().find(|journey| journey.transfers() == 0);
        let mut limit = single_ride.map_or(LONGEST_JOURNEY, |journey| journey.cost(query) * SECOND + 1);
        // The fastest mode goes first, to bound the others.
        for mode in query.lone_modes().rev() {
            if let Some(path) = self.streets.fastest(query, mode, limit)? {
                limit = path.cost;
                journeys.push(Journey { legs: vec![Leg::Street(path)] });
            }
        }
        Ok(journeys)
    }
}

fn keep_pareto_set(journeys: &mut Vec<Journey>, query: &Query) {
    journeys.sort_by_key(|journey| (journey.cost(query), journey.transfers(), journey.legs.len()));
    let mut fewest = u32::MAX;
    journeys.retain(|journey| {
        let improves = journey.transfers() < fewest;
        fewest = fewest.min(journey.transfers());
        improves
    });
}
