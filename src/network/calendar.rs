//! The days on which each service runs.

use rkyv::{Archive, Serialize};

use super::{ids::ServiceId, lists::Lists};

/// A set of days for each service.
#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct Calendar {
    /// By service: the day of its first bit, in days since 1970-01-01.
    pub(super) first_day: Vec<i32>,
    /// By service: one bit a day, lowest bit first.
    pub(super) days: Lists<u8>,
}

impl Calendar {
    /// Adds a service that runs on `days`, which are sorted and count from 1970-01-01.
    pub fn push(&mut self, days: &[i32]) -> ServiceId {
        let first = days.first().copied().unwrap_or_default();
        let day_count = days.last().map_or(0, |last| (last - first) as usize + 1);
        let mut bits = vec![0; day_count.div_ceil(8)];
        for bit in days.iter().map(|day| (day - first) as usize) {
            bits[bit / 8] |= 1 << (bit % 8);
        }
        self.first_day.push(first);
        ServiceId::new(self.days.push(bits))
    }
}

impl ArchivedCalendar {
    /// `day` counts from 1970-01-01.
    #[inline]
    pub fn runs_on(&self, service: ServiceId, day: i64) -> bool {
        let first_day = i64::from(self.first_day[service.index()].to_native());
        let Ok(bit) = usize::try_from(day - first_day) else { return false };
        let bits = self.days.get(service.index());
        bits.get(bit / 8).is_some_and(|byte| byte & (1 << (bit % 8)) != 0)
    }
}
