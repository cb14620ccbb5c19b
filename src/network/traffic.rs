//! How far traffic slows cars, by weekday and quarter hour.

use rkyv::{Archive, Archived, Serialize};

use super::{ids::ArcId, streets::ArchivedStreets};

pub const QUARTERS_PER_DAY: usize = 96;
pub const QUARTERS_PER_WEEK: usize = 7 * QUARTERS_PER_DAY;

/// By quarter hour from Monday 00:00 in the network's zone: the speed, from 1 to 100 percent of the normal one.
/// So the times without traffic are lower bounds.
pub type SpeedProfile = [u8; QUARTERS_PER_WEEK];

/// The speed profiles, and which one applies where.
#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct SpeedProfiles {
    /// Distinct, and each below 100 at some time.
    pub profiles: Vec<SpeedProfile>,
    /// By way and [side](ArcId::side): an index into `profiles`, or [`Self::NONE`], as for every ferry.
    pub by_way: Vec<[u32; 2]>,
}

impl SpeedProfiles {
    /// No profile: the speed is always the normal one.
    pub const NONE: u32 = u32::MAX;
}

/// The [`SpeedProfiles`] of an open file.
#[derive(Clone, Copy, Default)]
pub struct Traffic<'a> {
    pub profiles: &'a [SpeedProfile],
    pub(super) by_way: &'a [[Archived<u32>; 2]],
}

impl<'a> Traffic<'a> {
    pub(super) fn new(section: &'a ArchivedSpeedProfiles) -> Self {
        Self { profiles: &section.profiles, by_way: &section.by_way }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.profiles.is_empty()
    }

    /// `None` where the speed is always the normal one.
    #[inline]
    pub fn profile(&self, streets: &ArchivedStreets, arc: ArcId) -> Option<&'a SpeedProfile> {
        self.profiles.get(self.profile_index(streets, arc)?)
    }

    /// An index into `profiles`, or beyond them where the speed is always the normal one.
    #[inline]
    pub fn profile_index(&self, streets: &ArchivedStreets, arc: ArcId) -> Option<usize> {
        let sides = self.by_way.get(streets.edge(arc.edge()).way.index())?;
        Some(sides[arc.side()].to_native() as usize)
    }
}
