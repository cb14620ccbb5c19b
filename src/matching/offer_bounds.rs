//! Lower bounds on a passenger's carpool with any driver, at the price of a few look-ups each.

use crate::{
    modes::StreetMode,
    network::{ArcId, NodeId, VertexId, way_flags},
    route::{
        Query, Router,
        one_to_all::{NoWaitPotential, QueryNode, TravelTimes, VirtualNodes},
    },
    search::{Budget, Capped, Cost, Dijkstra, Direction, Graph, NodeMap, OutArc, Potential, UNREACHED},
    street::{LazyRphast, SnappedLocation, snap},
    traveller::Closures,
    units::{HORIZON, SECOND, Seconds, TENTH},
};

const BUDGET: Budget = Budget { steps: 30_000_000, bytes: 256 << 20 };

/// Let P measure progress along the passenger's way, in driving time with no turn rules. A ride from r to s takes at
/// least P(s) − P(r), and both people sit through it. That splits the cost into a term for r and a term for s,
/// and one search from all sites at once prepares the minimum of each for every driver.
pub struct OfferBounds<'a> {
    query: &'a Query<'a>,
    /// To a driver's near location: min over r of the drive + the passenger's part − 2 P(r).
    both_arrive: LeastDrive,
    progress: Progress,
    /// Where the driver waits: min over r of the passenger's part − P(r).
    passenger_arrives: Cost,
    /// To a driver's far location: min over s of the drive + the passenger's part + 2 P(s).
    part: LeastDrive,
}

impl<'a> OfferBounds<'a> {
    pub fn new(query: &'a Query<'a>) -> Result<Self, Capped> {
        let (streets, direction) = (query.network.streets, query.direction);
        let near = query.source(direction);
        let far = query.target(direction);
        // Away from all the searches, every node has the same terms. So only those that they reach are looked at.
        let mut reached = Vec::new();
        let progress = Progress::new(query, &mut reached);
        let shift = progress.most;
        // Far enough that a part which replaces the ride never looks cheap for being cut short.
        let radius = ((5 * shift / SECOND) as i32).min(HORIZON.get());
        let kerbs = VirtualNodes::new(query, direction, &[]);
        let near_part = TravelTimes::search(
            Router::default().one_to_all(query),
            query,
            &kerbs,
            Seconds::new(radius),
            &mut { BUDGET },
        )?;
        let far_radius = if query.has_vehicles() { 0 } else { radius };
        let far_part = std::cell::RefCell::new(NoWaitPotential::new(
            query,
            direction.opposite(),
            Seconds::new(far_radius),
        ));
        // Rounding up may have added a second.
        let near_seconds =
            |node| near_part.get(QueryNode::of(node)).map_or(radius, |time| (time.get() - 1).max(0));
        let far_seconds = |node| far_part.borrow_mut().lower_bound(node).get().min(far_radius);
        let own_edges = |location: &SnappedLocation| StreetMode::ALL.map(|mode| location.split_edge(mode));
        let parts: [(&dyn Fn(NodeId) -> i32, _); 2] =
            [(&near_seconds, own_edges(near)), (&far_seconds, own_edges(far))];
        for &edge in parts.iter().flat_map(|(_, own_edges)| own_edges).flatten() {
            reached.push(streets.edge(edge).from);
        }
        reached.extend(near_part.reached.iter().filter_map(|site| site.node(streets)));
        reached.extend(far_part.borrow().nodes_within_radius().iter().filter_map(|site| site.node(streets)));

        let [first, last] = [radius, far_radius].map(|seconds| Cost::from(seconds) * SECOND);
        let mut terms =
            [first + 2 * (shift - shift / 2), last + 2 * (shift / 2)].map(|usual| Terms::new(query, usual));
        let (mut passenger_arrives, mut is_done) = (first - shift / 2, NodeMap::new(streets.edges.len()));
        for node in reached {
            streets.for_each_arc(node, |arc, other, _| {
                let (edge, ends) = (arc.edge(), [node, other]);
                if std::mem::replace(is_done.get_mut(edge), true)
                    || !streets.way(edge).has(way_flags::CAR_CONNECTED)
                {
                    return;
                }
                // A meeting point can lie anywhere along an edge, so each end takes the best that it offers.
                let [first, last] = parts.each_ref().map(|(seconds, own_edges)| {
                    let seconds = seconds(ends[0]).min(seconds(ends[1]));
                    if own_edges.contains(&Some(edge)) { 0 } else { Cost::from(seconds) * SECOND }
                });
                let [a, b] = ends.map(|node| progress.at(node));
                for node in ends {
                    // The shift keeps the terms for r from going below 0.
                    terms[0].lower(node, first + 2 * (shift - a.max(b)));
                    terms[1].lower(node, last + 2 * a.min(b));
                }
                passenger_arrives = passenger_arrives.min(first - a.max(b));
            });
        }
        let both_arrive = LeastDrive::plus(&terms[0], query, direction.opposite());
        let part = LeastDrive::plus(&terms[1], query, direction);
        Ok(Self { query, both_arrive, progress, passenger_arrives, part })
    }

