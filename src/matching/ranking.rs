//! The pairs that save the most time: always refine the pair that could save most, until that one is solved.

use std::{cmp::Reverse, collections::BinaryHeap, ops::ControlFlow};

use super::{
    pairs::{Pairs, Wanted},
    pool::{Car, Pool},
    progress::Reporter,
    seats::fill_seats,
};
use crate::search::Capped;

/// How many of the best passengers are considered for each seat after the first.
const CANDIDATES_PER_SEAT: usize = 6;

/// Up to `count` cars with one passenger each, the best first. Ties go to the earlier driver, then the earlier passenger.
pub fn best_pairs(pool: &Pool, count: usize) -> Result<Vec<Car>, Capped> {
    rank(&mut Pairs::new(pool, Wanted::Any), count)
}

/// For a pool with one driver: the same, and a car whose seats are filled from the best pairs, if any is worthwhile.
pub fn best_car(pool: &Pool, count: usize) -> Result<(Vec<Car>, Option<Car>), Capped> {
    let seats = pool.offers[0].seats;
    let mut pairs = Pairs::new(pool, Wanted::Any);
    let mut best = rank(&mut pairs, count.max(CANDIDATES_PER_SEAT * seats.saturating_sub(1)))?;
    // The bounds of the others are too loose to choose by.
    for pair in pairs.all() {
        if !best.iter().any(|car| car.seekers[0] == pair.seeker && pool.is_worthwhile(car)) {
            pairs.rule_out(pair);
        }
    }
    let mut car = best.iter().find(|car| pool.is_worthwhile(car)).cloned();
    // Nobody listens, so nobody cancels.
    let _ =
        fill_seats(&mut pairs, car.as_mut_slice(), &mut Reporter::new(&mut |_| ControlFlow::Continue(())));
    best.truncate(count);
    Ok((best, car))
}

fn rank(pairs: &mut Pairs, count: usize) -> Result<Vec<Car>, Capped> {
    let mut queue = BinaryHeap::new();
    for pair in pairs.all() {
        if let Some(saving) = pairs.most_saving(pair) {
            queue.push((saving, Reverse(pair)));
        }
    }
    // Of the pairs solved so far, the highest first.
    let mut savings: Vec<i32> = Vec::new();
    let mut best = Vec::new();
    while best.len() < count
        && let Some((_, Reverse(pair))) = queue.pop()
    {
        if let Some(car) = pairs.car(pair) {
            best.push(car.clone());
            continue;
        }
        pairs.refine(pair, savings.get(count - 1).copied())?;
        let Some(saving) = pairs.most_saving(pair) else { continue };
        if pairs.is_settled(pair) {
            savings.insert(savings.partition_point(|&known| known > saving), saving);
        }
        queue.push((saving, Reverse(pair)));
    }
    Ok(best)
}
