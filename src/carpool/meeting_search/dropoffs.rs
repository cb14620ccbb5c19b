//! Steps 2 and 3: the rides, and what follows them. A ride's lower bound is made exact one part at a time, and each
//! part leaves fewer rides for the next.

use super::{
    bounds::RestBounds,
    driver_role::Precision,
    pricing::LastParts,
    ride::{Leads, Ride},
    roles::Role,
    search::{Candidate, MeetingSearch, Sought},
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

/// With fewer candidates than this, a range search costs less than the routes that would narrow it.
const WORTH_SAMPLING: usize = 200;
/// With fewer than this, a search of the streets for each costs less than one for all.
const WORTH_ONE_SEARCH: usize = 8;

impl MeetingSearch<'_> {
    /// Lists the candidates. A few are priced at once by plain routes, so that the search need not look beyond them.
    pub(super) fn find_rides(
        &mut self,
        bounds: &RestBounds,
        leads: Leads,
        budget: &mut Budget,
    ) -> Result<(), Capped> {
        let (query, seeds) = (self.ride_query.clone(), std::mem::take(&mut self.seeds));
        let mut rides = self.ride_search(&query, bounds, &seeds, leads);
        let mut next_count = 1;
        let mut nearest = i32::MAX;
        let mut likeliest: Option<(i32, Candidate)> = None;
        while let Some(ride) = rides.next(self.limits.cost, budget)? {
            let Some(candidate) = self.candidate(ride, bounds) else { continue };
            self.candidates.push(candidate);
            // The bound on a last part leaves out the waiting. So the nearer a drop-off is to the doors, the closer its bound.
            let last_parts = bounds.passengers_last_parts(ride.spot.site);
            let likely_cost = candidate.least + last_parts / 2;
            if likeliest.is_none_or(|(cost, _)| likely_cost < cost) {
                likeliest = Some((likely_cost, candidate));
            }
            if last_parts < nearest / 2 {
                nearest = last_parts;
                likeliest.take_if(|(cost, _)| *cost == likely_cost);
                self.sample(candidate, budget)?;
            }
            if self.candidates.len() == next_count {
                next_count *= self.sampling_step();
                likeliest.take().map_or(Ok(()), |(_, candidate)| self.sample(candidate, budget))?;
            }
        }
        drop(rides);
        self.seeds = seeds;
        self.candidates.retain(|candidate| candidate.least < self.limits.cost);
        Ok(())
    }

    /// Each sample lies this many times as far down the list as the last. With several passengers, more is at stake.
    fn sampling_step(&self) -> usize {
        if self.people.passengers.len() == 1 { 16 } else { 3 }
    }

    /// Prices one ride, to lower the cost that the others must beat. A curve needs dearer rides too, and the heuristic
    /// must be left to find its own.
    fn sample(&mut self, candidate: Candidate, budget: &mut Budget) -> Result<(), Capped> {
        if self.limits.sought != Sought::Curve
            && self.people.party.dominance == Dominance::Exact
            && let Some(found) =
                self.price(&candidate.ride, LastParts::ByRoutes { spare: self.limits.cost - candidate.least })
        {
            self.keep(found);
        }
        budget.work(self.people.driver.take_work())
    }

    /// The slack in several passengers' bounds adds up. With one more of them known, the best bounds are better guesses.
    fn sample_again(&mut self, budget: &mut Budget) -> Result<(), Capped> {
        if self.candidates.len() < WORTH_SAMPLING {
            return Ok(());
        }
        self.candidates.shared_sort_by_key(|candidate| candidate.least);
        let mut count = 1;
        while let Some(candidate) =
            self.candidates.get(count - 1).filter(|next| next.least < self.limits.cost)
        {
            self.sample(*candidate, budget)?;
            count *= self.sampling_step();
        }
        self.candidates.retain(|candidate| candidate.least < self.limits.cost);
        Ok(())
    }

    fn candidate(&self, ride: Ride, bounds: &RestBounds) -> Option<Candidate> {
        if !self.suits_trailers(&ride) {
            return None;
        }
        let leaders: i32 = self.roles.leaders().map(|(_, role)| role.elapsed(ride.end)).sum();
        let passengers =
            self.settled_for_passengers(&ride.seed) + leaders + bounds.passengers_last_parts(ride.spot.site);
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
            if self.roles.leaders().any(|(other, _)| other < index) {
                self.sample_again(budget)?;
            }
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

    /// In traffic, one search for all the candidates spares most of them a search of their own.
    fn tighten_driving(&mut self) {
        if self.candidates.len() < WORTH_ONE_SEARCH || !self.ride_query.meets_traffic() {
            return;
        }
        let rides: Vec<(Ride, i32)> =
            self.candidates.iter().map(|candidate| (candidate.ride, candidate.passengers)).collect();
        let Some(drivings) = self.least_driving_after_all(&rides) else { return };
        for (candidate, driving) in std::mem::take(&mut self.candidates).into_iter().zip(drivings) {
            let Some(driving) = driving.map(|driving| driving.max(candidate.driving)) else { continue };
            let least = candidate.passengers + self.driver_cost(&candidate.ride, driving);
            self.candidates.push(Candidate { driving, least, ..candidate });
        }
    }

    /// Prices the candidates in order of their bounds, and passes over those that a meeting already found dominates.
    /// Only the driver's last part in traffic is still unknown.
    pub(super) fn choose_meetings(&mut self, budget: &mut Budget) -> Result<(), Capped> {
        self.tighten_driving();
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.shared_sort_by_key(|candidate| candidate.least);
        let alone = self.people.party.driver.alone;
        let mut cheapest = self.found.iter().map(|found| found.meeting.cost).min().unwrap_or(i32::MAX);
        for Candidate { ride, least, driving, may_ride_on, .. } in &candidates {
            if self.limits.sought == Sought::Curve {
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
