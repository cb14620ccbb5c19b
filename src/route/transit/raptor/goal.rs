//! A lower bound on the time from any stop to the end of the journey, which keeps RAPTOR from riding away from it.

use rkyv::Archived;
use wide::i16x16;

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
    mirror: i16x16,
    /// The most that each potential can be at the end of the journey.
    at_end: i16x16,
}

impl<'a> Goal<'a> {
    /// `targets` are the stops that a journey can end from, each with the cost of ending it.
    pub fn new(view: &View<'a>, targets: impl Iterator<Item = (StopId, Cost)>) -> Self {
        let mut targets = targets.peekable();
        let is_slow_enough = view.options.paces.walking(10 * FASTEST_WALK) >= SECOND;
        let holds = is_slow_enough && view.schedule.detours.is_none() && targets.peek().is_some();
        let mut goal = Self {
            potentials: if holds { view.network.potentials } else { &[] },
            mirror: i16x16::splat(view.direction.pick(0, i16::MAX)),
            at_end: i16x16::ZERO,
        };
        for (stop, cost) in targets {
            let Some(own) = goal.at(stop) else { break };
            goal.at_end =
                goal.at_end.max(own - i16x16::splat(whole_seconds(cost).min(i16::MAX.into()) as i16));
        }
        goal
    }

    #[inline(always)]
    fn at(&self, stop: StopId) -> Option<i16x16> {
        let mut lanes = [0; POTENTIAL_COUNT];
        for (lane, stored) in lanes.iter_mut().zip(self.potentials.get(stop.index())?) {
            *lane = stored.to_native();
        }
        Some(i16x16::new(lanes) ^ self.mirror)
    }

    /// Whether going on from `stop` is sure to take more than `seconds`, which is not negative.
    #[inline(always)]
    pub fn is_further_than(&self, stop: StopId, seconds: i32) -> bool {
        let room = i16x16::splat(seconds.min(i16::MAX.into()) as i16);
        self.at(stop).is_some_and(|own| (own - self.at_end).simd_gt(room).any())
    }
}
