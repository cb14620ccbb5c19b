//! Every way that a journey from one terminal can end, kept so that any place can be looked up afterwards.

use super::spread::{Spread, Walker};
use crate::{
    network::{ArcId, StopId},
    route::{
        multimodal::{Finding, GeneralSearch, LastLeg, LastStop},
        options::{HORIZON, SECOND, StreetMode, whole_seconds},
        query::Query,
        router::RouteError,
        street::{Reach, Terminal, direct_path},
        transit::{Raptor, Stops, Task},
    },
    search::{Budget, Cost, Dijkstra, Graph, Node, NodeMap, UNREACHED},
};

/// For the general search: some seconds.
const BUDGET: Budget = Budget { steps: 40_000_000, bytes: 256 << 20 };

/// Items in order of finding, which can also be read by a key.
struct Keyed<T> {
    /// Each with the one before it of the same key, counting from 1.
    items: Vec<(T, u32)>,
    latest: NodeMap<u32>,
}

impl<T> Default for Keyed<T> {
    fn default() -> Self {
        Self { items: Vec::new(), latest: NodeMap::default() }
    }
}

impl<T> Keyed<T> {
    fn reset(&mut self, key_count: usize) {
        self.items.clear();
        self.latest.reset(key_count);
    }

    #[inline]
    fn push(&mut self, key: Node, item: T) {
        let earlier = std::mem::replace(self.latest.get_mut(key), self.items.len() as u32 + 1);
        self.items.push((item, earlier));
    }

    #[inline]
    fn at(&self, key: Node) -> impl Iterator<Item = &T> {
        let entry = |id: u32| id.checked_sub(1).map(|index| &self.items[index as usize]);
        std::iter::successors(entry(*self.latest.get(key)), move |later| entry(later.1)).map(|entry| &entry.0)
    }
}

/// Searches run in the query's direction, and costs count from its time.
#[derive(Default)]
pub struct Endings {
    /// By street state.
    legs: Keyed<LastLeg>,
    stops: Keyed<LastStop>,
    streets: Dijkstra<ArcId>,
    first_walks: Reach,
    raptor: Raptor,
    general: GeneralSearch,
}

impl Endings {
    /// Finds the endings that cost at most `limit`.
    pub fn search(&mut self, query: &Query, limit: Cost) -> Result<(), RouteError> {
        if query.needs_general_search() {
            self.clear(query);
            let outcome = self.general.one_to_all(query, limit, &mut { BUDGET }, |finding| match finding {
                Finding::Street(leg) => self.legs.push(leg.state, leg),
                Finding::Alighting(last) => self.stops.push(last.stop.index() as Node, last),
                Finding::Stop(..) => {}
            });
            return outcome.map_err(|_| RouteError::TooLarge);
        }
        self.search_stops(query, limit, &[]);
        self.walk_on(query, limit);
        query
            .lone_modes()
            .for_each(|mode| self.travel(query, mode, limit.min(query.options.longest_leg(mode))));
        Ok(())
    }

    /// Finds only the stops, for a query that does not need the general search. If there are `goals`, it may leave out
    /// those that lead to none of them within the limit.
    pub fn search_stops(&mut self, query: &Query, limit: Cost, goals: &[StopId]) {
        self.clear(query);
        if query.has_rides() {
            self.ride(query, limit, goals);
        }
    }

    fn clear(&mut self, query: &Query) {
        self.legs.reset(query.network.streets.turns.vertex_count());
        self.stops.reset(query.network.timetable.stops.len());
    }

    fn travel(&mut self, query: &Query, mode: StreetMode, limit: Cost) {
        let graph = query.streets(mode, query.direction);
        self.streets.reset(graph.node_count());
        for anchor in query.terminals(query.direction).0.anchors(mode) {
            self.streets.seed(anchor.state, anchor.pass(&graph, 0), 0);
        }
        while let Some((state, cost)) = self.streets.take_below(limit + 1) {
            let (node, is_exit) = (graph.node_of(state), graph.is_exit(state));
            self.legs.push(state, LastLeg { mode, node, state, is_exit, cost, allowance: limit - cost });
            self.streets.expand(&graph, state, cost, |_| 0);
        }
    }

