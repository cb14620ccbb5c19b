//! The best of many drivers for one passenger: rank them by a lower bound, and solve them in that order until the
//! bound passes the last one kept.
//!
//! Offers are compared by *added cost*: the carpool's cost less that of the driver alone.

use super::{
    meeting_points::allows_stopping,
    party::{Dominance, Driver, Meeting, Party, Passenger},
    prospect::Optimism,
    solver::{BUDGET, Solver},
};
use crate::{
    network::{ArcId, EdgeId, NodeId, StateId},
    route::{
        Closures, Direction, HORIZON, Query, SECOND, StreetMode, TENTH,
        fan::FanSearch,
        street::{DriveTimes, Terminal, snap},
    },
    search::{Capped, Cost, Dijkstra, Graph, Hop, Node, UNREACHED},
    sorting::SharedSort,
};

/// Up to `count` offers as their index and meeting, the best first. Ties go to the earlier offer.
pub fn best_offers(
    offers: &[Driver],
    passenger: &Passenger,
    count: usize,
) -> Result<Vec<(usize, Meeting)>, Capped> {
    let mut bounds = Bounds::new(&passenger.query)?;
    let mut ranked: Vec<(i32, usize)> =
        offers.iter().map(|offer| bounds.least_cost(&offer.query) - offer.alone).zip(0..).collect();
    ranked.sort_ascending();
    let prospects = Default::default();
    let mut kept: Vec<(i32, usize, Meeting)> = Vec::new();
    for (least, index) in ranked {
        let (offer, worst) = (&offers[index], kept.get(count - 1).map(|&(added, ..)| added));
        if worst.is_some_and(|worst| least > worst) {
            break;
        }
        if !passenger.is_within_a_day_of(offer) {
            continue;
        }
        let party =
            Party { driver: offer.clone(), passengers: vec![passenger.clone()], dominance: Dominance::Exact };
        let solve = |solver: &mut Solver| match worst {
            Some(worst) => solver.best_below(worst + offer.alone + 1),
            None => solver.best(None),
        };
        if let Some(meeting) = Solver::sharing(&party, &prospects, solve)? {
            kept.push((meeting.cost - offer.alone, index, meeting));
            kept.sort_on(|&(added, index, _)| (added, index));
            kept.truncate(count);
        }
    }
    Ok(kept.into_iter().map(|(_, index, meeting)| (index, meeting)).collect())
}

/// Lower bounds on the carpool with any driver, at the price of a few look-ups each.
///
/// Let P measure progress along the passenger's way, in driving time with no turn rules. A ride from r to s takes at
/// least P(s) − P(r), and both people sit through it. That splits the cost into a term for r and a term for s,
/// and one search from all sites at once prepares the minimum of each for every driver.
struct Bounds<'a> {
    query: &'a Query<'a>,
    /// To a driver's near terminal: min over r of the drive + the passenger's part − 2 P(r).
    both_arrive: DriveTimes,
    /// P, by node.
    progress: Vec<Cost>,
    /// Where the driver waits: min over r of the passenger's part − P(r).
    passenger_arrives: Cost,
    /// To a driver's far terminal: min over s of the drive + the passenger's part + 2 P(s).
    part: DriveTimes,
    /// Keeps the terms for r from going below 0. It is the most that P can be.
    shift: Cost,
}

impl<'a> Bounds<'a> {
    fn new(query: &'a Query<'a>) -> Result<Self, Capped> {
        let (streets, direction) = (query.network.streets, query.direction);
        let (near, far) = query.terminals(direction);
        let ((outward, shift), (inward, other)) =
            (free_drive(query, direction), free_drive(query, direction.opposite()));
        let shift = shift.min(other);
        let progress: Vec<Cost> = (0..streets.node_count() as Node)
            .map(|node| (outward.cost(node).min(shift) + shift - inward.cost(node).min(shift)) / 2)
            .collect();
        // Far enough that a part which replaces the ride never looks cheap for being cut short.
        let radius = ((5 * shift / SECOND) as i32).min(HORIZON);
        let near_part = FanSearch::new(query, direction, &[]).earliest(radius, &mut { BUDGET })?;
        let far_part = Optimism::new(query, direction.opposite(), radius);
        // Rounding up may have added a second.
        let near_seconds = |site| near_part.get(site).map_or(radius, |seconds| (seconds - 1).max(0));
        let far_seconds = |site| far_part.seconds(site);
        let own_edges = |terminal: &Terminal| StreetMode::ALL.map(|mode| terminal.split_edge(mode));
        let parts: [(&dyn Fn(Node) -> i32, _); 2] =
            [(&near_seconds, own_edges(near)), (&far_seconds, own_edges(far))];

        // A meeting point can lie anywhere along an edge, so each end takes the best that the whole edge offers.
        let (mut terms, mut passenger_arrives) = (vec![[UNREACHED; 2]; streets.node_count()], UNREACHED);
        for id in (0..streets.edges.len()).map(EdgeId::new).filter(|&id| allows_stopping(streets.way(id))) {
            let ends = [streets.edge(id).from.index(), streets.edge(id).to.index()];
            let [first, last] = parts.each_ref().map(|(seconds, own_edges)| {
                let seconds = seconds(ends[0] as Node).min(seconds(ends[1] as Node));
                if own_edges.contains(&Some(id)) { 0 } else { Cost::from(seconds) * SECOND }
            });
            let [a, b] = ends.map(|node| progress[node]);
            for node in ends {
                terms[node] = [
                    terms[node][0].min(first + 2 * (shift - a.max(b))),
                    terms[node][1].min(last + 2 * a.min(b)),
                ];
            }
            passenger_arrives = passenger_arrives.min(first - a.max(b));
        }
        let both_arrive = least_drive_plus(query, direction.opposite(), |node| terms[node.index()][0]);
        let part = least_drive_plus(query, direction, |node| terms[node.index()][1]);
        Ok(Self { query, both_arrive, progress, passenger_arrives, part, shift })
    }

