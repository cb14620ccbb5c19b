//! The searches from one terminal to every site. Each site gets the time that `route` would give for it.

use super::{
    sites::{Fan, Site, Taps},
    spread::{Spread, Walker},
};
use crate::{
    modes::Symbol,
    network::{Point, StopId},
    route::{
        multimodal::{Finding, GeneralSearch},
        options::{Direction, SECOND, StreetMode, whole_seconds},
        query::Query,
        street::{Reach, direct_path},
        transit::{Raptor, Stops, Task},
    },
    search::{Budget, Capped, Cost, Dijkstra, Graph, Node},
};

/// Times are seconds after the query's own, counted in the direction of the search.
pub struct FanSearch<'a> {
    /// Its direction is the search's.
    pub(super) query: Query<'a>,
    pub(super) taps: Taps,
    /// The stops that a journey can first board at, with the cost of getting there.
    pub(super) first_stops: Vec<(StopId, Cost)>,
    raptor: Raptor,
    spread: Spread,
    general: GeneralSearch,
}

impl<'a> FanSearch<'a> {
    /// From the start of `query` going forward, or from its end going backward.
    pub fn new(query: &Query<'a>, direction: Direction, extra_points: &[Point]) -> Self {
        Self {
            query: Query { direction, ..query.clone() },
            taps: Taps::new(query, direction, extra_points),
            first_stops: Vec::new(),
            raptor: Raptor::default(),
            spread: Spread::new(query.network.streets.node_count()),
            general: GeneralSearch::default(),
        }
    }

    /// The best journeys that leave at the query's time and take at most `limit` seconds.
    pub fn earliest(mut self, limit: i32, budget: &mut Budget) -> Result<Fan, Capped> {
        let mut fan = self.without_rides(limit, budget)?;
        self.with_rides(0, limit, budget, |site, seconds| fan.improve(site, seconds))?;
        Ok(fan)
    }

    /// Also finds the first stops within `limit`.
    pub(super) fn without_rides(&mut self, limit: i32, budget: &mut Budget) -> Result<Fan, Capped> {
        let (query, direction) = (&self.query, self.query.direction);
        let (terminal, limit) = (query.terminals(direction).0, Cost::from(limit) * SECOND);
        let mut fan = Fan::new(self.taps.site_count());
        let mut reach = |site: Site, cost: Cost| {
            if cost <= limit {
                fan.improve(site, whole_seconds(cost));
            }
        };
        for mode in query.lone_modes() {
            for (site, extra) in self.taps.extras() {
                let (start, end) = direction.order(terminal, extra);
                direct_path(&query.streets(mode, direction), start, end)
                    .filter(|path| path.cost <= query.options.longest_leg(mode))
                    .inspect(|path| reach(site, path.cost));
            }
        }
        self.first_stops.clear();
        if query.needs_general_search() {
            let mut on_streets = query.clone();
            on_streets.options.max_rides = 0;
            self.general.one_to_all(&on_streets, limit, budget, |finding| match finding {
                Finding::Stop(stop, cost) => self.first_stops.push((stop, cost)),
                Finding::Street(arrival) => self.taps.reach_from(query, &arrival, &mut reach),
                Finding::Alighting(_) => {}
            })?;
            return Ok(fan);
        }

        let mut search = Dijkstra::default();
        for graph in query.lone_modes().map(|mode| query.streets(mode, direction)) {
            search.reset(graph.node_count());
            terminal
                .anchors(graph.mode)
                .iter()
                .for_each(|anchor| search.seed(anchor.state, anchor.pass(&graph, 0), 0));
            let limit = limit.min(query.options.longest_leg(graph.mode));
            while let Some((state, cost)) = search.take_below(limit + 1) {
                let node = graph.node_of(state).index() as Node;
                if graph.is_exit(state) {
                    reach(node, cost);
                }
                for (site, anchor) in
                    self.taps.at(node, graph.mode).filter(|(_, anchor)| anchor.state == state)
                {
                    Some(anchor.pass(&graph, cost))
                        .filter(|&cost| cost <= limit)
                        .inspect(|&cost| reach(site, cost));
                }
                search.expand(&graph, state, cost, |_| 0);
            }
        }
        if query.has_rides() {
            let mut walks = Reach::default();
            walks.explore(query, direction, limit.min(query.options.max_walk));
            self.first_stops = walks.walks;
        }
        budget.work(fan.sites.len())?;
        Ok(fan)
    }

    /// Says that journeys with rides matter only if they reach one of these sites by minus its time, and that
    /// none starts before `-last`.
    pub(super) fn confine(&mut self, goals: &[(Site, i32)], last: i32) {
        let (query, nodes) = (&self.query, self.query.network.streets.node_count());
        let mut roots = Vec::new();
        for &(site, time) in goals {
            let time = Cost::from(time) * SECOND;
            match (site as usize)
                .checked_sub(nodes)
                .map(|extra| self.taps.terminals[extra].anchors(StreetMode::Walk))
            {
                Some(anchors) => {
                    roots.extend(anchors.iter().map(|anchor| (anchor.state, time + anchor.cost)))
                }
                None => roots.push((site, time)),
            }
        }
        if query.has_rides() && !query.needs_general_search() {
            let graph = query.streets(StreetMode::Walk, query.direction.opposite());
            self.spread.confine(&graph, &roots, query.options.max_walk, Cost::from(last) * SECOND);
        }
    }

    /// Reports journeys with rides that leave at `start` and end by `end`. A later call, for an earlier start,
    /// need only report what it does better.
    pub(super) fn with_rides(
        &mut self,
        start: i32,
        end: i32,
        budget: &mut Budget,
        mut reach: impl FnMut(Site, i32),
    ) -> Result<(), Capped> {
        let (query, direction) = (&self.query, self.query.direction);
        if !query.has_rides() {
            return Ok(());
        }
        if query.needs_general_search() {
            let shifted = query.delayed(start.into());
            let limit = Cost::from(end - start) * SECOND;
            return self.general.one_to_all(&shifted, limit, budget, |finding| {
                if let Finding::Street(arrival) = finding {
                    self.taps.reach_from(&shifted, &arrival, &mut |site, cost| {
                        if cost <= limit {
                            reach(site, start + whole_seconds(cost));
                        }
                    });
                }
            });
        }

        let (view, automaton) = (query.view(direction), query.automaton(direction));
        let zero = view.time(query.time);
        self.raptor.run_in_range(&Task {
            view,
            alphabet: &query.modes.alphabet,
            automaton,
            sources: Stops { own: &query.terminals(direction).0.stops, walks: &self.first_stops },
            targets: Stops::NONE,
            start: zero + start,
            limit: zero + end + 1,
            max_rides: query.options.max_rides,
            lines: &[],
            opposite: None,
        });
        let mut work = self.first_stops.len() + 1;
        for (state, stop, time) in self.raptor.alightings() {
            let (stop, time) = (view.table.stop(stop), Cost::from(time - zero) * SECOND);
            if let Some(node) = stop.node.some().filter(|_| automaton.ends_with(state, Symbol::WALK)) {
                let expiry = (time + query.options.max_walk).min(Cost::from(end) * SECOND);
                let time = time + query.options.paces.walking(stop.link_length.to_native());
                self.spread.offer(node.index() as Node, Walker { time, expiry });
            }
            work += 4;
        }
        let graph = query.streets(StreetMode::Walk, direction);
        work += self.spread.run(&graph, &self.taps, |site, time| reach(site, whole_seconds(time)));
        budget.work(work)
    }
}
