//! Lower bounds by node, which steer the ride and rule out most pick-ups before any spot is looked at.
//!
//! All come from a hierarchy that knows no turns, and in traffic has each street's best speed of the request's hours.

use std::{cell::RefCell, rc::Rc};

use super::roles::Roles;
use crate::{
    carpool::{driver_times::NO_DRIVE, drives::micros, end_potentials::EndPotentials, people::People},
    modes::StreetMode,
    network::NodeId,
    route::one_to_all::QueryNode,
    search::{Cost, Direction, Potential, UNREACHED},
    street::{NodePotential, StreetGraph},
    units::SECOND,
};

/// Rounding the ride and the last part up can add this many seconds.
pub const ROUNDING: i32 = 2;

/// The driving between a site and each of the driver's ends, with any stops on the way.
pub struct DrivingBounds<'a> {
    people: &'a People<'a>,
    /// In the direction of the search, without traffic.
    graph: StreetGraph<'a>,
    potentials: Rc<EndPotentials>,
    /// Where the roads clear late in the driver's hours: a time before that, and the closer bounds that hold until then.
    early: Option<(Cost, EndPotentials)>,
}

impl<'a> DrivingBounds<'a> {
    /// For a driver whose cost is at most `most`.
    pub fn new(people: &'a People<'a>, direction: Direction, most: i32) -> Self {
        let query = &people.party.driver.query;
        let graph = query.streets(StreetMode::Car, direction).without_traffic();
        let speeds = |until| query.streets(StreetMode::Car, query.direction).best_speeds(micros(until));
        let sooner = most / 3 * 2;
        let early = (query.direction == direction && speeds(sooner) != speeds(most))
            .then(|| (micros(sooner), EndPotentials::new(query, sooner)));
        Self { people, graph, potentials: people.driver.potentials(most), early }
    }

    /// To the driver's last end, for a car that is at `node` at `time`.
    #[inline]
    pub fn after_node_at(&self, node: NodeId, time: Cost) -> Cost {
        let at_any_time = self.after_node(node);
        let Some((until, potentials)) = &self.early else { return at_any_time };
        // Either the car keeps to the early speeds, or it is still on the road when they end.
        let early = potentials.at(self.graph.direction.opposite(), node) - micros(NO_DRIVE);
        at_any_time.max(early.min(until - time - micros(self.people.party.rules.boarding + ROUNDING)))
    }

    /// From the driver's first end. It is above any real drive if there is no way.
    pub fn before(&self, site: QueryNode) -> Cost {
        self.of_site(self.graph.direction, site)
    }

    /// To the driver's last end.
    pub fn after(&self, site: QueryNode) -> Cost {
        self.of_site(self.graph.direction.opposite(), site)
    }

    #[inline]
    fn after_node(&self, node: NodeId) -> Cost {
        self.of_node(self.graph.direction.opposite(), node)
    }

    #[inline]
    fn of_node(&self, from_end: Direction, node: NodeId) -> Cost {
        (self.potentials.at(from_end, node) - micros(NO_DRIVE)).max(0)
    }

    #[inline]
    fn of_site(&self, from_end: Direction, site: QueryNode) -> Cost {
        let spots = self.people.spots;
        if let Some(node) = spots.node(site) {
            return self.of_node(from_end, node);
        }
        let mut least = UNREACHED;
        for spot in spots.at(site) {
            let (from, to) = from_end.order(spots.driver_end(from_end), spot);
            if spots.local_drive(from, to).is_some() {
                return 0;
            }
            spots.for_each_arc(&self.graph.going(from_end.opposite()), spot, &mut |arc| {
                least = least.min(self.of_node(from_end, self.graph.node_of(arc.vertex)) + arc.cost);
            });
        }
        least
    }
}