    fn ride(&mut self, query: &Query, limit: Cost, goals: &[StopId]) {
        let direction = query.direction;
        let (view, automaton) = (query.view(direction), query.automaton(direction));
        let start = view.time(query.time);
        self.first_walks.explore(query, direction, limit.min(query.options.max_walk));
        let task = Task {
            view,
            alphabet: &query.modes.alphabet,
            automaton,
            sources: Stops { own: &query.terminals(direction).0.stops, walks: &self.first_walks.walks },
            targets: Stops::NONE,
            start,
            limit: start + whole_seconds(limit).min(HORIZON) + 1,
            max_rides: query.options.max_rides,
            lines: &[],
            opposite: None,
        };
        self.raptor.run_towards(&task, Stops { own: goals, walks: &[] }, &mut |_| {});
        for (state, stop, time) in self.raptor.alightings() {
            let cost = Cost::from(time - start) * SECOND;
            let last = LastStop::new(automaton, state, stop, cost, query.options.max_walk);
            self.stops.push(stop.index() as Node, last);
        }
    }

    fn walk_on(&mut self, query: &Query, limit: Cost) {
        let graph = query.streets(StreetMode::Walk, query.direction);
        let mut spread = Spread::new(graph.streets.node_count());
        for (last, _) in &self.stops.items {
            let stop = query.network.timetable.stop(last.stop);
            let Some(node) = stop.node.some() else { continue };
            let time = last.cost + graph.paces.walking(stop.link_length.to_native());
            spread
                .offer(node.index() as Node, Walker { time, expiry: limit.min(last.cost + last.allowance) });
        }
        while let Some((state, Walker { time, expiry })) = spread.take(&graph) {
            let (mode, node, allowance) = (graph.mode, graph.node_of(state), expiry - time);
            self.legs.push(state, LastLeg { mode, node, state, is_exit: true, cost: time, allowance });
        }
    }

    pub fn legs(&self) -> impl Iterator<Item = &LastLeg> {
        self.legs.items.iter().map(|(leg, _)| leg)
    }

    pub fn stops(&self) -> impl Iterator<Item = &LastStop> {
        self.stops.items.iter().map(|(stop, _)| stop)
    }

    /// The best cost to `far`, or [`UNREACHED`]. Exact up to the limit searched, and above it otherwise.
    pub fn cost_to(&self, query: &Query, far: &Terminal) -> Cost {
        let mut best = direct_cost(query, far);
        for mode in StreetMode::ALL {
            for anchor in far.anchors(mode) {
                let legs = self.legs.at(anchor.state);
                for leg in legs.filter(|leg| leg.mode == mode && anchor.cost <= leg.allowance) {
                    best = best.min(anchor.pass(&query.streets(mode, query.direction), leg.cost));
                }
            }
        }
        for &(stop, length) in &far.straight_walks {
            let walk = query.options.paces.walking(length);
            for last in self.stops.at(stop.index() as Node).filter(|last| walk <= last.allowance) {
                best = best.min(last.cost + walk);
            }
        }
        let own = far.stops.iter().flat_map(|stop| self.stops.at(stop.index() as Node));
        own.filter(|last| last.is_end).fold(best, |best, last| best.min(last.cost))
    }

    /// Whether `cost`, as found for `far`, may be that of alighting at one of its own stops, leaving and coming back
    /// because the expression wants another leg. No route does that.
    pub fn may_double_back(&self, far: &Terminal, cost: Cost) -> bool {
        let mut own = far.stops.iter().flat_map(|stop| self.stops.at(stop.index() as Node));
        cost < UNREACHED && own.any(|last| !last.is_end && last.cost <= cost)
    }
}

/// The best cost to `far` that passes no node, or [`UNREACHED`].
fn direct_cost(query: &Query, far: &Terminal) -> Cost {
    let (start, end) = query.direction.order(query.terminals(query.direction).0, far);
    let paths =
        query.lone_modes().filter_map(|mode| direct_path(&query.streets(mode, query.direction), start, end));
    let paths = paths.filter(|path| path.cost <= query.options.longest_leg(path.mode));
    paths.fold(UNREACHED, |best, path| best.min(path.cost))
}
