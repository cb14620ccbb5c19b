//! The times of transfers as two small tables, for the innermost loop of RAPTOR.

use crate::{
    network::ArchivedTransfer,
    route::{
        options::{Direction, Options, whole_seconds},
        transit::view::{NEVER, View},
    },
};

/// Added to any time of a search, it gives one after [`NEVER`].
const FORBIDDEN: i32 = NEVER + NEVER / 2;

#[derive(Default)]
pub struct TransferTimes {
    made_for: Option<(Options, Direction)>,
    /// By metres, as far as one may walk.
    walks: Vec<i32>,
    /// By rule.
    least: Vec<i32>,
}

impl TransferTimes {
    /// Every view is of the same timetable.
    pub fn prepare(&mut self, view: &View) {
        let is_new =
            self.made_for.replace((*view.options, view.direction)) != Some((*view.options, view.direction));
        if is_new {
            let costs = (0..=u32::from(u16::MAX)).map(|metres| view.options.paces.walking(metres * 10));
            self.walks = costs.take_while(|&cost| cost <= view.options.max_walk).map(whole_seconds).collect();
        }
        // Closures can add rules to the timetable's own.
        let (rules, shared) =
            (view.transfer_rules(), if is_new { 0 } else { view.table.transfer_rules.len() });
        self.least.truncate(shared);
        self.least.extend(rules[shared..].iter().map(|rules| view.least_time(rules).unwrap_or(FORBIDDEN)));
    }

    /// For the transfers whose walk takes less than `seconds`.
    #[inline]
    pub fn within(&self, seconds: i32) -> NearTransfers<'_> {
        let all_fit = self.walks.last().is_some_and(|&longest| longest < seconds);
        let count =
            if all_fit { self.walks.len() } else { self.walks.partition_point(|&walk| walk < seconds) };
        NearTransfers { walks: &self.walks[..count], least: &self.least }
    }
}

#[derive(Clone, Copy)]
pub struct NearTransfers<'a> {
    walks: &'a [i32],
    least: &'a [i32],
}

impl NearTransfers<'_> {
    /// The seconds from alighting to boarding again. `None` if it is too far.
    #[inline(always)]
    pub fn of(self, transfer: &ArchivedTransfer) -> Option<i32> {
        let walk = *self.walks.get(usize::from(transfer.metres.to_native()))?;
        Some(walk.max(self.least[usize::from(transfer.rules.to_native())]))
    }
}
