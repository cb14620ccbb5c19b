//! The areas within given times of one place.
//!
//! The search gives the stretches of street reached ([`cover`]). On a [`lattice`], these are widened and the blocks
//! between them filled ([`field`]), short of any [`water`]. The outline is then traced ([`contour`]) and thinned
//! ([`simplify`]).

mod contour;
mod cover;
mod distances;
mod field;
mod lattice;
mod simplify;
mod water;

use contour::Contours;
use cover::Cover;
use field::Field;
use lattice::Lattice;

use crate::{
    network::{Plane, Point},
    route::{Direction, Query, RouteError, SECOND, fan::Endings},
    search::Cost,
};

pub const MAX_CUTOFFS: usize = 60;

#[derive(Clone, Default)]
pub struct Area {
    /// Each is an anticlockwise ring and then its clockwise holes. A ring does not repeat its first point.
    pub polygons: Vec<Vec<Vec<Point>>>,
    pub square_metres: f64,
}

pub struct Totals {
    /// By cutoff.
    pub weights: Vec<f64>,
    /// The points at which no journey can end.
    pub unlocated: Vec<u32>,
}

/// The areas around the terminal that a search in `direction` sets out from, and the weights of the `points` within
/// each time. `cutoffs` are seconds, and rise.
pub fn isochrones(
    query: &Query,
    direction: Direction,
    cutoffs: &[u32],
    points: &[(Point, f64)],
) -> Result<(Vec<Area>, Totals), RouteError> {
    let limits: Vec<Cost> = cutoffs.iter().map(|&seconds| Cost::from(seconds) * SECOND).collect();
    let mut totals = Totals { weights: vec![0.0; limits.len()], unlocated: Vec::new() };
    let (mut endings, mut cover) = (Endings::default(), Cover::new(query.network.streets, limits.len()));
    // Where the time is that of the far ends, each cutoff has a time of its own at the terminal, and so a search.
    let is_timed_here = direction == query.direction;
    let per_search = if is_timed_here { limits.len() } else { 1 };
    for (first, limits) in (0..).step_by(per_search).zip(limits.chunks(per_search)) {
        let shift = if is_timed_here { 0 } else { limits[0] / SECOND };
        let query = &Query { direction, time: query.time + direction.pick(-shift, shift), ..query.clone() };
        endings.search(query, limits[limits.len() - 1])?;
        cover.add(query, &endings, first, limits);
        for (index, &(point, weight)) in (0..).zip(points) {
            let far = query.terminal_at(point, direction.opposite());
            if query.closures.crosses([point]) {
                continue;
            }
            if !far.is_located() {
                totals.unlocated.extend((first == 0).then_some(index));
                continue;
            }
            let cost = endings.cost_to(query, &far);
            let within = totals.weights[first..].iter_mut().zip(limits).filter(|(_, limit)| cost <= **limit);
            within.for_each(|(total, _)| *total += weight);
        }
    }
    drop(endings);
    Ok((outline(query, cover), totals))
}

fn outline(query: &Query, cover: Cover) -> Vec<Area> {
    let layers = cover.into_layers();
    let mut areas = vec![Area::default(); layers.len()];
    let Some(lattice) = Lattice::over(&layers, query.network.bounds()) else { return areas };
    let mut field = Field::new(&lattice, water::inland(query, &lattice));
    let mut contours = Contours::new(&lattice, layers.len());
    for (rank, layer) in layers.iter().enumerate() {
        field.add(layer);
        contours.trace(&field, rank);
    }
    let mut rings = contours.rings;
    simplify::simplify(&lattice, &mut rings);
    for ring in rings {
        let (area, points) =
            (&mut areas[ring.rank], ring.corners.iter().map(|&corner| lattice.point(corner)));
        let points: Vec<Point> = points.collect();
        area.square_metres += signed_area(&points);
        area.polygons.resize(area.polygons.len().max(ring.polygon + 1), Vec::new());
        area.polygons[ring.polygon].push(points);
    }
    areas
}

/// In square metres, positive if anticlockwise. The projection is sinusoidal, which keeps areas.
fn signed_area(ring: &[Point]) -> f64 {
    let project = |point: &Point| {
        let east = Plane::around(Point::new(point.y(), ring[0].x())).project(*point).x;
        (east, Plane::around(Point::default()).project(*point).y)
    };
    let mut last = project(&ring[ring.len() - 1]);
    let strips = ring.iter().map(project).map(|next| {
        let from = std::mem::replace(&mut last, next);
        (from.0 + next.0) / 2.0 * (next.1 - from.1)
    });
    strips.sum()
}
