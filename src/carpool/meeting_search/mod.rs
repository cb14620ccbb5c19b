//! The meetings below a cost, found by a search in one direction of time. The steps are those of `docs/carpool.md`.
//!
//! The words here are for a forward search. Times are seconds from the driver's given time, negated going backward.
//! Those who gave their time at the end where the search starts *lead*, and the others *trail*. So a leader's first part
//! is their near part, and a trailer's is their far part.

mod bounds;
mod driver_role;
mod dropoffs;
mod easiest;
mod pickups;
mod pricing;
mod ride;
mod roles;
#[cfg(feature = "lab")]
mod show;

use self::{
    bounds::RestBounds,
    dropoffs::Candidate,
    ride::{Ride, RideLimits, RideSearch, Seed},
    roles::Roles,
};
use super::{drives::micros, parts::FarPart, party::Meeting, people::People};
use crate::{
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
    pub wanted: Wanted,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// The cheapest, and what is needed to choose among those that cost up to `tolerance` more.
    Cheapest { tolerance: i32 },
    /// Every meeting that no other dominates in cost and detour.
    Curve,
}

/// A meeting with its ride.
#[derive(Clone, Copy)]
pub struct Found {
    pub meeting: Meeting,
    ride: Ride,
}

pub struct MeetingSearch<'a> {
    people: &'a People<'a>,
    direction: Direction,
    roles: &'a Roles,
    /// The driver's, with passengers aboard.
    ride_query: Query<'a>,
    /// Its cost falls as meetings are found.
    pub limits: SearchLimits,
    seeds: Vec<Seed>,
    /// By passenger.
    far_parts: Vec<Option<FarPart>>,
    candidates: Vec<Candidate>,
    pub found: Vec<Found>,
}

/// One direction in which a party's meetings are searched for.
pub struct Sense {
    direction: Direction,
    roles: Roles,
}

impl Sense {
    pub fn new(people: &People, direction: Direction) -> Self {
        Self { direction, roles: Roles::new(people.party, direction) }
    }
}

impl<'a> MeetingSearch<'a> {
    pub fn run(
        people: &'a People<'a>,
        sense: &'a Sense,
        limits: SearchLimits,
        budget: &mut Budget,
    ) -> Result<Self, Capped> {
        let mut search = Self {
            people,
            direction: sense.direction,
            roles: &sense.roles,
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
    fn ride_search<'s>(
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
    fn keep(&mut self, found: Found) {
        if let Wanted::Cheapest { tolerance } = self.limits.wanted {
            self.limits.cost = self.limits.cost.min(found.meeting.cost + tolerance + 1);
        }
        self.found.push(found);
    }
}
