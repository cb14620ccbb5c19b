//! The best place to leave a car or a bike, for the way out and the way back together (Scano, 2016, 2.3.1).
//!
//! Lower bounds leave a few places, a range search prices the way on from all of them, and plain routes confirm
//! the best.

use super::{
    chain::{Chain, Part},
    fan::{FanSearch, OptimisticFan, Profile, Site, Window},
    options::{Direction, HORIZON, Parking, SECOND, StreetMode, whole_seconds},
    query::Query,
    router::{RouteError, Router},
    street::{DriveTimes, StreetGraph, StreetTree, is_start_node},
};
use crate::{
    network::{Hierarchy, NodeId, Plane},
    search::{Budget, Capped, Cost, Queue},
};

const BUDGET: Budget = Budget { steps: 200_000_000, bytes: 256 << 20 };

/// The four parts, in order. Their ends at the parking place are still to be set.
pub struct RoundTrip<'a> {
    pub vehicle: StreetMode,
    /// Leaves at the time of departure.
    pub to_parking: Query<'a>,
    /// At that time too.
    pub onward: Query<'a>,
    /// Leaves at the time of return.
    pub back_to_parking: Query<'a>,
}

pub struct Parked<'a> {
    pub node: NodeId,
    pub outbound: Chain<'a>,
    pub inbound: Chain<'a>,
    /// The seconds from each of the two times to its arrival.
    pub costs: [i32; 2],
}

impl Parked<'_> {
    pub fn cost(&self) -> i32 {
        self.costs[0] + self.costs[1]
    }
}

