//! The stops within walking distance of one end of a journey.

use super::{
    graph::{StreetGraph, WalkBuckets},
    path::{Anchor, End, StreetPath},
    terminal::Terminal,
};
use crate::{
    network::{ArcId, ArchivedTimetable, NodeId, StopId},
    route::{
        options::{Direction, StreetMode},
        query::Query,
    },
    search::{Cost, Dijkstra, Graph, Node, UNREACHED},
};

#[derive(Default)]
pub struct Reach {
    tree: Dijkstra<ArcId>,
    buckets: WalkBuckets<Node>,
    /// Without the terminal's own stops.
    pub walks: Vec<(StopId, Cost)>,
}

impl Reach {
    /// Finds every walk of at most `limit` from the terminal that a search in `direction` sets out from.
    pub fn explore(&mut self, query: &Query, direction: Direction, limit: Cost) {
        let (graph, table, terminal) = setting(query, direction);
        self.tree.reset(graph.node_count());
        self.walks.clear();
        for anchor in terminal.anchors(graph.mode) {
            self.tree.seed(anchor.state, anchor.cost, 0);
        }
        self.tree.flood(&graph, limit, &mut self.buckets.0, |node| {
            for &stop in table.stops_at(NodeId::new(node as usize)) {
                self.walks.extend((!terminal.stops.contains(&stop)).then_some((stop, UNREACHED)));
            }
        });
        for (stop, cost) in &mut self.walks {
            let stop = table.stop(*stop);
            let on_street = stop.node.some().map_or(UNREACHED, |node| self.tree.cost(node.index() as Node));
            *cost = on_street + graph.paces.walking(stop.link_length.to_native());
        }
        self.walks.extend(
            terminal.straight_walks.iter().map(|&(stop, length)| (stop, graph.paces.walking(length))),
        );
        self.walks.retain(|&(_, cost)| cost <= limit);
    }

    /// The walk between a node and the terminal. Exact up to the limit explored, and above it otherwise.
    #[inline]
    pub fn cost(&self, node: Node) -> Cost {
        self.tree.cost(node)
    }

    /// The walk to one of the stops found, given what [`Self::explore`] was given.
    pub fn path(&self, query: &Query, direction: Direction, stop: StopId) -> StreetPath {
        let (graph, table, terminal) = setting(query, direction);
        let along_streets = table.stop(stop).node.some().and_then(|node| {
            let last = Anchor::at_stop(table, stop, node.index() as Node, graph.paces);
            let (root, mut arcs) = self.tree.trace_back(last.state);
            arcs.reverse();
            let first = Anchor::best_at(terminal.anchors(graph.mode), root)?;
            Some(StreetPath::join(&graph, first, arcs, &last, self.cost(last.state) + last.cost))
        });
        along_streets.unwrap_or_else(|| {
            let end = End::at_stop(table, stop);
            let length = terminal.place.point.straight_walk_to(end.point);
            StreetPath::straight(graph.direction, terminal.place, end, length, graph.paces)
        })
    }
}

fn setting<'a>(
    query: &'a Query,
    direction: Direction,
) -> (StreetGraph<'a>, &'a ArchivedTimetable, &'a Terminal) {
    (query.streets(StreetMode::Walk, direction), query.network.timetable, query.terminals(direction).0)
}
