//! A request, resolved against the network.

use std::sync::Arc;

use super::{
    closures::Closures,
    options::{Direction, Options, Parking, StreetMode},
    street::{Clock, End, Side, StreetGraph, Terminal},
    transit::{Schedule, View},
};
use crate::{
    modes::{Automaton, Modes, Symbol},
    network::{Network, NodeId, Point},
};

#[derive(Clone)]
pub struct Query<'a> {
    pub network: &'a Network<'a>,
    /// Covers a day either side of `time`.
    pub schedule: Arc<Schedule>,
    pub modes: Arc<Modes>,
    pub closures: Arc<Closures>,
    pub options: Options,
    pub start: Terminal,
    pub end: Terminal,
    /// Unix seconds: the earliest departure going forward, the latest arrival going backward.
    pub time: i64,
    pub direction: Direction,
}

impl Query<'_> {
    /// `point` as the terminal that a search in `direction` sets out from, for these modes.
    pub fn terminal_at(&self, point: Point, direction: Direction) -> Terminal {
        self.terminal_for(End { point, stop: None }, direction)
    }

    pub fn terminal_for(&self, place: End, direction: Direction) -> Terminal {
        let wanted = |mode: StreetMode| self.automaton(direction).may_begin_with(mode.symbol());
        let side = direction.pick(Side::Start, Side::End);
        Terminal::new(self.network, &self.closures, place, side, self.options.paces, wanted)
    }

    /// The same query, with `terminal` as the one that a search in `direction` sets out from.
    pub fn with_terminal(&self, terminal: Terminal, direction: Direction) -> Self {
        let (start, end) = direction.order(terminal, self.terminals(direction).1.clone());
        Self { start, end, ..self.clone() }
    }

    pub fn at_point(&self, point: Point, direction: Direction) -> Self {
        self.with_terminal(self.terminal_at(point, direction), direction)
    }

    pub fn at_node(&self, node: NodeId, direction: Direction) -> Self {
        let side = direction.pick(Side::Start, Side::End);
        self.with_terminal(Terminal::at_node(self.network.streets, node, side), direction)
    }

    /// The same query, with nothing to find at the end that its search runs towards.
    pub fn without_destination(&self) -> Self {
        let point = self.terminals(self.direction).1.place.point;
        self.with_terminal(Terminal::nowhere(point), self.direction.opposite())
    }

    /// Where a search in `direction` sets out from, and what it looks for.
    pub fn terminals(&self, direction: Direction) -> (&Terminal, &Terminal) {
        direction.order(&self.start, &self.end)
    }

    /// Whether a bike or a car can be part of a journey without being all of it. The tuned searches cannot do that.
    pub fn mixes_vehicles(&self) -> bool {
        self.modes.forward.mixes(Symbol::BIKE) || self.modes.forward.mixes(Symbol::CAR)
    }

    /// Whether only the general search finds its journeys with rides.
    pub fn needs_general_search(&self) -> bool {
        self.mixes_vehicles() || (self.options.max_total_walk.is_some() && self.has_rides())
    }

    /// Whether a car leg's time depends on when it is driven.
    pub fn meets_traffic(&self) -> bool {
        self.options.traffic
            && !self.network.traffic.is_empty()
            && self.modes.forward.uses(|symbol| symbol == Symbol::CAR)
    }

    /// Whether a leg by `mode` can begin or end at `node` in the middle of a journey.
    #[inline]
    pub fn can_change_at(&self, node: NodeId, mode: StreetMode) -> bool {
        mode != StreetMode::Car
            || self.options.parking == Parking::Anywhere
            || self.network.parking.at(node).is_some()
    }

    /// The same query, `seconds` later in the direction of its search.
    pub fn delayed(&self, seconds: i64) -> Self {
        Self { time: self.time + self.direction.pick(seconds, -seconds), ..self.clone() }
    }

    /// The street modes that can be a whole journey.
    pub fn lone_modes(&self) -> impl DoubleEndedIterator<Item = StreetMode> {
        StreetMode::ALL
            .into_iter()
            .filter(|mode| self.modes.forward.ends_with(Automaton::START, mode.symbol()))
    }

    pub fn has_rides(&self) -> bool {
        self.modes.forward.uses(Symbol::is_ride)
    }

    pub fn automaton(&self, direction: Direction) -> &Automaton {
        direction.pick(&self.modes.forward, &self.modes.backward)
    }

    pub fn view(&self, direction: Direction) -> View<'_> {
        View::new(self.network, &self.schedule, &self.options, direction)
    }

    /// Costs count from the query's time. Against its direction that means nothing, so there a car meets no traffic.
    pub fn streets(&self, mode: StreetMode, direction: Direction) -> StreetGraph<'_> {
        let graph = self.streets_at(mode, direction, self.time);
        StreetGraph { clock: graph.clock.filter(|_| direction == self.direction), ..graph }
    }

    /// Costs count from `time`, in Unix seconds.
    pub fn streets_at(&self, mode: StreetMode, direction: Direction, time: i64) -> StreetGraph<'_> {
        let is_timed = mode == StreetMode::Car && self.options.traffic;
        StreetGraph {
            clock: is_timed.then(|| Clock::new(self.network, time, direction)).flatten(),
            ..StreetGraph::new(self.network.streets, &self.closures, mode, self.options.paces, direction)
        }
    }
}
