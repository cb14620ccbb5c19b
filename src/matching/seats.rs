//! Fills the seats after the first, by a heuristic.
//!
//! Each round matches the cars that have room with the passengers who have no seat, on an estimate of what each would
//! save. A chosen passenger joins if the solved car then saves more than before, and is no worse for any passenger than
//! going alone. Nobody who has a seat is moved to another car.

use rustc_hash::FxHashSet;

use super::{
    heaviest::heaviest_matching,
    pairs::{Pair, Pairs},
    pool::Car,
    progress::{AssignStage, Cancelled, Reporter},
};
use crate::{
    carpool::{Pairing, Prospects, tour_from_pairs},
    network::Point,
    route::{Query, Router},
};

/// The most cars that are solved for one passenger.
const TRIES_PER_PASSENGER: usize = 3;
/// A car is given up after this many passengers did not fit.
const FAILURES_PER_CAR: usize = 6;
/// In seconds for each metre as the crow flies: the pace of a car in town.
const DETOUR_PACE: f64 = 0.15;
/// A detour that the driver will not make takes the passenger this many times as long.
const WALK_FACTOR: f64 = 4.0;

pub fn fill_seats(pairs: &mut Pairs, cars: &mut [Car], reporter: &mut Reporter) -> Result<(), Cancelled> {
    let pool = pairs.pool;
    let router = &mut Router::default();
    let mut tries_left = vec![TRIES_PER_PASSENGER; pool.seekers.len()];
    for car in &*cars {
        tries_left[car.seekers[0]] = 0;
    }
    let mut failures = vec![0; cars.len()];
    let mut tried = FxHashSet::default();
    let free_seats: usize = cars.iter().map(|car| pool.offers[car.offer].seats - 1).sum();
    let likely_tries = 2 * free_seats.min(pool.seekers.len() - cars.len());
    loop {
        let estimate = |index: usize, seeker: usize| {
            let is_open = tries_left[seeker] > 0 && failures[index] < FAILURES_PER_CAR;
            let gain = (is_open && !tried.contains(&(index, seeker)))
                .then(|| likely_gain(pairs, &cars[index], seeker));
            gain.flatten().map_or(0, |gain| gain.max(0))
        };
        let chosen = heaviest_matching(cars.len(), pool.seekers.len(), &estimate);
        if chosen.is_empty() {
            return Ok(());
        }
        for (index, seeker) in chosen {
            reporter.report(AssignStage::Filling, tried.len(), likely_tries)?;
            tried.insert((index, seeker));
            if let Some(fuller) = with_passenger(pairs, &cars[index], seeker, router) {
                cars[index] = fuller;
                tries_left[seeker] = 0;
            } else {
                failures[index] += 1;
                tries_left[seeker] -= 1;
            }
        }
    }
}

/// The car with `seeker` as well, if that is better. A search that grows too large finds none.
fn with_passenger(pairs: &mut Pairs, car: &Car, seeker: usize, router: &mut Router) -> Option<Car> {
    let pool = pairs.pool;
    let seekers = [&car.seekers[..], &[seeker]].concat();
    let meetings = [&car.meetings[..], &pairs.solved(Pair { offer: car.offer, seeker })?.meetings].concat();
    let prospects: Vec<Prospects> = seekers.iter().map(|&seeker| pairs.take_prospects(seeker)).collect();
    let pairings: Vec<Pairing> =
        meetings.iter().zip(&prospects).map(|(&meeting, prospects)| Pairing { meeting, prospects }).collect();
    let tour = tour_from_pairs(&pool.party(car.offer, &seekers), &pairings, router).ok()??;
    let fuller = Car { offer: car.offer, seekers, meetings, tour };
    (pool.is_worthwhile(&fuller) && pool.saving(&fuller) > pool.saving(car)).then_some(fuller)
}

/// About the seconds saved if `seeker` joins: what they save as the only passenger, less what the others add to the
/// detour and lose by it. `None` if there is no seat for them.
fn likely_gain(pairs: &Pairs, car: &Car, seeker: usize) -> Option<i64> {
    let pool = pairs.pool;
    let (offer, newcomer) = (&pool.offers[car.offer], &pool.seekers[seeker]);
    let suits_all = car.seekers.iter().all(|&other| pool.seekers[other].traits.suit(&newcomer.traits));
    if car.seekers.len() >= offer.seats || !suits_all {
        return None;
    }
    let as_only_passenger = pairs.most_saving(Pair { offer: car.offer, seeker })?;

    let driver = &offer.driver;
    let (start, end) = (driver.query.origin.point(), driver.query.destination.point());
    let detour_alone = detour(&[start, end], &newcomer.passenger.query);
    let route: Vec<Point> =
        [start].into_iter().chain(car.tour.stops.iter().map(|stop| stop.point)).chain([end]).collect();
    let detour = detour(&route, &newcomer.passenger.query);
    let stop = f64::from(pool.rules.boarding);
    // On average half of the others are aboard.
    let others_lose = (detour + stop) * car.seekers.len() as f64 / 2.0;

    let passenger_costs: i32 = car.tour.passenger_costs[..car.seekers.len()].iter().sum();
    let delay = car.tour.cost - passenger_costs - driver.alone;
    let beyond = |limit: Option<i32>, used: i32, added: f64| {
        limit.map_or(0.0, |limit| f64::from(used - limit) + added)
    };
    let excess = beyond(driver.max_detour, car.tour.detour, detour).max(beyond(
        driver.max_delay,
        delay,
        detour + stop,
    ));
    let loss = detour - detour_alone + others_lose + WALK_FACTOR * excess.max(0.0);
    Some(i64::from(as_only_passenger) - loss as i64)
}

/// About the seconds that a drive along `route` gets longer by calling at both ends of `journey`.
fn detour(route: &[Point], journey: &Query) -> f64 {
    let cheapest_insertion = |door: Point| {
        let added =
            |leg: &[Point]| leg[0].metres_to(door) + door.metres_to(leg[1]) - leg[0].metres_to(leg[1]);
        route.windows(2).map(added).fold(f64::INFINITY, f64::min)
    };
    DETOUR_PACE
        * (cheapest_insertion(journey.origin.point()) + cheapest_insertion(journey.destination.point()))
}
