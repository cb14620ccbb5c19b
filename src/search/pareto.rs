//! Label-setting search that keeps a Pareto set at each node: every path that no other dominates in both cost and
//! resources (Martins, 1984).

use super::{
    graph::{Constrained, Cost, Node, OutArc},
    hook::observe,
    node_map::NodeMap,
    queue::Queue,
};

/// Labels count from 1.
pub type LabelId = u32;

const NO_LABEL: LabelId = 0;
const SOURCE_LABEL: LabelId = 1;

/// One path, as its last arc and the label that it extends.
struct ParetoLabel<A, R> {
    arc: OutArc<A>,
    used: R,
    parent: LabelId,
    /// The next label in the Pareto set of the same node.
    sibling: LabelId,
    is_dominated: bool,
}

#[derive(Default)]
pub struct ParetoSearch<A, R> {
    labels: Vec<ParetoLabel<A, R>>,
    /// By node: the first label of its Pareto set.
    first_labels: NodeMap<LabelId>,
    queue: Queue<LabelId>,
}

impl<A: Copy + Default, R: Copy> ParetoSearch<A, R> {
    /// Forgets the last search, and starts from a path that has reached `source` at `cost`.
    pub fn start(&mut self, node_count: usize, source: Node, cost: Cost, used: R) {
        self.labels.clear();
        self.first_labels.reset(node_count);
        self.queue.clear();
        let arc = OutArc { id: A::default(), head: source, cost };
        self.labels.push(ParetoLabel { arc, used, parent: NO_LABEL, sibling: NO_LABEL, is_dominated: false });
        *self.first_labels.get_mut(source) = SOURCE_LABEL;
        self.queue.push(cost, SOURCE_LABEL);
        observe!(Label { label: SOURCE_LABEL, parent: None, node: source, cost });
    }

    pub fn label_count(&self) -> usize {
        self.labels.len()
    }

    fn label(&self, id: LabelId) -> &ParetoLabel<A, R> {
        &self.labels[id as usize - 1]
    }

    fn label_mut(&mut self, id: LabelId) -> &mut ParetoLabel<A, R> {
        &mut self.labels[id as usize - 1]
    }

    /// Settles the next label in order of key, and gives it with its last arc and the resources that it has used.
    pub fn settle(&mut self) -> Option<(LabelId, OutArc<A>, R)> {
        loop {
            let (_, id) = self.queue.pop()?;
            let label = self.label(id);
            if !label.is_dominated {
                observe!(SettleLabel { label: id });
                return Some((id, label.arc, label.used));
            }
        }
    }

    /// Extends a label along every arc. `key` gives a lower bound on the finished path, or refuses the arc.
    pub fn scan<G>(&mut self, graph: &G, id: LabelId, mut key: impl FnMut(&OutArc<A>, R) -> Option<Cost>)
    where
        G: Constrained<Arc = A, Resources = R>,
    {
        let OutArc { head: tail, cost, .. } = self.label(id).arc;
        let used_before = self.label(id).used;
        graph.for_each_arc(tail, cost, |arc| {
            if let Some(used) = graph.consume(used_before, tail, cost, &arc)
                && let Some(key) = key(&arc, used)
                && self.make_room(graph, &arc, used)
            {
                let new = self.labels.len() as LabelId + 1;
                let sibling = std::mem::replace(self.first_labels.get_mut(arc.head), new);
                self.labels.push(ParetoLabel { arc, used, parent: id, sibling, is_dominated: false });
                self.queue.push(key, new);
                observe!(Label { label: new, parent: Some(id), node: arc.head, cost: arc.cost });
            }
        });
    }

    /// Takes the labels that a new one dominates out of the Pareto set. False if it is itself dominated.
    fn make_room<G: Constrained<Resources = R>>(&mut self, graph: &G, arc: &OutArc<A>, used: R) -> bool {
        let mut previous = NO_LABEL;
        let mut id = *self.first_labels.get(arc.head);
        while id != NO_LABEL {
            let other = self.label_mut(id);
            let next = other.sibling;
            if other.arc.cost <= arc.cost && graph.dominates(other.used, used) {
                observe!(Refuse { node: arc.head, cost: arc.cost, by: id });
                return false;
            }
            if arc.cost <= other.arc.cost && graph.dominates(used, other.used) {
                other.is_dominated = true;
                observe!(Evict { label: id });
                if previous == NO_LABEL {
                    *self.first_labels.get_mut(arc.head) = next;
                } else {
                    self.label_mut(previous).sibling = next;
                }
            } else {
                previous = id;
            }
            id = next;
        }
        true
    }

    /// The arcs from the source to a label.
    pub fn path(&self, id: LabelId) -> Vec<OutArc<A>> {
        let mut arcs = Vec::new();
        let mut label = self.label(id);
        while label.parent != NO_LABEL {
            arcs.push(label.arc);
            label = self.label(label.parent);
        }
        arcs.reverse();
        arcs
    }
}
