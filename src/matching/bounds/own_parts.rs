//! The passenger's times outside the car.

use crate::{
    modes::StreetMode,
    network::{NodeId, Point},
    route::{
        Query, Router, local_cost,
        one_to_all::{NodeProfiles, QueryNode, RangeWindow, TravelTimes, VirtualNodes},
    },
    search::{Budget, Direction},
    street::SnappedLocation,
    units::Seconds,
};

/// For one search: about a second.
const BUDGET: Budget = Budget { steps: 10_000_000, bytes: 64 << 20 };
/// In metres: whoever is this near to a point may count as being there.
pub const SAME_PLACE: f64 = 2.0;

/// The times from a query's source, at the query's time.
pub struct Isochrone<'a> {
    query: Query<'a>,
    limit: Seconds,
    times: TravelTimes,
}

impl<'a> Isochrone<'a> {
    /// `None` if the search grows too large.
    pub fn search(query: Query<'a>, limit: Seconds, router: &mut Router) -> Option<Self> {
        let no_kerbs = VirtualNodes::new(&query, query.direction, &[]);
        let times = TravelTimes::search(router.one_to_all(&query), &query, &no_kerbs, limit, &mut { BUDGET });
        Some(Self { times: times.ok()?, query, limit })
    }

    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, Seconds)> {
        let streets = self.query.network.streets;
        self.times.reached.iter().filter_map(|&node| Some((node.node(streets)?, self.times.get(node)?)))
    }

    /// A lower bound on the time to the kerb of a `car`'s location, if that is within the limit.
    pub fn at_kerb(&self, car: &SnappedLocation) -> Option<Seconds> {
        let query = &self.query;
        let point = kerb_point(car)?;
        if point.metres_to(query.source(query.direction).point()) <= SAME_PLACE {
            return Some(Seconds::ZERO);
        }
        if self.is_out_of_reach(car) {
            return None;
        }
        let kerb = query.snap_point(point, query.direction.opposite());
        let mut least = local_cost(query, &kerb);
        for arc in StreetMode::ALL.into_iter().flat_map(|mode| kerb.arcs(mode)) {
            if let Some(time) = self.at_node(query.network.streets.node_of(arc.vertex)) {
                // The node's time is rounded up.
                let cost = (time - Seconds::ONE).to_cost() + arc.cost;
                least = Some(least.map_or(cost, |least| least.min(cost)));
            }
        }
        least.map(|cost| Seconds::ceil(cost.max(0))).filter(|&time| time <= self.limit)
    }

    /// Spares most kerbs the snapping: a street that the passenger may use is reached by one of its ends.
    fn is_out_of_reach(&self, car: &SnappedLocation) -> bool {
        let (query, direction) = (&self.query, self.query.direction);
        let streets = query.network.streets;
        let arc = car.arcs(StreetMode::Car)[0];
        let ends = match arc.piece {
            Some(piece) => [streets.tail(piece.arc), streets.head(piece.arc)],
            None => [streets.node_of(arc.vertex); 2],
        };
        let is_by_an_end = |mode| {
            let graph = query.streets(mode, direction);
            let Some(piece) = arc.piece else { return graph.touches(ends[0]) };
            let is_own_street = query.source(direction).split_edge(mode) == Some(piece.arc.edge());
            !is_own_street && graph.cost(piece.arc).is_some()
        };
        ends.iter().all(|&node| self.at_node(node).is_none())
            && query.first_modes(direction).chain(query.first_modes(direction.opposite())).all(is_by_an_end)
    }

    fn at_node(&self, node: NodeId) -> Option<Seconds> {
        self.times.get(QueryNode::of(node))
    }
}

/// The journeys from some drop-offs to the passenger's destination.
pub struct LastPart {
    profiles: NodeProfiles,
    /// The time to spare before a walk, and before a part that has a ride.
    pauses: [Seconds; 2],
    /// Up to this, a walk counts as none.
    doorstep: Seconds,
}

/// For a passenger who is at a drop-off at some time or later.
pub struct Onward {
    pub least_duration: Seconds,
    pub earliest_end: Seconds,
}

impl LastPart {
    /// `query` runs from the destination, and keeps the passenger's time.
    pub fn search(
        query: &Query,
        kerbs: &VirtualNodes,
        window: &RangeWindow,
        pauses: [Seconds; 2],
        router: &mut Router,
    ) -> Option<Self> {
        let profiles = NodeProfiles::search(router.one_to_all(query), query, kerbs, window, &mut { BUDGET });
        Some(Self { profiles: profiles.ok()?, pauses, doorstep: doorstep(query) })
    }

    pub fn onward(&self, place: QueryNode, time: Seconds) -> Option<Onward> {
        let [before_walk, before_ride] = self.pauses;
        let mut best = self.profiles.time_without_rides(place).map(|walk| {
            let duration = if walk <= self.doorstep { Seconds::ZERO } else { before_walk + walk };
            Onward { least_duration: duration, earliest_end: time + duration }
        });
        for entry in self.profiles.entries(place).take_while(|entry| entry.start >= time + before_ride) {
            let duration = before_ride + entry.end - entry.start;
            let best = best.get_or_insert(Onward { least_duration: duration, earliest_end: entry.end });
            best.least_duration = best.least_duration.min(duration);
            best.earliest_end = best.earliest_end.min(entry.end);
        }
        best
    }
}

/// The time to walk [`SAME_PLACE`].
pub fn doorstep(query: &Query) -> Seconds {
    Seconds::ceil(query.options.paces.walking(10 * SAME_PLACE as u32))
}

/// Whether the searches see all the ways to and from the location, which they do not off the street map.
pub fn is_on_the_streets(query: &Query, direction: Direction) -> bool {
    StreetMode::ALL.into_iter().any(|mode| !query.source(direction).arcs(mode).is_empty())
}

/// Where a car stops for a location that is snapped for it.
fn kerb_point(car: &SnappedLocation) -> Option<Point> {
    Some(car.arcs(StreetMode::Car).first()?.endpoint.point)
}
