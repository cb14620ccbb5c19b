//! A contraction hierarchy as a file holds it: the levels and the shortcuts. Its other arcs are read from the streets.

use rkyv::{Archive, Serialize};

use super::{ids::VertexId, lazy_lists::PAGE, lists::Lists, varint};

/// The stored part of a [hierarchy](super::Hierarchy).
#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct Contraction {
    /// By vertex. A street or a shortcut always joins two different levels, and belongs to the lower.
    pub(super) levels: Vec<u32>,
    /// Four columns of varints, each with one list for every [`PAGE`] of vertices. Numbers of one kind compress
    /// better side by side.
    ///
    /// 1. For each vertex, how many shortcuts it owns.
    /// 2. For each shortcut, its higher vertex minus that of the shortcut before, or minus the owner for the first.
    /// 3. Its weight with the directions.
    /// 4. Its middle vertex minus the owner.
    pub(super) shortcuts: [Lists<u8>; 4],
}

/// A street or a shortcut between the vertex that owns it and a higher one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub higher: VertexId,
    /// The vertex that a shortcut passes through. `NONE` for a street.
    pub middle: VertexId,
    /// The weight, above two bits for [`Self::UP`] and [`Self::DOWN`].
    weight_and_directions: u32,
}

impl Link {
    /// Can be travelled from its owner to the higher vertex.
    pub const UP: u32 = 1;
    /// Can be travelled from the higher vertex to its owner.
    pub const DOWN: u32 = 2;
    /// More than three years by car, or twice round the Earth on foot.
    pub const MAX_WEIGHT: u32 = (1 << 30) - 1;

    /// `directions` is [`Self::UP`], [`Self::DOWN`] or both. The weight is capped at [`Self::MAX_WEIGHT`].
    pub fn new(higher: VertexId, middle: VertexId, weight: u32, directions: u32) -> Self {
        Self { higher, middle, weight_and_directions: weight.min(Self::MAX_WEIGHT) << 2 | directions }
    }

    /// Tenths of a second by car, and decimetres on foot.
    #[inline(always)]
    pub fn weight(&self) -> u32 {
        self.weight_and_directions >> 2
    }

    /// Whether it can be travelled in `direction`, which is [`Self::UP`] or [`Self::DOWN`].
    #[inline(always)]
    pub fn goes(&self, direction: u32) -> bool {
        self.weight_and_directions & direction != 0
    }

    /// Adds the directions of `other` if the two differ in nothing else, and says whether it did.
    pub fn absorb(&mut self, other: &Self) -> bool {
        let is_same =
            (self.higher, self.middle, self.weight()) == (other.higher, other.middle, other.weight());
        if is_same {
            self.weight_and_directions |= other.weight_and_directions;
        }
        is_same
    }
}

impl Contraction {
    /// Encodes a hierarchy from the level of each vertex, and the `shortcuts` that each owns.
    pub fn new(levels: Vec<u32>, shortcuts: impl Fn(VertexId) -> Vec<Link>) -> Self {
        let mut columns: [Lists<u8>; 4] = Default::default();
        for first in (0..levels.len()).step_by(PAGE) {
            let mut page: [Vec<u8>; 4] = Default::default();
            let [counts, highers, weights, middles] = &mut page;
            for owner in (first..levels.len().min(first + PAGE)).map(VertexId::new) {
                let links = shortcuts(owner);
                let mut before = owner;
                varint::write_unsigned(counts, links.len() as u32);
                for link in links {
                    varint::write(highers, difference(link.higher, before));
                    varint::write_unsigned(weights, link.weight_and_directions);
                    varint::write(middles, difference(link.middle, owner));
                    before = link.higher;
                }
            }
            for (column, bytes) in columns.iter_mut().zip(page) {
                column.push(bytes);
            }
        }
        Self { levels, shortcuts: columns }
    }
}

fn difference(vertex: VertexId, base: VertexId) -> i32 {
    (vertex.index() as i32).wrapping_sub(base.index() as i32)
}

/// The inverse of [`difference`].
fn offset_from(base: VertexId, difference: i32) -> VertexId {
    VertexId::new((base.index() as u32).wrapping_add_signed(difference) as usize)
}

/// Decodes the shortcuts of one page, vertex by vertex. It holds the unread bytes of each column.
pub(super) struct ShortcutReader<'a>([std::slice::Iter<'a, u8>; 4]);

impl<'a> ShortcutReader<'a> {
    pub fn new(stored: &'a ArchivedContraction, page: usize) -> Self {
        Self(stored.shortcuts.each_ref().map(|column| column.get(page).iter()))
    }

    /// Visits the shortcuts of `owner`, which must be the page's next vertex. `None` if the bytes end too soon.
    ///
    /// In a forged file, the vertices that they name may not exist.
    pub fn read(&mut self, owner: VertexId, mut visit: impl FnMut(Link)) -> Option<()> {
        let [counts, highers, weights, middles] = &mut self.0;
        let mut higher = owner;
        for _ in 0..varint::read_unsigned(counts)? {
            higher = offset_from(higher, varint::read(highers)?);
            let middle = offset_from(owner, varint::read(middles)?);
            visit(Link { higher, middle, weight_and_directions: varint::read_unsigned(weights)? });
        }
        Some(())
    }
}
