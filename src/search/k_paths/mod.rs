//! The k shortest paths, one at a time: asking for another continues the search.
//!
//! An enumeration holds no reference to its graph, so it can be put aside between requests. Every call must
//! pass it an equal graph.

mod corridor;
mod eppstein;
mod iea;
mod paths;
mod rea;
mod sidetracks;
#[cfg(test)]
mod tests;
mod tree;
mod yen;

use eppstein::Eppstein;
use iea::Iea;
#[cfg(feature = "lab")]
pub use paths::nodes_along;
pub use paths::{Crossing, PathGraph};
use paths::{Visits, keeps_limits};
use rea::Rea;
use yen::Yen;

use super::{Budget, Capped, Node, OutArc};

/// What the budget is charged for each arc of a path that is checked against the limits and for cycles.
const STEPS_PER_CHECKED_ARC: usize = 4;

/// The ways to list paths. They differ in which cycles a path may have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    /// Elementary paths only.
    Yen,
    /// Paths may have cycles, except through the source.
    Rea,
    /// Paths may have cycles, except through the source or the target. With a `cycle_cut` of c > 0, a path does
    /// not return to any of the c places before its present one. That is a heuristic: paths then come out of
    /// order, and some never come.
    Iea { cycle_cut: usize },
    /// Paths may have any cycles. Costs must not depend on time.
    Eppstein,
}

enum Enumerator<A: Copy + Default, R> {
    Yen(Box<Yen<A, R>>),
    Rea(Box<Rea<A>>),
    Iea(Box<Iea<A>>),
    Eppstein(Box<Eppstein<A>>),
}

/// The paths between two nodes in order of cost. `A` is the graph's arc, and `R` its limited resources.
pub struct Enumeration<A: Copy + Default, R> {
    enumerator: Enumerator<A, R>,
    source: Node,
    elementary_only: bool,
    visits: Visits,
    budget: Budget,
    /// A search that hit its cap stopped in mid-step, and cannot go on.
    capped: bool,
}

impl<A: Copy + Default + PartialEq, R: Copy + Default> Enumeration<A, R> {
    /// `source` and `target` differ. Paths start at cost 0.
    pub fn new(
        algorithm: Algorithm,
        [source, target]: [Node; 2],
        elementary_only: bool,
        budget: Budget,
    ) -> Self {
        let enumerator = match algorithm {
            Algorithm::Yen => Enumerator::Yen(Box::new(Yen::new(source, target))),
            Algorithm::Rea => Enumerator::Rea(Box::new(Rea::new(source, target))),
            Algorithm::Iea { cycle_cut } => Enumerator::Iea(Box::new(Iea::new(source, target, cycle_cut))),
            Algorithm::Eppstein => Enumerator::Eppstein(Box::new(Eppstein::new(source, target))),
        };
        Self { enumerator, source, elementary_only, visits: Visits::default(), budget, capped: false }
    }

    /// The arcs of the next path, or `None` when there are no more.
    pub fn next<G: PathGraph<Arc = A, Resources = R>>(
        &mut self,
        graph: &G,
    ) -> Result<Option<Vec<OutArc<A>>>, Capped> {
        if self.capped {
            return Err(Capped);
        }
        let next = self.next_admissible(graph);
        self.capped = next.is_err();
        next
    }

    /// Only Yen's algorithm keeps to the limits as it searches. The paths of the others are filtered here.
    fn next_admissible<G: PathGraph<Arc = A, Resources = R>>(
        &mut self,
        graph: &G,
    ) -> Result<Option<Vec<OutArc<A>>>, Capped> {
        loop {
            let budget = &mut self.budget;
            let next = match &mut self.enumerator {
                Enumerator::Yen(yen) => return yen.next(graph, budget),
                Enumerator::Rea(rea) => rea.next(graph, budget)?,
                Enumerator::Iea(iea) => iea.next(graph, budget)?,
                Enumerator::Eppstein(eppstein) => eppstein.next(graph, budget)?,
            };
            let Some(arcs) = next else { return Ok(None) };
            budget.work(arcs.len() * STEPS_PER_CHECKED_ARC)?;
            if keeps_limits(graph, self.source, &arcs)
                && (!self.elementary_only || self.is_elementary(graph, &arcs))
            {
                return Ok(Some(arcs));
            }
        }
    }

    /// Whether a path from the source comes to no place twice.
    pub fn is_elementary<G: PathGraph<Arc = A>>(&mut self, graph: &G, arcs: &[OutArc<A>]) -> bool {
        self.visits.mark(graph, self.source, arcs).is_none()
    }
}
