//! The driving times that the bounds count on.

use std::sync::Arc;

use super::times::lag;
use crate::{
    carpool::{Driver, Passenger},
    matching::pool::Pool,
    modes::StreetMode,
    search::Cost,
    traveller::Hierarchy,
    units::Seconds,
};

/// Drivers with a time further than this from the passenger's would stretch the span, and raise its best speeds.
const NEAR_IN_TIME: Seconds = Seconds::minutes(45);
/// So would those who drive for longer than this.
const LONG_DRIVE: Seconds = Seconds::minutes(75);

/// The span of time in which a passenger would likely share a ride in traffic. Times count from the passenger's.
pub struct Rush<'p> {
    passenger: &'p Passenger<'p>,
    /// One of those that it covers.
    driver: &'p Driver<'p>,
    from: Seconds,
    pub until: Seconds,
}

impl<'p> Rush<'p> {
    /// It leaves `margin` more than the drive alone to each driver who keeps the passenger from waiting. `None` if it
    /// would cover no driver.
    pub fn around(pool: &'p Pool<'p>, passenger: &'p Passenger<'p>, margin: Seconds) -> Option<Self> {
        let mut rush = None;
        for driver in pool.offers.iter().map(|offer| &offer.driver).filter(|driver| covers(driver, passenger))
        {
            let (time, drive) = (lag(driver, passenger), Seconds::new(driver.alone) + margin);
            let (from, until) = match driver.query.direction == passenger.query.direction {
                true => (time, time.max(drive)),
                false => (time - drive, time),
            };
            let rush = rush.get_or_insert(Self { passenger, driver, from: Seconds::ZERO, until: margin });
            rush.from = rush.from.min(from);
            rush.until = rush.until.max(until);
        }
        rush
    }

    pub fn covers(&self, driver: &Driver) -> bool {
        covers(driver, self.passenger)
    }

    /// Each street has its best speed of the span.
    pub fn hierarchy(&self) -> Option<Arc<Hierarchy>> {
        let query = &self.passenger.query;
        let graph = self.driver.query.streets_at(StreetMode::Car, query.direction, query.time);
        graph.driving_hierarchy_at_best(self.from.to_cost(), self.until.to_cost())
    }

    /// The driver's least cost in a carpool that has them driving outside the span.
    pub fn least_cost_outside(&self, driver: &Driver) -> Cost {
        let time = lag(driver, self.passenger);
        let is_mixed = driver.query.direction != self.passenger.query.direction;
        let cost = if is_mixed { time - self.from } else { self.until - time };
        cost.to_cost()
    }
}

fn covers(driver: &Driver, passenger: &Passenger) -> bool {
    driver.query.meets_traffic()
        && lag(driver, passenger).abs() <= NEAR_IN_TIME
        && driver.alone <= LONG_DRIVE.get()
}

/// For any driver at any time.
pub fn free_flow(driver: &Driver) -> Option<Arc<Hierarchy>> {
    driver.query.streets(StreetMode::Car, driver.query.direction).driving_hierarchy()
}
