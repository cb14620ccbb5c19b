//! Moves one stop at a time, with all the others fixed.

use super::{draft::Draft, proposals::Gap, roads::Roads, timing::Timing};
use crate::route::one_to_all::QueryNode;

/// A proposal's score knows nothing of the connections after later stops, so this many are timed.
const PROPOSALS: usize = 8;

/// Moves each stop to where the tour is cheapest. Among equal costs, the passengers have least of their own way to go.
pub fn polish(mut draft: Draft, timing: &Timing, roads: &Roads) -> Draft {
    for index in 0..draft.stops.len() {
        if let Some(moved) = moved(&draft, index, timing, roads, &|_| true)
            && moved.rank() < draft.rank()
        {
            draft = moved;
        }
    }
    draft
}

/// Spends up to `tolerance` on places that are easier to find and stop at.
pub fn ease(mut draft: Draft, tolerance: i32, timing: &Timing, roads: &Roads) -> Draft {
    let most = draft.cost + tolerance;
    let difficulty = |site| roads.spots.kind(site).difficulty();
    // The hardest places have the first call on it, and among them the pick-ups, where people must find each other.
    let mut indices: Vec<usize> = (0..draft.stops.len()).collect();
    roads.direction.arrange(&mut indices);
    for bearable in [1, 0] {
        for &index in &indices {
            if difficulty(draft.stops[index].spot.site) > bearable
                && let Some(moved) = moved(&draft, index, timing, roads, &|site| difficulty(site) <= bearable)
                && moved.cost <= most
            {
                draft = moved;
            }
        }
    }
    draft
}

/// The best tour that has the stop with this index at a site that is wanted.
fn moved(
    draft: &Draft,
    index: usize,
    timing: &Timing,
    roads: &Roads,
    is_wanted: &dyn Fn(QueryNode) -> bool,
) -> Option<Draft> {
    let gap = Gap::instead_of(index..index + 1, draft.stops[index].exchange, draft, timing, roads);
    let drafts = gap.proposals(timing, roads, PROPOSALS, is_wanted).into_iter().filter_map(|proposal| {
        let mut moved = draft.clone();
        moved.stops[index].spot = proposal.spot;
        moved.drives[index..=index + 1].copy_from_slice(&proposal.drives);
        timing.timed(moved)
    });
    drafts.min_by_key(Draft::rank)
}
