//! The driver's own two parts, between their terminals and any site.

use super::meeting_points::MeetingPoints;
use crate::{
    network::Hierarchy,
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
        Self {
            points,
            hierarchy,
            terminal: Some(terminal),
            direction,
            times: DriveTimes::from_anchors(hierarchy, terminal.anchors(StreetMode::Car), direction),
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
    /// From a node to the driver's far terminal, if the file has their hierarchy.
    onward: Option<(&'a Hierarchy<'a>, DriveTimes)>,
    /// No way of sharing drives for fewer seconds.
    pub least: i32,
}

impl<'a> Driving<'a> {
    /// A car that stops may leave in any direction, which can be faster than driving through. So the lower bounds
    /// know no turn rules, and allow for turning round at the kerbs.
    pub fn new(points: &'a MeetingPoints<'a>, query: &'a Query<'a>, direction: Direction) -> Self {
        let back = direction.opposite();
        let (before, mut after) =
            (Drives::of_terminal(points, query, direction), Drives::of_terminal(points, query, back));
        let kerbs = || points.taps(direction).extras().map(|(site, _)| site);
        let (near, far) = query.terminals(direction);

        let node = |state: Node| points.graph.node_of(state).index() as Node;
        let mut roots = Vec::from_iter(
            far.anchors(StreetMode::Car).iter().map(|anchor| (node(anchor.state), anchor.cost)),
        );
        for site in kerbs() {
            let rest = after.cost(site);
            points.for_each_root(site, back, |state, cost| roots.push((node(state), cost + rest)));
        }
        let onward =
            query.network.free_car_hierarchy.as_ref().map(|free| (free, DriveTimes::new(free, roots, back)));
        let mut driving = Self { before, after, onward, least: 0 };

        let anchors = near.anchors(StreetMode::Car).iter();
        let mut least = anchors.map(|anchor| anchor.cost + driving.ahead(anchor.state)).min().unwrap_or(0);
        for site in kerbs() {
            let mut rest = UNREACHED;
            points.for_each_root(site, direction, |state, cost| rest = rest.min(cost + driving.ahead(state)));
            for other in kerbs() {
                let within = points
                    .kerb(site, direction)
                    .and_then(|kerb| points.within_street(kerb, other, direction));
                rest = rest.min(within.map_or(UNREACHED, |cost| cost + driving.after.cost(other)));
            }
            least = least.min(driving.before.cost(site) + rest);
        }
        Self { least: whole_seconds(least), ..driving }
    }

    /// A lower bound on the driving still to do from `state`, during the ride.
    #[inline]
    pub fn ahead(&mut self, state: Node) -> Cost {
        let node = self.after.points.graph.node_of(state).index() as Node;
        self.onward.as_mut().map_or(0, |(hierarchy, times)| times.at(hierarchy, node))
    }
}
