//! Distinct lines for journeys that also cycle or drive: search again without one line of a journey found.
//!
//! A vehicle can reach almost any stop, so listing every sequence of lines would take too long here.

use std::sync::Arc;

use super::halt::Halt;
use crate::{
    network::LineId,
    route::{Direction, Journey, Method, Query, Router, transit::LineName},
};

/// Each is a search of the whole multimodal graph.
const MOST_SEARCHES: usize = 24;

pub struct LineExclusions<'a> {
    query: &'a Query<'a>,
    /// Each with the lines that were left out to find it.
    pending: Vec<(Journey, Vec<LineName>)>,
    /// The last one given, whose lines are still to be left out in turn.
    given: Option<(Journey, Vec<LineName>)>,
    tried: Vec<Vec<LineName>>,
}

impl<'a> LineExclusions<'a> {
    pub fn new(query: &'a Query<'a>, best: &[Journey]) -> Self {
        let pending = best.iter().map(|journey| (journey.clone(), Vec::new())).collect();
        Self { query, pending, given: None, tried: Vec::new() }
    }

    pub fn next(&mut self, router: &mut Router) -> Result<Option<Journey>, Halt> {
        let view = self.query.view(Direction::Forward);
        if let Some((journey, excluded)) = self.given.take() {
            for ride in journey.rides() {
                let mut lines = [&excluded[..], &[view.line_name(view.pattern(ride.departure))]].concat();
                lines.sort();
                if self.tried.len() < MOST_SEARCHES && !self.tried.contains(&lines) {
                    let found = router.route(&self.without(&lines), Method::Tuned)?;
                    self.pending.extend(found.into_iter().map(|journey| (journey, lines.clone())));
                    self.tried.push(lines);
                }
            }
        }
        self.pending
            .sort_by_key(|(journey, _)| std::cmp::Reverse((journey.cost(self.query), journey.transfers())));
        self.given = self.pending.pop();
        match &self.given {
            None if self.tried.len() == MOST_SEARCHES => Err(Halt::Capped),
            given => Ok(given.as_ref().map(|(journey, _)| journey.clone())),
        }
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
