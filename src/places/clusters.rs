//! Groups boxes that lie near each other.

use crate::network::{Bounds, Plane};

/// A box is compared with only this many of the latest clusters. Boxes come in the order of a space-filling curve,
/// so those of one cluster are seldom further apart in it.
const LOOK_BACK: usize = 256;

/// Merges boxes that come within `gap` metres of each other. Gives the box of each cluster, and the indices of its
/// members.
pub fn clusters(boxes: &[Bounds], gap: f64) -> Vec<(Bounds, Vec<usize>)> {
    let mut found: Vec<(Bounds, Vec<usize>)> = Vec::new();
    for (index, &bounds) in boxes.iter().enumerate() {
        let around = |corner| Plane::around(corner).bounds(gap);
        let widened = around(bounds.south_west).union(around(bounds.north_east));
        let mut merged_bounds = bounds;
        let mut members = Vec::new();
        for other in (found.len().saturating_sub(LOOK_BACK)..found.len()).rev() {
            if found[other].0.intersects(widened) {
                let (other_bounds, mut other_members) = found.remove(other);
                // Always copying the shorter list keeps the total work near linear.
                if other_members.len() > members.len() {
                    std::mem::swap(&mut other_members, &mut members);
                }
                members.extend(other_members);
                merged_bounds = merged_bounds.union(other_bounds);
            }
        }
        members.push(index);
        found.push((merged_bounds, members));
    }
    found
}
