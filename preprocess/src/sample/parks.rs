//! Parks with their paths and ponds, car parks with their aisles, and lay-bys.

use std::f64::consts::TAU;

use fastrand::Rng;
use geo::{Contains, Coord, Polygon, Vector2DOps};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    layout::{Layout, Style},
    names::{Names, Theme},
    plan::{Class, Plan, Road, SegmentIndex},
    stops::Site,
    terrain::{BANK_WIDTH, Terrain},
    vector::{between, cell_of, direction, distance, heading},
};

/// Each square of this side holds at most one park.
const PARK_CELL: f64 = 800.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cover {
    Park,
    Pond,
    Parking,
    ParkAndRide,
    LayBy,
}

pub struct Area {
    pub cover: Cover,
    pub name: String,
    /// Without its first point repeated.
    pub outline: Vec<Coord>,
}

/// The ground that side streets keep out of.
pub struct Parks(FxHashMap<(i32, i32), Polygon>);

impl Parks {
    pub fn draw(
        plan: &mut Plan,
        layout: &Layout,
        areas: &mut Vec<Area>,
        names: &mut Names,
        rng: &mut Rng,
    ) -> Self {
        let (terrain, mut parks) = (layout.terrain, FxHashMap::default());
        let reach = (terrain.radius / PARK_CELL).ceil() as i32;
        for cell in (-reach..reach).flat_map(|column| (-reach..reach).map(move |row| (column, row))) {
            if rng.f64() < 0.5 && !parks.is_empty() {
                continue;
            }
            let wish = 90.0 + rng.f64().powi(2) * 290.0;
            // Each try asks for a little less room.
            let site = (0..60).find_map(|attempt| {
                let radius = (wish * 0.975_f64.powi(attempt)).max(70.0);
                let mut inside = |index: i32| {
                    f64::from(index) * PARK_CELL + radius + rng.f64() * (PARK_CELL - 2.0 * radius)
                };
                let centre = Coord { x: inside(cell.0), y: inside(cell.1) };
                let is_free = terrain.remoteness(centre) < 0.9
                    && centre.magnitude() > terrain.old_town_radius * 0.5 + radius * 1.5
                    && terrain.inland(centre) > BANK_WIDTH + radius
                    && plan.nearest(centre, radius + 12.0).is_none();
                is_free.then_some((centre, radius))
            });
            if let Some((centre, radius)) = site {
                let boundary = boundary(layout, centre, radius, rng);
                draw_park(plan, centre, &boundary, areas, names.next(Theme::Places, "Park"), rng);
                parks.insert(cell, Polygon::new(boundary.into(), Vec::new()));
            }
        }
        Self(parks)
    }

    pub fn cover(&self, point: Coord) -> bool {
        self.0.get(&cell_of(point, PARK_CELL)).is_some_and(|park| park.contains(&point))
    }
}

/// A four-sided plot that is square to its district, or a rounder one in a suburb.
fn boundary(layout: &Layout, centre: Coord, radius: f64, rng: &mut Rng) -> Vec<Coord> {
    let district = layout.district_at(centre);
    let corners: Vec<Coord> = if district.style == Style::Planned {
        let spread = 0.55 + rng.f64() * 0.2;
        let angles = [-spread, spread, TAU / 2.0 - spread, TAU / 2.0 + spread];
        angles.iter().map(|angle| centre + heading(district.angle + angle) * radius).collect()
    } else {
        let angle =
            |corner: u32, jitter: f64| district.angle + (f64::from(corner) + jitter * 0.6) * TAU / 6.0;
        (0..6)
            .map(|corner| centre + heading(angle(corner, rng.f64())) * radius * (0.72 + rng.f64() * 0.28))
            .collect()
    };
    let side = |index: usize| {
        let (from, to) = (corners[index], corners[(index + 1) % corners.len()]);
        let steps = (distance(from, to) / 55.0).ceil();
        (0..steps as u32).map(move |step| between(from, to, f64::from(step) / steps))
    };
    (0..corners.len()).flat_map(side).collect()
}

fn draw_park(
    plan: &mut Plan,
    centre: Coord,
    boundary: &[Coord],
    areas: &mut Vec<Area>,
    name: String,
    rng: &mut Rng,
) {
    let closed = |points: &[Coord]| [points, &points[..1]].concat();
    let approaches = boundary.iter().filter_map(|&gate| {
        let (segment, foot) = plan.nearest(gate, 110.0)?;
        let road = plan.segments[segment].road;
        (road.class.is_main() && !road.bridge).then_some([gate, foot])
    });
    let approach = approaches.min_by(|a, b| distance(a[0], a[1]).total_cmp(&distance(b[0], b[1])));
    plan.lay(&closed(boundary), Road::new(Class::Residential, 0));
    if let Some(approach) = approach {
        plan.lay(&approach, Road::new(Class::Residential, 0));
    }
    let outline = boundary.iter().map(|&point| point + direction(point, centre) * 9.0).collect();
    areas.push(Area { cover: Cover::Park, name, outline });

    let mut walk: Vec<Coord> =
        boundary.iter().map(|&point| between(centre, point, 0.5 + rng.f64() * 0.2)).collect();
    let gates = (0..4).map(|gate| gate * boundary.len() / 4);
    let entrances: Vec<[Coord; 2]> = gates.map(|gate| [boundary[gate], walk[gate]]).collect();
    walk = (0..walk.len())
        .flat_map(|index| {
            [0.25, 0.75].map(|share| between(walk[index], walk[(index + 1) % walk.len()], share))
        })
        .collect();
    plan.lay(&closed(&walk), Road::new(Class::Path, 0));
    let has_pond = boundary.len() > 16 && rng.bool();
    for [gate, inner] in entrances {
        let inner = plan.nearest(inner, 60.0).map_or(inner, |(_, foot)| foot);
        plan.lay(&[gate, inner, centre][..if has_pond { 2 } else { 3 }], Road::new(Class::Path, 0));
    }
    if has_pond {
        let (reach, turn) =
            (plan.nearest(centre, PARK_CELL).map_or(0.0, |(_, foot)| distance(centre, foot)), rng.f64());
        let shore = |angle: f64| {
            let lobes = 0.6 + 0.2 * (2.0 * angle).cos() + 0.12 * (3.0 * angle + 1.0).cos();
            centre + heading(angle + turn * TAU) * reach * lobes
        };
        let outline = (0..24).map(|step| shore(f64::from(step) * TAU / 24.0)).collect();
        areas.push(Area { cover: Cover::Pond, name: String::new(), outline });
    }
}

