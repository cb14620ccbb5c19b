//! Drops the corners that hardly show, without letting any two rings touch.
//!
//! Cutting off a corner is safe if no other corner lies in the triangle cut. The test is exact, in whole numbers.

use super::{
    contour::{Ring, orientation},
    lattice::{Lattice, Microdegrees},
};

/// How far a ring may move, in cells.
const TOLERANCE: f64 = 0.2;
/// Each pass drops at most every other corner.
const PASSES: usize = 5;
/// No ring is cut down to fewer corners.
const MIN_CORNERS: usize = 4;
/// The least side of a bucket, in cells.
const BUCKET_CELLS: usize = 2;
/// Ends the list of a bucket.
const NO_CORNER: u32 = 0;

pub fn simplify(lattice: &Lattice, rings: &mut [Ring]) {
    let mut simplifier = Simplifier {
        all_corners: CornerGrid::of(lattice, rings),
        cells_per_x: 1.0 / lattice.step.x as f64,
        cells_per_y: 1.0 / lattice.step.y as f64,
    };
    // By ring: the indices of the corners that are left.
    let mut kept: Vec<Vec<usize>> = rings.iter().map(|ring| (0..ring.corners.len()).collect()).collect();
    for _ in 0..PASSES {
        let mut first_corner = 0;
        for (ring, kept) in rings.iter().zip(&mut kept) {
            simplifier.thin(&ring.corners, first_corner, kept);
            first_corner += ring.corners.len();
        }
    }
    for (ring, kept) in rings.iter_mut().zip(kept) {
        ring.corners = kept.into_iter().map(|index| ring.corners[index]).collect();
    }
}

struct Simplifier {
    all_corners: CornerGrid,
    /// Cells per microdegree.
    cells_per_x: f64,
    cells_per_y: f64,
}

impl Simplifier {
    /// One pass over `ring`, whose corners are numbered from `first_corner` in the grid. It removes from `kept` each
    /// corner that can be cut off, except the first and any that follows one just removed.
    fn thin(&mut self, ring: &[Microdegrees], first_corner: usize, kept: &mut Vec<usize>) {
        // `kept[..written]` is the result so far, and `kept[read..]` is still to be looked at.
        let mut written = 1;
        let mut read = 1;
        while read < kept.len() {
            let before = kept[written - 1];
            let corner = kept[read];
            // The index one past the end stands for the first corner, where the ring closes.
            let after = kept.get(read + 1).copied().unwrap_or(ring.len());
            let from = ring[before];
            let to = ring[after % ring.len()];
            let corners_left = written + (kept.len() - read);
            if corners_left > MIN_CORNERS
                && self.stays_close(from, to, &ring[before + 1..after])
                && self.all_corners.is_clear([from, ring[corner], to])
            {
                self.all_corners.is_dropped[first_corner + corner] = true;
                read += 1;
            }
            if read < kept.len() {
                kept[written] = kept[read];
                read += 1;
                written += 1;
            }
        }
        kept.truncate(written);
    }

    /// Whether all the `replaced` corners are within the tolerance of the segment from `from` to `to`.
    fn stays_close(&self, from: Microdegrees, to: Microdegrees, replaced: &[Microdegrees]) -> bool {
        let in_cells = |at: Microdegrees| geo::Coord {
            x: (at.x - from.x) as f64 * self.cells_per_x,
            y: (at.y - from.y) as f64 * self.cells_per_y,
        };
        let dot = |a: geo::Coord, b: geo::Coord| a.x * b.x + a.y * b.y;
        let segment = in_cells(to);
        replaced.iter().all(|&corner| {
            let corner = in_cells(corner);
            let share = (dot(corner, segment) / dot(segment, segment)).clamp(0.0, 1.0);
            let gap = corner - segment * share;
            dot(gap, gap) <= TOLERANCE * TOLERANCE
        })
    }
}

/// The corners of all rings, numbered in order, in buckets by where they lie.
struct CornerGrid {
    /// A bucket is `1 << x_bits` microdegrees wide and `1 << y_bits` high.
    x_bits: u32,
    y_bits: u32,
    columns: usize,
    /// By bucket: the head of its linked list. A link is a corner's number plus one, or [`NO_CORNER`].
    heads: Vec<u32>,
    /// Each with the link to the next in its bucket.
    corners: Vec<(Microdegrees, u32)>,
    is_dropped: Vec<bool>,
}

impl CornerGrid {
    fn of(lattice: &Lattice, rings: &[Ring]) -> Self {
        let bits_for = |step: i64| (step * BUCKET_CELLS as i64).ilog2() + 1;
        let x_bits = bits_for(lattice.step.x);
        let y_bits = bits_for(lattice.step.y);
        let columns = lattice.width / BUCKET_CELLS + 1;
        let rows = lattice.height / BUCKET_CELLS + 1;
        let mut heads = vec![NO_CORNER; columns * rows];
        let mut corners = Vec::new();
        for &corner in rings.iter().flat_map(|ring| &ring.corners) {
            let bucket = (corner.y >> y_bits) as usize * columns + (corner.x >> x_bits) as usize;
            corners.push((corner, heads[bucket]));
            heads[bucket] = corners.len() as u32;
        }
        Self { x_bits, y_bits, columns, heads, is_dropped: vec![false; corners.len()], corners }
    }

    /// Whether no corner that is left, other than its own three, lies in `triangle` or on its sides.
    fn is_clear(&self, triangle: [Microdegrees; 3]) -> bool {
        let [a, b, c] = triangle;
        let xs = a.x.min(b.x).min(c.x)..=a.x.max(b.x).max(c.x);
        let ys = a.y.min(b.y).min(c.y)..=a.y.max(b.y).max(c.y);
        for row in ys.start() >> self.y_bits..=ys.end() >> self.y_bits {
            for column in xs.start() >> self.x_bits..=xs.end() >> self.x_bits {
                let mut link = self.heads[row as usize * self.columns + column as usize];
                while link != NO_CORNER {
                    let number = link as usize - 1;
                    let (other, next) = self.corners[number];
                    if xs.contains(&other.x)
                        && ys.contains(&other.y)
                        && !self.is_dropped[number]
                        && !triangle.contains(&other)
                        && is_within_sides(triangle, other)
                    {
                        return false;
                    }
                    link = next;
                }
            }
        }
        true
    }
}

/// Whether `point` is on the left of all three sides, or on the right of all three. Being on a side counts as either.
#[inline]
fn is_within_sides([a, b, c]: [Microdegrees; 3], point: Microdegrees) -> bool {
    let sides = [orientation(a, b, point), orientation(b, c, point), orientation(c, a, point)];
    sides.iter().all(|&side| side >= 0) || sides.iter().all(|&side| side <= 0)
}
