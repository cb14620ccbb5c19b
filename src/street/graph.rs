//! The streets as one mode sees them, in one direction of search.

use super::traffic::TrafficClock;
use crate::{
    modes::StreetMode,
    network::{ArcId, ArchivedStreets, FULL_SPEED, MAX_WEIGHT, Manoeuvre, Network, NodeId, VertexId},
    search::{Cost, Dijkstra, Direction, Graph, OutArc, UNREACHED},
    traveller::{Closures, Cycling, Gate, OpenArc, OpenArcs, Paces},
    units::TENTH,
};

/// A ferry's pace is in milliseconds a metre, and one of those is this many microseconds a decimetre.
const FERRY_PACE_UNIT: Cost = 100;
/// The weight that a bike covers in a tenth of a second, at the speed for which its turns are timed: 4.5 m/s.
const BIKE_WEIGHT_PER_TENTH: u32 = 45 * FULL_SPEED as u32 / 10;

pub type StreetDijkstra = Dijkstra<ArcId, VertexId>;

/// The graph of a mode's [vertices](VertexId). Arcs are named in the direction of travel, also in a backward search.
///
/// An arc's cost includes the turn onto it. Costs are times, unless the graph is [weighted](Self::weighted).
#[derive(Clone, Copy)]
pub struct StreetGraph<'a> {
    pub network: &'a Network<'a>,
    pub streets: &'a ArchivedStreets,
    pub closures: &'a Closures,
    pub mode: StreetMode,
    pub paces: Paces,
    pub direction: Direction,
    /// Only for a car in traffic.
    pub clock: Option<TrafficClock<'a>>,
    /// Only for a bike that takes the way of least cost, and not the fastest.
    pub cycling: Option<Cycling>,
    /// The same preferences, if costs include their discomfort.
    pub weighting: Option<Cycling>,
}

impl<'a> StreetGraph<'a> {
    /// Without traffic or preferences.
    pub fn new(
        network: &'a Network<'a>,
        closures: &'a Closures,
        mode: StreetMode,
        paces: Paces,
        direction: Direction,
    ) -> Self {
        let streets = network.streets;
        Self {
            network,
            streets,
            closures,
            mode,
            paces,
            direction,
            clock: None,
            cycling: None,
            weighting: None,
        }
    }

