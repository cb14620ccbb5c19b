//! Finds the boxes near a point, among many in no order.

use std::ops::Range;

use crate::{
    network::{Bounds, Lists},
    sort::SharedSort,
};

/// A cell is 2¹² microdegrees each way: about 450 m.
const CELL_BITS: u32 = 12;
/// A box over more cells is a candidate everywhere, so that memory stays in proportion to the boxes.
const MAX_CELLS: u64 = 32;

/// A spatial hash table of boxes. Cells share buckets, so empty land costs nothing.
pub struct Grid {
    item_count: usize,
    /// There is one more than there are items, so never none.
    buckets: Lists<u32>,
    /// The boxes over more than [`MAX_CELLS`] cells.
    large: Vec<u32>,
}

impl Grid {
    /// `bounds_of` gives the box of each item.
    pub fn over(item_count: usize, bounds_of: &dyn Fn(usize) -> Bounds) -> Self {
        let bucket_count = item_count + 1;
        let mut pairs = Vec::new();
        let mut large = Vec::new();
        for item in 0..item_count {
            let cells = Cells::meeting(bounds_of(item));
            if cells.count() > MAX_CELLS {
                large.push(item as u32);
            } else {
                cells.for_each_bucket(bucket_count, |bucket| pairs.push((bucket, item as u32)));
            }
        }
        Self { item_count, buckets: Lists::grouped(bucket_count, pairs), large }
    }

    /// Every item whose box meets `area`, in order, and some others.
    pub fn candidates(&self, area: Bounds) -> Vec<u32> {
        let cells = Cells::meeting(area);
        if cells.count() > self.buckets.count() as u64 {
            return (0..self.item_count as u32).collect();
        }
        let mut found = self.large.clone();
        cells.for_each_bucket(self.buckets.count(), |bucket| {
            found.extend_from_slice(self.buckets.get(bucket))
        });
        found.shared_sort();
        found.dedup();
        found
    }
}

/// A rectangle of cells.
struct Cells {
    rows: Range<i32>,
    columns: Range<i32>,
}

impl Cells {
    fn meeting(area: Bounds) -> Self {
        let cells = |low: i32, high: i32| (low >> CELL_BITS)..(high >> CELL_BITS) + 1;
        Self {
            rows: cells(area.south_west.y(), area.north_east.y()),
            columns: cells(area.south_west.x(), area.north_east.x()),
        }
    }

    fn count(&self) -> u64 {
        self.rows.len() as u64 * self.columns.len() as u64
    }

    fn for_each_bucket(&self, bucket_count: usize, mut visit: impl FnMut(usize)) {
        // A box from a forged file can have a million rows and no column.
        if self.columns.is_empty() {
            return;
        }
        for row in self.rows.clone() {
            for column in self.columns.clone() {
                visit(hash(row, column) as usize % bucket_count);
            }
        }
    }
}

/// Multiplicative hashing, by a prime near 2³² divided by the golden ratio.
fn hash(row: i32, column: i32) -> u32 {
    let cell = row.wrapping_mul(1_000_003).wrapping_add(column) as u32;
    cell.wrapping_mul(0x9e37_79b1)
}

#[cfg(test)]
mod tests {
    use super::Grid;
    use crate::network::{Bounds, Point};

    #[test]
    fn it_finds_what_a_scan_finds_and_little_else() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut any_box = |side: i32| {
            let (y, x) = (random.i32(-200_000..200_000), random.i32(-200_000..200_000));
            Bounds::around([Point::new(y, x), Point::new(y + random.i32(0..=side), x + random.i32(0..=side))])
        };
        let boxes: Vec<Bounds> =
            (0..2000).map(|n| any_box(if n % 100 == 0 { 200_000 } else { 9000 })).collect();
        for count in [0, 1, boxes.len()] {
            let grid = Grid::over(count, &|item| boxes[item]);
            for side in [0, 5000, 900_000].repeat(50) {
                let area = any_box(side);
                let meets = |&item: &u32| boxes[item as usize].intersects(area);
                let found = grid.candidates(area);
                assert!(side > 5000 || found.len() < 100, "{} candidates", found.len());
                assert!(found.into_iter().filter(meets).eq((0..count as u32).filter(meets)));
            }
        }
    }
}
