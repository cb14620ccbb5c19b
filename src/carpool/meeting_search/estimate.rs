//! A first guess at the cost of the best meeting, from pricing a few obvious ones by plain routes. It decides only how
//! soon the best is found.

use super::{bounds::floor_seconds, roles::Roles};
use crate::{
    carpool::{
        drives::{Drives, drive, whole_seconds},
        party::Spot,
        people::People,
    },
    modes::StreetMode,
    network::{NodeId, Point},
    route::{Query, best_leg, one_to_all::QueryNode},
    search::{Dijkstra, Direction},
    street::snap,
    units::{HORIZON, LONGEST_JOURNEY, SECOND, Seconds},
};

/// In seconds: longer than any drive that matters.
const ANY_TIME: i32 = HORIZON.get();

/// In seconds: a smaller gain does not repay the routes.
const WORTH_PRICING: i32 = 90;

/// The two sites of a meeting, in the order of the driver's own search.
type Sites = [QueryNode; 2];

/// A meeting, as plain routes price it.
#[derive(Clone, Copy)]
pub struct Guess {
    pub cost: i32,
    pub keeps_limits: bool,
    spots: [Spot; 2],
    /// When the ride starts and ends.
    times: [i32; 2],
}

/// `None` if no obvious meeting works at all. A guess of `limit` or more is as good as any other.
pub fn estimate(people: &People, max_detour: Option<i32>, limit: i32) -> Option<Guess> {
    let direction = people.party.driver.query.direction;
    let estimator = Estimator { people, direction, roles: Roles::new(people.party, direction), max_detour };
    let doors = [direction, direction.opposite()].map(|end| estimator.middle_of_doors(end));
    let [start, end] = doors.map(|door| estimator.site_near(door));
    let query = &people.party.driver.query;

    let mut guesses: Vec<Guess> = Vec::new();
    let mut unless_found = |sites: &dyn Fn() -> Option<Sites>| {
        if !guesses.iter().any(|guess| guess.keeps_limits) {
            guesses.extend(sites().and_then(|sites| estimator.price(sites)));
        }
    };
    // One who must arrive and has time in hand loses nothing by being set down wherever suits the driver.
    if estimator.roles.leaders().next().is_none() {
        unless_found(&|| Some([start?, estimator.site_near(query.target(direction).point())?]));
        unless_found(&|| estimator.along(&query.with_source_point(doors[0], direction), doors));
    }
    unless_found(&|| Some([start?, end?]));
    unless_found(&|| estimator.along(query, doors));

    let rank = |guess: &Guess| (!guess.keeps_limits, guess.cost);
    let first = guesses.into_iter().min_by_key(rank)?;
    if first.cost >= limit {
        return Some(first);
    }
    let second = estimator.sooner_start(&first).and_then(|site| estimator.price([site, first.spots[1].site]));
    Some(second.filter(|second| rank(second) < rank(&first)).unwrap_or(first))
}

struct Estimator<'a> {
    people: &'a People<'a>,
    /// The driver's own, so the driver leads.
    direction: Direction,
    roles: Roles,
    max_detour: Option<i32>,
}

