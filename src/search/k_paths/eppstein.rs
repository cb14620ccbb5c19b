//! Eppstein's algorithm (1998), with its heaps built on demand (Jiménez and Marzal, 2003).
//!
//! A path is the list of its *sidetracks*: the arcs by which it leaves the tree of best paths to the target. Its
//! cost is the best cost plus the *loss* of each sidetrack.

use rustc_hash::FxHashMap;

use super::{
    sidetracks::{CellId, Heap, HeapCell, SidetrackHeaps},
    tree::ForwardTree,
};
use crate::search::{Budget, Capped, Cost, Dijkstra, Graph, Node, OutArc, UNREACHED, observe, queue::Queue};

/// What the budget is charged for each arc of a path that is spelt out.
const STEPS_PER_ARC: usize = 4;

/// A list of sidetracks that is not empty. Wherever it is optional, `None` is the empty list: the best path.
#[derive(Clone, Copy)]
struct SidetrackList {
    last: CellId,
    /// The list before `last`, as an index into [`Eppstein::lists`].
    earlier: Option<u32>,
}

pub struct Eppstein<A: Copy + Default> {
    source: Node,
    target: Node,
    /// Gives the time at which each node's arcs are looked at. `None` until the first path is asked for.
    tree: Option<ForwardTree<A>>,
    /// Grown from the target: a node's parent is the next node on its best path.
    backward: Dijkstra<A>,
    heaps: SidetrackHeaps<A>,
    /// By node: the heap of every sidetrack along its best path.
    heap_by_node: FxHashMap<Node, Heap>,
    /// The lists that have left the queue.
    lists: Vec<SidetrackList>,
    /// Keyed by total loss.
    queue: Queue<Option<SidetrackList>>,
}

impl<A: Copy + Default + PartialEq> Eppstein<A> {
    pub fn new(source: Node, target: Node) -> Self {
        Self {
            source,
            target,
            tree: None,
            backward: Dijkstra::default(),
            heaps: SidetrackHeaps::default(),
            heap_by_node: FxHashMap::default(),
            lists: Vec::new(),
            queue: Queue::default(),
        }
    }

