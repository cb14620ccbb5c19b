//! Carpools by brute force: every pair of ways for the car to stand, and every second.
//!
//! The car has a search of its own, and the passengers' parts are plain `route` requests. None of it is shared with
//! the carpool's solver.

mod car;
mod passenger;
mod places;
mod tours;

use std::collections::HashMap;

pub use car::Car;
pub use passenger::Passenger;
use serde_json::Value;
pub use tours::cheapest_tour;
use waymeet::Planner;

use crate::fixture::instant;

/// Forward from a time of departure, or backward from one of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub fn sign(self) -> i64 {
        if self == Self::Forward { 1 } else { -1 }
    }
}

pub fn given_time(person: &Value) -> (Direction, i64) {
    match person.get("departAt").filter(|time| !time.is_null()) {
        Some(time) => (Direction::Forward, instant(time)),
        None => (Direction::Backward, instant(&person["arriveBy"])),
    }
}

#[derive(Clone, Copy)]
pub struct Rules {
    pub boarding: i64,
    slack: i64,
}

impl Rules {
    pub fn of(request: &Value) -> Self {
        let seconds = |field: &str| request[field].as_i64().unwrap_or(60);
        Self { boarding: seconds("boardingTime"), slack: seconds("transferSlack") }
    }
}

/// The driver's own time and limits.
pub struct Driver {
    pub direction: Direction,
    pub time: i64,
    /// The seconds of the drive without passengers.
    pub alone: i64,
    pub max_detour: i64,
    pub max_delay: i64,
    boarding: i64,
}

impl Driver {
    /// `None` if they cannot make the drive at all.
    pub fn new(car: &mut Car, request: &Value) -> Option<Self> {
        let driver = &request["driver"];
        let (direction, time) = given_time(driver);
        let alone = car.drive([Car::START, Car::END], direction, Some(time), false)?;
        let by_ratio = driver["maxDetourRatio"].as_f64().map(|ratio| (ratio * alone as f64 + 1e-6) as i64);
        let max_detour = driver["maxDetour"].as_i64().into_iter().chain(by_ratio).min().unwrap_or(i64::MAX);
        let max_delay = driver["maxDelay"].as_i64().unwrap_or(i64::MAX);
        Some(Self { direction, time, alone, max_detour, max_delay, boarding: Rules::of(request).boarding })
    }

    /// Under `departAt`: the earliest that the car can leave `stand`, its first stop. Under `arriveBy`: the latest
    /// that it can reach it as its last. The seconds of driving come second.
    pub fn limit(&self, car: &mut Car, stand: usize) -> Option<(i64, i64)> {
        let ends = if self.direction == Direction::Forward { [Car::START, stand] } else { [stand, Car::END] };
        let drive = car.drive(ends, self.direction, Some(self.time), false)?;
        Some((self.time + self.direction.sign() * (drive + self.boarding), drive))
    }

    /// Their cost, and the seconds of driving in their far part. Under `departAt` the car reaches `stand`, its last
    /// stop, at `time`. Under `arriveBy` it leaves it then, as its first.
    pub fn cost(&self, car: &mut Car, stand: usize, time: i64) -> Option<(i64, i64)> {
        let ends = if self.direction == Direction::Forward { [stand, Car::END] } else { [Car::START, stand] };
        let sign = self.direction.sign();
        if car.drive(ends, self.direction, None, false)? <= 1 {
            return Some((sign * (time - self.time), 0));
        }
        let drive = car.drive(ends, self.direction, Some(time + sign * self.boarding), false)?;
        Some((sign * (time - self.time) + self.boarding + drive, drive))
    }
}

/// A shared ride that suits everyone's times and the driver's limits. The pick-up comes first in each pair.
struct Ride {
    places: [usize; 2],
    times: [i64; 2],
    drivers_cost: i64,
    detour: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Solution {
    pub cost: i64,
    pub detour: i64,
}

struct BruteForce {
    car: Car,
    driver: Driver,
    passengers: Vec<Passenger>,
}

/// The meetings that no other dominates in cost and detour, the cheapest first. In traffic it tries only the rides
/// that start as soon as everyone is there, or end as late as suits everyone.
pub fn solutions(planner: &mut Planner, bytes: &[u8], request: &Value) -> Vec<Solution> {
    let Some(mut car) = Car::new(planner, bytes, request) else { return Vec::new() };
    let Some(driver) = Driver::new(&mut car, request) else { return Vec::new() };
    let passengers = Passenger::all(planner, bytes, request, &car.places);
    let mut brute_force = BruteForce { car, driver, passengers };
    let rides = brute_force.rides();
    brute_force.best_of(&rides)
}

impl BruteForce {
    fn rides(&mut self) -> Vec<Ride> {
        let [pickups, dropoffs] = [Direction::Forward, Direction::Backward].map(|side| self.stops(side));
        let mut rides = Vec::new();
        for &(from, first) in &pickups {
            for &(to, last) in &dropoffs {
                let places = [from, to].map(|stand| self.car.stands[stand].place.unwrap());
                if places[0] == places[1] {
                    continue;
                }
                for times in self.times([from, to], first, last) {
                    if let Some((drivers_cost, detour)) = self.drivers_part([from, to], times) {
                        rides.push(Ride { places, times, drivers_cost, detour });
                    }
                }
            }
        }
        rides
    }

