//! Transit alternatives: distinct sequences of lines in order of arrival, without the silly ones.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{
    halt::Halt,
    line_sequences::{Sequence, sequences_by},
};
use crate::{
    modes::Automaton,
    route::{
        Direction, HORIZON, Journey, Leg, Query, Router, SECOND, StreetMode,
        transit::{LineName, Raptor, Time, ease_changes},
    },
    search::{Budget, Cost},
};

const BUDGET: Budget = Budget { steps: 20_000_000, bytes: 32 << 20 };
/// A ride that gains fewer seconds than this is needless.
const WORTH_A_RIDE: i32 = 120;
/// Seconds after the optimum that the first search reaches. Each further one doubles it.
const FIRST_MARGIN: i32 = 480;
/// No alternative comes later than this after the optimum, or than the optimum's own length if that is more.
const LAST_MARGIN: i32 = 3600;
/// An extra ride beyond this many is offered only to make up a choice of [`ENOUGH`] journeys.
const MOST_RIDES_BY_CHOICE: usize = 3;
const ENOUGH: usize = 3;
/// A journey with no ride is offered if it takes at most this many percent longer than the optimum.
const STREET_STRETCH: i64 = 40;
/// Beyond this many rides, only single ones are tried for being needless.
const MOST_RIDES_FOR_SUBSETS: usize = 8;

pub struct LineAlternatives<'a> {
    query: &'a Query<'a>,
    /// The Pareto set as arrival and transfers, earliest first.
    best: Vec<(Time, u32)>,
    /// Journeys with no ride that are still to be offered, latest first.
    on_streets: Vec<(Time, Journey)>,
    /// The whole way on foot, if the modes allow it and it is not far too slow.
    walk: Option<Cost>,
    arrivals: FxHashMap<Sequence, Time>,
    /// Latest first.
    pending: Vec<(Time, Sequence)>,
    /// Those with a ride too many to be a first choice, earliest first.
    reserve: VecDeque<Sequence>,
    given: usize,
    /// Every sequence that arrives by this has been queued.
    reached: Time,
    margin: i32,
    last_margin: i32,
    raptor: Raptor,
    budget: Budget,
}

impl<'a> LineAlternatives<'a> {
    pub fn new(query: &'a Query<'a>, best: &[Journey]) -> Self {
        let cost = best[0].cost(query).min(HORIZON.into()) as i32;
        let best: Vec<_> =
            best.iter().map(|journey| (arrival(query, journey), journey.transfers())).collect();
        Self {
            query,
            reached: best[0].0 - 1,
            best,
            on_streets: Vec::new(),
            walk: None,
            arrivals: FxHashMap::default(),
            pending: Vec::new(),
            reserve: VecDeque::new(),
            given: 0,
            margin: 0,
            last_margin: cost.max(LAST_MARGIN).min(HORIZON - cost),
            raptor: Raptor::default(),
            budget: BUDGET,
        }
    }

    /// `router` has just found the Pareto set, so its walks are explored.
    pub fn next(&mut self, router: &mut Router) -> Result<Option<Journey>, Halt> {
        let mut next = self.first_choice(router)?;
        while next.is_none()
            && self.given < ENOUGH
            && let Some(sequence) = self.reserve.pop_front()
        {
            next = self.journey_along(&sequence, router)?;
        }
        self.given += 1;
        Ok(next)
    }

    fn first_choice(&mut self, router: &mut Router) -> Result<Option<Journey>, Halt> {
        loop {
            let due = self.pending.last().map_or(self.reached, |&(arrival, _)| arrival);
            if let Some((_, journey)) = self.on_streets.pop_if(|(arrival, _)| *arrival <= due) {
                return Ok(Some(journey));
            }
            let Some((arrival, sequence)) = self.pending.pop() else {
                if self.margin >= self.last_margin {
                    return Ok(None);
                }
                self.search_further(router)?;
                continue;
            };
            self.budget.work(1 << sequence.len().min(MOST_RIDES_FOR_SUBSETS))?;
            let fewest = self.fewest_rides(arrival);
            if sequence.len() > fewest + 1 || self.has_needless_ride(arrival, &sequence) {
                continue;
            }
            if sequence.len() > fewest.max(MOST_RIDES_BY_CHOICE) {
                self.reserve.push_back(sequence);
            } else if let Some(journey) = self.journey_along(&sequence, router)? {
                return Ok(Some(journey));
            }
        }
    }

