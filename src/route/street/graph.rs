//! The streets as one mode sees them, in one direction of search.

use super::traffic::Clock;
use crate::{
    network::{ArcId, ArchivedStreets, ArchivedWay, NodeId, VertexId},
    route::{
        adjacency::{Adjacency, Exit},
        closures::{ClosedEdges, Closures},
        options::{Direction, HORIZON, Paces, SECOND, StreetMode, TENTH},
    },
    search::{Buckets, Cost, Graph, Hop, Node, UNREACHED},
};

/// Its nodes are [states](VertexId), all plain unless the mode is car. Arcs are named in the direction of
/// travel, also in a backward search.
#[derive(Clone, Copy)]
pub struct StreetGraph<'a> {
    pub streets: &'a ArchivedStreets,
    pub mode: StreetMode,
    pub paces: Paces,
    pub direction: Direction,
    pub closed: ClosedEdges<'a>,
    /// Only for a car in traffic.
    pub clock: Option<Clock<'a>>,
    pub open_streets: &'a [[Adjacency; 2]; 3],
}

/// A queue for walks within two days either side of a query's time.
pub struct WalkBuckets<T>(pub Buckets<T>);

impl<T: Copy> Default for WalkBuckets<T> {
    /// Each spans about two seconds: few streets are walked in less, so few nodes are taken too soon and then again.
    fn default() -> Self {
        Self(Buckets::new(2 * Cost::from(HORIZON) * SECOND, 21))
    }
}

impl<'a> StreetGraph<'a> {
    pub fn new(
        streets: &'a ArchivedStreets,
        closures: &'a Closures,
        mode: StreetMode,
        paces: Paces,
        direction: Direction,
    ) -> Self {
        let (closed, open_streets) = (closures.edges(), &closures.open_streets);
        Self { streets, mode, paces, direction, closed, clock: None, open_streets }
    }

    /// Whether a hierarchy can give its times. Otherwise the car's gives lower bounds.
    pub fn matches_hierarchy(&self) -> bool {
        self.closed.is_empty() && self.clock.is_none()
    }

    /// With costs that do not depend on time, and that nobody beats between the costs 0 and `until`.
    pub fn at_best(self, until: Cost) -> Self {
        Self { clock: self.clock.and_then(|clock| clock.at_best(until)), ..self }
    }

    /// The cost after a part of `arc` that takes `normal` without traffic, for a search that reached it at `cost`.
    #[inline(always)]
    pub fn after(&self, arc: ArcId, cost: Cost, normal: Cost) -> Cost {
        match &self.clock {
            None => cost + normal,
            Some(clock) => clock.after(self.streets, arc, cost, normal),
        }
    }

    /// The time to travel all of `arc`, without turns or traffic. `None` if the mode may not.
    #[inline]
    pub fn cost(&self, arc: ArcId) -> Option<Cost> {
        let (edge, way) = (self.streets.edge(arc.edge()), self.streets.way(arc.edge()));
        let weight = self.weight(arc).filter(|_| !self.closed.has(arc.edge(), self.mode))?;
        Some(match self.is_carried(way) {
            // A millisecond a metre is 100 microseconds a decimetre.
            true => Cost::from(edge.length.to_native()) * Cost::from(way.ferry_pace.to_native()) * 100,
            false => weight * self.unit(),
        })
    }

    /// The cost of `arc` in [units](Self::unit), unless the traveller is carried. It takes no note of closures.
    #[inline]
    fn weight(&self, arc: ArcId) -> Option<Cost> {
        let way = self.streets.way(arc.edge());
        let length = Cost::from(self.streets.edge(arc.edge()).length.to_native());
        let effort = match self.mode {
            StreetMode::Walk => u8::from(way.walkable),
            StreetMode::Bike => way.bike_effort[arc.side()],
            StreetMode::Car => return self.streets.drive_time(arc).map(Cost::from),
        };
        (effort != 0).then(|| length * Cost::from(effort))
    }

    /// The cost of a weight of 1, here and in a hierarchy.
    #[inline(always)]
    pub fn unit(&self) -> Cost {
        match self.mode {
            StreetMode::Walk => self.paces.walk,
            StreetMode::Bike => self.paces.bike,
            StreetMode::Car => TENTH,
        }
    }

