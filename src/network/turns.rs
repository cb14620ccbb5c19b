//! What happens at junctions: the time that a turn takes, and the turns that are forbidden to cars.

use std::ops::Range;

use rkyv::{Archive, Serialize};

use super::{
    conditions::ConditionId,
    ids::{ApproachId, ArcId, NodeId},
    lists::Lists,
    seclusion::Seclusion,
    street_mode::StreetMode,
};

/// A heading counts this many steps to a full circle, clockwise from north.
pub const FULL_CIRCLE: u32 = 256;

/// The bits that describe a junction.
pub mod junction_flags {
    /// At least three ways for bikes meet. Elsewhere a change of heading is only a bend, as it is on a
    /// roundabout.
    pub const BIKE_FORK: u8 = 1;
    /// The same for cars.
    pub const CAR_FORK: u8 = 1 << 1;
    /// A main road passes, whose traffic must be waited for.
    pub const MAIN_ROAD: u8 = 1 << 2;
    /// It has [approaches](super::Approach).
    pub const RESTRICTED: u8 = 1 << 3;
    /// A fast road passes, on which nobody turns round if there is another way.
    pub const FAST_ROAD: u8 = 1 << 4;
}

#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct Turns {
    /// By node: the constants in [`junction_flags`].
    pub junctions: Vec<u8>,
    /// By node: the least [`Seclusion`] of the streets that pass it, for each mode.
    pub seclusions: Vec<u8>,
    /// By edge and side: the heading with which the arc leaves its tail.
    pub headings: Vec<[u8; 2]>,
    pub drives_on_left: bool,
    /// Sorted by node.
    pub approaches: Vec<Approach>,
    /// By approach: the turns open to a car.
    pub allowed: Lists<Turn>,
}

/// A node, as a car reaches it in a way that a turn restriction speaks of.
#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Approach {
    pub node: NodeId,
    /// The last arc driven, whose head is the node.
    pub arc: ArcId,
    /// Whether that arc alone leads here. It is false partway through a restriction with via ways, which only other
    /// approaches lead to.
    pub is_entry: bool,
}

/// An arc that may be driven from an approach.
#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    pub arc: ArcId,
    /// The approach at the head of `arc`, or `NONE`.
    pub next: ApproachId,
    pub forbidden_when: ConditionId,
}

/// How far a turn departs from going straight on.
#[derive(Clone, Copy, PartialEq)]
enum Angle {
    Straight,
    Slight,
    Square,
    Sharp,
    /// It leads back the way that one came, as from one carriageway onto the other.
    Hairpin,
}

impl Angle {
    fn of(change_of_heading: i8) -> Self {
        match u32::from(change_of_heading.unsigned_abs()) * 360 / FULL_CIRCLE {
            0..30 => Self::Straight,
            30..60 => Self::Slight,
            60..120 => Self::Square,
            120..150 => Self::Sharp,
            _ => Self::Hairpin,
        }
    }
}

/// The times of one mode's turns, in tenths of a second.
struct TurnTimes {
    fork: u8,
    /// By [`Angle`], for a turn to the side of the road that one keeps to.
    by_angle: [u32; 5],
    /// For turning round where a fast road passes, which needs a long gap in both directions.
    u_turn_on_fast_road: u32,
    /// Added to a square or sharp turn across the oncoming lane.
    across: u32,
    /// Added to that again, where a main road passes.
    across_main_road: u32,
}

const CAR_TURNS: TurnTimes = TurnTimes {
    fork: junction_flags::CAR_FORK,
    by_angle: [0, 5, 15, 40, 400],
    u_turn_on_fast_road: 1800,
    across: 15,
    across_main_road: 20,
};

/// At the default `bikeSpeed`.
const BIKE_TURNS: TurnTimes = TurnTimes {
    fork: junction_flags::BIKE_FORK,
    by_angle: [0, 5, 25, 45, 80],
    u_turn_on_fast_road: 300,
    across: 15,
    across_main_road: 40,
};

impl ArchivedTurns {
    /// Whether any of `flags` is set at `node`.
    #[inline]
    pub fn has(&self, node: NodeId, flags: u8) -> bool {
        self.junctions[node.index()] & flags != 0
    }

    #[inline]
    pub fn seclusion(&self, mode: StreetMode, node: NodeId) -> Seclusion {
        Seclusion::of(mode, self.seclusions[node.index()])
    }

    /// The tenths of a second that `mode` takes to turn at `node`, off the arc `from` and onto `onto`.
    #[inline]
    pub fn time(&self, mode: StreetMode, from: ArcId, node: NodeId, onto: ArcId) -> u32 {
        let times = match mode {
            StreetMode::Walk => return 0,
            StreetMode::Bike => &BIKE_TURNS,
            StreetMode::Car => &CAR_TURNS,
        };
        let is_fast = self.has(node, junction_flags::FAST_ROAD);
        let u_turn =
            if is_fast { times.u_turn_on_fast_road } else { times.by_angle[Angle::Hairpin as usize] };
        if self.is_u_turn(times, from, node, onto) {
            return u_turn;
        }
        if !self.has(node, times.fork) {
            return 0;
        }
        let to_the_right = self.change_of_heading(from, onto);
        let angle = Angle::of(to_the_right);
        let mut time = times.by_angle[angle as usize];
        let crosses_oncoming_lane = (to_the_right > 0) == self.drives_on_left;
        if crosses_oncoming_lane && matches!(angle, Angle::Square | Angle::Sharp) {
            time += times.across;
            if self.has(node, junction_flags::MAIN_ROAD) {
                time += times.across_main_road;
            }
        }
        time
    }

    /// Whether that turn takes a car back the way that it came.
    pub fn turns_car_round(&self, from: ArcId, node: NodeId, onto: ArcId) -> bool {
        self.is_u_turn(&CAR_TURNS, from, node, onto)
    }

    #[inline]
    fn is_u_turn(&self, times: &TurnTimes, from: ArcId, node: NodeId, onto: ArcId) -> bool {
        onto == from.reversed()
            || (self.has(node, times.fork) && Angle::of(self.change_of_heading(from, onto)) == Angle::Hairpin)
    }

    /// In steps of a [`FULL_CIRCLE`], to the right.
    #[inline]
    fn change_of_heading(&self, from: ArcId, onto: ArcId) -> i8 {
        let heading = |arc: ArcId| self.headings[arc.edge().index()][arc.side()];
        let arriving = heading(from.reversed()).wrapping_add((FULL_CIRCLE / 2) as u8);
        heading(onto).wrapping_sub(arriving) as i8
    }

    /// The indices of the approaches at `node`.
    #[inline]
    pub fn approaches_at(&self, node: NodeId) -> Range<usize> {
        if !self.has(node, junction_flags::RESTRICTED) {
            return 0..0;
        }
        let first = self.approaches.partition_point(|approach| approach.node < node);
        first..first + self.approaches[first..].iter().take_while(|approach| approach.node == node).count()
    }

    /// The approach that a car comes to by `arc` alone, which ends at `head`.
    #[inline]
    pub fn entered_by(&self, arc: ArcId, head: NodeId) -> Option<ApproachId> {
        let is_entered =
            |&index: &usize| self.approaches[index].is_entry && self.approaches[index].arc == arc;
        self.approaches_at(head).find(is_entered).map(ApproachId::new)
    }
}
