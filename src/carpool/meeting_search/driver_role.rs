//! The driver's first and last part. Here alone it matters whether the driver leads or trails.

use super::{
    ride::{Ride, Seed},
    search::MeetingSearch,
};
use crate::{
    carpool::{driver_times::FarDrive, party::Spot},
    units::HORIZON,
};

/// How well a far part in traffic is to be known.
#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    LowerBound,
    Exact,
}

/// A spot that the leading passengers are `ready` to leave, and that the car must leave by `latest`.
pub struct Pickup {
    pub spot: Spot,
    pub ready: i32,
    pub latest: i32,
}

impl MeetingSearch<'_> {
    /// The most that the driver's own cost can be.
    pub(super) fn most_driver_cost(&self) -> i32 {
        let mut most = self.limits.cost - 1;
        if let Some(driving) = self.most_driving().filter(|_| self.roles.driver.leads) {
            // Each other leader's cost runs until the drop-off, and the driver's ends at most this long after.
            let last_part = self.people.party.rules.boarding + driving;
            let count = self.roles.leader_count;
            most = most.min((most + self.roles.leader_times + (count - 1) * last_part).div_euclid(count));
        }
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
        let last = if self.roles.driver.leads { affordable.min(self.most_driver_cost()) } else { 0 };
        let Some(most_driving) = self.most_driving() else { return last };
        let most_unwaited = seeds.iter().map(|seed| seed.time - seed.driven).max().unwrap_or(0);
        last.min(most_unwaited + most_driving + self.people.party.rules.boarding)
    }

    /// The earliest seed at each spot, if that is in time. A trailing driver's part in it is a lower bound.
    pub(super) fn earliest_seeds(&self, pickups: &[Pickup]) -> Vec<Seed> {
        if !self.roles.driver.leads {
            return pickups.iter().filter_map(|pickup| self.earliest_trailing_seed(pickup)).collect();
        }
        let standing = self.people.party.rules.boarding;
        let targets: Vec<(Spot, i32)> =
            pickups.iter().map(|pickup| (pickup.spot, pickup.latest - standing)).collect();
        let seeds =
            pickups.iter().zip(self.people.driver.near_all(&targets)).filter_map(|(pickup, driven)| {
                Some(Seed {
                    spot: pickup.spot,
                    time: pickup.ready.max(driven? + standing),
                    driven: driven?,
                    settled: 0,
                })
            });
        seeds.collect()
    }

    /// A driver who must arrive comes no sooner than the limit on the delay allows.
    fn earliest_trailing_seed(&self, &Pickup { spot, ready, latest }: &Pickup) -> Option<Seed> {
        let time = match self.most_with_delay() {
            Some(most) => ready.max(self.with_standing(self.people.driver.far_ending(spot, most)?) - most),
            None => ready,
        };
        if time > latest {
            return None;
        }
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
        if !self.roles.driver.leads {
            let in_time = -ride.end - self.people.party.rules.boarding;
            return self.people.driver.near(ride.spot, self.driving_left(ride).min(in_time));
        }
        let driving = self.far_part(ride.spot, ride.end, self.most_cost_after(ride, others), precision)?;
        (driving <= self.driving_left(ride)).then_some(driving)
    }

    /// Closer bounds on that for all of `rides`, each with its `others`. `None` if the driver trails, as they are exact already.
    pub(super) fn least_driving_after_all(&self, rides: &[(Ride, i32)]) -> Option<Vec<Option<i32>>> {
        let drive = |(ride, others): &(Ride, i32)| {
            self.far_drive(ride.spot, ride.end, self.most_cost_after(ride, *others))
        };
        let drives: Vec<FarDrive> = rides.iter().map(drive).collect();
        self.roles.driver.leads.then(|| self.people.driver.least_far_all(&drives))
    }

    fn driving_left(&self, ride: &Ride) -> i32 {
        self.most_driving().map_or(2 * HORIZON.get(), |most| most - ride.driven())
    }

    /// The most that a leading driver's cost can be.
    fn most_cost_after(&self, ride: &Ride, others: i32) -> i32 {
        let within_detour = ride.end + self.people.party.rules.boarding + self.driving_left(ride);
        self.most_driver_cost().min(self.limits.cost - 1 - others).min(within_detour)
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
        let drive = self.far_drive(spot, elapsed, most);
        let driving = match precision {
            Precision::LowerBound => self.people.driver.least_far(drive)?,
            Precision::Exact => self.people.driver.far(drive)?,
        };
        (elapsed + self.with_standing(driving) <= most).then_some(driving)
    }

    fn far_drive(&self, spot: Spot, elapsed: i32, most_cost: i32) -> FarDrive {
        let start = elapsed + self.people.party.rules.boarding;
        FarDrive { spot, start, most: (most_cost - start).max(0) }
    }

    fn with_standing(&self, far_driving: i32) -> i32 {
        self.people.party.rules.with_standing(far_driving)
    }
}
