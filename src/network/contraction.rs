//! A contraction hierarchy as a file holds it: only what the streets do not already say.

use rkyv::{Archive, Serialize};

use super::{ids::VertexId, lazy_lists::PAGE, lists::Lists, varint};

#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct Contraction {
    /// By state. A street or a shortcut always joins two different levels, and belongs to the lower.
    pub(super) levels: Vec<u32>,
    /// Four columns of varints, each by [`PAGE`] of states. Like numbers compress better side by side.
    ///
    /// 1. For each state, how many shortcuts it owns.
    /// 2. For each shortcut, the higher state less that of the one before, or less the owner for the first.
    /// 3. Its weight with the directions.
    /// 4. Its middle state less the owner.
    pub(super) shortcuts: [Lists<u8>; 4],
}

/// A street or a shortcut between the state that owns it and a higher one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub higher: VertexId,
    /// The state that a shortcut passes through. `NONE` for a street.
    pub middle: VertexId,
    weight_and_directions: u32,
}

impl Link {
    /// Can be travelled from its owner to the higher state.
    pub const UP: u32 = 1;
    /// Can be travelled from the higher state to its owner.
    pub const DOWN: u32 = 2;
    /// More than three years by car, or twice round the Earth on foot.
    pub const MAX_WEIGHT: u32 = (1 << 30) - 1;

    pub fn new(higher: VertexId, middle: VertexId, weight: u32, directions: u32) -> Self {
        Self { higher, middle, weight_and_directions: weight.min(Self::MAX_WEIGHT) << 2 | directions }
    }

    /// Tenths of a second by car, and decimetres on foot.
    #[inline(always)]
    pub fn weight(&self) -> u32 {
        self.weight_and_directions >> 2
    }

    #[inline(always)]
    pub fn goes(&self, direction: u32) -> bool {
        self.weight_and_directions & direction != 0
    }

    /// Takes on the directions of `other`, if the two differ in nothing else.
    pub fn absorb(&mut self, other: &Self) -> bool {
        let is_same =
            (self.higher, self.middle, self.weight()) == (other.higher, other.middle, other.weight());
        self.weight_and_directions |= if is_same { other.weight_and_directions } else { 0 };
        is_same
    }
}

impl Contraction {
    /// `shortcuts` gives those that a state owns.
    pub fn new(levels: Vec<u32>, shortcuts: impl Fn(VertexId) -> Vec<Link>) -> Self {
        let mut columns: [Lists<u8>; 4] = Default::default();
        for first in (0..levels.len()).step_by(PAGE) {
            let mut page: [Vec<u8>; 4] = Default::default();
            let [counts, highers, weights, middles] = &mut page;
            for owner in (first..levels.len().min(first + PAGE)).map(VertexId::new) {
                let (links, mut before) = (shortcuts(owner), owner);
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

fn difference(state: VertexId, base: VertexId) -> i32 {
    (state.index() as i32).wrapping_sub(base.index() as i32)
}

/// What is left to read of the shortcuts of one page.
pub(super) struct ShortcutReader<'a>([std::slice::Iter<'a, u8>; 4]);

impl<'a> ShortcutReader<'a> {
    pub fn new(stored: &'a ArchivedContraction, page: usize) -> Self {
        Self(stored.shortcuts.each_ref().map(|column| column.get(page).iter()))
    }

    /// Visits those of `owner`, which must come next. The states that they name may not exist.
    pub fn read(&mut self, owner: VertexId, mut visit: impl FnMut(Link)) -> Option<()> {
        let ([counts, highers, weights, middles], mut higher) = (&mut self.0, owner);
        let beside =
            |base: VertexId, by: i32| VertexId::new((base.index() as u32).wrapping_add_signed(by) as usize);
        for _ in 0..varint::read_unsigned(counts)? {
            higher = beside(higher, varint::read(highers)?);
            let middle = beside(owner, varint::read(middles)?);
            visit(Link { higher, middle, weight_and_directions: varint::read_unsigned(weights)? });
        }
        Some(())
    }
}
