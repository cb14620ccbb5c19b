//! What kind of place a meeting point is, and a name that people can find it by.

use crate::{
    modes::StreetMode,
    network::{Names, Network, NodeId, Point, StopId, StringId, VertexId, way_flags},
    route::Query,
    search::{Cost, Dijkstra, Direction, Graph},
    sort::SharedSort,
    street::{Snap, snap},
    units::SECOND,
};

/// In metres: a stop this near marks a junction.
const BESIDE_STOP: f64 = 25.0;
/// An unnamed street takes the first name within this walk.
const NEARBY: Cost = 600 * SECOND;

/// What people find at a meeting point. Kinds are ordered from the easiest to find and stop at to the hardest.
#[derive(serde::Serialize, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum MeetingKind {
    /// The kerb at someone's own start or end.
    Door,
    /// A public car park.
    CarPark,
    /// A lay-by, a rest area, or a bay for picking people up.
    LayBy,
    /// Beside a stop of public transport.
    Stop,
    /// Where two streets of different names meet.
    Corner,
    /// Any other junction.
    Street,
}

impl MeetingKind {
    /// From 0 to 2: how hard it is to find such a place and to stop there.
    pub(super) fn difficulty(self) -> u8 {
        match self {
            Self::Door | Self::CarPark | Self::LayBy => 0,
            Self::Stop | Self::Corner => 1,
            Self::Street => 2,
        }
    }

    /// It looks no further than the node's own arcs, so a search can ask about thousands. It never says `Door`.
    pub(crate) fn of_node(network: &Network, node: NodeId) -> Self {
        if network.parking.at(node).is_some() {
            Self::CarPark
        } else if network.lay_bys.at(node).is_some() {
            Self::LayBy
        } else if stop_beside(network, node).is_some() {
            Self::Stop
        } else if is_corner(network, node) {
            Self::Corner
        } else {
            Self::Street
        }
    }
}

/// The name of a car park, a lay-by or a stop, or a corner such as "High Street / Mill Lane". Any other point, and
/// one of those that has no name, is called after its street, or as a last resort by its coordinates.
pub fn name_of(query: &Query, point: Point) -> String {
    let spot = snap(query.network, &query.closures, point, StreetMode::Car).ok();
    let name = spot.and_then(|spot| {
        let own = spot.node(query.network.streets).and_then(|node| junction_name(query.names, node));
        own.or_else(|| nearest_street(query, &spot).map(str::to_owned))
    });
    name.unwrap_or_else(|| format!("{:.5}, {:.5}", point.lat(), point.lon()))
}

/// The nearest stop with a name. A stop is often linked to the pavement, so those of the next nodes count too.
fn stop_beside(network: &Network, node: NodeId) -> Option<StopId> {
    let (table, point) = (network.timetable, network.streets.point(node));
    let mut nearest = None;
    let mut least = BESIDE_STOP;
    let mut look_at = |linked: NodeId| {
        for &id in table.stops_at(linked) {
            let stop = table.stop(id);
            let metres = stop.point.metres_to(point);
            if metres < least && stop.name != StringId::default() {
                nearest = Some(id);
                least = metres;
            }
        }
    };
    look_at(node);
    network.streets.for_each_arc(node, |_, head, _| look_at(head));
    nearest
}

fn is_corner(network: &Network, node: NodeId) -> bool {
    let streets = network.streets;
    let mut first = None;
    let mut differs = false;
    streets.for_each_arc(node, |arc, _, _| {
        let name = streets.name(arc.edge());
        if !differs && !name.is_empty() && !streets.way(arc.edge()).has(way_flags::SIDEPATH) {
            differs = !is_same_street(first.get_or_insert(name), name);
        }
    });
    differs
}

/// Maps often spell one street both with and without a small word, as in "Rua de Camões" and "Rua Camões".
fn is_same_street(a: &str, b: &str) -> bool {
    let matters = |word: &&str| word.len() > 3 || !word.bytes().all(|letter| letter.is_ascii_lowercase());
    a == b || a.split(' ').filter(matters).eq(b.split(' ').filter(matters))
}

fn junction_name(names: Names, node: NodeId) -> Option<String> {
    let network = names.network;
    let name = match MeetingKind::of_node(network, node) {
        MeetingKind::CarPark => names.car_park(network.parking.at(node)?),
        MeetingKind::LayBy => names.car_park(network.lay_bys.at(node)?),
        MeetingKind::Stop => names.stop(stop_beside(network, node)?),
        _ => "",
    };
    if !name.is_empty() {
        return Some(name.to_owned());
    }
    match street_names(names, node)[..] {
        [] => None,
        [only] => Some(only.to_owned()),
        [first, second, ..] => Some(format!("{first} / {second}")),
    }
}

/// The name of the street of `spot`, or else the first that a walk from there meets.
fn nearest_street<'a>(query: &Query<'a>, spot: &Snap) -> Option<&'a str> {
    let own = query.names.street(spot.edge);
    if !own.is_empty() {
        return Some(own);
    }
    let graph = query.streets(StreetMode::Walk, Direction::Forward);
    let edge = graph.streets.edge(spot.edge);
    let to_end = edge.length.to_native().saturating_sub(spot.distance_along);
    let mut search = Dijkstra::default();
    search.reset(graph.node_count());
    search.add_source(VertexId::plain(edge.from), graph.paces.walking(spot.distance_along));
    search.add_source(VertexId::plain(edge.to), graph.paces.walking(to_end));
    while let Some((vertex, cost)) = search.settle_below(NEARBY) {
        if let Some(&name) = street_names(query.names, graph.node_of(vertex)).first() {
            return Some(name);
        }
        search.scan(&graph, vertex, cost);
    }
    None
}

/// The most important first. A pavement's name does not count, as its street may pass overhead or beyond a fence.
fn street_names(names: Names<'_>, node: NodeId) -> Vec<&str> {
    let streets = names.network.streets;
    let mut named = Vec::new();
    streets.for_each_arc(node, |arc, _, _| {
        let way = streets.way(arc.edge());
        if !way.has(way_flags::SIDEPATH) {
            named.push((way.class, names.street(arc.edge())));
        }
    });
    named.shared_sort();
    let mut distinct: Vec<&str> = Vec::new();
    for (_, name) in named {
        if !name.is_empty() && !distinct.iter().any(|known| is_same_street(known, name)) {
            distinct.push(name);
        }
    }
    distinct
}
