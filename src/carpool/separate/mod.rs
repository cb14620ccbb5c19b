//! Carpools in which each passenger has a pick-up and a drop-off of their own. `docs/separate-stops.md` has the method,
//! and says what in it is exact.
//!
//! The words in this folder are for a driver who gives `departAt`. Under `arriveBy` the same code runs backward, so the
//! last stop comes first, and boarding and alighting change places. Times are seconds from the driver's given time.
//! A passenger with the driver's kind of time *leads*, and any other *trails*.

mod candidates;
mod draft;
mod group;
mod orders;
mod polish;
mod proposals;
mod rest_bounds;
mod rider;
mod roads;
mod search;
mod timing;

pub use search::{Pairing, tour_from_pairs};

use super::{
    party::{Dominance, Party, Rules},
    solver::{Prospects, Solver},
    tour::Tour,
};
use crate::{route::Router, search::Capped};

/// The best tour found. If everyone gives the same kind of time, it costs no more than the best one with a single pick-up
/// and a single drop-off.
pub fn best_tour(party: &Party, router: &mut Router) -> Result<Option<Tour>, Capped> {
    let separate = separate_tour(party, router)?;
    // With mixed times, the proof that no shared stops are better can take seconds.
    let has_mixed_times = party.queries().any(|query| query.direction != party.driver.query.direction);
    if has_mixed_times && separate.is_some() {
        return Ok(separate);
    }
    let shared = Solver::with(party, |solver| match &separate {
        // A search that grows too large is no reason to give up a tour in hand.
        Some(tour) => Ok(solver.best_below(tour.cost).unwrap_or(None)),
        None => solver.best(),
    })?;
    let shared = shared.map(|meeting| Tour::of_meeting(party, &meeting));
    Ok(separate.into_iter().chain(shared).min_by_key(|tour| tour.cost))
}

fn separate_tour(party: &Party, router: &mut Router) -> Result<Option<Tour>, Capped> {
    let prospects: Vec<Prospects> = party.passengers.iter().map(|_| Prospects::default()).collect();
    let mut pairings = Vec::new();
    for (passenger, prospects) in party.passengers.iter().zip(&prospects) {
        let pair = Party {
            rules: Rules { tolerance: 0, ..party.rules },
            driver: party.driver.clone(),
            passengers: vec![passenger.clone()],
            dominance: Dominance::Exact,
        };
        let Some(meeting) = Solver::sharing(&pair, prospects, |solver| solver.best())? else {
            return Ok(None);
        };
        pairings.push(Pairing { meeting, prospects });
    }
    tour_from_pairs(party, &pairings, router)
}
