//! Marching squares: the rings around the vertices inside a field.
//!
//! Corners lie strictly between vertices, at whole microdegrees, and further out for each cutoff. So no two rings
//! touch, of one cutoff or of two.

use super::{
    field::Field,
    lattice::{Corner, Lattice},
};

/// A hole of fewer square metres is the inside of a block, and is filled.
const BLOCK: f64 = 30_000.0;
/// So is one of fewer cells, which would show as a speck.
const SPECK: f64 = 100.0;
/// East, north, west and south: each is a left turn from the one before.
const HEADINGS: [Corner; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

pub struct Ring {
    pub rank: usize,
    /// Counted within the cutoff. A polygon's outer ring comes before its holes.
    pub polygon: usize,
    /// With the inside on the left.
    pub corners: Vec<Corner>,
}

/// What lies either side of a ring.
#[derive(Clone, Copy, Default)]
struct Sides {
    /// `None` for an island in a hole that was filled.
    polygon: Option<usize>,
    is_outside_filled: bool,
}

pub struct Contours<'a> {
    lattice: &'a Lattice,
    cutoffs: usize,
    pub rings: Vec<Ring>,
    /// Of every ring traced, kept or not.
    sides: Vec<Sides>,
    /// By vertex: the last ring to pass between it and the next to the east, counting from 1.
    passed_by: Vec<u32>,
}

impl<'a> Contours<'a> {
    pub fn new(lattice: &'a Lattice, cutoffs: usize) -> Self {
        let passed_by = vec![0; lattice.width * lattice.height];
        Self { lattice, cutoffs, rings: Vec::new(), sides: Vec::new(), passed_by }
    }

    /// The ring before a new one in its row tells which polygon or hole it lies in (Suzuki and Abe, 1985).
    pub fn trace(&mut self, field: &Field, rank: usize) {
        let (lattice, older, mut polygons) = (self.lattice, self.sides.len() as u32, 0..);
        let cells = SPECK.max(BLOCK / (lattice.metres_per_cell * lattice.metres_per_cell));
        let speck = cells * (lattice.step[0] * lattice.step[1]) as f64;
        for row in lattice.rows(&field.window) {
            let mut before = Sides::default();
            for west in field.outside.changes_of_sign(row) {
                if self.passed_by[west] <= older {
                    let is_hole = field.outside.values[west] < 0;
                    let (inside, heading) = if is_hole { (west, 0) } else { (west + 1, 2) };
                    let corners = self.follow(&field.outside.values, inside, heading, rank);
                    let sides = match is_hole {
                        true => Sides { is_outside_filled: -area(&corners) < speck, ..before },
                        false if before.is_outside_filled => Sides { polygon: None, ..before },
                        false => Sides { polygon: polygons.next(), ..before },
                    };
                    self.sides.push(sides);
                    if let Some(polygon) = sides.polygon.filter(|_| !sides.is_outside_filled) {
                        self.rings.push(Ring { rank, polygon, corners });
                    }
                }
                before = self.sides[self.passed_by[west] as usize - 1];
            }
        }
    }

    /// Goes round from between the vertex `first` and its neighbour outside at `first_heading`. Vertices inside
    /// that meet across a cell are joined.
    fn follow(&mut self, outside: &[i16], first: usize, first_heading: usize, rank: usize) -> Vec<Corner> {
        let (width, step, id) = (self.lattice.width, self.lattice.step, self.sides.len() as u32 + 1);
        let next = |vertex: usize, heading: usize| {
            let [east, north] = HEADINGS[heading % 4];
            (vertex as i64 + east + north * width as i64) as usize
        };
        let (mut inside, mut heading, mut corners) = (first, first_heading, Vec::new());
        loop {
            let (beyond, axis) = (next(inside, heading), heading % 2);
            if axis == 0 {
                self.passed_by[inside.min(beyond)] = id;
            }
            let (depth, height) = (-i64::from(outside[inside]), i64::from(outside[beyond]));
            let along = 1 + rank as i64 + (step[axis] - 1 - self.cutoffs as i64) * depth / (depth + height);
            let mut corner = [(inside % width) as i64 * step[0], (inside / width) as i64 * step[1]];
            corner[axis] += along * HEADINGS[heading][axis];
            corners.push(corner);

            let (ahead, across) = (next(inside, heading + 1), next(beyond, heading + 1));
            (inside, heading) = match (outside[across] < 0, outside[ahead] < 0) {
                (true, _) => (across, (heading + 3) % 4),
                (false, true) => (ahead, heading),
                (false, false) => (inside, (heading + 1) % 4),
            };
            if (inside, heading) == (first, first_heading) {
                return corners;
            }
        }
    }
}

/// Twice the area of a triangle, positive if it runs anticlockwise.
#[inline]
pub fn turn(a: Corner, b: Corner, c: Corner) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn area(ring: &[Corner]) -> f64 {
    ring.windows(2).map(|pair| turn(ring[0], pair[0], pair[1])).sum::<i64>() as f64 / 2.0
}
