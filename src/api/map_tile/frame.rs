//! The area of a tile, and positions within it.

use std::f64::consts::{PI, TAU};

use crate::network::{Bounds, Point};

pub const EXTENT: f64 = 4096.0;
/// As a share of the tile: enough for wide strokes and labels that reach in from outside.
const MARGIN: f64 = 0.125;
/// In tile units, of which eight make a pixel.
const FINEST_DETAIL: i32 = 6;
const SMALLEST_AREA: i32 = 24;
/// In radians of northing. This near the middle, the series is true to a millimetre.
const SERIES_REACH: f64 = 0.004;

pub struct Frame {
    pub zoom: u32,
    /// With the margin.
    pub area: Bounds,
    corner: [f64; 2],
    /// Tiles across the world.
    scale: f64,
    /// The latitude of the middle, and the Taylor series there of Mercator's northing.
    middle: f64,
    series: [f64; 4],
}

impl Frame {
    pub fn new(zoom: u32, x: u32, y: u32) -> Self {
        let (corner, scale) = ([f64::from(x), f64::from(y)], f64::from(1u32 << zoom));
        let point = |right: f64, down: f64| {
            let lat = (PI - TAU * (corner[1] + down) / scale).sinh().atan().to_degrees();
            Point::from_degrees(lat, (corner[0] + right) / scale * 360.0 - 180.0)
        };
        let area =
            Bounds { south_west: point(-MARGIN, 1.0 + MARGIN), north_east: point(1.0 + MARGIN, -MARGIN) };
        let middle = area.middle().lat().to_radians();
        let (tan, sec) = (middle.tan(), middle.cos().recip());
        let series = [tan.asinh(), sec, sec * tan / 2.0, sec * (2.0 * tan * tan + 1.0) / 6.0];
        Self { zoom, area, corner, scale, middle, series }
    }

    pub fn position(&self, point: Point) -> [i32; 2] {
        let world = [point.lon() / 360.0 + 0.5, 0.5 - self.northing(point.lat().to_radians()) / TAU];
        let units =
            |axis: usize| ((world[axis] * self.scale - self.corner[axis]) * EXTENT + 0.5).floor() as i32;
        [units(0), units(1)]
    }

    #[inline]
    fn northing(&self, latitude: f64) -> f64 {
        let (step, [a, b, c, d]) = (latitude - self.middle, self.series);
        if (step * b).abs() < SERIES_REACH {
            a + step * (b + step * (c + step * d))
        } else {
            latitude.tan().asinh()
        }
    }

    pub fn is_visible(&self, bounds: Bounds) -> bool {
        distance(self.position(bounds.south_west), self.position(bounds.north_east)) >= SMALLEST_AREA
    }

    /// Flat coordinates, without detail too fine to see. Both ends are kept.
    pub fn line(&self, points: impl IntoIterator<Item = Point>) -> Vec<i32> {
        let mut flat = Vec::new();
        let (mut kept, mut skipped) = (None, None);
        for position in points.into_iter().map(|point| self.position(point)) {
            if kept.is_none_or(|kept| distance(kept, position) >= FINEST_DETAIL) {
                flat.extend(position);
                (kept, skipped) = (Some(position), None);
            } else {
                skipped = Some(position);
            }
        }
        flat.extend(skipped.into_iter().flatten());
        flat
    }
}

fn distance(a: [i32; 2], b: [i32; 2]) -> i32 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).min(i32::MAX as u32) as i32
}
