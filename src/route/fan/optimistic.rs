//! A lower bound on walking and riding at any time of day: every vehicle is the fastest, and none is waited for.

use super::sites::Fan;
use crate::{
    network::{ArcId, StopId},
    route::{
        options::{Direction, SECOND, StreetMode},
        query::Query,
    },
    search::{Cost, Dijkstra, Hop, Node},
};

/// From the terminal that a search in one direction sets out from. The query's modes have no bike and no car.
pub struct OptimisticFan {
    /// A node left out takes longer than any limit so far.
    pub fan: Fan,
    direction: Direction,
    /// The stops are numbered after the nodes.
    search: Dijkstra<ArcId>,
}

impl OptimisticFan {
    /// Grown as far as `limit` seconds.
    pub fn new(query: &Query, direction: Direction, limit: i32) -> Self {
        let (nodes, terminal) = (query.network.streets.node_count(), query.terminals(direction).0);
        let mut search = Dijkstra::default();
        search.reset(nodes + query.network.timetable.stops.len());
        terminal
            .anchors(StreetMode::Walk)
            .iter()
            .for_each(|anchor| search.seed(anchor.state, anchor.cost, 0));
        let straight =
            terminal.straight_walks.iter().map(|&(stop, length)| (stop, query.options.paces.walking(length)));
        for (stop, cost) in
            terminal.stops.iter().map(|&stop| (stop, 0)).chain(straight).filter(|_| query.has_rides())
        {
            search.seed((nodes + stop.index()) as Node, cost, 0);
        }
        let mut grown = Self { fan: Fan::new(nodes), direction, search };
        grown.grow(query, limit);
        grown
    }

    /// `query` is the one that it was made for.
    pub fn grow(&mut self, query: &Query, limit: i32) {
        let Self { fan, direction, search } = self;
        let (graph, view) = (query.streets(StreetMode::Walk, *direction), query.view(*direction));
        let (nodes, has_rides) = (graph.streets.node_count(), query.has_rides());
        let node_of = |stop: StopId| (nodes + stop.index()) as Node;
        let link = |stop: StopId| graph.paces.walking(view.table.stop(stop).link_length.to_native());
        while let Some((node, cost)) = search.take_below(Cost::from(limit) * SECOND + 1) {
            let mut go = |head, step: Cost| {
                search.offer(node, Hop { arc: ArcId::default(), head, cost: cost + step }, |_| 0)
            };
            match (node as usize).checked_sub(nodes).map(StopId::new) {
                None => {
                    fan.improve(node, (cost / SECOND) as i32);
                    for &stop in view.table.stops_at(graph.node_of(node)).iter().filter(|_| has_rides) {
                        go(node_of(stop), link(stop));
                    }
                    search.expand(&graph, node, cost, |_| 0);
                }
                Some(stop) => {
                    view.table
                        .stop(stop)
                        .node
                        .some()
                        .inspect(|street| go(street.index() as Node, link(stop)));
                    view.transfers(stop).for_each(|(transfer, walk)| go(node_of(transfer.stop), walk));
                    view.for_each_fastest_hop(stop, |next, seconds| {
                        go(node_of(next), Cost::from(seconds) * SECOND)
                    });
                }
            }
        }
    }
}