/// Puts a car park beside the main roads every kilometre or so.
pub fn draw_car_parks(plan: &mut Plan, layout: &Layout, areas: &mut Vec<Area>, rng: &mut Rng) {
    let mut served = FxHashSet::default();
    for segment in plan.standing() {
        let (road, node) = (plan.segments[segment].road, plan.segments[segment].ends[0]);
        let gate = plan.nodes[node].at;
        if !road.class.is_main()
            || road.bridge
            || plan.degree(node) != 2
            || layout.terrain.remoteness(gate) > 0.9
        {
            continue;
        }
        let along = plan.leaving(node, segment);
        let inward = if rng.bool() { along.left() } else { along.right() };
        let centre = gate + inward * 36.0;
        let is_free = plan.nearest(centre, 33.0).is_none() && layout.terrain.inland(centre) > BANK_WIDTH;
        let (column, row) = cell_of(centre, 450.0);
        let mut around = (column - 1..=column + 1).flat_map(|x| (row - 1..=row + 1).map(move |y| (x, y)));
        if is_free && !around.any(|cell| served.contains(&cell)) {
            served.insert((column, row));
            let corner = |x: f64, y: f64| centre + along * x + inward * y;
            let outline =
                vec![corner(-22.0, -22.0), corner(22.0, -22.0), corner(22.0, 18.0), corner(-22.0, 18.0)];
            areas.push(Area {
                cover: Cover::Parking,
                name: format!("{} Car Park", plan.names[road.name]),
                outline,
            });
            let end = plan.add_node(corner(0.0, 10.0));
            plan.join([node, end], Road::new(Class::ParkingAisle, 0));
        }
    }
}

/// Puts a car park beside each metro station outside the old town, wherever the streets leave most room.
pub fn add_park_and_rides(plan: &Plan, terrain: &Terrain, sites: &[Site], areas: &mut Vec<Area>) {
    let is_outer = |site: &&Site| site.at.magnitude() > terrain.old_town_radius * 1.5;
    for station in sites.iter().filter(|site| site.is_station).filter(is_outer) {
        let room =
            |centre: Coord| plan.nearest(centre, 40.0).map_or(40.0, |(_, foot)| distance(centre, foot));
        let plots = (0..12).map(|step| station.at + heading(f64::from(step) * TAU / 12.0) * 32.0);
        let dry = plots.filter(|&centre| terrain.inland(centre) > BANK_WIDTH);
        let Some(centre) = dry.max_by(|&a, &b| room(a).total_cmp(&room(b))) else { continue };
        let frontage = plan.nearest(centre, 40.0).map_or(station.at, |(_, foot)| foot);
        let half = direction(centre, frontage) * (room(centre) * 0.65).clamp(6.0, 16.0);
        let outline =
            [half, half.left(), -half, half.right()].map(|side| centre + side + side.left()).to_vec();
        areas.push(Area {
            cover: Cover::ParkAndRide,
            name: format!("{} Park and Ride", station.name),
            outline,
        });
    }
}

/// Puts a lay-by on the main roads every kilometre or so, opposite the mouth of a side street.
pub fn add_lay_bys(plan: &Plan, areas: &mut Vec<Area>) {
    let mut served = FxHashSet::default();
    for (index, node) in plan.nodes.iter().enumerate() {
        let is_main = |&segment: &SegmentIndex| plan.segments[segment].road.class.is_main();
        let (main, sides): (Vec<_>, Vec<_>) = node.segments.iter().copied().partition(is_main);
        let ([road, _], [side]) = (&main[..], &sides[..]) else { continue };
        let (along, outward) = (plan.leaving(index, *road), -plan.leaving(index, *side));
        let is_square = along.dot_product(outward).abs() < 0.3;
        let is_street = plan.segments[*side].road.class == Class::Residential;
        if is_square && is_street && served.insert(cell_of(node.at, 1000.0)) {
            let corner = |x: f64, y: f64| node.at + along * x + outward * y;
            let outline = vec![corner(-14.0, 4.0), corner(14.0, 4.0), corner(10.0, 7.0), corner(-10.0, 7.0)];
            areas.push(Area { cover: Cover::LayBy, name: String::new(), outline });
        }
    }
}