    /// Going forward, the stands that can be the pick-up, each with the earliest time to leave it, if anyone's time
    /// sets one. Going backward, those for the drop-off with the latest time to reach it.
    fn stops(&mut self, side: Direction) -> Vec<(usize, Option<i64>)> {
        let count = self.car.stands.len();
        let with_limit = |stand: usize| {
            let place = self.car.stands[stand].place?;
            let mut limits = Vec::new();
            if self.driver.direction == side {
                limits.push(self.driver.limit(&mut self.car, stand)?.0);
            }
            for passenger in self.passengers.iter_mut().filter(|passenger| passenger.direction == side) {
                limits.push(passenger.limit(place)?);
            }
            Some((stand, limits.into_iter().max_by_key(|time| side.sign() * time)))
        };
        (0..count).filter_map(with_limit).collect()
    }

    /// When the car can leave the one stand and reach the other. With only one kind of time, waiting helps nobody.
    fn times(&mut self, stands: [usize; 2], first: Option<i64>, last: Option<i64>) -> Vec<[i64; 2]> {
        let car = &mut self.car;
        let early =
            first.and_then(|time| Some([time, time + car.drive(stands, Direction::Forward, first, true)?]));
        let late =
            last.and_then(|time| Some([time - car.drive(stands, Direction::Backward, last, true)?, time]));
        let mut times = match early.zip(late) {
            Some((early, late)) if !car.is_in_traffic() => {
                (0..=late[0] - early[0]).map(|wait| early.map(|time| time + wait)).collect()
            }
            // The engine times the ride of a lone passenger in the driver's direction.
            Some(both) if self.passengers.len() == 1 => {
                vec![<[_; 2]>::from(both)[self.driver.direction as usize]]
            }
            _ => Vec::from_iter(early.into_iter().chain(late)),
        };
        times.retain(|&[leaves, arrives]| {
            first.unwrap_or(leaves) <= leaves && arrives <= last.unwrap_or(arrives)
        });
        times
    }

    /// The driver's cost and detour, if they are within the limits.
    fn drivers_part(&mut self, stands: [usize; 2], times: [i64; 2]) -> Option<(i64, i64)> {
        let (driver, near) = (&self.driver, self.driver.direction as usize);
        let (_, near_drive) = driver.limit(&mut self.car, stands[near])?;
        let (cost, far_drive) = driver.cost(&mut self.car, stands[1 - near], times[1 - near])?;
        let detour = near_drive + times[1] - times[0] + far_drive - driver.alone;
        (detour <= driver.max_detour && cost - driver.alone <= driver.max_delay).then_some((cost, detour))
    }

    /// Routes are slow, so a ride is priced only if it could be of use. No passenger does better at a place than at
    /// the best of the times at which any ride is there.
    fn best_of(&mut self, rides: &[Ride]) -> Vec<Solution> {
        let mut best_times: HashMap<(usize, usize), i64> = HashMap::new();
        for ride in rides {
            for (end, better) in [i64::max, i64::min].into_iter().enumerate() {
                let time = best_times.entry((end, ride.places[end])).or_insert(ride.times[end]);
                *time = better(*time, ride.times[end]);
            }
        }
        let mut hopeful: Vec<(i64, &Ride)> = Vec::new();
        for ride in rides {
            let times = [0, 1].map(|end| best_times[&(end, ride.places[end])]);
            hopeful.extend(self.cost(ride, times).map(|bound| (bound, ride)));
        }
        hopeful.sort_by_key(|&(bound, ride)| (bound, ride.detour));

        let mut front: Vec<Solution> = Vec::new();
        for (bound, ride) in hopeful {
            if front.iter().all(|known| known.cost > bound || known.detour > ride.detour)
                && let Some(cost) = self.cost(ride, ride.times)
            {
                front.push(Solution { cost, detour: ride.detour });
                front.sort_unstable();
                front.dedup_by(|dearer, kept| dearer.detour >= kept.detour);
            }
        }
        front
    }

    /// Everyone's cost, were the passengers' ride at `times`.
    fn cost(&mut self, ride: &Ride, times: [i64; 2]) -> Option<i64> {
        let costs = self.passengers.iter_mut().map(|passenger| {
            let far = 1 - passenger.direction as usize;
            passenger.cost(ride.places[far], times[far])
        });
        Some(ride.drivers_cost + costs.sum::<Option<i64>>()?)
    }
}
