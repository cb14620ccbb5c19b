//! A contraction hierarchy as a file holds it: only what the streets do not already say.

use rkyv::{Archive, Serialize};

use super::{ids::StateId, lazy_lists::PAGE, lists::Lists, varint};

#[derive(Archive, Serialize, Clone, Debug, Default, PartialEq)]
pub struct Contraction {
    /// By state. A street or a shortcut always joins two different levels, and belongs to the lower.
    pub(super) levels: Vec<u32>,
    /// By [`PAGE`] of states, as varints. Each state has a count, and then for each shortcut the higher state, the
    /// weight with the directions, and the middle state. States are given as differences from the owner.
    pub(super) shortcuts: Lists<u8>,
}

/// A street or a shortcut between the state that owns it and a higher one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub higher: StateId,
    /// The state that a shortcut passes through. `NONE` for a street.
    pub middle: StateId,
    weight_and_directions: u32,
}

impl Link {
    /// Can be travelled from its owner to the higher state.
    pub const UP: u32 = 1;
    /// Can be travelled from the higher state to its owner.
    pub const DOWN: u32 = 2;
    /// More than three years by car, or twice round the Earth on foot.
    pub const MAX_WEIGHT: u32 = (1 << 30) - 1;

    pub fn new(higher: StateId, middle: StateId, weight: u32, directions: u32) -> Self {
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
    pub fn new(levels: Vec<u32>, shortcuts: impl Fn(StateId) -> Vec<Link>) -> Self {
        let page = |first: usize| {
            let mut bytes = Vec::new();
            for owner in first..levels.len().min(first + PAGE) {
                let links = shortcuts(StateId::new(owner));
                varint::write(&mut bytes, links.len() as i32);
                for link in links {
                    let offset = |state: StateId| (state.index() as i32).wrapping_sub(owner as i32);
                    for number in
                        [offset(link.higher), link.weight_and_directions as i32, offset(link.middle)]
                    {
                        varint::write(&mut bytes, number);
                    }
                }
            }
            bytes
        };
        Self { shortcuts: (0..levels.len()).step_by(PAGE).map(page).collect(), levels }
    }
}

/// Reads the shortcuts of `owner`, which come next in `bytes`. The states that they name may not exist.
pub(super) fn read_shortcuts(
    bytes: &mut std::slice::Iter<u8>,
    owner: usize,
    mut visit: impl FnMut(Link),
) -> Option<()> {
    let state = |offset: i32| StateId::new((owner as u32).wrapping_add_signed(offset) as usize);
    for _ in 0..varint::read(bytes)? {
        let (higher, weight, middle) = (varint::read(bytes)?, varint::read(bytes)?, varint::read(bytes)?);
        visit(Link { higher: state(higher), middle: state(middle), weight_and_directions: weight as u32 });
    }
    Some(())
}