    /// `None` if it turns out silly.
    fn journey_along(&mut self, sequence: &[LineName], router: &mut Router) -> Result<Option<Journey>, Halt> {
        self.budget.work(10_000)?;
        let mut journey = router.transit.along(self.query, &mut router.streets, sequence);
        journey.iter_mut().for_each(|journey| ease_changes(journey, self.query, &mut router.streets));
        Ok(journey.filter(|journey| self.is_sensible(journey)))
    }

    fn search_further(&mut self, router: &mut Router) -> Result<(), Halt> {
        self.margin = (self.margin * 2).max(FIRST_MARGIN).min(self.last_margin);
        let (query, deadline) = (self.query, self.best[0].0 + self.margin);
        if self.reached < self.best[0].0 {
            self.find_street_journeys(router)?;
        }
        let limits = (deadline, query.options.max_rides.min(self.fewest_rides(self.reached + 1) as u8 + 1));
        let found = sequences_by(query, &router.streets, &mut self.raptor, limits, &mut self.budget)?;
        self.arrivals.extend(found.iter().map(|(arrival, sequence)| (sequence.clone(), *arrival)));
        // Whether a ride is needless depends on what arrives a little later, so the last few wait.
        let settled = if self.margin < self.last_margin { deadline - WORTH_A_RIDE } else { deadline };
        self.pending =
            found.into_iter().filter(|(arrival, _)| (self.reached + 1..=settled).contains(arrival)).collect();
        self.pending.sort_by_key(|(arrival, sequence)| std::cmp::Reverse((*arrival, sequence.len())));
        self.reached = settled;
        Ok(())
    }

    fn find_street_journeys(&mut self, router: &mut Router) -> Result<(), Halt> {
        let query = self.query;
        let limit = Cost::from(self.best[0].0 + self.last_margin - start(query)) * SECOND;
        for mode in StreetMode::ALL {
            if query.modes.forward.ends_with(Automaton::START, mode.symbol())
                && let Some(path) = router.streets.fastest(query, mode, limit)?
            {
                self.walk = self.walk.or((mode == StreetMode::Walk).then_some(path.cost));
                let journey = Journey { legs: vec![Leg::Street(path)] };
                let (arrival, best) = (arrival(query, &journey), self.best[0].0);
                if i64::from(arrival - best) * 100 <= i64::from(best - start(query)) * STREET_STRETCH {
                    self.on_streets.push((arrival, journey));
                }
            }
        }
        self.on_streets.sort_by_key(|&(arrival, _)| std::cmp::Reverse(arrival));
        Ok(())
    }

    /// The fewest rides that get there by `arrival`. One more is worth offering; two more are not.
    fn fewest_rides(&self, arrival: Time) -> usize {
        self.best.iter().rfind(|&&(time, _)| time <= arrival).unwrap_or(&self.best[0]).1 as usize + 1
    }

    /// This also covers riding away and back: the ride that comes back does as well alone.
    fn has_needless_ride(&self, arrival: Time, sequence: &[LineName]) -> bool {
        let all = (1u64 << sequence.len()) - 1;
        let does_as_well = |kept: u64| {
            let lines = sequence.iter().enumerate().filter(|&(ride, _)| kept >> ride & 1 == 1);
            let shorter: Sequence = lines.map(|(_, &line)| line).collect();
            self.arrivals.get(&shorter).is_some_and(|&time| time < arrival + WORTH_A_RIDE)
        };
        match sequence.len() {
            0..=MOST_RIDES_FOR_SUBSETS => (1..all).any(does_as_well),
            rides => (0..rides).map(|ride| all ^ 1 << ride).any(does_as_well),
        }
    }

    /// Its rides must spare a fair part of the walk, and none may return to where an earlier one began.
    fn is_sensible(&self, journey: &Journey) -> bool {
        let view = self.query.view(Direction::Forward);
        let station = |stop| view.table.stop(stop).station.some().unwrap_or(view.table.stop(stop).site);
        let mut boarded = Vec::new();
        let doubles_back = journey.rides().any(|ride| {
            let returns = (ride.board + 1..=ride.alight)
                .any(|at| boarded.contains(&station(view.stop(ride.departure, at))));
            boarded.push(station(view.stop(ride.departure, ride.board)));
            returns
        });
        !doubles_back && self.walk.is_none_or(|walk| journey.walking() * 4 < walk * 3)
    }
}

fn start(query: &Query) -> Time {
    query.view(query.direction).time(query.time)
}

/// In the view of the search, so that a later departure is an earlier arrival.
fn arrival(query: &Query, journey: &Journey) -> Time {
    start(query) + journey.cost(query) as Time
}
