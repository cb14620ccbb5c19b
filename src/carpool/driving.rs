//! The driver's own two parts, between their terminals and any site.

use super::meeting_points::MeetingPoints;
use crate::{
    network::{Hierarchy, NodeId},
    route::{
        Direction, Query, StreetMode,
        fan::Site,
        street::{DriveTimes, Terminal},
        whole_seconds,
    },
    search::{Cost, Node, UNREACHED},
};

/// Drives between one place and every site.
pub struct Drives<'a> {
    points: &'a MeetingPoints<'a>,
    hierarchy: &'a Hierarchy<'a>,
    /// Unless the place is a node.
    terminal: Option<&'a Terminal>,
    /// Of a search from the place.
    direction: Direction,
    times: DriveTimes,
}

impl<'a> Drives<'a> {
    pub fn of_terminal(points: &'a MeetingPoints<'a>, query: &'a Query<'a>, direction: Direction) -> Self {
        let (hierarchy, terminal) = (&query.network.car_hierarchy, query.terminals(direction).0);
        let roots = terminal.anchors(StreetMode::Car).iter().map(|anchor| (anchor.state, anchor.cost));
        Self {
            points,
            hierarchy,
            terminal: Some(terminal),
            direction,
            times: DriveTimes::new(hierarchy, roots, direction),
        }
    }

    pub fn of_site(
        points: &'a MeetingPoints<'a>,
        hierarchy: &'a Hierarchy<'a>,
        site: Site,
        direction: Direction,
    ) -> Self {
        let mut roots = Vec::new();
        points.for_each_root(site, direction, |state, cost| roots.push((state, cost)));
        let times = DriveTimes::new(hierarchy, roots, direction);
        Self { points, hierarchy, terminal: points.kerb(site, direction), direction, times }
    }

    fn cost(&mut self, site: Site) -> Cost {
        let direct =
            self.terminal.and_then(|terminal| self.points.within_street(terminal, site, self.direction));
        let mut best = direct.unwrap_or(UNREACHED);
        let mut through = |state, cost: Cost| best = best.min(self.times.at(self.hierarchy, state) + cost);
        self.points.for_each_root(site, self.direction.opposite(), &mut through);
        best
    }

    pub fn seconds(&mut self, site: Site) -> Option<i32> {
        Some(self.cost(site)).filter(|&cost| cost < UNREACHED).map(whole_seconds)
    }
}

/// The driver's parts as a search in one direction meets them.
pub struct Driving<'a> {
    pub before: Drives<'a>,
    pub after: Drives<'a>,
    /// From a state to the driver's far terminal, with one stop on the way.
    onward: DriveTimes,
    /// No way of sharing drives for fewer seconds.
    pub least: i32,
}

impl<'a> Driving<'a> {
    /// A car that stops may leave in any direction, which can be faster than driving through. The lower bounds
    /// allow for that wherever it matters: at the kerbs, and at the junctions with turn rules.
    pub fn new(points: &'a MeetingPoints<'a>, query: &'a Query<'a>, direction: Direction) -> Self {
        let back = direction.opposite();
        let (mut before, mut after) =
            (Drives::of_terminal(points, query, direction), Drives::of_terminal(points, query, back));
        let (hierarchy, streets) = (&query.network.car_hierarchy, query.network.streets);
        let mut ruled: Vec<NodeId> = streets.turns.approaches.iter().map(|approach| approach.node).collect();
        ruled.dedup();
        let ruled = ruled.into_iter().map(|node| node.index() as Site).filter(|&site| points.allows(site));
        let stops: Vec<Site> = ruled.chain(points.taps(direction).extras().map(|(site, _)| site)).collect();

        let far = query.terminals(direction).1.anchors(StreetMode::Car);
        let mut roots: Vec<(Node, Cost)> = far.iter().map(|anchor| (anchor.state, anchor.cost)).collect();
        let mut most_gain = 0;
        for &site in &stops {
            let rest = after.cost(site);
            points.for_each_root(site, back, |state, cost| {
                let gain = after.times.at(hierarchy, state) - (cost + rest);
                if gain > 0 {
                    roots.push((state, cost + rest));
                    most_gain = most_gain.max(gain);
                }
            });
        }
        let mut onward = DriveTimes::new(hierarchy, roots, back);

        let near = query.terminals(direction).0.anchors(StreetMode::Car);
        let mut least =
            near.iter().map(|anchor| anchor.cost + onward.at(hierarchy, anchor.state)).min().unwrap_or(0);
        for &site in &stops {
            let soonest = after.cost(site) - most_gain;
            if points.kerb(site, direction).is_none()
                && (soonest >= least || before.cost(site) + soonest >= least)
            {
                continue;
            }
            let mut rest = UNREACHED;
            points.for_each_root(site, direction, |state, cost| {
                rest = rest.min(cost + onward.at(hierarchy, state))
            });
            if let Some(kerb) = points.kerb(site, direction) {
                for (other, _) in points.taps(direction).extras() {
                    rest = rest.min(
                        points
                            .within_street(kerb, other, direction)
                            .map_or(UNREACHED, |cost| cost + after.cost(other)),
                    );
                }
            }
            if rest < least {
                least = least.min(before.cost(site) + rest);
            }
        }
        Self { before, after, onward, least: whole_seconds(least) }
    }

    /// A lower bound on the driving still to do from `state`, during the ride.
    #[inline]
    pub fn ahead(&mut self, state: Node) -> Cost {
        self.onward.at(self.after.hierarchy, state)
    }
}
