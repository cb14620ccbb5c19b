//! The attributes of a street: who may use it in which direction, how fast, and how gladly.

use rkyv::{Archive, Portable, Serialize, bytecheck::CheckBytes};

use super::{conditions::ConditionId, ids::StringId, seclusion::Seclusion, street_mode::StreetMode};

/// The effort of a street that is walked or ridden at the traveller's own speed.
pub const FULL_SPEED: u8 = 10;

/// The attributes of a street, shared by all the edges that have the same. Pairs are by [side](super::ArcId::side).
///
/// The default is closed to everyone.
#[derive(Archive, Serialize, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Way {
    pub name: StringId,
    /// A road number, such as "A 20".
    pub reference: StringId,
    /// Milliseconds per metre for everyone allowed aboard, the wait at the quay included. It is 0 on land.
    pub ferry_pace: u16,
    /// The constants in [`way_flags`].
    pub flags: u16,
    /// By mode and side: the times at which it is closed.
    pub closed_when: [[ConditionId; 2]; 3],
    /// In km/h. 0 is closed to cars.
    pub car_speed: [u8; 2],
    /// The time taken on the level, in tenths of the time at `bikeSpeed`. 0 is closed, otherwise at least
    /// [`FULL_SPEED`].
    pub bike_effort: [u8; 2],
    /// The same for `walkSpeed`.
    pub walk_effort: [u8; 2],
    /// What motor traffic adds to a cyclist's cost at the default `useRoads`, in tenths of the time at `bikeSpeed`.
    pub bike_stress: [u8; 2],
    /// The same for what every cyclist minds, such as pushing, a bad surface or the lack of a signed route.
    pub bike_nuisance: [u8; 2],
    pub bike_way: [BikeWay; 2],
    /// Its [`Seclusion`] for each mode.
    pub local_only: [u8; 2],
    /// The sides on which a way with a [toll](way_flags::TOLL) is free.
    pub toll_free: [bool; 2],
    pub class: RoadClass,
    /// In km/h, on a side where passengers give a car more rights, and otherwise 0. If a lone driver may never use
    /// that side, its hours are those of the car with passengers. If not, they bind only the lone driver.
    pub carpool_speed: [u8; 2],
}

impl Way {
    /// Raises its seclusion to at least `level`.
    pub fn seclude(&mut self, mode: StreetMode, side: usize, level: Seclusion) {
        self.local_only[side] |= level.bits(mode);
    }

    /// The attributes of the same street, drawn in the other direction.
    pub fn reversed(mut self) -> Self {
        self.closed_when.iter_mut().for_each(|sides| sides.reverse());
        self.car_speed.reverse();
        self.bike_effort.reverse();
        self.walk_effort.reverse();
        self.bike_stress.reverse();
        self.bike_nuisance.reverse();
        self.bike_way.reverse();
        self.local_only.reverse();
        self.toll_free.reverse();
        self.carpool_speed.reverse();
        self
    }
}

/// The importer and the engine ask the same questions of a way.
macro_rules! way_methods {
    ($way:ty) => {
        impl $way {
            /// Whether any of `flags` is set.
            #[inline]
            pub fn has(&self, flags: u16) -> bool {
                self.flags & flags != 0
            }

            /// Whether `mode` may use it on `side`, at least at some times and for some journeys. A car has no
            /// passengers.
            #[inline]
            pub fn allows(&self, mode: StreetMode, side: usize) -> bool {
                match mode {
                    StreetMode::Walk => self.walk_effort[side] != 0,
                    StreetMode::Bike => self.bike_effort[side] != 0,
                    StreetMode::Car => self.car_speed[side] != 0,
                }
            }

            /// The same for either side.
            #[inline]
            pub fn is_for(&self, mode: StreetMode) -> bool {
                self.allows(mode, 0) || self.allows(mode, 1)
            }

            /// Like [`Self::allows`], but a car may have passengers.
            #[inline]
            pub fn is_passable(&self, mode: StreetMode, side: usize) -> bool {
                self.allows(mode, side) || (mode == StreetMode::Car && self.carpool_speed[side] != 0)
            }

            /// In km/h. 0 is closed even to a car with passengers.
            #[inline]
            pub fn speed_with_passengers(&self, side: usize) -> u8 {
                self.car_speed[side].max(self.carpool_speed[side])
            }

            /// Whether `mode` may use it on `side` only to begin or end a leg.
            #[inline]
            pub fn is_local(&self, mode: StreetMode, side: usize) -> bool {
                self.seclusion(mode, side) > Seclusion::Through
            }

            #[inline]
            pub fn seclusion(&self, mode: StreetMode, side: usize) -> Seclusion {
                Seclusion::of(mode, self.local_only[side])
            }

            /// Whether it is a motorway or a road under the same rules, with no room for walkers.
            #[inline]
            pub fn is_motorway(&self) -> bool {
                (self.class == RoadClass::Motorway || self.has(way_flags::MOTORROAD))
                    && !self.is_for(StreetMode::Walk)
            }

            /// Whether cars pay on `side`.
            #[inline]
            pub fn is_tolled(&self, side: usize) -> bool {
                self.has(way_flags::TOLL) && !self.toll_free[side]
            }

            /// Whether it is closed to `mode` at some times, on either side.
            #[inline]
            pub fn has_hours(&self, mode: StreetMode) -> bool {
                self.closed_when[mode as usize] != [ConditionId::NEVER; 2]
            }
        }
    };
}

