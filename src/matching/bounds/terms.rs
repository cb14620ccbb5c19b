//! The least cost of a carpool, from the floors of its two ends.
//!
//! Let the car leave the pick-up r at the time t, and call t − P(r) the *start*. The passenger's cost is then at least
//! the start plus their term for the drop-off, and so is the driver's time of arrival.

use super::end::{End, Floor, HEAVY, Measure};
use crate::{
    carpool::{Driver, Passenger, Rules},
    search::Cost,
    units::{LONGEST_JOURNEY, SECOND, Seconds},
};

/// The solver rounds each part up to a second, and counts one of a second as none.
const LEEWAY: Cost = 3 * SECOND;

pub struct Terms<'t> {
    driver: &'t Driver<'t>,
    passenger: &'t Passenger<'t>,
    boarding: Cost,
    /// The driver's time.
    lag: Cost,
    /// The driver gave the other kind of time than the passenger.
    is_mixed: bool,
    /// The most that the passenger's cost can be.
    reach: Cost,
    /// The most that the driver will drive.
    most_driving: Cost,
    /// The most that the driver's cost may be.
    most_cost: Cost,
}

/// Some of the spots at one end.
struct Choice {
    floor: Floor,
    /// Their floor by [`Measure::EarliestEnd`], if they are drop-offs.
    timed: Option<Floor>,
    /// How long the driver stands there.
    stop: Cost,
}

impl<'t> Terms<'t> {
    pub fn new(rules: Rules, driver: &'t Driver<'t>, passenger: &'t Passenger<'t>, reach: Seconds) -> Self {
        let most = |extra: Option<i32>| {
            extra.map_or(LONGEST_JOURNEY, |extra| Cost::from(driver.alone + extra) * SECOND + LEEWAY)
        };
        let direction = passenger.query.direction;
        Self {
            driver,
            passenger,
            boarding: Seconds::new(rules.boarding).to_cost(),
            lag: driver.query.time.elapsed_since(passenger.query.time, direction).to_cost(),
            is_mixed: driver.query.direction != direction,
            reach: reach.to_cost() + LEEWAY,
            most_driving: most(driver.max_detour),
            most_cost: most(driver.max_delay),
        }
    }

    pub fn least_cost(&self, pickups: &mut End, dropoffs: &mut End) -> Cost {
        let (query, direction) = (&self.driver.query, self.passenger.query.direction);
        let (near, far) = (query.source(direction), query.target(direction));
        let has_limits = self.is_mixed || self.most_driving.min(self.most_cost) < LONGEST_JOURNEY;
        // A driver who is already there does not stand at the end whose time they left open.
        let stops_at_door = if self.is_mixed { [0, self.boarding] } else { [self.boarding, 0] };

        let by_road = pickups.by_road(near, Measure::Duration, true);
        let firsts = [
            Some(Choice { floor: by_road, timed: None, stop: self.boarding }),
            pickups.at_door(near).map(|[floor, _]| Choice { floor, timed: None, stop: stops_at_door[0] }),
        ];
        let by_road = dropoffs.by_road(far, Measure::Duration, has_limits);
        let timed = dropoffs.by_road(far, Measure::EarliestEnd, has_limits);
        let lasts = [
            Some(Choice { floor: by_road, timed: Some(timed), stop: self.boarding }),
            dropoffs.at_door(far).map(|[floor, timed]| Choice {
                floor,
                timed: Some(timed),
                stop: stops_at_door[1],
            }),
        ];

        let mut least = LONGEST_JOURNEY;
        for first in firsts.iter().flatten() {
            for last in lasts.iter().flatten() {
                least = least.min(self.least_cost_by(first, last).unwrap_or(LONGEST_JOURNEY));
            }
        }
        least
    }

    /// `None` if the driver's limits or the reach rule these spots out.
    fn least_cost_by(&self, first: &Choice, last: &Choice) -> Option<Cost> {
        let stops = first.stop + last.stop;
        let most_driving = self.most_driving.min(self.most_cost - stops);
        let pickup = first.floor.limited(most_driving - last.floor.driver)?;
        let start = self.earliest_start(pickup, first.stop);

        // The driver's time at the far location is at most this.
        let deadline = if self.is_mixed { self.lag + LEEWAY } else { self.lag + self.most_cost };
        let most_after = (most_driving - pickup.driver).min(deadline - start - last.stop);
        let dropoff = last.floor.limited(most_after)?;
        let timed = last.timed?.limited(most_after)?;
        let passenger = timed.passenger.max(start + dropoff.passenger);
        if passenger > self.reach {
            return None;
        }

        if self.is_mixed {
            // Between them, the two spend all the time from the one's departure to the other's deadline.
            let with_waiting = self.lag + first.stop + pickup.driver + dropoff.passenger;
            let without_waiting = stops + (pickup.sum + dropoff.sum).max(pickup.driver + timed.sum);
            return Some(with_waiting.max(without_waiting));
        }
        let driver_so_far = start - self.lag + last.stop;
        Some(driver_so_far + timed.sum.max(start + dropoff.sum))
    }

    /// The car leaves when both are ready, which is no sooner than any weighted mean of their times.
    fn earliest_start(&self, pickup: Floor, stop: Cost) -> Cost {
        if self.is_mixed {
            // Leaving sooner than this would cost the driver too much.
            return pickup.passenger.max(self.lag + stop + pickup.driver - self.most_cost);
        }
        let ready = self.lag + stop;
        let means = [(ready + pickup.sum) / 2, (HEAVY * ready + pickup.heavy_sum) / (HEAVY + 1)];
        means.into_iter().fold(pickup.passenger.max(ready + pickup.driver), Cost::max)
    }
}
