//! The square grid that an isochrone is drawn on, and distances on it.

use std::ops::Range;

use wide::i16x8;

use super::cover::Layer;
use crate::network::{Bounds, METRES_PER_MICRODEGREE, Point};

/// The distance between neighbouring vertices, in the unit of a [`Distances`].
pub const CELL: i16 = 64;
pub const FAR: i16 = 16_000;
/// About how many vertices cover the area reached, whatever its size.
const VERTICES: f64 = 500_000.0;
const LONGEST_SIDE: f64 = 2000.0;
/// In microdegrees of latitude: 5 m.
const SMALLEST_CELL: f64 = 45.0;
/// Metres either side of a street that count as reached with it, or else a cell.
const MARGIN: f64 = 20.0;
/// The radius in metres of the smallest gap between streets that is not filled, or else a cell and a half.
const CLOSING: f64 = 50.0;

/// By vertex, in rows from the south.
pub type Distances = Vec<i16>;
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
        Some(lattice)
    }

    /// The cells around a street that its widening can touch, and a border.
    fn padding(&self) -> usize {
        ((self.margin + self.closing) / CELL) as usize + 5
    }

    pub fn filled(&self, value: i16) -> Distances {
        vec![value; self.width * self.height]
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
        let [columns, rows] = [(0, self.width), (1, self.height)].map(|(axis, size)| {
            let end = (high[axis] as usize).saturating_add(self.padding() + 1).min(size);
            (low[axis] as usize).saturating_sub(self.padding()).min(end)..end
        });
        Window { columns, rows }
    }

    /// The indices of each row of `window`.
    pub fn rows(&self, window: &Window) -> impl DoubleEndedIterator<Item = Range<usize>> + use<> {
        let (width, Range { start, end }) = (self.width, window.columns.clone());
        window.rows.clone().map(move |row| row * width + start..row * width + end)
    }

    /// Lowers the vertices of the cells that `line` passes to their distance from it.
    pub fn draw(&self, distances: &mut [i16], line: &[Point]) {
        let Some((&first, rest)) = line.split_first() else { return };
        let mut from = self.place(first);
        self.dot(distances, from);
        for (index, &point) in rest.iter().enumerate() {
            let to = self.place(point);
            let (east, north) = (to[0] - from[0], to[1] - from[1]);
            let cells = east.abs().max(north.abs());
            if cells < 0.5 && index + 1 < rest.len() {
                continue;
            }
            // A shore can run on far outside the lattice.
            let count = (cells * 1.5).min(4.0 * LONGEST_SIDE as f32) as u32 + 1;
            for share in (1..=count).map(|dot| dot as f32 / count as f32) {
                self.dot(distances, [from[0] + east * share, from[1] + north * share]);
            }
            from = to;
        }
    }

    #[inline]
    fn dot(&self, distances: &mut [i16], [x, y]: [f32; 2]) {
        if x < 0.0 || y < 0.0 || x >= (self.width - 1) as f32 || y >= (self.height - 1) as f32 {
            return;
        }
        let (column, row) = (x as u32, y as u32);
        let (x, y) = (x - column as f32, y - row as f32);
        let first = row as usize * self.width + column as usize;
        let mut lower_to = |index: usize, x: f32, y: f32| {
            let known = &mut distances[first + index];
            *known = (*known).min(((x * x + y * y).sqrt() * f32::from(CELL)) as i32 as i16);
        };
        lower_to(0, x, y);
        lower_to(1, 1.0 - x, y);
        lower_to(self.width, x, 1.0 - y);
        lower_to(self.width + 1, 1.0 - x, 1.0 - y);
    }

    /// Lowers each vertex to any other's value plus the distance between them: a chamfer transform with knight's
    /// moves (Borgefors, 1986), which is true to 2%.
    pub fn spread(&self, distances: &mut [i16], window: &Window) {
        /// Rows back, columns aside and length.
        const MOVES: [(usize, usize, i16); 4] = [(1, 0, CELL), (1, 1, 90), (1, 2, 143), (2, 1, 143)];
        let (rows, length) = (window.rows.len(), window.columns.len());
        for is_upward in [true, false] {
            let start = |nth: usize| {
                let row = if is_upward { window.rows.start + nth } else { window.rows.end - 1 - nth };
                row * self.width + window.columns.start
            };
            for nth in 0..rows {
                for (back, aside, cost) in
                    MOVES.into_iter().filter(|&(back, aside, _)| back <= nth && aside < length)
                {
                    let ranges = [start(nth), start(nth - back)].map(|start| start..start + length);
                    let Ok([row, before]) = distances.get_disjoint_mut(ranges) else { continue };
                    lower(&mut row[aside..], before, cost);
                    if aside > 0 {
                        lower(row, &before[aside..], cost);
                    }
                }
                let (row, mut carried) = (distances[start(nth)..][..length].iter_mut(), i32::from(FAR));
                let carry = |value: &mut i16| {
                    carried = (carried + i32::from(CELL)).min(i32::from(*value));
                    *value = carried as i16;
                };
                if is_upward { row.for_each(carry) } else { row.rev().for_each(carry) }
            }
        }
    }
}

#[inline]
fn lower(values: &mut [i16], others: &[i16], cost: i16) {
    let length = values.len().min(others.len());

    let ((chunks, rest), (other_chunks, other_rest)) =
        (values[..length].as_chunks_mut::<8>(), others[..length].as_chunks::<8>());
    for (chunk, other) in chunks.iter_mut().zip(other_chunks) {
        *chunk = i16x8::new(*chunk).min(i16x8::new(*other) + i16x8::splat(cost)).to_array();
    }
    rest.iter_mut().zip(other_rest).for_each(|(value, other)| *value = (*value).min(other + cost));
}

#[inline]
fn corner(point: Point) -> Corner {
    [point.x().into(), point.y().into()]
}
