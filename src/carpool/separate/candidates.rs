//! The spots that a tour may stop at, with the drives between all of them.

use super::{group::Exchange, rider::TOO_LATE, roads::Roads};
use crate::carpool::party::Spot;

/// The indices of the driver's own ends, where nobody gets in or out.
pub const START: usize = 0;
const END: usize = 1;
pub const FIRST_STOP: usize = 2;

pub struct Candidates {
    pub spots: Vec<Spot>,
    /// By kind of roads, and then by the two spots. [`TOO_LATE`] where there is no drive.
    seconds: Vec<Vec<Vec<i32>>>,
}

impl Candidates {
    pub fn new(roads: &Roads) -> Self {
        let mut candidates = Self { spots: Vec::new(), seconds: vec![Vec::new(); roads.kind_count()] };
        candidates.add(roads, &[roads.start(), roads.end()]);
        candidates
    }

    /// By spot: the seconds to drive there from the spot `from`, after `stage`.
    #[inline]
    pub fn drives_from(&self, from: usize, stage: Exchange) -> &[i32] {
        let kind = if stage.aboard().is_empty() { 0 } else { self.seconds.len() - 1 };
        &self.seconds[kind][from]
    }

    /// With nobody aboard.
    #[inline]
    pub fn drive_to_end(&self, from: usize) -> i32 {
        self.seconds[0][from][END]
    }

    /// The same by any roads that a tour may take.
    #[inline]
    pub fn least_to_end(&self, from: usize) -> i32 {
        self.seconds[self.seconds.len() - 1][from][END]
    }

    /// Says whether any of `spots` is new.
    pub fn add(&mut self, roads: &Roads, spots: &[Spot]) -> bool {
        let old_count = self.spots.len();
        for spot in spots {
            if !self.spots.contains(spot) {
                self.spots.push(*spot);
            }
        }
        for (kind, rows) in self.seconds.iter_mut().enumerate() {
            for &new in &self.spots[old_count..] {
                let inward = roads.drives(new, roads.direction.opposite(), kind);
                for (row, &old) in rows.iter_mut().zip(&self.spots[..old_count]) {
                    row.push(roads.estimate(&inward, old, new).unwrap_or(TOO_LATE));
                }
                let outward = roads.drives(new, roads.direction, kind);
                let row = self.spots.iter().map(|&to| roads.estimate(&outward, to, to).unwrap_or(TOO_LATE));
                rows.push(row.collect());
            }
        }
        self.spots.len() > old_count
    }
}
