//! The checks that several sections need.

use rkyv::{Archive, Archived};

use crate::network::{
    box_tree::ArchivedBoxTree, geometry::Point, ids::StringId, lists::ArchivedLists, strings::ArchivedStrings,
};

/// An error names the part at fault.
pub type Checked = Result<(), &'static str>;

/// In decimetres. It bounds the cost of any one arc, so that sums cannot overflow.
pub const MAX_LENGTH: u32 = 200_000_000;
/// With 16 children to a box, this many levels cover 2³² items.
const MAX_TREE_LEVELS: usize = 8;

pub fn require(holds: bool, part: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(part) }
}

/// Whether the offsets in `first` divide `item_count` items into `group_count` groups.
pub fn divides(first: &[Archived<u32>], group_count: usize, item_count: usize) -> bool {
    first.len() == group_count + 1
        && first[0] == 0
        && first[group_count].to_native() as usize == item_count
        && first.is_sorted()
}

/// Whether there are exactly `count` lists, each of which can be read.
pub fn has_lists<T: Archive>(lists: &ArchivedLists<T>, count: usize) -> bool {
    divides(&lists.first, count, lists.items.len())
}

/// Whether each list can be read, however many there are.
pub fn is_readable<T: Archive>(lists: &ArchivedLists<T>) -> bool {
    has_lists(lists, lists.count())
}

pub fn is_on_earth(point: Point) -> bool {
    point.y().unsigned_abs() <= 90_000_000 && point.x().unsigned_abs() <= 180_000_000
}

pub fn has_strings(strings: &ArchivedStrings, ids: &[StringId]) -> bool {
    ids.iter().all(|id| id.index() < strings.count())
}

/// Whether `tree` can be searched, and is over `item_count` items.
pub fn is_tree_over(tree: &ArchivedBoxTree, item_count: usize) -> bool {
    is_readable(&tree.levels)
        && tree.levels.count() <= MAX_TREE_LEVELS
        && tree.item_count.to_native() as usize == item_count
}
