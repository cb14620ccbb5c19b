//! The shared ride: one A* search by car from every pick-up at once, which yields rides in order of a lower bound on
//! the cost of their meeting.

use super::{
    bounds::{ROUNDING, RestBounds},
    roles::Roles,
};
use crate::{
    carpool::{
        drives::{micros, whole_seconds},
        party::Spot,
        spots::Spots,
    },
    network::VertexId,
    route::one_to_all::QueryNode,
    search::{Budget, Capped, Cost, Graph, NodeLists, Queue, observe},
    street::StreetGraph,
    units::SECOND,
};

/// The car leaves `spot` at `time` with everyone aboard.
#[derive(Clone, Copy)]
pub struct Seed {
    pub spot: Spot,
    pub time: i32,
    /// The seconds that the driver has driven.
    pub driven: i32,
    /// The whole cost of those who trail, which this time settles.
    pub settled: i32,
}

/// A ride from a seed to a spot at another site.
#[derive(Clone, Copy)]
pub struct Ride {
    pub seed: Seed,
    pub spot: Spot,
    pub end: i32,
}

impl Ride {
    /// The seconds that the driver has driven at its end.
    pub fn driven(&self) -> i32 {
        self.seed.driven + self.end - self.seed.time
    }
}

/// What every ride must keep to, besides a cost.
#[derive(Clone, Copy)]
pub struct RideLimits {
    /// The last time at which the driver may be at their last end.
    pub driver_due: Cost,
    /// The last time at which the ride may end.
    pub deadline: Cost,
    /// Where there is such a limit, a later label is useful if it has driven less.
    pub most_driving: Option<Cost>,
    pub leads: Leads,
}

/// What it counts for that one label is earlier than another.
#[derive(Clone, Copy)]
pub struct Leads {
    /// The share of its lead that it is sure to keep: below 1 if traffic can clear.
    pub kept: f64,
    /// Added to every lead. Above 0, the search is no longer exact.
    pub grace: Cost,
}

impl Leads {
    pub const STEADY: Self = Self { kept: 1.0, grace: 0 };
    pub const ROUGH: Self = Self { kept: 1.0, grace: 10 * SECOND };
}

/// A ride as far as a vertex.
#[derive(Clone, Copy)]
struct RideLabel {
    seed: u32,
    time: Cost,
}

/// What a label keeps from its seed.
#[derive(Clone, Copy)]
struct Origin {
    site: QueryNode,
    settled: Cost,
    /// The driving less the time, which stays the same along a ride.
    unwaited: Cost,
    /// A bound on the last parts of another ride that ends here.
    last_parts: Cost,
}

pub struct RideSearch<'a> {
    graph: StreetGraph<'a>,
    spots: &'a Spots<'a>,
    roles: &'a Roles,
    bounds: &'a RestBounds<'a>,
    limits: RideLimits,
    seeds: &'a [Seed],
    /// By seed.
    origins: Vec<Origin>,
    /// Each with the least [`Self::driving_kept`] of itself and the older ones.
    settled: NodeLists<(RideLabel, Cost), VertexId>,
    open: Queue<(VertexId, RideLabel)>,
    /// Each with its seed and its end.
    ended: Queue<(Spot, u32, i32)>,
    /// Comparisons made since the budget was last told.
    work: usize,
}

