//! The street graph, shared by walkers, cyclists and cars.

use rkyv::{Archive, Serialize, rancor::Failure};

use super::{
    box_tree::BoxTree,
    conditions::{Condition, ConditionId},
    geometry::Point,
    ids::{ArcId, EdgeId, NodeId, StringId, WayId},
    lists::{Lists, range_at},
    shapes::Shapes,
    slopes::Slope,
    street_mode::StreetMode,
    strings::Strings,
    turns::Turns,
    way::{ArchivedWay, FULL_SPEED, Way},
};

/// Nodes, the edges between them, and what is known of each.
#[derive(Archive, Serialize, Clone, Debug, PartialEq)]
pub struct Streets {
    /// By node. Nodes are numbered along a Hilbert curve, so that neighbours are close in memory.
    pub points: Vec<Point>,
    /// The edges whose `from` is node `n` are `edges[first_edge[n]..first_edge[n + 1]]`.
    pub first_edge: Vec<u32>,
    /// Sorted by `from`. No edge is a loop, though two may join the same nodes.
    pub edges: Vec<Edge>,
    /// By node: the edges whose `to` it is.
    pub incoming: Lists<EdgeId>,
    /// By edge and [side](ArcId::side): seconds that a car loses to signals and giving way.
    pub car_delays: Vec<[u8; 2]>,
    /// By edge: the points strictly between `from` and `to`.
    pub shapes: Shapes,
    pub ways: Vec<Way>,
    /// By edge and side. Empty where the network has no heights.
    pub slopes: Vec<[Slope; 2]>,
    /// What the [ids](ConditionId) of the ways and turns name.
    pub conditions: Vec<Condition>,
    /// The edges whose way has a `ferry_pace`. They can be faster than walking, which a lower bound must allow for.
    pub ferries: Vec<EdgeId>,
    /// In order: the edges whose way is [local](Way::local_only) for anyone.
    pub local_edges: Vec<EdgeId>,
    pub turns: Turns,
    /// By edge: its depth in a [nested dissection](super::cut_depths).
    pub cut_depths: Vec<u8>,
    /// Over the edges with their shapes.
    pub index: BoxTree,
    pub strings: Strings,
}

impl Default for Streets {
    fn default() -> Self {
        Self {
            points: Vec::new(),
            first_edge: vec![0],
            edges: Vec::new(),
            incoming: Lists::default(),
            car_delays: Vec::new(),
            shapes: Shapes::default(),
            ways: Vec::new(),
            slopes: Vec::new(),
            conditions: Vec::new(),
            ferries: Vec::new(),
            local_edges: Vec::new(),
            turns: Turns::default(),
            cut_depths: Vec::new(),
            index: BoxTree::over(&[]),
            strings: Strings::default(),
        }
    }
}

impl Streets {
    /// Lets the importer read the streets exactly as the engine will. `None` if they exceed the format's size.
    pub fn with_archived<T>(&self, read: impl FnOnce(&ArchivedStreets) -> T) -> Option<T> {
        let bytes = rkyv::to_bytes::<Failure>(self).ok()?;
        rkyv::access::<_, Failure>(&bytes).ok().map(read)
    }
}

/// A stretch of street between two nodes. Its way says who may use it in which direction.
#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub from: NodeId,
    pub to: NodeId,
    /// Decimetres along the shape, at least 1. Rounded up, so that the straight line stays a lower bound.
    pub length: u32,
    pub way: WayId,
}

/// The time to drive `length` decimetres, in tenths of a second and never 0. `None` where cars may not go.
///
/// `speed` (km/h) and `ferry_pace` (ms/m) are those of a [`Way`], and `delay` is in seconds.
#[inline]
pub fn drive_time(length: u32, speed: u8, ferry_pace: u16, delay: u8) -> Option<u32> {
    if speed == 0 {
        return None;
    }
    let length = u64::from(length);
    let speed = u64::from(speed);
    let moving = if ferry_pace == 0 {
        // 3.6 * length / speed, rounded to the nearest whole number.
        (length * 36 + speed * 5) / (speed * 10)
    } else {
        length * u64::from(ferry_pace) / 1000
    };
    let total = moving + u64::from(delay) * 10;
    Some(total.clamp(1, MAX_DRIVE_TIME) as u32)
}

/// No arc weighs more on foot or by bike, so a weight and a discomfort can be added.
pub const MAX_WEIGHT: u32 = 1 << 30;
const PERCENT: u64 = 100;

/// In tenths of a second: about 19 days. It keeps sums over a path far from overflow.
const MAX_DRIVE_TIME: u64 = 1 << 24;

impl ArchivedStreets {
    #[inline]
    pub fn node_count(&self) -> usize {
        self.points.len()
    }

    #[inline]
    pub fn point(&self, node: NodeId) -> Point {
        self.points[node.index()]
    }

    #[inline]
    pub fn edge(&self, edge: EdgeId) -> &ArchivedEdge {
        &self.edges[edge.index()]
    }

    #[inline]
    pub fn way(&self, edge: EdgeId) -> &ArchivedWay {
        &self.ways[self.edge(edge).way.index()]
    }