/// The times between home and the parking places.
enum VehicleTimes<'a> {
    /// A car can cross a whole region within the limit, and the hierarchy is asked only about the places.
    Hierarchy(&'a Hierarchy<'a>, StreetGraph<'a>, DriveTimes),
    Tree(StreetTree<'a>),
}

impl<'a> VehicleTimes<'a> {
    /// From the query's terminal in the direction of `graph`. Times beyond `limit` may be left out.
    fn new(query: &'a Query<'a>, graph: StreetGraph<'a>, limit: Cost) -> Self {
        let (home, hierarchy) = (query.terminals(graph.direction).0, &query.network.car_hierarchy);
        if graph.mode != StreetMode::Car || !graph.matches_hierarchy() {
            return Self::Tree(StreetTree::grow(graph, home, limit));
        }
        let times = DriveTimes::from_anchors(hierarchy, home.anchors(graph.mode), graph.direction);
        Self::Hierarchy(hierarchy, graph, times)
    }

    fn seconds(&mut self, node: NodeId) -> Option<i32> {
        let cost = match self {
            Self::Tree(tree) => tree.at_node(node),
            Self::Hierarchy(hierarchy, graph, times) => {
                let exits = StreetGraph { direction: graph.direction.opposite(), ..*graph }.entries(node);
                exits.map(|state| times.at(hierarchy, state)).min()
            }
        };
        cost.filter(|&cost| cost <= Cost::from(HORIZON) * SECOND).map(whole_seconds)
    }
}

impl From<Capped> for RouteError {
    fn from(_: Capped) -> Self {
        Self::TooLarge
    }
}

impl<'a> RoundTrip<'a> {
    pub fn best(&self, router: &mut Router) -> Result<Option<Parked<'a>>, RouteError> {
        let streets = self.onward.network.streets;
        let places = self.places();
        let plane = Plane::around(self.onward.end.place.point);
        let distance =
            |&&node: &&NodeId| plane.metres_between(self.onward.end.place.point, streets.point(node)) as u32;
        let Some(&nearest) = places.iter().min_by_key(distance) else { return Ok(None) };
        let mut best = self.park_at(nearest, router)?;

        let mut ranked = self.rank(&places, best.as_ref().map_or(2 * HORIZON + 1, Parked::cost))?;
        while let Some((least, node)) = ranked.pop()
            && best.as_ref().is_none_or(|best| least < best.cost().into())
        {
            let parked = self.park_at(node, router)?;
            best = best.into_iter().chain(parked).min_by_key(Parked::cost);
        }
        Ok(best)
    }

    fn places(&self) -> Vec<NodeId> {
        let (network, query) = (self.onward.network, &self.to_parking);
        if self.vehicle == StreetMode::Car && query.options.parking == Parking::CarParks {
            return network.parking.car_parks.iter().map(|car_park| car_park.node).collect();
        }
        let suits = |node, mode| is_start_node(network.streets, &query.closures, node, mode);
        let nodes = (0..network.streets.node_count()).map(NodeId::new);
        nodes.filter(|&node| suits(node, self.vehicle) && suits(node, StreetMode::Walk)).collect()
    }

    /// The seconds from leaving to the time of return.
    fn time_out(&self) -> i32 {
        (self.back_to_parking.time - self.onward.time).min(HORIZON.into()) as i32
    }

    /// The places that may cost less than `limit`, by their cost. Only traffic on the way home can add to it.
    fn rank(&self, places: &[NodeId], limit: i32) -> Result<Queue<NodeId>, Capped> {
        let (budget, longest) = (&mut { BUDGET }, limit.min(HORIZON));
        let (vehicle, reach) = (&self.to_parking, Cost::from(longest) * SECOND);
        let mut there = VehicleTimes::new(vehicle, vehicle.streets(self.vehicle, Direction::Forward), reach);
        let home =
            vehicle.streets_at(self.vehicle, Direction::Forward, self.back_to_parking.time).at_best(reach);
        let mut home =
            VehicleTimes::new(vehicle, StreetGraph { direction: Direction::Backward, ..home }, reach);
        let back =
            FanSearch::new(&self.back_to_parking, Direction::Forward, &[]).earliest(longest, budget)?;
        let onward = OptimisticFan::new(&self.onward, Direction::Backward, longest).fan;

        let (mut starts, mut first_end, mut last_end, mut longest) = (Vec::new(), HORIZON, 0, 0);
        let mut returns = Vec::new();
        for &node in places {
            let site = node.index() as Site;
            let Some((fetches, least)) = back.get(site).zip(onward.get(site)) else { continue };
            let Some((parks, drives_home)) = there.seconds(node).zip(home.seconds(node)) else { continue };
            let (first, last) = (parks + least, (limit - 1 - fetches - drives_home).min(self.time_out()));
            if first <= last {
                (first_end, last_end) = (first_end.min(first), last_end.max(last));
                longest = longest.max(last - parks);
                starts.push((site, parks));
                returns.push(fetches + drives_home);
            }
        }
        let (mut ranked, window) = (Queue::default(), Window { ends: first_end..=last_end, starts, longest });
        if !returns.is_empty() {
            let profile =
                Profile::new(FanSearch::new(&self.onward, Direction::Backward, &[]), &window, budget)?;
            for (&(site, parks), homeward) in window.starts.iter().zip(returns) {
                if let Some(end) = profile.end(site, parks).filter(|&end| end <= self.time_out()) {
                    ranked.push((end + homeward).into(), NodeId::new(site as usize));
                }
            }
        }
        Ok(ranked)
    }

    /// Each of the four parts by a plain route.
    fn park_at(&self, node: NodeId, router: &mut Router) -> Result<Option<Parked<'a>>, RouteError> {
        let mut find = |query: &Query<'a>, end_here: Direction, time: i64| {
            Part::find(Query { time, ..query.at_node(node, end_here) }, router)
        };
        let (leaves, returns) = (self.onward.time, self.back_to_parking.time);
        let Some(drive) = find(&self.to_parking, Direction::Backward, leaves)? else { return Ok(None) };
        let Some(onward) = find(&self.onward, Direction::Forward, drive.span().1)? else { return Ok(None) };
        let Some(back) = find(&self.back_to_parking, Direction::Backward, returns)? else { return Ok(None) };
        let Some(home) = find(&self.to_parking, Direction::Forward, back.span().1)? else { return Ok(None) };
        let costs = [onward.span().1 - leaves, home.span().1 - returns];
        if costs[0] > self.time_out().into() || costs[1] > HORIZON.into() {
            return Ok(None);
        }
        // Nobody waits at the car park.
        let just_in_time = Query { direction: Direction::Backward, ..self.to_parking.clone() };
        let drive = find(&just_in_time, Direction::Backward, onward.span().0)?.unwrap_or(drive);
        let (outbound, inbound) = (Chain(vec![drive, onward]), Chain(vec![back, home]));
        Ok(Some(Parked { node, outbound, inbound, costs: costs.map(|cost| cost as i32) }))
    }
}