    pub fn least_cost(&mut self, driver: &Query) -> i32 {
        let (network, direction) = (self.query.network, self.query.direction);
        let near = driver.source(direction);
        let far = driver.target(direction);
        // Both ends of the driver's own street count as free, which covers a meeting on it.
        let ends = |location: &SnappedLocation| -> Vec<NodeId> {
            let ends = location.arcs(StreetMode::Car).iter().flat_map(|arc| match arc.piece {
                Some(piece) => [network.streets.tail(piece.arc), network.streets.head(piece.arc)],
                None => [network.streets.node_of(arc.vertex); 2],
            });
            ends.collect()
        };
        let least = |drive: &mut LeastDrive, location: &SnappedLocation| {
            let Some(times) = &mut drive.from_lowered else { return 0 };
            let mut least = None;
            for node in ends(location) {
                network.streets.for_each_vertex(StreetMode::Car, node, |vertex| {
                    least = Some(times.cost(vertex).min(least.unwrap_or(drive.usual)));
                });
            }
            least.unwrap_or(0)
        };
        let parting = least(&mut self.part, far);
        let untimed = least(&mut self.both_arrive, near) - 2 * self.progress.most + parting;
        let driver_lag = driver.time.elapsed_since(self.query.time, direction).to_cost();
        let timed = match driver.direction == direction {
            true => {
                let head_start = ends(near)
                    .into_iter()
                    .map(|node| self.progress.at(node))
                    .max()
                    .unwrap_or(self.progress.most);
                let passenger_waits = driver_lag - 2 * head_start;
                passenger_waits.max(2 * self.passenger_arrives - driver_lag) + parting
            }
            false => driver_lag,
        };
        (untimed.max(timed) / SECOND).clamp(0, (i32::MAX / 2).into()) as i32
    }
}

/// A cost for every node, which is the usual one at all but some.
struct Terms {
    usual: Cost,
    savings: NodeMap<Cost, NodeId>,
}

impl Terms {
    fn new(query: &Query, usual: Cost) -> Self {
        Self { usual, savings: NodeMap::new(query.network.streets.node_count()) }
    }

    fn at(&self, node: NodeId) -> Cost {
        self.usual - self.savings.get(node)
    }

    fn lower(&mut self, node: NodeId, term: Cost) {
        if term < self.at(node) {
            *self.savings.get_mut(node) = self.usual - term;
        }
    }
}

/// For every vertex: the least over all nodes of the drive, from the node going forward, plus its term.
struct LeastDrive {
    /// `None` on streets that have no hierarchy.
    from_lowered: Option<LazyRphast>,
    usual: Cost,
}

impl LeastDrive {
    fn plus(terms: &Terms, query: &Query, direction: Direction) -> Self {
        let towards = query.streets(StreetMode::Car, direction.opposite());
        let term = |vertex: VertexId| terms.at(towards.node_of(vertex));
        let lowered = terms.savings.written().filter(|(_, saving)| **saving > 0);
        let mut vertices = Vec::new();
        for (node, _) in lowered {
            towards.streets.for_each_vertex(towards.mode, node, |vertex| vertices.push(vertex));
        }
        let roots = vertices.into_iter().filter_map(|vertex| {
            // Most nodes do worse than driving on to a neighbour, and need not be searched from.
            let (own, mut onward) = (term(vertex), UNREACHED);
            towards.for_each_arc(vertex, 0, |arc| onward = onward.min(arc.cost + term(arc.head)));
            (own < onward).then_some((vertex, own))
        });
        Self {
            from_lowered: towards.driving_hierarchy().map(|car| LazyRphast::driving(car, roots, direction)),
            usual: terms.usual,
        }
    }
}

/// P, from the drives out of one location and into the other.
struct Progress {
    outward: Dijkstra<ArcId, NodeId>,
    inward: Dijkstra<ArcId, NodeId>,
    most: Cost,
}

impl Progress {
    /// Adds to `reached` every node at which P may differ from half its most.
    fn new(query: &Query, reached: &mut Vec<NodeId>) -> Self {
        let (outward, there) = free_drive(query, query.direction, reached);
        let (inward, back) = free_drive(query, query.direction.opposite(), reached);
        Self { outward, inward, most: there.min(back) }
    }

    fn at(&self, node: NodeId) -> Cost {
        (self.outward.cost(node).min(self.most) + self.most - self.inward.cost(node).min(self.most)) / 2
    }
}

/// Driving times from one location with no turn rules, as far as the other, and the time to there.
fn free_drive(
    query: &Query,
    direction: Direction,
    reached: &mut Vec<NodeId>,
) -> (Dijkstra<ArcId, NodeId>, Cost) {
    let streets = query.network.streets;
    let (near, far) = (query.source(direction), query.target(direction));
    let node_at = |location: &SnappedLocation| {
        snap(query.network, &Closures::default(), location.point(), StreetMode::Car)
            .ok()
            .map(|spot| streets.edge(spot.edge).from)
    };
    let mut search = Dijkstra::default();
    search.reset(streets.node_count());
    let (Some(first), Some(last)) = (node_at(near), node_at(far)) else { return (search, 0) };
    search.add_source(first, 0);
    while let Some((node, cost)) = search.settle_below(search.cost(last).min(HORIZON.to_cost())) {
        reached.push(node);
        streets.for_each_arc(node, |outward, head, _| {
            let arc = direction.pick(outward, outward.reversed());
            if let Some(time) = streets.drive_time_with_passengers(arc) {
                search.relax(node, OutArc { id: arc, head, cost: cost + Cost::from(time) * TENTH });
            }
        });
    }
    let reach = Some(search.cost(last)).filter(|&cost| cost <= HORIZON.to_cost());
    (search, reach.unwrap_or(0))
}
