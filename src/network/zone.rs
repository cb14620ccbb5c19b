//! Time zones as tables of offsets, so that the engine needs no zone database.

use rkyv::{Archive, Serialize};

use super::ids::StopId;

/// In seconds.
pub const DAY: i64 = 86_400;

/// A time zone.
#[derive(Archive, Serialize, Clone, Debug, PartialEq)]
pub struct Zone {
    /// The IANA name.
    pub name: String,
    /// Seconds east of UTC before the first change.
    pub first_offset: i32,
    /// In order of time.
    pub changes: Vec<OffsetChange>,
}

/// A change of the clocks.
#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct OffsetChange {
    /// Unix seconds.
    pub at: i64,
    /// Seconds east of UTC from then on.
    pub offset: i32,
}

/// The clocks at a stop. They change how times there are shown, never when vehicles call.
#[derive(Archive, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct StopZone {
    pub site: StopId,
    /// An index into the network's zones.
    pub zone: u16,
}

impl Zone {
    pub fn utc() -> Self {
        Self { name: "UTC".to_owned(), first_offset: 0, changes: Vec::new() }
    }
}

impl ArchivedZone {
    /// Seconds east of UTC at `instant`. Here and below, an instant is in Unix seconds.
    pub fn offset_at(&self, instant: i64) -> i64 {
        let passed = self.changes.partition_point(|change| change.at <= instant);
        let offset = if passed == 0 { self.first_offset } else { self.changes[passed - 1].offset };
        offset.to_native().into()
    }

    /// The instant at which clocks show `local`, given in seconds since 1970-01-01T00:00 on those clocks.
    ///
    /// A time that occurs twice is its first occurrence; a skipped one moves forward by the length of the gap.
    pub fn instant_of(&self, local: i64) -> i64 {
        // These differ only if the clocks change within a day of `local`.
        let before = self.offset_at(local - DAY);
        let after = self.offset_at(local + DAY);
        let shows_local = |offset: i64| self.offset_at(local - offset) == offset;
        let offset = if !shows_local(before) && shows_local(after) { after } else { before };
        local - offset
    }

    /// The local date at `instant`, in days since 1970-01-01.
    pub fn day_at(&self, instant: i64) -> i64 {
        (instant + self.offset_at(instant)).div_euclid(DAY)
    }

    /// The instant that GTFS times on `day` count from: noon minus twelve hours.
    pub fn service_day_start(&self, day: i64) -> i64 {
        self.instant_of(day * DAY + DAY / 2) - DAY / 2
    }
}
