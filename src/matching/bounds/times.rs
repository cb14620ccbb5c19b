//! What follows from the times that a driver and a passenger ask for.

use crate::{
    carpool::{Driver, Passenger},
    units::Seconds,
};

/// The cost of a carpool that is impossible, in seconds.
pub const NEVER: i32 = Seconds::LONGEST.get();

/// The bound that follows from the two requested times alone: the earlier person waits for the later.
pub fn least_cost_by_times(driver: &Driver, passenger: &Passenger) -> i32 {
    let lag = lag(driver, passenger).get();
    let is_mixed = driver.query.direction != passenger.query.direction;
    if !passenger.is_within_a_day_of(driver) || (is_mixed && lag < 0) { NEVER } else { lag.abs() }
}

/// How long after the passenger's time the driver's is.
pub fn lag(driver: &Driver, passenger: &Passenger) -> Seconds {
    driver.query.time.elapsed_since(passenger.query.time, passenger.query.direction)
}
