//! Builds the contraction hierarchy (Geisberger, Sanders, Schultes and Delling, 2008) for driving or for walking.
//!
//! Turn rules are already part of the vertices, so contraction itself is the plain node-based kind.

mod overlay;
mod witness;

use std::{cmp::Reverse, collections::BinaryHeap};

use overlay::{Arc, Overlay, Shortcut};
use waymeet::network::{Contraction, Link, Streets, Travel, VertexId};
use witness::WitnessSearch;

/// Streets too large for a file give an empty hierarchy: writing the file then reports their size.
pub fn contract(streets: &Streets, travel: Travel) -> Contraction {
    let Some(mut overlay) = streets.with_archived(|streets| Overlay::of(streets, travel)) else {
        return Contraction::default();
    };
    let count = overlay.vertex_count();
    let mut witness = WitnessSearch::new(count);
    let mut depths = vec![0; count];
    // By vertex: the shortcuts that it would need. Keeping them saves most of the searches that rank it again.
    let mut forecasts: Vec<_> = (0..count).map(|vertex| witness.shortcuts(&overlay, vertex)).collect();
    let mut priorities: Vec<u32> =
        (0..count).map(|vertex| priority(&overlay, vertex, &forecasts[vertex], 0)).collect();
    let mut queue: BinaryHeap<_> = (0..count).map(|vertex| Reverse((priorities[vertex], vertex))).collect();
    let mut contracted = vec![false; count];

    while let Some(Reverse((queued, vertex))) = queue.pop() {
        if contracted[vertex] || queued != priorities[vertex] {
            continue;
        }
        (contracted[vertex], forecasts[vertex]) = (true, Vec::new());
        let shortcuts = witness.shortcuts(&overlay, vertex);
        for neighbour in overlay.bypass(vertex, &shortcuts) {
            depths[neighbour] = depths[neighbour].max(depths[vertex] + 1);
            let needed = &mut forecasts[neighbour];
            witness.revise(&overlay, neighbour, (vertex, &shortcuts), needed);
            priorities[neighbour] = priority(&overlay, neighbour, needed, depths[neighbour]);
            queue.push(Reverse((priorities[neighbour], neighbour)));
        }
    }
    Contraction::new(depths, |vertex| shortcuts_of(&overlay, vertex))
}

/// Low for a vertex whose removal keeps the graph sparse and the hierarchy shallow.
fn priority(overlay: &Overlay, vertex: usize, shortcuts: &[Shortcut], depth: u32) -> u32 {
    let removed = || overlay.outgoing[vertex].iter().chain(&overlay.incoming[vertex]);
    let ratio = |added: u64, removed: u64| (1000 * (added + 1) / (removed + 1)) as u32;
    let arcs = ratio(shortcuts.len() as u64, removed().count() as u64);
    let streets = ratio(
        shortcuts.iter().map(|shortcut| u64::from(shortcut.arc.street_count)).sum(),
        removed().map(|arc| u64::from(arc.street_count)).sum(),
    );
    depth * 500 + arcs * 2 + streets
}

/// Once all are contracted, the arcs left at each vertex are those to and from higher ones.
fn shortcuts_of(overlay: &Overlay, vertex: VertexId) -> Vec<Link> {
    let describe = |direction| move |arc: &Arc| Link::new(arc.other, arc.middle, arc.time, direction);
    let mut links: Vec<Link> = (overlay.outgoing[vertex.index()].iter().map(describe(Link::UP)))
        .chain(overlay.incoming[vertex.index()].iter().map(describe(Link::DOWN)))
        .filter(|link| link.middle != VertexId::NONE)
        .collect();
    links.sort_by_key(|link| (link.higher, link.weight(), link.middle));
    links.dedup_by(|later, kept| kept.absorb(later));
    links
}
