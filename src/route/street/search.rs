//! The fastest way between two places by one street mode.

use std::cell::RefCell;

use super::{
    directed::cheapest,
    drive_times::DriveTimes,
    graph::StreetGraph,
    hierarchy::{Climb, HierarchyError, HierarchySearch},
    lower_bound::StraightLine,
    path::{Anchor, End, StreetPath},
    reach::Reach,
    shortest::shortest,
    terminal::direct_path,
    walking::Walks,
};
use crate::{
    network::{ArcId, Network, StopId},
    route::{
        options::{Direction, StreetMode},
        query::Query,
    },
    search::{Cost, Dijkstra, Node},
};

#[derive(Default)]
pub struct StreetSearch {
    directed: Dijkstra<ArcId>,
    hierarchy: HierarchySearch,
    /// From the start of the journey, and back from its end.
    reaches: [Reach; 2],
}

impl StreetSearch {
    /// The query's journey as a single leg, if that costs less than `limit`.
    pub fn fastest(
        &mut self,
        query: &Query,
        mode: StreetMode,
        limit: Cost,
    ) -> Result<Option<StreetPath>, HierarchyError> {
        let direction = if mode == StreetMode::Car && query.meets_traffic() {
            query.direction
        } else {
            Direction::Forward
        };
        let (graph, (near, far)) = (query.streets(mode, direction), query.terminals(direction));
        let limit = limit.min(query.options.longest_leg(mode) + 1);
        let direct = direct_path(&graph, &query.start, &query.end).filter(|path| path.cost < limit);
        let limit = direct.as_ref().map_or(limit, |path| path.cost);
        let anchors = [near.anchors(mode), far.anchors(mode)];
        Ok(self.between(query.network, &graph, anchors, limit)?.or(direct))
    }

    /// The query's journey as a single leg of the least length.
    pub fn shortest(&mut self, query: &Query, mode: StreetMode) -> Option<StreetPath> {
        shortest(&mut self.directed, query, mode)
    }

    /// The fastest path from some anchors to others that costs less than `limit`. `graph` runs forward, unless it
    /// has traffic.
    pub fn between(
        &mut self,
        network: &Network,
        graph: &StreetGraph,
        anchors: [&[Anchor]; 2],
        limit: Cost,
    ) -> Result<Option<StreetPath>, HierarchyError> {
        match (graph.mode, &network.walk_hierarchy) {
            (StreetMode::Car, _) if graph.matches_hierarchy() => self.hierarchy.fastest(
                &Climb { hierarchy: &network.car_hierarchy, graph, anchors, bounds: [None; 2] },
                limit,
            ),
            (StreetMode::Walk, Some(hierarchy)) if graph.matches_hierarchy() => {
                let walks = Walks { network, hierarchy, graph };
                let over_land = walks.over_land(&mut self.hierarchy, anchors, limit)?;
                let limit = over_land.as_ref().map_or(limit, |path| path.cost);
                let may_gain = walks.may_gain_by_ferry(&mut self.hierarchy, anchors, limit);
                Ok(may_gain
                    .then(|| self.goal_directed(network, graph, anchors, limit))
                    .flatten()
                    .or(over_land))
            }
            _ => Ok(self.goal_directed(network, graph, anchors, limit)),
        }
    }

    /// Finds the walks between stops and the terminal that a search in `direction` sets out from.
    pub fn explore(&mut self, query: &Query, direction: Direction) {
        self.reaches[direction as usize].explore(query, direction, query.options.max_walk);
    }

    /// What [`Self::explore`] last found.
    pub fn reach(&self, direction: Direction) -> &Reach {
        &self.reaches[direction as usize]
    }

    /// The streets behind a precomputed transfer. One through a station's own passages is drawn straight.
    pub fn transfer_path(&mut self, query: &Query, from: StopId, to: StopId, metres: u16) -> StreetPath {
        let (graph, table) = (query.streets(StreetMode::Walk, Direction::Forward), query.network.timetable);
        let ends = [from, to].map(|stop| End::at_stop(table, stop));
        let straight =
            StreetPath::straight(Direction::Forward, ends[0], ends[1], u32::from(metres) * 10, graph.paces);
        let anchor = |stop: StopId| {
            table
                .stop(stop)
                .node
                .some()
                .map(|node| Anchor::at_stop(table, stop, node.index() as Node, graph.paces))
        };
        let along_streets = anchor(from).zip(anchor(to)).and_then(|(first, last)| {
            self.goal_directed(query.network, &graph, [&[first], &[last]], straight.cost + 1)
        });
        match along_streets {
            Some(path) => StreetPath { cost: straight.cost, ..path },
            None => straight,
        }
    }

    fn goal_directed(
        &mut self,
        network: &Network,
        graph: &StreetGraph,
        anchors: [&[Anchor]; 2],
        limit: Cost,
    ) -> Option<StreetPath> {
        let pass = |anchor: &Anchor, cost| anchor.pass(graph, cost);
        let found = if graph.mode == StreetMode::Car {
            // The hierarchy knows no closures or traffic, but its times are close lower bounds (Strasser and Zeitz).
            let hierarchy = &network.car_hierarchy;
            let times =
                RefCell::new(DriveTimes::from_anchors(hierarchy, anchors[1], graph.direction.opposite()));
            let ahead: &dyn Fn(Node) -> Cost = &|state| times.borrow_mut().at(hierarchy, state);
            cheapest(&mut self.directed, graph, anchors, [0, limit], &pass, ahead)
        } else {
            let bound = StraightLine::towards(network, graph, anchors[1]);
            cheapest(&mut self.directed, graph, anchors, [0, limit], &pass, |node| bound.from(node))
        };
        found.map(|found| StreetPath::join(graph, found.first, found.arcs, found.last, found.cost))
    }
}
