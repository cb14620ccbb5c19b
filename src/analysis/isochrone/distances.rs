//! A distance for each sample of a lattice, in the unit of [`CELL`].
//!
//! Drawing a line lowers the samples right beside it, and a distance transform carries that to the others.

use std::ops::Range;

use wide::{f32x4, i16x8};

use super::lattice::{CELL, CellPosition, LANES, LONGEST_SIDE, Lattice, Subgrid};
use crate::network::Point;

/// Above every real distance, and low enough that adding a few cells cannot overflow.
pub const FAR: i16 = 16_000;
/// [`CELL`] times √2.
const DIAGONAL: i16 = 90;
/// [`CELL`] times √5.
const KNIGHTS_MOVE: i16 = 143;

/// A line is drawn as dots, at least this many to a cell.
const DOTS_PER_CELL: f32 = 1.5;
/// Caps the dots of one segment, as a shore can run on far outside the lattice.
const MAX_DOTS: i32 = 4 * LONGEST_SIDE as i32;
/// A point of a line is skipped if it lies within this many cells of the last one drawn.
const SHORTEST_SEGMENT: f32 = 0.5;

pub struct Distances<'a> {
    lattice: &'a Lattice,
    /// By sample.
    pub values: Vec<i16>,
}

/// The first sample of each block in `row`.
#[inline(always)]
pub fn blocks(row: Range<usize>) -> impl Iterator<Item = usize> {
    (row.start / LANES..row.end / LANES).map(|block| block * LANES)
}

#[inline(always)]
fn load(values: &[i16], first: usize) -> i16x8 {
    let mut block = [0; LANES];
    block.copy_from_slice(&values[first..first + LANES]);
    i16x8::new(block)
}

impl<'a> Distances<'a> {
    pub fn filled(lattice: &'a Lattice, value: i16) -> Self {
        Self { lattice, values: vec![value; lattice.width * lattice.height] }
    }

    /// The [`LANES`] samples from `first` on.
    #[inline(always)]
    pub fn block(&self, first: usize) -> i16x8 {
        load(&self.values, first)
    }

    #[inline(always)]
    pub fn set_block(&mut self, first: usize, block: i16x8) {
        self.values[first..first + LANES].copy_from_slice(block.as_array());
    }

    /// The samples of `row` that are negative while the next to the east is not, or the other way round.
    pub fn changes_of_sign(&self, row: Range<usize>) -> Vec<usize> {
        let mut changes = Vec::new();
        for at in blocks(row) {
            // One bit for each lane in which the two sign bits differ.
            let mut lanes = (self.block(at) ^ self.block(at + 1)).to_bitmask();
            while lanes != 0 {
                changes.push(at + lanes.trailing_zeros() as usize);
                // Clears the lowest bit that is set.
                lanes &= lanes - 1;
            }
        }
        changes
    }

    /// Lowers the samples around each cell that `line` passes through to their distance from it.
    pub fn draw(&mut self, line: &[Point]) {
        let Some((&first, rest)) = line.split_first() else { return };
        let mut from = self.lattice.position(first);
        self.draw_dot(from);
        for (index, &point) in rest.iter().enumerate() {
            let to = self.lattice.position(point);
            let east = to.x - from.x;
            let north = to.y - from.y;
            let cells = if east.abs() > north.abs() { east.abs() } else { north.abs() };
            let is_last = index + 1 == rest.len();
            if cells < SHORTEST_SEGMENT && !is_last {
                continue;
            }
            let dot_count = ((cells * DOTS_PER_CELL) as i32).min(MAX_DOTS) + 1;
            for dot in 1..dot_count + 1 {
                let share = dot as f32 / dot_count as f32;
                self.draw_dot(CellPosition { x: from.x + east * share, y: from.y + north * share });
            }
            from = to;
        }
    }

    /// Lowers the four samples around a position to their distance from it.
    #[inline(always)]
    fn draw_dot(&mut self, CellPosition { x, y }: CellPosition) {
        let Lattice { width, height, .. } = *self.lattice;
        let column = x as i32;
        let row = y as i32;
        if x < 0.0 || y < 0.0 || column as usize >= width - 1 || row as usize >= height - 1 {
            return;
        }
        let east = f32x4::splat(x - column as f32) - f32x4::new([0.0, 1.0, 0.0, 1.0]);
        let north = f32x4::splat(y - row as f32) - f32x4::new([0.0, 0.0, 1.0, 1.0]);
        let distances = (east * east + north * north).sqrt() * f32x4::splat(f32::from(CELL));
        let [south_west, south_east, north_west, north_east] = distances.fast_trunc_int().to_array();
        let cell = &mut self.values[row as usize * width + column as usize..][..width + 2];
        let mut lower = |index: usize, distance: i32| cell[index] = cell[index].min(distance as i16);
        lower(0, south_west);
        lower(1, south_east);
        lower(width, north_west);
        lower(width + 1, north_east);
    }

    /// Lowers each sample to the value of any other within [`Lattice::max_cells`], plus the distance between them.
    ///
    /// This is a chamfer transform with knight's moves (Borgefors, 1986), which is true to 2%: one pass to the north
    /// and one to the south. A move off one end of a row lands at the other, which the padding makes harmless.
    pub fn propagate(&mut self, subgrid: &Subgrid) {
        let north = self.lattice.width as isize;
        let south = -north;
        let mut row_copy = Vec::new();
        for row in self.lattice.rows(subgrid) {
            self.propagate_along(row.clone(), &mut row_copy);
            self.propagate_from(south, row);
        }
        for row in self.lattice.rows(subgrid).rev() {
            self.propagate_from(north, row);
        }
    }

    /// Propagates east and west, by strides of 1, 2, 4, … samples. In the usual scan each sample waits for its
    /// neighbour, so a block of them could not be done at once.
    fn propagate_along(&mut self, row: Range<usize>, copy: &mut Vec<i16>) {
        let mut stride = 1;
        while stride <= self.lattice.max_cells() {
            copy.clear();
            copy.extend_from_slice(&self.values[row.start - stride..row.end + stride]);
            let length = i16x8::splat(stride as i16 * CELL);
            for at in blocks(0..row.len()) {
                let west = load(copy, at);
                let here = load(copy, at + stride);
                let east = load(copy, at + 2 * stride);
                self.set_block(row.start + at, here.min(west.min(east) + length));
            }
            stride *= 2;
        }
    }

    /// Propagates into `row` from the two rows beside it, which lie `offset` and twice `offset` samples away.
    ///
    /// ```text
    /// second row      K . K         K: a knight's move
    /// next row      K D S D K       D: a diagonal move
    /// this row          *           S: a straight move
    /// ```
    fn propagate_from(&mut self, offset: isize, row: Range<usize>) {
        let straight_move = i16x8::splat(CELL);
        let diagonal_move = i16x8::splat(DIAGONAL);
        let knights_move = i16x8::splat(KNIGHTS_MOVE);
        for at in blocks(row) {
            // These start at the westernmost K. With lengths that the compiler knows, their bounds are checked once.
            let next = &self.values[at.wrapping_add_signed(offset) - 2..][..LANES + 4];
            let second = &self.values[at.wrapping_add_signed(2 * offset) - 1..][..LANES + 2];
            let straight = load(next, 2) + straight_move;
            let diagonal = load(next, 1).min(load(next, 3)) + diagonal_move;
            let knight =
                load(next, 0).min(load(next, 4)).min(load(second, 0)).min(load(second, 2)) + knights_move;
            self.set_block(at, self.block(at).min(straight).min(diagonal).min(knight));
        }
    }
}
