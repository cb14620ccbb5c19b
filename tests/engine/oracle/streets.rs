//! The best legs between all nodes, by Bellman and Ford's method over every last arc and every phase of a leg.
//!
//! It knows nothing of the engine's vertices. From the file it takes what each street and each turn is like.

use std::collections::HashMap;

use serde_json::Value;
use waymeet::network::{ArcId, ArchivedStreets, ConditionId, NodeId, RoadClass, StreetMode, way_flags};

use super::FAR;
use crate::{fixture::NOW, hurdles::touches_polygon};

/// The seclusion along a leg, of its nodes and arcs in turn, may fall and then rise. It may not rise and then fall.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Phase {
    Falling,
    /// It has reached this much.
    Rising(u8),
}

/// What a leg is chosen by, and what it takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Measure {
    pub cost: i64,
    pub time: i64,
}

/// The streets as one mode may use them. Weights are decimetres on foot, a tenth of that by bike, and tenths of a second
/// by car.
pub struct OpenStreets<'a> {
    pub streets: &'a ArchivedStreets,
    mode: StreetMode,
    restrictions: &'a Value,
    pub arcs: Vec<ArcId>,
}

impl<'a> OpenStreets<'a> {
    pub fn new(streets: &'a ArchivedStreets, mode: StreetMode, restrictions: &'a Value) -> Self {
        let mut open = Self { streets, mode, restrictions, arcs: Vec::new() };
        open.arcs = (0..streets.edges.len() * 2).map(ArcId::new).filter(|&arc| open.is_open(arc)).collect();
        open
    }

    /// The town's conditions do not change within a week of its day.
    fn holds(&self, condition: ConditionId) -> bool {
        condition.index().is_some_and(|index| self.streets.conditions[index].holds_at(NOW))
    }

    fn is_open(&self, arc: ArcId) -> bool {
        let way = self.streets.way(arc.edge());
        let is_barred = match self.mode {
            StreetMode::Walk => self.restrictions["wheelchair"] == true && way.has(way_flags::NO_WHEELCHAIR),
            StreetMode::Bike => false,
            StreetMode::Car => {
                let avoids = |kind: &str| self.restrictions["avoid"][kind] == true;
                (avoids("tolls") && way.is_tolled(arc.side()))
                    || (avoids("motorways")
                        && (way.class == RoadClass::Motorway || way.has(way_flags::MOTORROAD)))
            }
        };
        let is_for_carpools = self.mode == StreetMode::Car && way.carpool_speed[arc.side()] != 0;
        (way.allows(self.mode, arc.side()) || (is_for_carpools && self.restrictions["hasPassengers"] == true))
            && !is_barred
            && !self.holds(way.closed_when[self.mode as usize][arc.side()])
            && !touches_polygon(self.restrictions, self.streets.line(arc.edge()))
    }

    pub fn length(&self, arc: ArcId) -> i64 {
        self.streets.edge(arc.edge()).length.to_native().into()
    }

    /// The time of `arc` with a `turn` onto it, given in tenths of a second.
    pub fn time(&self, arc: ArcId, turn: i64) -> i64 {
        let (way, slope) = (self.streets.way(arc.edge()), self.streets.slope(arc));
        let scaled = |effort: u8, percent: u16| self.length(arc) * i64::from(effort) * i64::from(percent);
        match self.mode {
            StreetMode::Walk => {
                let percent =
                    if self.restrictions["wheelchair"] == true { slope.wheelchair } else { slope.walk };
                (scaled(way.walk_effort[arc.side()], percent) + 999) / 1000
            }
            StreetMode::Bike => (scaled(way.bike_effort[arc.side()], slope.bike) + 99) / 100 + 45 * turn,
            StreetMode::Car => i64::from(self.streets.drive_time_with_passengers(arc).unwrap()) + turn,
        }
    }

