//! Finds the nearest usable spot along a street.

use crate::{
    network::{ArcId, ArchivedStreets, ArchivedWay, EdgeId, NodeId, Plane, Point, RoadClass, way_flags},
    route::{closures::Closures, options::StreetMode},
};

/// In metres.
pub const SNAP_RADIUS: f64 = 1000.0;
/// Most points lie beside a street, so the first look is a short one.
const FIRST_RADIUS: f64 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub edge: EdgeId,
    /// Decimetres from the edge's `from`.
    pub offset: u32,
    pub point: Point,
}

pub fn snap(streets: &ArchivedStreets, closures: &Closures, point: Point, mode: StreetMode) -> Option<Spot> {
    let plane = Plane::around(point);
    let mut best: Option<(EdgeId, usize)> = None;
    let mut best_score = f64::INFINITY;
    let (mut radius, mut line) = (FIRST_RADIUS, Vec::new());
    loop {
        streets.index.candidates(plane.bounds(radius), |index| {
            let edge = EdgeId::new(index);
            let Some(handicap) = handicap(streets.way(edge), mode).filter(|_| !closures.strands(edge, mode))
            else {
                return;
            };
            if !may_come_within(streets, &plane, edge, best_score - handicap) {
                return;
            }
            line.clear();
            streets.trace(ArcId::along(edge), &mut line);
            for (segment, pair) in line.windows(2).enumerate() {
                let (a, b) = (pair[0], pair[1]);
                let (share, metres) = closest_share(&plane, a, b);
                if metres <= SNAP_RADIUS
                    && metres + handicap < best_score
                    && !(closures.has_areas() && closures.crosses([point, a.towards(b, share)]))
                {
                    (best, best_score) = (Some((edge, segment)), metres + handicap);
                }
            }
        });
        if best_score <= radius || radius >= SNAP_RADIUS {
            return best.map(|(edge, segment)| spot_on(streets, &plane, edge, segment));
        }
        radius = best_score.min(radius * 4.0).min(SNAP_RADIUS);
    }
}

/// False only if all of `edge` is further than `metres` from the plane's centre: it is too short to get there from
/// one end and on to the other.
#[inline]
fn may_come_within(streets: &ArchivedStreets, plane: &Plane, edge: EdgeId, metres: f64) -> bool {
    let edge = streets.edge(edge);
    let distance = |node| {
        let at = plane.project(streets.point(node));
        (at.x * at.x + at.y * at.y).sqrt()
    };
    // A tenth more than the true length covers the plane's distortion.
    distance(edge.from) + distance(edge.to) <= f64::from(edge.length.to_native()) * 0.11 + 2.0 * metres + 1.0
}

/// Whether a point exactly on `node` joins the streets there.
pub fn is_start_node(streets: &ArchivedStreets, closures: &Closures, node: NodeId, mode: StreetMode) -> bool {
    let mut joins = false;
    streets.for_each_arc(node, |arc, _, _| {
        joins |= handicap(streets.way(arc.edge()), mode) == Some(0.0) && !closures.strands(arc.edge(), mode);
    });
    joins
}

/// Metres added to a way's distance, or `None` if a journey cannot start on it. A point over a tunnel or beside
/// a motorway most likely means the ordinary street nearby.
fn handicap(way: &ArchivedWay, mode: StreetMode) -> Option<f64> {
    let connected = [way_flags::WALK_CONNECTED, way_flags::BIKE_CONNECTED, way_flags::CAR_CONNECTED];
    if !way.has(connected[mode as usize]) || way.ferry_pace != 0 {
        None
    } else if way.has(way_flags::TUNNEL) {
        Some(50.0)
    } else if way.class == RoadClass::Motorway || way.has(way_flags::MOTORROAD) {
        Some(30.0)
    } else {
        Some(0.0)
    }
}

fn segments(streets: &ArchivedStreets, edge: EdgeId) -> impl Iterator<Item = (Point, Point)> {
    let mut line = streets.line(edge);
    let first = line.next().unwrap_or_default();
    line.scan(first, |last, point| Some((std::mem::replace(last, point), point)))
}

/// How far along a segment its point nearest the plane's centre lies, from 0 to 1, and that point's distance.
#[inline]
fn closest_share(plane: &Plane, a: Point, b: Point) -> (f64, f64) {
    let start = plane.project(a);
    let step = plane.project(b) - start;
    let length_squared = (step.x * step.x + step.y * step.y).max(f64::MIN_POSITIVE);
    let share = (-(start.x * step.x + start.y * step.y) / length_squared).clamp(0.0, 1.0);
    let nearest = start + step * share;
    (share, (nearest.x * nearest.x + nearest.y * nearest.y).sqrt())
}

fn spot_on(streets: &ArchivedStreets, plane: &Plane, edge: EdgeId, segment: usize) -> Spot {
    let (mut before, mut total, mut point) = (0.0, 0.0, Point::default());
    for (index, (a, b)) in segments(streets, edge).enumerate() {
        let metres = plane.metres_between(a, b);
        if index == segment {
            let share = closest_share(plane, a, b).0;
            (before, point) = (total + metres * share, a.towards(b, share));
        }
        total += metres;
    }
    let length = f64::from(streets.edge(edge).length.to_native());
    Spot { edge, offset: (length * before / total.max(f64::MIN_POSITIVE)).round() as u32, point }
}
