//! Lower bounds for Yen's algorithm that take the timetable into account.
//!
//! Bounds that ignore waiting are far too low to postpone any branch. So a backward search is run against a
//! deadline: it finds the latest time at each node from which the target is still reached by then. The arcs
//! crossed by those times form the *corridor*. A path that leaves it costs more than the deadline, and waits until
//! a later deadline is set.

use super::{paths::PathGraph, tree::ForwardTree};
use crate::search::{Budget, Capped, Cost, Dijkstra, Node, OutArc, UNREACHED};

/// A deadline that leaves nothing out.
const NO_DEADLINE: Cost = UNREACHED / 4;
/// The margin is the deadline minus the best cost. When first widened, it is the best cost divided by this.
const FIRST_MARGIN_DIVISOR: i64 = 1024;
/// Once the margin exceeds the best cost by this factor, the deadline is dropped. Doubling on would take dozens of
/// rounds to show that no path is left.
const MAX_MARGIN_FACTOR: i64 = 64;

pub struct Corridor<A: Copy + Default> {
    tree: ForwardTree<A>,
    target: Node,
    pub deadline: Cost,
    /// By node: how long before the deadline a path must be there.
    time_needed: Dijkstra<()>,
    /// By node: the least cost from there to the target, inside the corridor.
    potential: Dijkstra<()>,
}

impl<A: Copy + Default> Corridor<A> {
    /// Starts with the best cost as its deadline.
    pub fn new<G: PathGraph<Arc = A>>(
        graph: &G,
        source: Node,
        target: Node,
        budget: &mut Budget,
    ) -> Result<Self, Capped> {
        let mut tree = ForwardTree::new(graph, source);
        tree.grow(graph, |search| search.cost(target), budget)?;
        let mut corridor = Self {
            tree,
            target,
            deadline: 0,
            time_needed: Dijkstra::default(),
            potential: Dijkstra::default(),
        };
        let deadline = if G::NEEDS_DEADLINES { corridor.best_cost() } else { NO_DEADLINE };
        corridor.set_deadline(graph, deadline, budget)?;
        Ok(corridor)
    }

    /// The cost of the shortest path, whatever limits it breaks.
    pub fn best_cost(&self) -> Cost {
        self.tree.search.cost(self.target)
    }

    /// Whether a path outside the corridor may still reach the target.
    pub fn has_deadline(&self) -> bool {
        self.deadline < NO_DEADLINE
    }

    /// Sets a later deadline, with at least twice the margin.
    pub fn widen<G: PathGraph<Arc = A>>(&mut self, graph: &G, budget: &mut Budget) -> Result<(), Capped> {
        let best = self.best_cost();
        let margin = self.deadline - best;
        if margin > best.max(1) * MAX_MARGIN_FACTOR {
            return self.set_deadline(graph, NO_DEADLINE, budget);
        }
        let first_margin = (best / FIRST_MARGIN_DIVISOR).max(1);
        self.set_deadline(graph, best + first_margin.max(2 * margin), budget)
    }

    fn set_deadline<G: PathGraph<Arc = A>>(
        &mut self,
        graph: &G,
        deadline: Cost,
        budget: &mut Budget,
    ) -> Result<(), Capped> {
        self.deadline = deadline.min(NO_DEADLINE);
        self.tree.grow(graph, |_| self.deadline + 1, budget)?;
        self.find_latest_times(graph, budget)?;
        self.find_potentials(graph, budget)
    }

    /// The first backward search, which marks out the corridor.
    fn find_latest_times<G: PathGraph<Arc = A>>(
        &mut self,
        graph: &G,
        budget: &mut Budget,
    ) -> Result<(), Capped> {
        self.time_needed.reset(graph.node_count());
        self.time_needed.add_source(self.target, 0);
        while let Some((head, time_needed)) = self.time_needed.settle_below(UNREACHED) {
            let latest = self.deadline - time_needed;
            for (tail, arc) in self.tree.incoming(head) {
                budget.work(1)?;
                if arc.cost <= latest {
                    let crossing = graph.reverse(tail, self.tree.search.cost(tail), &arc, latest);
                    let cost = self.deadline - crossing.latest_entry;
                    self.time_needed.relax(head, OutArc { id: (), head: tail, cost });
                }
            }
        }
        Ok(())
    }

    /// The second backward search, which sums the least costs of the corridor's arcs.
    fn find_potentials<G: PathGraph<Arc = A>>(
        &mut self,
        graph: &G,
        budget: &mut Budget,
    ) -> Result<(), Capped> {
        self.potential.reset(graph.node_count());
        self.potential.add_source(self.target, 0);
        while let Some((head, potential)) = self.potential.settle_below(UNREACHED) {
            let latest = self.latest(head);
            for (tail, arc) in self.tree.incoming(head) {
                budget.work(1)?;
                if arc.cost <= latest {
                    let crossing = graph.reverse(tail, self.tree.search.cost(tail), &arc, latest);
                    let cost = potential + crossing.least_cost;
                    self.potential.relax(head, OutArc { id: (), head: tail, cost });
                }
            }
        }
        Ok(())
    }

    /// The latest time at `node` that can meet the deadline. It grows as the target comes nearer.
    #[inline]
    pub fn latest(&self, node: Node) -> Cost {
        self.deadline - self.time_needed.cost(node)
    }

    /// A lower bound on the paths that take `arc` and meet the deadline. `None` if there are none.
    #[inline]
    pub fn lower_bound(&self, arc: &OutArc<A>) -> Option<Cost> {
        if arc.cost > self.latest(arc.head) {
            return None;
        }
        Some(arc.cost + self.potential.cost(arc.head))
    }
}