way_methods!(Way);
way_methods!(ArchivedWay);

/// The bits of [`Way::flags`].
pub mod way_flags {
    use super::StreetMode;

    /// The flag that says that a way is no stray fragment for `mode`.
    pub const fn connected(mode: StreetMode) -> u16 {
        match mode {
            StreetMode::Walk => WALK_CONNECTED,
            StreetMode::Bike => BIKE_CONNECTED,
            StreetMode::Car => CAR_CONNECTED,
        }
    }

    /// Part of a real network for walkers, if only an island's, and no stray fragment.
    pub const WALK_CONNECTED: u16 = 1;
    /// The same for bikes, by strong connection.
    pub const BIKE_CONNECTED: u16 = 1 << 1;
    /// The same for cars, by strong connection under the turn restrictions.
    pub const CAR_CONNECTED: u16 = 1 << 2;
    pub const TUNNEL: u16 = 1 << 3;
    pub const BRIDGE: u16 = 1 << 4;
    pub const ROUNDABOUT: u16 = 1 << 5;
    /// A slip road.
    pub const LINK: u16 = 1 << 6;
    /// Cars pay to use it, on one side at least.
    pub const TOLL: u16 = 1 << 7;
    /// Motorway rules on a road of a lower class.
    pub const MOTORROAD: u16 = 1 << 8;
    /// A wheelchair cannot use it.
    pub const NO_WHEELCHAIR: u16 = 1 << 9;
    /// Its surface is loose or natural, such as gravel or earth.
    pub const UNPAVED: u16 = 1 << 10;
    /// Only those who live, work or visit there may enter, so nobody is sent there to meet or to park.
    pub const PRIVATE: u16 = 1 << 11;
    /// A pavement or cycle track with no name of its own. It has the name of the street that it runs beside.
    pub const SIDEPATH: u16 = 1 << 12;
    /// A path over a road.
    pub const CROSSING: u16 = 1 << 14;
    /// It leads from a road to a house, and so is no arm of a junction.
    pub const DRIVEWAY: u16 = 1 << 15;
    /// Only cars with passengers may use it, so it is closed to a lone driver.
    pub const HIGH_OCCUPANCY: u16 = 1 << 13;
}

/// What a cyclist finds on a street.
#[derive(Archive, Serialize, Portable, CheckBytes, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[rkyv(as = Self)]
#[bytecheck(crate = rkyv::bytecheck)]
#[repr(u8)]
pub enum BikeWay {
    /// A way made for bikes, or a track that a kerb separates from the road.
    Cycleway,
    /// A painted lane or a bus lane, on a road.
    Lane,
    /// A path, a farm track or a square, shared with walkers.
    Path,
    /// A street with little or slow traffic.
    #[default]
    QuietStreet,
    /// A main road with nothing for bikes.
    BusyRoad,
    /// The bike must be pushed or carried.
    Pushed,
}

/// The kind of a street, after its OpenStreetMap tags. Classes are ordered from the most important to the least.
#[derive(
    Archive,
    Serialize,
    Portable,
    CheckBytes,
    serde::Serialize,
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[rkyv(as = Self)]
#[bytecheck(crate = rkyv::bytecheck)]
#[serde(rename_all = "camelCase")]
#[repr(u8)]
#[non_exhaustive]
pub enum RoadClass {
    /// A motorway, with its slip roads.
    Motorway,
    /// A main road just below a motorway.
    Trunk,
    /// A major road between towns, or across a city.
    Primary,
    /// A road that joins districts or smaller towns.
    Secondary,
    /// A local through road.
    Tertiary,
    /// A residential street, or another minor public road.
    #[default]
    Residential,
    /// An access road, such as a driveway, an alley or the aisle of a car park.
    Service,
    /// A street or square that is mainly for people on foot.
    Pedestrian,
    /// A farm or forest road.
    Track,
    /// A way made for bikes.
    Cycleway,
    /// A footway or another path.
    Path,
    /// A flight of steps.
    Steps,
    /// The platform of a station or stop.
    Platform,
    /// A ferry or shuttle train that is part of the map, and has no timetable.
    Ferry,
}
