//! Every journey in a window of time that no other beats on departure, arrival and transfers.
//!
//! The best journeys from one moment stay the best until the first of them has left. So one search after each
//! departure finds them all. The words here are for `departAt`; under `arriveBy` everything is mirrored.

use super::{
    chain::Part,
    journey::Journey,
    options::{Direction, HORIZON},
    query::Query,
    router::{Method, RouteError, Router},
    transit::ease_changes,
};

/// Times are seconds after the query's own.
struct Ridden {
    journey: Journey,
    leaves: i64,
    arrives: i64,
}

impl Ridden {
    fn new(query: &Query, journey: Journey) -> Self {
        let (leaves, arrives) = journey.elapsed(query);
        Self { journey, leaves, arrives }
    }
}

pub struct WindowSet<'a> {
    /// In order of the clock, then of transfers.
    pub parts: Vec<Part<'a>>,
    /// When the first journey beyond the window leaves, in Unix seconds.
    pub next: Option<i64>,
}

impl Router {
    pub fn window<'a>(
        &mut self,
        query: &Query<'a>,
        seconds: i64,
        method: Method,
    ) -> Result<WindowSet<'a>, RouteError> {
        let is_tuned = method == Method::Tuned && !query.mixes_vehicles();
        let mut ridden = self.with_rides(query, seconds, is_tuned)?;
        if ridden.iter().any(|found| found.journey.walking() > query.options.longest_walk()) {
            ridden = self.with_rides(query, seconds, false)?;
        }
        let beyond = ridden.iter().map(|found| found.leaves).filter(|&leaves| leaves > seconds).min();

        // Without traffic, the way on the streets alone is the same at any time.
        let mut timeless = None;
        let mut on_streets = |router: &mut Self, at: i64| {
            let mut query = query.delayed(at);
            query.options.max_rides = 0;
            if timeless.is_none() || query.meets_traffic() {
                timeless = Some(router.route(&query, method)?.pop());
            }
            Ok::<_, RouteError>(timeless.clone().flatten().map(|journey| Part { query, journey }))
        };
        let mut parts = Vec::new();
        let single_rides = || ridden.iter().filter(|found| found.journey.transfers() == 0);
        for at in
            [0].into_iter().chain(single_rides().map(|found| found.leaves + 1)).filter(|&at| at <= seconds)
        {
            let Some(part) = on_streets(self, at)? else { break };
            if !single_rides().any(|found| found.leaves >= at && found.arrives < at + i64::from(part.cost()))
            {
                parts.push(part);
                break;
            }
        }
        for Ridden { mut journey, leaves, arrives } in
            ridden.into_iter().filter(|found| found.leaves <= seconds)
        {
            if on_streets(self, leaves)?.is_none_or(|part| arrives - leaves < part.cost().into()) {
                ease_changes(&mut journey, query, &mut self.streets);
                let part = Part { query: query.clone(), journey };
                let key = part.span();
                parts.insert(parts.partition_point(|other| other.span() <= key), part);
            }
        }
        Ok(WindowSet { parts, next: beyond.map(|seconds| query.delayed(seconds).time) })
    }

    /// Each leaves as late as it can. Some lie beyond the window. For each number of rides they come in order.
    fn with_rides(&mut self, query: &Query, seconds: i64, is_tuned: bool) -> Result<Vec<Ridden>, RouteError> {
        let mut found: Vec<Ridden> = Vec::new();
        if !query.has_rides() {
            return Ok(found);
        }
        self.streets.explore(query, Direction::Forward);
        self.streets.explore(query, Direction::Backward);
        let mut at = 0;
        while at <= seconds {
            let later = query.delayed(at);
            let is_new = |cost: i64, rides: u32| {
                at + cost <= HORIZON.into()
                    && !found
                        .iter()
                        .any(|known| (known.arrives, known.journey.boardings()) == (at + cost, rides))
            };
            let new = match is_tuned {
                true => self.transit.search(&later, &mut self.streets, &[], &is_new),
                false => self.latest_by_general_search(&later, &is_new)?,
            };
            found.extend(new.into_iter().map(|journey| Ridden::new(query, journey)));
            let Some(first) = found.iter().map(|known| known.leaves).filter(|&leaves| leaves >= at).min()
            else {
                break;
            };
            at = first + 1;
        }
        Ok(found)
    }

    /// Searching back from each arrival finds the latest departure that has it.
    fn latest_by_general_search(
        &mut self,
        query: &Query,
        is_new: &dyn Fn(i64, u32) -> bool,
    ) -> Result<Vec<Journey>, RouteError> {
        let mut journeys =
            self.general.pareto_set(query, &mut self.streets, 1).ok_or(RouteError::TooLarge)?;
        // Costs are finer than seconds, so two can share an arrival. The later one has fewer rides.
        journeys.reverse();
        journeys.dedup_by_key(|journey| journey.cost(query));
        journeys.retain(|journey| is_new(journey.cost(query), journey.boardings()));
        for journey in &mut journeys {
            let mut back =
                Query { direction: query.direction.opposite(), ..query.delayed(journey.cost(query)) };
            back.options.max_rides = journey.boardings() as u8;
            let tighter = self.general.pareto_set(&back, &mut self.streets, 1).ok_or(RouteError::TooLarge)?;
            if let Some(tighter) = tighter.into_iter().find(|other| other.cost(&back) < journey.cost(&back)) {
                *journey = tighter;
            }
        }
        Ok(journeys)
    }
}
