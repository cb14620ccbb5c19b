//! The ways between one end of a journey and the stops, by any street modes.
//!
//! Access and egress are the same search. That from the origin runs forward, and that from the destination backward.
//! Either gives RAPTOR its [offsets](Offset), as sources for a search from that end and as targets for one towards it.

use super::{
    error::RouteError,
    first_leg::FirstLegs,
    later_legs::{LaterLegs, LegScope, LegStart, Trail, can_meet_ride},
    query::Query,
};
use crate::{
    modes::{StreetMode, StreetWord, states_ending_with},
    network::{NodeId, StopId},
    search::{Cost, Direction},
    street::{Endpoint, StreetGraph, StreetPath, StreetSearch, VirtualArc},
    transit::Offset,
    units::{HORIZON, Seconds},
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
        self.search_each_word(LegScope { query, direction, limit }, Self::search_word);
    }

    /// The same for a query that only walks and rides, and whose source is any of `starts`.
    pub(super) fn search_from(&mut self, scope: LegScope, starts: &[LegStart]) {
        self.search_each_word(scope, |access, scope, word| match word {
            [] => Trail::default(),
            _ => access.search_later_legs(scope, word, word, starts.to_vec()),
        });
    }

    fn search_each_word(
        &mut self,
        scope: LegScope,
        search_word: impl Fn(&mut Self, LegScope, &[StreetMode]) -> Trail,
    ) {
        let LegScope { query, direction, limit } = scope;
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
            let trail = search_word(self, scope, word);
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
        let word_index = self.words.len();
        let way = |stop, cost| WayToStop { stop, cost, word: word_index, source: 0 };
        match *word {
            [] => self.ways.extend(location.stops.iter().map(|&stop| way(stop, 0))),
            [mode] => {
                let longest = scope.allowance(mode, 0);
                let entry = StopEntry { scope, word, word_index, graph: scope.streets(mode) };
                self.first_legs.for_each_end(scope, mode, |node, cost| {
                    entry.add_ways(&mut self.ways, node, cost, longest - cost, 0);
                });
                if mode == StreetMode::Walk {
                    let straight_walks = location.straight_walks.iter().filter(|walk| walk.cost <= longest);
                    self.ways.extend(straight_walks.map(|walk| way(walk.stop, walk.cost)));
                }
            }
            [first, ..] => {
                let starts = self.first_legs.second_starts(scope, first);
                return self.search_later_legs(scope, word, &word[1..], starts);
            }
        }
        Trail::default()
    }

    /// Adds the ways by `word`, of which only the legs by `modes` are still to be searched.
    fn search_later_legs(
        &mut self,
        scope: LegScope,
        word: &[StreetMode],
        modes: &[StreetMode],
        starts: Vec<LegStart>,
    ) -> Trail {
        let graph = scope.streets(modes[modes.len() - 1]);
        let entry = StopEntry { scope, word, word_index: self.words.len(), graph };
        self.later_legs.reset(scope, modes);
        self.later_legs.run(scope, starts, |label| {
            if graph.is_exit(label.vertex) {
                entry.add_ways(
                    &mut self.ways,
                    graph.node_of(label.vertex),
                    label.cost,
                    label.allowance,
                    label.source,
                );
            }
        })
    }

    pub(super) fn ways_to(&self, stop: StopId) -> impl Iterator<Item = &WayToStop> {
        self.ways.iter().filter(move |way| way.stop == stop)
    }

    /// Where each of a way's later legs starts.
    pub(super) fn starts(&self, way: &WayToStop) -> Vec<LegStart> {
        self.words[way.word].1.starts_leading_to(way.source)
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
        let word = self.word(way);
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
        self.first_legs.paths_of_word(scope, word, &self.starts(way), &to_stop, streets)
    }
}

/// How the last leg of a word leaves the streets for the stops.
struct StopEntry<'a> {
    scope: LegScope<'a>,
    word: &'a [StreetMode],
    word_index: usize,
    /// For the mode of that leg.
    graph: StreetGraph<'a>,
}

impl StopEntry<'_> {
    /// Adds a way to each stop on `node`, for a leg that has come there at `cost` and may go on for `allowance`.
    #[inline]
    fn add_ways(&self, ways: &mut Vec<WayToStop>, node: NodeId, cost: Cost, allowance: Cost, source: u32) {
        let query = self.scope.query;
        let table = query.network.timetable;
        for &stop in table.stops_at(node) {
            let link = self.graph.paces.walking(table.stop(stop).link_length.to_native());
            // Nobody leaves the stop that they are at only to come back to it.
            let is_own = query.source(self.scope.direction).stops.contains(&stop);
            if link <= allowance && !is_own && can_meet_ride(self.word, &self.graph, query, node) {
                ways.push(WayToStop { stop, cost: cost + link, word: self.word_index, source });
            }
        }
    }
}
