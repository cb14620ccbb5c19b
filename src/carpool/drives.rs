//! Drives between spots. Each is rounded up to a second, as a route is.

use std::{cell::RefCell, sync::Arc};

use super::{party::Spot, spots::Spots};
use crate::{
    search::{Cost, UNREACHED},
    street::{NodePotential, OneToMany, PathEnds, StreetGraph, StreetPath, StreetSearch},
    traveller::Hierarchy,
    units::{LONGEST_JOURNEY, SECOND, Seconds},
};

/// The drives between one spot and any other. The graph gives their direction, and in traffic the time at that spot.
pub struct Drives<'a> {
    spots: &'a Spots<'a>,
    graph: StreetGraph<'a>,
    source: Spot,
    search: RefCell<OneToMany<'a>>,
}

impl<'a> Drives<'a> {
    pub fn new(spots: &'a Spots<'a>, graph: StreetGraph<'a>, source: Spot) -> Self {
        let search = OneToMany::new(graph, &spots.arcs(&graph, source)).into();
        Self { spots, graph, source, search }
    }

    /// For a graph whose speeds never change. In traffic its times can be a few seconds too low.
    pub fn at_steady_speeds(spots: &'a Spots<'a>, graph: StreetGraph<'a>, source: Spot) -> Self {
        let search = OneToMany::at_steady_speeds(graph, &spots.arcs(&graph, source)).into();
        Self { spots, graph, source, search }
    }

    /// For `targets` alone, each with the most seconds that are of use. An A* then keeps to the way there. No drive in
    /// `graph` is faster than in `hierarchy`, which has only plain vertices.
    pub fn towards(
        spots: &'a Spots<'a>,
        graph: StreetGraph<'a>,
        source: Spot,
        hierarchy: Option<Arc<Hierarchy>>,
        targets: &[(Spot, i32)],
    ) -> Self {
        let back = graph.reversed();
        let longest = targets.iter().map(|&(_, most)| most).max().unwrap_or(0);
        let mut ends = Vec::new();
        for &(target, most) in targets {
            spots.for_each_arc(&back, target, &mut |arc| {
                ends.push((back.node_of(arc.vertex), micros(longest - most)))
            });
        }
        let potential = NodePotential::new(hierarchy, &ends, back.direction, 1);
        let search = OneToMany::guided(graph, &spots.arcs(&graph, source), potential).into();
        Self { spots, graph, source, search }
    }

    /// `None` if it takes more than `most`. In traffic the search goes only as far as that needs.
    pub fn seconds(&self, target: Spot, most: i32) -> Option<i32> {
        let graph = &self.graph;
        let limit = micros(most);
        let (from, to) = graph.direction.order(self.source, target);
        let local = self.spots.local_drive(from, to);
        let mut best = local.map_or(UNREACHED, |drive| drive.cost_after(graph, 0));
        let mut search = self.search.borrow_mut();
        self.spots.for_each_arc(&graph.reversed(), target, &mut |arc| {
            if let Some(cost) = search.cost_to_vertex(arc.vertex, limit.min(best) - arc.cost) {
                best = best.min(arc.cost_after(graph, cost));
            }
        });
        (best <= limit).then(|| whole_seconds(best))
    }
}

/// The best drive between two spots, which are given in the order of a search of `graph`.
pub fn drive(
    spots: &Spots,
    search: &mut StreetSearch,
    graph: &StreetGraph,
    [source, target]: [Spot; 2],
) -> Option<StreetPath> {
    let (from, to) = graph.direction.order(source, target);
    let local = spots.local_drive(from, to).map(|drive| StreetPath {
        mode: graph.mode,
        from: spots.endpoint(from),
        to: spots.endpoint(to),
        pieces: Vec::from_iter(drive.piece),
        touch: None,
        gaps: [0; 2],
        indoors: [None; 2],
        length: drive.piece.map_or(0, |piece| piece.length().into()),
        cost: drive.cost_after(graph, 0),
    });
    let ends =
        PathEnds { sources: &spots.arcs(graph, source), targets: &spots.arcs(&graph.reversed(), target) };
    search.best(graph, ends, local, LONGEST_JOURNEY)
}

#[inline]
pub fn whole_seconds(cost: Cost) -> i32 {
    Seconds::ceil(cost).get()
}

#[inline]
pub fn micros(seconds: i32) -> Cost {
    Cost::from(seconds) * SECOND
}
