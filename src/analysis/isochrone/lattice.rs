//! The square grid that an isochrone is drawn on.
//!
//! Its *samples* are the crossings of its lines, numbered row by row from the south-west. A *cell* is the square
//! between four of them. Everywhere, `x` grows to the east and `y` to the north.

use std::ops::Range;

use super::cover::Band;
use crate::network::{Bounds, METRES_PER_MICRODEGREE, Point};

/// The distance between neighbouring samples, in the unit of all distances on the lattice.
pub const CELL: i16 = 64;
/// Rows are made of blocks of this many samples, which SIMD takes at once.
pub const LANES: usize = 8;
/// About how many samples cover the area reached, whatever its size.
const SAMPLE_COUNT: f64 = 500_000.0;
/// The most cells along a side of the area reached.
pub const LONGEST_SIDE: f64 = 2000.0;
/// In microdegrees of latitude: 5 m.
const SMALLEST_CELL: f64 = 45.0;
/// The ratio of each possible size of a cell to the one before.
const CELL_GROWTH: f64 = 1.2;
/// Near the poles, a degree of longitude is taken to be at least this share of a degree of latitude.
const LEAST_LONGITUDE_SCALE: f64 = 0.05;
// The margin and the closing radius of a lattice are each the greater of a length and a number of cells.
const MARGIN_METRES: f64 = 20.0;
const MARGIN_CELLS: f64 = 1.0;
const CLOSING_METRES: f64 = 50.0;
const CLOSING_CELLS: f64 = 1.5;
/// This many rows at the top and bottom are in no subgrid, so that a knight's move from one stays on the lattice.
const BORDER: usize = 3;

/// Microdegrees east and north. As a position, it counts from the first sample.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Microdegrees {
    pub x: i64,
    pub y: i64,
}

/// A position in cells east and north of the first sample.
#[derive(Clone, Copy)]
pub struct CellPosition {
    pub x: f32,
    pub y: f32,
}

pub struct Lattice {
    /// The longitude and latitude of the first sample.
    origin: Microdegrees,
    /// The sides of a cell.
    pub step: Microdegrees,
    /// The samples in a row: a multiple of [`LANES`].
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    pub metres_per_cell: f64,
    /// How far to either side of a street counts as reached with it, in the unit of [`CELL`].
    pub margin: i16,
    /// The radius of the smallest gap between streets that is not filled, in the unit of [`CELL`].
    pub closing: i16,
}

/// A rectangle of samples. Its columns are whole blocks of [`LANES`].
#[derive(Clone, Default)]
pub struct Subgrid {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Lattice {
    /// A lattice around all the bands, whose cells are square at the middle of `network`. `None` if they are empty.
    pub fn over(bands: &[Band], network: Bounds) -> Option<Self> {
        let bounds = bands.iter().fold(Bounds::EMPTY, |all, band| all.union(band.bounds));
        if bounds == Bounds::EMPTY {
            return None;
        }
        let low = microdegrees(bounds.south_west);
        let high = microdegrees(bounds.north_east);
        let longitude_scale = network.middle().lat().to_radians().cos().max(LEAST_LONGITUDE_SCALE);
        let cell = cell_size((high.x - low.x) as f64 * longitude_scale, (high.y - low.y) as f64, bands.len());
        let step = Microdegrees { x: (cell / longitude_scale) as i64, y: cell as i64 };
        let metres_per_cell = cell.floor() * METRES_PER_MICRODEGREE;
        let at_least =
            |metres: f64, cells: f64| ((metres / metres_per_cell).max(cells) * f64::from(CELL)) as i16;
        let mut lattice = Self {
            origin: Microdegrees::default(),
            step,
            width: 0,
            height: 0,
            metres_per_cell,
            margin: at_least(MARGIN_METRES, MARGIN_CELLS),
            closing: at_least(CLOSING_METRES, CLOSING_CELLS),
        };
        lattice.lay_over(low, high);
        Some(lattice)
    }

