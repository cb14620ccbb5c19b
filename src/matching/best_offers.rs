//! The best of many drivers for one passenger: rank them by a lower bound, and solve them in that order until the
//! bound passes the last one kept.
//!
//! Offers are compared by *added cost*: the carpool's cost less that of the driver alone.

use super::offer_bounds::OfferBounds;
use crate::{
    carpool::{Dominance, Driver, Meeting, Party, Passenger, Rules, Solver},
    search::Capped,
    sort::SharedSort,
};

/// Up to `count` offers as their index and meeting, the best first. Ties go to the earlier offer.
pub fn best_offers(
    offers: &[Driver],
    passenger: &Passenger,
    rules: Rules,
    count: usize,
) -> Result<Vec<(usize, Meeting)>, Capped> {
    let mut bounds = OfferBounds::new(&passenger.query)?;
    let mut ranked: Vec<(i32, usize)> =
        offers.iter().map(|offer| bounds.least_cost(&offer.query) - offer.alone).zip(0..).collect();
    ranked.shared_sort();
    let prospects = Default::default();
    let mut kept: Vec<(i32, usize, Meeting)> = Vec::new();
    for (least, index) in ranked {
        let (offer, worst) = (&offers[index], kept.get(count - 1).map(|&(added, ..)| added));
        if worst.is_some_and(|worst| least > worst) {
            break;
        }
        if !passenger.is_within_a_day_of(offer) {
            continue;
        }
        let party = Party {
            rules,
            driver: offer.clone(),
            passengers: vec![passenger.clone()],
            dominance: Dominance::Exact,
        };
        let solve = |solver: &mut Solver| match worst {
            Some(worst) => solver.best_below(worst + offer.alone + 1),
            None => solver.best(None),
        };
        if let Some(meeting) = Solver::sharing(&party, &prospects, solve)? {
            kept.push((meeting.cost - offer.alone, index, meeting));
            kept.shared_sort_by_key(|&(added, index, _)| (added, index));
            kept.truncate(count);
        }
    }
    Ok(kept.into_iter().map(|(_, index, meeting)| (index, meeting)).collect())
}
