//! A graph given as a list of arcs with fixed costs.

use crate::search::{
    Constrained, Cost, Graph, Node, OutArc,
    k_paths::{Crossing, PathGraph},
};

#[derive(Clone, Copy)]
pub struct ListedArc {
    pub tail: Node,
    pub head: Node,
    pub cost: Cost,
}

pub struct ListedGraph {
    /// The arcs out of node `v` are `arcs[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
    arcs: Vec<ListedArc>,
}

impl ListedGraph {
    /// The arcs out of a node keep their order.
    pub fn new(node_count: usize, mut arcs: Vec<ListedArc>) -> Self {
        arcs.sort_by_key(|arc| arc.tail);
        let start = |node: usize| arcs.partition_point(|arc| (arc.tail as usize) < node);
        Self { starts: (0..=node_count).map(start).collect(), arcs }
    }

    /// The same graph with every arc turned round.
    pub fn reversed(&self) -> Self {
        let arcs = self.arcs.iter().map(|&ListedArc { tail, head, cost }| ListedArc {
            tail: head,
            head: tail,
            cost,
        });
        Self::new(self.node_count(), arcs.collect())
    }

    /// The cost of a path that takes the cheapest arc from each of `nodes` to the next.
    pub fn cost_along(&self, nodes: &[Node]) -> Cost {
        let cheapest_arc = |pair: &[Node]| {
            let arcs = self.arcs.iter().filter(|arc| [arc.tail, arc.head] == pair);
            arcs.map(|arc| arc.cost).min()
        };
        nodes.windows(2).filter_map(cheapest_arc).sum()
    }
}

impl Graph for ListedGraph {
    type Node = Node;
    type Arc = u32;

    fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    fn for_each_arc(&self, tail: Node, cost: Cost, mut visit: impl FnMut(OutArc<u32>)) {
        for index in self.starts[tail as usize]..self.starts[tail as usize + 1] {
            let arc = &self.arcs[index];
            visit(OutArc { id: index as u32, head: arc.head, cost: cost + arc.cost });
        }
    }
}

impl Constrained for ListedGraph {
    type Resources = ();

    fn consume(&self, (): (), _: Node, _: Cost, _: &OutArc<u32>) -> Option<()> {
        Some(())
    }

    fn dominates(&self, (): (), (): ()) -> bool {
        true
    }
}

impl PathGraph for ListedGraph {
    const NEEDS_DEADLINES: bool = false;

    fn place(&self, node: Node) -> Option<Node> {
        Some(node)
    }

    fn stays(&self, _: Node, _: &OutArc<u32>) -> bool {
        false
    }

    fn reverse(&self, _: Node, cost: Cost, crossed: &OutArc<u32>, deadline: Cost) -> Crossing {
        Crossing::fixed(crossed.cost - cost, deadline)
    }
}
