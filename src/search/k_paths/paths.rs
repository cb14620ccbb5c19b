//! What the enumerations need to know of a graph besides its arcs, and the checks that they make on a path.

use crate::search::{Constrained, Cost, Node, NodeMap, OutArc};

/// Bounds on crossing an arc so as to reach its head by a deadline.
pub struct Crossing {
    /// No later entry meets the deadline.
    pub latest_entry: Cost,
    /// No entry that meets it adds less.
    pub least_cost: Cost,
}

impl Crossing {
    /// For an arc that always adds `cost`.
    pub fn fixed(cost: Cost, deadline: Cost) -> Self {
        Self { latest_entry: deadline - cost, least_cost: cost }
    }
}

/// A graph whose paths can be enumerated.
pub trait PathGraph: Constrained {
    /// Whether costs can depend on time, so that good lower bounds hold only up to a deadline.
    const NEEDS_DEADLINES: bool = true;

    /// The place in the network that `node` stands for, as a number below the node count. A path is elementary if
    /// it comes to no place twice.
    fn place(&self, node: Node) -> Option<Node>;

    /// Whether `arc` changes only the layer of a product graph, and so is no second visit to the place.
    fn stays(&self, tail: Node, arc: &OutArc<Self::Arc>) -> bool;

    /// Bounds on crossing the arc of `arc` by `deadline`, which need not be tight. `arc` was entered from `tail` at
    /// `cost`, and met the deadline.
    fn reverse(&self, tail: Node, cost: Cost, arc: &OutArc<Self::Arc>, deadline: Cost) -> Crossing;

    /// The place that `arc` comes to, unless it stays.
    fn visit(&self, tail: Node, arc: &OutArc<Self::Arc>) -> Option<Node> {
        let place = self.place(arc.head)?;
        if self.stays(tail, arc) { None } else { Some(place) }
    }
}

/// The node and the cost after the first `count` arcs.
pub fn position<A>(source: Node, arcs: &[OutArc<A>], count: usize) -> (Node, Cost) {
    match arcs[..count].last() {
        Some(last) => (last.head, last.cost),
        None => (source, 0),
    }
}

/// The nodes of a path, from `source` on.
#[cfg(feature = "lab")]
pub fn nodes_along<A>(source: Node, arcs: &[OutArc<A>]) -> Vec<Node> {
    [source].into_iter().chain(arcs.iter().map(|arc| arc.head)).collect()
}

/// What a path has used at its end. `None` if it breaks a limit.
pub fn resources_used<G: Constrained>(
    graph: &G,
    source: Node,
    arcs: &[OutArc<G::Arc>],
) -> Option<G::Resources> {
    let mut used = G::Resources::default();
    for (index, arc) in arcs.iter().enumerate() {
        let (tail, cost) = position(source, arcs, index);
        used = graph.consume(used, tail, cost, arc)?;
    }
    Some(used)
}

pub fn keeps_limits<G: Constrained>(graph: &G, source: Node, arcs: &[OutArc<G::Arc>]) -> bool {
    resources_used(graph, source, arcs).is_some()
}

/// When one path first comes to each place.
#[derive(Default)]
pub struct Visits {
    /// By place: the number of arcs taken to get there, plus one. The default, 0, is a place not visited.
    first: NodeMap<u32>,
}

impl Visits {
    /// Records a path up to its first return to a place. Gives the index of the arc that returns, if one does.
    pub fn mark<G: PathGraph>(&mut self, graph: &G, source: Node, arcs: &[OutArc<G::Arc>]) -> Option<usize> {
        self.first.reset(graph.node_count());
        if let Some(place) = graph.place(source) {
            self.record(place, 0);
        }
        for (index, arc) in arcs.iter().enumerate() {
            let (tail, _) = position(source, arcs, index);
            let Some(place) = graph.visit(tail, arc) else { continue };
            if self.arcs_before(place).is_some() {
                return Some(index);
            }
            self.record(place, index + 1);
        }
        None
    }

    /// Whether the path comes to `place` within its first `count` arcs.
    #[inline]
    pub fn within(&self, place: Node, count: usize) -> bool {
        self.arcs_before(place).is_some_and(|arcs| arcs <= count)
    }

    #[inline]
    fn record(&mut self, place: Node, arcs_before: usize) {
        *self.first.get_mut(place) = arcs_before as u32 + 1;
    }

    #[inline]
    fn arcs_before(&self, place: Node) -> Option<usize> {
        (*self.first.get(place) as usize).checked_sub(1)
    }
}
