//! The meeting that a ride makes.

use super::{
    driver_role::Precision,
    ride::Ride,
    search::{Found, MeetingSearch},
};
use crate::{
    carpool::party::{MAX_PASSENGERS, Meeting},
    units::Seconds,
};

/// How the leading passengers' last parts are timed.
#[derive(Clone, Copy, PartialEq)]
pub enum LastParts {
    /// For a single ride, where there are no profiles yet. It is given up once they exceed their bounds by `spare`.
    ByRoutes {
        spare: i32,
    },
    ByProfiles,
    /// The same, but the heuristic keeps the first of them off transit.
    FirstWithoutRides,
}

/// The passengers' side of a meeting.
pub struct PassengerCosts {
    each: [i32; MAX_PASSENGERS],
    effort: i32,
}

impl PassengerCosts {
    pub fn sum(&self) -> i32 {
        self.each.iter().sum()
    }
}

impl MeetingSearch<'_> {
    /// `None` if it breaks a limit.
    pub(super) fn price(&self, ride: &Ride, last_parts: LastParts) -> Option<Found> {
        let passengers = self.passenger_costs(ride, last_parts)?;
        let driving = self.driving_after(ride, passengers.sum(), Precision::Exact)?;
        self.meeting(ride, &passengers, driving)
    }

    /// Whether those who trail still arrive in time after `ride`.
    pub(super) fn suits_trailers(&self, ride: &Ride) -> bool {
        self.roles.trailers().all(|(index, role)| {
            self.people.passengers[index]
                .near(ride.spot.site)
                .is_some_and(|last| last <= role.elapsed(ride.end))
        })
    }

    pub(super) fn passenger_costs(&self, ride: &Ride, mut last_parts: LastParts) -> Option<PassengerCosts> {
        if !self.suits_trailers(ride) {
            return None;
        }
        let first_leader = self.roles.leaders().next().map(|(index, _)| index);
        let mut costs = PassengerCosts { each: [0; MAX_PASSENGERS], effort: 0 };
        for (index, (parts, role)) in self.people.passengers.iter().zip(&self.roles.passengers).enumerate() {
            let (near, far) =
                if role.leads { (ride.seed.spot, ride.spot) } else { (ride.spot, ride.seed.spot) };
            let start = role.elapsed(if role.leads { ride.end } else { ride.seed.time });
            let cost = match (&mut last_parts, self.far_parts[index].as_ref()) {
                (LastParts::ByRoutes { spare }, None) => {
                    let router = &mut self.people.router.borrow_mut();
                    let cost = parts.cost_by_route(self.people.spots.point(far), start, router)?;
                    *spare -= cost - start - parts.least_far(far.site);
                    (*spare > 0).then_some(cost)
                }
                (LastParts::FirstWithoutRides, Some(profile)) if first_leader == Some(index) => {
                    parts.cost_without_rides(profile, far.site, start)
                }
                (_, profile) => parts.cost(profile?, far.site, start),
            }?;
            costs.each[index] = cost;
            costs.effort += parts.near(near.site)? + cost - start;
        }
        Some(costs)
    }

    /// `driving` follows the ride. `None` if the meeting costs too much.
    pub(super) fn meeting(&self, ride: &Ride, passengers: &PassengerCosts, driving: i32) -> Option<Found> {
        let driver = &self.people.party.driver;
        let cost = self.driver_cost(ride, driving) + passengers.sum();
        if cost >= self.limits.cost {
            return None;
        }
        let instant = |time| driver.query.time.advanced(Seconds::new(time), self.direction);
        let (pickup, dropoff) = self.direction.order(ride.seed.spot, ride.spot);
        let (pickup_time, dropoff_time) = self.direction.order(instant(ride.seed.time), instant(ride.end));
        let meeting = Meeting {
            spots: [pickup, dropoff],
            pickup: self.people.spots.point(pickup),
            dropoff: self.people.spots.point(dropoff),
            pickup_time,
            dropoff_time,
            direction: self.direction,
            cost,
            passenger_costs: passengers.each,
            detour: ride.driven() + driving - driver.alone,
            effort: passengers.effort,
            is_proved: true,
        };
        Some(Found { meeting, ride: *ride })
    }
}
