//! What a sweep does differently when the car meets traffic.
//!
//! Every bound without traffic still holds, as traffic only slows. The driver's far part is known by a lower bound
//! until a ride is promising enough to price it.

use super::{Found, Sweep, SweepLimits};
use crate::{
    carpool::{
        congestion::{Congestion, TimedDrives},
        party::Meeting,
        ride::{Seed, SharedRide},
    },
    modes::StreetMode,
    search::{Budget, Capped, Cost, Queue},
    units::{HORIZON, SECOND, Seconds},
};

impl Sweep<'_> {
    /// The driver alone cannot take longer than everyone together.
    pub(super) fn meet_traffic(&mut self, cost: i32) {
        let (query, reach) = (&self.party.driver.query, cost.min(2 * HORIZON.get()));
        if query.meets_traffic() {
            self.congestion.get_or_insert_with(|| Congestion::new(self.points, query, reach)).extend(reach);
        }
    }

    /// The earliest start of a ride, and the latest that the driver can still be driving within `bounds`.
    pub(super) fn time_on_the_road(&self, bounds: SweepLimits) -> [i32; 2] {
        let leaders = || self.riders.iter().filter(|rider| rider.leads);
        let others =
            |seed: &Seed| seed.settled + leaders().map(|rider| rider.elapsed(seed.time)).sum::<i32>();
        let last = bounds.cost - self.seeds.iter().map(others).min().unwrap_or(0);
        let in_time = self.party.driver.max_delay.map_or(last, |delay| self.party.driver.alone + delay);
        let first = self.seeds.iter().map(|seed| seed.time).min().unwrap_or(0);
        [first, if self.driver_leads { last.min(in_time) } else { 0 }]
    }

    fn count_drives(&self, budget: &mut Budget) -> Result<(), Capped> {
        budget.work(self.congestion.as_ref().map_or(0, |congestion| congestion.work.take()))
    }

    /// Prices a trailing driver's way to each seed that is still hopeful, and drops the others.
    pub(super) fn settle_driver(&mut self, bounds: SweepLimits, budget: &mut Budget) -> Result<(), Capped> {
        if self.driver_leads || self.congestion.is_none() {
            return Ok(());
        }
        let (points, direction, driver) = (self.points, self.direction, &self.party.driver);
        let mut seeds = std::mem::take(&mut self.seeds);
        let mut is_hopeful = self.hope(bounds);
        seeds.retain(|seed| {
            let (start, mut hopeful) =
                (Cost::from(seed.time) * SECOND, points.shares_street(seed.site, direction));
            points.for_each_root(seed.site, direction, |vertex, cost| {
                hopeful |= is_hopeful(seed, vertex, start + cost)
            });
            hopeful
        });
        drop(is_hopeful);
        for seed in seeds {
            let in_time = driver.max_delay.map_or(i32::MAX, |delay| driver.alone + delay + seed.time);
            let most = in_time.min(bounds.cost - seed.settled + seed.driven);
            let driven =
                self.congestion.as_mut().and_then(|congestion| congestion.far(seed.site, -seed.time, most));
            let priced = |driven| Seed { driven, settled: seed.settled + driven - seed.driven, ..seed };
            self.seeds.extend(driven.filter(|&driven| driven <= most).map(priced));
            self.count_drives(budget)?;
        }
        Ok(())
    }

    /// Prices rides in order of their lower bounds, passing over those that a meeting already found must beat.
    pub(super) fn meetings_in_traffic(
        &mut self,
        rides: &[(bool, (SharedRide, i32))],
        bounds: SweepLimits,
        budget: &mut Budget,
    ) -> Result<Vec<Found>, Capped> {
        let (mut queue, mut found) = (Queue::default(), Vec::<Found>::new());
        rides.iter().enumerate().for_each(|(index, (_, (_, least)))| queue.push((*least).into(), index));
        while let Some((_, index)) = queue.pop() {
            let (may_ride_on, (ride, least)) = rides[index];
            let Some(after) = self.least_after(&ride) else { continue };
            let least_detour = ride.seed.driven + ride.seconds + after - self.party.driver.alone;
            let rivals = found.iter().filter(|(known, _)| !bounds.is_curve || known.detour <= least_detour);
            let cost = rivals.map(|(known, _)| known.cost + 1).fold(bounds.cost, i32::min);
            if least < cost {
                found.extend(
                    self.meeting(&ride, may_ride_on, SweepLimits { cost, ..bounds })
                        .map(|meeting| (meeting, ride)),
                );
            }
            budget.work(found.len() / 16)?;
            self.count_drives(budget)?;
        }
        Ok(found)
    }

    /// See [`Self::easiest`]. A search back from the end of `ride` shows which seeds can make it.
    pub(super) fn easiest_in_traffic(&mut self, (best, ride): Found, bounds: SweepLimits) -> Option<Meeting> {
        let (query, direction) = (&self.party.driver.query, self.direction);
        let end = query.time.advanced(Seconds::new(ride.end()), direction);
        let first = self.seeds.iter().map(|seed| seed.time).min()?;
        let back = query.streets_at(StreetMode::Car, direction.opposite(), end);
        let drives = TimedDrives::of_site(self.points, back, ride.site, ride.end() - first);
        let is_in_time =
            |seed: &Seed| drives.seconds(seed.site).is_some_and(|seconds| seed.time + seconds <= ride.end());
        let slow_ride = |seed: Seed| {
            Some(SharedRide { seed, seconds: ride.end() - seed.time, ..ride }).filter(|_| is_in_time(&seed))
        };
        let (_, easiest) = self.easiest_of((best, ride), bounds, slow_ride);

        let (graph, seed) = (query.streets_at(StreetMode::Car, direction, query.time), easiest.seed);
        let seconds =
            self.congestion.as_mut()?.ride(&graph, [seed.site, ride.site], [seed.time, ride.end()])?;
        self.meeting(&SharedRide { seconds, ..easiest }, true, bounds)
            .filter(|meeting| meeting.cost == best.cost)
    }
}
