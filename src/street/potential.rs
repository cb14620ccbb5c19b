//! The lower bounds that steer a search of the streets.

use std::sync::Arc;

use super::{graph::StreetGraph, rphast::LazyRphast, virtual_arc::VirtualArc};
use crate::{
    modes::StreetMode,
    network::{ArcId, ArchivedStreets, METRES_PER_MICRODEGREE, NodeId, Point, Slope, VertexId},
    search::{Cost, Direction, Potential},
    traveller::Hierarchy,
    units::TENTH,
};

/// Covers the difference between a flat map and the sphere, and rounding.
const MARGIN: f32 = 0.998;

/// The best potential that there is for a mode.
pub enum StreetPotential<'a> {
    /// The bounding hierarchy knows no traffic and few closures. Those only slow a traveller, so its costs are close
    /// lower bounds (Strasser and Zeitz, 2021).
    Hierarchy(Box<LazyRphast>),
    /// For a car in traffic.
    ByNode(&'a ArchivedStreets, Box<NodePotential>),
    StraightLine(StraightLine<'a>),
    /// For a car on streets that have no hierarchy.
    Zero,
}

impl<'a> StreetPotential<'a> {
    /// For a search of `graph` that ends by one of `targets`.
    pub fn towards(graph: &StreetGraph<'a>, targets: &[VirtualArc]) -> Self {
        match graph.bounding_hierarchy() {
            Some(hierarchy) => {
                Self::Hierarchy(Box::new(LazyRphast::from_arcs(hierarchy, &graph.reversed(), targets)))
            }
            None if graph.mode == StreetMode::Car => Self::Zero,
            None => Self::StraightLine(StraightLine::towards(graph, targets)),
        }
    }

    /// The same for a drive that costs at most `until`, from the best speeds of that time.
    pub fn at_best(graph: &StreetGraph<'a>, targets: &[VirtualArc], until: Cost) -> Self {
        let costs = NodePotential::from_arcs(graph.hierarchy_at_best(0, until), &graph.reversed(), targets);
        Self::ByNode(graph.streets, Box::new(costs))
    }
}

impl Potential<VertexId> for StreetPotential<'_> {
    #[inline(always)]
    fn lower_bound(&mut self, vertex: VertexId) -> Cost {
        match self {
            Self::Hierarchy(costs) => costs.cost(vertex),
            Self::ByNode(streets, costs) => costs.lower_bound(streets.node_of(vertex)),
            Self::Zero => 0,
            Self::StraightLine(line) => line.lower_bound(vertex),
        }
    }
}

/// Driving times between some nodes and any other, from a hierarchy that has only plain vertices. It knows no turns,
/// so its times are lower bounds even for a car that stops on the way. They are 0 on streets that have no hierarchy.
pub struct NodePotential(Option<LazyRphast>);

impl NodePotential {
    /// Costs are from the nearest of `sources` going forward, and to it going backward. Each source has a cost of its
    /// own, which is not negative, and each second of driving counts `weight` times.
    pub fn new(
        hierarchy: Option<Arc<Hierarchy>>,
        sources: &[(NodeId, Cost)],
        direction: Direction,
        weight: Cost,
    ) -> Self {
        let mut sources = sources.iter().map(|&(node, cost)| (VertexId::plain(node), cost));
        Self(hierarchy.map(|hierarchy| LazyRphast::new(hierarchy, weight * TENTH, &mut sources, direction)))
    }

    /// For the place that `arcs` join to `graph`, in the direction of `graph`.
    pub fn from_arcs(hierarchy: Option<Arc<Hierarchy>>, graph: &StreetGraph, arcs: &[VirtualArc]) -> Self {
        let sources: Vec<_> = arcs.iter().map(|arc| (graph.node_of(arc.vertex), arc.cost)).collect();
        Self::new(hierarchy, &sources, graph.direction, 1)
    }
}

impl Potential<NodeId> for NodePotential {
    #[inline]
    fn lower_bound(&mut self, node: NodeId) -> Cost {
        self.0.as_mut().map_or(0, |costs| costs.cost(VertexId::plain(node)))
    }
}

/// The straight line at the mode's best pace, from a vertex to the endpoint of some virtual arcs.
#[derive(Clone, Copy)]
pub struct StraightLine<'a> {
    streets: &'a ArchivedStreets,
    centre: Point,
    /// The cost of a millionth of a degree north, and east.
    cost_per_y: f32,
    cost_per_x: f32,
    /// Taken off every bound: the most that the virtual arcs, and any ferries, can gain on the straight line.
    slack: Cost,
}

impl<'a> StraightLine<'a> {
    /// `graph` is for walking or cycling.
    pub fn towards(graph: &StreetGraph<'a>, targets: &[VirtualArc]) -> Self {
        let mut line = Self::over_land(graph, targets);
        for &ferry in graph.streets.ferries.iter() {
            let Some(aboard) = graph.cost(ArcId::along(ferry)).or(graph.cost(ArcId::against(ferry))) else {
                continue;
            };
            let under_own_power = Cost::from(graph.streets.edge(ferry).length.to_native()) * best_pace(graph);
            line.slack = line.slack.saturating_add((under_own_power - aboard).max(0));
        }
        line.slack = line.slack.min(Cost::MAX / 2);
        line
    }

    /// The same for paths that take no ferry.
    fn over_land(graph: &StreetGraph<'a>, targets: &[VirtualArc]) -> Self {
        let bounds = graph.network.bounds();
        // Degrees of longitude are shortest nearest the pole, and say nothing across the antimeridian.
        let furthest_from_equator = bounds.south_west.lat().abs().max(bounds.north_east.lat().abs());
        let wraps = bounds.north_east.lon() - bounds.south_west.lon() > 180.0;
        let shrinkage = if wraps { 0.0 } else { furthest_from_equator.to_radians().cos() };
        let cost_per_y = (METRES_PER_MICRODEGREE * 10.0 * best_pace(graph) as f64) as f32 * MARGIN;
        let mut line = Self {
            streets: graph.streets,
            centre: targets.first().map_or(Point::default(), |target| target.endpoint.point),
            cost_per_y,
            cost_per_x: cost_per_y * shrinkage as f32,
            slack: 0,
        };
        let gains = targets.iter().map(|target| line.lower_bound(target.vertex) - target.cost);
        line.slack = gains.max().unwrap_or(0);
        line
    }
}

impl Potential<VertexId> for StraightLine<'_> {
    #[inline(always)]
    fn lower_bound(&mut self, vertex: VertexId) -> Cost {
        let point = self.streets.point(self.streets.node_of(vertex));
        let north = (point.y() - self.centre.y()) as f32 * self.cost_per_y;
        let east = (point.x() - self.centre.x()) as f32 * self.cost_per_x;
        ((east * east + north * north).sqrt() as Cost - self.slack).max(0)
    }
}

/// The least cost of a decimetre on land.
fn best_pace(graph: &StreetGraph) -> Cost {
    match graph.mode {
        StreetMode::Bike if graph.streets.slopes.is_empty() => graph.paces.cycling(1),
        StreetMode::Bike => {
            graph.paces.cycling(1) * Cost::from(Slope::FASTEST_DESCENT) / Cost::from(Slope::LEVEL.bike)
        }
        _ => graph.paces.walking(1),
    }
}
