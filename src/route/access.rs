//! The ways between one end of a journey and the stops, by any street modes.
//!
//! Access and egress are the same search. That from the origin runs forward, and that from the destination backward.
//! Either gives RAPTOR its [offsets](Offset), as sources for a search from that end and as targets for one towards it.

use super::{
    error::RouteError,
    first_leg::FirstLegs,
    later_legs::{LaterLegs, LegScope, Trail, can_meet_ride},
    query::Query,
};
use crate::{
    modes::{StreetMode, StreetWord, states_ending_with},
    network::{FULL_SPEED, NodeId, StopId},
    search::{Cost, Direction},
    street::{Endpoint, StreetPath, StreetSearch, VirtualArc},
    transit::{Offset, RaptorQuery, Time},
    units::{HORIZON, SECOND, Seconds},
};

/// One way to a stop, by the legs of one word.
#[derive(Clone, Copy)]
pub struct WayToStop {
    pub stop: StopId,
    pub cost: Cost,
    /// An index into the words.
    word: usize,
    /// The source of the last leg's label, if the word has several legs.
    source: u32,
}

/// A reusable search from one end of a journey, and what it last found.
#[derive(Default)]
pub struct Access {
    /// For a search of the timetable from this end.
    pub as_sources: Vec<Offset>,
    /// For a search of the timetable towards this end.
    pub as_targets: Vec<Offset>,
    /// Of the search from this end.
    direction: Direction,
    limit: Cost,
    words: Vec<(StreetWord, Trail)>,
    /// In order of word. A stop can have several.
    ways: Vec<WayToStop>,
    first_legs: FirstLegs,
    later_legs: LaterLegs,
}

impl Access {
    /// Finds the ways that cost at most `limit`, from the source of a search in `direction`. It finds none for an
    /// expression whose street words cannot be listed.
    pub fn search(&mut self, query: &Query, direction: Direction, limit: Cost) {
        self.direction = direction;
        self.limit = limit;
        self.words.clear();
        self.ways.clear();
        self.as_sources.clear();
        self.as_targets.clear();
        self.first_legs.reset();
        let Some(words) = query.modes.street_words(direction) else { return };
        for (word, state) in &words.access {
            let first_way = self.ways.len();
            let trail = self.search_word(self.scope(query), word);
            self.words.push((word.clone(), trail));

            let offsets = |state| {
                let ways = self.ways[first_way..].iter();
                ways.map(move |way| Offset { stop: way.stop, state, duration: Seconds::ceil(way.cost) })
            };
            self.as_sources.extend(offsets(*state));
            for state in states_ending_with(query.automaton(direction.opposite()), word) {
                self.as_targets.extend(offsets(state));
            }
        }
    }

    /// Whether a walk within its limit joins some stop to the source of a search in `direction`.
    pub fn has_walk_to_a_stop(query: &Query, direction: Direction) -> bool {
        let mut access = Self::default();
        access.search_word(LegScope { query, direction, limit: HORIZON.cost() }, &[StreetMode::Walk]);
        !access.ways.is_empty()
    }

    fn scope<'a>(&self, query: &'a Query<'a>) -> LegScope<'a> {
        LegScope { query, direction: self.direction, limit: self.limit }
    }

    /// Adds the ways by `word`, which will be the next of the words.
    fn search_word(&mut self, scope: LegScope, word: &[StreetMode]) -> Trail {
        let location = scope.query.source(scope.direction);
        let table = scope.query.network.timetable;
        let way = |stop, cost, source| WayToStop { stop, cost, word: self.words.len(), source };
        let Some(&last_mode) = word.last() else {
            self.ways.extend(location.stops.iter().map(|&stop| way(stop, 0, 0)));
            return Trail::default();
        };

        let graph = scope.streets(last_mode);
        let mut enter_stops = |node: NodeId, cost: Cost, allowance: Cost, source: u32| {
            for &stop in table.stops_at(node) {
                let link = graph.paces.walking(table.stop(stop).link_length.to_native());
                // Nobody leaves the stop that they are at only to come back to it.
                if link <= allowance
                    && !location.stops.contains(&stop)
                    && can_meet_ride(word, &graph, scope.query, node)
                {
                    self.ways.push(way(stop, cost + link, source));
                }
            }
        };
        if word.len() > 1 {
            let starts = self.first_legs.second_starts(scope, word[0]);
            self.later_legs.reset(scope, &word[1..]);
            return self.later_legs.run(scope, starts, |label| {
                if graph.is_exit(label.vertex) {
                    enter_stops(graph.node_of(label.vertex), label.cost, label.allowance, label.source);
                }
            });
        }

        let longest = scope.allowance(last_mode, 0);
        self.first_legs
            .for_each_end(scope, last_mode, |node, cost| enter_stops(node, cost, longest - cost, 0));
        if last_mode == StreetMode::Walk {
            let straight_walks = location.straight_walks.iter().filter(|walk| walk.cost <= longest);
            self.ways.extend(straight_walks.map(|walk| way(walk.stop, walk.cost, 0)));
        }
        Trail::default()
    }

    pub(super) fn ways_to(&self, stop: StopId) -> impl Iterator<Item = &WayToStop> {
        self.ways.iter().filter(move |way| way.stop == stop)
    }

    /// The modes of a way's legs, from this end.
    pub(super) fn word(&self, way: &WayToStop) -> &[StreetMode] {
        &self.words[way.word].0
    }

