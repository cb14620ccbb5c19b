//! The best way between two places by one street mode.

use super::{
    a_star::{PathEnds, a_star},
    ch::HierarchySearch,
    graph::{StreetDijkstra, StreetGraph},
    location::SnappedLocation,
    path::StreetPath,
    potential::{StraightLine, StreetPotential},
    shortest::shortest,
    virtual_arc::VirtualArc,
};
use crate::{
    modes::StreetMode,
    network::StopId,
    search::{Cost, Direction, Potential},
    units::LONGEST_JOURNEY,
};

/// Few drives take more than this many times as long in traffic.
const LIKELY_SLOWING: Cost = 3;

/// The memory that searches between two places reuse.
#[derive(Default)]
pub struct StreetSearch {
    a_star: StreetDijkstra,
    hierarchy: HierarchySearch,
}

impl StreetSearch {
    /// The way that the traveller takes between `ends`, or else the `local` path, if its time is less than `below`.
    /// That is the fastest way, or by bike the one of least cost.
    pub fn best(
        &mut self,
        graph: &StreetGraph,
        ends: PathEnds,
        local: Option<StreetPath>,
        below: Cost,
    ) -> Option<StreetPath> {
        let local_time = local.as_ref().map_or(LONGEST_JOURNEY, |path| path.cost);
        if local_time >= below && is_out_of_reach(graph, ends, below) {
            return None;
        }
        let weighted = &graph.weighted();
        // A slower way may cost less, and must then be found to rule out the faster one.
        let limit = if weighted.weighting.is_some() { LONGEST_JOURNEY } else { below };
        let local_cost = local.as_ref().map_or(limit, |path| path.cost + path.discomfort(weighted));
        let mut by_nodes = self.cheapest(weighted, ends, limit.min(local_cost));
        if let Some(path) = &mut by_nodes {
            path.cost -= path.discomfort(weighted);
        }
        by_nodes.or(local).filter(|path| path.cost < below)
    }

    /// The path between `ends` that costs least in `graph`, if that is less than `below`.
    pub fn cheapest(&mut self, graph: &StreetGraph, ends: PathEnds, below: Cost) -> Option<StreetPath> {
        if graph.clock.is_none() {
            // Only traffic makes the direction matter. Otherwise it is fixed, so that ties are always broken alike.
            if graph.direction == Direction::Backward {
                return self.cheapest(&graph.reversed(), ends.reversed(), below);
            }
            if let Some(hierarchy) = graph.bounding_hierarchy() {
                let path =
                    self.hierarchy.cheapest(&hierarchy.cch, graph, ends, below)?.into_street_path(graph);
                if !graph.has_passing_closures() || path.is_open(graph) {
                    return Some(path);
                }
            }
        }
        if let Some(until) = rush_hour_limit(graph, ends) {
            let potential = StreetPotential::at_best(graph, ends.targets, until);
            let path = self.by_a_star(graph, ends, below.min(until), potential);
            if path.is_some() || below <= until {
                return path;
            }
        }
        self.by_a_star(graph, ends, below, StreetPotential::towards(graph, ends.targets))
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

    /// The walk along the streets from one stop to another, if it takes at most `longest`. `graph` is for walking
    /// forward.
    pub fn between_stops(
        &mut self,
        graph: &StreetGraph,
        from: StopId,
        to: StopId,
        longest: Cost,
    ) -> Option<StreetPath> {
        let sources = &VirtualArc::from_stop(graph, from);
        let targets = &VirtualArc::from_stop(&graph.reversed(), to);
        // The walk is short, so the straight line guides it well enough.
        let potential = StreetPotential::StraightLine(StraightLine::towards(graph, targets));
        self.by_a_star(graph, PathEnds { sources, targets }, longest + 1, potential)
    }

    fn by_a_star(
        &mut self,
        graph: &StreetGraph,
        ends: PathEnds,
        below: Cost,
        mut potential: StreetPotential,
    ) -> Option<StreetPath> {
        Some(a_star(&mut self.a_star, graph, ends, below, &mut potential)?.into_street_path(graph))
    }
}

/// A cost that a drive in traffic will likely stay below, if some street is slowed for all that time. Times without
/// traffic would then be a weak potential.
fn rush_hour_limit(graph: &StreetGraph, ends: PathEnds) -> Option<Cost> {
    if graph.best_speeds(0).is_empty() {
        return None;
    }
    let mut free_flow = StreetPotential::at_best(&graph.without_traffic(), ends.targets, 0);
    let least = ends.sources.iter().map(|source| source.cost + free_flow.lower_bound(source.vertex)).min()?;
    let until = least.min(LONGEST_JOURNEY) * LIKELY_SLOWING;
    (!graph.best_speeds(until).is_empty()).then_some(until)
}

/// Whether the straight line shows that no path takes less than `below`. That spares customizing a hierarchy.
fn is_out_of_reach(graph: &StreetGraph, ends: PathEnds, below: Cost) -> bool {
    if graph.mode == StreetMode::Car || below >= LONGEST_JOURNEY {
        return ends.sources.is_empty() || ends.targets.is_empty();
    }
    let mut line = StraightLine::towards(graph, ends.targets);
    ends.sources.iter().all(|source| source.cost + line.lower_bound(source.vertex) >= below)
}
