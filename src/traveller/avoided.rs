//! What a traveller cannot or will not use.

use geo::MultiPolygon;

use crate::{
    modes::StreetMode,
    network::{ArcId, ArchivedWay, ConditionId, LineId, Network, StopId},
    search::Direction,
    units::{Instant, Seconds},
};

const QUARTER_HOUR: Seconds = Seconds::new(900);

#[derive(Clone, Default, PartialEq)]
pub struct Avoided {
    pub lines: Vec<LineId>,
    /// Nobody boards or alights at these.
    pub stops: Vec<StopId>,
    pub areas: Vec<MultiPolygon>,
    pub tolls: bool,
    pub motorways: bool,
    pub ferries: bool,
    /// Whatever a wheelchair cannot use.
    pub barriers: bool,
    /// A car has passengers, so it need not keep off high-occupancy roads.
    pub has_passengers: bool,
    /// In order: those of the streets' conditions that hold. The streets and turns that have them are closed.
    pub conditions: Vec<ConditionId>,
    /// Those that are shut besides.
    pub gates: Vec<Gate>,
}

/// One place at which a condition applies: an arc, or the turns onto it.
#[derive(Clone, Copy, PartialEq)]
pub struct Gate {
    pub arc: ArcId,
    pub condition: ConditionId,
}

impl Avoided {
    /// The same at a time when no street is closed by the clock.
    pub fn without_conditions(&self) -> Self {
        Self { conditions: Vec::new(), gates: Vec::new(), ..self.clone() }
    }

    /// Only the kinds of street that it closes to `mode`, wherever they are and whatever the time.
    pub fn kinds_closed_to(&self, mode: StreetMode) -> Self {
        Self {
            tolls: self.tolls && mode == StreetMode::Car,
            motorways: self.motorways && mode == StreetMode::Car,
            ferries: self.ferries,
            barriers: self.barriers && mode == StreetMode::Walk,
            has_passengers: self.has_passengers && mode == StreetMode::Car,
            ..Self::default()
        }
    }

    /// Whether the rules of the road ever let this traveller use `way` on `side`.
    pub fn may_use(&self, way: &ArchivedWay, mode: StreetMode, side: usize) -> bool {
        if self.has_passengers { way.is_passable(mode, side) } else { way.allows(mode, side) }
    }

    /// The times at which that side is closed to this traveller.
    pub fn closed_when(&self, way: &ArchivedWay, mode: StreetMode, side: usize) -> ConditionId {
        let binds_only_lone_drivers =
            mode == StreetMode::Car && way.car_speed[side] != 0 && way.carpool_speed[side] != 0;
        if self.has_passengers && binds_only_lone_drivers {
            return ConditionId::NEVER;
        }
        way.closed_when[mode as usize][side]
    }

    #[inline]
    pub fn has_condition(&self, condition: ConditionId) -> bool {
        condition != ConditionId::NEVER && self.conditions.binary_search(&condition).is_ok()
    }

    #[inline]
    pub fn shuts(&self, gate: Gate) -> bool {
        gate.condition != ConditionId::NEVER
            && (self.has_condition(gate.condition) || self.gates.contains(&gate))
    }
}

pub fn holds_at(network: &Network, condition: ConditionId, time: Instant) -> bool {
    condition != ConditionId::NEVER && network.streets.holds_at(condition, local_time(network, time))
}

/// In order: the conditions that hold at `start`, and at every quarter hour for `span` after it or before it.
pub fn conditions_throughout(
    network: &Network,
    start: Instant,
    span: Seconds,
    direction: Direction,
) -> Vec<ConditionId> {
    let mut holding: Vec<ConditionId> =
        (0..network.streets.conditions.len()).filter_map(ConditionId::new).collect();
    for quarter in 0..=span.get() / QUARTER_HOUR.get() {
        let local = local_time(network, start.advanced(QUARTER_HOUR * quarter, direction));
        holding.retain(|&condition| network.streets.holds_at(condition, local));
    }
    holding
}

fn local_time(network: &Network, time: Instant) -> i64 {
    time.unix() + network.zone().offset_at(time.unix())
}
