//! One type per kind of index, so that a stop cannot be mistaken for a junction.

use rkyv::{Archive, Portable, Serialize, bytecheck::CheckBytes, rend::u32_le};

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Archive, Serialize, Portable, CheckBytes)]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[rkyv(as = Self)]
        #[bytecheck(crate = rkyv::bytecheck)]
        #[repr(transparent)]
        pub struct $name(u32_le);

        impl $name {
            pub const NONE: Self = Self(u32_le::from_native(u32::MAX));

            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(u32_le::from_native(index as u32))
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0.to_native() as usize
            }

            /// `None` for [`Self::NONE`].
            #[inline]
            pub fn some(self) -> Option<Self> {
                (self != Self::NONE).then_some(self)
            }
        }
    )*};
}

ids! {
    /// A junction, a dead end, or the spot where a stop meets its street.
    NodeId,
    /// A stretch of street between two nodes.
    EdgeId,
    /// An edge taken in one direction.
    ArcId,
    /// A set of street attributes, shared by all the edges that have them.
    WayId,
    /// A node as a vehicle sees it: the node itself, or one of its [approaches](super::Approach).
    VertexId,
    StopId,
    /// A GTFS route.
    LineId,
    PatternId,
    /// A GTFS trip.
    TripId,
    /// An index into all runs, in pattern order.
    RunId,
    ServiceId,
    ShapeId,
    /// The default id is the empty string.
    StringId,
}

impl ArcId {
    #[inline]
    pub const fn along(edge: EdgeId) -> Self {
        Self::new(edge.index() * 2)
    }

    #[inline]
    pub const fn against(edge: EdgeId) -> Self {
        Self::new(edge.index() * 2 + 1)
    }

    #[inline]
    pub const fn edge(self) -> EdgeId {
        EdgeId::new(self.index() / 2)
    }

    /// 0 from the edge's `from` to its `to`, 1 the other way: the index into per-direction pairs.
    #[inline]
    pub const fn side(self) -> usize {
        self.index() % 2
    }

    #[inline]
    pub const fn reversed(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

impl VertexId {
    /// The state at `node` in which every turn is open.
    #[inline]
    pub const fn plain(node: NodeId) -> Self {
        Self::new(node.index())
    }
}
