//! Lines of points, stored as the zigzag varint steps from each point to the next.

use rkyv::{Archive, Serialize};

use super::{geometry::Point, lists::Lists, varint};

/// The start of each line is known from elsewhere (a node, a stop, a corner) and is not stored.
#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct Shapes {
    pub(super) bytes: Lists<u8>,
}

impl Shapes {
    /// Appends the `points` that follow `start`, and returns the shape's index.
    pub fn push(&mut self, start: Point, points: impl IntoIterator<Item = Point>) -> usize {
        let mut bytes = Vec::new();
        let mut last = start;
        for point in points {
            varint::write(&mut bytes, point.y().wrapping_sub(last.y()));
            varint::write(&mut bytes, point.x().wrapping_sub(last.x()));
            last = point;
        }
        self.bytes.push(bytes)
    }

    /// The points that follow `start`.
    pub fn points(&self, shape: usize, start: Point) -> ShapePoints<'_> {
        ShapePoints { bytes: self.bytes.get(shape).iter(), last: start }
    }
}

impl ArchivedShapes {
    /// The points that follow `start`.
    #[inline]
    pub fn points(&self, shape: usize, start: Point) -> ShapePoints<'_> {
        ShapePoints { bytes: self.bytes.get(shape).iter(), last: start }
    }
}

/// Decodes the points of one shape.
pub struct ShapePoints<'a> {
    bytes: std::slice::Iter<'a, u8>,
    last: Point,
}

impl Iterator for ShapePoints<'_> {
    type Item = Point;

    #[inline(always)]
    fn next(&mut self) -> Option<Point> {
        let dy = varint::read(&mut self.bytes)?;
        let dx = varint::read(&mut self.bytes)?;
        self.last = Point::new(self.last.y().wrapping_add(dy), self.last.x().wrapping_add(dx));
        Some(self.last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_of_any_size_come_back() {
        let start = Point::new(41_150_000, -8_610_000);
        let line = [start, Point::new(41_150_063, -8_610_064), Point::new(-90_000_000, 180_000_000)];
        let mut shapes = Shapes::default();
        let shape = shapes.push(start, line);
        assert_eq!(shapes.points(shape, start).collect::<Vec<_>>(), line);
    }
}
