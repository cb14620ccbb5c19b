//! The costs between some vertices and any other, read from a hierarchy only where they are asked for.

use std::sync::Arc;

use super::{graph::StreetGraph, virtual_arc::VirtualArc};
use crate::{
    network::{ArcId, VertexId},
    search::{Cost, Direction, Rphast, UNREACHED, UpwardSearch},
    traveller::Hierarchy,
    units::TENTH,
};

pub struct LazyRphast {
    hierarchy: Arc<Hierarchy>,
    search: Rphast,
    /// The sources that have no arcs, and so are not in the hierarchy.
    isolated: Vec<(VertexId, Cost)>,
}

impl LazyRphast {
    /// Costs will be from the nearest of `sources` going forward, and to it going backward. Each source has a cost of
    /// its own, which is not negative. `unit` is the cost of a weight of 1.
    pub(super) fn new(
        hierarchy: Arc<Hierarchy>,
        unit: Cost,
        sources: &mut dyn Iterator<Item = (VertexId, Cost)>,
        direction: Direction,
    ) -> Self {
        let cch = &hierarchy.cch;
        let mut upward = UpwardSearch::default();
        upward.reset(cch, direction, unit);
        let mut isolated = Vec::new();
        for (vertex, cost) in sources {
            match cch.rank(vertex.into()) {
                Some(rank) => upward.add_source(rank, cost),
                None => isolated.push((vertex, cost)),
            }
        }
        Self { search: Rphast::new(cch, upward), hierarchy, isolated }
    }

    /// For a car's hierarchy.
    pub fn driving(
        hierarchy: Arc<Hierarchy>,
        sources: impl IntoIterator<Item = (VertexId, Cost)>,
        direction: Direction,
    ) -> Self {
        Self::new(hierarchy, TENTH, &mut sources.into_iter(), direction)
    }

    /// For the place that `arcs` join to `graph`, in the direction of `graph` and without its traffic.
    pub fn from_arcs(hierarchy: Arc<Hierarchy>, graph: &StreetGraph, arcs: &[VirtualArc]) -> Self {
        let graph = graph.without_traffic();
        let mut sources = arcs.iter().map(|arc| (arc.vertex, arc.cost_after(&graph, 0)));
        Self::new(hierarchy, graph.unit(), &mut sources, graph.direction)
    }

    /// The cost between the sources and `vertex`, or [`UNREACHED`].
    #[inline]
    pub fn cost(&mut self, vertex: VertexId) -> Cost {
        match self.hierarchy.cch.rank(vertex.into()) {
            Some(rank) => self.search.cost(&self.hierarchy.cch, rank),
            None => {
                let own = self.isolated.iter().filter(|(source, _)| *source == vertex);
                own.map(|&(_, cost)| cost).min().unwrap_or(UNREACHED)
            }
        }
    }

    /// The source of the best path to `vertex`, whose cost has been asked for, and the discomfort along that path.
    /// `graph` has the hierarchy's weights.
    pub fn discomfort(&self, graph: &StreetGraph, vertex: VertexId) -> (VertexId, Cost) {
        let Hierarchy { cch, discomforts } = &*self.hierarchy;
        let (Some(cycling), Some(rank)) = (graph.weighting, cch.rank(vertex.into())) else {
            return (vertex, 0);
        };
        let discomforts =
            discomforts.get_or_init(|| cch.sums(&|arc| cycling.discomfort(graph.streets, ArcId::from(arc))));
        let mut sum = 0;
        let source = self.search.for_each_link(cch, rank, |direction, link| {
            sum += Cost::from(discomforts[direction as usize][link]);
        });
        (cch.node(source).into(), sum * graph.unit())
    }
}
