//! How far the streets are searched at each try (iterative deepening).
//!
//! A walk has a limit of its own, but a bike or a car can reach the whole network. So their searches first stop at about
//! the time that the whole journey should take. A wrong guess costs another search, and never changes the answer.

use super::query::Query;
use crate::{
    modes::StreetMode,
    search::Cost,
    units::{HORIZON, SECOND, Seconds},
};

/// Streets are about this much longer than the straight line.
const STREET_CIRCUITY: f64 = 1.35;
const DECIMETRES_PER_METRE: u32 = 10;
/// In metres a second.
const TOWN_DRIVING_SPEED: f64 = 9.0;
/// For the other legs, and for waiting.
const MARGIN: Seconds = Seconds::new(12 * 60);
/// A search this long covers most of a network, so that further small steps would only repeat it.
const LAST_DOUBLING: Seconds = Seconds::new(60 * 60);

/// For a journey that may use these `modes` on the streets.
pub fn first_limit(query: &Query, modes: impl Iterator<Item = StreetMode>) -> Seconds {
    let metres = query.origin.point().metres_to(query.destination.point()) * STREET_CIRCUITY;
    let by_vehicle = |mode: StreetMode| {
        let cost_per_metre = match mode {
            StreetMode::Walk => return None,
            StreetMode::Bike => query.options.paces.cycling(DECIMETRES_PER_METRE) as f64,
            StreetMode::Car => SECOND as f64 / TOWN_DRIVING_SPEED,
        };
        Some(Seconds::ceil((metres * cost_per_metre) as Cost) + MARGIN)
    };
    modes.filter_map(by_vehicle).max().unwrap_or(HORIZON).min(HORIZON)
}

/// After a search as far as `tried`, when one as far as `enough` is sure to settle the answer.
pub fn next_limit(tried: Seconds, enough: Seconds) -> Seconds {
    if tried > LAST_DOUBLING { enough } else { enough.min(tried * 2) }
}
