//! The straight-line bound that steers walking and cycling searches.

use super::{graph::StreetGraph, path::Anchor};
use crate::{
    network::{ArcId, ArchivedStreets, FULL_SPEED, METRES_PER_MICRODEGREE, Network, NodeId, Point},
    route::options::StreetMode,
    search::{Cost, Node},
};

/// Covers the difference between a flat map and the sphere, and rounding.
const MARGIN: f32 = 0.998;

/// Never more than the cost from a node to the nearest of some anchors, that anchor's own cost included.
pub struct StraightLine<'a> {
    streets: &'a ArchivedStreets,
    centre: Point,
    cost_per_y: f32,
    cost_per_x: f32,
    slack: Cost,
}

impl<'a> StraightLine<'a> {
    /// `graph` is for walking or cycling.
    pub fn towards(network: &Network, graph: &StreetGraph<'a>, anchors: &[Anchor]) -> Self {
        let (streets, bound) = (graph.streets, Self::over_land(network, graph, anchors));
        let ferry_savings = streets.ferries.iter().map(|&edge| {
            let aboard = graph.cost(ArcId::along(edge)).or(graph.cost(ArcId::against(edge)));
            aboard.map_or(0, |cost| {
                (Cost::from(streets.edge(edge).length.to_native()) * pace(graph) - cost).max(0)
            })
        });
        Self { slack: ferry_savings.fold(bound.slack, Cost::saturating_add).min(Cost::MAX / 2), ..bound }
    }

    /// The same for paths with no ferry.
    pub fn over_land(network: &Network, graph: &StreetGraph<'a>, anchors: &[Anchor]) -> Self {
        let (streets, pace) = (graph.streets, pace(graph));
        let bounds = network.bounds();
        // Degrees of longitude are shortest nearest the pole, and say nothing across the antimeridian.
        let shrink = bounds.south_west.lat().abs().max(bounds.north_east.lat().abs()).to_radians().cos();
        let wraps = bounds.north_east.lon() - bounds.south_west.lon() > 180.0;
        let cost_per_y = (METRES_PER_MICRODEGREE * 10.0 * pace as f64) as f32 * MARGIN;
        let mut bound = Self {
            streets,
            centre: anchors.first().map_or(Point::default(), |anchor| anchor.end.point),
            cost_per_y,
            cost_per_x: if wraps { 0.0 } else { cost_per_y * shrink as f32 },
            slack: 0,
        };
        bound.slack = anchors.iter().map(|anchor| bound.from(anchor.state) - anchor.cost).max().unwrap_or(0);
        bound
    }

    #[inline]
    pub fn from(&self, node: Node) -> Cost {
        let point = self.streets.point(NodeId::new(node as usize));
        let dy = (point.y() - self.centre.y()) as f32 * self.cost_per_y;
        let dx = (point.x() - self.centre.x()) as f32 * self.cost_per_x;
        ((dx * dx + dy * dy).sqrt() as Cost - self.slack).max(0)
    }
}

/// The least cost of a decimetre on land.
fn pace(graph: &StreetGraph) -> Cost {
    match graph.mode {
        StreetMode::Bike => graph.paces.bike * Cost::from(FULL_SPEED),
        _ => graph.paces.walk,
    }
}
