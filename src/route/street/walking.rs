//! Walks from the hierarchy, which knows only the land.

use super::{
    graph::StreetGraph,
    hierarchy::{Climb, HierarchyError, HierarchySearch},
    lower_bound::StraightLine,
    path::{Anchor, StreetPath},
};
use crate::{
    network::{ArcId, Hierarchy, Network},
    search::{Cost, Node, UNREACHED},
};

pub struct Walks<'a> {
    pub network: &'a Network<'a>,
    pub hierarchy: &'a Hierarchy<'a>,
    /// Forward, with nothing closed.
    pub graph: &'a StreetGraph<'a>,
}

impl Walks<'_> {
    /// The fastest walk with no ferry, if it costs less than `limit`.
    pub fn over_land(
        &self,
        search: &mut HierarchySearch,
        anchors: [&[Anchor]; 2],
        limit: Cost,
    ) -> Result<Option<StreetPath>, HierarchyError> {
        let [to_start, to_end] =
            anchors.map(|anchors| StraightLine::over_land(self.network, self.graph, anchors));
        search.fastest(&self.climb(anchors, [Some(&to_end), Some(&to_start)]), limit)
    }

    /// False if no walk with a ferry costs less than `limit`. Each must reach a pier, cross, and walk on from one.
    pub fn may_gain_by_ferry(
        &self,
        search: &mut HierarchySearch,
        anchors: [&[Anchor]; 2],
        limit: Cost,
    ) -> bool {
        let (mut piers, mut crossing) = (Vec::new(), UNREACHED);
        for &ferry in self.graph.streets.ferries.iter() {
            let Some(cost) = self.graph.cost(ArcId::along(ferry)) else { continue };
            let edge = self.graph.streets.edge(ferry);
            piers.extend([edge.from, edge.to].map(|node| Anchor::at_node(self.graph, node.index() as Node)));
            crossing = crossing.min(cost);
        }
        let bounds = anchors.map(|anchors| StraightLine::over_land(self.network, self.graph, anchors));
        let mut least =
            bounds.each_ref().map(|bound| piers.iter().map(|pier| bound.from(pier.state)).min().unwrap_or(0));
        for side in 0..2 {
            let room = limit - crossing - least[1 - side];
            let climb = self.climb([anchors[side], &piers], [None, Some(&bounds[side])]);
            match (least[side] < room).then(|| search.meet(&climb, room)).flatten() {
                Some((cost, _)) => least[side] = cost,
                None => return false,
            }
        }
        true
    }

    fn climb<'c>(
        &'c self,
        anchors: [&'c [Anchor]; 2],
        bounds: [Option<&'c StraightLine<'c>>; 2],
    ) -> Climb<'c> {
        Climb { hierarchy: self.hierarchy, graph: self.graph, anchors, bounds }
    }
}
