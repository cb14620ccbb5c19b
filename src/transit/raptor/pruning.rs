//! The two ways to tell that a label cannot lead to a better journey.

use super::{labels::Labels, potential::StopPotential};
use crate::{network::StopId, search::Potential, transit::time::Time};

pub struct Pruning<'a> {
    pub potential: StopPotential<'a>,
    /// The labels of a finished search from the other end. They say when the traveller can be at each stop at all.
    pub opposite: Option<&'a Labels>,
}

impl Pruning<'_> {
    /// Whether being at `stop` at `time` is sure to end the journey after `limit`, which is no earlier.
    #[inline(always)]
    pub fn ends_too_late(&mut self, stop: StopId, time: Time, limit: Time) -> bool {
        self.potential.exceeds(stop, limit - time)
    }

    /// What is boarding for this search was alighting for the opposite one.
    #[inline]
    pub fn rules_out_boarding(&self, stop: StopId, time: Time) -> bool {
        self.opposite.is_some_and(|opposite| opposite.earliest_arrival(stop) > -time)
    }

    #[inline]
    pub fn rules_out_alighting(&self, stop: StopId, time: Time) -> bool {
        self.opposite.is_some_and(|opposite| opposite.earliest_boarding(stop) > -time)
    }
}
