//! Paths across squares: the shortest ways between their entrances, wherever those save a real detour.
//!
//! The ways come from the visibility graph of the outline. They are added shortest first, and only if the edges
//! and the paths so far do not serve nearly as well, which makes a greedy spanner and keeps the file small.

use std::{cmp::Reverse, collections::BinaryHeap};

use geo::{Coord, Intersects, Line};
use rayon::prelude::*;
use waymeet::network::{Plane, Point, RoadClass, StreetMode, Way};

use crate::osm::{Map, Square, Street};

/// A walk between entrances may exceed the shortest by this share, plus [`SLACK`].
const STRETCH: f64 = 1.1;
/// In decimetres.
const SLACK: f64 = 50.0;
/// Sight lines take the square of this, times the sides. Past it, paths do not bend at the other corners.
const MAX_WAYPOINTS: usize = 200;
const MAX_SIDES: usize = 2000;
/// No way has this id, so no turn restriction names a crossing.
const NO_WAY: i64 = i64::MIN;

/// By corner: its neighbours, and the decimetres to them.
type Links = Vec<Vec<(usize, u32)>>;

pub fn crossings(map: &Map) -> Vec<Street> {
    let mut arms = vec![0_u8; map.nodes.len()];
    let walkable = map.streets.iter().filter(|street| street.way.is_for(StreetMode::Walk));
    for &node in walkable.flat_map(|street| street.nodes.windows(2)).flatten() {
        arms[node] = arms[node].saturating_add(1);
    }
    let cross = |square: &Square| {
        let Some(outline) = Outline::of(square, map) else { return Vec::new() };
        let bike_effort = [square.way.bike_effort[0].max(square.way.bike_effort[1]); 2];
        let way = Way {
            car_speed: [0, 0],
            carpool_speed: [0, 0],
            bike_effort,
            class: RoadClass::Path,
            ..square.way
        };
        let street = |ends: [usize; 2]| {
            let (nodes, line) = ends.map(|corner| outline.corners[corner]).into_iter().unzip();
            Street { id: NO_WAY, nodes, line, way }
        };
        outline.paths(|node| arms[node] > 2).into_iter().map(street).collect()
    };
    map.squares.par_iter().flat_map_iter(cross).collect()
}

struct Outline {
    /// Each with its node of the map, in order of those.
    corners: Vec<(usize, Point)>,
    /// By corner, in metres.
    flat: Vec<Coord>,
    sides: Vec<[usize; 2]>,
}

impl Outline {
    /// `None` if it is too intricate, or is not closed, as where the edge of the extract cuts it.
    fn of(square: &Square, map: &Map) -> Option<Self> {
        let mut streets = Vec::new();
        for &id in &square.edges {
            let street = map.streets[map.streets.partition_point(|street| street.id < id)..].first();
            streets.push(street.filter(|street| street.id == id)?);
        }
        if streets.iter().map(|street| street.nodes.len() - 1).sum::<usize>() > MAX_SIDES {
            return None;
        }
        let mut corners: Vec<(usize, Point)> = (streets.iter())
            .flat_map(|street| street.nodes.iter().copied().zip(street.line.iter().copied()))
            .collect();
        corners.sort_by_key(|&(node, _)| node);
        corners.dedup();
        let corner = |node: usize| corners.partition_point(|&(other, _)| other < node);
        let sides = streets.iter().flat_map(|street| street.nodes.windows(2));
        let sides = sides.map(|side| [corner(side[0]), corner(side[1])]).collect();
        let plane = Plane::around(corners.first()?.1);
        let flat = corners.iter().map(|&(_, point)| plane.project(point)).collect();
        let outline = Self { corners, flat, sides };
        outline.along_sides().iter().all(|links| links.len() % 2 == 0).then_some(outline)
    }

