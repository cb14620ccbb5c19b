//! Yen's algorithm (1971) with Lawler's saving (1972): a path branches only from where it left its parent.
//!
//! A *branch* is a set of paths that start with the same *root* and then leave its last node, the *spur*, by an
//! arc that is not banned. A branch is searched only when its lower bound reaches the top of the queue, and most
//! never do.

use std::{cmp::Reverse, collections::BinaryHeap};

#[cfg(feature = "lab")]
use super::paths::nodes_along;
use super::{
    corridor::Corridor,
    paths::{PathGraph, Visits, position, resources_used},
};
use crate::search::{Budget, Capped, Cost, Node, OutArc, ParetoSearch, observe};

/// How many labels the search of a branch may make greedily before it falls back on the order of A*.
const GREEDY_LABELS: usize = 400;

/// The best path of some branch.
struct BranchPath<A> {
    arcs: Vec<OutArc<A>>,
    /// The number of arcs in the root of that branch.
    root_len: usize,
    /// The arcs out of its spur that earlier paths have taken.
    banned: Vec<OutArc<A>>,
}

/// The paths that share exactly their first `root_len` arcs with `path`, and belong to no earlier branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Branch {
    path: usize,
    root_len: usize,
}

/// What waits in the queue. Among equal costs a path comes first, then the oldest branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pending {
    /// An index into [`Yen::paths`], keyed by its cost.
    Path(usize),
    /// Keyed by a lower bound on its paths.
    Branch(Branch),
}

pub struct Yen<A: Copy + Default, R> {
    source: Node,
    target: Node,
    /// `None` until the first path is asked for.
    corridor: Option<Corridor<A>>,
    /// The first is empty, and its one branch holds every path.
    paths: Vec<BranchPath<A>>,
    queue: BinaryHeap<Reverse<(Cost, Pending)>>,
    visits: Visits,
    /// The path that `visits` describes.
    marked_path: Option<usize>,
    search: ParetoSearch<A, R>,
}

impl<A: Copy + Default + PartialEq, R: Copy + Default> Yen<A, R> {
    pub fn new(source: Node, target: Node) -> Self {
        let every_path = Pending::Branch(Branch { path: 0, root_len: 0 });
        Self {
            source,
            target,
            corridor: None,
            paths: vec![BranchPath { arcs: Vec::new(), root_len: 0, banned: Vec::new() }],
            queue: BinaryHeap::from([Reverse((0, every_path))]),
            visits: Visits::default(),
            marked_path: None,
            search: ParetoSearch::default(),
        }
    }

    pub fn next<G>(&mut self, graph: &G, budget: &mut Budget) -> Result<Option<Vec<OutArc<A>>>, Capped>
    where
        G: PathGraph<Arc = A, Resources = R>,
    {
        let mut corridor = match self.corridor.take() {
            Some(corridor) => corridor,
            None => Corridor::new(graph, self.source, self.target, budget)?,
        };
        let mut found = None;
        while found.is_none()
            && let Some(Reverse((key, pending))) = self.queue.pop()
        {
            match pending {
                Pending::Path(path) => found = self.split(graph, path, key, budget)?,
                Pending::Branch(branch) => {
                    if key > corridor.deadline {
                        corridor.widen(graph, budget)?;
                    }
                    let known_bound = key.max(corridor.best_cost());
                    match self.refine(graph, &corridor, branch, known_bound, budget)? {
                        Some((key, refined)) => self.push(key, refined),
                        // It may still have a path that misses the present deadline.
                        None if corridor.has_deadline() => self.push(corridor.deadline + 1, pending),
                        None => observe!(Barren),
                    }
                }
            }
        }
        self.corridor = Some(corridor);
        Ok(found)
    }

    fn push(&mut self, key: Cost, pending: Pending) {
        #[cfg(feature = "lab")]
        match pending {
            Pending::Path(path) => {
                observe!(Candidate { nodes: nodes_along(self.source, &self.paths[path].arcs), cost: key })
            }
            Pending::Branch(Branch { path, root_len }) => {
                let root = &self.paths[path].arcs[..root_len];
                observe!(Branch { root: nodes_along(self.source, root), bound: key })
            }
        }
        self.queue.push(Reverse((key, pending)));
    }

    /// Queues the branches of a path, and returns the path if it is elementary.
    ///
    /// The search of a branch avoids the places of its root, but can come twice to another place, in different
    /// states of the automaton. Every path that shares such a path's arcs up to the second visit has the same
    /// cycle, so no branch is made beyond it.
    fn split<G>(
        &mut self,
        graph: &G,
        path: usize,
        cost: Cost,
        budget: &mut Budget,
    ) -> Result<Option<Vec<OutArc<A>>>, Capped>
    where
        G: PathGraph<Arc = A>,
    {
        let BranchPath { arcs, root_len, .. } = &self.paths[path];
        let first_return = self.visits.mark(graph, self.source, arcs);
        self.marked_path = Some(path);
        let (root_lens, elementary_path) = match first_return {
            Some(index) => (*root_len..index + 1, None),
            None => (*root_len..arcs.len(), Some(arcs.clone())),
        };
        budget.hold::<(Cost, Pending)>(root_lens.len())?;
        for root_len in root_lens {
            self.push(cost, Pending::Branch(Branch { path, root_len }));
        }
        Ok(elementary_path)
    }

