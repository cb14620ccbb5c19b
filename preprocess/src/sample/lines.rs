//! Chooses the metro, tram and bus lines.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use geo::{Coord, Vector2DOps};

use super::{
    layout::Layout,
    names::Names,
    paths::{Vehicle, node_near, path_through},
    plan::{Class, NodeIndex, Plan, Segment},
    stops::{Call, Site, Stops},
    vector::{angle_of, heading},
};

const JUNCTIONS_PER_LOCAL_BUS: usize = 850;
/// In a town large enough for it. A region then has 5 million stop times to 750,000 junctions.
const LOCAL_BUS_METRES: f64 = 7500.0;
const TUNNEL_STEPS: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Service {
    Daytime,
    /// Runs past 24:00.
    Night,
    /// Published as headways, not as trips.
    Frequent,
    /// Becomes the line of the next number at this call of each direction, with the passengers aboard.
    Through([usize; 2]),
}

/// One direction of a line.
pub struct Course {
    /// Along the streets, or for the metro only its stations.
    pub path: Vec<NodeIndex>,
    pub calls: Vec<Call>,
}

pub struct Line {
    pub vehicle: Vehicle,
    pub number: usize,
    pub service: Service,
    pub courses: [Course; 2],
}

impl Line {
    /// The track between two positions of a path. The metro's tunnels curve from station to station.
    pub fn track(&self, plan: &Plan, direction: usize, [from, to]: [usize; 2]) -> Vec<Coord> {
        let points: Vec<Coord> =
            self.courses[direction].path[from..=to].iter().map(|&node| plan.nodes[node].at).collect();
        if self.vehicle != Vehicle::Metro {
            return points;
        }
        let at = |index: usize| points[index.min(points.len() - 1)];
        let tangent = |index: usize| (at(index + 1) - at(index.saturating_sub(1))) / 2.0;
        let hermite = |step: usize| {
            let (index, share) = (step / TUNNEL_STEPS, (step % TUNNEL_STEPS) as f64 / TUNNEL_STEPS as f64);
            let (chord, rest) = (at(index + 1) - at(index), 1.0 - share);
            let bow = (tangent(index) - chord) * rest - (tangent(index + 1) - chord) * share;
            at(index) + chord * share + bow * share * rest
        };
        (0..=(points.len() - 1) * TUNNEL_STEPS).map(hermite).collect()
    }
}

struct Planner<'a> {
    plan: &'a Plan,
    layout: &'a Layout<'a>,
    stops: Stops<'a>,
    lines: Vec<Line>,
}

pub fn draw(plan: &Plan, layout: &Layout, names: &mut Names, rng: &mut Rng) -> (Vec<Line>, Vec<Site>) {
    let radius = layout.terrain.radius;
    let stops = Stops::new(plan, names, (radius / 1600.0).min(1.0));
    let mut planner = Planner { plan, layout, stops, lines: Vec::new() };
    planner.add_rails();

    let turn = rng.f64() * TAU;
    let crossings = if radius < 1200.0 { 3 } else { 5 };
    for index in 0..crossings {
        let angle = turn + PI * index as f64 / crossings as f64;
        let near_centre = heading(angle + PI / 2.0) * layout.terrain.old_town_radius * [1.0, -1.0][index % 2];
        let points = [planner.outskirts(angle), near_centre, planner.outskirts(angle + PI)];
        let service =
            [Service::Through([0; 2]), Service::Night].get(index).copied().unwrap_or(Service::Daytime);
        if service == Service::Night {
            planner.add(Vehicle::Bus, 11 + 2 * index, Service::Daytime, &points);
        }
        planner.add(
            Vehicle::Bus,
            if service == Service::Night { 1 } else { 11 + 2 * index },
            service,
            &points,
        );
    }
    let orbit = (0..6).map(|step| heading(turn + f64::from(step)) * (radius * 0.45).min(2500.0));
    planner.add(Vehicle::Bus, 10, Service::Frequent, &orbit.collect::<Vec<_>>());

    // The golden angle spreads the local lines evenly over a town of any size.
    let count = plan.junction_count / JUNCTIONS_PER_LOCAL_BUS;
    for index in 0..count {
        let angle = turn + index as f64 * PI * (3.0 - 5_f64.sqrt());
        let middle = planner.outskirts(angle) * (0.85 * (index as f64 + 1.0) / count as f64).sqrt();
        let across = heading(angle + PI / 2.0 + (rng.f64() - 0.5) * (radius / 3000.0).min(PI));
        let half = across * LOCAL_BUS_METRES.min(radius * 1.3) / 2.0;
        let points = [middle - half, middle, middle + half].map(|point| planner.within_town(point));
        planner.add(Vehicle::Bus, 21 + index, Service::Daytime, &points);
    }
    (planner.lines, planner.stops.sites)
}

