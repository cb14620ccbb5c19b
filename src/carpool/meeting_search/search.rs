//! What a meeting search knows, and the order of its steps.

use super::{
    bounds::RestBounds,
    ride::{Leads, Ride, RideLimits, RideSearch, Seed},
    roles::Roles,
};
use crate::{
    carpool::{drives::micros, parts::FarPart, party::Meeting, people::People},
    modes::StreetMode,
    route::Query,
    search::{Budget, Capped, Cost, Direction},
};

/// About a tenth of a second.
const EXACT_IN_TRAFFIC: Budget = Budget { steps: 400_000, bytes: 64 << 20 };

/// What a search must stay within.
#[derive(Clone, Copy)]
pub struct SearchLimits {
    /// Only meetings that cost less are wanted.
    pub cost: i32,
    pub detour: Option<i32>,
    pub sought: Sought,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sought {
    /// The cheapest, and what is needed to choose among those that cost up to `tolerance` more.
    Cheapest { tolerance: i32 },
    /// Every meeting that no other dominates in cost and detour.
    Curve,
}

/// A meeting with its ride.
#[derive(Clone, Copy)]
pub struct Found {
    pub meeting: Meeting,
    pub(super) ride: Ride,
}

/// A ride that may keep the limits.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub ride: Ride,
    /// Lower bounds on the passengers' costs together, and on the driving after the ride.
    pub passengers: i32,
    pub driving: i32,
    /// On the whole cost.
    pub least: i32,
    /// False where the heuristic keeps the first leading passenger from going on by transit.
    pub may_ride_on: bool,
}

pub struct MeetingSearch<'a> {
    pub(super) people: &'a People<'a>,
    pub(super) direction: Direction,
    pub(super) roles: &'a Roles,
    /// The driver's, with passengers aboard.
    pub(super) ride_query: Query<'a>,
    /// Its cost falls as meetings are found.
    pub limits: SearchLimits,
    pub(super) seeds: Vec<Seed>,
    /// By passenger.
    pub(super) far_parts: Vec<Option<FarPart>>,
    pub(super) candidates: Vec<Candidate>,
    pub found: Vec<Found>,
}

impl<'a> MeetingSearch<'a> {
    pub fn run(
        people: &'a People<'a>,
        roles: &'a Roles,
        limits: SearchLimits,
        budget: &mut Budget,
    ) -> Result<Self, Capped> {
        let mut search = Self {
            people,
            direction: roles.direction,
            roles,
            ride_query: people.party.driver.with_passengers(),
            limits,
            seeds: Vec::new(),
            far_parts: people.passengers.iter().map(|_| None).collect(),
            candidates: Vec::new(),
            found: Vec::new(),
        };
        if let Some(bounds) = search.find_pickups(budget)? {
            search.find_meetings(&bounds, budget)?;
        }
        Ok(search)
    }

    /// In traffic, a detour limit or mixed times can leave very many labels that none dominates. If the exact search then
    /// takes too long, a rough one finds a cost to beat, and the exact one has another try.
    fn find_meetings(&mut self, bounds: &RestBounds, budget: &mut Budget) -> Result<(), Capped> {
        let has_many_labels = self.limits.detour.is_some()
            || self.roles.trailers().next().is_some()
            || !self.roles.driver.leads;
        if !has_many_labels || !self.ride_query.meets_traffic() {
            return self.one_pass(bounds, Leads::STEADY, &mut budget.clone(), budget);
        }
        if self.try_exact_pass(bounds, budget) {
            return Ok(());
        }
        let cost_before = self.limits.cost;
        self.one_pass(bounds, Leads::ROUGH, &mut budget.clone(), budget)?;
        if self.limits.cost == cost_before || !self.try_exact_pass(bounds, budget) {
            self.people.is_proved.set(false);
        }
        Ok(())
    }

    /// If it takes too long, only the meetings that it has found remain of it.
    fn try_exact_pass(&mut self, bounds: &RestBounds, budget: &mut Budget) -> bool {
        let leads = Leads { kept: self.lead_kept(bounds), ..Leads::STEADY };
        let before = (std::mem::take(&mut self.candidates), self.seeds.clone());
        let profiles: Vec<_> =
            self.roles.leaders().map(|(index, _)| (index, self.far_parts[index].take())).collect();
        let is_done = self.one_pass(bounds, leads, &mut { EXACT_IN_TRAFFIC }, budget).is_ok();
        if !is_done {
            (self.candidates, self.seeds) = before;
            for (index, profile) in profiles {
                self.far_parts[index] = profile;
            }
        }
        is_done
    }

    /// The searches by car spend `driving`, and those of the timetable `transit`.
    fn one_pass(
        &mut self,
        bounds: &RestBounds,
        leads: Leads,
        driving: &mut Budget,
        transit: &mut Budget,
    ) -> Result<(), Capped> {
        self.find_rides(bounds, leads, driving)?;
        self.price_last_parts(transit)?;
        self.choose_meetings(driving)
    }

    /// The least share of its lead that a car keeps, over the time in which any that can keep the limits is on the road.
    fn lead_kept(&self, bounds: &RestBounds) -> f64 {
        let Some(clock) = self.ride_graph(self.direction, 0).clock else { return 1.0 };
        let least =
            |seed: &Seed| seed.settled + self.roles.cost_until(seed.time) + bounds.rest_from(seed.spot.site);
        let seeds: Vec<Seed> =
            self.seeds.iter().filter(|seed| least(seed) < self.limits.cost).copied().collect();
        let Some(first) = seeds.iter().map(|seed| seed.time).min() else { return 1.0 };
        clock.lead_kept(micros(first), micros(self.last_time_on_the_road(&seeds)))
    }

    /// The search for the rides from `seeds`. `query` is a copy of the ride's.
    pub(super) fn ride_search<'s>(
        &self,
        query: &'s Query<'s>,
        bounds: &'s RestBounds<'s>,
        seeds: &'s [Seed],
        leads: Leads,
    ) -> RideSearch<'s>
    where
        'a: 's,
    {
        let graph = query.streets_at(StreetMode::Car, self.direction, query.time);
        let limits = RideLimits {
            driver_due: self.driver_due().map_or(Cost::MAX, micros),
            deadline: micros(self.roles.deadline()),
            most_driving: self.most_driving().map(micros),
            leads,
        };
        RideSearch::new(graph, self.people.spots, (self.roles, bounds), limits, seeds, self.limits.cost)
    }

    /// Keeps a meeting, and then looks only for those that can still matter.
    pub(super) fn keep(&mut self, found: Found) {
        if let Sought::Cheapest { tolerance } = self.limits.sought {
            self.limits.cost = self.limits.cost.min(found.meeting.cost + tolerance + 1);
        }
        self.found.push(found);
    }
}