    pub fn next<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        budget: &mut Budget,
    ) -> Result<Option<Vec<OutArc<A>>>, Capped> {
        let tree = match self.tree.take() {
            Some(tree) => tree,
            None => self.prepare(graph, budget)?,
        };
        let mut found = None;
        while found.is_none()
            && let Some((loss, list)) = self.queue.pop()
        {
            observe!(Follow { sidetracks: self.ends_of_sidetracks(list), loss });
            let cells_before = self.heaps.cell_count();
            self.queue_successors(graph, &tree, list, loss);
            // The stored list and the queue's entries are counted as two more cells.
            budget.hold::<HeapCell<A>>(self.heaps.cell_count() - cells_before + 2)?;
            found = self.spell_out(graph, list, budget)?;
        }
        self.tree = Some(tree);
        Ok(found)
    }

    /// Finds the best path from every node to the target, and queues the one from the source.
    fn prepare<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        budget: &mut Budget,
    ) -> Result<ForwardTree<A>, Capped> {
        let mut tree = ForwardTree::new(graph, self.source);
        tree.grow(graph, |_| UNREACHED, budget)?;
        observe!(Side { backward: true });
        self.backward.reset(graph.node_count());
        self.backward.add_source(self.target, 0);
        while let Some((head, to_target)) = self.backward.settle_below(UNREACHED) {
            for (tail, arc) in tree.incoming(head) {
                let arc_cost = arc.cost - tree.search.cost(tail);
                self.backward.relax(head, OutArc { id: arc.id, head: tail, cost: to_target + arc_cost });
            }
        }
        if self.backward.cost(self.source) < UNREACHED {
            self.queue.push(0, None);
            observe!(Detour { sidetracks: Vec::new(), loss: 0 });
        }
        Ok(tree)
    }

    /// Queues the lists that follow from `list`, whose total loss is `loss`. Its last sidetrack can be replaced by
    /// either child in the heap, or be followed by the best sidetrack after it.
    fn queue_successors<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        tree: &ForwardTree<A>,
        list: Option<SidetrackList>,
        loss: Cost,
    ) {
        let Some(list) = list else {
            let heap = self.heap_at(graph, tree, self.source);
            self.queue_extension(None, loss, heap);
            return;
        };
        let last = self.heaps[list.last];
        self.queue_extension(list.earlier, loss - last.loss, last.left);
        self.queue_extension(list.earlier, loss - last.loss, last.right);

        let list_index = self.lists.len() as u32;
        self.lists.push(list);
        let heap = self.heap_at(graph, tree, last.arc.head);
        self.queue_extension(Some(list_index), loss, heap);
    }

    /// Queues the list `earlier` followed by the top of `heap`, unless that is empty.
    fn queue_extension(&mut self, earlier: Option<u32>, earlier_loss: Cost, heap: Heap) {
        let Some(top) = heap else { return };
        let loss = earlier_loss + self.heaps[top].loss;
        let list = Some(SidetrackList { last: top, earlier });
        observe!(Detour { sidetracks: self.ends_of_sidetracks(list), loss });
        self.queue.push(loss, list);
    }

    /// The heap of `node`. It is built if need be, after those of the later nodes on its best path.
    fn heap_at<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        tree: &ForwardTree<A>,
        node: Node,
    ) -> Heap {
        let best_path = std::iter::successors(Some(node), |&node| self.next_on_best_path(node));
        let unbuilt: Vec<Node> = best_path.take_while(|node| !self.heap_by_node.contains_key(node)).collect();
        for tail in unbuilt.into_iter().rev() {
            self.build_heap(graph, tail, tree.search.cost(tail));
        }
        self.heap_by_node[&node]
    }

    fn next_on_best_path(&self, node: Node) -> Option<Node> {
        self.backward.parent(node).map(|(next, _)| next)
    }

    /// Adds the sidetracks out of `tail`, which the source reaches at `cost`, to the heap of the next node.
    fn build_heap<G: Graph<Node = Node, Arc = A>>(&mut self, graph: &G, tail: Node, cost: Cost) {
        let tree_arc = self.backward.parent(tail);
        let mut heap = tree_arc.and_then(|(next, _)| self.heap_by_node[&next]);
        graph.for_each_arc(tail, cost, |arc| {
            let head_to_target = self.backward.cost(arc.head);
            if head_to_target < UNREACHED && tree_arc != Some((arc.head, arc.id)) {
                let arc_cost = arc.cost - cost;
                let loss = arc_cost + head_to_target - self.backward.cost(tail);
                observe!(Sidetrack { tail, head: arc.head, loss });
                heap = self.heaps.insert(heap, loss, tail, arc);
            }
        });
        self.heap_by_node.insert(tail, heap);
    }

    /// The sidetracks of a list, from the last to the first.
    fn sidetracks(&self, list: Option<SidetrackList>) -> Vec<&HeapCell<A>> {
        let earlier = |list: &SidetrackList| list.earlier.map(|index| self.lists[index as usize]);
        std::iter::successors(list, earlier).map(|list| &self.heaps[list.last]).collect()
    }

    /// The tail and head of each sidetrack, in order of travel.
    #[cfg(feature = "lab")]
    fn ends_of_sidetracks(&self, list: Option<SidetrackList>) -> Vec<(Node, Node)> {
        self.sidetracks(list).iter().rev().map(|cell| (cell.tail, cell.arc.head)).collect()
    }

    /// The whole path of a list of sidetracks. `None` if it comes to an arc after a limit has closed it.
    fn spell_out<G: Graph<Node = Node, Arc = A>>(
        &self,
        graph: &G,
        list: Option<SidetrackList>,
        budget: &mut Budget,
    ) -> Result<Option<Vec<OutArc<A>>>, Capped> {
        let mut sidetracks = self.sidetracks(list);
        let mut arcs = Vec::new();
        let mut node = self.source;
        let mut cost = 0;
        loop {
            let next = if let Some(sidetrack) = sidetracks.pop_if(|next| next.tail == node) {
                sidetrack.arc
            } else if let Some((head, arc)) = self.backward.parent(node) {
                OutArc { id: arc, head, cost }
            } else {
                return Ok(Some(arcs));
            };
            budget.work(STEPS_PER_ARC)?;
            let Some(arc) = graph.cross(node, cost, &next) else { return Ok(None) };
            node = arc.head;
            cost = arc.cost;
            arcs.push(arc);
        }
    }
}
