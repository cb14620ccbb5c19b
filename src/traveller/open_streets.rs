//! The arcs that are open to a traveller, laid out for searching.

use crate::{
    modes::StreetMode,
    network::{ArcId, LazyLists, VertexId},
    search::Direction,
};

/// An arc that a search may cross from some vertex.
#[derive(Clone, Copy)]
pub struct OpenArc {
    pub arc: ArcId,
    pub head: VertexId,
    /// The cost, in a unit that depends on the traveller's pace, or else [`OpenArc::ABOARD`].
    pub weight: u32,
}

impl OpenArc {
    /// The weight of a ferry for a walker or a bike. It depends on their pace, and the lists serve every pace.
    pub const ABOARD: u32 = u32::MAX;
}

/// By vertex.
pub type OpenArcs = LazyLists<OpenArc>;

/// The street graph fills these lists as searches come to them. They belong to the closures that they obey, so that
/// requests with the same closures share them.
#[derive(Default)]
pub struct OpenStreets {
    /// By mode and direction.
    arcs: [[OpenArcs; 2]; 3],
    /// By node: the vertices in which any car may stop there for someone. Carpools fill these.
    pub stopping: LazyLists<VertexId>,
}

impl OpenStreets {
    #[inline(always)]
    pub fn arcs(&self, mode: StreetMode, direction: Direction) -> &OpenArcs {
        &self.arcs[mode as usize][direction as usize]
    }
}
