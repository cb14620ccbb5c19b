//! Steps 2 and 3: the rides, and what follows them. A ride's lower bound is made exact one part at a time, and each
//! part leaves fewer rides for the next.

use super::{
    MeetingSearch, Wanted, bounds::RestBounds, driver_role::Precision, pricing::LastParts, ride::Ride,
    roles::Role,
};
use crate::{
    carpool::{
        heuristic::{DropOff, survivors},
        party::Dominance,
    },
    route::one_to_all::RangeWindow,
    search::{Budget, Capped, observe},
    sort::SharedSort,
    units::Seconds,
};

/// A ride that may keep the limits.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub ride: Ride,
    /// Lower bounds on the passengers' costs together, and on the driving after the ride.
    passengers: i32,
    pub driving: i32,
    /// On the whole cost.
    least: i32,
    /// False where the heuristic keeps the first leading passenger from going on by transit.
    may_ride_on: bool,
}

impl MeetingSearch<'_> {
    /// Lists the candidates. A few are priced at once by plain routes, so that the search need not look beyond them.
    pub(super) fn find_rides(&mut self, bounds: &RestBounds, budget: &mut Budget) -> Result<(), Capped> {
        let (query, seeds) = (self.ride_query.clone(), std::mem::take(&mut self.seeds));
        let mut rides = self.ride_search(&query, bounds, &seeds);
        let takes_samples =
            self.limits.wanted != Wanted::Curve && self.people.party.dominance == Dominance::Exact;
        // The nearer a drop-off is to the doors, the closer its bound. So each sample is much nearer than the last.
        let mut next_sample = i32::MAX;
        while let Some(ride) = rides.next(self.limits.cost, budget)? {
            let Some(candidate) = self.candidate(ride) else { continue };
            self.candidates.push(candidate);
            let last_parts = self.least_last_parts(&ride);
            if takes_samples && last_parts < next_sample {
                next_sample = last_parts * 2 / 3;
                if let Some(found) = self.price(&ride, LastParts::ByRoutes) {
                    self.keep(found);
                }
                budget.work(self.people.driver.take_work())?;
            }
        }
        drop(rides);
        self.seeds = seeds;
        self.candidates.retain(|candidate| candidate.least < self.limits.cost);
        Ok(())
    }

    fn least_last_parts(&self, ride: &Ride) -> i32 {
        self.roles.leaders().map(|(index, _)| self.people.passengers[index].least_far(ride.spot.site)).sum()
    }

    fn candidate(&self, ride: Ride) -> Option<Candidate> {
        if !self.suits_trailers(&ride) {
            return None;
        }
        let leaders: i32 = self.roles.leaders().map(|(_, role)| role.elapsed(ride.end)).sum();
        let passengers = self.settled_for_passengers(&ride.seed) + leaders + self.least_last_parts(&ride);
        let driving = self.driving_after(&ride, passengers, Precision::LowerBound)?;
        observe!(Reach { search: 3, site: ride.spot.site.into(), seconds: driving });
        let least = passengers + self.driver_cost(&ride, driving);
        (least < self.limits.cost).then_some(Candidate {
            ride,
            passengers,
            driving,
            least,
            may_ride_on: true,
        })
    }

    /// Replaces the bound on each leading passenger's last part by its true time, with one range search each.
    pub(super) fn price_last_parts(&mut self, budget: &mut Budget) -> Result<(), Capped> {
        if self.people.party.dominance == Dominance::Heuristic {
            self.apply_heuristic();
        }
        for (index, role) in self.roles.leaders() {
            let Some(window) = self.last_part_window(index, role) else { break };
            let parts = &self.people.passengers[index];
            let far = parts.search_far(window, &mut self.people.router.borrow_mut(), budget)?;
            self.candidates.retain_mut(|candidate| {
                let (site, start) = (candidate.ride.spot.site, role.elapsed(candidate.ride.end));
                let Some(cost) = parts.cost(&far, site, start) else { return false };
                let excess = cost - start - parts.least_far(site);
                candidate.passengers += excess;
                candidate.least += excess;
                candidate.least < self.limits.cost
            });
            self.far_parts[index] = Some(far);
        }
        Ok(())
    }

    /// The times at which a leader's last part could let some candidate keep the limits.
    fn last_part_window(&self, leader: usize, role: Role) -> Option<RangeWindow> {
        let mut starts = Vec::with_capacity(self.candidates.len());
        let mut first_end = i32::MAX;
        let mut last_end = 0;
        let mut longest = 0;
        for Candidate { ride, least, .. } in &self.candidates {
            let start = role.elapsed(ride.end);
            let soonest = start + self.people.passengers[leader].least_far(ride.spot.site);
            let latest = soonest + self.limits.cost - 1 - least;
            first_end = first_end.min(soonest);
            last_end = last_end.max(latest);
            longest = longest.max(latest - start);
            starts.push((ride.spot.site, Seconds::new(start)));
        }
        let ends = Seconds::new(first_end)..=Seconds::new(last_end);
        (!starts.is_empty()).then_some(RangeWindow { ends, starts, longest: Seconds::new(longest) })
    }

    fn apply_heuristic(&mut self) {
        let Some((index, _)) = self.roles.leaders().next() else { return };
        let parts = &self.people.passengers[index];
        let query = parts.passenger.part(self.direction.opposite());
        if query.mixes_vehicles() {
            return;
        }
        let label = |Candidate { ride, least, .. }: &Candidate| DropOff {
            site: ride.spot.site,
            time: ride.end,
            cost: least - parts.least_far(ride.spot.site),
        };
        let labels: Vec<DropOff> = self.candidates.iter().map(label).collect();
        for (candidate, survives) in
            self.candidates.iter_mut().zip(survivors(&query, self.direction, &labels))
        {
            candidate.may_ride_on = survives;
        }
    }

    /// Prices the candidates in order of their bounds, and passes over those that a meeting already found dominates.
    /// Only the driver's last part in traffic is still unknown.
    pub(super) fn choose_meetings(&mut self, budget: &mut Budget) -> Result<(), Capped> {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.shared_sort_by_key(|candidate| candidate.least);
        let alone = self.people.party.driver.alone;
        let mut cheapest = self.found.iter().map(|found| found.meeting.cost).min().unwrap_or(i32::MAX);
        for Candidate { ride, least, driving, may_ride_on, .. } in &candidates {
            if self.limits.wanted == Wanted::Curve {
                let detour = ride.driven() + driving - alone;
                budget.work(self.found.len() / 16)?;
                if self
                    .found
                    .iter()
                    .rev()
                    .any(|known| known.meeting.detour <= detour && known.meeting.cost < *least)
                {
                    continue;
                }
            } else if *least > cheapest {
                break;
            }
            let last_parts = if *may_ride_on { LastParts::ByProfiles } else { LastParts::FirstWithoutRides };
            if let Some(found) = self.price(ride, last_parts) {
                cheapest = cheapest.min(found.meeting.cost);
                self.keep(found);
            }
            budget.work(self.people.driver.take_work())?;
        }
        self.candidates = candidates;
        Ok(())
    }
}