    fn least_cost(&mut self, driver: &Query) -> i32 {
        let (network, direction) = (self.query.network, self.query.direction);
        let (near, far) = driver.terminals(direction);
        // Both ends of the driver's own street count as free, which covers a meeting on it.
        let ends = |terminal: &Terminal| -> Vec<NodeId> {
            let ends = terminal.anchors(StreetMode::Car).iter().flat_map(|anchor| match anchor.piece {
                Some(piece) => [network.streets.tail(piece.arc), network.streets.head(piece.arc)],
                None => [network.streets.turns.node(StateId::new(anchor.state as usize)); 2],
            });
            ends.collect()
        };
        let least = |times: &mut DriveTimes, terminal: &Terminal| {
            let states = ends(terminal).into_iter().flat_map(|node| network.streets.turns.states_at(node));
            states.map(|state| times.at(&network.car_hierarchy, state.index() as Node)).min().unwrap_or(0)
        };
        let parting = least(&mut self.part, far);
        let untimed = least(&mut self.both_arrive, near) - 2 * self.shift + parting;
        let driver_lag = (driver.time - self.query.time) * direction.pick(SECOND, -SECOND);
        let timed = match driver.direction == direction {
            true => {
                let head_start = ends(near)
                    .into_iter()
                    .map(|node| self.progress[node.index()])
                    .max()
                    .unwrap_or(self.shift);
                let passenger_waits = driver_lag - 2 * head_start;
                passenger_waits.max(2 * self.passenger_arrives - driver_lag) + parting
            }
            false => driver_lag,
        };
        (untimed.max(timed) / SECOND).clamp(0, (i32::MAX / 2).into()) as i32
    }
}

/// For every state: the least over all nodes of the drive, from the node going forward, plus its `term`.
fn least_drive_plus(query: &Query, direction: Direction, term: impl Fn(NodeId) -> Cost) -> DriveTimes {
    let towards = query.streets(StreetMode::Car, direction.opposite());
    let roots = (0..towards.node_count() as Node).filter_map(|state| {
        // Most nodes do worse than driving on to a neighbour, and need not be searched from.
        let (own, mut onward) = (term(towards.node_of(state)), UNREACHED);
        towards.for_each_hop(state, 0, |hop| onward = onward.min(hop.cost + term(towards.node_of(hop.head))));
        (own < onward).then_some((state, own))
    });
    DriveTimes::new(&query.network.car_hierarchy, roots, direction)
}

/// Driving times from one terminal with no turn rules, as far as the other, and the time to there.
fn free_drive(query: &Query, direction: Direction) -> (Dijkstra<ArcId>, Cost) {
    let (streets, (near, far)) = (query.network.streets, query.terminals(direction));
    let node_at = |terminal: &Terminal| {
        snap(streets, &Closures::default(), terminal.place.point, StreetMode::Car)
            .map(|spot| streets.edge(spot.edge).from.index() as Node)
    };
    let mut search = Dijkstra::default();
    search.reset(query.streets(StreetMode::Car, direction).node_count());
    let (Some(first), Some(last)) = (node_at(near), node_at(far)) else { return (search, 0) };
    search.seed(first, 0, 0);
    while let Some((node, cost)) = search.take_below(search.cost(last).min(Cost::from(HORIZON) * SECOND)) {
        streets.for_each_arc(NodeId::new(node as usize), |outward, head, _| {
            let arc = direction.pick(outward, outward.reversed());
            if let Some(time) = streets.drive_time(arc) {
                search.offer(
                    node,
                    Hop { arc, head: head.index() as Node, cost: cost + Cost::from(time) * TENTH },
                    |_| 0,
                );
            }
        });
    }
    let reach = Some(search.cost(last)).filter(|&cost| cost <= Cost::from(HORIZON) * SECOND);
    (search, reach.unwrap_or(0))
}
