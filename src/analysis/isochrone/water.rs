//! The water that an isochrone must not fill, even between two banks that it reaches. Avoided polygons count as
//! water.

use std::ops::Range;

use super::{
    distances::Distances,
    lattice::{CELL, Lattice},
};
use crate::{
    network::{ArchivedScenery, Point, SceneryKind},
    route::Query,
    sort::SharedSort,
};

/// Each sample's distance from the shore, negative in the water. Only those beside the shore are exact.
pub fn inland<'a>(query: &Query, lattice: &'a Lattice) -> Distances<'a> {
    let mut water = Water {
        lattice,
        to_shore: Distances::filled(lattice, 2 * CELL),
        wet_samples: Vec::new(),
        ring: Vec::new(),
        crossings: Vec::new(),
    };
    if let Some(scenery) = query.network.scenery {
        water.add_scenery(scenery);
    }
    for polygon in query.closures.avoided.areas.iter().flatten() {
        water.add_polygon(polygon);
    }
    water.into_signed_distances()
}

/// Fills polygons with a scan line.
struct Water<'a> {
    lattice: &'a Lattice,
    to_shore: Distances<'a>,
    /// Runs of samples, which may overlap.
    wet_samples: Vec<Range<usize>>,
    /// Memory for the ring that is being added.
    ring: Vec<Point>,
    /// Wherever a ring of the current polygon crosses a row: the next sample to the east.
    crossings: Vec<u32>,
}

impl<'a> Water<'a> {
    fn add_scenery(&mut self, scenery: &ArchivedScenery) {
        let area = self.lattice.bounds();
        scenery.index.candidates(area, |index| {
            let feature = &scenery.features[index];
            if feature.kind == SceneryKind::Water && feature.bounds.intersects(area) {
                for ring in feature.first_ring.to_native()..feature.end_ring.to_native() {
                    self.add_ring(scenery.rings.points(ring as usize, feature.bounds.south_west));
                }
                self.finish_polygon();
            }
        });
    }

    fn add_polygon(&mut self, polygon: &geo::Polygon) {
        for ring in [polygon.exterior()].into_iter().chain(polygon.interiors()) {
            self.add_ring(ring.coords().map(|corner| Point::from_degrees(corner.y, corner.x)));
        }
        self.finish_polygon();
    }

    fn add_ring(&mut self, points: impl Iterator<Item = Point>) {
        self.ring.clear();
        self.ring.extend(points);
        let Some(&first) = self.ring.first() else { return };
        self.ring.push(first);
        self.to_shore.draw(&self.ring);
        self.add_crossings();
    }

    fn add_crossings(&mut self) {
        let lattice = self.lattice;
        let next_row = |y: f32| (y.ceil() as usize).min(lattice.height);
        let next_column = |x: f32| (x.ceil() as usize).min(lattice.width);
        for side in self.ring.windows(2) {
            let from = lattice.position(side[0]);
            let to = lattice.position(side[1]);
            for row in next_row(from.y.min(to.y))..next_row(from.y.max(to.y)) {
                let x = from.x + (to.x - from.x) * (row as f32 - from.y) / (to.y - from.y);
                self.crossings.push((row * lattice.width + next_column(x)) as u32);
            }
        }
    }

    /// By the even-odd rule, the samples between the first and second crossings are inside, and so on.
    fn finish_polygon(&mut self) {
        self.crossings.shared_sort();
        for pair in self.crossings.chunks_exact(2) {
            self.wet_samples.push(pair[0] as usize..pair[1] as usize);
        }
        self.crossings.clear();
    }

    fn into_signed_distances(mut self) -> Distances<'a> {
        for samples in self.wet_samples {
            for distance in &mut self.to_shore.values[samples] {
                *distance = -distance.abs();
            }
        }
        self.to_shore
    }
}