    /// The legs of a way, in order of travel. `query` is the one that it was found for.
    pub(super) fn paths(
        &self,
        query: &Query,
        way: &WayToStop,
        streets: &mut StreetSearch,
    ) -> Result<Vec<StreetPath>, RouteError> {
        let (word, trail) = &self.words[way.word];
        let Some(&last_mode) = word.last() else { return Ok(Vec::new()) };
        let table = query.network.timetable;
        let paces = query.options.paces;
        let Some(node) = table.stop(way.stop).node.some() else {
            let stop = Endpoint::at_stop(table, way.stop);
            return Ok(vec![StreetPath::straight_between(
                query.source(self.direction).endpoint,
                stop,
                self.direction,
                paces,
            )]);
        };
        let scope = self.scope(query);
        let exits = scope.streets(last_mode).exits(node);
        let to_stop: Vec<VirtualArc> =
            exits.map(|vertex| VirtualArc::at_stop(table, way.stop, vertex, paces)).collect();
        self.first_legs.paths_of_word(scope, word, &trail.starts_leading_to(way.source), &to_stop, streets)
    }
}

/// The ways at both ends of one query. They hold for every query that differs from it only in its lines, or in its
/// time where no car meets traffic, so windows and alternatives pass this on and search the streets once.
#[derive(Default)]
pub struct AccessAndEgress {
    /// By the direction of the search from that end.
    ends: [Access; 2],
    /// By end: it has every way that takes at most this long. `None` until it is searched.
    reaches: [Option<Seconds>; 2],
}

impl AccessAndEgress {
    /// Makes it ready for another query, and keeps its memory.
    pub fn reset(&mut self) {
        self.reaches = [None; 2];
    }

    /// The ways at the source of a search in `direction`.
    pub fn at_source(&self, direction: Direction) -> &Access {
        &self.ends[direction as usize]
    }

    /// Finds the ways that the query's journeys are likely to need, unless it has already.
    pub fn prepare(&mut self, query: &Query) {
        for direction in Direction::BOTH {
            if self.reaches[direction as usize].is_none() {
                let words = query.modes.street_words(direction).into_iter().flat_map(|words| &words.access);
                self.search_end(query, direction, likely_duration(query, words.flat_map(|(word, _)| word)));
            }
        }
    }

    /// Finds all the ways that take at most `reach`. False if it had them already.
    pub fn extend(&mut self, query: &Query, reach: Seconds) -> bool {
        let mut has_grown = false;
        for direction in Direction::BOTH {
            if self.reaches[direction as usize] < Some(reach) {
                self.search_end(query, direction, reach);
                has_grown = true;
            }
        }
        has_grown
    }

    fn search_end(&mut self, query: &Query, direction: Direction, reach: Seconds) {
        self.ends[direction as usize].search(query, direction, reach.cost());
        self.reaches[direction as usize] = Some(reach);
    }

    /// A search of the timetable between the two ends, in the query's direction and as far as the horizon.
    pub fn raptor_query<'a>(&'a self, query: &'a Query) -> RaptorQuery<'a> {
        RaptorQuery {
            targets: &self.at_source(query.direction.opposite()).as_targets,
            ..query.raptor_query(&self.at_source(query.direction).as_sources)
        }
    }

    /// The search the other way, from `arrival` at the query's target back to the query's time.
    pub fn opposite_raptor_query<'a>(&'a self, query: &'a Query, arrival: Time) -> RaptorQuery<'a> {
        let outward = self.raptor_query(query);
        let back = query.direction.opposite();
        RaptorQuery {
            view: query.view(back),
            automaton: query.automaton(back),
            sources: &self.at_source(back).as_sources,
            targets: &self.at_source(query.direction).as_targets,
            start: -arrival,
            limit: -outward.start + Seconds::ONE,
            ..outward
        }
    }
}

/// Streets are about this much longer than the straight line.
const DETOUR: f64 = 1.35;
/// In metres a second.
const TOWN_DRIVING_SPEED: f64 = 9.0;
/// For the other legs, and for waiting.
const MARGIN: Seconds = Seconds::new(12 * 60);
/// A car park can lie far off the way, and searching only from car parks is cheap.
const CAR_PARK_MARGIN: Seconds = Seconds::new(60 * 60);

/// How far to search first, for a journey that may use these `modes` on the streets.
///
/// A walk has a limit of its own, but a bike or a car can reach the whole network. So their searches stop at about
/// the time that the whole journey should take. A wrong guess costs a second search, and never changes the answer.
pub(super) fn likely_duration<'m>(query: &Query, modes: impl Iterator<Item = &'m StreetMode>) -> Seconds {
    let metres = query.origin.point().metres_to(query.destination.point()) * DETOUR;
    let by_vehicle = |&mode: &StreetMode| {
        let cost_per_metre = match mode {
            StreetMode::Walk => return None,
            StreetMode::Bike => (10 * query.options.paces.bike * Cost::from(FULL_SPEED)) as f64,
            StreetMode::Car => SECOND as f64 / TOWN_DRIVING_SPEED,
        };
        let margin = if query.needs_car_park(mode) { CAR_PARK_MARGIN } else { MARGIN };
        Some(Seconds::ceil((metres * cost_per_metre) as Cost) + margin)
    };
    modes.filter_map(by_vehicle).max().unwrap_or(HORIZON).min(HORIZON)
}
