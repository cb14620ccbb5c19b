//! The k shortest paths of the multimodal graph, as journeys. They are *raw*: no filter has compared them.

use super::halt::Halt;
use crate::{
    route::{
        Journey, Query,
        multimodal::{Move, MultimodalGraph, Resources, SOURCE, TARGET, grow_last_walks},
    },
    search::{
        Budget,
        k_paths::{Algorithm, Enumeration},
    },
    street::{StreetSearch, StreetTree},
};

/// The cap on a whole enumeration, which is a second or two of work. Growing arrays can take up to twice the bytes
/// that it counts.
const BUDGET: Budget = Budget { steps: 40_000_000, bytes: 128 << 20 };
/// A limit of this many rides or fewer often binds, so it is worth a copy of the graph for each count. Under a higher
/// limit, the graph tells apart only whether there has been a ride.
const FEW_RIDES: u8 = 3;

pub struct RawPath {
    pub journey: Journey,
    /// Whether the path comes to no place twice.
    pub is_elementary: bool,
}

/// An enumeration that can be continued by a later request.
pub struct RawPaths {
    enumeration: Enumeration<Move, Resources>,
    /// The walks to the far end. They are not kept in the router, as other requests may use it between two calls.
    last_walks: StreetTree,
}

impl RawPaths {
    pub fn new(query: &Query, algorithm: Algorithm, elementary_only: bool) -> Self {
        let mut last_walks = StreetTree::default();
        grow_last_walks(&mut last_walks, query);
        Self {
            enumeration: Enumeration::new(algorithm, [SOURCE, TARGET], elementary_only, BUDGET),
            last_walks,
        }
    }

    /// The next path in order of cost, or `None` when there are no more. `query` must equal the one given to `new`.
    pub fn next(&mut self, query: &Query, streets: &mut StreetSearch) -> Result<Option<RawPath>, Halt> {
        let counted_rides = if query.options.max_rides <= FEW_RIDES { query.options.max_rides } else { 1 };
        let mut graph = MultimodalGraph::new(query, Some(&self.last_walks), counted_rides)?;
        graph.splits_edges = true;
        let Some(arcs) = self.enumeration.next(&graph)? else { return Ok(None) };
        Ok(Some(RawPath {
            is_elementary: self.enumeration.is_elementary(&graph, &arcs),
            journey: graph.journey(&arcs, streets),
        }))
    }
}
