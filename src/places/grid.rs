//! Finds the boxes near a point, among many in no order.

use crate::network::{Bounds, Lists};

/// A cell is 2¹² microdegrees each way: about 450 m.
const CELL_BITS: u32 = 12;
/// A box over more cells is a candidate everywhere, so that memory stays in proportion to the boxes.
const MAX_CELLS: u64 = 32;

/// Cells share buckets by a hash, so empty land costs nothing.
pub struct Grid {
    /// The last holds the large boxes.
    buckets: Lists<u32>,
}

/// The buckets of the cells that `area` meets, unless those are more than `most`.
fn buckets_of(area: Bounds, count: usize, most: u64) -> Option<impl Iterator<Item = usize>> {
    let [(south, west), (north, east)] =
        [area.south_west, area.north_east].map(|corner| (corner.y() >> CELL_BITS, corner.x() >> CELL_BITS));
    let (rows, columns) = ((north - south + 1).max(0) as u64, (east - west + 1).max(0) as u64);
    let bucket = move |cell: u64| {
        let (y, x) = (south + (cell / columns) as i32, west + (cell % columns) as i32);
        (y.wrapping_mul(1_000_003).wrapping_add(x) as u32).wrapping_mul(0x9e37_79b1) as usize % count
    };
    (rows * columns <= most).then(|| (0..rows * columns).map(bucket))
}

impl Grid {
    pub fn over(count: usize, bounds: &dyn Fn(usize) -> Bounds) -> Self {
        let (large, mut pairs) = (count + 1, Vec::new());
        for item in 0..count {
            match buckets_of(bounds(item), large, MAX_CELLS) {
                Some(buckets) => buckets.for_each(|bucket| pairs.push((bucket, item as u32))),
                None => pairs.push((large, item as u32)),
            }
        }
        Self { buckets: Lists::grouped(large + 1, pairs) }
    }

    /// Every box that meets `area`, in order, and some that do not.
    pub fn candidates(&self, area: Bounds) -> Vec<u32> {
        let large = self.buckets.count() - 1;
        let Some(buckets) = buckets_of(area, large, large as u64) else {
            return (0..large as u32 - 1).collect();
        };
        let mut found = self.buckets.get(large).to_vec();
        buckets.for_each(|bucket| found.extend_from_slice(self.buckets.get(bucket)));
        found.sort();
        found.dedup();
        found
    }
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
