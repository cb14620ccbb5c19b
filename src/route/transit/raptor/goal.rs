//! A lower bound on the time from any stop to the end of the journey, which keeps RAPTOR from riding away from it.

use rkyv::Archived;

use crate::{
    network::{FASTEST_WALK, POTENTIAL_COUNT, Potentials, StopId},
    route::{
        options::{SECOND, whole_seconds},
        transit::view::View,
    },
    search::Cost,
};

pub struct Goal<'a> {
    /// By stop. Empty if there is no bound.
    potentials: &'a [Archived<Potentials>],
    /// All ones going backward, where the potentials must rise as they fall going forward.
    mirror: i16,
    /// The most that each potential can be at the end of the journey.
    at_end: Potentials,
}

impl<'a> Goal<'a> {
    /// `targets` are the stops that a journey can end from, each with the cost of ending it.
    pub fn new(view: &View<'a>, targets: impl Iterator<Item = (StopId, Cost)>) -> Self {
        let is_slow_enough = view.options.paces.walking(10 * FASTEST_WALK) >= SECOND;
        let mut goal = Self {
            potentials: if is_slow_enough && view.schedule.detours.is_none() {
                view.network.potentials
            } else {
                &[]
            },
            mirror: view.direction.pick(0, i16::MAX),
            at_end: [0; POTENTIAL_COUNT],
        };
        let mut has_targets = false;
        for (stop, cost) in targets {
            let Some(own) = goal.potentials.get(stop.index()) else { break };
            let seconds = whole_seconds(cost).min(i16::MAX.into()) as i16;
            for (most, own) in goal.at_end.iter_mut().zip(own) {
                *most = (*most).max((own.to_native() ^ goal.mirror) - seconds);
            }
            has_targets = true;
        }
        if has_targets { goal } else { Self { potentials: &[], ..goal } }
    }

    #[inline(always)]
    pub fn seconds_from(&self, stop: StopId) -> i32 {
        let Some(own) = self.potentials.get(stop.index()) else { return 0 };
        let mut most = 0;
        for (own, at_end) in own.iter().zip(&self.at_end) {
            most = most.max((own.to_native() ^ self.mirror) - at_end);
        }
        most.into()
    }
}
