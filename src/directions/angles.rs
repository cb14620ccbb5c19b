//! How sharply a path turns. Angles are in degrees, and positive to the left.

use std::cell::RefCell;

use geo::Coord;

use super::step::RelativeDirection;
use crate::network::{ArcId, ArchivedStreets, Plane, Point};

/// The least angle of each kind of turn.
const SLIGHT_TURN: f64 = 20.0;
pub(super) const PLAIN_TURN: f64 = 50.0;
const HARD_TURN: f64 = 125.0;
const U_TURN: f64 = 165.0;
/// A heading is taken over this many metres, so that a kink at the junction does not decide it.
const HEADING_LENGTH: f64 = 12.0;

/// Measures the angles between the streets near one point.
pub(super) struct Protractor<'a> {
    streets: &'a ArchivedStreets,
    plane: Plane,
    /// Holds the points of one arc at a time, which saves an allocation for each heading.
    buffer: RefCell<Vec<Point>>,
}

impl<'a> Protractor<'a> {
    pub fn around(streets: &'a ArchivedStreets, point: Point) -> Self {
        Self { streets, plane: Plane::around(point), buffer: RefCell::default() }
    }

    /// The angle turned on going from one arc to the next.
    pub fn turn(&self, from: ArcId, to: ArcId) -> f64 {
        let arriving = -self.heading(from.reversed());
        angle_between(arriving, self.heading(to))
    }

    /// The sum of the angles turned along a line.
    pub fn total_bend(&self, line: &[Point]) -> f64 {
        let bend = |at: &[Point]| angle_between(self.vector(at[0], at[1]), self.vector(at[1], at[2]));
        line.windows(3).map(bend).sum()
    }

    /// The way that `arc` sets out.
    fn heading(&self, arc: ArcId) -> Coord {
        let mut line = self.buffer.borrow_mut();
        line.clear();
        self.streets.trace(arc, &mut line);
        let mut heading = Coord::zero();
        for &point in &line[1..] {
            heading = self.vector(line[0], point);
            if heading.x * heading.x + heading.y * heading.y >= HEADING_LENGTH * HEADING_LENGTH {
                break;
            }
        }
        heading
    }

    /// In metres east and north.
    fn vector(&self, from: Point, to: Point) -> Coord {
        self.plane.project(to) - self.plane.project(from)
    }
}

/// A vector of no length makes no turn.
fn angle_between(from: Coord, to: Coord) -> f64 {
    let cross_product = from.x * to.y - from.y * to.x;
    let dot_product = from.x * to.x + from.y * to.y;
    if cross_product == 0.0 && dot_product == 0.0 {
        return 0.0;
    }
    cross_product.atan2(dot_product).to_degrees()
}

/// What to call a turn by `angle`.
pub(super) fn classify(angle: f64) -> RelativeDirection {
    use RelativeDirection::*;
    let (left, right) = match angle.abs() {
        U_TURN.. => (UturnLeft, UturnRight),
        HARD_TURN.. => (HardLeft, HardRight),
        PLAIN_TURN.. => (Left, Right),
        SLIGHT_TURN.. => (SlightlyLeft, SlightlyRight),
        _ => return Continue,
    };
    if angle > 0.0 { left } else { right }
}
