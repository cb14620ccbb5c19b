//! Journeys by one street mode, from one terminal to many.

use super::skeleton::Skeleton;
use crate::{
    network::ArcId,
    route::{
        Query, StreetMode,
        street::{DriveTimes, StraightLine, Terminal},
    },
    search::{Cost, Dijkstra, Graph, Node},
};

/// A skeleton costs about as much to make as this many searches of the whole graph save.
const WORTH_A_SKELETON: usize = 12;
/// Nodes taken between two looks at a target.
const STRIDE: usize = 16;

pub enum StreetTimes {
    Hierarchy,
    Skeleton(Skeleton),
    Plain,
}

impl StreetTimes {
    pub fn prepare(query: &Query, mode: StreetMode, sources: &[Terminal], targets: &[Terminal]) -> Self {
        let graph = query.streets(mode, query.direction);
        if mode == StreetMode::Car && graph.matches_hierarchy() {
            Self::Hierarchy
        } else if graph.clock.is_none() && sources.len() >= WORTH_A_SKELETON {
            let anchors = sources.iter().chain(targets).flat_map(|terminal| terminal.anchors(mode));
            Self::Skeleton(Skeleton::new(&graph, &Vec::from_iter(anchors.map(|anchor| anchor.state))))
        } else {
            Self::Plain
        }
    }

    /// Lowers the cost of each target that `mode` reaches sooner from the query's terminal.
    pub fn improve(
        &self,
        query: &Query,
        mode: StreetMode,
        search: &mut Dijkstra<ArcId>,
        targets: &[Terminal],
        costs: &mut [Cost],
    ) {
        let (graph, roots) =
            (query.streets(mode, query.direction), query.terminals(query.direction).0.anchors(mode));
        if let Self::Hierarchy = self {
            let hierarchy = &query.network.car_hierarchy;
            let mut times = DriveTimes::from_anchors(hierarchy, roots, query.direction);
            for (target, best) in targets.iter().zip(costs) {
                for anchor in target.anchors(mode) {
                    *best = (*best).min(times.at(hierarchy, anchor.state) + anchor.cost);
                }
            }
            return;
        }

        let skeleton = if let Self::Skeleton(skeleton) = self { Some(skeleton) } else { None };
        let node_of = |state: Node| skeleton.map_or(state, |skeleton| skeleton.node_of(state));
        let cut_down = skeleton.map(|skeleton| skeleton.within(&graph));
        search.reset(cut_down.as_ref().map_or(graph.node_count(), Graph::node_count));
        roots.iter().for_each(|anchor| search.seed(node_of(anchor.state), anchor.pass(&graph, 0), 0));
        let bound = (mode != StreetMode::Car).then(|| StraightLine::towards(query.network, &graph, roots));
        let too_long = query.options.longest_leg(mode) + 1;
        // The search goes only as far as some target needs. Where rides are fast, that is not far.
        for (target, best) in targets.iter().zip(costs) {
            for anchor in target.anchors(mode) {
                let (node, limit) = (node_of(anchor.state), too_long.min(*best));
                if bound.as_ref().is_some_and(|bound| bound.from(anchor.state) + anchor.cost >= limit) {
                    continue;
                }
                while search.frontier() < limit.min(search.cost(node)) {
                    for _ in 0..STRIDE {
                        let Some((tail, cost)) = search.take_below(limit) else { break };
                        match &cut_down {
                            Some(cut_down) => search.expand(cut_down, tail, cost, |_| 0),
                            None => search.expand(&graph, tail, cost, |_| 0),
                        }
                    }
                }
                if search.cost(node) < limit {
                    let cost = anchor.pass(&graph, search.cost(node));
                    *best = if cost < limit { cost } else { *best };
                }
            }
        }
    }
}
