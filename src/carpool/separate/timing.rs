//! When the car is at each stop of a draft, and what that costs.

use super::{
    draft::Draft,
    group::{Exchange, Group},
    rider::{RideEnd, Rider, TOO_LATE},
    roads::Roads,
};
use crate::{sort::SharedSort, street::StreetSearch};

/// In traffic a wait changes the drives after it. So the waits are chosen again, each time with these seconds to spare.
const SPARE_SECONDS: [i32; 5] = [0, 0, 2, 10, 60];

/// Gives the seconds of a draft's drive with some index, for a car that sets off at some time.
type DriveTimes<'f> = &'f mut dyn FnMut(&Draft, usize, i32) -> Option<i32>;

/// The most that a tour may ask, in seconds.
#[derive(Clone, Copy)]
pub struct Limits {
    pub driving: i32,
    pub drivers_cost: i32,
}

/// All that a tour's times and cost depend on, besides its drives.
#[derive(Clone, Copy)]
pub struct Timing<'a> {
    pub riders: &'a [Rider<'a>],
    /// How long the car stands at a stop.
    pub standing: i32,
    pub limits: Limits,
}

impl Timing<'_> {
    pub fn everyone(&self) -> Group {
        Group::such_that(self.riders.len(), &|_| true)
    }

    pub fn leaders(&self) -> Group {
        Group::such_that(self.riders.len(), &|index| self.riders[index].leads)
    }

    pub fn trailers(&self) -> Group {
        self.everyone() - self.leaders()
    }

    /// The passengers whose cost grows with the time after `stage`. A leader's counts from their given time. A trailer's
    /// counts only aboard, if the tour is timed to their deadline.
    pub fn under_way(&self, stage: Exchange) -> Group {
        (self.leaders() - stage.alighting) | stage.aboard()
    }

    /// From reaching the last stop to the end of the driver's journey, which takes `drive`.
    pub fn after_last_stop(&self, drive: i32) -> i32 {
        if drive == 0 { 0 } else { self.standing + drive }
    }

    /// With the drives that `draft` has, and the waits that make it cheapest. `None` if it breaks a rule.
    pub fn timed(&self, mut draft: Draft) -> Option<Draft> {
        let waits = self.best_departures(&draft)?;
        self.drive_through(&mut draft, &waits, &mut |draft, index, _| Some(draft.drives[index]))?;
        self.priced(draft)
    }

    /// The same with the true drives of each moment.
    pub fn timed_in_traffic(
        &self,
        mut draft: Draft,
        roads: &Roads,
        search: &mut StreetSearch,
    ) -> Option<Draft> {
        let mut best: Option<Draft> = None;
        for spare in SPARE_SECONDS {
            let assumed = draft.drives.clone();
            let mut departures = self.best_departures(&draft).unwrap_or_else(|| vec![0; draft.stops.len()]);
            departures.iter_mut().for_each(|time| *time -= spare);
            self.drive_through(&mut draft, &departures, &mut true_drives(roads, search))?;
            best = best.into_iter().chain(self.priced(draft.clone())).min_by_key(Draft::rank);
            if self.trailers().is_empty() || (draft.drives == assumed && best.is_some()) {
                break;
            }
        }
        best
    }

    /// Moves each wait to before the earlier pick-ups, so that nobody sits in a standing car who could still be at home.
    pub fn with_early_waits(&self, draft: Draft, roads: &Roads, search: &mut StreetSearch) -> Draft {
        let mut delays = vec![0; draft.stops.len()];
        for (index, stop) in draft.stops.iter().enumerate().skip(1).rev() {
            if stop.exchange.alighting.is_empty() {
                delays[index - 1] = delays[index] + stop.leaves - stop.arrives - self.standing;
            }
        }
        if delays.iter().all(|&delay| delay == 0) {
            return draft;
        }
        for spare in &SPARE_SECONDS[1..] {
            let later =
                draft.stops.iter().zip(&delays).map(|(stop, delay)| stop.leaves + (delay - spare).max(0));
            let departures: Vec<i32> = later.collect();
            let mut delayed = draft.clone();
            if self.drive_through(&mut delayed, &departures, &mut true_drives(roads, search)).is_some()
                && let Some(delayed) = self.priced(delayed)
                && delayed.cost <= draft.cost
            {
                return delayed;
            }
        }
        draft
    }

    /// Sets the drives and the times. The car leaves each stop as soon as it can, but not before its `departure`.
    fn drive_through(&self, draft: &mut Draft, departures: &[i32], drive: DriveTimes) -> Option<()> {
        let mut time = 0;
        for (index, &departure) in departures.iter().enumerate() {
            draft.drives[index] = drive(draft, index, time)?;
            let stop = &mut draft.stops[index];
            stop.arrives = time + draft.drives[index];
            stop.leaves = departure.max(stop.arrives + self.standing);
            for passenger in stop.exchange.boarding.members() {
                stop.leaves = stop.leaves.max(self.riders[passenger].ready(stop.spot.site)?);
            }
            time = stop.leaves;
        }
        let last = departures.len();
        draft.drives[last] = drive(draft, last, time)?;
        Some(())
    }

    fn priced(&self, mut draft: Draft) -> Option<Draft> {
        let drivers_cost = draft.stops.last()?.arrives + self.after_last_stop(*draft.drives.last()?);
        if drivers_cost > self.limits.drivers_cost || draft.driving() > self.limits.driving {
            return None;
        }
        draft.cost = drivers_cost;
        draft.effort = 0;
        for (index, rider) in self.riders.iter().enumerate() {
            let [pickup, dropoff] = draft.stops_of(index).map(|stop| *stop);
            let is_late = dropoff.arrives > rider.due(dropoff.spot.site)?;
            if is_late || pickup.spot.site == dropoff.spot.site {
                return None;
            }
            let (far, near, near_end) = if rider.leads {
                (dropoff, pickup, RideEnd::Pickup)
            } else {
                (pickup, dropoff, RideEnd::Dropoff)
            };
            let time = rider.time_at(&far);
            let cost = rider.cost(far.spot.site, time)?;
            draft.passenger_costs[index] = cost;
            draft.cost += cost;
            draft.effort += cost - rider.elapsed(time) + rider.least(near_end, near.spot.site)?;
        }
        Some(draft)
    }

    /// When the car had best leave each stop, given its drives. Waiting on purpose helps only a trailer yet to board.
    ///
    /// Let the *delay* of a stop be all the waiting up to leaving it. Delays never fall along the tour, and each person's
    /// cost depends on one of them. That is an isotonic optimisation, whose best delays are among the breakpoints.
    fn best_departures(&self, draft: &Draft) -> Option<Vec<i32>> {
        if self.trailers().is_empty() {
            return Some(vec![0; draft.stops.len()]);
        }
        let mut departures = Vec::new();
        let mut time = 0;
        for drive in &draft.drives[..draft.stops.len()] {
            time += drive + self.standing;
            departures.push(time);
        }
        let delays = self.breakpoints(draft, &departures);
        // By stop and delay: the least cost up to the next stop. The car never waits at the last.
        let mut costs: Vec<Vec<i32>> = Vec::new();
        for (index, departure) in departures[..departures.len() - 1].iter().enumerate() {
            let mut before = if index == 0 { 0 } else { TOO_LATE };
            let mut row = Vec::new();
            for (column, delay) in delays.iter().enumerate() {
                before = before.min(costs.last().map_or(0, |previous| previous[column]));
                row.push(
                    self.cost_of_leaving(draft, index, departure + delay)
                        .map_or(TOO_LATE, |cost| before + cost),
                );
            }
            costs.push(row);
        }
        let mut latest = delays.len() - 1;
        for (departure, row) in departures.iter_mut().zip(&costs).rev() {
            latest =
                (0..=latest).min_by_key(|&column| row[column]).filter(|&column| row[column] < TOO_LATE)?;
            *departure += delays[latest];
        }
        Some(departures)
    }

    /// In order: the delays at which someone's cost jumps or some limit is met. `departures` are those with no delay.
    fn breakpoints(&self, draft: &Draft, departures: &[i32]) -> Vec<i32> {
        let mut delays = vec![0];
        for (stop, &leaves) in draft.stops.iter().zip(departures) {
            let site = stop.spot.site;
            let arrives = leaves - self.standing;
            for rider in stop.exchange.boarding.members().map(|index| &self.riders[index]) {
                let times =
                    if rider.leads { Vec::from_iter(rider.ready(site)) } else { rider.times_for_rides(site) };
                delays.extend(times.iter().map(|time| time - leaves));
            }
            for rider in stop.exchange.alighting.members().map(|index| &self.riders[index]) {
                let times =
                    if rider.leads { rider.times_for_rides(site) } else { Vec::from_iter(rider.due(site)) };
                delays.extend(times.iter().map(|time| time - arrives));
            }
        }
        let last_arrival = departures[departures.len() - 1] - self.standing;
        delays.push(
            self.limits.drivers_cost - last_arrival - self.after_last_stop(draft.drives[departures.len()]),
        );
        delays.retain(|&delay| delay >= 0);
        delays.shared_sort();
        delays.dedup();
        delays
    }

    /// The costs that are settled by leaving the stop with this index at `time`, there and on reaching the next.
    fn cost_of_leaving(&self, draft: &Draft, index: usize, time: i32) -> Option<i32> {
        let (stop, next) = (&draft.stops[index], &draft.stops[index + 1]);
        let arrives = time + draft.drives[index + 1];
        let mut cost = 0;
        for rider in stop.exchange.boarding.members().map(|index| &self.riders[index]) {
            if time < rider.ready(stop.spot.site)? {
                return None;
            }
            cost += if rider.leads { 0 } else { rider.cost(stop.spot.site, time)? };
        }
        for rider in next.exchange.alighting.members().map(|index| &self.riders[index]) {
            if arrives > rider.due(next.spot.site)? {
                return None;
            }
            cost += if rider.leads { rider.cost(next.spot.site, arrives)? } else { 0 };
        }
        if index + 2 < draft.stops.len() {
            return Some(cost);
        }
        let drivers_cost = arrives + self.after_last_stop(draft.drives[index + 2]);
        (drivers_cost <= self.limits.drivers_cost).then_some(cost + drivers_cost)
    }
}

fn true_drives(roads: &Roads, search: &mut StreetSearch) -> impl FnMut(&Draft, usize, i32) -> Option<i32> {
    move |draft, index, time| {
        if !roads.has_traffic() {
            return Some(draft.drives[index]);
        }
        let from = index.checked_sub(1).map_or(roads.start(), |previous| draft.stops[previous].spot);
        let to = draft.stops.get(index).map_or(roads.end(), |stop| stop.spot);
        roads.in_traffic([from, to], roads.kind_after(draft.stage_before(index)), time, search)
    }
}