    /// What takes the place of `branch` in the queue: the same branch, if the arcs out of its spur give a bound
    /// above `known_bound`, or else its best path. `None` if it has no path in the corridor.
    fn refine<G>(
        &mut self,
        graph: &G,
        corridor: &Corridor<A>,
        branch: Branch,
        known_bound: Cost,
        budget: &mut Budget,
    ) -> Result<Option<(Cost, Pending)>, Capped>
    where
        G: PathGraph<Arc = A, Resources = R>,
    {
        let Branch { path, root_len } = branch;
        let parent = &self.paths[path];
        if self.marked_path != Some(path) {
            self.visits.mark(graph, self.source, &parent.arcs);
            self.marked_path = Some(path);
            budget.work(parent.arcs.len())?;
        }
        let mut banned = if root_len == parent.root_len { parent.banned.clone() } else { Vec::new() };
        if let Some(&taken_by_parent) = parent.arcs.get(root_len) {
            banned.push(taken_by_parent);
        }
        let root = &parent.arcs[..root_len];
        observe!(Spur {
            root: nodes_along(self.source, root),
            banned: banned.iter().map(|arc| arc.head).collect(),
        });
        let (spur, spur_cost) = position(self.source, root, root_len);
        let spur_search = SpurSearch {
            graph,
            corridor,
            visits: &self.visits,
            root_len,
            spur,
            spur_cost,
            banned: &banned,
            target: self.target,
        };

        let Some(bound) = spur_search.bound_by_first_arcs(budget)? else { return Ok(None) };
        if bound > known_bound {
            // The bound does not hold for paths outside the corridor, which only exceed the deadline.
            return Ok(Some((bound.min(corridor.deadline + 1), Pending::Branch(branch))));
        }

        let Some(used) = resources_used(graph, self.source, root) else { return Ok(None) };
        let Some((cost, rest)) = spur_search.best_path(&mut self.search, used, known_bound, budget)? else {
            return Ok(None);
        };
        let arcs = [root, &rest].concat();
        budget.hold::<OutArc<A>>(arcs.len() + banned.len())?;
        self.paths.push(BranchPath { arcs, root_len, banned });
        Ok(Some((cost, Pending::Path(self.paths.len() - 1))))
    }
}

/// The search from the spur of one branch to the target.
struct SpurSearch<'a, G: PathGraph> {
    graph: &'a G,
    corridor: &'a Corridor<G::Arc>,
    /// Of a path whose first `root_len` arcs are the root.
    visits: &'a Visits,
    root_len: usize,
    spur: Node,
    spur_cost: Cost,
    banned: &'a [OutArc<G::Arc>],
    target: Node,
}

/// A cost, and the arcs that lead from the spur to the target at that cost.
type SpurPath<A> = (Cost, Vec<OutArc<A>>);

impl<G: PathGraph> SpurSearch<'_, G> {
    /// A lower bound on the branch's paths in the corridor that take `arc` from `tail`. `None` if none may.
    #[inline]
    fn lower_bound(&self, tail: Node, arc: &OutArc<G::Arc>) -> Option<Cost> {
        let bound = self.corridor.lower_bound(arc)?;
        let returns_to_root =
            self.graph.visit(tail, arc).is_some_and(|place| self.visits.within(place, self.root_len));
        let is_banned = tail == self.spur && self.banned.iter().any(|banned| banned.same_arc(arc));
        if returns_to_root || is_banned { None } else { Some(bound) }
    }

    /// The least lower bound among the arcs out of the spur.
    fn bound_by_first_arcs(&self, budget: &mut Budget) -> Result<Option<Cost>, Capped> {
        let mut least = None;
        let mut steps = 1;
        self.graph.for_each_arc(self.spur, self.spur_cost, |arc| {
            steps += 1;
            if let Some(bound) = self.lower_bound(self.spur, &arc)
                && least.is_none_or(|least| bound < least)
            {
                least = Some(bound);
            }
        });
        budget.work(steps)?;
        Ok(least)
    }

    /// A* from the spur, where the root has used `used`. No path of the branch costs less than `known_bound`.
    fn best_path(
        &self,
        search: &mut ParetoSearch<G::Arc, G::Resources>,
        used: G::Resources,
        known_bound: Cost,
        budget: &mut Budget,
    ) -> Result<Option<SpurPath<G::Arc>>, Capped> {
        search.start(self.graph.node_count(), self.spur, self.spur_cost, used);
        while let Some((label, reached, _)) = search.settle() {
            observe!(Explore { nodes: nodes_along(self.spur, &search.path(label)), cost: reached.cost });
            if reached.head == self.target {
                return Ok(Some((reached.cost, search.path(label))));
            }
            let is_greedy = search.label_count() < GREEDY_LABELS;
            let mut steps = 1;
            search.scan(self.graph, label, |arc, _| {
                steps += 1;
                let bound = self.lower_bound(reached.head, arc)?;
                if is_greedy && bound <= known_bound {
                    // Any path that costs `known_bound` is a best one, so these labels may be settled in any
                    // order. Slack before a ride makes thousands of them. A negative key puts them first, and
                    // among them the nearest to the target, which is then found at once.
                    return Some(-self.corridor.latest(arc.head) - 1);
                }
                Some(bound)
            });
            budget.work(steps)?;
            // The size of a label with its links and its entry in the queue.
            budget.check_room::<(OutArc<G::Arc>, G::Resources, Cost, Cost, Cost)>(search.label_count())?;
        }
        Ok(None)
    }
}
