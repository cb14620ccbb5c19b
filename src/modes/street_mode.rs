//! The three ways to travel on the streets.

use super::alphabet::Symbol;
use crate::network::Mode;

/// In order of speed, which is also the index into arrays by mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StreetMode {
    #[default]
    Walk,
    Bike,
    Car,
}

impl StreetMode {
    pub const ALL: [Self; 3] = [Self::Walk, Self::Bike, Self::Car];

    #[inline]
    pub fn symbol(self) -> Symbol {
        match self {
            Self::Walk => Symbol::WALK,
            Self::Bike => Symbol::BIKE,
            Self::Car => Symbol::CAR,
        }
    }

    pub fn mode(self) -> Mode {
        match self {
            Self::Walk => Mode::Walk,
            Self::Bike => Mode::Bike,
            Self::Car => Mode::Car,
        }
    }

    pub fn is_vehicle(self) -> bool {
        self != Self::Walk
    }
}
