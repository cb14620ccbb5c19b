//! The shortest paths between one location and everything around it, by one street mode.

use super::{
    graph::{StreetDijkstra, StreetGraph},
    location::SnappedLocation,
    path::StreetPath,
    virtual_arc::VirtualArc,
};
use crate::{
    network::VertexId,
    search::{Cost, UNREACHED},
};

#[derive(Default)]
pub struct StreetTree {
    search: StreetDijkstra,
}

impl StreetTree {
    /// Replaces the tree by that from `location` in the direction of `graph`, as far as `limit`.
    pub fn grow(&mut self, graph: &StreetGraph, location: &SnappedLocation, limit: Cost) {
        self.search.reset(graph.vertex_count());
        for arc in location.arcs(graph.mode) {
            self.search.add_source(arc.vertex, arc.cost_after(graph, 0));
        }
        self.search.grow(graph, limit);
    }

    /// The vertices within the limit, roughly in order of cost.
    pub fn reached(&self) -> &[VertexId] {
        self.search.reached()
    }

    /// Exact up to the limit, and above it otherwise.
    #[inline]
    pub fn cost(&self, vertex: VertexId) -> Cost {
        self.search.cost(vertex)
    }

    /// The path that ends by the cheapest of `targets`. The first two arguments are those that it was grown with.
    pub fn path(
        &self,
        graph: &StreetGraph,
        location: &SnappedLocation,
        targets: &[VirtualArc],
    ) -> Option<StreetPath> {
        let reached = targets.iter().filter(|target| self.cost(target.vertex) < UNREACHED);
        let costs = reached.map(|target| (target, target.cost_after(graph, self.cost(target.vertex))));
        let (last, cost) = costs.min_by_key(|&(_, cost)| cost)?;
        let (root, arcs) = self.search.path_to(last.vertex);
        let first = VirtualArc::cheapest_at(location.arcs(graph.mode), root)?;
        Some(StreetPath::join(graph, first, arcs, last, cost))
    }
}
