//! The earliest arrival from any of many nodes, at each of which the traveller can be at a time of its own.

use super::{
    access::Access,
    later_legs::{LegScope, LegStart},
    query::Query,
};
use crate::{
    modes::StreetMode,
    network::NodeId,
    search::Direction,
    street::{OneToMany, SnappedLocation},
    transit::{Raptor, RaptorQuery},
    units::Seconds,
};

/// The earliest arrival up to `limit`, and the one of `starts` that has it. Times count from the query's.
///
/// The query runs forward and only walks and rides, and `starts` take the place of its origin. A limit on the total
/// walk is not kept, so with one the time is a lower bound.
pub fn earliest_from_nodes(
    query: &Query,
    starts: &[(NodeId, Seconds)],
    limit: Seconds,
) -> Option<(Seconds, NodeId)> {
    let query = &query.with_source(SnappedLocation::nowhere(query.origin.point()), Direction::Forward);
    let on_foot = earliest_on_foot(query, starts, limit);
    let limit = on_foot.map_or(limit, |(arrival, _)| arrival - Seconds::ONE);
    earliest_with_rides(query, starts, limit).or(on_foot)
}

fn earliest_on_foot(
    query: &Query,
    starts: &[(NodeId, Seconds)],
    mut limit: Seconds,
) -> Option<(Seconds, NodeId)> {
    let mode = query.lone_modes().find(|&mode| mode == StreetMode::Walk)?;
    let mut walks = OneToMany::new(query.streets(mode, Direction::Backward), query.destination.arcs(mode));
    let mut best = None;
    for &(node, time) in starts {
        if let Some(walk) = walks.cost_to_node(node, (limit - time).cost()) {
            limit = time + Seconds::ceil(walk);
            best = Some((limit, node));
        }
    }
    best
}

fn earliest_with_rides(
    query: &Query,
    starts: &[(NodeId, Seconds)],
    limit: Seconds,
) -> Option<(Seconds, NodeId)> {
    if !query.has_rides() {
        return None;
    }
    let leg_starts: Vec<LegStart> =
        starts.iter().map(|&(node, time)| LegStart::after_first_leg(node, time.cost())).collect();
    let mut access = Access::default();
    access.search_from(LegScope { query, direction: Direction::Forward, limit: limit.cost() }, &leg_starts);
    let mut egress = Access::default();
    egress.search(query, Direction::Backward, limit.cost());

    let whole = query.raptor_query(&access.as_sources);
    let mut raptor = Raptor::default();
    raptor.run(&RaptorQuery {
        targets: &egress.as_targets,
        limit: whole.start + limit + Seconds::ONE,
        ..whole
    });
    let arrival = raptor.labels.pareto_set.last()?;
    let first_ride = *raptor.labels.legs(arrival).first()?;
    let way = access.ways_to(whole.view.stop(first_ride.run, first_ride.board)).min_by_key(|way| way.cost)?;
    Some((arrival.time - whole.start, access.starts(way).first()?.node))
}