    /// The same streets for a search in `direction`. Any clock keeps its own direction.
    pub fn going(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    pub fn reversed(self) -> Self {
        self.going(self.direction.opposite())
    }

    pub fn without_traffic(self) -> Self {
        Self { clock: None, ..self }
    }

    /// The same streets with the costs that the traveller chooses a way by. Only a bike's differ from its times.
    pub fn weighted(self) -> Self {
        Self { weighting: self.cycling, ..self }
    }

    /// The inverse of [`Self::weighted`].
    pub fn timed(self) -> Self {
        Self { weighting: None, ..self }
    }

    /// The same graph for a search whose cost 0 is the cost `start` here.
    pub fn starting_at(self, start: Cost) -> Self {
        Self { clock: self.clock.map(|clock| clock.advanced(start)), ..self }
    }

    /// Each street keeps its greatest speed of the time from the cost 0 to `until`. So costs do not depend on time, and
    /// are lower bounds for any drive within that time.
    pub fn at_best(self, until: Cost) -> Self {
        Self { clock: self.clock.and_then(|clock| clock.at_best(until)), ..self }
    }

    /// Those speeds, by traffic profile. Empty if no street is slowed.
    pub fn best_speeds(&self, until: Cost) -> Vec<u8> {
        self.clock.map_or(Vec::new(), |clock| clock.best_speeds(until))
    }

    /// Each street keeps the speed that it has at the cost 0.
    pub fn frozen(self) -> Self {
        self.at_best(0)
    }

    /// The cost after a part of `arc` that takes `free_flow` without traffic, for a search that reached it at `cost`.
    #[inline(always)]
    pub fn cost_after(&self, arc: ArcId, cost: Cost, free_flow: Cost) -> Cost {
        match &self.clock {
            None => cost + free_flow,
            Some(clock) => clock.cost_after(self.streets, arc, cost, free_flow),
        }
    }

    /// The time to travel all of `arc`, without turns or traffic. `None` if the mode may not.
    #[inline]
    pub fn cost(&self, arc: ArcId) -> Option<Cost> {
        Some(Cost::from(self.weight(arc)?) * self.unit())
    }

    /// What a weighted graph adds to the time of `arc`.
    #[inline(always)]
    pub fn discomfort(&self, arc: ArcId) -> Cost {
        self.weighting.map_or(0, |cycling| Cost::from(cycling.discomfort(self.streets, arc)) * self.unit())
    }

    /// The time of a turn onto `arc`. `None` if the turn is closed at present.
    pub fn turn_cost(&self, manoeuvre: &Manoeuvre, arc: ArcId) -> Option<Cost> {
        Some(Cost::from(self.turn_weight(manoeuvre, arc)?) * self.unit())
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.streets.vertex_count(self.mode)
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

    /// Whether the mode can come to `node` or leave it.
    pub fn touches(&self, node: NodeId) -> bool {
        let mut is_usable = false;
        self.streets.for_each_arc(node, |arc, _, _| {
            is_usable = is_usable || self.weight(arc).is_some() || self.weight(arc.reversed()).is_some();
        });
        is_usable
    }

    #[inline]
    pub fn node_of(&self, vertex: VertexId) -> NodeId {
        self.streets.node_of(vertex)
    }

    /// Visits the vertices at which the search can begin a leg at `node`. A leg sets off from the plain vertex, as it
    /// has no past, and stops at any.
    #[inline]
    pub fn for_each_entry(&self, node: NodeId, mut visit: impl FnMut(VertexId)) {
        match self.direction {
            Direction::Forward => visit(VertexId::plain(node)),
            Direction::Backward => self.streets.for_each_vertex(self.mode, node, &mut visit),
        }
    }

    /// Whether the search can end a leg at `vertex`.
    #[inline]
    pub fn is_exit(&self, vertex: VertexId) -> bool {
        self.direction == Direction::Forward || vertex.index() < self.streets.node_count()
    }

    /// Whether the traveller's own pace does not count on `arc`.
    #[inline]
    fn is_carried(&self, arc: ArcId) -> bool {
        self.mode != StreetMode::Car && self.streets.way(arc.edge()).ferry_pace != 0
    }

    /// The time of `arc` in [units](Self::unit).
    #[inline]
    pub(super) fn weight(&self, arc: ArcId) -> Option<u32> {
        if self.closures.closes(arc, self.mode) {
            return None;
        }
        let own_weight = match self.mode {
            StreetMode::Walk => self.streets.walk_weight(arc, self.closures.avoided.barriers),
            StreetMode::Bike => self.streets.bike_weight(arc),
            StreetMode::Car if self.closures.avoided.has_passengers => {
                self.streets.drive_time_with_passengers(arc)
            }
            StreetMode::Car => self.streets.drive_time(arc),
        }?;
        if !self.is_carried(arc) {
            return Some(own_weight);
        }
        let length = Cost::from(self.streets.edge(arc.edge()).length.to_native());
        let aboard =
            length * Cost::from(self.streets.way(arc.edge()).ferry_pace.to_native()) * FERRY_PACE_UNIT;
        Some((aboard / self.unit()).clamp(1, MAX_WEIGHT.into()) as u32)
    }

    #[inline]
    pub(super) fn turn_weight(&self, manoeuvre: &Manoeuvre, arc: ArcId) -> Option<u32> {
        if self.closures.avoided.shuts(Gate { arc, condition: manoeuvre.forbidden_when }) {
            return None;
        }
        Some(match self.mode {
            StreetMode::Car => manoeuvre.time,
            _ if self.is_carried(arc) => 0,
            _ => manoeuvre.time * BIKE_WEIGHT_PER_TENTH,
        })
    }

    /// Visits the arcs of the search out of `tail`, with their times in [units](Self::unit).
    fn list_arcs(&self, tail: VertexId, visit: &mut dyn FnMut(OpenArc)) {
        let mut add = |arc: ArcId, head: VertexId, manoeuvre: &Manoeuvre| {
            if let Some(weight) = self.weight(arc)
                && let Some(turn) = self.turn_weight(manoeuvre, arc)
            {
                visit(OpenArc { arc, head, weight: weight + turn });
            }
        };
        match self.direction {
            Direction::Forward => self.streets.for_each_move(self.mode, tail, add),
            Direction::Backward => self.streets.for_each_move_into(self.mode, tail, &mut add),
        }
    }

    #[cold]
    fn unfold(&self, lists: &'a OpenArcs, vertex: VertexId) -> &'a [OpenArc] {
        lists.make(vertex.index(), self.vertex_count(), &mut |tail, arcs| {
            self.list_arcs(VertexId::new(tail), &mut |open| {
                arcs.push(if self.is_carried(open.arc) {
                    OpenArc { weight: OpenArc::ABOARD, ..open }
                } else {
                    open
                });
            });
        })
    }

    #[cold]
    #[inline(never)]
    fn cost_aboard(&self, arc: ArcId) -> Cost {
        self.cost(arc).unwrap_or(UNREACHED)
    }
}

impl Graph for StreetGraph<'_> {
    type Node = VertexId;
    type Arc = ArcId;

    fn node_count(&self) -> usize {
        self.vertex_count()
    }

    #[inline(always)]
    fn for_each_arc(&self, tail: VertexId, cost: Cost, mut visit: impl FnMut(OutArc<ArcId, VertexId>)) {
        let lists = self.closures.open_streets.arcs(self.mode, self.direction);
        let arcs = match lists.known(tail.index()) {
            Some(arcs) => arcs,
            None => self.unfold(lists, tail),
        };
        let unit = self.unit();
        for &OpenArc { arc, head, weight } in arcs {
            let free_flow =
                if weight == OpenArc::ABOARD { self.cost_aboard(arc) } else { Cost::from(weight) * unit };
            visit(OutArc {
                id: arc,
                head,
                cost: self.cost_after(arc, cost, free_flow) + self.discomfort(arc),
            });
        }
    }
}
