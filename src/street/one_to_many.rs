//! The times between one place and many others, by one street mode. Each is that of the way that a route would take.

use super::{
    graph::{StreetDijkstra, StreetGraph},
    path::StreetPath,
    potential::{NodePotential, StraightLine},
    rphast::LazyRphast,
    virtual_arc::VirtualArc,
};
use crate::{
    modes::StreetMode,
    network::{NodeId, VertexId},
    search::{Cost, Potential, UNREACHED},
};

/// An avoided area or a single gate is seldom asked for again. A hierarchy for it costs about as much as this many trees.
const SEARCHES_WORTH_A_HIERARCHY: usize = 12;

/// Chooses between a hierarchy and a tree. Either does only the work that the targets asked about need.
pub struct OneToMany<'a> {
    /// It is weighted.
    graph: StreetGraph<'a>,
    sources: Vec<VirtualArc>,
    /// A lower bound on the time, which rules out distant targets at once. A car has none.
    straight_line: Option<StraightLine<'a>>,
    search: LazySearch,
}

enum LazySearch {
    Hierarchy(LazyRphast),
    Tree(StreetDijkstra),
    /// A tree that grows towards the targets.
    Guided(StreetDijkstra, Box<NodePotential>),
}

impl<'a> OneToMany<'a> {
    /// For the place that `sources` join to `graph`, in the direction of `graph`.
    pub fn new(graph: StreetGraph<'a>, sources: &[VirtualArc]) -> Self {
        Self::one_of(1, graph, sources)
    }

    /// The same, as one of `search_count` searches of that graph.
    pub fn one_of(search_count: usize, graph: StreetGraph<'a>, sources: &[VirtualArc]) -> Self {
        let graph = graph.weighted();
        let is_worthwhile =
            !graph.closures.has_single_closures() || search_count >= SEARCHES_WORTH_A_HIERARCHY;
        let hierarchy = if graph.clock.is_none() && is_worthwhile { graph.exact_hierarchy() } else { None };
        let search = match hierarchy {
            Some(hierarchy) => LazySearch::Hierarchy(LazyRphast::from_arcs(hierarchy, &graph, sources)),
            None => {
                let mut tree = StreetDijkstra::new(graph.vertex_count());
                for source in sources {
                    tree.add_source(source.vertex, source.cost_after(&graph, 0));
                }
                LazySearch::Tree(tree)
            }
        };
        let straight_line = (graph.mode != StreetMode::Car).then(|| StraightLine::towards(&graph, sources));
        Self { graph, sources: sources.to_vec(), straight_line, search }
    }

    /// For a car whose targets are known beforehand. `potential` is consistent in `graph`, and finite at each of them.
    pub fn guided(graph: StreetGraph<'a>, sources: &[VirtualArc], mut potential: NodePotential) -> Self {
        let mut tree = StreetDijkstra::new(graph.vertex_count());
        let mut by_vertex = |vertex| potential.lower_bound(graph.node_of(vertex));
        for source in sources {
            tree.add_source_towards(source.vertex, source.cost_after(&graph, 0), &mut by_vertex);
        }
        Self {
            graph,
            sources: sources.to_vec(),
            straight_line: None,
            search: LazySearch::Guided(tree, Box::new(potential)),
        }
    }

    /// For a car in [frozen](StreetGraph::frozen) traffic, as one of many searches. The hierarchy rounds each arc down.
    pub fn at_steady_speeds(graph: StreetGraph<'a>, sources: &[VirtualArc]) -> Self {
        let Some(hierarchy) = graph.hierarchy_at_speeds(graph.best_speeds(0)) else {
            return Self::new(graph, sources);
        };
        let mut slowed = sources.iter().map(|source| (source.vertex, source.cost_after(&graph, 0)));
        let search =
            LazySearch::Hierarchy(LazyRphast::new(hierarchy, graph.unit(), &mut slowed, graph.direction));
        Self { graph, sources: sources.to_vec(), straight_line: None, search }
    }

    /// The weighted cost to `vertex`, if it is at most `limit`. That is its time, except by bike.
    #[inline]
    pub fn cost_to_vertex(&mut self, vertex: VertexId, limit: Cost) -> Option<Cost> {
        match &mut self.search {
            LazySearch::Hierarchy(rphast) => {
                Some(rphast.cost(vertex)).filter(|&cost| cost <= limit && cost < UNREACHED)
            }
            LazySearch::Tree(tree) => tree.search_to(&self.graph, vertex, limit),
            LazySearch::Guided(tree, potential) => {
                let graph = &self.graph;
                let mut by_vertex = |vertex| potential.lower_bound(graph.node_of(vertex));
                let ahead = by_vertex(vertex);
                while let Some((tail, cost)) = tree.settle_below(tree.cost(vertex).min(limit + 1) + ahead) {
                    tree.scan_towards(graph, tail, cost, &mut by_vertex);
                }
                Some(tree.cost(vertex)).filter(|&cost| cost <= limit && cost < UNREACHED)
            }
        }
    }

    /// The time of a leg that ends on `node`, if it is at most `limit`.
    pub fn time_to_node(&mut self, node: NodeId, limit: Cost) -> Option<Cost> {
        if self.is_beyond(VertexId::plain(node), limit) {
            return None;
        }
        self.time_to(&VirtualArc::from_node(&self.graph.reversed(), node), None, limit)
    }

    /// The time of a leg that ends by one of `targets` or is the `local` path, if it is at most `limit`.
    pub fn time_to(
        &mut self,
        targets: &[VirtualArc],
        local: Option<&StreetPath>,
        limit: Cost,
    ) -> Option<Cost> {
        let local_time = local.map(|path| path.cost).filter(|&time| time <= limit);
        if targets.iter().all(|target| self.is_beyond(target.vertex, limit - target.cost))
            && local_time.is_none()
        {
            return None;
        }
        // A slower way may cost less, and must then be found to rule out the faster one.
        let mut most = if self.graph.weighting.is_some() { UNREACHED } else { limit };
        most = most.min(local.map_or(UNREACHED, |path| path.cost + path.discomfort(&self.graph) - 1));
        let mut best = None;
        for target in targets {
            // A vertex that cannot be reached would grow a tree to its limit, so each cost found lowers that.
            let Some(at_vertex) = self.cost_to_vertex(target.vertex, most - target.cost) else { continue };
            let cost = target.cost_after(&self.graph, at_vertex);
            if cost <= most {
                best = Some((target, cost));
                most = cost - 1;
            }
        }
        let Some((target, cost)) = best else { return local_time };
        Some(cost - self.discomfort(target)).filter(|&time| time <= limit)
    }

    fn is_beyond(&mut self, vertex: VertexId, limit: Cost) -> bool {
        self.straight_line.as_mut().is_some_and(|line| line.exceeds(vertex, limit))
    }

    /// Along the best path that ends by `target`, whose cost is known.
    fn discomfort(&self, target: &VirtualArc) -> Cost {
        let graph = &self.graph;
        if graph.weighting.is_none() {
            return 0;
        }
        let (root, along_streets) = match &self.search {
            LazySearch::Hierarchy(rphast) => rphast.discomfort(graph, target.vertex),
            LazySearch::Tree(tree) | LazySearch::Guided(tree, _) => {
                let (root, arcs) = tree.path_to(target.vertex);
                (root, arcs.into_iter().map(|arc| graph.discomfort(arc)).sum())
            }
        };
        let source = VirtualArc::cheapest_at(graph, &self.sources, root);
        source.map_or(0, |source| source.discomfort(graph)) + along_streets + target.discomfort(graph)
    }
}