    /// The straight paths to add, as pairs of corners.
    fn paths(&self, is_entrance: impl Fn(usize) -> bool) -> Vec<[usize; 2]> {
        let all: Vec<usize> = (0..self.corners.len()).collect();
        let entrances: Vec<usize> =
            all.iter().copied().filter(|&at| is_entrance(self.corners[at].0)).collect();
        if !(2..=MAX_WAYPOINTS).contains(&entrances.len()) {
            return Vec::new();
        }
        let open = self.with_sight_lines(if all.len() <= MAX_WAYPOINTS { &all } else { &entrances });
        let shortest: Vec<_> = entrances.iter().map(|&entrance| walks_from(entrance, &open)).collect();
        let mut pairs: Vec<(u32, usize, usize)> = (0..entrances.len())
            .flat_map(|from| entrances[..from].iter().map(move |&to| (from, to)))
            .map(|(from, to)| (shortest[from][to].0, from, to))
            .collect();
        pairs.sort_unstable();

        let (mut links, mut paths) = (self.along_sides(), Vec::new());
        let mut known = vec![vec![(u32::MAX, 0); all.len()]; entrances.len()];
        for (length, from, mut to) in pairs {
            let serves = |walks: &[(u32, usize)], to: usize| {
                f64::from(walks[to].0) <= f64::from(length) * STRETCH + SLACK
            };
            // Walks only get shorter, so one that is out of date may still show that no path is needed.
            if !serves(&known[from], to) {
                known[from] = walks_from(entrances[from], &links);
            }
            if serves(&known[from], to) {
                continue;
            }
            while to != entrances[from] {
                let before = shortest[from][to].1;
                if links[to].iter().all(|&(other, _)| other != before) {
                    self.join(&mut links, [before, to]);
                    paths.push([before, to]);
                }
                to = before;
            }
        }
        paths
    }

    fn join(&self, links: &mut Links, [a, b]: [usize; 2]) {
        let step = self.flat[a] - self.flat[b];
        let length = ((step.x * step.x + step.y * step.y).sqrt() * 10.0).ceil() as u32;
        links[a].push((b, length));
        links[b].push((a, length));
    }

    fn along_sides(&self) -> Links {
        let mut links = vec![Vec::new(); self.corners.len()];
        self.sides.iter().for_each(|&side| self.join(&mut links, side));
        links
    }

    fn with_sight_lines(&self, waypoints: &[usize]) -> Links {
        let mut links = self.along_sides();
        for (index, &a) in waypoints.iter().enumerate() {
            waypoints[..index]
                .iter()
                .filter(|&&b| self.sees(a, b))
                .for_each(|&b| self.join(&mut links, [a, b]));
        }
        links
    }

    /// Whether the line between two corners lies inside, by the even-odd rule, and touches no side on its way.
    fn sees(&self, a: usize, b: usize) -> bool {
        let line = |[from, to]: [usize; 2]| Line::new(self.flat[from], self.flat[to]);
        let middle = (self.flat[a] + self.flat[b]) / 2.0;
        let is_due_east = |&&side: &&[usize; 2]| {
            let Line { start, end } = line(side);
            (start.y > middle.y) != (end.y > middle.y)
                && middle.x < start.x + (middle.y - start.y) / (end.y - start.y) * (end.x - start.x)
        };
        let blocks = |&side: &[usize; 2]| {
            !side.contains(&a) && !side.contains(&b) && line(side).intersects(&line([a, b]))
        };
        self.sides.iter().filter(is_due_east).count() % 2 == 1 && !self.sides.iter().any(blocks)
    }
}

/// By corner: the decimetres from `start`, or `u32::MAX`, and the corner before it.
fn walks_from(start: usize, links: &Links) -> Vec<(u32, usize)> {
    let mut walks = vec![(u32::MAX, start); links.len()];
    walks[start].0 = 0;
    let mut queue = BinaryHeap::from([Reverse((0_u32, start))]);
    while let Some(Reverse((length, corner))) = queue.pop() {
        if length > walks[corner].0 {
            continue;
        }
        for &(next, step) in &links[corner] {
            if length.saturating_add(step) < walks[next].0 {
                walks[next] = (length + step, corner);
                queue.push(Reverse((length + step, next)));
            }
        }
    }
    walks
}