impl Estimator<'_> {
    /// Of the passengers' doors that a search in `end` sets out from.
    fn middle_of_doors(&self, end: Direction) -> Point {
        let doors = self.people.party.passengers.iter().map(|passenger| passenger.query.source(end).point());
        let with_count = doors
            .zip(1..)
            .reduce(|(middle, _), (door, count)| (middle.towards(door, 1.0 / f64::from(count)), count));
        with_count.map_or(Point::default(), |(middle, _)| middle)
    }

    fn site_near(&self, point: Point) -> Option<QueryNode> {
        let (spots, query) = (self.people.spots, &self.people.party.driver.query);
        let on_street = snap(query.network, &query.closures, point, StreetMode::Car).ok()?;
        if let Some(kerb) = spots.kerb_spots().find(|&kerb| spots.point(kerb) == on_street.point) {
            return Some(kerb.site);
        }
        let graph = query.streets(StreetMode::Car, Direction::Forward).without_traffic();
        let mut search = Dijkstra::new(graph.vertex_count());
        for arc in query.snap_point(point, Direction::Forward).arcs(StreetMode::Car) {
            search.add_source(arc.vertex, arc.cost);
        }
        while let Some((vertex, cost)) = search.settle_below(300 * SECOND) {
            if spots.is_site(graph.node_of(vertex)) {
                return Some(QueryNode::of(graph.node_of(vertex)));
            }
            search.scan(&graph, vertex, cost);
        }
        None
    }

    /// The two sites along the drive for `query` that are together nearest to `doors`.
    fn along(&self, query: &Query, doors: [Point; 2]) -> Option<Sites> {
        let spots = self.people.spots;
        let streets = query.network.streets;
        let path =
            best_leg(query, &mut self.people.router.borrow_mut().streets, StreetMode::Car, LONGEST_JOURNEY)?;
        let passed = path.pieces.iter().skip(1).map(|piece| streets.tail(piece.arc));
        let mut nodes: Vec<NodeId> = passed.filter(|&node| spots.is_site(node)).collect();
        self.direction.arrange(&mut nodes);

        let mut first: Option<(f64, NodeId)> = None;
        let mut best: Option<(f64, [NodeId; 2])> = None;
        for node in nodes {
            let [from_first_door, to_last_door] = doors.map(|door| door.metres_to(streets.point(node)));
            if let Some((metres, start)) = first
                && best.is_none_or(|(least, _)| metres + to_last_door < least)
            {
                best = Some((metres + to_last_door, [start, node]));
            }
            if first.is_none_or(|(least, _)| from_first_door < least) {
                first = Some((from_first_door, node));
            }
        }
        best.map(|(_, nodes)| nodes.map(QueryNode::of))
    }

    /// Another start for the ride of `guess`, if that looks likely to end much sooner. The meeting search needs the
    /// passengers' near parts anyway, and they show where people can gather early.
    fn sooner_start(&self, guess: &Guess) -> Option<QueryNode> {
        let People { party, spots, passengers, driver, .. } = self.people;
        if self.roles.trailers().next().is_some() {
            return None;
        }
        let [leaves, arrives] = guess.times;
        for (index, role) in self.roles.leaders() {
            passengers[index]
                .search_near(role.elapsed(arrives), &mut self.people.router.borrow_mut())
                .ok()?;
        }
        let [start, end] = guess.spots.map(|spot| spots.point(spot));
        let pace = f64::from(arrives - leaves) / start.metres_to(end).max(1.0);
        let potentials = driver.potentials(guess.cost);
        let driving = |end, node| floor_seconds(potentials.at(end, node));
        // The drop-off may need some of the detour too.
        let most_driving = self.max_detour.map_or(i32::MAX, |detour| party.driver.alone + detour / 2);

        let mut best = None;
        let mut soonest = arrives - WORTH_PRICING;
        for &site in passengers[0].near_nodes().iter() {
            let (Some(node), Some(ready)) = (spots.node(site), self.roles.ready_at(passengers, site)) else {
                continue;
            };
            let ride = (party.driver.query.network.streets.point(node).metres_to(end) * pace) as i32;
            if ready + ride < soonest && spots.is_site(node) {
                let before = driving(self.direction, node);
                let ends = ready.max(before + party.rules.boarding) + ride;
                if ends < soonest && before + driving(self.direction.opposite(), node) <= most_driving {
                    best = Some(site);
                    soonest = ends;
                }
            }
        }
        best
    }

    /// The headings at `sites` that need the least driving without traffic.
    fn best_spots(&self, [first, last]: Sites) -> Option<[Spot; 2]> {
        let (spots, driver) = (self.people.spots, &self.people.party.driver);
        let graph = driver.query.streets(StreetMode::Car, self.direction).without_traffic();
        let options = spots.at(last).into_iter().flat_map(|end| {
            let rides = Drives::new(spots, graph.reversed(), end);
            spots.at(first).into_iter().filter_map(move |start| {
                let own = self.people.driver.free_flow_parts(start, end)?;
                Some((own + rides.seconds(start, ANY_TIME)?, [start, end]))
            })
        });
        options.min_by_key(|&(driving, _)| driving).map(|(_, spots)| spots)
    }

    fn price(&self, sites: Sites) -> Option<Guess> {
        let People { party, spots, passengers, .. } = self.people;
        let (driver, standing) = (&party.driver, party.rules.boarding);
        let [start, end] = self.best_spots(sites).filter(|_| sites[0] != sites[1])?;
        let router = &mut self.people.router.borrow_mut();
        let graph_at = |time| {
            let instant = driver.query.time.advanced(Seconds::new(time), self.direction);
            driver.query.streets_at(StreetMode::Car, self.direction, instant)
        };

        let to_start = [spots.driver_end(self.direction), start];
        let before = whole_seconds(drive(spots, &mut router.streets, &graph_at(0), to_start)?.cost);
        let mut leaves = before + standing;
        for (index, role) in self.roles.leaders() {
            leaves = leaves.max(role.time(passengers[index].near_by_route(spots.point(start), router)?));
        }
        let ride = whole_seconds(drive(spots, &mut router.streets, &graph_at(leaves), [start, end])?.cost);
        let arrives = leaves + ride;
        let from_end = [end, spots.driver_end(self.direction.opposite())];
        let after =
            whole_seconds(drive(spots, &mut router.streets, &graph_at(arrives + standing), from_end)?.cost);

        let own_cost = arrives + standing + after;
        let mut guess = Guess {
            cost: own_cost,
            spots: [start, end],
            times: [leaves, arrives],
            keeps_limits: self.max_detour.is_none_or(|most| before + ride + after <= driver.alone + most)
                && driver.max_delay.is_none_or(|most| own_cost <= driver.alone + most),
        };
        for (parts, role) in passengers.iter().zip(&self.roles.passengers) {
            if role.leads {
                guess.cost += parts.cost_by_route(spots.point(end), role.elapsed(arrives), router)?;
            } else {
                guess.cost += parts.cost_by_route(spots.point(start), role.elapsed(leaves), router)?;
                guess.keeps_limits &= parts.near_by_route(spots.point(end), router)? <= role.elapsed(arrives);
            }
        }
        Some(guess)
    }
}
