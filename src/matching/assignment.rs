//! Puts a whole list of people into cars, and says why the others go alone.

use super::{
    pairing::pair_up,
    pairs::{Pair, Pairs, Wanted},
    pool::{Car, Pool},
    progress::{Cancelled, Reporter},
    seats::fill_seats,
};
use crate::sort::SharedSort;

/// Why someone is in no carpool.
#[derive(serde::Serialize, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum AloneReason {
    /// Their journey cannot be planned on this network. The `error` says why.
    NotPlaced,
    /// There is no seat: no driver offers one, or this driver does not. Or there is no passenger at all.
    NobodyToShareWith,
    /// Their `require` and `refuse`, or those of the others, rule everyone out.
    Preferences,
    /// With these times and limits, sharing with anyone would save no time, or less than `meetingTolerance`.
    NoGain,
    /// Those who might suit them are in other carpools.
    Taken,
    /// Someone might suit them, but the planner gave up before it could tell.
    Undecided,
}

pub struct Assignment {
    /// In the order of their drivers. Each has its passengers in the order in which they were given a seat.
    pub cars: Vec<Car>,
    /// By driver: why they are in no car, if so.
    pub drivers_alone: Vec<Option<AloneReason>>,
    /// The same by passenger.
    pub passengers_alone: Vec<Option<AloneReason>>,
    /// No other choice of one passenger for each car saves more than that of the first ones here.
    pub are_pairs_exact: bool,
}

impl Assignment {
    /// Sends everyone in `car` alone after all.
    pub fn disband(&mut self, car: &Car) {
        self.drivers_alone[car.offer] = Some(AloneReason::Undecided);
        for &seeker in &car.seekers {
            self.passengers_alone[seeker] = Some(AloneReason::Undecided);
        }
        self.are_pairs_exact = false;
    }
}

pub fn assign(pool: &Pool, reporter: &mut Reporter) -> Result<Assignment, Cancelled> {
    let mut pairs = Pairs::new(pool, Wanted::Worthwhile);
    let pairing = pair_up(&mut pairs, reporter)?;
    let mut cars = pairing.cars;
    cars.shared_sort_by_key(|car| car.offer);
    fill_seats(&mut pairs, &mut cars, reporter)?;

    let mut drivers_alone = vec![Some(AloneReason::NobodyToShareWith); pool.offers.len()];
    let mut passengers_alone = vec![Some(AloneReason::NobodyToShareWith); pool.seekers.len()];
    for car in &cars {
        drivers_alone[car.offer] = None;
        for &seeker in &car.seekers {
            passengers_alone[seeker] = None;
        }
    }
    // Each person's reason is that of the partner who came closest.
    for pair in pairs.all() {
        let reasons = [&mut drivers_alone[pair.offer], &mut passengers_alone[pair.seeker]];
        let reason = reason_apart(&pairs, pair, reasons.iter().all(|reason| reason.is_some()));
        for known in reasons.into_iter().flatten() {
            *known = reason.max(*known);
        }
    }
    Ok(Assignment { cars, drivers_alone, passengers_alone, are_pairs_exact: pairing.is_exact })
}

/// Why the two are not in one car, given that they are not.
fn reason_apart(pairs: &Pairs, pair: Pair, are_both_alone: bool) -> AloneReason {
    if pairs.pool.offers[pair.offer].seats == 0 {
        AloneReason::NobodyToShareWith
    } else if !pairs.pool.may_share(pair.offer, pair.seeker) {
        AloneReason::Preferences
    } else if pairs.was_given_up(pair) {
        AloneReason::Undecided
    } else if pairs.most_saving(pair).is_none() {
        AloneReason::NoGain
    } else if are_both_alone {
        AloneReason::Undecided
    } else {
        AloneReason::Taken
    }
}
