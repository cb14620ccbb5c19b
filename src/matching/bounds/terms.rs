//! The least cost of a carpool, from the floors of its two ends.
//!
//! Let the car leave the pick-up r at the time t, and call t − P(r) the *start*. The passenger's cost is then at least
//! the start plus their term for the drop-off, and so is the driver's time of arrival.

use super::{
    end::{Choice, DURATION, EARLIEST_END, Floor, HEAVY},
    times::lag,
};
use crate::{
    carpool::{Driver, Passenger, Rules},
    search::Cost,
    units::{LONGEST_JOURNEY, SECOND, Seconds},
};

/// The solver rounds each part up to a second, and counts one of a second as none.
const LEEWAY: Cost = 3 * SECOND;

pub struct Terms {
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

impl Terms {
    pub fn new(rules: Rules, driver: &Driver, passenger: &Passenger, reach: Seconds) -> Self {
        let most = |extra: Option<i32>| {
            extra.map_or(LONGEST_JOURNEY, |extra| Cost::from(driver.alone + extra) * SECOND + LEEWAY)
        };
        Self {
            boarding: Seconds::new(rules.boarding).to_cost(),
            lag: lag(driver, passenger).to_cost(),
            is_mixed: driver.query.direction != passenger.query.direction,
            reach: reach.to_cost() + LEEWAY,
            most_driving: most(driver.max_detour),
            most_cost: most(driver.max_delay),
        }
    }

    /// Whether anything limits the driver's term at the drop-off.
    pub fn has_limits(&self) -> bool {
        self.is_mixed || self.most_driving.min(self.most_cost) < LONGEST_JOURNEY
    }

    pub fn least_cost(&self, pickups: &[Choice], dropoffs: &[Choice]) -> Cost {
        let mut least = LONGEST_JOURNEY;
        for first in pickups {
            for last in dropoffs {
                least = least.min(self.least_cost_by(first, last).unwrap_or(LONGEST_JOURNEY));
            }
        }
        least
    }

    /// The passenger's least cost, whenever and however the driver gets home. `least_after` is that of the drop-offs.
    pub fn least_for_passenger(&self, pickups: &[Choice], least_after: [Cost; 2]) -> Cost {
        if self.is_mixed {
            return least_after[EARLIEST_END];
        }
        let starts = pickups.iter().map(|first| self.earliest_start(first.floors[DURATION], self.boarding));
        least_after[EARLIEST_END].max(starts.fold(LONGEST_JOURNEY, Cost::min) + least_after[DURATION])
    }

    /// `None` if the driver's limits or the reach rule these spots out.
    fn least_cost_by(&self, first: &Choice, last: &Choice) -> Option<Cost> {
        // A driver who is already there does not stand at the end whose time they left open.
        let first_stop = if first.is_at_door && self.is_mixed { 0 } else { self.boarding };
        let last_stop = if last.is_at_door && !self.is_mixed { 0 } else { self.boarding };
        let stops = first_stop + last_stop;
        let most_driving = self.most_driving.min(self.most_cost - stops);
        let pickup = first.floors[DURATION].limited(most_driving - last.floors[DURATION].driver)?;
        let start = self.earliest_start(pickup, first_stop);

        // The driver's time at the far location is at most this.
        let deadline = if self.is_mixed { self.lag + LEEWAY } else { self.lag + self.most_cost };
        let most_after = (most_driving - pickup.driver).min(deadline - start - last_stop);
        let dropoff = last.floors[DURATION].limited(most_after)?;
        let timed = last.floors[EARLIEST_END].limited(most_after)?;
        let passenger = timed.passenger.max(start + dropoff.passenger);
        if passenger > self.reach {
            return None;
        }

        if self.is_mixed {
            // Between them, the two spend all the time from the one's departure to the other's deadline.
            let with_waiting = self.lag + first_stop + pickup.driver + dropoff.passenger;
            let without_waiting = stops + (pickup.sum + dropoff.sum).max(pickup.driver + timed.sum);
            return Some(with_waiting.max(without_waiting));
        }
        let driver_so_far = start - self.lag + last_stop;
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
