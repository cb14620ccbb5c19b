//! The clock of a search of the timetable.

use std::ops::{Add, Neg, Sub};

use crate::units::Seconds;

/// Seconds from the schedule's epoch. In a backward search they are negated, so that earlier is always better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(i32);

impl Time {
    /// Later than any search looks, and early enough that adding a duration cannot overflow.
    pub const NEVER: Self = Self(i32::MAX / 2);

    #[inline(always)]
    pub(super) const fn new(seconds: i32) -> Self {
        Self(seconds)
    }

    #[inline(always)]
    pub const fn get(self) -> i32 {
        self.0
    }
}

impl Add<Seconds> for Time {
    type Output = Self;

    #[inline(always)]
    fn add(self, duration: Seconds) -> Self {
        Self(self.0 + duration.get())
    }
}

impl Sub<Seconds> for Time {
    type Output = Self;

    #[inline(always)]
    fn sub(self, duration: Seconds) -> Self {
        Self(self.0 - duration.get())
    }
}

impl Sub for Time {
    type Output = Seconds;

    #[inline(always)]
    fn sub(self, other: Self) -> Seconds {
        Seconds::new(self.0 - other.0)
    }
}

impl Neg for Time {
    type Output = Self;

    /// The same moment on the clock of the opposite search.
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}
