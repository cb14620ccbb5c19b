//! A distance for each vertex of a lattice, and how lines and neighbours lower it.

use std::ops::Range;

use wide::{f32x4, i16x8};

use super::lattice::{CELL, LANES, LONGEST_SIDE, Lattice, Window};
use crate::network::Point;

pub const FAR: i16 = 16_000;
const DIAGONAL: i16 = 90;
const KNIGHTS_MOVE: i16 = 143;

pub struct Distances<'a> {
    lattice: &'a Lattice,
    /// By vertex, in rows from the south.
    pub values: Vec<i16>,
}

/// The first vertex of each block in `row`.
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

    #[inline(always)]
    pub fn block(&self, first: usize) -> i16x8 {
        load(&self.values, first)
    }

    #[inline(always)]
    pub fn set_block(&mut self, first: usize, block: i16x8) {
        self.values[first..first + LANES].copy_from_slice(block.as_array());
    }

    /// The vertices of `row` that are negative while the next to the east is not, or the other way round.
    pub fn changes_of_sign(&self, row: Range<usize>) -> Vec<usize> {
        let mut changes = Vec::new();
        for at in blocks(row) {
            let mut lanes = (self.block(at) ^ self.block(at + 1)).to_bitmask();
            while lanes != 0 {
                changes.push(at + lanes.trailing_zeros() as usize);
                lanes &= lanes - 1;
            }
        }
        changes
    }

    /// Lowers the vertices of the cells that `line` passes to their distance from it.
    pub fn draw(&mut self, line: &[Point]) {
        let Some((&first, rest)) = line.split_first() else { return };
        let mut from = self.lattice.place(first);
        self.dot(from);
        for (index, &point) in rest.iter().enumerate() {
            let to = self.lattice.place(point);
            let (east, north) = (to[0] - from[0], to[1] - from[1]);
            let cells = if east.abs() > north.abs() { east.abs() } else { north.abs() };
            if cells < 0.5 && index + 1 < rest.len() {
                continue;
            }
            // A shore can run on far outside the lattice.
            let count = ((cells * 1.5) as i32).min(4 * LONGEST_SIDE as i32) + 1;
            for dot in 1..count + 1 {
                let share = dot as f32 / count as f32;
                self.dot([from[0] + east * share, from[1] + north * share]);
            }
            from = to;
        }
    }

    #[inline(always)]
    fn dot(&mut self, [x, y]: [f32; 2]) {
        let Lattice { width, height, .. } = *self.lattice;
        let (column, row) = (x as i32, y as i32);
        if x < 0.0 || y < 0.0 || column as usize >= width - 1 || row as usize >= height - 1 {
            return;
        }
        let east = f32x4::splat(x - column as f32) - f32x4::new([0.0, 1.0, 0.0, 1.0]);
        let north = f32x4::splat(y - row as f32) - f32x4::new([0.0, 0.0, 1.0, 1.0]);
        let lengths = (east * east + north * north).sqrt() * f32x4::splat(f32::from(CELL));
        let [a, b, c, d] = lengths.fast_trunc_int().to_array();
        let cell = &mut self.values[row as usize * width + column as usize..][..width + 2];
        let mut lower = |index: usize, length: i32| cell[index] = cell[index].min(length as i16);
        lower(0, a);
        lower(1, b);
        lower(width, c);
        lower(width + 1, d);
    }

    /// Lowers each vertex to the value of any other within the lattice's reach, plus the distance between them: a
    /// chamfer transform with knight's moves (Borgefors, 1986), which is true to 2%.
    ///
    /// A move off one end of a row lands at the other. The padding at both ends makes that harmless.
    pub fn spread(&mut self, window: &Window) {
        let (width, mut copy) = (self.lattice.width as isize, Vec::new());
        for row in self.lattice.rows(window) {
            self.spread_along(row.clone(), &mut copy);
            self.take_from(row, -width);
        }
        self.lattice.rows(window).rev().for_each(|row| self.take_from(row, width));
    }

    /// By strides that double, as a vertex that waited for its neighbour could not share a block with it.
    fn spread_along(&mut self, row: Range<usize>, copy: &mut Vec<i16>) {
        let mut stride = 1;
        while stride <= self.lattice.reach() {
            copy.clear();
            copy.extend_from_slice(&self.values[row.start - stride..row.end + stride]);
            let length = i16x8::splat(stride as i16 * CELL);
            for at in blocks(0..row.len()) {
                let aside = load(copy, at).min(load(copy, at + 2 * stride));
                self.set_block(row.start + at, load(copy, at + stride).min(aside + length));
            }
            stride *= 2;
        }
    }

    /// From the two rows that lie one and two times `offset` away.
    fn take_from(&mut self, row: Range<usize>, offset: isize) {
        let [straight, diagonal, knight] = [CELL, DIAGONAL, KNIGHTS_MOVE].map(i16x8::splat);
        for at in blocks(row) {
            // With lengths that the compiler knows, each row's bounds are checked once.
            let next = &self.values[at.wrapping_add_signed(offset) - 2..][..LANES + 4];
            let second = &self.values[at.wrapping_add_signed(2 * offset) - 1..][..LANES + 2];
            let knights = load(next, 0).min(load(next, 4)).min(load(second, 0)).min(load(second, 2));
            let others = (load(next, 2) + straight).min(load(next, 1).min(load(next, 3)) + diagonal);
            self.set_block(at, self.block(at).min(others).min(knights + knight));
        }
    }
}
