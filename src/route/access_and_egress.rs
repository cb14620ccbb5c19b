//! The access and the egress of one query, and how far they are searched.

use super::{
    access::StopSearch,
    deepening::{first_limit, next_limit},
    query::Query,
};
use crate::{
    search::{Capped, Direction},
    transit::{RaptorQuery, Time},
    units::{HORIZON, Seconds},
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

    /// Finds the offsets that the query's journeys are likely to need, unless it has already. If it only walks and
    /// rides, that is all of them.
    pub fn prepare(&mut self, query: &Query) -> Result<(), Capped> {
        for direction in Direction::BOTH {
            if self.limits[direction as usize].is_none() {
                let limit = first_limit(query, query.modes.access_modes(direction));
                self.search_end(query, direction, limit)?;
            }
        }
        Ok(())
    }

    /// After [`prepare`](Self::prepare), searches further unless it has all the offsets of at most the duration
    /// `needed`. Returns whether it did.
    pub(super) fn extend(&mut self, query: &Query, needed: Seconds) -> Result<bool, Capped> {
        let mut has_grown = false;
        for direction in Direction::BOTH {
            let Some(known) = self.limits[direction as usize] else { continue };
            if known >= needed {
                continue;
            }
            // The next departure of a window may need a little more again.
            let limit = next_limit(known, needed).max(known + known / 4).min(HORIZON);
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
