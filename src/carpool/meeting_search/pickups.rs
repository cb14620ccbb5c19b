//! Step 1: where and when the ride can start.

use super::{
    bounds::{DrivingBounds, RestBounds, floor_seconds},
    driver_role::{Pickup, Precision},
    ride::{Leads, Seed},
    roles::Role,
    search::MeetingSearch,
};
use crate::{
    carpool::drives::micros,
    route::one_to_all::{QueryNode, RangeWindow},
    search::{Budget, Capped},
    units::Seconds,
};

/// A site that all the leading passengers reach.
struct Gathering {
    site: QueryNode,
    /// When they can leave it.
    ready: i32,
    /// A lower bound on when the car can.
    earliest: i32,
    /// A lower bound on the cost of a driver who trails.
    trailing_driver: i32,
}

impl<'a> MeetingSearch<'a> {
    /// Makes the seeds. Gives the bounds for the ride, unless none can keep the limits.
    pub(super) fn find_pickups(&mut self, budget: &mut Budget) -> Result<Option<RestBounds<'a>>, Capped> {
        let driving = DrivingBounds::new(self.people, self.direction, self.most_driver_cost());
        self.search_near_parts()?;
        let (gatherings, spare) = self.gatherings(&driving);
        if gatherings.is_empty() {
            return Ok(None);
        }
        let leader_count = self.roles.leaders().count() as i32;
        for (index, _) in self.roles.leaders() {
            self.people.passengers[index].bound_far(spare / leader_count);
        }
        let bounds = RestBounds::new(driving, self.roles, spare, self.most_driving().map(micros));
        self.seeds = self.earliest_seeds(&self.pickups(&gatherings, &bounds));
        if self.roles.trailers().next().is_some() {
            // Profiles are costly, so first see whether any ride fits the times at all.
            if !self.has_a_ride(&bounds, budget)? {
                return Ok(None);
            }
            self.settle_trailers(&bounds, budget)?;
        }
        if !self.roles.driver.leads {
            self.settle_driver(budget)?;
        }
        Ok(Some(bounds))
    }

    /// Each leader's cost runs at least until the pick-up.
    fn latest_pickup(&self, still_to_come: i32) -> i32 {
        let affordable = self.limits.cost - 1 - still_to_come + self.roles.leader_times;
        let due = self.driver_due().unwrap_or(i32::MAX).min(self.roles.deadline());
        affordable.div_euclid(self.roles.leader_count).min(due)
    }

    fn search_near_parts(&self) -> Result<(), Capped> {
        let router = &mut self.people.router.borrow_mut();
        let latest = self.latest_pickup(0);
        for (parts, role) in self.people.passengers.iter().zip(&self.roles.passengers) {
            let radius = role.elapsed(if role.leads { latest } else { self.last_leader_time() });
            parts.search_near(radius.min(self.limits.cost), router)?;
        }
        Ok(())
    }

    fn last_leader_time(&self) -> i32 {
        let passengers = self.roles.leaders().map(|(_, role)| role.given_time);
        passengers.chain(self.roles.driver.leads.then_some(0)).max().unwrap_or(0)
    }

    /// The sites that the driver's bounds allow, and the most that any leaves for the leading passengers' last parts.
    fn gatherings(&self, driving: &DrivingBounds) -> (Vec<Gathering>, i32) {
        let driver_leads = self.roles.driver.leads;
        let mut gatherings = Vec::new();
        let mut most_spare = 0;
        for site in self.reachable_nodes().into_iter().chain(self.people.spots.kerb_sites()) {
            let Some(ready) = self.roles.ready_at(&self.people.passengers, site) else { continue };
            if self.people.spots.node(site).is_some_and(|node| !self.people.spots.is_site(node)) {
                continue;
            }
            let after = floor_seconds(driving.after(site));
            if driver_leads && ready > self.latest_pickup(after) {
                continue;
            }
            let before = floor_seconds(driving.before(site));
            let earliest =
                if driver_leads { ready.max(before + self.people.party.rules.boarding) } else { ready };
            let trailing_driver = if driver_leads { 0 } else { before + after };
            let still_to_come = if driver_leads { after } else { trailing_driver };
            if earliest <= self.latest_pickup(still_to_come)
                && self.most_driving().is_none_or(|most| before + after <= most)
                && self.driver_due().is_none_or(|due| earliest + after <= due)
            {
                most_spare =
                    most_spare.max(self.limits.cost - self.roles.cost_until(earliest) - still_to_come);
                gatherings.push(Gathering { site, ready, earliest, trailing_driver });
            }
        }
        (gatherings, most_spare)
    }

    /// The nodes that some passenger may reach within the limits.
    fn reachable_nodes(&self) -> Vec<QueryNode> {
        let passengers = &self.people.passengers;
        if let Some((leader, _)) = self.roles.leaders().next() {
            return passengers[leader].near_nodes().to_vec();
        }
        // The costs of the driver and a trailer cover the time between their given times, and the first part comes on top.
        let spare = self.limits.cost - self.roles.passengers[0].given_time;
        passengers[0].bound_far(spare);
        passengers[0].far_nodes_within(spare)
    }

    /// The spots of those sites that the bounds on the ride leave. Trailing passengers cost nothing yet.
    fn pickups(&self, gatherings: &[Gathering], bounds: &RestBounds) -> Vec<Pickup> {
        let mut pickups = Vec::new();
        for &Gathering { site, ready, earliest, trailing_driver } in gatherings {
            let latest = self.latest_pickup(trailing_driver + bounds.rest_from(site));
            if earliest <= latest {
                pickups.extend(self.people.spots.at(site).into_iter().map(|spot| Pickup {
                    spot,
                    ready,
                    latest,
                }));
            }
        }
        pickups
    }

    fn has_a_ride(&self, bounds: &RestBounds, budget: &mut Budget) -> Result<bool, Capped> {
        // A driver who trails may yet come later, at a lower cost.
        let seeds: Vec<Seed> = self.seeds.iter().map(|seed| Seed { settled: 0, ..*seed }).collect();
        // Under a detour limit in traffic, this quick look could miss the only ride.
        if self.limits.detour.is_some() && self.ride_query.meets_traffic() {
            return Ok(!seeds.is_empty());
        }
        let mut rides = self.ride_search(&self.ride_query, bounds, &seeds, Leads::STEADY);
        while let Some(ride) = rides.next(self.limits.cost, budget)? {
            if self.suits_trailers(&ride) && self.driving_after(&ride, 0, Precision::LowerBound).is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Settles the trailing passengers' costs, and adds a later seed for each of their vehicles worth waiting for.
    fn settle_trailers(&mut self, bounds: &RestBounds, budget: &mut Budget) -> Result<(), Capped> {
        for (index, role) in self.roles.trailers() {
            let window = self.first_part_window(index, role, bounds);
            let router = &mut self.people.router.borrow_mut();
            self.far_parts[index] = Some(self.people.passengers[index].search_far(window, router, budget)?);
        }
        let trailers = || {
            let trailers = self.roles.trailers();
            trailers.filter_map(|(index, role)| {
                Some((&self.people.passengers[index], role, self.far_parts[index].as_ref()?))
            })
        };
        let mut seeds = Vec::new();
        for seed in &self.seeds {
            let site = seed.spot.site;
            let for_vehicles = trailers().flat_map(|(parts, role, far)| {
                parts.times_for_rides(far, site).map(move |elapsed| role.time(elapsed))
            });
            let rest = bounds.rest_from(site);
            for time in [seed.time].into_iter().chain(for_vehicles.filter(|&time| time > seed.time)) {
                let costs: Option<i32> =
                    trailers().map(|(parts, role, far)| parts.cost(far, site, role.elapsed(time))).sum();
                let later = costs
                    .and_then(|costs| self.with_driver(Seed { time, ..*seed }, costs, Precision::LowerBound));
                seeds.extend(
                    later.filter(|seed| seed.settled + self.roles.cost_until(time) + rest < self.limits.cost),
                );
            }
        }
        budget.hold::<Seed>(seeds.len())?;
        self.seeds = seeds;
        Ok(())
    }

    /// The times at which a trailer's first part could make a meeting that keeps the limits. Drops the seeds that it
    /// cannot.
    fn first_part_window(&mut self, trailer: usize, role: Role, bounds: &RestBounds) -> RangeWindow {
        let parts = &self.people.passengers[trailer];
        // Leaving later costs the leaders at least what it saves this trailer. So the earliest time leaves the most room.
        let room = |seed: &Seed| {
            let so_far = self.roles.cost_until(seed.time) + role.elapsed(seed.time);
            self.limits.cost - 1 - so_far - bounds.rest_from(seed.spot.site)
        };
        parts.bound_far(self.seeds.iter().map(room).max().unwrap_or(0));
        let mut seeds = Vec::new();
        let mut longest = 0;
        let mut last_end = 0;
        for seed in self.seeds.iter().filter(|seed| parts.least_far(seed.spot.site) <= room(seed)) {
            longest = longest.max(room(seed));
            last_end = last_end.max(role.elapsed(seed.time) + room(seed));
            seeds.push(*seed);
        }
        self.seeds = seeds;
        RangeWindow {
            ends: Seconds::ZERO..=Seconds::new(last_end),
            starts: self.seeds.iter().map(|seed| (seed.spot.site, Seconds::ZERO)).collect(),
            longest: Seconds::new(longest),
        }
    }

    /// Replaces the bound on a trailing driver's first part by its true time.
    fn settle_driver(&mut self, budget: &mut Budget) -> Result<(), Capped> {
        for seed in std::mem::take(&mut self.seeds) {
            let settled = self.with_driver(seed, self.settled_for_passengers(&seed), Precision::Exact);
            self.seeds.extend(settled);
            budget.work(self.people.driver.take_work())?;
        }
        Ok(())
    }
}
