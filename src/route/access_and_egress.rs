//! The access and the egress of one query, and how far they are searched.

use super::{access::StopSearch, query::Query};
use crate::{
    modes::StreetMode,
    search::{Capped, Cost, Direction},
    transit::{RaptorQuery, Time},
    units::{HORIZON, SECOND, Seconds},
};

/// The offsets at both ends of one query. They hold for every query that differs from it only in its lines, or in its
/// time where no car meets traffic. So windows and alternatives pass this on, and need not search the streets again.
#[derive(Default)]
pub struct AccessAndEgress {
    /// By the direction of the search from that end.
    ends: [StopSearch; 2],
    /// By end: it has every offset of at most this duration. `None` until it is searched.
    limits: [Option<Seconds>; 2],
    /// Set once a search was too large, so that it is not tried again.
    is_capped: bool,
}

impl AccessAndEgress {
    /// Makes it ready for another query, and keeps its memory.
    pub fn reset(&mut self) {
        self.limits = [None; 2];
        self.is_capped = false;
    }

    pub fn access(&self) -> &StopSearch {
        self.at_source(Direction::Forward)
    }

    pub fn egress(&self) -> &StopSearch {
        self.at_source(Direction::Backward)
    }

    /// The access for a forward search, and the egress for a backward one.
    fn at_source(&self, direction: Direction) -> &StopSearch {
        &self.ends[direction as usize]
    }

    /// Finds the offsets that the query's journeys are likely to need, unless it has already.
    pub fn prepare(&mut self, query: &Query) -> Result<(), Capped> {
        for direction in Direction::BOTH {
            if self.limits[direction as usize].is_none() {
                self.search_end(
                    query,
                    direction,
                    likely_duration(query, query.modes.access_modes(direction)),
                )?;
            }
        }
        Ok(())
    }

    /// Finds all the offsets of at most the duration `needed`. Returns whether it had to search for them.
    pub fn extend(&mut self, query: &Query, needed: Seconds) -> Result<bool, Capped> {
        let mut has_grown = false;
        for direction in Direction::BOTH {
            let limit = match self.limits[direction as usize] {
                Some(known) if known >= needed => continue,
                // The next departure of a window may need a little more again.
                Some(known) => needed.max(known + known / 4).min(HORIZON),
                None => needed,
            };
            self.search_end(query, direction, limit)?;
            has_grown = true;
        }
        Ok(has_grown)
    }

    fn search_end(&mut self, query: &Query, direction: Direction, limit: Seconds) -> Result<(), Capped> {
        if self.is_capped || self.ends[direction as usize].search(query, direction, limit.to_cost()).is_err()
        {
            self.limits = [None; 2];
            self.is_capped = true;
            return Err(Capped);
        }
        self.limits[direction as usize] = Some(limit);
        Ok(())
    }

    /// A search of the timetable between the two ends, in the query's direction and as far as the horizon.
    pub fn raptor_query<'a>(&'a self, query: &'a Query) -> RaptorQuery<'a> {
        RaptorQuery {
            targets: &self.at_source(query.direction.opposite()).as_targets,
            ..query.raptor_query(&self.at_source(query.direction).as_sources)
        }
    }

    /// The search the other way, from `arrival` at the query's target back to the query's time.
    pub fn opposite_raptor_query<'a>(&'a self, query: &'a Query, arrival: Time) -> RaptorQuery<'a> {
        let first_pass = self.raptor_query(query);
        let back = query.direction.opposite();
        RaptorQuery {
            view: query.view(back),
            automaton: query.automaton(back),
            sources: &self.at_source(back).as_sources,
            targets: &self.at_source(query.direction).as_targets,
            start: -arrival,
            ends_before: -first_pass.start + Seconds::ONE,
            ..first_pass
        }
    }
}

/// Streets are about this much longer than the straight line.
const STREET_CIRCUITY: f64 = 1.35;
const DECIMETRES_PER_METRE: u32 = 10;
/// In metres a second.
const TOWN_DRIVING_SPEED: f64 = 9.0;
/// For the other legs, and for waiting.
const MARGIN: Seconds = Seconds::new(12 * 60);
/// A car park can lie far off the way, and searching only from car parks is cheap.
const CAR_PARK_MARGIN: Seconds = Seconds::new(60 * 60);

/// How far to search first, for a journey that may use these `modes` on the streets.
///
/// A walk has a limit of its own, but a bike or a car can reach the whole network. So their searches stop at about
/// the time that the whole journey should take. A wrong guess costs a second search, and never changes the answer.
pub(super) fn likely_duration(query: &Query, modes: impl Iterator<Item = StreetMode>) -> Seconds {
    let metres = query.origin.point().metres_to(query.destination.point()) * STREET_CIRCUITY;
    let by_vehicle = |mode: StreetMode| {
        let cost_per_metre = match mode {
            StreetMode::Walk => return None,
            StreetMode::Bike => query.options.paces.cycling(DECIMETRES_PER_METRE) as f64,
            StreetMode::Car => SECOND as f64 / TOWN_DRIVING_SPEED,
        };
        let margin = if query.needs_car_park(mode) { CAR_PARK_MARGIN } else { MARGIN };
        Some(Seconds::ceil((metres * cost_per_metre) as Cost) + margin)
    };
    modes.filter_map(by_vehicle).max().unwrap_or(HORIZON).min(HORIZON)
}
