//! The query of a contraction hierarchy (Geisberger, Sanders, Schultes and Delling, 2008): two upward searches that
//! meet at the highest vertex of the path.

use super::{
    a_star::PathEnds, graph::StreetGraph, path::StreetPath, potential::StraightLine, virtual_arc::VirtualArc,
};
use crate::{
    network::{ArcId, Hierarchy, Link, VertexId},
    search::{Cost, Dijkstra, Direction, Graph, OutArc, Potential, observe},
};

#[derive(Debug, thiserror::Error)]
#[error("a shortcut does not match the streets")]
pub struct HierarchyError;

pub struct HierarchyQuery<'a> {
    pub hierarchy: &'a Hierarchy<'a>,
    /// The forward graph that the hierarchy was built over.
    pub graph: &'a StreetGraph<'a>,
    pub ends: PathEnds<'a>,
    /// For the forward search and the backward one, each towards the other's end.
    pub potentials: [Option<StraightLine<'a>>; 2],
}

/// A link as a path travels it, from `tail` to `head`.
#[derive(Clone, Copy)]
struct TravelledLink {
    tail: VertexId,
    head: VertexId,
    link: Link,
}

#[derive(Default)]
pub struct HierarchySearch {
    /// By direction. An arc is an index into the links of its tail.
    searches: [Dijkstra<u32, VertexId>; 2],
}

impl HierarchySearch {
    /// The least cost and the meeting vertex, if that cost is below `limit`.
    pub fn meet(&mut self, query: &HierarchyQuery, mut limit: Cost) -> Option<(Cost, VertexId)> {
        let mut potentials = query
            .potentials
            .map(|mut line| move |vertex: VertexId| line.as_mut().map_or(0, |line| line.lower_bound(vertex)));
        for (side, arcs) in [query.ends.sources, query.ends.targets].into_iter().enumerate() {
            self.searches[side].reset(query.hierarchy.vertex_count());
            for arc in arcs {
                self.searches[side].add_source_towards(arc.vertex, arc.cost, &mut potentials[side]);
            }
        }
        let mut meeting_vertex = None;
        loop {
            let [forward_key, backward_key] = [self.searches[0].least_key(), self.searches[1].least_key()];
            if forward_key.min(backward_key) >= limit {
                return meeting_vertex.map(|vertex| (limit, vertex));
            }
            let direction = if backward_key < forward_key { Direction::Backward } else { Direction::Forward };
            let side = direction as usize;
            observe!(Side { backward: direction == Direction::Backward });
            let Some((vertex, cost)) = self.searches[side].settle_below(limit) else { continue };
            let through = cost + self.searches[1 - side].cost(vertex);
            if through < limit {
                meeting_vertex = Some(vertex);
                limit = through;
            }
            self.scan(query, direction, vertex, cost, &mut potentials[side]);
        }
    }

    #[inline(always)]
    fn scan(
        &mut self,
        query: &HierarchyQuery,
        direction: Direction,
        vertex: VertexId,
        cost: Cost,
        potential: &mut impl Potential<VertexId>,
    ) {
        let search = &mut self.searches[direction as usize];
        let links = query.hierarchy.links(vertex);
        let (up, down) = direction.order(Link::UP, Link::DOWN);
        let unit = query.graph.unit();
        let cost_of = |link: &Link| Cost::from(link.weight()) * unit;
        // Stall on demand: if a way down from above is faster, no fastest path goes up through here.
        if links.iter().any(|link| link.goes(down) && search.cost(link.higher) + cost_of(link) < cost) {
            return;
        }
        for (id, link) in (0..).zip(links) {
            if link.goes(up) {
                let arc = OutArc { id, head: link.higher, cost: cost + cost_of(link) };
                search.relax_towards(vertex, arc, potential);
            }
        }
    }

    /// The fastest path, if it costs less than `limit`.
    pub fn fastest(
        &mut self,
        query: &HierarchyQuery,
        limit: Cost,
    ) -> Result<Option<StreetPath>, HierarchyError> {
        let Some((cost, meeting_vertex)) = self.meet(query, limit) else { return Ok(None) };
        let (first_vertex, rising) = self.links_below(query, Direction::Forward, meeting_vertex);
        let (last_vertex, falling) = self.links_below(query, Direction::Backward, meeting_vertex);
        let last_to_first = falling.into_iter().rev().chain(rising).collect();
        let arcs = unpack(query, last_to_first)?;
        let first = VirtualArc::cheapest_at(query.ends.sources, first_vertex).ok_or(HierarchyError)?;
        let last = VirtualArc::cheapest_at(query.ends.targets, last_vertex).ok_or(HierarchyError)?;
        Ok(Some(StreetPath::join(query.graph, first, arcs, last, cost)))
    }

    /// The source of one search's path to `top`, and the links of that path from the top down.
    fn links_below(
        &self,
        query: &HierarchyQuery,
        direction: Direction,
        top: VertexId,
    ) -> (VertexId, Vec<TravelledLink>) {
        let mut links = Vec::new();
        let mut higher = top;
        while let Some((lower, index)) = self.searches[direction as usize].parent(higher) {
            let (tail, head) = direction.order(lower, higher);
            links.push(TravelledLink { tail, head, link: query.hierarchy.links(lower)[index as usize] });
            higher = lower;
        }
        (higher, links)
    }
}

/// Expands a stack of links, whose top is travelled first, into the arcs of the streets.
fn unpack(query: &HierarchyQuery, mut stack: Vec<TravelledLink>) -> Result<Vec<ArcId>, HierarchyError> {
    let mut arcs = Vec::new();
    // A fastest path passes no vertex twice, which bounds the work even in a forged file.
    for _ in 0..=query.hierarchy.vertex_count() * 2 {
        let Some(travelled) = stack.pop() else { return Ok(arcs) };
        match travelled.link.middle.some() {
            None => arcs.push(street_arc(query.graph, travelled).ok_or(HierarchyError)?),
            Some(middle) => {
                let [first, second] = halves(query.hierarchy, travelled, middle).ok_or(HierarchyError)?;
                stack.extend([second, first]);
            }
        }
    }
    Err(HierarchyError)
}

fn street_arc(graph: &StreetGraph, travelled: TravelledLink) -> Option<ArcId> {
    let cost = Cost::from(travelled.link.weight()) * graph.unit();
    let mut found = None;
    graph.for_each_arc(travelled.tail, 0, |arc| {
        if arc.head == travelled.head && arc.cost == cost {
            found = Some(arc.id);
        }
    });
    found
}

/// The two links that a shortcut stands for. A street can lie beside a faster shortcut, so each is the fastest.
fn halves(hierarchy: &Hierarchy, shortcut: TravelledLink, middle: VertexId) -> Option<[TravelledLink; 2]> {
    let TravelledLink { tail, head, .. } = shortcut;
    let mut first: Option<Link> = None;
    let mut second: Option<Link> = None;
    for &half in hierarchy.links(middle) {
        let is_faster_than = |known: Option<Link>| known.is_none_or(|known| half.weight() < known.weight());
        if half.higher == tail && half.goes(Link::DOWN) && is_faster_than(first) {
            first = Some(half);
        }
        if half.higher == head && half.goes(Link::UP) && is_faster_than(second) {
            second = Some(half);
        }
    }
    Some([
        TravelledLink { tail, head: middle, link: first? },
        TravelledLink { tail: middle, head, link: second? },
    ])
}
