//! Potentials that need nothing but the graph. Its costs must not depend on time.

use super::{
    dijkstra::Dijkstra,
    graph::{Cost, Graph, Node, NodeNumber, UNREACHED},
    potential::Potential,
};

/// The least cost of any arc for each unit of the straight line between its ends. Times the straight line to the
/// target, it is a lower bound.
pub fn least_pace<G: Graph>(graph: &G, distance: impl Fn(G::Node, G::Node) -> f64) -> f64 {
    let mut least = f64::INFINITY;
    for tail in (0..graph.node_count() as u32).map(G::Node::from) {
        graph.for_each_arc(tail, 0, |arc| least = least.min(arc.cost as f64 / distance(tail, arc.head)));
    }
    if least.is_finite() { least } else { 0.0 }
}

/// The costs between one node and all others, by node.
struct LandmarkCosts {
    from: Vec<Cost>,
    to: Vec<Cost>,
}

impl LandmarkCosts {
    fn new<G: Graph>([forward, backward]: [&G; 2], landmark: G::Node) -> Self {
        Self { from: costs_from(forward, landmark), to: costs_from(backward, landmark) }
    }
}

/// ALT (Goldberg and Harrelson, 2005): the costs from and to a few nodes bound all others, by the triangle
/// inequality. Its constructors take a graph and the same graph reversed.
pub struct Landmarks<N = Node> {
    pub nodes: Vec<N>,
    /// By landmark.
    costs: Vec<LandmarkCosts>,
}

impl<N: NodeNumber> Landmarks<N> {
    pub fn at<G: Graph<Node = N>>(graphs: [&G; 2], nodes: Vec<N>) -> Self {
        let costs = nodes.iter().map(|&node| LandmarkCosts::new(graphs, node)).collect();
        Self { nodes, costs }
    }

    /// Puts the first as far as possible from `start`, and each other as far as possible from those before.
    pub fn farthest<G: Graph<Node = N>>(graphs: [&G; 2], start: N, count: usize) -> Self {
        let mut landmarks = Self { nodes: Vec::new(), costs: Vec::new() };
        let mut gaps = candidates(LandmarkCosts::new(graphs, start), count);
        for _ in 0..count {
            let nodes = (0..).map(N::from).zip(&gaps);
            let open = nodes.filter(|(node, gap)| **gap < UNREACHED && !landmarks.nodes.contains(node));
            let Some((landmark, _)) = open.max_by_key(|&(_, gap)| gap) else { break };
            let costs = LandmarkCosts::new(graphs, landmark);
            for (node, gap) in gaps.iter_mut().enumerate().filter(|(_, gap)| **gap < UNREACHED) {
                let apart = costs.from[node].min(costs.to[node]);
                // The start is no landmark, so the first landmark's distance replaces the start's.
                let replaces_start = landmarks.nodes.is_empty() && apart < UNREACHED;
                *gap = if replaces_start { apart } else { apart.min(*gap) };
            }
            landmarks.nodes.push(landmark);
            landmarks.costs.push(costs);
        }
        landmarks
    }

    /// The potential towards the nearest of `targets`, that target's own cost included.
    pub fn towards(&self, targets: &[(N, Cost)]) -> LandmarkPotential<'_> {
        let at_targets = self.costs.iter().map(|costs| {
            let from = targets.iter().map(|&(node, cost)| costs.from[index(node)] + cost).min();
            let to = targets.iter().map(|&(node, cost)| costs.to[index(node)] - cost).max();
            (from.unwrap_or(0), to.unwrap_or(0))
        });
        LandmarkPotential { costs: &self.costs, at_targets: at_targets.collect() }
    }
}

/// Its bound is close to [`UNREACHED`] where a landmark proves that there is no way.
pub struct LandmarkPotential<'a> {
    costs: &'a [LandmarkCosts],
    /// By landmark: the cost from it to the targets, and from the targets to it.
    at_targets: Vec<(Cost, Cost)>,
}

impl<N: NodeNumber> Potential<N> for LandmarkPotential<'_> {
    fn lower_bound(&mut self, node: N) -> Cost {
        let mut bound = 0;
        for (costs, (from_landmark, to_landmark)) in self.costs.iter().zip(&self.at_targets) {
            bound = bound.max(from_landmark - costs.from[index(node)]);
            bound = bound.max(costs.to[index(node)] - to_landmark);
        }
        bound
    }
}

fn index(node: impl NodeNumber) -> usize {
    let number: u32 = node.into();
    number as usize
}

/// By node: its cost from the start, or [`UNREACHED`] if it should not be a landmark.
///
/// Nodes with no way back have no distance between them, so they would be picked side by side. They are left out
/// where more than `count` others remain.
fn candidates(start: LandmarkCosts, count: usize) -> Vec<Cost> {
    let both_ways = || start.from.iter().zip(&start.to);
    if both_ways().filter(|&(&from, &to)| from.max(to) < UNREACHED).count() <= count {
        return start.from;
    }
    both_ways().map(|(&from, &to)| if to == UNREACHED { UNREACHED } else { from }).collect()
}

fn costs_from<G: Graph>(graph: &G, source: G::Node) -> Vec<Cost> {
    let mut search = Dijkstra::new(graph.node_count());
    search.add_source(source, 0);
    let nodes = (0..graph.node_count() as u32).map(G::Node::from);
    nodes.map(|node| search.search_to(graph, node, UNREACHED).unwrap_or(UNREACHED)).collect()
}
