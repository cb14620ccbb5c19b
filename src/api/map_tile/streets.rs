//! The streets of a tile, joined into long lines that draw quickly and can carry a label.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::{TileStreets, frame::Frame};
use crate::{
    network::{ArcId, ArchivedStreets, Bounds, EdgeId, RoadClass, way_flags},
    route::street::Piece,
};

/// The zooms from which a class is drawn, and from which it is named.
fn first_zooms(class: RoadClass) -> (u32, u32) {
    match class {
        RoadClass::Motorway | RoadClass::Trunk => (0, 12),
        RoadClass::Primary => (7, 13),
        RoadClass::Secondary | RoadClass::Ferry => (9, 13),
        RoadClass::Tertiary => (10, 14),
        RoadClass::Residential => (11, 14),
        RoadClass::Pedestrian => (12, 14),
        RoadClass::Service | RoadClass::Track | RoadClass::Cycleway => (13, 15),
        RoadClass::Path | RoadClass::Steps | RoadClass::Platform => (13, 16),
    }
}

pub fn streets(streets: &ArchivedStreets, frame: &Frame) -> Vec<TileStreets> {
    let mut edges = Vec::new();
    streets.index.candidates(frame.area, |index| {
        let (edge, way) = (EdgeId::new(index), streets.way(EdgeId::new(index)));
        let (drawn_from, named_from) = first_zooms(way.class);
        if frame.zoom >= drawn_from && Bounds::around(streets.line(edge)).intersects(frame.area) {
            let name = if frame.zoom >= named_from { streets.name(edge) } else { "" };
            edges.push(((Reverse(way.class), way.has(way_flags::TUNNEL), name), edge));
        }
    });
    edges.sort();
    let groups = edges.chunk_by(|a, b| a.0 == b.0).map(|group| {
        let (Reverse(class), tunnel, name) = group[0].0;
        let mut unused: FxHashSet<EdgeId> = group.iter().map(|&(_, edge)| edge).collect();
        let lines = group.iter().filter_map(|&(_, edge)| {
            let mut points = Vec::new();
            for arc in chain_through(streets, edge, &mut unused)? {
                Piece::whole(streets, arc).trace(streets, &mut points);
            }
            Some(frame.line(points))
        });
        TileStreets {
            class,
            tunnel,
            name: (!name.is_empty()).then(|| name.to_owned()),
            lines: lines.collect(),
        }
    });
    groups.collect()
}

/// Takes `edge`, and as many edges as join on at either end, out of `unused`.
fn chain_through(
    streets: &ArchivedStreets,
    edge: EdgeId,
    unused: &mut FxHashSet<EdgeId>,
) -> Option<Vec<ArcId>> {
    unused.remove(&edge).then_some(())?;
    let mut chain = vec![ArcId::along(edge)];
    for _ in 0..2 {
        loop {
            let mut next = None;
            streets.for_each_arc(streets.head(chain[chain.len() - 1]), |arc, _, _| {
                next = next.or_else(|| unused.remove(&arc.edge()).then_some(arc));
            });
            let Some(next) = next else { break };
            chain.push(next);
        }
        chain = chain.into_iter().rev().map(ArcId::reversed).collect();
    }
    Some(chain)
}
