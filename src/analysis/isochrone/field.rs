//! The area reached, as a signed distance field: how far outside the area each sample lies.
//!
//! The streets are widened by the margin plus the closing radius, and the result is narrowed again by the closing
//! radius. This *morphological closing* fills the blocks between streets, and leaves the outline one margin from the
//! outermost.

use std::ops::Range;

use wide::i16x8;

use super::{
    cover::Band,
    distances::{Distances, FAR, blocks},
    lattice::{CELL, Lattice, Subgrid},
};
use crate::network::{Bounds, Plane, Point};

/// Distances from the edge of a circle are capped at this many cells, as only those near it shape the outline.
const MAX_CIRCLE_CELLS: f32 = 4.0;

/// The area only grows as bands are added, so the areas of the cutoffs are nested.
pub struct Field<'a> {
    lattice: &'a Lattice,
    /// The distance outside the area. It is negative inside.
    pub outside: Distances<'a>,
    /// Holds the area, and a border outside it.
    pub subgrid: Subgrid,
    /// Around the bands so far.
    bounds: Bounds,
    /// The distance to the nearest street reached, up to [`Lattice::max_cells`].
    to_streets: Distances<'a>,
    /// The distance from the shore. It is negative in the water.
    inland: Distances<'a>,
    /// The distance inside the widened streets. It is negative outside them.
    depth: Distances<'a>,
}

impl<'a> Field<'a> {
    /// An empty area.
    pub fn new(lattice: &'a Lattice, inland: Distances<'a>) -> Self {
        let max_distance = lattice.max_cells() as i16 * CELL;
        Self {
            lattice,
            outside: Distances::filled(lattice, FAR),
            subgrid: Subgrid::default(),
            bounds: Bounds::EMPTY,
            to_streets: Distances::filled(lattice, max_distance),
            inland,
            depth: Distances::filled(lattice, lattice.margin + lattice.closing - max_distance),
        }
    }

    /// Adds what the next cutoff reaches.
    pub fn add(&mut self, band: &Band) {
        self.bounds = self.bounds.union(band.bounds);
        self.subgrid = self.lattice.subgrid(self.bounds);
        if band.lines().next().is_some() {
            for line in band.lines() {
                self.to_streets.draw(line);
            }
            self.to_streets.propagate(&self.subgrid);
            self.widen();
            self.narrow();
        }
        for &(centre, metres) in &band.circles {
            self.add_circle(centre, metres);
        }
    }

    /// Finds `depth` from `to_streets`.
    fn widen(&mut self) {
        let width = i16x8::splat(self.lattice.margin + self.lattice.closing);
        let far = i16x8::splat(FAR);
        for row in self.lattice.rows(&self.subgrid) {
            for at in blocks(row) {
                // The depth is known outside the widened streets. Inside, it is propagated from there.
                let depth = width - self.to_streets.block(at);
                self.depth.set_block(at, depth.is_negative().select(depth, far));
            }
        }
        self.depth.propagate(&self.subgrid);
    }

    /// Adds to the area the land that is deeper than the closing radius, and the margin of every street.
    ///
    /// The minimum of two distance fields is the union of their areas, and the maximum is the intersection.
    fn narrow(&mut self) {
        let margin = i16x8::splat(self.lattice.margin);
        let closing = i16x8::splat(self.lattice.closing);
        for row in self.lattice.rows(&self.subgrid) {
            for at in blocks(row) {
                let closed = closing - self.depth.block(at);
                let closed_land = closed.max(-self.inland.block(at));
                // Bridges and quays stay, whatever water lies beside them.
                let streets = self.to_streets.block(at) - margin;
                self.outside.set_block(at, closed_land.min(streets).min(self.outside.block(at)));
            }
        }
    }

    fn add_circle(&mut self, centre: Point, metres: f64) {
        let lattice = self.lattice;
        let middle = lattice.position(centre);
        let radius = (metres / lattice.metres_per_cell) as f32;
        // A cell's width over its height, which is 1 only at the network's middle latitude.
        let metres_per_x = Plane::around(centre).project(Point::new(centre.y(), centre.x() + 1)).x;
        let aspect = (metres_per_x * lattice.step.x as f64 / lattice.metres_per_cell) as f32;

        let columns = span(middle.x, (radius + 1.0) / aspect, &self.subgrid.columns);
        for row in span(middle.y, radius + 1.0, &self.subgrid.rows) {
            for column in columns.clone() {
                let east = (column as f32 - middle.x) * aspect;
                let north = row as f32 - middle.y;
                let cells_outside = (east * east + north * north).sqrt() - radius;
                let distance = cells_outside.clamp(-MAX_CIRCLE_CELLS, MAX_CIRCLE_CELLS) * f32::from(CELL);
                let known = &mut self.outside.values[row * lattice.width + column];
                *known = (*known).min(distance as i16);
            }
        }
    }
}

/// The rows or columns within `radius` of `middle`, and strictly inside `all`.
fn span(middle: f32, radius: f32, all: &Range<usize>) -> Range<usize> {
    let start = (middle - radius) as usize;
    let end = (middle + radius + 1.0) as usize;
    start.max(all.start + 1)..end.min(all.end - 1)
}
