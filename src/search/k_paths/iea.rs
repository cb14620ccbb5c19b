//! The iterative enumeration algorithm (Scano, Huguet and Ngueveu, 2015).
//!
//! It is Dijkstra's algorithm with many labels at each node. Every node starts with one credit, and settling a
//! label there uses one. A label that finds no credit is parked. Each path found gives a credit back to every
//! node along it, which wakes that node's best parked label.

use rustc_hash::FxHashMap;

use super::paths::PathGraph;
use crate::search::{Budget, Capped, Cost, Node, NodeMap, OutArc, observe, queue::Queue};

/// The index of the label at the source, which is its own parent.
const SOURCE_LABEL: u32 = 0;

/// A path from the source: its last arc, and the label before that.
struct IeaLabel<A> {
    arc: OutArc<A>,
    parent: u32,
}

pub struct Iea<A> {
    source: Node,
    target: Node,
    cycle_cut: usize,
    labels: Vec<IeaLabel<A>>,
    queue: Queue<u32>,
    /// By node: its credits minus one, so that the default value stands for one credit.
    extra_credits: NodeMap<i32>,
    /// By node: the labels that left the queue while it had no credit.
    parked: FxHashMap<Node, Queue<u32>>,
}

impl<A: Copy + Default> Iea<A> {
    pub fn new(source: Node, target: Node, cycle_cut: usize) -> Self {
        Self {
            source,
            target,
            cycle_cut,
            labels: Vec::new(),
            queue: Queue::default(),
            extra_credits: NodeMap::default(),
            parked: FxHashMap::default(),
        }
    }

    pub fn next<G: PathGraph<Arc = A>>(
        &mut self,
        graph: &G,
        budget: &mut Budget,
    ) -> Result<Option<Vec<OutArc<A>>>, Capped> {
        if self.labels.is_empty() {
            self.start(graph.node_count());
        }
        let mut cut = Vec::new();
        while let Some((cost, label)) = self.queue.pop() {
            let node = self.node_of(label);
            budget.work(1)?;
            if self.credits(node) == 0 {
                self.parked.entry(node).or_default().push(cost, label);
                observe!(Park { label });
                continue;
            }
            *self.extra_credits.get_mut(node) -= 1;
            observe!(SettleLabel { label });
            if node == self.target {
                let arcs = self.path_of(label);
                self.give_credits_along(&arcs);
                return Ok(Some(arcs));
            }
            let labels_before = self.labels.len();
            self.find_cut(graph, label, &mut cut);
            self.expand(graph, label, cost, &cut);
            budget.work(cut.len())?;
            // Each new label comes with an entry in the queue, of the size of two costs.
            budget.hold::<(IeaLabel<A>, Cost, Cost)>(self.labels.len() - labels_before)?;
        }
        Ok(None)
    }

    fn start(&mut self, node_count: usize) {
        self.extra_credits.reset(node_count);
        let arc = OutArc { id: A::default(), head: self.source, cost: 0 };
        self.labels.push(IeaLabel { arc, parent: SOURCE_LABEL });
        self.queue.push(0, SOURCE_LABEL);
        observe!(Label { label: SOURCE_LABEL, parent: None, node: self.source, cost: 0 });
    }

    fn node_of(&self, label: u32) -> Node {
        self.labels[label as usize].arc.head
    }

    fn credits(&self, node: Node) -> i32 {
        self.extra_credits.get(node) + 1
    }

    /// Extends `label` along every arc that leads neither to the source nor to a place in `cut`.
    fn expand<G: PathGraph<Arc = A>>(&mut self, graph: &G, label: u32, cost: Cost, cut: &[Node]) {
        let tail = self.node_of(label);
        graph.for_each_arc(tail, cost, |arc| {
            let is_cut = !cut.is_empty() && graph.visit(tail, &arc).is_some_and(|place| cut.contains(&place));
            if is_cut || arc.head == self.source {
                observe!(Cut { tail, head: arc.head });
                return;
            }
            let new = self.labels.len() as u32;
            observe!(Label { label: new, parent: Some(label), node: arc.head, cost: arc.cost });
            self.queue.push(arc.cost, new);
            self.labels.push(IeaLabel { arc, parent: label });
        });
    }

    /// Fills `cut` with the places that `label` may not be extended to: its own, and the `cycle_cut` before that.
    fn find_cut<G: PathGraph<Arc = A>>(&self, graph: &G, mut label: u32, cut: &mut Vec<Node>) {
        cut.clear();
        if self.cycle_cut == 0 {
            return;
        }
        while cut.len() <= self.cycle_cut {
            let IeaLabel { arc, parent } = &self.labels[label as usize];
            if let Some(place) = graph.visit(self.node_of(*parent), arc) {
                cut.push(place);
            }
            if label == SOURCE_LABEL {
                break;
            }
            label = *parent;
        }
    }

    fn path_of(&self, mut label: u32) -> Vec<OutArc<A>> {
        let mut arcs = Vec::new();
        while label != SOURCE_LABEL {
            let IeaLabel { arc, parent } = self.labels[label as usize];
            arcs.push(arc);
            label = parent;
        }
        arcs.reverse();
        arcs
    }

    fn give_credits_along(&mut self, arcs: &[OutArc<A>]) {
        for arc in arcs {
            let node = arc.head;
            *self.extra_credits.get_mut(node) += 1;
            observe!(Credit { node, credit: self.credits(node) });
            if let Some((cost, label)) = self.parked.get_mut(&node).and_then(Queue::pop) {
                self.queue.push(cost, label);
                observe!(Wake { label });
            }
        }
    }
}
