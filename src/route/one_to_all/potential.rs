//! A lower bound on walking and riding at any time of day: every vehicle is the fastest, and none is waited for.

use super::{travel_times::TravelTimes, virtual_nodes::QueryNode};
use crate::{
    modes::StreetMode,
    network::{NodeId, StopId, VertexId},
    route::query::Query,
    search::{Cost, Dijkstra, Direction, Graph, Node, OutArc, Potential},
    street::StreetGraph,
    transit::TimetableView,
    units::Seconds,
};

/// The time between a node and the source of a search in one direction, for a query with no bike and no car.
pub struct NoWaitPotential {
    /// Of the nodes within the radius.
    times: TravelTimes,
    radius: Seconds,
}

impl NoWaitPotential {
    /// It tells apart the nodes within `radius`, and says of the others only that they lie beyond it.
    pub fn new(query: &Query, direction: Direction, radius: Seconds) -> Self {
        let graph = NoWaitGraph::new(query, direction);
        let location = query.source(direction);
        let mut search: Dijkstra<()> = Dijkstra::new(graph.node_count());
        for arc in location.arcs(StreetMode::Walk) {
            search.add_source(arc.vertex.into(), arc.cost);
        }
        if graph.has_rides {
            for &stop in &location.stops {
                search.add_source(graph.node_of(stop), 0);
            }
            for walk in &location.straight_walks {
                search.add_source(graph.node_of(walk.stop), walk.cost);
            }
        }
        search.grow(&graph, radius.to_cost());
        let mut times = TravelTimes::empty(query.network.streets.node_count());
        for &node in search.reached().iter().filter(|&&node| graph.stop_of(node).is_none()) {
            times.improve(QueryNode::of(graph.walks.node_of(node.into())), Seconds::floor(search.cost(node)));
        }
        Self { times, radius }
    }

    pub fn radius(&self) -> Seconds {
        self.radius
    }

    pub fn nodes_within_radius(&self) -> &[QueryNode] {
        &self.times.reached
    }
}

impl Potential<NodeId, Seconds> for NoWaitPotential {
    #[inline]
    fn lower_bound(&mut self, node: NodeId) -> Seconds {
        self.times.get(QueryNode::of(node)).unwrap_or(self.radius)
    }
}

/// The walker's vertices, and after them the stops.
struct NoWaitGraph<'a> {
    walks: StreetGraph<'a>,
    view: TimetableView<'a>,
    has_rides: bool,
}

impl<'a> NoWaitGraph<'a> {
    fn new(query: &'a Query<'a>, direction: Direction) -> Self {
        Self {
            walks: query.streets(StreetMode::Walk, direction),
            view: query.view(direction),
            has_rides: query.has_rides(),
        }
    }

    fn vertex_count(&self) -> usize {
        self.walks.vertex_count()
    }

    fn node_of(&self, stop: StopId) -> Node {
        (self.vertex_count() + stop.index()) as Node
    }

    fn stop_of(&self, node: Node) -> Option<StopId> {
        (node as usize).checked_sub(self.vertex_count()).map(StopId::new)
    }
}

impl Graph for NoWaitGraph<'_> {
    type Node = Node;
    type Arc = ();

    fn node_count(&self) -> usize {
        self.vertex_count() + self.view.table.stops.len()
    }

    #[inline]
    fn for_each_arc(&self, tail: Node, cost: Cost, mut visit: impl FnMut(OutArc<()>)) {
        let table = self.view.table;
        let mut go = |head: Node, step: Cost| visit(OutArc { id: (), head, cost: cost + step });
        let paces = self.walks.paces;
        let Some(stop) = self.stop_of(tail) else {
            if self.has_rides {
                let node = self.walks.node_of(tail.into());
                for &stop in table.stops_at(node) {
                    if let Some(link) = self.walks.link_to(node, stop) {
                        go(self.node_of(stop), paces.stop_link(&link));
                    }
                }
            }
            return self.walks.for_each_arc(VertexId::from(tail), 0, |arc| go(arc.head.into(), arc.cost));
        };
        for link in self.walks.links_from(stop) {
            self.walks.for_each_entry(link.node, |vertex| go(vertex.into(), paces.stop_link(&link)));
        }
        for footpath in self.view.footpaths(stop) {
            go(self.node_of(footpath.to), footpath.least_cost());
        }
        self.view.for_each_fastest_hop(stop, |next, ride| go(self.node_of(next), ride));
    }
}
