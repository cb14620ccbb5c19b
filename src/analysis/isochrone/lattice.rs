//! The square grid that an isochrone is drawn on.

use std::ops::Range;

use super::cover::Layer;
use crate::network::{Bounds, METRES_PER_MICRODEGREE, Point};

/// The distance between neighbouring vertices, in the unit of all distances on the lattice.
pub const CELL: i16 = 64;
/// Rows and windows are made of blocks of this many vertices, which SIMD takes at once.
pub const LANES: usize = 8;
/// About how many vertices cover the area reached, whatever its size.
const VERTICES: f64 = 500_000.0;
pub const LONGEST_SIDE: f64 = 2000.0;
/// In microdegrees of latitude: 5 m.
const SMALLEST_CELL: f64 = 45.0;
/// Metres either side of a street that count as reached with it, or else a cell.
const MARGIN: f64 = 20.0;
/// The radius in metres of the smallest gap between streets that is not filled, or else a cell and a half.
const CLOSING: f64 = 50.0;
/// The first and last rows are in no window, so that a knight's move from any window stays on the lattice.
const BORDER: usize = 3;

/// Microdegrees east and north of the first vertex.
pub type Corner = [i64; 2];

pub struct Lattice {
    origin: Corner,
    /// Microdegrees between columns, and between rows.
    pub step: Corner,
    pub width: usize,
    pub height: usize,
    pub metres_per_cell: f64,
    pub margin: i16,
    pub closing: i16,
}

/// Some columns of some rows.
#[derive(Clone, Default)]
pub struct Window {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Lattice {
    /// `None` if the layers are empty.
    pub fn over(layers: &[Layer], network: Bounds) -> Option<Self> {
        let bounds = layers.iter().fold(Bounds::EMPTY, |all, layer| all.union(layer.bounds));
        if bounds == Bounds::EMPTY {
            return None;
        }
        let [low, high] = [bounds.south_west, bounds.north_east].map(corner);
        let squeeze = network.south_west.towards(network.north_east, 0.5).lat().to_radians().cos().max(0.05);
        let (across, up) = ((high[0] - low[0]) as f64 * squeeze, (high[1] - low[1]) as f64);
        let least = (across * up / VERTICES).sqrt().max(across.max(up) / LONGEST_SIDE);
        // Sizes come from a fixed scale and vertices lie on its multiples, so that an outline holds still while the
        // place moves. Each cutoff needs a microdegree of its own along the side of a cell.
        let mut cell = SMALLEST_CELL;
        while cell < least.max(2.0 * layers.len() as f64) {
            cell *= 1.2;
        }
        let (step, metres_per_cell) =
            ([(cell / squeeze) as i64, cell as i64], cell.floor() * METRES_PER_MICRODEGREE);
        let units =
            |metres: f64, cells: f64| ((metres / metres_per_cell).max(cells) * f64::from(CELL)) as i16;
        let (margin, closing) = (units(MARGIN, 1.0), units(CLOSING, 1.5));
        let mut lattice =
            Self { origin: [0; 2], step, width: 0, height: 0, metres_per_cell, margin, closing };
        let padding = lattice.padding() as i64;
        lattice.origin = [0, 1].map(|axis| (low[axis].div_euclid(step[axis]) - padding) * step[axis]);
        [lattice.width, lattice.height] =
            [0, 1].map(|axis| ((high[axis] - lattice.origin[axis]) / step[axis] + padding + 1) as usize);
        lattice.width = lattice.width.next_multiple_of(LANES);
        Some(lattice)
    }

    /// The cells around a street that its widening can touch. No greater distance matters.
    pub fn reach(&self) -> usize {
        ((self.margin + self.closing) / CELL) as usize + 3
    }

    /// The reach, and a border that is never written.
    fn padding(&self) -> usize {
        self.reach() + BORDER + 1
    }

    /// In cells from the first vertex.
    #[inline]
    pub fn place(&self, point: Point) -> [f32; 2] {
        let at = corner(point);
        let cells = |axis: usize| (at[axis] - self.origin[axis]) as f32 / self.step[axis] as f32;
        [cells(0), cells(1)]
    }

    pub fn point(&self, corner: Corner) -> Point {
        Point::new((self.origin[1] + corner[1]) as i32, (self.origin[0] + corner[0]) as i32)
    }

    pub fn bounds(&self) -> Bounds {
        let far = [self.width as i64 * self.step[0], self.height as i64 * self.step[1]];
        Bounds { south_west: self.point([0; 2]), north_east: self.point(far) }
    }

    /// The vertices around `bounds`, with the padding.
    pub fn window(&self, bounds: Bounds) -> Window {
        let [low, high] = [bounds.south_west, bounds.north_east].map(|point| self.place(point));
        let around = |axis: usize, all: Range<usize>| {
            let end = (high[axis] as usize).saturating_add(self.padding() + 1).min(all.end);
            (low[axis] as usize).saturating_sub(self.padding()).max(all.start).min(end)..end
        };
        let (columns, rows) = (around(0, 0..self.width), around(1, BORDER..self.height - BORDER));
        Window { columns: columns.start / LANES * LANES..columns.end.next_multiple_of(LANES), rows }
    }

    /// The indices of each row of `window`.
    pub fn rows(&self, window: &Window) -> impl DoubleEndedIterator<Item = Range<usize>> + use<> {
        let (width, Range { start, end }) = (self.width, window.columns.clone());
        window.rows.clone().map(move |row| row * width + start..row * width + end)
    }
}

#[inline]
fn corner(point: Point) -> Corner {
    [point.x().into(), point.y().into()]
}
