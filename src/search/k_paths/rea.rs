//! The recursive enumeration algorithm (Jiménez and Marzal, 1999).
//!
//! The next path to a node is the cheapest of its candidates, one for each arc into it. The candidate that the
//! last path used up is replaced by asking that arc's tail for its own next path. Ranks count from 0, the best.

use rustc_hash::FxHashMap;

use super::tree::ForwardTree;
use crate::search::{Budget, Capped, Graph, Node, OutArc, UNREACHED, observe, queue::Queue};

/// A path, stored as its last arc and the rank of the path to that arc's tail.
#[derive(Clone, Copy)]
struct PathEnd<A> {
    tail: Node,
    tail_rank: usize,
    arc: OutArc<A>,
}

/// The paths to a node that has been asked for more than its best.
struct Ranking<A> {
    /// By rank.
    paths: Vec<PathEnd<A>>,
    candidates: Queue<PathEnd<A>>,
    is_exhausted: bool,
}

pub struct Rea<A: Copy + Default> {
    source: Node,
    target: Node,
    /// Holds the best path to every node. `None` until the first path is asked for.
    tree: Option<ForwardTree<A>>,
    rankings: FxHashMap<Node, Ranking<A>>,
    /// The rank of the next path to return.
    next_rank: usize,
}

impl<A: Copy + Default + PartialEq> Rea<A> {
    pub fn new(source: Node, target: Node) -> Self {
        Self { source, target, tree: None, rankings: FxHashMap::default(), next_rank: 0 }
    }

    pub fn next<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        budget: &mut Budget,
    ) -> Result<Option<Vec<OutArc<A>>>, Capped> {
        let mut tree = self.tree.take().unwrap_or_else(|| ForwardTree::new(graph, self.source));
        tree.grow(graph, |_| UNREACHED, budget)?;
        if self.next_rank > 0 {
            self.find_next_path(graph, &tree, budget)?;
        }
        let path = self.path_to_target(&tree, self.next_rank);
        if path.is_some() {
            self.next_rank += 1;
        }
        self.tree = Some(tree);
        Ok(path)
    }

    fn path_to_target(&self, tree: &ForwardTree<A>, rank: usize) -> Option<Vec<OutArc<A>>> {
        let mut end = self.path_end(tree, self.target, rank)?;
        let mut arcs = vec![end.arc];
        while let Some(before) = self.path_end(tree, end.tail, end.tail_rank) {
            arcs.push(before.arc);
            end = before;
        }
        arcs.reverse();
        Some(arcs)
    }

    /// `None` for the empty path at the source, and for a rank that has not been found.
    fn path_end(&self, tree: &ForwardTree<A>, node: Node, rank: usize) -> Option<PathEnd<A>> {
        if rank > 0 {
            return self.rankings.get(&node)?.paths.get(rank).copied();
        }
        let (tail, arc) = tree.search.parent(node)?;
        Some(PathEnd {
            tail,
            tail_rank: 0,
            arc: OutArc { id: arc, head: node, cost: tree.search.cost(node) },
        })
    }

    /// Whether the path to `node` that follows the one of `rank` has still to be looked for.
    fn needs_path_after(&self, node: Node, rank: usize) -> bool {
        match self.rankings.get(&node) {
            Some(ranking) => !ranking.is_exhausted && ranking.paths.len() == rank + 1,
            None => true,
        }
    }

    /// Finds one more path to the target. A path can be very long, so the paper's recursion is an explicit stack.
    fn find_next_path<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        tree: &ForwardTree<A>,
        budget: &mut Budget,
    ) -> Result<(), Capped> {
        let mut stack = Vec::new();
        let mut node = self.target;
        let mut rank = self.next_rank - 1;
        while let Some(last) = self.path_end(tree, node, rank)
            && self.needs_path_after(node, rank)
        {
            observe!(Ask { node, rank: rank + 1 });
            stack.push(last);
            node = last.tail;
            rank = last.tail_rank;
        }
        while let Some(last) = stack.pop() {
            self.find_path_after(graph, tree, last, budget)?;
        }
        Ok(())
    }

    /// Ranks the path that follows `last` at its head. The next path to its tail has been looked for already.
    fn find_path_after<G: Graph<Node = Node, Arc = A>>(
        &mut self,
        graph: &G,
        tree: &ForwardTree<A>,
        last: PathEnd<A>,
        budget: &mut Budget,
    ) -> Result<(), Capped> {
        let PathEnd { tail, arc: OutArc { head: node, .. }, .. } = last;
        let tail_rank = last.tail_rank + 1;
        let replacement = self
            .path_end(tree, tail, tail_rank)
            .and_then(|to_tail| graph.cross(tail, to_tail.arc.cost, &last.arc));

        // The replacement and the path that is ranked.
        let mut stored = 2;
        let ranking = self.rankings.entry(node).or_insert_with(|| {
            // At first the candidates are the best paths through each of the node's other arcs.
            let mut candidates = Queue::default();
            for (tail, arc) in tree.incoming(node) {
                if tail != last.tail || arc.id != last.arc.id {
                    candidates.push(arc.cost, PathEnd { tail, tail_rank: 0, arc });
                    observe!(Offer { node, tail, tail_rank: 0, cost: arc.cost });
                    stored += 1;
                }
            }
            Ranking { paths: vec![last], candidates, is_exhausted: false }
        });
        if let Some(arc) = replacement {
            ranking.candidates.push(arc.cost, PathEnd { tail, tail_rank, arc });
            observe!(Offer { node, tail, tail_rank, cost: arc.cost });
        }
        if let Some((_, next)) = ranking.candidates.pop() {
            observe!(Rank { node, tail: next.tail, tail_rank: next.tail_rank, cost: next.arc.cost });
            ranking.paths.push(next);
        } else {
            observe!(Exhausted { node });
            ranking.is_exhausted = true;
        }
        budget.hold::<PathEnd<A>>(stored)
    }
}
