//! The best way between two places by one street mode.

use super::{
    a_star::{PathEnds, a_star},
    ch::{HierarchyError, HierarchyQuery, HierarchySearch},
    ferries::may_gain_by_ferry,
    graph::{StreetDijkstra, StreetGraph},
    location::SnappedLocation,
    path::StreetPath,
    potential::{StraightLine, StreetPotential},
    shortest::shortest,
    virtual_arc::{Endpoint, VirtualArc},
};
use crate::{
    modes::StreetMode,
    network::StopId,
    search::{Cost, Direction},
};

/// The memory that searches between two places reuse.
#[derive(Default)]
pub struct StreetSearch {
    a_star: StreetDijkstra,
    hierarchy: HierarchySearch,
}

impl StreetSearch {
    /// The fastest path between `ends`, if it costs less than `below`.
    pub fn fastest(
        &mut self,
        graph: &StreetGraph,
        ends: PathEnds,
        below: Cost,
    ) -> Result<Option<StreetPath>, HierarchyError> {
        // Only traffic makes the direction matter. Otherwise it is fixed, so that ties are always broken alike.
        if graph.direction == Direction::Backward && graph.clock.is_none() {
            return self.fastest(&graph.reversed(), ends.reversed(), below);
        }
        let Some(hierarchy) = graph.hierarchy() else { return Ok(self.by_a_star(graph, ends, below)) };
        let mut query = HierarchyQuery { hierarchy, graph, ends, potentials: [None; 2] };
        if graph.mode == StreetMode::Car {
            return self.hierarchy.fastest(&query, below);
        }
        query.potentials =
            [ends.targets, ends.sources].map(|arcs| Some(StraightLine::over_land(graph, arcs)));
        let over_land = self.hierarchy.fastest(&query, below)?;
        let below = over_land.as_ref().map_or(below, |path| path.cost);
        if may_gain_by_ferry(&mut self.hierarchy, &query, below) {
            return Ok(self.by_a_star(graph, ends, below).or(over_land));
        }
        Ok(over_land)
    }

    /// The path of the least length, timed as a search of `graph` would time it.
    pub fn shortest(
        &mut self,
        graph: &StreetGraph,
        origin: &SnappedLocation,
        destination: &SnappedLocation,
    ) -> Option<StreetPath> {
        shortest(&mut self.a_star, graph, origin, destination)
    }

    /// The streets behind a footpath of `metres`, whose time it keeps. One that is shorter than any way along the
    /// streets uses a station's own passages, and is drawn straight. `graph` is for walking forward.
    pub fn trace_footpath(
        &mut self,
        graph: &StreetGraph,
        from: StopId,
        to: StopId,
        metres: u16,
    ) -> StreetPath {
        let table = graph.network.timetable;
        let [start, end] = [from, to].map(|stop| Endpoint::at_stop(table, stop));
        let straight = StreetPath::straight(start, end, u32::from(metres) * 10, graph.paces);
        if let Some(source) = VirtualArc::stop_link(graph, from)
            && let Some(target) = VirtualArc::stop_link(graph, to)
            && let Some(path) =
                self.by_a_star(graph, PathEnds { sources: &[source], targets: &[target] }, straight.cost + 1)
        {
            return StreetPath { cost: straight.cost, ..path };
        }
        straight
    }

    fn by_a_star(&mut self, graph: &StreetGraph, ends: PathEnds, below: Cost) -> Option<StreetPath> {
        let mut potential = StreetPotential::towards(graph, ends.targets);
        let path = a_star(&mut self.a_star, graph, ends, below, &mut potential)?;
        Some(path.into_street_path(graph))
    }
}