impl<'a> RideSearch<'a> {
    /// For the rides that may cost less than `below`. `graph` has the clock of the search.
    pub fn new(
        graph: StreetGraph<'a>,
        spots: &'a Spots<'a>,
        (roles, bounds): (&'a Roles, &'a RestBounds<'a>),
        limits: RideLimits,
        seeds: &'a [Seed],
        below: i32,
    ) -> Self {
        let origin = |seed: &Seed| Origin {
            site: seed.spot.site,
            settled: micros(seed.settled),
            unwaited: if limits.most_driving.is_some() { micros(seed.driven - seed.time) } else { 0 },
            last_parts: bounds.last_parts(seed.spot.site),
        };
        let mut search = Self {
            graph,
            spots,
            roles,
            bounds,
            limits,
            seeds,
            origins: seeds.iter().map(origin).collect(),
            settled: NodeLists::default(),
            open: Queue::default(),
            ended: Queue::default(),
            work: 0,
        };
        search.settled.reset(graph.node_count());
        // With mixed times a spot has a seed for each vehicle, and most are no better than an earlier one.
        let mut at_spot: Vec<RideLabel> = Vec::new();
        for (seed, index) in seeds.iter().zip(0..) {
            let start = micros(seed.time);
            let label = RideLabel { seed: index, time: start };
            at_spot.retain(|other| seeds[other.seed as usize].spot == seed.spot);
            if at_spot.iter().any(|&other| search.dominates(other, label)) {
                continue;
            }
            at_spot.push(label);
            spots.for_each_arc(&graph, seed.spot, &mut |arc| {
                search.relax(
                    arc.vertex,
                    RideLabel { seed: index, time: arc.cost_after(&graph, start) },
                    micros(below),
                );
            });
            spots.for_each_local_drive(graph.direction, seed.spot, |spot, drive| {
                search.end_at(
                    spot,
                    RideLabel { seed: index, time: drive.cost_after(&graph, start) },
                    micros(below),
                );
            });
        }
        search
    }

    /// The next ride that no other dominates, while one may cost less than `below`. That limit may only fall.
    pub fn next(&mut self, below: i32, budget: &mut Budget) -> Result<Option<Ride>, Capped> {
        let below = micros(below);
        let next_ride = |ended: &Queue<_>| ended.least_key().map_or(below, |key| key.min(below));
        while self.open.least_key().is_some_and(|key| key < next_ride(&self.ended)) {
            let Some((_, (vertex, label))) = self.open.pop() else { break };
            budget.work(1 + std::mem::take(&mut self.work) / 8)?;
            if !self.is_dominated(vertex, label, below) {
                budget.hold::<(RideLabel, Ride)>(1)?;
                self.settle(vertex, label, below);
            }
        }
        let ride = self.ended.pop().filter(|&(key, _)| key < below);
        Ok(ride.map(|(_, (spot, seed, end))| Ride { seed: self.seeds[seed as usize], spot, end }))
    }

    fn settle(&mut self, vertex: VertexId, label: RideLabel, below: Cost) {
        let least = self.settled.at(vertex).next().map_or(Cost::MAX, |&(_, least)| least);
        self.settled.push(vertex, (label, least.min(self.driving_kept(label))));
        let (graph, spots, bounds) = (self.graph, self.spots, self.bounds);
        observe!(Reach { search: 2, site: graph.node_of(vertex).into(), seconds: whole_seconds(label.time) });
        let so_far = self.cost_so_far(label);
        let weight = Cost::from(self.roles.leader_count);
        spots.for_each_end(
            &graph,
            (vertex, label.time),
            |node, time| {
                so_far + weight * (time - label.time) + bounds.last_parts(QueryNode::of(node)) < below
            },
            |spot, time| self.end_at(spot, RideLabel { time, ..label }, below),
        );
        graph.for_each_arc(vertex, label.time, |arc| {
            self.relax(arc.head, RideLabel { time: arc.cost, ..label }, below)
        });
    }

    #[inline]
    fn relax(&mut self, vertex: VertexId, label: RideLabel, below: Cost) {
        let node = self.graph.node_of(vertex);
        let driving = self.bounds.driving.after_node_at(node, label.time);
        let driver_end = label.time + driving;
        let unwaited = self.origins[label.seed as usize].unwaited;
        if driver_end > self.limits.driver_due
            || label.time > self.limits.deadline
            || self.limits.most_driving.is_some_and(|most| unwaited + driver_end > most)
        {
            return;
        }
        let key = self.cost_so_far(label) + self.bounds.ride_and_last_parts(node, driving);
        if key < below && !self.is_dominated(vertex, label, below) {
            self.open.push(key, (vertex, label));
        }
    }

    fn end_at(&mut self, spot: Spot, label: RideLabel, below: Cost) {
        let end = whole_seconds(label.time);
        let key =
            self.cost_so_far(RideLabel { time: micros(end), ..label }) + self.bounds.last_parts(spot.site);
        if key < below && spot.site != self.origins[label.seed as usize].site {
            self.ended.push(key, (spot, label.seed, end));
        }
    }

    #[inline]
    fn cost_so_far(&self, label: RideLabel) -> Cost {
        let leaders = Cost::from(self.roles.leader_count) * label.time - micros(self.roles.leader_times);
        self.origins[label.seed as usize].settled + leaders
    }

    /// A ride cannot end where it began. So a label that only those from one other site dominate is still needed, for
    /// as long as it could do well by ending at that site.
    #[inline]
    fn is_dominated(&mut self, vertex: VertexId, label: RideLabel, below: Cost) -> bool {
        let own_site = self.origins[label.seed as usize].site;
        let mut rival_site = None;
        let driving = self.driving_kept(label) + self.limits.leads.grace;
        let mut work = 0;
        let mut others = self.settled.at(vertex).take_while(|&&(_, least)| least <= driving);
        let is_dominated = others.any(|&(other, _)| {
            work += 1;
            if !self.dominates(other, label) {
                return false;
            }
            let Origin { site, last_parts, .. } = self.origins[other.seed as usize];
            let is_second_rival = rival_site.replace(site).is_some_and(|rival| rival != site);
            site == own_site || is_second_rival || self.cost_so_far(label) + last_parts >= below
        });
        drop(others);
        self.work += work;
        is_dominated
    }

    /// No label dominates one for which this is lower.
    #[inline]
    fn driving_kept(&self, label: RideLabel) -> Cost {
        self.origins[label.seed as usize].unwaited + (label.time as f64 * self.limits.leads.kept) as Cost
    }

    /// Let `lead` be the time by which `earlier` is sure to stay ahead. It dominates if both of these hold:
    ///
    /// - It will have driven no more at the end: unwaited − unwaited′ ≤ lead.
    /// - It will cost no more: settled − settled′ ≤ lead if the driver leads, whose cost grows with the time, or else ≤ 0.
    #[inline]
    fn dominates(&self, earlier: RideLabel, later: RideLabel) -> bool {
        let mut lead = later.time - earlier.time;
        if lead < 0 {
            return false;
        }
        if self.limits.leads.kept < 1.0 {
            lead = ((lead as f64 * self.limits.leads.kept) as Cost - micros(ROUNDING)).max(0);
        }
        lead += self.limits.leads.grace;
        let (first, second) = (&self.origins[earlier.seed as usize], &self.origins[later.seed as usize]);
        first.unwaited - second.unwaited <= lead
            && first.settled - second.settled <= if self.roles.driver.leads { lead } else { 0 }
    }
}
