//! A packed R-tree over items that already lie along a space-filling curve.
//!
//! A leaf covers consecutive items, so the tree holds only boxes and adds about a byte per item.

use std::ops::Range;

use rkyv::{Archive, Serialize};

use super::{geometry::Bounds, lists::Lists};

/// The number of children of each box.
const FAN_OUT: usize = 16;

/// Finds the items whose boxes may meet an area.
#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct BoxTree {
    pub(super) item_count: u32,
    /// From the leaves up to a level of at most [`FAN_OUT`] boxes.
    pub(super) levels: Lists<Bounds>,
}

impl BoxTree {
    /// Takes the box of each item.
    pub fn over(items: &[Bounds]) -> Self {
        let mut levels = Lists::default();
        let mut top = levels.push(parent_boxes(items));
        while levels.get(top).len() > FAN_OUT {
            top = levels.push(parent_boxes(levels.get(top)));
        }
        Self { item_count: items.len() as u32, levels }
    }
}

fn parent_boxes(boxes: &[Bounds]) -> Vec<Bounds> {
    boxes
        .chunks(FAN_OUT)
        .map(|children| children.iter().copied().fold(Bounds::EMPTY, Bounds::union))
        .collect()
}

impl ArchivedBoxTree {
    /// Visits every item whose leaf meets `area`, in order. Some of them lie outside it.
    pub fn candidates(&self, area: Bounds, mut visit: impl FnMut(usize)) {
        if let Some(top) = self.levels.count().checked_sub(1) {
            self.descend(top, 0..FAN_OUT, area, &mut visit);
        }
    }

    fn descend(&self, level: usize, range: Range<usize>, area: Bounds, visit: &mut dyn FnMut(usize)) {
        let boxes = self.levels.get(level);
        for index in range {
            let Some(bounds) = boxes.get(index) else { break };
            if !bounds.intersects(area) {
                continue;
            }
            let children = index * FAN_OUT..(index + 1) * FAN_OUT;
            if level > 0 {
                self.descend(level - 1, children, area, visit);
            } else {
                let item_count = self.item_count.to_native() as usize;
                for item in children.start..children.end.min(item_count) {
                    visit(item);
                }
            }
        }
    }
}