impl Planner<'_> {
    /// Metro and tram lines take turns to pair an avenue with one across town.
    fn add_rails(&mut self) {
        let (layout, radius) = (self.layout, self.layout.terrain.radius);
        let avenues = &layout.belts[layout.belts.len() / 8].avenues;
        let ray = |index: usize| layout.along(avenues[index % avenues.len()], 1.0);
        let (opposite, metro_count) = (avenues.len().div_ceil(2), 2 + (radius / 6000.0) as usize);
        if let Some(centre) = node_near(self.plan, Coord::zero(), |_| true) {
            self.stops.add_station(centre, "Market Square");
            for index in 0..metro_count {
                let from = (index * avenues.len()).div_ceil(2 * metro_count);
                let [inward, outward] =
                    [from, from + opposite].map(|avenue| self.stations_along(ray(avenue)));
                let mut path: Vec<NodeIndex> =
                    inward.into_iter().rev().chain([centre]).chain(outward).collect();
                path.dedup();
                let courses = [path.clone(), path.into_iter().rev().collect()]
                    .map(|path| Course { calls: self.stops.serve_stations(&path), path });
                self.lines.push(Line {
                    vehicle: Vehicle::Metro,
                    number: index + 1,
                    service: Service::Daytime,
                    courses,
                });
            }
        }
        for index in 0..if avenues.len() > 4 { 2 } else { 1 } {
            let [from, to] = [0, opposite].map(|turn| ray(1 + 2 * index + turn));
            let end = |ray: Coord| layout.place(ray * self.outskirts(angle_of(ray)).magnitude().min(7000.0));
            self.add(Vehicle::Tram, index + 1, Service::Daytime, &[end(from), end(to)]);
        }
    }

    /// Under an avenue, from the edge of the old town outwards.
    fn stations_along(&self, ray: Coord) -> Vec<NodeIndex> {
        let (first, last) =
            (self.layout.terrain.old_town_radius * 1.1, self.outskirts(angle_of(ray)).magnitude());
        let hops = ((last - first) / (600.0 + last * 0.03)).round().max(1.0);
        let points = (0..=hops as u32)
            .map(|hop| self.layout.place(ray * (first + (last - first) * f64::from(hop) / hops)));
        let is_street = |segment: &Segment| {
            !segment.road.bridge && (segment.road.class.is_main() || segment.road.class == Class::Residential)
        };
        points.filter_map(|point| node_near(self.plan, point, is_street)).collect()
    }

    /// The last of the houses in one direction from the centre.
    fn outskirts(&self, angle: f64) -> Coord {
        self.within_town(heading(angle) * self.layout.terrain.radius * 1.2)
    }

    fn within_town(&self, point: Coord) -> Coord {
        let mut inward = (0..60).map(|step| point * 0.98_f64.powi(step));
        inward.find(|&point| self.layout.terrain.remoteness(point) < 0.97).unwrap_or(point)
    }

    fn add(&mut self, vehicle: Vehicle, number: usize, mut service: Service, points: &[Coord]) {
        let waypoint = |&point: &Coord| {
            let suits = |segment: &Segment| match vehicle {
                Vehicle::Bus if segment.road.class == Class::Residential => !segment.road.one_way,
                _ => segment.road.class.is_main() && !segment.road.bridge,
            };
            node_near(self.plan, point, suits)
        };
        let waypoints: Vec<NodeIndex> = points.iter().filter_map(waypoint).collect();
        let Some(outward) = path_through(self.plan, vehicle, &waypoints).filter(|path| path.len() > 3) else {
            return;
        };
        let calls = self.stops.serve(&outward);
        // The way back passes the same stops, and differs only around one-way streets.
        let sites: Vec<NodeIndex> = calls.iter().rev().map(|call| outward[call.position]).collect();
        let Some(back) = path_through(self.plan, vehicle, &sites) else { return };
        let courses =
            [Course { path: outward, calls }, Course { calls: self.stops.serve(&back), path: back }];
        if let Service::Through(_) = service {
            service = handover(&courses).map_or(Service::Daytime, Service::Through);
        }
        self.lines.push(Line { vehicle, number, service, courses });
    }
}

/// The calls at a site that both directions serve, as near to half way as there is one.
fn handover([outward, back]: &[Course; 2]) -> Option<[usize; 2]> {
    let shared = (1..outward.calls.len() - 1).filter_map(|call| {
        let other =
            (1..back.calls.len() - 1).find(|&other| back.calls[other].site == outward.calls[call].site)?;
        Some([call, other])
    });
    shared.min_by_key(|[call, _]| call.abs_diff(outward.calls.len() / 2))
}
