//! A lower bound on the time from any stop to the end of the journey, which keeps RAPTOR from riding away from it.
//!
//! The file gives each stop a few numbers. For every ride or footpath from u to v, each has p(u) - p(v) <= its time.
//! So the time from a stop to the end is at least p(stop) - p(end). The numbers are landmark distances (Goldberg and
//! Harrelson, 2005), and one vector instruction compares them all.

use rkyv::Archived;
use wide::i16x16;

use super::query::Offset;
use crate::{
    network::{FASTEST_WALK, POTENTIAL_COUNT, Potentials, StopId},
    search::Potential,
    transit::view::TimetableView,
    units::{SECOND, Seconds},
};

pub struct StopPotential<'a> {
    /// By stop. Empty if there is no bound.
    stored: &'a [Archived<Potentials>],
    /// A backward search uses 32767 - p, which is p XOR 32767. Going forward this is 0, which leaves p as it is.
    mirror: i16x16,
    /// The most that each number can be at the end of the journey.
    at_end: i16x16,
}

impl<'a> StopPotential<'a> {
    /// With no `targets`, it bounds nothing.
    pub fn towards(view: &TimetableView<'a>, targets: &[Offset]) -> Self {
        // The stored numbers hold for the network's own footpaths, at no more than the fastest walk.
        let is_slow_enough = view.options.paces.walking(10 * FASTEST_WALK) >= SECOND;
        let holds = is_slow_enough && view.schedule.footpaths.is_none() && !targets.is_empty();
        let mut potential = Self {
            stored: if holds { view.network.potentials } else { &[] },
            mirror: i16x16::splat(view.direction.pick(0, i16::MAX)),
            at_end: i16x16::ZERO,
        };
        for target in targets {
            let Some(at_stop) = potential.numbers_at(target.stop) else { break };
            potential.at_end = potential.at_end.max(at_stop - in_every_lane(target.duration));
        }
        potential
    }

    #[inline(always)]
    fn numbers_at(&self, stop: StopId) -> Option<i16x16> {
        let mut lanes = [0; POTENTIAL_COUNT];
        for (lane, stored) in lanes.iter_mut().zip(self.stored.get(stop.index())?) {
            *lane = stored.to_native();
        }
        Some(i16x16::new(lanes) ^ self.mirror)
    }
}

impl Potential<StopId, Seconds> for StopPotential<'_> {
    fn lower_bound(&mut self, stop: StopId) -> Seconds {
        let greatest_fall = self.numbers_at(stop).map_or(0, |numbers| (numbers - self.at_end).reduce_max());
        Seconds::new(greatest_fall.max(0).into())
    }

    /// `limit` must not be negative. Comparing all lanes with it is quicker than finding their maximum.
    #[inline(always)]
    fn exceeds(&mut self, stop: StopId, limit: Seconds) -> bool {
        self.numbers_at(stop)
            .is_some_and(|numbers| (numbers - self.at_end).simd_gt(in_every_lane(limit)).any())
    }
}

#[inline(always)]
fn in_every_lane(duration: Seconds) -> i16x16 {
    i16x16::splat(duration.get().min(i16::MAX.into()) as i16)
}
