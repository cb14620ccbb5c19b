//! A shortest-path tree that records every arc it relaxes, so that the graph can then be read backwards.
//!
//! A [`Graph`] lists only the arcs out of a node, and the enumerations also need the arcs into it.

use crate::search::{Budget, Capped, Cost, Dijkstra, Graph, Node, NodeMap, OutArc};

/// One more than an index into the recorded arcs, so that the default value can mean "none".
type RecordId = u32;
const NO_RECORD: RecordId = 0;

/// An arc in the linked list of its head.
struct RecordedArc<A> {
    tail: Node,
    arc: A,
    /// The cost at the head, by the best path to the tail and then this arc.
    cost: Cost,
    next: RecordId,
}

#[derive(Default)]
pub struct ForwardTree<A: Copy + Default> {
    pub search: Dijkstra<A>,
    /// By node: the start of its list of incoming arcs.
    first_incoming: NodeMap<RecordId>,
    records: Vec<RecordedArc<A>>,
}

impl<A: Copy + Default> ForwardTree<A> {
    /// A tree in which no node is settled yet.
    pub fn new<G: Graph<Node = Node, Arc = A>>(graph: &G, source: Node) -> Self {
        let mut tree = Self::default();
        tree.search.reset(graph.node_count());
        tree.first_incoming.reset(graph.node_count());
        tree.search.add_source(source, 0);
        tree
    }

    /// Settles nodes while they cost less than `limit`, which is computed anew before each node.
    pub fn grow<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        limit: impl Fn(&Dijkstra<A>) -> Cost,
        budget: &mut Budget,
    ) -> Result<(), Capped> {
        while let Some((tail, cost)) = self.search.settle_below(limit(&self.search)) {
            let records_before = self.records.len();
            graph.for_each_arc(tail, cost, |arc| {
                self.record(tail, &arc);
                self.search.relax(tail, arc);
            });
            // The node's own label is counted as one more record.
            budget.hold::<RecordedArc<A>>(self.records.len() - records_before + 1)?;
        }
        Ok(())
    }

    #[inline]
    fn record(&mut self, tail: Node, arc: &OutArc<A>) {
        let first = self.first_incoming.get_mut(arc.head);
        self.records.push(RecordedArc { tail, arc: arc.id, cost: arc.cost, next: *first });
        *first = self.records.len() as RecordId;
    }

    /// The arcs into `head` from settled nodes, each with its tail, as crossed by the best path to that tail.
    pub fn incoming(&self, head: Node) -> impl Iterator<Item = (Node, OutArc<A>)> {
        let mut id = *self.first_incoming.get(head);
        std::iter::from_fn(move || {
            if id == NO_RECORD {
                return None;
            }
            let record = &self.records[id as usize - 1];
            id = record.next;
            Some((record.tail, OutArc { id: record.arc, head, cost: record.cost }))
        })
    }
}
