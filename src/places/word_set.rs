//! A set of the words of one text, by their positions in it.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

use super::words::MAX_WORDS;

const _: () = assert!(MAX_WORDS <= u16::BITS as usize);

/// `|` is the union, `&` the intersection and `-` the difference.
#[derive(Clone, Copy, PartialEq)]
pub struct WordSet(u16);

impl WordSet {
    pub const EMPTY: Self = Self(0);

    /// The positions below `count`.
    #[inline]
    pub fn first_words(count: usize) -> Self {
        Self(((1_u32 << count) - 1) as u16)
    }

    #[inline]
    pub fn only(position: usize) -> Self {
        Self(1 << position)
    }

    #[inline]
    pub fn insert(&mut self, position: usize) {
        *self |= Self::only(position);
    }

    #[inline]
    pub fn contains(self, position: usize) -> bool {
        position < MAX_WORDS && self.meets(Self::only(position))
    }

    /// Whether the two have a word in common.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    #[inline]
    pub fn first(self) -> Option<usize> {
        if self.is_empty() { None } else { Some(self.0.trailing_zeros() as usize) }
    }

    /// The positions that come directly after one in the set.
    #[inline]
    pub fn following(self) -> Self {
        Self(self.0 << 1)
    }

    pub fn positions(self) -> impl Iterator<Item = usize> {
        (0..MAX_WORDS).filter(move |&position| self.contains(position))
    }
}

impl BitOr for WordSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for WordSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for WordSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOrAssign for WordSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl SubAssign for WordSet {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}
