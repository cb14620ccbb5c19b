//! Where a car may stop for someone to get in or out.

use crate::{
    modes::StreetMode,
    network::{ArcId, ArchivedStreets, ArchivedWay, NodeId, RoadClass, VertexId, way_flags},
    search::{Cost, Direction},
    street::{Snap, SnappedLocation, StreetGraph, VirtualArc},
    units::SECOND,
};

/// In km/h: nobody stops where cars go faster.
const FASTEST: u8 = 60;
/// In decimetres: two meeting points are at least this far apart.
pub const LEAST_APART: u32 = 10;
/// In decimetres: a car that stands this near a road is in the way of its traffic.
const CLEARANCE: u32 = 50;
/// The time to turn round at a kerb.
const THREE_POINT_TURN: Cost = 30 * SECOND;

/// Whether a car must not stop on `way`, nor where another street meets it.
fn is_clearway(way: &ArchivedWay) -> bool {
    way.has(way_flags::ROUNDABOUT | way_flags::LINK | way_flags::MOTORROAD)
        || way.class == RoadClass::Motorway
        || (0..2).any(|side| way.speed_with_passengers(side) > FASTEST)
}

fn is_main_road(way: &ArchivedWay) -> bool {
    way.class <= RoadClass::Secondary
}

/// Whether a car may stop on `way` at someone's door.
fn has_kerb(way: &ArchivedWay) -> bool {
    way.has(way_flags::CAR_CONNECTED)
        && way.has(way_flags::WALK_CONNECTED)
        && !way.has(way_flags::TUNNEL)
        && way.class != RoadClass::Ferry
        && !is_clearway(way)
}

/// The vertices in which any car may stop at `node`. There are none unless it is a meeting junction.
#[inline]
pub fn public_stops<'a>(graph: &StreetGraph<'a>, node: NodeId) -> &'a [VertexId] {
    let (streets, lists) = (graph.streets, &graph.closures.open_streets.stopping);
    lists.known(node.index()).unwrap_or_else(|| {
        lists.make(node.index(), streets.node_count(), &mut |index, vertices| {
            let node = NodeId::new(index);
            if is_meeting_junction(streets, node) {
                streets.for_each_vertex(StreetMode::Car, node, |vertex| {
                    if streets.position(vertex).arc.is_some_and(|arc| is_public_approach(streets, arc)) {
                        vertices.push(vertex);
                    }
                });
            }
        })
    })
}

/// Whether any car may stop at the head of `arc`. A stop in a local street would make a short cut of it.
#[inline]
fn is_public_approach(streets: &ArchivedStreets, arc: ArcId) -> bool {
    let way = streets.way(arc.edge());
    has_kerb(way)
        && way.allows(StreetMode::Car, arc.side())
        && !way.has(way_flags::PRIVATE)
        && !way.is_local(StreetMode::Car, arc.side())
}

/// Whether any car may stop at `node`, coming by some arc.
fn is_meeting_junction(streets: &ArchivedStreets, node: NodeId) -> bool {
    let mut has_approach = false;
    let mut is_too_near_another = false;
    streets.for_each_arc(node, |outward, _, edge| {
        has_approach = has_approach || is_public_approach(streets, outward.reversed());
        is_too_near_another |=
            edge.length < LEAST_APART && streets.way(outward.edge()).is_for(StreetMode::Car);
    });
    has_approach && !is_too_near_another && is_clear(streets, node)
}

/// Whether a car may stop at someone's door, which joins the streets at `snap`.
pub fn allows_door(streets: &ArchivedStreets, snap: &Snap) -> bool {
    match snap.node(streets) {
        Some(node) => meets(streets, node, has_kerb) && is_clear(streets, node),
        None => has_kerb(streets.way(snap.edge)) && !is_beside(streets, snap, is_clearway),
    }
}

/// For each way that a car can face at a kerb between two nodes: its departures, and its arrivals.
pub fn ways_to_stand(graph: &StreetGraph, kerb: &Snap) -> Vec<[Vec<VirtualArc>; 2]> {
    let [departures, arrivals] = Direction::BOTH.map(|direction| {
        let location = SnappedLocation::through(&graph.going(direction), *kerb);
        location.arcs(StreetMode::Car).to_vec()
    });
    let may_turn_round = allows_turning_round(graph.streets, kerb);
    let mut ways = Vec::new();
    for heading in [ArcId::along(kerb.edge), ArcId::against(kerb.edge)] {
        let is_ahead = |arc: &&VirtualArc| arc.piece.is_some_and(|piece| piece.arc == heading);
        let mut onward: Vec<VirtualArc> = departures.iter().filter(is_ahead).copied().collect();
        if onward.is_empty() {
            continue;
        }
        if may_turn_round {
            let back = departures.iter().filter(|arc| !is_ahead(arc));
            onward.extend(back.map(|arc| VirtualArc { cost: arc.cost + THREE_POINT_TURN, ..*arc }));
        }
        ways.push([onward, arrivals.iter().filter(is_ahead).copied().collect()]);
    }
    ways
}

/// Whether a car may turn round at a kerb.
fn allows_turning_round(streets: &ArchivedStreets, kerb: &Snap) -> bool {
    !is_main_road(streets.way(kerb.edge)) && !is_beside(streets, kerb, is_main_road)
}

/// Whether a car that has stopped at `node`, having come by `from`, may set off by `onto`.
#[inline]
pub fn allows_setting_off(streets: &ArchivedStreets, from: ArcId, node: NodeId, onto: ArcId) -> bool {
    !streets.turns.turns_car_round(from, node, onto) || !meets(streets, node, is_main_road)
}

fn is_clear(streets: &ArchivedStreets, node: NodeId) -> bool {
    let mut is_clear = true;
    streets.for_each_arc(node, |outward, head, edge| {
        is_clear = is_clear
            && !is_clearway(streets.way(outward.edge()))
            && (edge.length >= CLEARANCE || !meets(streets, head, is_clearway));
    });
    is_clear
}

/// Whether a road of some kind passes an end of the kerb's street, within the clearance.
fn is_beside(streets: &ArchivedStreets, kerb: &Snap, is_of_kind: fn(&ArchivedWay) -> bool) -> bool {
    let edge = streets.edge(kerb.edge);
    let ends = [(edge.from, kerb.distance_along), (edge.to, edge.length.to_native() - kerb.distance_along)];
    ends.into_iter().any(|(node, distance)| distance < CLEARANCE && meets(streets, node, is_of_kind))
}

fn meets(streets: &ArchivedStreets, node: NodeId, is_of_kind: fn(&ArchivedWay) -> bool) -> bool {
    let mut found = false;
    streets.for_each_arc(node, |arc, _, _| found |= is_of_kind(streets.way(arc.edge())));
    found
}
