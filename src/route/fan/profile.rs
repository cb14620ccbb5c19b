//! Journeys between one terminal and every site, for all the times in a window (a range search).

use std::ops::RangeInclusive;

use super::{
    search::FanSearch,
    sites::{Fan, Site},
};
use crate::{
    route::options::whole_seconds,
    search::{Budget, Capped, NodeMap},
};

/// Which journeys matter. Times are seconds after the query's own, counted *towards* the terminal: for a terminal
/// that is the destination, they are plain clock times.
pub struct Window {
    /// At the terminal.
    pub ends: RangeInclusive<i32>,
    /// The sites that matter, each with the earliest time there.
    pub starts: Vec<(Site, i32)>,
    pub longest: i32,
}

/// A journey with rides: leave the site by `start` to reach the terminal at `end`.
#[derive(Clone, Copy)]
pub struct Step {
    pub start: i32,
    pub end: i32,
    /// The site's step before this one, counting from 1.
    earlier: u32,
}

pub struct Profile {
    /// These can start at any time.
    without_rides: Fan,
    /// By site: its latest step, counting from 1.
    latest: NodeMap<u32>,
    steps: Vec<Step>,
}

impl Profile {
    /// `search` runs from the terminal, and so against the window's count of time.
    pub fn new(mut search: FanSearch, window: &Window, budget: &mut Budget) -> Result<Self, Capped> {
        let earliest_start = window.starts.iter().map(|&(_, start)| start).min().unwrap_or(0);
        let longest = window.longest.min(window.ends.end() - earliest_start);
        let without_rides = search.without_rides(longest, budget)?;
        let (mut latest, mut steps) = (NodeMap::<u32>::new(search.taps.site_count()), Vec::<Step>::new());
        search.confine(&window.starts, *window.ends.end());
        for end in ends_within(&search, &window.ends) {
            let known = steps.len();
            search.with_rides(-end, (longest - end).min(-earliest_start), budget, |site, seconds| {
                let (start, id) = (-seconds, latest.get_mut(site));
                match id.checked_sub(1).map(|index| &mut steps[index as usize]) {
                    Some(step) if step.start >= start => {}
                    Some(step) if step.end == end => step.start = start,
                    _ => {
                        steps.push(Step { start, end, earlier: *id });
                        *id = steps.len() as u32;
                    }
                }
            })?;
            budget.hold::<Step>(steps.len() - known)?;
        }
        Ok(Self { without_rides, latest, steps })
    }

    /// Latest first.
    pub fn steps(&self, site: Site) -> impl Iterator<Item = &Step> {
        let step = |id: u32| id.checked_sub(1).map(|index| &self.steps[index as usize]);
        std::iter::successors(step(*self.latest.get(site)), move |later| step(later.earlier))
    }

    pub fn end_without_rides(&self, site: Site, start: i32) -> Option<i32> {
        self.without_rides.get(site).map(|seconds| start + seconds)
    }

    /// The earliest time at the terminal for a traveller who is at `site` at `start`.
    pub fn end(&self, site: Site, start: i32) -> Option<i32> {
        let riding = self.steps(site).take_while(|step| step.start >= start).last();
        riding.map(|step| step.end).into_iter().chain(self.end_without_rides(site, start)).min()
    }
}

/// The times at which a journey with rides can reach the terminal, in order.
fn ends_within(search: &FanSearch, window: &RangeInclusive<i32>) -> Vec<i32> {
    let (query, view) = (&search.query, search.query.view(search.query.direction));
    let own = query.terminals(query.direction).0.stops.iter().map(|&stop| (stop, 0));
    let mut ends = Vec::new();
    for (stop, cost) in own.chain(search.first_stops.iter().copied()).filter(|_| query.has_rides()) {
        let offset = view.time(query.time) + whole_seconds(cost);
        for (pattern, position) in view.visits(stop) {
            let course = view.course(pattern);
            let Some(first) = course.catch(position, offset - window.end()) else { continue };
            let times =
                (first..course.departure_count()).map(|rank| offset - course.times(rank).leaves(position));
            ends.extend(times.take_while(|end| window.contains(end)));
        }
    }
    ends.sort();
    ends.dedup();
    ends
}
