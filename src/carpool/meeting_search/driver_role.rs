//! The driver's first and last part. Here alone it matters whether the driver leads or trails.

use super::{
    MeetingSearch,
    ride::{Ride, Seed},
};
use crate::{carpool::party::Spot, units::HORIZON};

/// How well a far part in traffic is to be known.
#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    LowerBound,
    Exact,
}

impl MeetingSearch<'_> {
    /// The most that the driver's own cost can be.
    pub(super) fn most_driver_cost(&self) -> i32 {
        let most = self.limits.cost - 1;
        self.most_with_delay().map_or(most, |with_delay| with_delay.min(most))
    }

    fn most_with_delay(&self) -> Option<i32> {
        let driver = &self.people.party.driver;
        driver.max_delay.map(|delay| driver.alone + delay)
    }

    pub(super) fn most_driving(&self) -> Option<i32> {
        self.limits.detour.map(|detour| self.people.party.driver.alone + detour)
    }

    /// The last time at which the driver may be at their last end.
    pub(super) fn driver_due(&self) -> Option<i32> {
        if self.roles.driver.leads { self.most_with_delay() } else { Some(0) }
    }

    /// No car that leaves from one of `seeds` is still driving after this time, and within the limits.
    pub(super) fn last_time_on_the_road(&self, seeds: &[Seed]) -> i32 {
        let others = |seed: &Seed| seed.settled + self.roles.cost_until(seed.time) - seed.time;
        let affordable = self.limits.cost - seeds.iter().map(others).min().unwrap_or(0);
        if self.roles.driver.leads { affordable.min(self.most_driver_cost()) } else { 0 }
    }

    /// The earliest seed at `spot`, where the leading passengers are `ready` to leave, if it leaves by `latest`.
    /// A trailing driver's part in it is a lower bound.
    pub(super) fn earliest_seed(&self, spot: Spot, ready: i32, latest: i32) -> Option<Seed> {
        let (times, standing) = (&self.people.driver, self.people.party.rules.boarding);
        if self.roles.driver.leads {
            let driven = times.near(spot, latest - standing)?;
            return Some(Seed { spot, time: ready.max(driven + standing), driven, settled: 0 });
        }
        let time = match self.most_with_delay() {
            Some(most) => ready.max(self.with_standing(times.far_ending(spot, most)?) - most),
            None => ready,
        };
        (time <= latest).then_some(())?;
        self.with_driver(Seed { spot, time, driven: 0, settled: 0 }, 0, Precision::LowerBound)
    }

    /// `seed` with the first part of a driver who trails, which depends on its time. The trailing passengers cost `others`.
    pub(super) fn with_driver(&self, seed: Seed, others: i32, precision: Precision) -> Option<Seed> {
        if self.roles.driver.leads {
            return Some(Seed { settled: others, ..seed });
        }
        let affordable = self.limits.cost - 1 - others - self.roles.cost_until(seed.time);
        let most = affordable.min(self.most_driver_cost());
        let driven = self.far_part(seed.spot, -seed.time, most, precision)?;
        Some(Seed { driven, settled: others + self.with_standing(driven) - seed.time, ..seed })
    }

    /// The seconds of driving after `ride`, if they keep the limits. The passengers cost at least `others`.
    pub(super) fn driving_after(&self, ride: &Ride, others: i32, precision: Precision) -> Option<i32> {
        let most_driving = self.most_driving().map_or(2 * HORIZON.get(), |most| most - ride.driven());
        let standing = self.people.party.rules.boarding;
        if !self.roles.driver.leads {
            return self.people.driver.near(ride.spot, most_driving.min(-ride.end - standing));
        }
        let most = self.most_driver_cost().min(self.limits.cost - 1 - others);
        let driving =
            self.far_part(ride.spot, ride.end, most.min(ride.end + standing + most_driving), precision)?;
        (driving <= most_driving).then_some(driving)
    }

    /// The driver's cost, for a ride that `driving` follows.
    pub(super) fn driver_cost(&self, ride: &Ride, driving: i32) -> i32 {
        if self.roles.driver.leads {
            ride.end + self.with_standing(driving)
        } else {
            self.with_standing(ride.seed.driven) - ride.seed.time
        }
    }

    /// The part of a seed's `settled` that is the passengers'.
    pub(super) fn settled_for_passengers(&self, seed: &Seed) -> i32 {
        seed.settled - if self.roles.driver.leads { 0 } else { self.with_standing(seed.driven) - seed.time }
    }

    /// The driving of the far part, for a car that stops `elapsed` from the given time, if the driver's cost is then at
    /// most `most`.
    fn far_part(&self, spot: Spot, elapsed: i32, most: i32, precision: Precision) -> Option<i32> {
        let start = elapsed + self.people.party.rules.boarding;
        let room = (most - start).max(0);
        let driving = match precision {
            Precision::LowerBound => self.people.driver.least_far(spot, start, room)?,
            Precision::Exact => self.people.driver.far(spot, start, room)?,
        };
        (elapsed + self.with_standing(driving) <= most).then_some(driving)
    }

    /// A driver who is already at the far end does not stand there.
    fn with_standing(&self, far_driving: i32) -> i32 {
        if far_driving == 0 { 0 } else { self.people.party.rules.boarding + far_driving }
    }
}
