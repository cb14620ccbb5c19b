//! The water that an isochrone must not fill, even between two banks that it reaches. Avoided polygons count as
//! water.

use std::ops::Range;

use super::{
    distances::Distances,
    lattice::{CELL, Lattice},
};
use crate::{
    network::{Point, SceneryKind},
    route::Query,
};

/// Each vertex's distance from the shore, negative in the water. Only those beside the shore are exact.
pub fn inland<'a>(query: &Query, lattice: &'a Lattice) -> Distances<'a> {
    let to_shore = Distances::filled(lattice, 2 * CELL);
    let mut water = Water { lattice, to_shore, wet: Vec::new(), crossings: Vec::new() };
    let (area, mut ring) = (lattice.bounds(), Vec::new());
    if let Some(scenery) = query.network.scenery {
        scenery.index.candidates(area, |index| {
            let feature = &scenery.features[index];
            if feature.kind == SceneryKind::Water && feature.bounds.intersects(area) {
                for shape in feature.first_ring.to_native()..feature.end_ring.to_native() {
                    ring.clear();
                    ring.extend(scenery.rings.points(shape as usize, feature.bounds.south_west));
                    water.add_ring(&mut ring);
                }
                water.fill();
            }
        });
    }
    for area in &query.closures.avoided.areas {
        for polygon in area {
            for line in [polygon.exterior()].into_iter().chain(polygon.interiors()) {
                ring.clear();
                ring.extend(line.coords().map(|corner| Point::from_degrees(corner.y, corner.x)));
                water.add_ring(&mut ring);
            }
            water.fill();
        }
    }
    let Water { mut to_shore, wet, .. } = water;
    for stretch in wet {
        to_shore.values[stretch].iter_mut().for_each(|distance| *distance = -distance.abs());
    }
    to_shore
}

struct Water<'a> {
    lattice: &'a Lattice,
    to_shore: Distances<'a>,
    wet: Vec<Range<usize>>,
    /// Where the rings since the last fill cross the rows: the index of the next vertex to the east.
    crossings: Vec<u32>,
}

impl Water<'_> {
    fn add_ring(&mut self, ring: &mut Vec<Point>) {
        let lattice = self.lattice;
        ring.extend(ring.first().copied());
        self.to_shore.draw(ring);
        for pair in ring.windows(2) {
            let (a, b) = (lattice.place(pair[0]), lattice.place(pair[1]));
            let row_after = |y: f32| (y.ceil() as usize).min(lattice.height);
            for row in row_after(a[1].min(b[1]))..row_after(a[1].max(b[1])) {
                let x = a[0] + (b[0] - a[0]) * (row as f32 - a[1]) / (b[1] - a[1]);
                self.crossings.push((row * lattice.width + (x.ceil() as usize).min(lattice.width)) as u32);
            }
        }
    }

    /// By the even-odd rule.
    fn fill(&mut self) {
        self.crossings.sort();
        self.wet.extend(self.crossings.chunks_exact(2).map(|pair| pair[0] as usize..pair[1] as usize));
        self.crossings.clear();
    }
}
