//! Points between nodes that a one-to-all search should reach as well, such as the kerb at someone's door.

use rustc_hash::FxHashMap;

use super::labels::{Consumer, StreetLabel};
use crate::{
    modes::StreetMode,
    network::{ArchivedStreets, NodeId, Point, VertexId},
    route::{direct::local_cost, query::Query},
    search::{Cost, Direction},
    street::{SnappedLocation, StreetGraph, VirtualArc},
    units::Seconds,
};

/// A node of the streets, or a virtual node. Those are numbered after the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct QueryNode(u32);

impl QueryNode {
    #[inline]
    pub fn of(node: NodeId) -> Self {
        Self(node.into())
    }

    /// `None` for a virtual node.
    #[inline]
    pub fn node(self, streets: &ArchivedStreets) -> Option<NodeId> {
        ((self.0 as usize) < streets.node_count()).then_some(NodeId::from(self.0))
    }

    /// Its index among the virtual nodes. `None` for a node of the streets.
    #[inline]
    pub fn virtual_index(self, streets: &ArchivedStreets) -> Option<usize> {
        (self.0 as usize).checked_sub(streets.node_count())
    }
}

impl From<u32> for QueryNode {
    fn from(number: u32) -> Self {
        Self(number)
    }
}

impl From<QueryNode> for u32 {
    fn from(node: QueryNode) -> Self {
        node.0
    }
}

/// Some points as the targets of a search in one direction.
pub struct VirtualNodes {
    pub locations: Vec<SnappedLocation>,
    street_node_count: usize,
    arcs: FxHashMap<VertexId, Vec<(QueryNode, StreetMode, VirtualArc)>>,
}

impl VirtualNodes {
    pub fn new(query: &Query, direction: Direction, points: &[Point]) -> Self {
        let mut nodes = Self {
            locations: points.iter().map(|&point| query.snap_point(point, direction.opposite())).collect(),
            street_node_count: query.network.streets.node_count(),
            arcs: FxHashMap::default(),
        };
        for (number, location) in (nodes.street_node_count as u32..).zip(&nodes.locations) {
            for mode in StreetMode::ALL {
                for arc in location.arcs(mode) {
                    nodes.arcs.entry(arc.vertex).or_default().push((QueryNode(number), mode, *arc));
                }
            }
        }
        nodes
    }

    /// The number of nodes and virtual nodes together.
    pub fn query_node_count(&self) -> usize {
        self.street_node_count + self.locations.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (QueryNode, &SnappedLocation)> {
        (self.street_node_count as u32..).map(QueryNode).zip(&self.locations)
    }

    /// The virtual arcs by which `mode` goes on from `vertex` to a virtual node.
    #[inline]
    pub fn arcs_from(
        &self,
        vertex: VertexId,
        mode: StreetMode,
    ) -> impl Iterator<Item = (QueryNode, &VirtualArc)> {
        let arcs = self.arcs.get(&vertex).map_or(&[][..], Vec::as_slice);
        arcs.iter().filter(move |(_, by, _)| *by == mode).map(|(node, _, arc)| (*node, arc))
    }
}

/// The consumer that turns labels into times at query nodes, and tells `report` of those within the limit.
pub(super) struct TimeReporter<'a, F> {
    query: &'a Query<'a>,
    /// By mode.
    graphs: [StreetGraph<'a>; 3],
    virtual_nodes: &'a VirtualNodes,
    limit: Cost,
    report: F,
}

impl<'a, F: FnMut(QueryNode, Seconds)> TimeReporter<'a, F> {
    pub fn new(query: &'a Query<'a>, virtual_nodes: &'a VirtualNodes, limit: Seconds, report: F) -> Self {
        let graphs = StreetMode::ALL.map(|mode| query.streets(mode, query.direction));
        Self { query, graphs, virtual_nodes, limit: limit.to_cost(), report }
    }

    /// Reports the virtual nodes that a leg reaches without passing a node, which no label tells of.
    pub fn report_local_paths(&mut self) {
        for (node, location) in self.virtual_nodes.iter() {
            if let Some(cost) = local_cost(self.query, location) {
                self.report_within_limit(node, cost);
            }
        }
    }

    #[inline]
    fn report_within_limit(&mut self, node: QueryNode, cost: Cost) {
        if cost <= self.limit {
            (self.report)(node, Seconds::ceil(cost));
        }
    }
}

impl<F: FnMut(QueryNode, Seconds)> Consumer for TimeReporter<'_, F> {
    fn on_street(&mut self, label: StreetLabel) {
        let graph = &self.graphs[label.mode as usize];
        if graph.is_exit(label.vertex) {
            self.report_within_limit(QueryNode::of(graph.node_of(label.vertex)), label.cost);
        }
        for (node, arc) in self.virtual_nodes.arcs_from(label.vertex, label.mode) {
            if arc.cost <= label.allowance {
                self.report_within_limit(node, arc.cost_after(&self.graphs[label.mode as usize], label.cost));
            }
        }
    }
}