    /// Sets the origin and size so as to cover a box and the padding around it. Samples lie on multiples of the step,
    /// so that an outline holds still while its centre moves.
    fn lay_over(&mut self, low: Microdegrees, high: Microdegrees) {
        let padding = self.padding() as i64;
        let first_sample = |low: i64, step: i64| (low.div_euclid(step) - padding) * step;
        let sample_count = |first: i64, high: i64, step: i64| ((high - first) / step + padding + 1) as usize;
        self.origin =
            Microdegrees { x: first_sample(low.x, self.step.x), y: first_sample(low.y, self.step.y) };
        self.width = sample_count(self.origin.x, high.x, self.step.x).next_multiple_of(LANES);
        self.height = sample_count(self.origin.y, high.y, self.step.y);
    }

    /// How many cells from a street its widening can have an effect. No greater distance matters.
    pub fn max_cells(&self) -> usize {
        ((self.margin + self.closing) / CELL) as usize + 3
    }

    /// The cells around the area reached: those that can be affected, and a border that is never written.
    fn padding(&self) -> usize {
        self.max_cells() + BORDER + 1
    }

    #[inline]
    pub fn position(&self, point: Point) -> CellPosition {
        let at = microdegrees(point);
        CellPosition {
            x: (at.x - self.origin.x) as f32 / self.step.x as f32,
            y: (at.y - self.origin.y) as f32 / self.step.y as f32,
        }
    }

    /// The point at `offset` from the first sample.
    pub fn point(&self, offset: Microdegrees) -> Point {
        Point::new((self.origin.y + offset.y) as i32, (self.origin.x + offset.x) as i32)
    }

    /// The offset of the sample in `column` and `row` from the first.
    #[inline]
    pub fn offset_of(&self, column: usize, row: usize) -> Microdegrees {
        Microdegrees { x: column as i64 * self.step.x, y: row as i64 * self.step.y }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds {
            south_west: self.point(self.offset_of(0, 0)),
            north_east: self.point(self.offset_of(self.width, self.height)),
        }
    }

    /// The samples within `bounds`, and the padding around them.
    pub fn subgrid(&self, bounds: Bounds) -> Subgrid {
        let low = self.position(bounds.south_west);
        let high = self.position(bounds.north_east);
        let columns = self.padded(low.x, high.x, 0..self.width);
        let rows = self.padded(low.y, high.y, BORDER..self.height - BORDER);
        Subgrid { columns: columns.start / LANES * LANES..columns.end.next_multiple_of(LANES), rows }
    }

    /// The rows or columns from `low` to `high` with the padding, as far as they are `allowed`.
    fn padded(&self, low: f32, high: f32, allowed: Range<usize>) -> Range<usize> {
        let start = (low as usize).saturating_sub(self.padding()).max(allowed.start);
        let end = (high as usize).saturating_add(self.padding() + 1).min(allowed.end);
        start.min(end)..end
    }

    /// The samples of each row of `subgrid`, from south to north.
    pub fn rows(&self, subgrid: &Subgrid) -> impl DoubleEndedIterator<Item = Range<usize>> + use<> {
        let width = self.width;
        let Range { start, end } = subgrid.columns;
        subgrid.rows.clone().map(move |row| row * width + start..row * width + end)
    }
}

/// The side of a cell for an area of the given sides, all in microdegrees of latitude.
fn cell_size(width: f64, height: f64, cutoff_count: usize) -> f64 {
    let for_sample_count = (width * height / SAMPLE_COUNT).sqrt();
    let for_longest_side = width.max(height) / LONGEST_SIDE;
    // Each cutoff's outline needs a microdegree of its own along the side of a cell.
    let for_cutoffs = 2.0 * cutoff_count as f64;
    let least = for_sample_count.max(for_longest_side).max(for_cutoffs);
    // Sizes come from a fixed scale, so that a small change of the area seldom changes the lattice.
    let mut cell = SMALLEST_CELL;
    while cell < least {
        cell *= CELL_GROWTH;
    }
    cell
}

#[inline]
fn microdegrees(point: Point) -> Microdegrees {
    Microdegrees { x: point.x().into(), y: point.y().into() }
}
