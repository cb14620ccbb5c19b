//! The best places for one stop between two fixed spots, over the whole network.

use std::ops::Range;

use super::{
    draft::Draft,
    group::Exchange,
    rider::{RideEnd, TOO_LATE},
    roads::Roads,
    timing::Timing,
};
use crate::{
    carpool::{drives::whole_seconds, party::Spot},
    route::one_to_all::QueryNode,
    search::{Cost, Potential, Queue, UNREACHED},
    sort::SharedSort,
};

/// Junctions are tried in order of a bound that knows no turns. After this many, the rest seldom hold a better one.
const MOST_TRIES: usize = 100;
/// A score is a cost times this, plus the passengers' seconds outside the car.
const SCORE_UNIT: Cost = 1 << 20;

/// A stretch of a tour, and the one stop that is to be made in it.
#[derive(Clone, Copy, PartialEq)]
pub struct Gap {
    pub from: Spot,
    pub to: Spot,
    /// What has happened up to `from`, and what is to happen at the stop.
    pub stage: Exchange,
    pub exchange: Exchange,
    /// When the car leaves `from`.
    pub leaves: i32,
    /// Reaching `to` sooner than this gains nothing, as the car would only wait.
    pub awaited: i32,
    /// How many people a later arrival at `to` holds up.
    pub people: i32,
    pub most_driving: i32,
}

pub struct Proposal {
    pub spot: Spot,
    /// The seconds before the stop, and after it.
    pub drives: [i32; 2],
    score: Cost,
}

impl Gap {
    /// The stretch that has the stops of `draft` with these indices, which may be none.
    pub fn instead_of(
        stops: Range<usize>,
        exchange: Exchange,
        draft: &Draft,
        timing: &Timing,
        roads: &Roads,
    ) -> Self {
        let before = stops.start.checked_sub(1).map(|index| draft.stops[index]);
        let later = &draft.stops[stops.end..];
        let pickups = later.iter().take_while(|stop| stop.exchange.alighting.is_empty());
        let waits: i32 = pickups.map(|stop| stop.leaves - stop.arrives - timing.standing).sum();
        let stage = draft.stage_before(stops.start);
        let elsewhere = draft.driving() - draft.drives[stops.start..=stops.end].iter().sum::<i32>();
        Self {
            from: before.map_or(roads.start(), |stop| stop.spot),
            to: later.first().map_or(roads.end(), |stop| stop.spot),
            stage,
            exchange,
            leaves: match before {
                Some(stop) => stop.leaves,
                // Trailers are picked up when it suits them, and not as soon as the driver could.
                None if !timing.trailers().is_empty() => {
                    draft.stops[0].leaves - timing.standing - draft.drives[0]
                }
                None => 0,
            },
            awaited: if waits > 0 { later[0].arrives + waits } else { 0 },
            people: 1 + timing.under_way(stage | exchange).size(),
            most_driving: timing.limits.driving - elsewhere,
        }
    }

    /// The best `count` spots at the sites that are `wanted`, the best first.
    pub fn proposals(
        &self,
        timing: &Timing,
        roads: &Roads,
        count: usize,
        is_wanted: &dyn Fn(QueryNode) -> bool,
    ) -> Vec<Proposal> {
        let before = roads.drives_at(self.from, roads.direction, roads.kind_after(self.stage));
        let after = roads.drives_at(
            self.to,
            roads.direction.opposite(),
            roads.kind_after(self.stage | self.exchange),
        );
        let mut sites = Queue::default();
        for site in roads.spots.kerb_sites() {
            sites.push(Cost::MIN, site);
        }
        for &site in self.fewest_junctions(timing) {
            if let Some(node) = roads.spots.node(site)
                && self.is_in_reach(timing, site)
            {
                let bounds = [&before, &after].map(|drives| drives.bounds.borrow_mut().lower_bound(node));
                if bounds[0].max(bounds[1]) < UNREACHED
                    && let Some(score) = self.score(timing, site, bounds.map(whole_seconds))
                {
                    sites.push(score, site);
                }
            }
        }

        let mut best: Vec<Proposal> = Vec::new();
        let mut tries = 0;
        while let Some((bound, site)) = sites.pop()
            && tries < MOST_TRIES
            && best.get(count - 1).is_none_or(|last| bound < last.score)
        {
            if site == self.from.site
                || site == self.to.site
                || !self.is_in_reach(timing, site)
                || !is_wanted(site)
            {
                continue;
            }
            tries += 1;
            for spot in roads.spots.at(site) {
                if let Some(first) = roads.estimate(&before.drives, spot, spot)
                    && let Some(second) = roads.estimate(&after.drives, spot, self.to)
                    && let Some(score) = self.score(timing, site, [first, second])
                {
                    best.push(Proposal { spot, drives: [first, second], score });
                }
            }
            best.shared_sort_by_key(|proposal| proposal.score);
            best.truncate(count);
        }
        best
    }

    /// Each passenger who gets in or out, with the end of their ride that this is.
    fn ends(&self) -> impl Iterator<Item = (usize, RideEnd)> {
        let pickups = self.exchange.boarding.members().map(|passenger| (passenger, RideEnd::Pickup));
        pickups.chain(self.exchange.alighting.members().map(|passenger| (passenger, RideEnd::Dropoff)))
    }

    /// The shortest of their lists. It has every junction that suits them all.
    fn fewest_junctions<'t>(&self, timing: &Timing<'t>) -> &'t [QueryNode] {
        let lists = self.ends().map(|(passenger, end)| timing.riders[passenger].junctions(end));
        lists.min_by_key(|list| list.len()).unwrap_or(&[])
    }

    fn is_in_reach(&self, timing: &Timing, site: QueryNode) -> bool {
        self.ends().all(|(passenger, end)| timing.riders[passenger].least(end, site).is_some())
    }

    /// The part of the tour's cost that depends on the stop. Lower is better.
    fn score(&self, timing: &Timing, site: QueryNode, [before, after]: [i32; 2]) -> Option<Cost> {
        if before + after > self.most_driving.min(TOO_LATE) {
            return None;
        }
        let arrives = self.leaves + before;
        let mut leaves = arrives + timing.standing;
        for passenger in self.exchange.boarding.members() {
            leaves = leaves.max(timing.riders[passenger].ready(site)?);
        }
        let mut cost = self.people * self.awaited.max(leaves + after);
        let mut effort = 0;
        for (passenger, end) in self.ends() {
            let rider = &timing.riders[passenger];
            let time = if end == RideEnd::Pickup { leaves } else { arrives };
            if end == rider.far_end() {
                let own = rider.cost(site, time)?;
                cost += own;
                effort += own - rider.elapsed(time);
            } else {
                let part = rider.least(end, site)?;
                cost += if rider.leads { 0 } else { time + part };
                effort += part;
            }
        }
        Some(Cost::from(cost) * SCORE_UNIT + Cost::from(effort))
    }
}
