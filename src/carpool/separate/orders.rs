//! The best order of stops among the candidates, by the dynamic programme of Psaraftis (1980) for one car's pick-ups and
//! drop-offs. A stage says who has boarded and who has alighted. Each stage and candidate has a Pareto set of labels.

use super::{
    candidates::{Candidates, FIRST_STOP, START},
    draft::{Draft, Stop},
    group::{Exchange, Group},
    rest_bounds::TourBounds,
    rider::TOO_LATE,
    timing::Timing,
};
use crate::{carpool::party::MAX_PASSENGERS, route::one_to_all::QueryNode, sort::SharedSort};

/// A larger Pareto set loses its least promising label.
const LARGEST_SET: usize = 16;
/// So many of the cheapest orders are timed.
const MOST_ORDERS: usize = 16;

/// The beginning of a tour, as the car reaches a candidate or as it leaves.
#[derive(Clone, Copy)]
struct TourLabel {
    at: usize,
    stage: Exchange,
    time: i32,
    /// That of the leaders who have alighted, and of the trailers who have boarded.
    cost: i32,
    driving: i32,
    /// How much later all this could happen, for the trailers who have alighted.
    slack: i32,
    /// By passenger aboard: the site where they got in, if it would make a good drop-off. It cannot be that as well.
    barred: [Option<QueryNode>; MAX_PASSENGERS],
    /// The label of leaving the stop before, among those that were scanned.
    parent: usize,
}

impl TourLabel {
    fn is_as_free_as(&self, other: &Self) -> bool {
        self.barred.iter().zip(&other.barred).all(|(own, theirs)| own.is_none() || own == theirs)
    }
}

pub struct Orders<'a> {
    timing: Timing<'a>,
    candidates: &'a Candidates,
    bounds: TourBounds,
    trailers: Group,
}

/// One run of the programme.
struct Run<'a> {
    orders: &'a Orders<'a>,
    /// Only tours that cost less are wanted.
    limit: i32,
    first_departure: i32,
    /// By the number of the stage, and by candidate: the labels of leaving it.
    sets: Vec<Vec<Vec<TourLabel>>>,
    scanned: Vec<TourLabel>,
}

impl<'a> Orders<'a> {
    pub fn new(timing: Timing<'a>, candidates: &'a Candidates) -> Self {
        let bounds = TourBounds::new(&timing, candidates);
        Self { timing, candidates, bounds, trailers: timing.trailers() }
    }

    /// No tour costs less.
    pub fn least_cost(&self) -> i32 {
        self.counted(Exchange::default(), 0) + self.bounds.leaving(Exchange::default())[START]
    }

    /// The best tour that seems to cost less than `limit`, and leaves its first stop no sooner than `first_departure`.
    pub fn best(&self, limit: i32, first_departure: i32) -> Option<Draft> {
        let mut run = Run {
            orders: self,
            limit,
            first_departure,
            sets: vec![Vec::new(); Exchange::COUNT],
            scanned: Vec::new(),
        };
        let mut stages = Exchange::stages(self.timing.everyone());
        let last_stage = stages.pop()?;
        let start = TourLabel {
            at: START,
            stage: stages[0],
            time: 0,
            cost: 0,
            driving: 0,
            slack: TOO_LATE,
            barred: Default::default(),
            parent: 0,
        };
        run.sets[start.stage.number()] = vec![vec![start]];
        for stage in stages {
            run.scan(stage);
        }
        let mut finished: Vec<(i32, TourLabel)> = Vec::new();
        for label in run.sets[last_stage.number()].iter().flatten() {
            finished.extend(self.whole_cost(label).filter(|&cost| cost < limit).map(|cost| (cost, *label)));
        }
        finished.shared_sort_by_key(|&(cost, _)| cost);
        let drafts = finished.iter().take(MOST_ORDERS).map(|(_, label)| run.draft(label));
        drafts.filter_map(|draft| self.timing.timed(draft)).min_by_key(Draft::rank)
    }

    /// What the time so far adds to the costs that are not yet settled.
    fn counted(&self, stage: Exchange, time: i32) -> i32 {
        let under_way = self.timing.under_way(stage).members();
        time + under_way.map(|index| time - self.timing.riders[index].time).sum::<i32>()
    }

    /// Adding a bound on the rest gives one on the whole cost. Trailers may yet gain the slack, which the driver then loses.
    fn cost_so_far(&self, label: &TourLabel) -> i32 {
        let gain = label.slack * ((label.stage.alighting & self.trailers).size() - 1).max(0);
        label.cost + self.counted(label.stage, label.time) - gain
    }

    /// What the passengers gain for each second that the tour up to `stage` is put off.
    fn gain_by_delay(&self, stage: Exchange) -> i32 {
        (stage.boarding & self.trailers).size() - (stage.alighting - self.trailers).size()
    }

    /// The label after waiting until `time`. Where that pays, the wait comes before the first stop instead.
    fn delayed(&self, mut label: TourLabel, time: i32) -> TourLabel {
        let gain = self.gain_by_delay(label.stage);
        if gain > 0 {
            let delay = label.slack.min(time - label.time);
            label.cost -= gain * delay;
            label.slack -= delay;
        }
        TourLabel { time, ..label }
    }

    fn dominates(&self, first: &TourLabel, second: &TourLabel) -> bool {
        if first.time > second.time
            || (first.driving > second.driving && self.timing.limits.driving < TOO_LATE)
        {
            return false;
        }
        let first = self.delayed(*first, second.time);
        let has_deadlines = !(first.stage.alighting & self.trailers).is_empty();
        first.cost <= second.cost && (first.slack >= second.slack || !has_deadlines)
    }

