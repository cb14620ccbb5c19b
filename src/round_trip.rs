//! The best place to leave a car or a bike, for the way out and the way back together (Scano, 2016, 2.3.1).
//!
//! Lower bounds leave a few places, a range search prices the way on from all of them, and plain routes confirm
//! the best.

use crate::{
    modes::StreetMode,
    network::{NodeId, Plane},
    route::{
        Chain, Query, RouteError, Router,
        one_to_all::{NoWaitPotential, NodeProfiles, QueryNode, RangeWindow, TravelTimes, VirtualNodes},
    },
    search::{Budget, Direction, Potential, Queue},
    street::{OneToMany, is_start_node},
    units::{HORIZON, Instant, Seconds},
};

const BUDGET: Budget = Budget { steps: 200_000_000, bytes: 256 << 20 };

/// The queries of its parts. Their ends at the parking place are still to be set.
pub struct RoundTrip<'a> {
    pub vehicle: StreetMode,
    /// By the vehicle, from home and to home, at the time of departure.
    pub to_parking: Query<'a>,
    /// To the destination, at the time of departure.
    pub onward: Query<'a>,
    /// From the destination, at the time of return.
    pub back_to_parking: Query<'a>,
}

pub struct Parked<'a> {
    pub node: NodeId,
    pub outbound: Chain<'a>,
    pub inbound: Chain<'a>,
    /// From the time of departure to arrival, and from the time of return to being home.
    pub costs: [Seconds; 2],
}

impl Parked<'_> {
    pub fn cost(&self) -> Seconds {
        self.costs[0] + self.costs[1]
    }
}

impl<'a> RoundTrip<'a> {
    pub fn best(&self, router: &mut Router) -> Result<Option<Parked<'a>>, RouteError> {
        let places = self.parking_places();
        let Some(nearest) = self.nearest_to_destination(&places) else { return Ok(None) };
        let mut best = self.park_at(nearest, router)?;
        let limit = best.as_ref().map_or(HORIZON * 2 + Seconds::ONE, Parked::cost);
        let mut ranked = self.rank(&places, limit, router)?;
        while let Some((least, node)) = ranked.pop()
            && best.as_ref().is_none_or(|best| least < best.cost().cost())
        {
            let parked = self.park_at(node, router)?;
            best = best.into_iter().chain(parked).min_by_key(Parked::cost);
        }
        Ok(best)
    }

    fn parking_places(&self) -> Vec<NodeId> {
        let query = &self.to_parking;
        let network = query.network;
        if query.needs_car_park(self.vehicle) {
            return network.parking.car_parks.iter().map(|car_park| car_park.node).collect();
        }
        let suits = |node, mode| is_start_node(network.streets, &query.closures, node, mode);
        let nodes = (0..network.streets.node_count()).map(NodeId::new);
        nodes.filter(|&node| suits(node, self.vehicle) && suits(node, StreetMode::Walk)).collect()
    }

    fn nearest_to_destination(&self, places: &[NodeId]) -> Option<NodeId> {
        let destination = self.onward.destination.point();
        let plane = Plane::around(destination);
        let metres =
            |node: NodeId| plane.metres_between(destination, self.onward.network.streets.point(node)) as u32;
        places.iter().copied().min_by_key(|&node| metres(node))
    }

    /// The longest that the way out may take.
    fn time_until_return(&self) -> Seconds {
        (self.back_to_parking.time - self.onward.time).min(HORIZON)
    }

    /// The places that may cost less than `limit`, by their cost. Only traffic on the way home can add to it.
    fn rank(
        &self,
        places: &[NodeId],
        limit: Seconds,
        router: &mut Router,
    ) -> Result<Queue<NodeId>, RouteError> {
        let mut budget = BUDGET;
        let reach = limit.min(HORIZON);
        let drive = &self.to_parking;
        let mut from_home =
            OneToMany::new(drive.streets(self.vehicle, Direction::Forward), drive.origin.arcs(self.vehicle));
        let at_return = drive
            .streets_at(self.vehicle, Direction::Forward, self.back_to_parking.time)
            .at_best(reach.cost());
        let mut to_home = OneToMany::new(at_return.reversed(), drive.destination.arcs(self.vehicle));
        let back = &self.back_to_parking;
        let no_virtual_nodes = VirtualNodes::new(back, Direction::Forward, &[]);
        let back = TravelTimes::search(router.one_to_all(back), back, &no_virtual_nodes, reach, &mut budget)?;
        let mut onward = NoWaitPotential::new(&self.onward, Direction::Backward, reach);

        let (mut starts, mut first_end, mut last_end, mut longest) =
            (Vec::new(), HORIZON, Seconds::ZERO, Seconds::ZERO);
        let mut returns = Vec::new();
        for &node in places {
            let Some(fetches) = back.get(QueryNode::of(node)) else { continue };
            let Some(parks) = from_home.cost_to_node(node, reach.cost()).map(Seconds::ceil) else { continue };
            let Some(drives_home) = to_home.cost_to_node(node, reach.cost()).map(Seconds::ceil) else {
                continue;
            };
            let first = parks + onward.lower_bound(node);
            let last = (limit - Seconds::ONE - fetches - drives_home).min(self.time_until_return());
            if first <= last {
                (first_end, last_end) = (first_end.min(first), last_end.max(last));
                longest = longest.max(last - parks);
                starts.push((QueryNode::of(node), parks));
                returns.push((node, fetches + drives_home));
            }
        }
        let (mut ranked, window) =
            (Queue::default(), RangeWindow { ends: first_end..=last_end, starts, longest });
        if !returns.is_empty() {
            let onward = &Query { direction: Direction::Backward, ..self.onward.clone() };
            let profiles = NodeProfiles::search(
                router.one_to_all(onward),
                onward,
                &no_virtual_nodes,
                &window,
                &mut budget,
            )?;
            for (&(start, parks), (node, homeward)) in window.starts.iter().zip(returns) {
                if let Some(end) = profiles.end(start, parks).filter(|&end| end <= self.time_until_return()) {
                    ranked.push((end + homeward).cost(), node);
                }
            }
        }
        Ok(ranked)
    }

    /// Each of the four parts by a plain route.
    fn park_at(&self, node: NodeId, router: &mut Router) -> Result<Option<Parked<'a>>, RouteError> {
        let leaves = self.onward.time;
        let returns = self.back_to_parking.time;
        let to_place = |query: &Query<'a>, time: Instant| Query {
            time,
            ..query.with_source_node(node, Direction::Backward)
        };
        let from_place = |query: &Query<'a>, time: Instant| Query {
            time,
            ..query.with_source_node(node, Direction::Forward)
        };
        let Some(drive) = router.best(to_place(&self.to_parking, leaves))? else { return Ok(None) };
        let Some(onward) = router.best(from_place(&self.onward, drive.end()))? else { return Ok(None) };
        let Some(back) = router.best(to_place(&self.back_to_parking, returns))? else { return Ok(None) };
        let Some(home) = router.best(from_place(&self.to_parking, back.end()))? else { return Ok(None) };
        let costs = [onward.end() - leaves, home.end() - returns];
        if costs[0] > self.time_until_return() || costs[1] > HORIZON {
            return Ok(None);
        }
        // Nobody waits at the car park, so the drive is moved to end just in time.
        let just_in_time =
            Query { direction: Direction::Backward, ..to_place(&self.to_parking, onward.start()) };
        let drive = router.best(just_in_time)?.unwrap_or(drive);
        Ok(Some(Parked {
            node,
            outbound: Chain(vec![drive, onward]),
            inbound: Chain(vec![back, home]),
            costs,
        }))
    }
}
