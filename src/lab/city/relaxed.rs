//! Landmarks for the multimodal graph, from a simpler one in which nothing is waited for, and no turn forbidden.
//!
//! Its nodes are the junctions, then the stops.

use std::sync::Arc;

use crate::{
    lab::listed::{ListedArc, ListedGraph},
    modes::StreetMode,
    network::{EdgeId, Network, NodeId, StopId, way_flags},
    route::Query,
    search::{Cost, Direction, Node, landmarks::Landmarks},
    transit::Schedule,
};

const LANDMARKS: usize = 4;

/// Which of walk, bike, car and transit may be used, as bits in that order.
pub type Kinds = usize;
pub const RIDES: Kinds = 1 << 3;

pub fn kind_of(mode: StreetMode) -> Kinds {
    1 << mode as usize
}

pub fn stop_node(query: &Query, stop: StopId) -> Node {
    (query.network.streets.node_count() + stop.index()) as Node
}

#[derive(Default)]
pub struct Tables {
    by_kinds: [Option<Landmarks>; 16],
    /// The fastest rides depend on the day.
    schedule: Arc<Schedule>,
}

impl Tables {
    /// Computes the tables that are wanted and missing, and frees the others.
    pub fn prepare(&mut self, query: &Query, wanted: &[Kinds]) {
        let is_new_day = !Arc::ptr_eq(&self.schedule, &query.schedule);
        self.schedule = query.schedule.clone();
        for (kinds, table) in self.by_kinds.iter_mut().enumerate() {
            if !wanted.contains(&kinds) || (is_new_day && kinds & RIDES != 0) {
                *table = None;
            }
        }
        for &kinds in wanted {
            self.by_kinds[kinds].get_or_insert_with(|| {
                let graph = graph(query, kinds);
                Landmarks::farthest(
                    [&graph, &graph.reversed()],
                    well_connected(query.network).into(),
                    LANDMARKS,
                )
            });
        }
    }

    pub fn get(&self, kinds: Kinds) -> Option<&Landmarks> {
        self.by_kinds[kinds].as_ref()
    }
}

/// Where a journey by `kinds` can leave the graph for its destination.
pub fn targets(query: &Query, kinds: Kinds) -> Vec<(Node, Cost)> {
    let end = &query.destination;
    let mut targets = Vec::new();
    for mode in StreetMode::ALL.into_iter().filter(|&mode| kinds & kind_of(mode) != 0) {
        let graph = query.streets(mode, Direction::Forward);
        targets.extend(end.arcs(mode).iter().map(|at| (graph.node_of(at.vertex).into(), at.cost)));
    }
    let stops = end.stops.iter().chain(end.straight_walks.iter().map(|walk| &walk.stop));
    targets.extend(stops.map(|&stop| (stop_node(query, stop), 0)));
    targets
}

fn graph(query: &Query, kinds: Kinds) -> ListedGraph {
    let streets = query.network.streets;
    let view = query.view(Direction::Forward);
    let modes = StreetMode::ALL.into_iter().filter(|&mode| kinds & kind_of(mode) != 0);
    let graphs: Vec<_> = modes.map(|mode| query.streets(mode, Direction::Forward)).collect();
    let mut arcs = Vec::new();
    for tail in 0..streets.node_count() {
        streets.for_each_arc(NodeId::new(tail), |arc, head, _| {
            let least = graphs.iter().filter_map(|graph| graph.cost(arc)).min();
            arcs.extend(least.map(|cost| ListedArc { tail: tail as Node, head: head.index() as Node, cost }));
        });
    }
    for stop in (0..view.table.stops.len()).map(StopId::new) {
        let tail = stop_node(query, stop);
        if let Some(street) = view.table.stop(stop).node.some().map(|node| node.index() as Node) {
            arcs.extend([
                ListedArc { tail, head: street, cost: 0 },
                ListedArc { tail: street, head: tail, cost: 0 },
            ]);
        }
        if kinds & RIDES != 0 {
            let mut go =
                |next: StopId, cost: Cost| arcs.push(ListedArc { tail, head: stop_node(query, next), cost });
            view.footpaths(stop).for_each(|footpath| go(footpath.to, footpath.walk));
            view.for_each_fastest_hop(stop, go);
        }
    }
    ListedGraph::new(streets.node_count() + view.table.stops.len(), arcs)
}

/// A junction from which most of the network can be reached, for the choice of landmarks to start at.
pub fn well_connected(network: &Network) -> NodeId {
    let streets = network.streets;
    let best_by =
        |flag: u16| (0..streets.edges.len()).map(EdgeId::new).find(|&edge| streets.way(edge).has(flag));
    let edge = [way_flags::CAR_CONNECTED, way_flags::WALK_CONNECTED].into_iter().find_map(best_by);
    edge.map_or(NodeId::new(0), |edge| streets.edge(edge).from)
}
