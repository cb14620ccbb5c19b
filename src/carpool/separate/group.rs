//! Sets of passengers.

use std::ops::{BitAnd, BitOr, Sub};

use crate::carpool::party::MAX_PASSENGERS;

/// One bit for each passenger. A group's number is greater than that of any part of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Group(u8);

impl Group {
    pub const NOBODY: Self = Self(0);
    /// Every group's number is below this.
    pub const COUNT: usize = 1 << MAX_PASSENGERS;

    pub fn of(passenger: usize) -> Self {
        Self(1 << passenger)
    }

    /// The passengers below `count` who pass the test.
    pub fn such_that(count: usize, test: &dyn Fn(usize) -> bool) -> Self {
        (0..count).filter(|&passenger| test(passenger)).fold(Self::NOBODY, |group, one| group | Self::of(one))
    }

    pub fn number(self) -> usize {
        self.0.into()
    }

    pub fn is_empty(self) -> bool {
        self == Self::NOBODY
    }

    pub fn size(self) -> i32 {
        self.0.count_ones() as i32
    }

    pub fn has(self, passenger: usize) -> bool {
        !(self & Self::of(passenger)).is_empty()
    }

    pub fn members(self) -> impl Iterator<Item = usize> {
        (0..MAX_PASSENGERS).filter(move |&passenger| self.has(passenger))
    }

    /// From the empty one to itself, in order of number.
    pub fn subsets(self) -> impl Iterator<Item = Self> {
        let next = move |part: &Self| (*part != self).then(|| Self(part.0.wrapping_sub(self.0) & self.0));
        std::iter::successors(Some(Self::NOBODY), next)
    }
}

impl BitOr for Group {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Group {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Group {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// Who gets in and who gets out: at one stop, or at all the stops so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Exchange {
    pub boarding: Group,
    pub alighting: Group,
}

impl Exchange {
    /// Every exchange's number is below this.
    pub const COUNT: usize = Group::COUNT * Group::COUNT;

    pub fn boarding(boarding: Group) -> Self {
        Self { boarding, alighting: Group::NOBODY }
    }

    pub fn alighting(alighting: Group) -> Self {
        Self { boarding: Group::NOBODY, alighting }
    }

    /// Every way that a tour of `everyone` can have gone so far. Each comes before those that it can lead to.
    pub fn stages(everyone: Group) -> Vec<Self> {
        let mut stages = Vec::new();
        for boarding in everyone.subsets() {
            stages.extend(boarding.subsets().map(|alighting| Self { boarding, alighting }));
        }
        stages
    }

    pub fn number(self) -> usize {
        self.boarding.number() * Group::COUNT + self.alighting.number()
    }

    pub fn without(self, passenger: usize) -> Self {
        let one = Group::of(passenger);
        Self { boarding: self.boarding - one, alighting: self.alighting - one }
    }

    /// Who is in the car after these stops.
    pub fn aboard(self) -> Group {
        self.boarding - self.alighting
    }

    /// Visits what can happen next after these stops, at a place that suits those in `possible`.
    pub fn for_each_next(self, possible: Self, visit: &mut dyn FnMut(Self)) {
        for alighting in (possible.alighting & self.aboard()).subsets() {
            for boarding in (possible.boarding - self.boarding).subsets() {
                if !(boarding | alighting).is_empty() {
                    visit(Self { boarding, alighting });
                }
            }
        }
    }
}

impl BitOr for Exchange {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { boarding: self.boarding | other.boarding, alighting: self.alighting | other.alighting }
    }
}
