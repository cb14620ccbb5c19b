//! What a meeting search knows, and the order of its steps.

use super::{
    bounds::RestBounds,
    ride::{Ride, RideLimits, RideSearch, Seed},
    roles::Roles,
};
use crate::{
    carpool::{drives::micros, parts::FarPart, party::Meeting, people::People},
    modes::StreetMode,
    route::Query,
    search::{Budget, Capped, Cost, Direction},
};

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
            search.find_rides(&bounds, budget)?;
            search.price_last_parts(budget)?;
            search.choose_meetings(budget)?;
        }
        Ok(search)
    }

    /// The search for the rides from `seeds`.
    pub(super) fn ride_search<'s>(
        &self,
        query: &'s Query<'s>,
        bounds: &'s RestBounds<'s>,
        seeds: &'s [Seed],
    ) -> RideSearch<'s>
    where
        'a: 's,
    {
        let graph = query.streets_at(StreetMode::Car, self.direction, query.time);
        let first = seeds.iter().map(|seed| seed.time).min().unwrap_or(0);
        let last = self.last_time_on_the_road(seeds);
        let limits = RideLimits {
            driver_due: self.driver_due().map_or(Cost::MAX, micros),
            deadline: micros(self.roles.deadline()),
            most_driving: self.most_driving().map(micros),
            lead_kept: graph.clock.map_or(1.0, |clock| clock.lead_kept(micros(first), micros(last))),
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