/// What the leaders' costs must still grow by.
///
/// With n leaders, and g(s) a bound on their last parts from a drop-off s, the bound at a node v is the least
/// n × drive(v, s) + g(s). One search of the hierarchy from all s prepares that for every v. It is much closer than a
/// bound for each person, as all must use the same drop-off.
pub struct RestBounds<'a> {
    pub driving: DrivingBounds<'a>,
    roles: &'a Roles,
    /// Through the drop-offs that are near some leading passenger's door.
    near_doors: RefCell<NodePotential>,
    /// The passengers' part of g at every other.
    elsewhere: Cost,
}

impl<'a> RestBounds<'a> {
    /// The passengers' far parts have their bounds. No drop-off is of use if those together reach `spare`, or if it needs
    /// more driving in all than `most_driving`.
    pub fn new(driving: DrivingBounds<'a>, roles: &'a Roles, spare: i32, most_driving: Option<Cost>) -> Self {
        let People { spots, passengers, .. } = driving.people;
        let elsewhere = roles.leaders().map(|(index, _)| passengers[index].least_far_elsewhere()).sum();
        let unknown = NodePotential::new(None, &[], Direction::Forward, 1);
        let mut bounds = Self { driving, roles, near_doors: unknown.into(), elsewhere: micros(elsewhere) };

        let driving = &bounds.driving;
        let is_on_the_way = |site| {
            let after = driving.after(site);
            after < UNREACHED / 2 && most_driving.is_none_or(|most| driving.before(site) + after <= most)
        };
        let mut sources = Vec::new();
        for (index, _) in roles.leaders() {
            for site in passengers[index].far_nodes() {
                let mut earlier = roles.leaders().take_while(|&(other, _)| other < index);
                let is_listed = earlier.any(|(other, _)| {
                    passengers[other].least_far(site) < passengers[other].least_far_elsewhere()
                });
                if let Some(node) = spots.node(site)
                    && !is_listed
                    && bounds.passengers_last_parts(site) < spare
                    && spots.is_site(node)
                    && is_on_the_way(site)
                {
                    sources.push((node, bounds.last_parts(site)));
                }
            }
        }
        let back = driving.graph.reversed();
        let weight = Cost::from(roles.leader_count);
        for spot in spots.kerb_spots().filter(|spot| is_on_the_way(spot.site)) {
            let rest = bounds.last_parts(spot.site);
            spots.for_each_arc(&back, spot, &mut |arc| {
                sources.push((back.node_of(arc.vertex), weight * arc.cost + rest));
            });
        }
        let near_doors =
            NodePotential::new(driving.potentials.hierarchy.clone(), &sources, back.direction, weight);
        bounds.near_doors = near_doors.into();
        bounds
    }

    /// The leading passengers' part of g at `site`, in seconds.
    #[inline]
    pub fn passengers_last_parts(&self, site: QueryNode) -> i32 {
        self.roles.leaders().map(|(index, _)| self.driving.people.passengers[index].least_far(site)).sum()
    }

    /// g at `site`.
    #[inline]
    pub fn last_parts(&self, site: QueryNode) -> Cost {
        let mut seconds = self.passengers_last_parts(site);
        let driving = if self.roles.driver.leads { self.driving.after(site) } else { 0 };
        if driving > 0 {
            seconds += self.driving.people.party.rules.boarding;
        }
        micros(seconds) + driving
    }

    /// For a ride that has come to `node`, from which the driver needs at least `driving`.
    #[inline]
    pub fn ride_and_last_parts(&self, node: NodeId, driving: Cost) -> Cost {
        let drivers_part = if self.roles.driver.leads { driving } else { 0 };
        self.near_doors.borrow_mut().lower_bound(node).clamp(drivers_part, self.elsewhere + drivers_part)
    }

    /// The same in seconds for a ride that starts at `site`. It says nothing of a kerb, from which a ride may pass no node.
    pub fn rest_from(&self, site: QueryNode) -> i32 {
        let node = self.driving.people.spots.node(site);
        node.map_or(0, |node| floor_seconds(self.ride_and_last_parts(node, self.driving.after_node(node))))
    }
}

/// No sum of a few of these overflows, even where there is no way.
#[inline]
pub fn floor_seconds(bound: Cost) -> i32 {
    (bound / SECOND).min(Cost::from(i32::MAX / 16)) as i32
}
