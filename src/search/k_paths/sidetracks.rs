//! Persistent leftist heaps of sidetracks, for Eppstein's algorithm.
//!
//! Inserting copies only the right spine and leaves the old heap as it was. So a node's heap can share almost all
//! its cells with the heap of the next node on its best path.

use std::ops::Index;

use crate::search::{Cost, Node, OutArc};

pub type CellId = u32;

/// The cell at the top of a heap. `None` is the empty heap.
pub type Heap = Option<CellId>;

/// An arc that leaves the tree of best paths to the target, and the heap below it.
#[derive(Clone, Copy)]
pub struct HeapCell<A> {
    /// What taking the sidetrack adds to the cost of a path. No cell below has a smaller loss.
    pub loss: Cost,
    pub tail: Node,
    pub arc: OutArc<A>,
    pub left: Heap,
    pub right: Heap,
    /// The length of the right spine. That of `left` is at least that of `right`.
    rank: u32,
}

/// The cells of all the heaps.
#[derive(Default)]
pub struct SidetrackHeaps<A> {
    cells: Vec<HeapCell<A>>,
}

impl<A: Copy> SidetrackHeaps<A> {
    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// A heap of `heap` and one more sidetrack. The recursion follows the right spine, of logarithmic length.
    pub fn insert(&mut self, heap: Heap, loss: Cost, tail: Node, arc: OutArc<A>) -> Heap {
        let top = match heap.map(|top| self[top]) {
            Some(top) if top.loss <= loss => {
                let mut left = top.left;
                let mut right = self.insert(top.right, loss, tail, arc);
                if self.rank(left) < self.rank(right) {
                    std::mem::swap(&mut left, &mut right);
                }
                HeapCell { left, right, rank: self.rank(right) + 1, ..top }
            }
            _ => HeapCell { loss, tail, arc, left: heap, right: None, rank: 1 },
        };
        self.cells.push(top);
        Some(self.cells.len() as CellId - 1)
    }

    fn rank(&self, heap: Heap) -> u32 {
        heap.map_or(0, |top| self[top].rank)
    }
}

impl<A> Index<CellId> for SidetrackHeaps<A> {
    type Output = HeapCell<A>;

    fn index(&self, id: CellId) -> &HeapCell<A> {
        &self.cells[id as usize]
    }
}
