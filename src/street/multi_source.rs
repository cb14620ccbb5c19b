//! One leg by one mode, from many starts that each have their own cost and their own limit.
//!
//! A walker who comes to a vertex later may have walked less, and so get further. So a vertex can have several
//! labels, of which none dominates another in both cost and allowance.

use super::graph::{StreetDijkstra, StreetGraph};
use crate::{
    network::VertexId,
    search::{Buckets, Cost, Graph, NodeMap, UNREACHED},
};

/// A leg that has come as far as `vertex`.
#[derive(Clone, Copy)]
pub struct LegLabel {
    pub vertex: VertexId,
    /// Which start it came from, in the caller's numbering.
    pub start: u32,
    /// Of the whole journey so far.
    pub cost: Cost,
    /// How much longer the leg may get.
    pub allowance: Cost,
}

/// The two criteria by which labels are compared.
#[derive(Clone, Copy, PartialEq)]
struct Criteria {
    cost: Cost,
    allowance: Cost,
}

impl Criteria {
    const NONE: Self = Self { cost: UNREACHED, allowance: -1 };

    #[inline(always)]
    fn of(label: &LegLabel) -> Self {
        Self { cost: label.cost, allowance: label.allowance }
    }

    #[inline(always)]
    fn dominates(self, other: Self) -> bool {
        self.cost <= other.cost && self.allowance >= other.allowance
    }
}

/// A stand-in for the Pareto set of a vertex, which would need a list. It holds the label of the least cost, and the one
/// settled last. Labels are settled roughly in order of cost, so that one has about the greatest allowance.
///
/// A dominated label that these two let through costs some work, and changes no result.
#[derive(Clone, Copy)]
struct BestLabels {
    cheapest: Criteria,
    last_settled: Criteria,
}

impl Default for BestLabels {
    fn default() -> Self {
        Self { cheapest: Criteria::NONE, last_settled: Criteria::NONE }
    }
}

/// By vertex: the greatest cost at which a leg there can still reach some target in time.
pub struct Deadlines {
    /// Its costs are the deadlines negated.
    tree: StreetDijkstra,
}

impl Deadlines {
    /// For the legs of `graph` that cost at most `longest_leg`, in journeys that cost at least `least_cost`. Each target
    /// comes with the greatest cost at which reaching it is of use.
    pub fn new(
        graph: &StreetGraph,
        targets: &[(VertexId, Cost)],
        longest_leg: Cost,
        least_cost: Cost,
    ) -> Self {
        let mut tree = StreetDijkstra::new(graph.vertex_count());
        for &(vertex, deadline) in targets {
            tree.add_source(vertex, -deadline);
        }
        let first_deadline = targets.iter().map(|&(_, deadline)| deadline).min().unwrap_or(0);
        let earliest_that_matters = least_cost.max(first_deadline - longest_leg);
        tree.grow(&graph.reversed(), -earliest_that_matters);
        Self { tree }
    }

    #[inline(always)]
    fn is_met(&self, label: &LegLabel) -> bool {
        label.cost <= -self.tree.cost(label.vertex)
    }
}

/// What it has settled is kept until it is reset, so that a range search goes only where it does better.
#[derive(Default)]
pub struct MultiSourceSearch {
    best_labels: NodeMap<BestLabels, VertexId>,
    queue: Buckets<LegLabel>,
    /// If set, labels that miss their deadline are dropped.
    pub deadlines: Option<Deadlines>,
}

impl MultiSourceSearch {
    pub fn reset(&mut self, vertex_count: usize) {
        self.best_labels.reset(vertex_count);
        self.queue.reset();
        self.deadlines = None;
    }

    /// Queues a label, unless it is past its limit or dominated.
    #[inline(always)]
    pub fn relax(&mut self, label: LegLabel) {
        if label.allowance < 0 || self.deadlines.as_ref().is_some_and(|deadlines| !deadlines.is_met(&label)) {
            return;
        }
        let criteria = Criteria::of(&label);
        let known = self.best_labels.get_mut(label.vertex);
        if known.cheapest.dominates(criteria) || known.last_settled.dominates(criteria) {
            return;
        }
        if criteria.cost <= known.cheapest.cost {
            known.cheapest = criteria;
        }
        self.queue.push(label.cost, label);
    }

    /// Relaxes every arc out of a label's vertex.
    #[inline(always)]
    pub fn scan(&mut self, graph: &StreetGraph, label: &LegLabel) {
        let expiry = label.cost + label.allowance;
        graph.for_each_arc(
            label.vertex,
            label.cost,
            #[inline(always)]
            |arc| {
                self.relax(LegLabel {
                    vertex: arc.head,
                    cost: arc.cost,
                    allowance: expiry - arc.cost,
                    ..*label
                })
            },
        );
    }

    /// Settles and scans the next label that none so far dominates. They come roughly in order of cost.
    #[inline]
    pub fn settle(&mut self, graph: &StreetGraph) -> Option<LegLabel> {
        loop {
            let label = self.queue.pop()?;
            let criteria = Criteria::of(&label);
            let known = self.best_labels.get_mut(label.vertex);
            let is_dominated = known.last_settled.dominates(criteria)
                || (known.cheapest != criteria && known.cheapest.dominates(criteria));
            if !is_dominated {
                known.last_settled = criteria;
                self.scan(graph, &label);
                return Some(label);
            }
        }
    }
}
