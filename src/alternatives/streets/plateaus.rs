//! The via-node and plateau methods.
//!
//! A *plateau* is a stretch that the tree from the start and the tree to the end have in common. All its nodes
//! give the same route, and no part of that route shorter than the plateau is a detour. The plateau method asks
//! for a long one. The via-node method also takes shorter ones, after testing the route around them.

use rustc_hash::FxHashSet;

use super::ellipse::Ellipse;
use crate::{
    network::ArcId,
    route::street::{Anchor, HierarchyError, StreetPath, StreetSearch},
    search::{Cost, Dijkstra, Graph, Node, NodeMap},
};

/// No part of an alternative that takes less than this many percent of the best time may be a detour.
const LOCALLY_OPTIMAL: Cost = 15;
/// An alternative spends at most this many percent of the best time on the best route.
const MOST_SHARING: Cost = 90;
const MOST_CANDIDATES: usize = 150;

struct Plateau {
    first: Node,
    last: Node,
    length: Cost,
    /// Low for a good one.
    score: Cost,
}

pub struct Plateaus {
    /// Best last.
    candidates: Vec<Plateau>,
}

impl Plateaus {
    pub fn find(ellipse: &Ellipse, takes_short_ones: bool) -> Self {
        let (forward, backward, best) = (&ellipse.trees.forward, &ellipse.trees.backward, ellipse.best.cost);
        let on_best: FxHashSet<_> = ellipse.best.pieces.iter().map(|piece| piece.arc.edge()).collect();
        let shared = |tree: &Dijkstra<ArcId>, mut node: Node| {
            // Ties aside, a path in either tree follows the best route from its root and leaves it once.
            while let Some((parent, arc)) = tree.parent(node)
                && !on_best.contains(&arc.edge())
            {
                node = parent;
            }
            tree.cost(node)
        };
        // By node: the last node of its plateau.
        let mut lasts: NodeMap<Node> = NodeMap::new(ellipse.graph.node_count());
        let mut candidates = Vec::new();
        for &node in &ellipse.trees.nodes {
            let onward =
                backward.parent(node).filter(|&(next, arc)| forward.parent(next) == Some((node, arc)));
            let last = onward.map_or(node, |(next, _)| *lasts.get(next));
            *lasts.get_mut(node) = last;
            let is_first =
                forward.parent(node).is_none_or(|(before, arc)| backward.parent(before) != Some((node, arc)));
            let length = backward.cost(node) - backward.cost(last);
            if is_first && length > 0 && (takes_short_ones || length * 100 >= best * LOCALLY_OPTIMAL) {
                let score = 2 * (forward.cost(node) + backward.cost(node)) - length;
                candidates.push(Plateau { first: node, last, length, score });
            }
        }
        // Short plateaus seldom pass the test, and sharing is costly to work out.
        candidates.sort_by_key(|plateau| -plateau.length);
        candidates.truncate(MOST_CANDIDATES);
        candidates.retain_mut(|plateau| {
            let sharing = shared(forward, plateau.first) + shared(backward, plateau.last);
            plateau.score += sharing;
            sharing * 100 <= best * MOST_SHARING
        });
        candidates.sort_by_key(|plateau| -plateau.score);
        Self { candidates }
    }

    pub fn next(
        &mut self,
        ellipse: &Ellipse,
        streets: &mut StreetSearch,
    ) -> Result<Option<StreetPath>, HierarchyError> {
        let (forward, backward) = (&ellipse.trees.forward, &ellipse.trees.backward);
        while let Some(plateau) = self.candidates.pop() {
            let ((start, mut arcs), (end, onward)) =
                (forward.trace_back(plateau.first), backward.trace_back(plateau.first));
            arcs.reverse();
            arcs.extend(onward);
            if let Some(path) =
                ellipse.path(start, arcs, end, forward.cost(plateau.first) + backward.cost(plateau.first))
                && is_locally_optimal(ellipse, &plateau, streets)?
            {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }
}

/// Any short part that is a detour holds the whole plateau, so one search around it decides (the T-test).
fn is_locally_optimal(
    ellipse: &Ellipse,
    plateau: &Plateau,
    streets: &mut StreetSearch,
) -> Result<bool, HierarchyError> {
    let reach = ellipse.best.cost * LOCALLY_OPTIMAL / 100 - plateau.length;
    if reach <= 0 {
        return Ok(true);
    }
    let beyond = |tree: &Dijkstra<_>, from: Node| {
        let mut node = from;
        while let Some((parent, _)) = tree.parent(node).filter(|_| tree.cost(from) - tree.cost(node) < reach)
        {
            node = parent;
        }
        ([Anchor::at_node(&ellipse.graph, node)], tree.cost(from) - tree.cost(node))
    };
    let ((first, before), (last, after)) =
        (beyond(&ellipse.trees.forward, plateau.first), beyond(&ellipse.trees.backward, plateau.last));
    Ok(streets
        .between(ellipse.network, &ellipse.graph, [&first, &last], before + plateau.length + after)?
        .is_none())
}
