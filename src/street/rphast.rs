//! Lazy RPHAST (Strasser and Zeitz, 2021): driving times between some sources and any vertex, worked out only where
//! they are asked for.
//!
//! An upward search from the sources comes first. The time of a vertex is then the least of its time in that search
//! and, over its links to higher vertices, their time plus the link's.

use super::virtual_arc::VirtualArc;
use crate::{
    network::{Hierarchy, Link, VertexId},
    search::{Cost, Dijkstra, Direction, NodeMap, OutArc, UNREACHED},
    units::TENTH,
};

/// The time of a vertex, once it is worked out.
#[derive(Clone, Copy)]
struct KnownTime(Cost);

impl Default for KnownTime {
    fn default() -> Self {
        Self(-1)
    }
}

impl KnownTime {
    #[inline(always)]
    fn get(self) -> Option<Cost> {
        (self.0 >= 0).then_some(self.0)
    }
}

/// A vertex whose time waits for that of a higher one.
struct Suspended {
    vertex: VertexId,
    next_link: usize,
    best: Cost,
}

/// Every call must be given the same hierarchy, whose weights are tenths of a second.
pub struct LazyRphast {
    upward: Dijkstra<(), VertexId>,
    known: NodeMap<KnownTime, VertexId>,
    /// The direction of the links that come down to a vertex, as seen from the sources.
    downward: u32,
    stack: Vec<Suspended>,
}

impl LazyRphast {
    /// Times will be from the nearest of `sources` going forward, and to it going backward. Each source has a cost of
    /// its own, which is not negative.
    pub fn new(
        hierarchy: &Hierarchy,
        sources: impl IntoIterator<Item = (VertexId, Cost)>,
        direction: Direction,
    ) -> Self {
        let (up, downward) = direction.order(Link::UP, Link::DOWN);
        let mut upward = Dijkstra::new(hierarchy.vertex_count());
        for (vertex, cost) in sources {
            upward.add_source(vertex, cost);
        }
        while let Some((vertex, cost)) = upward.settle_below(UNREACHED) {
            for link in hierarchy.links(vertex).iter().filter(|link| link.goes(up)) {
                upward.relax(vertex, OutArc { id: (), head: link.higher, cost: cost + driving_time(link) });
            }
        }
        Self { upward, known: NodeMap::new(hierarchy.vertex_count()), downward, stack: Vec::new() }
    }

    /// For the place that `arcs` join to the graph.
    pub fn from_arcs(hierarchy: &Hierarchy, arcs: &[VirtualArc], direction: Direction) -> Self {
        Self::new(hierarchy, arcs.iter().map(|arc| (arc.vertex, arc.cost)), direction)
    }

    /// The time between the sources and `vertex`, or [`UNREACHED`].
    #[inline]
    pub fn cost(&mut self, hierarchy: &Hierarchy, vertex: VertexId) -> Cost {
        match self.known.get(vertex).get() {
            Some(cost) => cost,
            None => self.work_out(hierarchy, vertex),
        }
    }

    /// A depth-first search with a stack of its own, as a forged hierarchy can be too deep for recursion.
    fn work_out(&mut self, hierarchy: &Hierarchy, asked: VertexId) -> Cost {
        self.begin(asked);
        'vertices: while let Some(Suspended { vertex, next_link, mut best }) = self.stack.pop() {
            for (index, link) in hierarchy.links(vertex).iter().enumerate().skip(next_link) {
                if !link.goes(self.downward) {
                    continue;
                }
                let Some(above) = self.known.get(link.higher).get() else {
                    self.stack.push(Suspended { vertex, next_link: index, best });
                    self.begin(link.higher);
                    continue 'vertices;
                };
                best = best.min(above + driving_time(link));
            }
            *self.known.get_mut(vertex) = KnownTime(best);
        }
        self.known.get(asked).0
    }

    #[inline]
    fn begin(&mut self, vertex: VertexId) {
        self.stack.push(Suspended { vertex, next_link: 0, best: self.upward.cost(vertex) });
    }
}

#[inline(always)]
fn driving_time(link: &Link) -> Cost {
    Cost::from(link.weight()) * TENTH
}
