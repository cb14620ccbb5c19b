//! The best times between many places, by one search from each source.

mod skeleton;
mod streets;

use streets::StreetTimes;

use crate::{
    network::{ArcId, StopId},
    route::{
        HORIZON, LONGEST_JOURNEY, Method, Query, RouteError, Router, SECOND, StreetMode,
        fan::Endings,
        street::{Reach, Terminal},
        transit::NEVER,
        whole_seconds,
    },
    search::{Cost, Dijkstra, UNREACHED},
};

/// Walking on from every stop costs about as much as finding the stops around this many targets.
const TARGETS_PER_SPREAD: usize = 100;
/// How far the first search by transit looks, and how far any can.
const SHORTEST_REACH: Cost = 3600 * SECOND;
const WHOLE_DAY: Cost = HORIZON as Cost * SECOND;

/// Searches run in the query's direction, so under `arriveBy` the sources are the destinations.
pub struct Matrix<'a> {
    query: Query<'a>,
    sources: Vec<Terminal>,
    targets: Vec<Terminal>,
    shortcuts: Option<Shortcuts>,
}

/// What is worked out once, so that no search need cover all the streets.
struct Shortcuts {
    /// By target: the stops that it can be walked to from, with the seconds.
    last_walks: Vec<Vec<(StopId, i32)>>,
    /// The stops of all the targets, and those that they can be walked to from.
    last_stops: Vec<StopId>,
    streets: Vec<(StreetMode, StreetTimes)>,
}

/// What the searches of one thread reuse.
#[derive(Default)]
pub struct MatrixMemory {
    endings: Endings,
    streets: Dijkstra<ArcId>,
    /// By stop: the seconds to alighting there, free to walk on.
    alighted: Vec<i32>,
    router: Router,
    /// About how long the last row took by transit. The next looks no further unless it must.
    reach: Cost,
}

impl<'a> Matrix<'a> {
    pub fn new(mut query: Query<'a>, sources: Vec<Terminal>, mut targets: Vec<Terminal>) -> Self {
        let is_worthwhile = !query.has_rides() || sources.len() * TARGETS_PER_SPREAD > targets.len();
        let shortcuts = (is_worthwhile && !query.needs_general_search()).then(|| {
            let last_walks = last_walks(&mut query, &mut targets);
            let mut is_last = vec![false; query.network.timetable.stops.len()];
            let own = targets.iter().flat_map(|target| &target.stops);
            own.chain(last_walks.iter().flatten().map(|(stop, _)| stop))
                .for_each(|stop| is_last[stop.index()] = true);
            let streets =
                query.lone_modes().map(|mode| (mode, StreetTimes::prepare(&query, mode, &sources, &targets)));
            let last_stops = (0..is_last.len()).filter(|&stop| is_last[stop]).map(StopId::new).collect();
            Shortcuts { last_walks, last_stops, streets: streets.collect() }
        });
        Self { query, sources, targets, shortcuts }
    }

    pub fn source_count(&self) -> usize {
        self.sources.len()
    }

    /// The seconds from one source to each target.
    pub fn row(&self, source: usize, memory: &mut MatrixMemory) -> Result<Vec<Option<u32>>, RouteError> {
        let mut query = self.query.clone();
        *query.direction.pick(&mut query.start, &mut query.end) = self.sources[source].clone();
        let costs = match &self.shortcuts {
            Some(shortcuts) => self.by_shortcuts(&query, shortcuts, memory),
            None => self.by_endings(query, memory)?,
        };
        Ok(costs
            .into_iter()
            .map(|cost| (cost <= LONGEST_JOURNEY).then(|| whole_seconds(cost) as u32))
            .collect())
    }

    fn by_shortcuts(&self, query: &Query, shortcuts: &Shortcuts, memory: &mut MatrixMemory) -> Vec<Cost> {
        let mut limit = memory.reach.max(SHORTEST_REACH);
        let mut costs = loop {
            let costs = self.by_transit(query, shortcuts, limit, memory);
            let is_served = |index: usize| {
                !shortcuts.last_walks[index].is_empty() || !self.targets[index].stops.is_empty()
            };
            let longest = (0..costs.len())
                .filter(|&index| is_served(index))
                .map(|index| costs[index])
                .max()
                .unwrap_or(0);
            if longest <= limit || limit >= WHOLE_DAY || !query.has_rides() {
                memory.reach = (longest + longest / 4).min(WHOLE_DAY);
                break costs;
            }
            // Journeys that were found but end too late bound the next try, which is then the last.
            limit = if longest < UNREACHED { longest } else { 4 * limit }.min(WHOLE_DAY);
        };
        // The fastest mode goes first, to bound the others.
        for (mode, times) in shortcuts.streets.iter().rev() {
            times.improve(query, *mode, &mut memory.streets, &self.targets, &mut costs);
        }
        costs
    }

    /// By target. Exact up to `limit`, and above it otherwise.
    fn by_transit(
        &self,
        query: &Query,
        shortcuts: &Shortcuts,
        limit: Cost,
        memory: &mut MatrixMemory,
    ) -> Vec<Cost> {
        let MatrixMemory { endings, alighted, .. } = memory;
        endings.search_stops(query, limit, &shortcuts.last_stops);
        alighted.clear();
        alighted.resize(query.network.timetable.stops.len(), NEVER);
        for last in endings.stops().filter(|last| last.allowance >= 0) {
            alighted[last.stop.index()] = alighted[last.stop.index()].min(whole_seconds(last.cost));
        }
        let costs = self.targets.iter().zip(&shortcuts.last_walks).map(|(target, walks)| {
            let seconds =
                walks.iter().fold(NEVER, |best, &(stop, walk)| best.min(alighted[stop.index()] + walk));
            let otherwise = endings.cost_to(query, target);
            if seconds <= HORIZON { otherwise.min(Cost::from(seconds) * SECOND) } else { otherwise }
        });
        costs.collect()
    }

    fn by_endings(&self, mut query: Query, memory: &mut MatrixMemory) -> Result<Vec<Cost>, RouteError> {
        memory.endings.search(&query, LONGEST_JOURNEY)?;
        let mut costs = Vec::new();
        for target in &self.targets {
            let mut cost = memory.endings.cost_to(&query, target);
            if memory.endings.may_double_back(target, cost) {
                *query.direction.pick(&mut query.end, &mut query.start) = target.clone();
                let journeys = memory.router.route(&query, Method::Tuned)?;
                cost = journeys.first().map_or(Cost::MAX, |journey| journey.cost(&query) * SECOND);
            }
            costs.push(cost);
        }
        Ok(costs)
    }
}

/// They take the place of the targets' straight walks.
fn last_walks(query: &mut Query, targets: &mut [Terminal]) -> Vec<Vec<(StopId, i32)>> {
    let (mut reach, backward) = (Reach::default(), query.direction.opposite());
    let walks = targets.iter_mut().map(|target| {
        if query.has_rides() {
            *backward.pick(&mut query.start, &mut query.end) = target.clone();
            reach.explore(query, backward, query.options.max_walk);
        }
        target.straight_walks = Vec::new();
        reach.walks.iter().map(|&(stop, cost)| (stop, whole_seconds(cost))).collect()
    });
    walks.collect()
}