    /// A label that is barred from a drop-off cannot stand for one that is not. Two that are barred differently can.
    fn insert(&self, set: &mut Vec<TourLabel>, label: TourLabel) {
        let mut rival: Option<&TourLabel> = None;
        for other in set.iter().filter(|other| self.dominates(other, &label)) {
            if other.is_as_free_as(&label) || rival.is_some_and(|rival| rival.barred != other.barred) {
                return;
            }
            rival = Some(other);
        }
        set.retain(|other| !(self.dominates(&label, other) && label.is_as_free_as(other)));
        set.push(label);
        if set.len() > LARGEST_SET {
            let worst = (0..set.len()).max_by_key(|&index| self.cost_so_far(&set[index]));
            set.swap_remove(worst.unwrap_or(0));
        }
    }

    /// For a label of leaving the last stop.
    fn whole_cost(&self, label: &TourLabel) -> Option<i32> {
        let limits = self.timing.limits;
        let drive = self.candidates.drive_to_end(label.at);
        let drivers_cost = label.time - self.timing.standing + self.timing.after_last_stop(drive);
        if label.driving + drive > limits.driving || drivers_cost > limits.drivers_cost {
            return None;
        }
        let delay = label.slack.min(limits.drivers_cost - drivers_cost);
        Some(label.cost + drivers_cost - delay * (self.gain_by_delay(label.stage) - 1).max(0))
    }
}

impl Run<'_> {
    /// Drives on from every label of `stage`, and makes the next stop.
    fn scan(&mut self, stage: Exchange) {
        let orders = self.orders;
        let mut arrivals = vec![Vec::new(); orders.candidates.spots.len()];
        for label in std::mem::take(&mut self.sets[stage.number()]).into_iter().flatten() {
            self.drive_on(label, &mut arrivals);
        }
        for arrival in arrivals.iter().flatten() {
            stage.for_each_next(orders.bounds.possible[arrival.at], &mut |exchange| {
                if let Some(label) = self.stop(arrival, exchange)
                    && orders.cost_so_far(&label) + orders.bounds.leaving(label.stage)[label.at] < self.limit
                {
                    let sets = &mut self.sets[label.stage.number()];
                    sets.resize(arrivals.len(), Vec::new());
                    orders.insert(&mut sets[label.at], label);
                }
            });
        }
    }

    fn drive_on(&mut self, label: TourLabel, arrivals: &mut [Vec<TourLabel>]) {
        let Orders { timing, candidates, bounds, .. } = self.orders;
        let parent = self.scanned.len();
        self.scanned.push(label);
        let people = 1 + timing.under_way(label.stage).size();
        let room = self.limit - self.orders.cost_so_far(&label);
        let most_driving =
            i32::min(timing.limits.driving - label.driving, timing.limits.drivers_cost - label.time);
        let drives = candidates.drives_from(label.at, label.stage);
        let rests = bounds.arriving(label.stage);
        for at in FIRST_STOP..drives.len() {
            let drive = drives[at];
            if people * drive + rests[at] >= room
                || candidates.spots[at].site == candidates.spots[label.at].site
            {
                continue;
            }
            if drive + candidates.least_to_end(at) <= most_driving {
                let arrival = TourLabel {
                    at,
                    time: label.time + drive,
                    driving: label.driving + drive,
                    parent,
                    ..label
                };
                self.orders.insert(&mut arrivals[at], arrival);
            }
        }
    }

    /// The label of leaving, after `exchange`.
    fn stop(&self, arrival: &TourLabel, exchange: Exchange) -> Option<TourLabel> {
        let Orders { timing, candidates, .. } = self.orders;
        let site = candidates.spots[arrival.at].site;
        let mut label = *arrival;
        for passenger in exchange.alighting.members() {
            let rider = &timing.riders[passenger];
            if rider.leads {
                label.cost += rider.cost(site, arrival.time)?;
            } else {
                label.slack = label.slack.min(rider.due(site)? - arrival.time);
            }
            if label.slack < 0 || label.barred[passenger].take() == Some(site) {
                return None;
            }
        }
        label.stage = label.stage | Exchange::alighting(exchange.alighting);
        label.time += timing.standing;

        let mut leaves = label.time.max(self.first_departure);
        for passenger in exchange.boarding.members() {
            let rider = &timing.riders[passenger];
            leaves = leaves.max(rider.ready(site)?);
            label.barred[passenger] = rider.is_good_dropoff(site).then_some(site);
        }
        label = self.orders.delayed(label, leaves);
        for passenger in (exchange.boarding & self.orders.trailers).members() {
            label.cost += timing.riders[passenger].cost(site, leaves)?;
        }
        Some(TourLabel { stage: label.stage | exchange, ..label })
    }

    fn draft(&self, last: &TourLabel) -> Draft {
        let candidates = self.orders.candidates;
        let mut draft = Draft { drives: vec![candidates.drive_to_end(last.at)], ..Draft::default() };
        let mut label = last;
        while label.at != START {
            let before = &self.scanned[label.parent];
            let exchange = Exchange {
                boarding: label.stage.boarding - before.stage.boarding,
                alighting: label.stage.alighting - before.stage.alighting,
            };
            draft.stops.insert(0, Stop::new(candidates.spots[label.at], exchange));
            draft.drives.insert(0, label.driving - before.driving);
            label = before;
        }
        draft
    }
}
