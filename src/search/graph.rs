//! What the algorithms ask of a graph.

/// What a search minimises. It is microseconds, except in a graph that says otherwise, such as one of lengths.
pub type Cost = i64;

/// Above every real cost, and low enough that adding two cannot overflow.
pub const UNREACHED: Cost = Cost::MAX / 4;

/// A type that numbers the nodes of one graph, from 0 and below 2^31. Each graph of the network has its own, so that
/// a stop cannot be looked up in a search of the streets.
pub trait NodeNumber: Copy + Default + PartialEq + From<u32> + Into<u32> {}

impl<N: Copy + Default + PartialEq + From<u32> + Into<u32>> NodeNumber for N {}

/// The node number of a graph that is made for one search, and whose numbers never leave it.
pub type Node = u32;

/// An arc out of a node, as one path crosses it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutArc<A, N = Node> {
    pub id: A,
    pub head: N,
    /// The cost of the whole path up to `head`.
    pub cost: Cost,
}

impl<A: PartialEq, N: PartialEq> OutArc<A, N> {
    /// Whether the two are one arc, whenever each was crossed.
    pub fn same_arc(&self, other: &Self) -> bool {
        self.head == other.head && self.id == other.id
    }
}

/// A directed graph whose arcs may cost more or less according to when they are entered.
///
/// Costs never decrease along a path, and entering an arc later never leaves it earlier (FIFO). An arc may be
/// absent after some cost, like the last bus, but never appears later.
pub trait Graph {
    type Node: NodeNumber;
    /// Tells apart the arcs that join the same two nodes.
    type Arc: Copy + Default + PartialEq;

    fn node_count(&self) -> usize;

    /// Visits the arcs that leave `tail`, for a path that reached it at `cost`.
    fn for_each_arc(&self, tail: Self::Node, cost: Cost, visit: impl FnMut(OutArc<Self::Arc, Self::Node>));

    /// The same arc as `like`, for a path that reached `tail` at `cost`. `None` if it can no longer be crossed.
    fn cross(
        &self,
        tail: Self::Node,
        cost: Cost,
        like: &OutArc<Self::Arc, Self::Node>,
    ) -> Option<OutArc<Self::Arc, Self::Node>> {
        let mut crossed = None;
        self.for_each_arc(tail, cost, |arc| {
            if arc.same_arc(like) {
                crossed = Some(arc);
            }
        });
        crossed
    }
}

/// A graph whose paths use up limited resources, besides their cost.
pub trait Constrained: Graph<Node = Node> {
    /// What a path has used so far. The default is nothing.
    type Resources: Copy + Default;

    /// What is used after `arc`, which leaves `tail` at `cost`. `None` if that breaks a limit.
    fn consume(
        &self,
        used: Self::Resources,
        tail: Node,
        cost: Cost,
        arc: &OutArc<Self::Arc>,
    ) -> Option<Self::Resources>;

    /// Whether every way on that is open after using `other` is also open after using `used`.
    fn dominates(&self, used: Self::Resources, other: Self::Resources) -> bool;
}
