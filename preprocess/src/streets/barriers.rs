//! Turns each barrier into a short edge that carries its rules, so that both sides of it can still be reached.

use rustc_hash::FxHashSet;
use waymeet::network::{ArcId, BikeWay, ConditionId, RoadClass, StreetMode, Way, way_flags};

use super::graph::{Graph, Spot};
use crate::{
    geometry::metres_along,
    osm::{Access, Barrier, Map, PUSHING, Reach, add_toll, close, is_usable, restrict},
};

/// In metres.
const STUB_LENGTH: f64 = 1.0;
/// In metres: a shorter edge is a stub as it stands.
const MIN_CUT_LENGTH: f64 = 5.0;

/// Comes before any rule is added, since it removes edges.
pub fn close_barriers(graph: &mut Graph, map: &Map) {
    let barrier = |arc: ArcId| map.nodes[graph.tail(arc).index()].barrier;
    let arms = graph.leaving(|arc| barrier(arc) != Barrier::default());
    let square_edges: FxHashSet<i64> = map.squares.iter().flat_map(|square| &square.edges).copied().collect();
    let mut barred: Vec<(ArcId, Barrier)> = Vec::new();
    for arms in (0..arms.count()).map(|node| arms.get(node)).filter(|arms| !arms.is_empty()) {
        let barrier = barrier(arms[0]);
        barred.extend(barred_arms(graph, arms, barrier, &square_edges).into_iter().map(|arc| (arc, barrier)));
    }
    // An edge holds one condition, so a barrier's hours and the street's need an edge each.
    let needs_cut = |&&(arc, barrier): &&(ArcId, Barrier)| {
        metres_along(&graph.edge(arc).line) >= MIN_CUT_LENGTH || barrier.has_hours()
    };
    let mut cuts: Vec<Spot> =
        barred.iter().filter(needs_cut).map(|&(arc, _)| end_of_stub(graph, arc)).collect();
    cuts.sort_by(Spot::order);
    let split = graph.split(&cuts);
    for (arc, barrier) in barred {
        let stub = &mut graph.edges[split.parts(arc)[0].edge().index()];
        stub.way = behind(barrier, stub.way);
    }
    drop_closed_edges(graph);
}

/// The arms of a node that need a stub.
fn barred_arms(graph: &Graph, arms: &[ArcId], barrier: Barrier, square_edges: &FxHashSet<i64>) -> Vec<ArcId> {
    let way = |arc: &ArcId| graph.edge(*arc).way;
    let main_way = way_past(graph, arms);
    let is_spared = |arc: &ArcId| match barrier.reach {
        Reach::All => false,
        // A door in the side of a square does not bar the square.
        Reach::SideWays => main_way.contains(arc) || square_edges.contains(&graph.edge(*arc).source),
        Reach::Paths => way(arc).class <= RoadClass::Service,
    };
    let mut barred: Vec<ArcId> =
        arms.iter().copied().filter(|arc| !is_spared(arc) && behind(barrier, way(arc)) != way(arc)).collect();
    if !arms.iter().any(is_spared) {
        // One arm may stay open, since it then leads nowhere.
        let open = barred.iter().copied().min_by_key(|arc| way(arc).class);
        barred.retain(|&arc| Some(arc) != open);
    }
    barred
}

/// The two arms of the way that runs past a junction, if it is clear which they are. Otherwise none.
fn way_past(graph: &Graph, arms: &[ArcId]) -> Vec<ArcId> {
    let class = |arc: &ArcId| graph.edge(*arc).way.class;
    let source = |arc: &ArcId| graph.edge(*arc).source;
    let best = arms.iter().map(class).min();
    let mut main: Vec<ArcId> = arms.iter().copied().filter(|arc| Some(class(arc)) == best).collect();
    if main.len() > 2 {
        main.retain(|arc| arms.iter().any(|other| other != arc && source(other) == source(arc)));
    }
    if arms.len() > 2 && main.len() == 2 { main } else { Vec::new() }
}

fn behind(barrier: Barrier, mut way: Way) -> Way {
    for side in 0..2 {
        for (mode, passages) in StreetMode::ALL.into_iter().zip([barrier.foot, barrier.bike, barrier.car]) {
            let passage = passages[side];
            if passage.access == Access::No {
                close(&mut way, mode, side);
            } else if way.allows(mode, side) {
                restrict(&mut way, mode, side, passage.access);
                if passage.closed_when != ConditionId::NEVER {
                    way.closed_when[mode as usize][side] = passage.closed_when;
                }
            }
        }
        // A way has no room for a second set of hours or restrictions, so a car with passengers loses its privilege.
        if barrier.car[side].access.is_local() || barrier.car[side].closed_when != ConditionId::NEVER {
            way.carpool_speed[side] = 0;
        }
        if barrier.dismount[side] && way.allows(StreetMode::Bike, side) {
            way.bike_effort[side] = way.bike_effort[side].max(PUSHING);
            way.bike_way[side] = BikeWay::Pushed;
        }
        if barrier.toll[side] && (0..2).any(|side| way.is_passable(StreetMode::Car, side)) {
            add_toll(&mut way, side);
        }
    }
    if barrier.stops_wheelchairs && way.is_for(StreetMode::Walk) {
        way.flags |= way_flags::NO_WHEELCHAIR;
    }
    way
}

/// A closed road stays where it meets a roundabout, since a driver counts it among the exits.
fn drop_closed_edges(graph: &mut Graph) {
    let roundabouts = graph.edges.iter().filter(|edge| edge.way.has(way_flags::ROUNDABOUT));
    let on_roundabout: FxHashSet<_> = roundabouts.flat_map(|edge| edge.ends).collect();
    graph.edges.retain(|edge| {
        let is_arm =
            edge.way.class <= RoadClass::Service && edge.ends.iter().any(|end| on_roundabout.contains(end));
        is_usable(&edge.way) || is_arm
    });
}

fn end_of_stub(graph: &Graph, arc: ArcId) -> Spot {
    let line = &graph.edge(arc).line;
    let segment = if arc.side() == 0 { 0 } else { line.len() - 2 };
    let share = (STUB_LENGTH / line[segment].metres_to(line[segment + 1])).min(1.0);
    Spot { edge: arc.edge(), segment, share: if arc.side() == 0 { share } else { 1.0 - share } }
}
