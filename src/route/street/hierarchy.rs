//! Routes from a contraction hierarchy: two searches that only climb, and meet at the top.

use super::{
    graph::StreetGraph,
    lower_bound::StraightLine,
    path::{Anchor, StreetPath},
};
use crate::{
    network::{ArcId, Hierarchy, Link, VertexId},
    search::{Cost, Dijkstra, Graph, Hop, Node, observe},
};

#[derive(Debug, thiserror::Error)]
#[error("a shortcut does not match the streets")]
pub struct HierarchyError;

/// The arcs of its searches are places in a state's list of links.
#[derive(Default)]
pub struct HierarchySearch {
    sides: [Dijkstra<u32>; 2],
}

/// A hierarchy, and what a search of it should know.
pub struct Climb<'a> {
    pub hierarchy: &'a Hierarchy<'a>,
    /// The forward graph that it was built over.
    pub graph: &'a StreetGraph<'a>,
    /// At the start and at the end.
    pub anchors: [&'a [Anchor]; 2],
    /// For each side, towards the other's anchors.
    pub bounds: [Option<&'a StraightLine<'a>>; 2],
}

/// A link that is travelled from `tail` to `head`.
#[derive(Clone, Copy)]
struct Passage {
    tail: VertexId,
    head: VertexId,
    link: Link,
}

impl HierarchySearch {
    /// The least cost, if it is below `limit`, and the highest state on the way.
    pub fn meet(&mut self, climb: &Climb, mut limit: Cost) -> Option<(Cost, Node)> {
        let ahead = |side: usize, node: Node| climb.bounds[side].map_or(0, |bound| bound.from(node));
        for (side, search) in self.sides.iter_mut().enumerate() {
            search.reset(climb.hierarchy.vertex_count());
            for anchor in climb.anchors[side] {
                search.seed(anchor.state, anchor.cost, ahead(side, anchor.state));
            }
        }
        let (mut top, unit) = (None, climb.graph.unit());
        while self.sides[0].frontier().min(self.sides[1].frontier()) < limit {
            let side = usize::from(self.sides[1].frontier() < self.sides[0].frontier());
            observe!(Side { backward: side == 1 });
            let Some((node, cost)) = self.sides[side].take_below(limit) else { continue };
            let through = cost + self.sides[1 - side].cost(node);
            if through < limit {
                (top, limit) = (Some(node), through);
            }
            let (search, links) =
                (&mut self.sides[side], climb.hierarchy.links(VertexId::new(node as usize)));
            let (up, down) = if side == 0 { (Link::UP, Link::DOWN) } else { (Link::DOWN, Link::UP) };
            let cost_of = |link: &Link| Cost::from(link.weight()) * unit;
            // Stall on demand: if a way down from above is faster, no fastest route climbs through here.
            if links.iter().any(|link| {
                link.goes(down) && search.cost(link.higher.index() as Node) + cost_of(link) < cost
            }) {
                continue;
            }
            for (arc, link) in (0..).zip(links) {
                if link.goes(up) {
                    let hop = Hop { arc, head: link.higher.index() as Node, cost: cost + cost_of(link) };
                    search.offer(node, hop, |head| ahead(side, head));
                }
            }
        }
        top.map(|top| (limit, top))
    }

    /// The fastest path that costs less than `limit`.
    pub fn fastest(&mut self, climb: &Climb, limit: Cost) -> Result<Option<StreetPath>, HierarchyError> {
        let Some((cost, top)) = self.meet(climb, limit) else { return Ok(None) };
        let ((first, rising), (last, mut passages)) =
            (self.descend(climb, 0, top), self.descend(climb, 1, top));
        passages.reverse();
        passages.extend(rising);
        let arcs = unpack(climb, passages)?;
        let anchor =
            |side: usize, state: Node| Anchor::best_at(climb.anchors[side], state).ok_or(HierarchyError);
        Ok(Some(StreetPath::join(climb.graph, anchor(0, first)?, arcs, anchor(1, last)?, cost)))
    }

    /// The root of one side's path to `top`, and its links from the top down.
    fn descend(&self, climb: &Climb, side: usize, top: Node) -> (Node, Vec<Passage>) {
        let (mut node, mut passages) = (top, Vec::new());
        while let Some((lower, link)) = self.sides[side].parent(node) {
            let (owner, higher) = (VertexId::new(lower as usize), VertexId::new(node as usize));
            let (tail, head) = if side == 0 { (owner, higher) } else { (higher, owner) };
            passages.push(Passage { tail, head, link: climb.hierarchy.links(owner)[link as usize] });
            node = lower;
        }
        (node, passages)
    }
}

/// Expands `passages`, of which the last is travelled first, into street arcs.
fn unpack(
    &Climb { hierarchy, graph, .. }: &Climb,
    mut passages: Vec<Passage>,
) -> Result<Vec<ArcId>, HierarchyError> {
    let mut arcs = Vec::new();
    // A fastest route passes no state twice, which bounds the work even in a forged file.
    for _ in 0..=hierarchy.vertex_count() * 2 {
        let Some(Passage { tail, head, link }) = passages.pop() else { return Ok(arcs) };
        let Some(middle) = link.middle.some() else {
            let (mut found, cost) = (None, Cost::from(link.weight()) * graph.unit());
            graph.for_each_hop(tail.index() as Node, 0, |hop| {
                if hop.head as usize == head.index() && hop.cost == cost {
                    found = Some(hop.arc);
                }
            });
            arcs.push(found.ok_or(HierarchyError)?);
            continue;
        };
        // A street can lie beside a faster shortcut between the same states.
        let (mut first, mut second) = (None::<Link>, None::<Link>);
        for half in hierarchy.links(middle) {
            let is_better = |known: Option<Link>| known.is_none_or(|known| half.weight() < known.weight());
            if half.higher == tail && half.goes(Link::DOWN) && is_better(first) {
                first = Some(*half);
            }
            if half.higher == head && half.goes(Link::UP) && is_better(second) {
                second = Some(*half);
            }
        }
        let (first, second) = first.zip(second).ok_or(HierarchyError)?;
        passages.push(Passage { tail: middle, head, link: second });
        passages.push(Passage { tail, head: middle, link: first });
    }
    Err(HierarchyError)
}
