//! Dijkstra's algorithm, which is A* (Hart, Nilsson and Raphael, 1968) when given a lower bound.

use super::{
    buckets::Buckets,
    graph::{Cost, Graph, Hop, Node, UNREACHED},
    node_map::NodeMap,
    observe,
    queue::Queue,
};

/// Set in a label's parent once its node is taken, which tells stale entries of the queue apart.
const TAKEN: Node = 1 << 31;
const NO_PARENT: Node = TAKEN - 1;

#[derive(Clone, Copy)]
struct Label<A> {
    cost: Cost,
    parent: Node,
    arc: A,
}

impl<A: Default> Default for Label<A> {
    fn default() -> Self {
        Self { cost: UNREACHED, parent: NO_PARENT, arc: A::default() }
    }
}

/// A reusable search that its caller advances a node at a time, and stops when it has what it needs.
///
/// A node is taken again if its cost improves, so a lower bound need not be consistent.
#[derive(Default)]
pub struct Dijkstra<A: Copy + Default> {
    labels: NodeMap<Label<A>>,
    queue: Queue<Node>,
}

impl<A: Copy + Default> Dijkstra<A> {
    pub fn reset(&mut self, node_count: usize) {
        self.labels.reset(node_count);
        self.queue.clear();
    }

    /// Makes `node` a root of the search, unless it is already as cheap. `ahead` is its lower bound.
    pub fn seed(&mut self, node: Node, cost: Cost, ahead: Cost) {
        self.offer(NO_PARENT, Hop { arc: A::default(), head: node, cost }, |_| ahead);
    }

    /// Takes `hop` if it is the best way yet to its head.
    #[inline(always)]
    pub fn offer(&mut self, tail: Node, hop: Hop<A>, ahead: impl FnOnce(Node) -> Cost) {
        let label = self.labels.get_mut(hop.head);
        if hop.cost < label.cost {
            *label = Label { cost: hop.cost, parent: tail, arc: hop.arc };
            let key = hop.cost + ahead(hop.head);
            observe!(Improve {
                tail: (tail != NO_PARENT).then_some(tail),
                head: hop.head,
                cost: hop.cost,
                key
            });
            self.queue.push(key, hop.head);
        } else {
            observe!(Keep { tail, head: hop.head, cost: hop.cost });
        }
    }

    /// The next node with its cost, if that cost plus its lower bound is below `limit`.
    #[inline]
    pub fn take_below(&mut self, limit: Cost) -> Option<(Node, Cost)> {
        while self.queue.least_key()? < limit {
            let (_, node) = self.queue.pop()?;
            let label = self.labels.get_mut(node);
            if label.parent & TAKEN == 0 {
                observe!(Settle {
                    node,
                    cost: label.cost,
                    parent: (label.parent != NO_PARENT).then_some(label.parent)
                });
                label.parent |= TAKEN;
                return Some((node, label.cost));
            }
        }
        None
    }

    /// Offers every hop out of a node just taken.
    #[inline]
    pub fn expand<G: Graph<Arc = A>>(
        &mut self,
        graph: &G,
        node: Node,
        cost: Cost,
        ahead: impl Fn(Node) -> Cost,
    ) {
        graph.for_each_hop(
            node,
            cost,
            #[inline(always)]
            |hop| self.offer(node, hop, &ahead),
        );
    }

    /// Gives every node its cost up to `limit`, and visits each of those once. With no order to keep it needs no heap,
    /// and corrects a label instead. `buckets` should be so fine that few arcs cost less than one spans.
    pub fn flood<G: Graph<Arc = A>>(
        &mut self,
        graph: &G,
        limit: Cost,
        buckets: &mut Buckets<Node>,
        mut visit: impl FnMut(Node),
    ) {
        while let Some((node, cost)) = self.take_seed(limit) {
            buckets.push(cost, node);
            visit(node);
        }
        while let Some(tail) = buckets.pop() {
            let label = self.labels.get_mut(tail);
            if label.parent & TAKEN != 0 {
                continue;
            }
            label.parent |= TAKEN;
            graph.for_each_hop(
                tail,
                label.cost,
                #[inline(always)]
                |hop| {
                    let label = self.labels.get_mut(hop.head);
                    if hop.cost < label.cost && hop.cost <= limit {
                        if label.cost > limit {
                            visit(hop.head);
                        }
                        *label = Label { cost: hop.cost, parent: tail, arc: hop.arc };
                        buckets.push(hop.cost, hop.head);
                    }
                },
            );
        }
    }

    /// The next root within `limit`, which is not marked as taken.
    fn take_seed(&mut self, limit: Cost) -> Option<(Node, Cost)> {
        std::iter::from_fn(|| self.queue.pop())
            .find(|&(key, node)| key <= limit && key == self.labels.get(node).cost)
            .map(|(cost, node)| (node, cost))
    }

    /// No node still to be taken has a lower cost plus lower bound.
    pub fn frontier(&self) -> Cost {
        self.queue.least_key().unwrap_or(UNREACHED)
    }

    /// The best cost so far, or [`UNREACHED`].
    #[inline]
    pub fn cost(&self, node: Node) -> Cost {
        self.labels.get(node).cost
    }

    /// The node before `node` on its best path, and the arc between them.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<(Node, A)> {
        let label = self.labels.get(node);
        Some((label.parent & !TAKEN, label.arc)).filter(|&(parent, _)| parent != NO_PARENT)
    }

    /// The nodes from a root to `node`.
    #[cfg(feature = "lab")]
    pub fn nodes_to(&self, node: Node) -> Vec<Node> {
        let mut nodes: Vec<Node> =
            std::iter::successors(Some(node), |&node| Some(self.parent(node)?.0)).collect();
        nodes.reverse();
        nodes
    }

    /// The root that `node` was reached from, and the arcs from `node` back to it.
    pub fn trace_back(&self, mut node: Node) -> (Node, Vec<A>) {
        let mut arcs = Vec::new();
        while let Some((parent, arc)) = self.parent(node) {
            arcs.push(arc);
            node = parent;
        }
        (node, arcs)
    }
}
