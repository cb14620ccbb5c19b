//! The area reached, as each vertex's distance outside it.

use wide::i16x8;

use super::{
    cover::Layer,
    distances::{Distances, FAR, blocks},
    lattice::{CELL, Lattice, Window},
};
use crate::network::{Bounds, Plane, Point};

/// It grows with each layer, so the areas are nested.
pub struct Field<'a> {
    lattice: &'a Lattice,
    /// Negative inside.
    pub outside: Distances<'a>,
    /// Holds the area, and a border outside it.
    pub window: Window,
    bounds: Bounds,
    /// No more than the lattice's reach.
    to_streets: Distances<'a>,
    /// Negative in the water.
    inland: Distances<'a>,
    /// How far within the widened streets.
    depth: Distances<'a>,
}

impl<'a> Field<'a> {
    pub fn new(lattice: &'a Lattice, inland: Distances<'a>) -> Self {
        let reach = lattice.reach() as i16 * CELL;
        let [outside, to_streets, depth] = [FAR, reach, lattice.margin + lattice.closing - reach]
            .map(|value| Distances::filled(lattice, value));
        Self { lattice, outside, window: Window::default(), bounds: Bounds::EMPTY, to_streets, inland, depth }
    }

    pub fn add(&mut self, layer: &Layer) {
        self.bounds = self.bounds.union(layer.bounds);
        self.window = self.lattice.window(self.bounds);
        if layer.lines().next().is_some() {
            layer.lines().for_each(|line| self.to_streets.draw(line));
            self.close_gaps();
        }
        layer.circles.iter().for_each(|&(centre, metres)| self.add_circle(centre, metres));
    }

    /// Widens the streets, and narrows the result again (a morphological closing). That fills the blocks between
    /// streets, and leaves the outline close to the outermost.
    fn close_gaps(&mut self) {
        let Self { lattice, window, outside, to_streets, inland, depth, .. } = self;
        let [margin, closing, far] = [lattice.margin, lattice.closing, FAR].map(i16x8::splat);
        to_streets.spread(window);
        for row in lattice.rows(window) {
            for at in blocks(row) {
                let within = margin + closing - to_streets.block(at);
                depth.set_block(at, within.is_negative().select(within, far));
            }
        }
        depth.spread(window);
        for row in lattice.rows(window) {
            for at in blocks(row) {
                let filled = (closing - depth.block(at)).max(-inland.block(at));
                // Bridges and quays stay, whatever water lies beside them.
                outside.set_block(at, filled.min(to_streets.block(at) - margin).min(outside.block(at)));
            }
        }
    }

    fn add_circle(&mut self, centre: Point, metres: f64) {
        let lattice = self.lattice;
        let (plane, [x, y]) = (Plane::around(centre), lattice.place(centre));
        let radius = (metres / lattice.metres_per_cell) as f32;
        // The lattice is square only at the network's middle latitude.
        let stretch = (plane.project(Point::new(centre.y(), centre.x() + 1)).x * lattice.step[0] as f64
            / lattice.metres_per_cell) as f32;
        let span = |middle: f32, reach: f32, all: &std::ops::Range<usize>| {
            ((middle - reach) as usize).max(all.start + 1)..((middle + reach + 1.0) as usize).min(all.end - 1)
        };
        let columns = span(x, (radius + 1.0) / stretch, &self.window.columns);
        for row in span(y, radius + 1.0, &self.window.rows) {
            for column in columns.clone() {
                let (east, north) = ((column as f32 - x) * stretch, row as f32 - y);
                let cells = ((east * east + north * north).sqrt() - radius).clamp(-4.0, 4.0);
                let known = &mut self.outside.values[row * lattice.width + column];
                *known = (*known).min((cells * f32::from(CELL)) as i16);
            }
        }
    }
}
