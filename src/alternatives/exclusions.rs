//! Distinct lines by searching again without one line of a journey found.
//!
//! It serves the journeys for which `lines.rs` cannot list every sequence of lines: a bike or a car can reach almost
//! any stop, and a limit on the total walk rules out sequences only as a whole.

use std::{cmp::Reverse, sync::Arc};

use super::halt::Halt;
use crate::{
    network::LineId,
    route::{AccessAndEgress, Journey, Query, Router},
    search::Direction,
    sort::SharedSort,
    transit::LineName,
};

/// The cap on searches, each of which covers the whole timetable.
const MOST_SEARCHES: usize = 24;

#[derive(Clone)]
struct FoundWithout {
    journey: Journey,
    /// The lines that were left out to find it, in order.
    excluded: Vec<LineName>,
}

pub struct LineExclusions<'a> {
    query: &'a Query<'a>,
    offsets: &'a mut AccessAndEgress,
    pending: Vec<FoundWithout>,
    /// The last one given, whose lines are still to be left out in turn.
    given: Option<FoundWithout>,
    /// The sets of lines that have been left out, one for each search so far.
    tried: Vec<Vec<LineName>>,
}

impl<'a> LineExclusions<'a> {
    /// `best` is the query's Pareto set, and `offsets` holds its access and egress.
    pub fn new(query: &'a Query<'a>, best: Vec<Journey>, offsets: &'a mut AccessAndEgress) -> Self {
        let pending =
            best.into_iter().map(|journey| FoundWithout { journey, excluded: Vec::new() }).collect();
        Self { query, offsets, pending, given: None, tried: Vec::new() }
    }

    pub fn next(&mut self, router: &mut Router) -> Result<Option<Journey>, Halt> {
        if let Some(given) = self.given.take() {
            self.exclude_each_line_of(&given, router)?;
        }
        self.pending
            .shared_sort_by_key(|found| Reverse((found.journey.cost(self.query), found.journey.transfers())));
        self.given = self.pending.pop();
        if let Some(given) = &self.given {
            return Ok(Some(given.journey.clone()));
        }
        if self.tried.len() == MOST_SEARCHES { Err(Halt::Capped) } else { Ok(None) }
    }

    fn exclude_each_line_of(&mut self, given: &FoundWithout, router: &mut Router) -> Result<(), Halt> {
        let view = self.query.view(Direction::Forward);
        for ride in given.journey.rides() {
            let mut excluded = given.excluded.clone();
            excluded.push(view.line_name(view.pattern(ride.run)));
            excluded.shared_sort();
            if self.tried.len() == MOST_SEARCHES || self.tried.contains(&excluded) {
                continue;
            }
            for journey in router.route_with(&self.without(&excluded), self.offsets)? {
                self.pending.push(FoundWithout { journey, excluded: excluded.clone() });
            }
            self.tried.push(excluded);
        }
        Ok(())
    }

    fn without(&self, lines: &[LineName]) -> Query<'a> {
        let mut query = self.query.clone();
        let alphabet = &mut Arc::make_mut(&mut query.modes).alphabet;
        for (index, line) in self.query.network.timetable.lines.iter().enumerate() {
            if lines.contains(&(line.mode, line.name())) {
                alphabet.exclude(LineId::new(index));
            }
        }
        query
    }
}
