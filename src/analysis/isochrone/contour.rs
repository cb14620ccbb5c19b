//! Marching squares: traces the rings around the samples that are inside a field.
//!
//! A ring's corners lie strictly between samples, at whole microdegrees, and further out for each cutoff. So no two
//! rings touch, whether of one cutoff or of two.

use super::{
    field::Field,
    lattice::{Lattice, Microdegrees},
};

/// A hole of fewer square metres is the inside of a block, and is filled.
const MIN_HOLE_SQUARE_METRES: f64 = 30_000.0;
/// So is one of fewer cells, which would show as a speck.
const MIN_HOLE_CELLS: f64 = 100.0;

pub struct Ring {
    /// The index of its cutoff.
    pub band_index: usize,
    /// Counted within the cutoff. A polygon's outer ring comes before its holes.
    pub polygon: usize,
    /// With the inside on the left.
    pub corners: Vec<Microdegrees>,
}

/// What lies on the two sides of a ring.
#[derive(Clone, Copy, Default)]
struct RingSides {
    /// The polygon on its inside. `None` for an island in a hole that was filled.
    polygon: Option<usize>,
    /// Whether its outside is a hole that was filled.
    is_outside_filled: bool,
}

/// A direction on the lattice. Each is a left turn from the one before.
#[derive(Clone, Copy, PartialEq)]
enum Heading {
    East,
    North,
    West,
    South,
}

impl Heading {
    const ALL: [Self; 4] = [Self::East, Self::North, Self::West, Self::South];

    #[inline]
    fn left(self) -> Self {
        Self::ALL[(self as usize + 1) % 4]
    }

    #[inline]
    fn right(self) -> Self {
        Self::ALL[(self as usize + 3) % 4]
    }

    /// The next sample in this direction, on a lattice that is `width` samples wide.
    #[inline]
    fn step(self, sample: usize, width: usize) -> usize {
        let offsets = [1, width as isize, -1, -(width as isize)];
        sample.wrapping_add_signed(offsets[self as usize])
    }
}

/// Where a ring passes between two samples: from one `inside` the area, its neighbour `outwards` is outside.
#[derive(Clone, Copy, PartialEq)]
struct Boundary {
    inside: usize,
    outwards: Heading,
}

/// The rings of all cutoffs traced so far.
pub struct Contours<'a> {
    lattice: &'a Lattice,
    cutoff_count: usize,
    pub rings: Vec<Ring>,
    /// Of every ring traced, kept or not.
    sides: Vec<RingSides>,
    /// By sample: the last ring to pass between it and the next to the east, as its index in `sides` plus one.
    passed_by: Vec<u32>,
}

impl<'a> Contours<'a> {
    pub fn new(lattice: &'a Lattice, cutoff_count: usize) -> Self {
        let passed_by = vec![0; lattice.width * lattice.height];
        Self { lattice, cutoff_count, rings: Vec::new(), sides: Vec::new(), passed_by }
    }

    /// Adds the rings of `field`, as those of the band with this index.
    ///
    /// Each row is scanned from the west. The ring that was crossed last tells which polygon or hole a new ring lies
    /// in (Suzuki and Abe, 1985).
    pub fn trace(&mut self, field: &Field, band_index: usize) {
        let outside = &field.outside.values;
        let rings_of_earlier_cutoffs = self.sides.len() as u32;
        let min_hole_area = self.min_hole_area();
        let mut polygon_count = 0;
        for row in self.lattice.rows(&field.subgrid) {
            let mut last_crossed = RingSides::default();
            for west in field.outside.changes_of_sign(row) {
                let is_new = self.passed_by[west] <= rings_of_earlier_cutoffs;
                if is_new {
                    // The scan first meets a hole on leaving the area, and an outer ring on entering it.
                    let is_hole = outside[west] < 0;
                    let start = if is_hole {
                        Boundary { inside: west, outwards: Heading::East }
                    } else {
                        Boundary { inside: west + 1, outwards: Heading::West }
                    };
                    let corners = self.follow(outside, start, band_index);
                    let mut sides = last_crossed;
                    if is_hole {
                        sides.is_outside_filled = -signed_area(&corners) < min_hole_area;
                    } else if last_crossed.is_outside_filled {
                        sides.polygon = None;
                    } else {
                        sides.polygon = Some(polygon_count);
                        polygon_count += 1;
                    }
                    self.sides.push(sides);
                    if let RingSides { polygon: Some(polygon), is_outside_filled: false } = sides {
                        self.rings.push(Ring { band_index, polygon, corners });
                    }
                }
                last_crossed = self.sides[self.passed_by[west] as usize - 1];
            }
        }
    }

    /// In square microdegrees.
    fn min_hole_area(&self) -> f64 {
        let Lattice { metres_per_cell, step, .. } = *self.lattice;
        let cells = MIN_HOLE_CELLS.max(MIN_HOLE_SQUARE_METRES / (metres_per_cell * metres_per_cell));
        cells * (step.x * step.y) as f64
    }

    /// Goes once round the ring that passes `start`, with the inside on the left, and returns its corners. Two inside
    /// samples that lie diagonally across a cell count as joined.
    fn follow(&mut self, outside: &[i16], start: Boundary, band_index: usize) -> Vec<Microdegrees> {
        let width = self.lattice.width;
        let ring_number = self.sides.len() as u32 + 1;
        let mut corners = Vec::new();
        let mut boundary = start;
        loop {
            let Boundary { inside, outwards } = boundary;
            let beyond = outwards.step(inside, width);
            if matches!(outwards, Heading::East | Heading::West) {
                self.passed_by[inside.min(beyond)] = ring_number;
            }
            corners.push(self.corner(boundary, outside[inside], outside[beyond], band_index));

            // The other two samples of the cell that the ring enters.
            let forwards = outwards.left();
            let ahead = forwards.step(inside, width);
            let diagonal = forwards.step(beyond, width);
            boundary = if outside[diagonal] < 0 {
                Boundary { inside: diagonal, outwards: outwards.right() }
            } else if outside[ahead] < 0 {
                Boundary { inside: ahead, outwards }
            } else {
                Boundary { inside, outwards: forwards }
            };
            if boundary == start {
                return corners;
            }
        }
    }

    /// Where the field is 0 between the two samples of `boundary`, at which it is `inner` and `outer`.
    #[inline]
    fn corner(&self, boundary: Boundary, inner: i16, outer: i16, band_index: usize) -> Microdegrees {
        let Lattice { width, step, .. } = *self.lattice;
        let depth = -i64::from(inner);
        let height = i64::from(outer);
        // One microdegree of the side is set aside for each cutoff, and one more keeps the corner off the sample.
        let along = |side: i64| {
            let free = side - 1 - self.cutoff_count as i64;
            1 + band_index as i64 + free * depth / (depth + height)
        };
        let mut corner = self.lattice.offset_of(boundary.inside % width, boundary.inside / width);
        match boundary.outwards {
            Heading::East => corner.x += along(step.x),
            Heading::North => corner.y += along(step.y),
            Heading::West => corner.x -= along(step.x),
            Heading::South => corner.y -= along(step.y),
        }
        corner
    }
}

/// Twice the area of a triangle, positive if it runs anticlockwise.
#[inline]
pub fn orientation(a: Microdegrees, b: Microdegrees, c: Microdegrees) -> i64 {
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
}

/// In square microdegrees, positive if the ring runs anticlockwise.
fn signed_area(ring: &[Microdegrees]) -> f64 {
    let twice: i64 = ring.windows(2).map(|side| orientation(ring[0], side[0], side[1])).sum();
    twice as f64 / 2.0
}
