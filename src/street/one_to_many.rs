//! The costs between one place and many others, by one street mode.

use super::{
    core_graph::{CoreGraph, CoreNode},
    graph::{StreetDijkstra, StreetGraph},
    rphast::LazyRphast,
    virtual_arc::VirtualArc,
};
use crate::{
    modes::StreetMode,
    network::{Hierarchy, NodeId, VertexId},
    search::{Cost, Dijkstra, Graph, UNREACHED},
};

/// A core graph costs about as much to make as it saves in this many searches.
const SEARCHES_WORTH_A_CORE: usize = 12;

/// Chooses between the hierarchy and a tree. Either does only the work that the targets asked about need.
pub struct OneToMany<'a> {
    pub graph: StreetGraph<'a>,
    search: LazySearch<'a>,
}

enum LazySearch<'a> {
    Hierarchy(&'a Hierarchy<'a>, LazyRphast),
    CoreTree(&'a CoreGraph, Dijkstra<(), CoreNode>),
    Tree(StreetDijkstra),
}

impl<'a> OneToMany<'a> {
    /// For the place that `arcs` join to `graph`, in the direction of `graph`.
    pub fn new(graph: StreetGraph<'a>, arcs: &[VirtualArc]) -> Self {
        Self::with_core(graph, None, arcs)
    }

    /// What [`Self::with_core`] should be given for so many `searches` of `graph`. `vertices` must hold those of the
    /// virtual arcs of every source and every target.
    pub fn core_for(graph: &StreetGraph, searches: usize, vertices: &[VertexId]) -> Option<CoreGraph> {
        let grows_trees = driving_hierarchy(graph).is_none();
        let is_worthwhile = grows_trees && graph.clock.is_none() && searches >= SEARCHES_WORTH_A_CORE;
        is_worthwhile.then(|| CoreGraph::new(graph, vertices))
    }

    pub fn with_core(graph: StreetGraph<'a>, core: Option<&'a CoreGraph>, arcs: &[VirtualArc]) -> Self {
        let sources = arcs.iter().map(|arc| (arc.vertex, arc.cost_after(&graph, 0)));
        let search = if let Some(hierarchy) = driving_hierarchy(&graph) {
            LazySearch::Hierarchy(hierarchy, LazyRphast::new(hierarchy, sources, graph.direction))
        } else if let Some(core) = core {
            let mut tree = Dijkstra::new(core.with_streets(&graph).node_count());
            sources.for_each(|(vertex, cost)| tree.add_source(core.node_of(vertex), cost));
            LazySearch::CoreTree(core, tree)
        } else {
            let mut tree = Dijkstra::new(graph.vertex_count());
            sources.for_each(|(vertex, cost)| tree.add_source(vertex, cost));
            LazySearch::Tree(tree)
        };
        Self { graph, search }
    }

    /// The cost to `vertex`, if it is at most `limit`.
    #[inline]
    pub fn cost_to_vertex(&mut self, vertex: VertexId, limit: Cost) -> Option<Cost> {
        match &mut self.search {
            LazySearch::Hierarchy(hierarchy, rphast) => {
                let cost = rphast.cost(hierarchy, vertex);
                (cost <= limit && cost < UNREACHED).then_some(cost)
            }
            LazySearch::CoreTree(core, tree) => {
                tree.search_to(&core.with_streets(&self.graph), core.node_of(vertex), limit)
            }
            LazySearch::Tree(tree) => tree.search_to(&self.graph, vertex, limit),
        }
    }

    /// The cost of a leg that ends on `node`, if it is at most `limit`.
    pub fn cost_to_node(&mut self, node: NodeId, mut limit: Cost) -> Option<Cost> {
        let mut best = None;
        for vertex in self.graph.exits(node) {
            // A vertex that cannot be reached would grow the tree to its limit, so each cost found lowers that.
            if let Some(cost) = self.cost_to_vertex(vertex, limit) {
                best = Some(cost);
                limit = cost;
            }
        }
        best
    }

    /// The cost of a leg that ends by one of `targets`, if it is at most `limit`.
    pub fn cost_to(&mut self, targets: &[VirtualArc], mut limit: Cost) -> Option<Cost> {
        let mut best = None;
        for target in targets {
            let Some(at_vertex) = self.cost_to_vertex(target.vertex, limit - target.cost) else { continue };
            let cost = target.cost_after(&self.graph, at_vertex);
            if cost <= limit {
                best = Some(cost);
                limit = cost;
            }
        }
        best
    }
}

/// Walks are left to trees, which also know the ferries.
fn driving_hierarchy<'a>(graph: &StreetGraph<'a>) -> Option<&'a Hierarchy<'a>> {
    if graph.mode == StreetMode::Car { graph.hierarchy() } else { None }
}
