//! A range search: the journeys between one location and every node, for all the times in a window.
//!
//! The words here are for journeys that *start* at the nodes and *end* at the location, so the search runs backward
//! from it. Times are then seconds after the query's. For a forward search, everything is mirrored.

use std::ops::RangeInclusive;

use super::{
    labels::{OneToAll, RangeTarget},
    travel_times::TravelTimes,
    virtual_nodes::{QueryNode, TimeReporter, VirtualNodes},
};
use crate::{
    modes::StreetMode,
    network::StopId,
    route::query::Query,
    search::{Budget, Capped, NodeLists},
    sort::SharedSort,
    units::Seconds,
};

/// The search runs against the times here. For a journey that leaves a node at 60 s and arrives at 300 s, it starts at
/// the cost -300 and comes to the node at -60.
fn cost_at(time: Seconds) -> Seconds {
    -time
}

fn time_at(cost: Seconds) -> Seconds {
    -cost
}

/// Which journeys matter.
pub struct RangeWindow {
    /// The times at the location.
    pub ends: RangeInclusive<Seconds>,
    /// The nodes that matter, each with the earliest time there.
    pub starts: Vec<(QueryNode, Seconds)>,
    pub longest: Seconds,
}

/// A journey with rides: whoever leaves the node by `start` reaches the location at `end`.
#[derive(Clone, Copy)]
pub struct ProfileEntry {
    pub start: Seconds,
    pub end: Seconds,
}

/// For each node, the journeys that no other dominates in start and end.
pub struct NodeProfiles {
    /// These can start at any time.
    without_rides: TravelTimes,
    entries: NodeLists<ProfileEntry, QueryNode>,
}

impl NodeProfiles {
    /// The location is the query's source.
    pub fn search(
        search: &mut dyn OneToAll,
        query: &Query,
        virtual_nodes: &VirtualNodes,
        window: &RangeWindow,
        budget: &mut Budget,
    ) -> Result<Self, Capped> {
        let last_end = *window.ends.end();
        let first_start = window.starts.iter().map(|&(_, start)| start).min().unwrap_or_default();
        let longest = window.longest.min(last_end - first_start);

        let mut without_rides = TravelTimes::empty(virtual_nodes.query_node_count());
        let mut reporter =
            TimeReporter::new(query, virtual_nodes, longest, |node, time| without_rides.improve(node, time));
        reporter.report_local_paths();
        let first_stops = search.begin_range(query, longest.to_cost(), budget, &mut reporter)?;
        let mut profiles = Self { without_rides, entries: NodeLists::default() };
        profiles.entries.reset(virtual_nodes.query_node_count());
        if !query.has_rides() {
            return Ok(profiles);
        }

        search.confine_range(
            query,
            &walking_targets(query, virtual_nodes, &window.starts),
            cost_at(last_end),
        );
        for end in possible_ends(query, &first_stops, &window.ends) {
            let earliest = first_start.max(end - longest);
            let count_before = profiles.entries.item_count();
            let add = |node, cost: Seconds| profiles.add(node, ProfileEntry { start: time_at(cost), end });
            let mut reporter = TimeReporter::new(query, virtual_nodes, cost_at(earliest), add);
            search.run_in_range(query, cost_at(end)..=cost_at(earliest), budget, &mut reporter)?;
            budget.hold::<(ProfileEntry, u32)>(profiles.entries.item_count() - count_before)?;
        }
        Ok(profiles)
    }

    /// Entries come in order of their ends, so a new one must start later than the last to be of use.
    fn add(&mut self, node: QueryNode, entry: ProfileEntry) {
        match self.entries.newest_mut(node) {
            Some(last) if last.start >= entry.start => {}
            Some(last) if last.end == entry.end => *last = entry,
            _ => self.entries.push(node, entry),
        }
    }

    /// Latest first.
    pub fn entries(&self, node: QueryNode) -> impl Iterator<Item = &ProfileEntry> {
        self.entries.at(node)
    }

    pub fn time_without_rides(&self, node: QueryNode) -> Option<Seconds> {
        self.without_rides.get(node)
    }

    /// The earliest time at the location by a journey with rides, for a traveller who is at `node` at `start`.
    pub fn end_with_rides(&self, node: QueryNode, start: Seconds) -> Option<Seconds> {
        self.entries(node).take_while(|entry| entry.start >= start).last().map(|entry| entry.end)
    }

    /// The same by any journey.
    pub fn end(&self, node: QueryNode, start: Seconds) -> Option<Seconds> {
        let without_rides = self.time_without_rides(node).map(|time| start + time);
        self.end_with_rides(node, start).into_iter().chain(without_rides).min()
    }
}

/// The vertices by which a walk of the search reaches `starts`.
fn walking_targets(
    query: &Query,
    virtual_nodes: &VirtualNodes,
    starts: &[(QueryNode, Seconds)],
) -> Vec<RangeTarget> {
    let streets = query.network.streets;
    let mut targets = Vec::new();
    for &(node, start) in starts {
        let deadline = cost_at(start).to_cost();
        if let Some(node) = node.node(streets) {
            streets.for_each_vertex(StreetMode::Walk, node, |vertex| targets.push((vertex, deadline)));
        }
        if let Some(index) = node.virtual_index(streets) {
            let arcs = virtual_nodes.locations[index].arcs(StreetMode::Walk);
            targets.extend(arcs.iter().map(|arc| (arc.vertex, deadline - arc.cost)));
        }
    }
    targets
}

/// The times within `window` at which a journey can reach the location straight from a ride, in order.
fn possible_ends(
    query: &Query,
    first_stops: &[(StopId, Seconds)],
    window: &RangeInclusive<Seconds>,
) -> Vec<Seconds> {
    let view = query.view(query.direction);
    let mut ends = Vec::new();
    for &(stop, duration) in first_stops {
        // When the search would be at the stop, if the journey ended at the query's time.
        let at_stop = view.time(query.time) + duration;
        for (pattern, position) in view.visits(stop) {
            let route = view.route(pattern);
            let Some(first) = route.earliest_run(position, at_stop - *window.end()) else { continue };
            let of_runs = (first..route.run_count()).map(|rank| at_stop - route.times(rank).leaves(position));
            ends.extend(of_runs.take_while(|end| window.contains(end)));
        }
    }
    ends.shared_sort();
    ends.dedup();
    ends
}
