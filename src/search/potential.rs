//! Lower bounds that steer or prune a search.

use super::graph::{Cost, Node};

/// A lower bound on the cost from any node to the target of a search.
///
/// It need not be consistent. The methods take `&mut self`, as some potentials work out their values on demand.
pub trait Potential<N = Node, C: PartialOrd = Cost> {
    fn lower_bound(&mut self, node: N) -> C;

    /// Whether the way on from `node` is sure to cost more than `limit`.
    #[inline(always)]
    fn exceeds(&mut self, node: N, limit: C) -> bool {
        self.lower_bound(node) > limit
    }
}

/// The bound that says nothing. With it, A* is Dijkstra's algorithm.
pub struct ZeroPotential;

impl<N> Potential<N> for ZeroPotential {
    #[inline(always)]
    fn lower_bound(&mut self, _: N) -> Cost {
        0
    }
}

/// A closure can read a potential through another numbering of the nodes.
impl<N, F: FnMut(N) -> Cost> Potential<N> for F {
    #[inline(always)]
    fn lower_bound(&mut self, node: N) -> Cost {
        self(node)
    }
}