    /// What a cyclist adds to the time of `arc`.
    pub fn discomfort(&self, arc: ArcId) -> i64 {
        if self.mode != StreetMode::Bike || self.restrictions["minimize"] == "time" {
            return 0;
        }
        let percent = |field: &str| match self.restrictions[field].as_i64() {
            Some(0) => 250,
            Some(1) => 0,
            _ => 100,
        };
        let way = self.streets.way(arc.edge());
        let stress = i64::from(way.bike_stress[arc.side()]) * percent("useRoads");
        let strain = i64::from(self.streets.slope(arc).strain) * percent("useHills") / 10;
        self.length(arc) * (stress + i64::from(way.bike_nuisance[arc.side()]) * 100 + strain) / 100
    }

    /// The town's restrictions all have a via node, so the last arc decides.
    pub fn may_turn(&self, from: ArcId, onto: ArcId) -> bool {
        if self.mode == StreetMode::Bike {
            return onto != from.reversed();
        }
        let turns = &self.streets.turns;
        let approach = turns.approaches.iter().position(|approach| approach.arc == from);
        approach.filter(|_| self.mode == StreetMode::Car).is_none_or(|approach| {
            turns
                .allowed
                .get(approach)
                .iter()
                .any(|turn| turn.arc == onto && !self.holds(turn.forbidden_when))
        })
    }

    /// Whether a leg may turn into `arc`, if only to end on it.
    pub fn may_enter(&self, phase: Phase, arc: ArcId) -> bool {
        let street = self.streets.way(arc.edge()).seclusion(self.mode, arc.side()) as u8;
        !matches!(phase, Phase::Rising(reached) if street < reached)
    }

    /// `None` if `arc` would make a short cut of a secluded street.
    pub fn phase_after(&self, phase: Phase, arc: ArcId) -> Option<Phase> {
        let [tail, head] = [self.streets.tail(arc), self.streets.head(arc)]
            .map(|node| self.streets.turns.seclusion(self.mode, node) as u8);
        let street = self.streets.way(arc.edge()).seclusion(self.mode, arc.side()) as u8;
        match phase {
            Phase::Falling if street <= tail => Some(Phase::Falling),
            _ => (self.may_enter(phase, arc) && head >= street).then_some(Phase::Rising(street)),
        }
    }

    /// By node: the time of the least costly leg from `start` that has at least one arc. `extend` adds an arc, and
    /// the tenths of a second of the turn onto it.
    pub fn legs_from(&self, start: usize, extend: &dyn Fn(Measure, ArcId, i64) -> Measure) -> Vec<i64> {
        let start = NodeId::new(start);
        let mut best: HashMap<(ArcId, Phase), Measure> = HashMap::new();
        let mut open =
            std::collections::VecDeque::from([(None, Phase::Falling, Measure { cost: 0, time: 0 })]);
        while let Some((last, phase, so_far)) = open.pop_front() {
            let node = last.map_or(start, |last| self.streets.head(last));
            for &arc in self.arcs.iter().filter(|&&arc| self.streets.tail(arc) == node) {
                let Some(phase) = self.phase_after(phase, arc) else { continue };
                if last.is_some_and(|last| !self.may_turn(last, arc)) {
                    continue;
                }
                let turn = last.map_or(0, |last| self.streets.turns.time(self.mode, last, node, arc));
                let measure = extend(so_far, arc, turn.into());
                if best.get(&(arc, phase)).is_none_or(|&known| measure < known) {
                    best.insert((arc, phase), measure);
                    open.push_back((Some(arc), phase, measure));
                }
            }
        }
        let mut by_node = vec![Measure { cost: FAR, time: FAR }; self.streets.node_count()];
        for ((arc, _), measure) in best {
            let known = &mut by_node[self.streets.head(arc).index()];
            *known = measure.min(*known);
        }
        by_node.into_iter().map(|measure| measure.time).collect()
    }

    /// By pair of nodes: the same.
    pub fn all_legs(&self, extend: &dyn Fn(Measure, ArcId, i64) -> Measure) -> Vec<Vec<i64>> {
        (0..self.streets.node_count()).map(|start| self.legs_from(start, extend)).collect()
    }

    /// By pair of nodes: the weight of the leg that the traveller takes.
    pub fn weights(&self) -> Vec<Vec<i64>> {
        self.all_legs(&|so_far, arc, turn| {
            let time = self.time(arc, turn);
            Measure { cost: so_far.cost + time + self.discomfort(arc), time: so_far.time + time }
        })
    }
}
