//! Whether a ferry could shorten a walk that the hierarchy found, as the hierarchy knows only the land.

use super::{
    a_star::PathEnds,
    ch::{HierarchyQuery, HierarchySearch},
    potential::StraightLine,
    virtual_arc::VirtualArc,
};
use crate::{
    network::{ArcId, VertexId},
    search::{Cost, Potential, UNREACHED},
};

/// False if no walk with a ferry costs less than `limit`. Such a walk must reach a pier, take at least the fastest
/// crossing, and go on from a pier.
pub fn may_gain_by_ferry(search: &mut HierarchySearch, walk: &HierarchyQuery, limit: Cost) -> bool {
    let graph = walk.graph;
    let mut piers = Vec::new();
    let mut fastest_crossing = UNREACHED;
    for &ferry in graph.streets.ferries.iter() {
        let Some(crossing) = graph.cost(ArcId::along(ferry)) else { continue };
        fastest_crossing = fastest_crossing.min(crossing);
        let edge = graph.streets.edge(ferry);
        piers.extend([edge.from, edge.to].map(|node| VirtualArc::at_vertex(graph, VertexId::plain(node))));
    }
    if piers.is_empty() {
        return false;
    }
    let ends = [walk.ends.sources, walk.ends.targets];
    let lines = ends.map(|arcs| StraightLine::over_land(graph, arcs));
    // By end: the least cost to a pier. It is the straight line's at first, and then the hierarchy's.
    let mut to_pier =
        lines.map(|mut line| piers.iter().map(|pier| line.lower_bound(pier.vertex)).min().unwrap_or(0));
    for end in 0..2 {
        let room = limit - fastest_crossing - to_pier[1 - end];
        if to_pier[end] >= room {
            return false;
        }
        let to_piers = HierarchyQuery {
            ends: PathEnds { sources: ends[end], targets: &piers },
            potentials: [None, Some(lines[end])],
            ..*walk
        };
        match search.meet(&to_piers, room) {
            Some((cost, _)) => to_pier[end] = cost,
            None => return false,
        }
    }
    true
}