    /// Whether the traveller's own pace does not count on `way`.
    #[inline]
    fn is_carried(&self, way: &ArchivedWay) -> bool {
        way.ferry_pace != 0 && self.mode != StreetMode::Car
    }

    #[cold]
    fn make_exits(&self, adjacency: &'a Adjacency, state: Node) -> &'a [Exit] {
        adjacency.make(state as usize, self.node_count(), &mut |state, exits| {
            self.list_exits(state as Node, exits)
        })
    }

    fn list_exits(&self, tail: Node, exits: &mut Vec<Exit>) {
        let mut add = |arc: ArcId, head: usize, weight: u32| {
            if !self.closed.has(arc.edge(), self.mode) {
                exits.push(Exit { arc, head: head as Node, weight });
            }
        };
        if self.mode == StreetMode::Car {
            let (state, drive) =
                (VertexId::new(tail as usize), |arc, next: VertexId, time| add(arc, next.index(), time));
            return match self.direction {
                Direction::Forward => self.streets.for_each_drive(state, drive),
                Direction::Backward => self.streets.for_each_drive_into(state, drive),
            };
        }
        // The approaches are for cars only.
        if tail as usize >= self.streets.node_count() {
            return;
        }
        self.streets.for_each_arc(NodeId::new(tail as usize), |outward, head, _| {
            let is_reversed = self.mode == StreetMode::Bike && self.direction == Direction::Backward;
            let arc = if is_reversed { outward.reversed() } else { outward };
            if let Some(weight) = self.weight(arc) {
                let regular =
                    u32::try_from(weight).ok().filter(|_| !self.is_carried(self.streets.way(arc.edge())));
                add(arc, head.index(), regular.unwrap_or(Exit::IRREGULAR));
            }
        });
    }

    #[cold]
    #[inline(never)]
    fn irregular_cost(&self, arc: ArcId) -> Cost {
        self.cost(arc).unwrap_or(UNREACHED)
    }

    /// Whether the mode can come to or leave `node`.
    pub fn touches(&self, node: NodeId) -> bool {
        let mut usable = false;
        self.streets
            .for_each_arc(node, |arc, _, _| usable |= self.cost(arc).or(self.cost(arc.reversed())).is_some());
        usable
    }

    #[inline]
    pub fn node_of(&self, state: Node) -> NodeId {
        self.streets.turns.node(VertexId::new(state as usize))
    }

    /// The states in which the search can begin a leg at `node`. A car sets off with no past, and stops with any.
    #[inline]
    pub fn entries(&self, node: NodeId) -> impl Iterator<Item = Node> + use<> {
        let all = self.mode == StreetMode::Car && self.direction == Direction::Backward;
        let states = self.streets.turns.vertices_at(node).take(if all { usize::MAX } else { 1 });
        states.map(|state| state.index() as Node)
    }

    /// Whether the search can end a leg in `state`: the counterpart of [`Self::entries`].
    #[inline]
    pub fn is_exit(&self, state: Node) -> bool {
        self.direction == Direction::Forward || (state as usize) < self.streets.node_count()
    }
}

impl Graph for StreetGraph<'_> {
    type Arc = ArcId;

    fn node_count(&self) -> usize {
        self.streets.turns.vertex_count()
    }

    #[inline(always)]
    fn for_each_hop(&self, tail: Node, cost: Cost, mut visit: impl FnMut(Hop<ArcId>)) {
        // Walkers go both ways, so both directions share one set of lists.
        let is_mirrored = self.mode == StreetMode::Walk && self.direction == Direction::Backward;
        let adjacency =
            &self.open_streets[self.mode as usize][self.direction as usize - usize::from(is_mirrored)];
        let exits = match adjacency.known(tail as usize) {
            Some(exits) => exits,
            None => self.make_exits(adjacency, tail),
        };
        let unit = self.unit();
        for &Exit { arc, head, weight } in exits {
            let arc = if is_mirrored { arc.reversed() } else { arc };
            let normal =
                if weight == Exit::IRREGULAR { self.irregular_cost(arc) } else { Cost::from(weight) * unit };
            visit(Hop { arc, head, cost: self.after(arc, cost, normal) });
        }
    }
}
