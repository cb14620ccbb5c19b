//! Forward and backward searches share their code, and differ only through this type.

/// Which way a search runs through time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// From the origin of the journey, for the earliest arrival.
    #[default]
    Forward,
    /// From its destination, for the latest departure.
    Backward,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    pub fn opposite(self) -> Self {
        self.pick(Self::Backward, Self::Forward)
    }

    #[inline]
    pub fn pick<T>(self, forward: T, backward: T) -> T {
        match self {
            Self::Forward => forward,
            Self::Backward => backward,
        }
    }

    /// Turns a pair in order of search into one in order of travel, or the reverse.
    pub fn order<T>(self, first: T, second: T) -> (T, T) {
        match self {
            Self::Forward => (first, second),
            Self::Backward => (second, first),
        }
    }

    /// Turns a list in order of search into one in order of travel, or the reverse.
    pub fn arrange<T>(self, items: &mut [T]) {
        if self == Self::Backward {
            items.reverse();
        }
    }
}