    /// The street's name, or else its number, or else nothing.
    pub fn name(&self, edge: EdgeId) -> &str {
        self.strings.get(self.name_id(edge))
    }

    /// The id of [`Self::name`].
    #[inline]
    pub fn name_id(&self, edge: EdgeId) -> StringId {
        let way = self.way(edge);
        if way.name == StringId::default() { way.reference } else { way.name }
    }

    /// `local` is in seconds since 1970-01-01T00:00 on the network's clocks.
    pub fn holds_at(&self, condition: ConditionId, local: i64) -> bool {
        condition.index().is_some_and(|index| self.conditions[index].holds_at(local))
    }

    /// What hills do to `arc`.
    #[inline]
    pub fn slope(&self, arc: ArcId) -> Slope {
        self.slopes.get(arc.edge().index()).map_or(Slope::LEVEL, |sides| sides[arc.side()].to_native())
    }

    /// The node that `arc` leaves.
    #[inline]
    pub fn tail(&self, arc: ArcId) -> NodeId {
        self.head(arc.reversed())
    }

    /// The node that `arc` leads to.
    #[inline]
    pub fn head(&self, arc: ArcId) -> NodeId {
        let edge = self.edge(arc.edge());
        if arc.side() == 0 { edge.to } else { edge.from }
    }

    /// Visits each arc that leaves `node`, whoever may use it, with its head and its edge.
    #[inline(always)]
    pub fn for_each_arc(&self, node: NodeId, mut visit: impl FnMut(ArcId, NodeId, &ArchivedEdge)) {
        let leaving = range_at(&self.first_edge, node.index());
        for (index, edge) in leaving.clone().zip(&self.edges[leaving]) {
            visit(ArcId::along(EdgeId::new(index)), edge.to, edge);
        }
        for &id in self.incoming.get(node.index()) {
            let edge = self.edge(id);
            visit(ArcId::against(id), edge.from, edge);
        }
    }

    /// The tenths of a second that a car takes along `arc`, with its delay. `None` where a lone driver may not go.
    #[inline]
    pub fn drive_time(&self, arc: ArcId) -> Option<u32> {
        self.drive_time_at(arc, self.way(arc.edge()).car_speed[arc.side()])
    }

    /// The same for a car that may use high-occupancy roads.
    #[inline]
    pub fn drive_time_with_passengers(&self, arc: ArcId) -> Option<u32> {
        self.drive_time_at(arc, self.way(arc.edge()).speed_with_passengers(arc.side()))
    }

    #[inline]
    fn drive_time_at(&self, arc: ArcId, speed: u8) -> Option<u32> {
        let edge = self.edge(arc.edge());
        let way = self.way(arc.edge());
        let delay = self.car_delays[arc.edge().index()][arc.side()];
        drive_time(edge.length.to_native(), speed, way.ferry_pace.to_native(), delay)
    }

    /// The decimetres of level pavement that take as long to walk as `arc`, were it on land. `None` where walkers may
    /// not go.
    #[inline]
    pub fn walk_weight(&self, arc: ArcId, in_wheelchair: bool) -> Option<u32> {
        let slope = self.slope(arc);
        let percent = if in_wheelchair { slope.wheelchair } else { slope.walk };
        self.weight(arc, self.way(arc.edge()).walk_effort[arc.side()], percent, FULL_SPEED.into())
    }

    /// The same by bike, in decimetres at an effort of 1.
    #[inline]
    pub fn bike_weight(&self, arc: ArcId) -> Option<u32> {
        self.weight(arc, self.way(arc.edge()).bike_effort[arc.side()], self.slope(arc).bike, 1)
    }

    #[inline(always)]
    fn weight(&self, arc: ArcId, effort: u8, slope_percent: u16, unit_effort: u64) -> Option<u32> {
        let length = u64::from(self.edge(arc.edge()).length.to_native());
        let weight = (length * u64::from(effort) * u64::from(slope_percent)).div_ceil(unit_effort * PERCENT);
        (effort != 0).then(|| weight.min(MAX_WEIGHT.into()) as u32)
    }

    /// Whether a change between stops may follow `arc`. It is measured once, so it needs a way that is always there.
    pub fn suits_footpaths(&self, arc: ArcId) -> bool {
        let way = self.way(arc.edge());
        way.ferry_pace == 0 && !way.has_hours(StreetMode::Walk)
    }

    /// Appends the line of `arc`, both ends included.
    pub fn trace(&self, arc: ArcId, points: &mut Vec<Point>) {
        let first = points.len();
        let edge = self.edge(arc.edge());
        let start = self.point(edge.from);
        points.push(start);
        for point in self.shapes.points(arc.edge().index(), start) {
            points.push(point);
        }
        points.push(self.point(edge.to));
        if arc.side() == 1 {
            points[first..].reverse();
        }
    }

    /// The edge's whole line, from `from` to `to`.
    pub fn line(&self, id: EdgeId) -> impl Iterator<Item = Point> {
        let edge = self.edge(id);
        let start = self.point(edge.from);
        [start].into_iter().chain(self.shapes.points(id.index(), start)).chain([self.point(edge.to)])
    }
}
