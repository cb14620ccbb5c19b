//! Where a car may stop for people, by the rules of docs/carpool.md.

use serde_json::{Value, json};
use waymeet::{
    Planner,
    network::{
        ArcId, ArchivedStreets, ArchivedWay, EdgeId, Network, NodeId, Plane, Point, RoadClass, StreetMode,
        way_flags::*,
    },
};

use crate::{fixture::*, soundness::position};

/// In decimetres.
const METRE: i64 = 10;
const NEAR_A_ROAD: i64 = 5 * METRE;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    Node(NodeId),
    /// With the decimetres from the edge's first node.
    Along(EdgeId, i64),
}

#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub spot: Spot,
    pub point: Point,
    /// It is the kerb at someone's own start or end.
    pub is_door: bool,
}

impl Place {
    pub fn location(&self) -> Value {
        json!({"lat": self.point.lat(), "lon": self.point.lon()})
    }

    fn is_at(&self, other: &Self) -> bool {
        self.point.metres_to(other.point) < 1.0
    }
}

pub fn length(streets: &ArchivedStreets, edge: EdgeId) -> i64 {
    streets.edge(edge).length.to_native().into()
}

fn arcs_from(streets: &ArchivedStreets, node: NodeId) -> impl Iterator<Item = ArcId> {
    (0..2 * streets.edges.len()).map(ArcId::new).filter(move |&arc| streets.tail(arc) == node)
}

fn is_barred(way: &ArchivedWay) -> bool {
    way.has(ROUNDABOUT | LINK | MOTORROAD)
        || way.class == RoadClass::Motorway
        || way.car_speed.iter().chain(&way.carpool_speed).any(|&speed| speed > 60)
}

fn is_main(way: &ArchivedWay) -> bool {
    way.class <= RoadClass::Secondary
}

/// Whether a street of some `kind` meets at `spot`, or is the one that it lies on, or begins within 5 m along that.
fn touches(streets: &ArchivedStreets, spot: Spot, kind: fn(&ArchivedWay) -> bool) -> bool {
    let meets = |node| arcs_from(streets, node).any(|arc| kind(streets.way(arc.edge())));
    match spot {
        Spot::Node(node) => meets(node),
        Spot::Along(edge, along) => {
            kind(streets.way(edge))
                || (along < NEAR_A_ROAD && meets(streets.edge(edge).from))
                || (length(streets, edge) - along < NEAR_A_ROAD && meets(streets.edge(edge).to))
        }
    }
}

pub fn is_by_a_main_road(streets: &ArchivedStreets, spot: Spot) -> bool {
    touches(streets, spot, is_main)
}

fn is_clear_of_barred_roads(streets: &ArchivedStreets, spot: Spot) -> bool {
    let leads_to_one = |arc: ArcId| {
        length(streets, arc.edge()) < NEAR_A_ROAD
            && touches(streets, Spot::Node(streets.head(arc)), is_barred)
    };
    let is_one_street_away = matches!(spot, Spot::Node(node) if arcs_from(streets, node).any(leads_to_one));
    !touches(streets, spot, is_barred) && !is_one_street_away
}

fn has_a_kerb(way: &ArchivedWay) -> bool {
    way.has(CAR_CONNECTED) && way.has(WALK_CONNECTED) && !way.has(TUNNEL) && way.class != RoadClass::Ferry
}

/// Whether a car that comes by `arc` may stop at its head, where that is nobody's door.
pub fn allows_stopping(streets: &ArchivedStreets, arc: ArcId) -> bool {
    let way = streets.way(arc.edge());
    has_a_kerb(way)
        && way.allows(StreetMode::Car, arc.side())
        && !way.has(PRIVATE)
        && !way.is_local(StreetMode::Car, arc.side())
}

fn is_meeting_junction(streets: &ArchivedStreets, node: NodeId) -> bool {
    let is_a_scrap = |edge| length(streets, edge) < METRE && streets.way(edge).is_for(StreetMode::Car);
    is_clear_of_barred_roads(streets, Spot::Node(node))
        && !arcs_from(streets, node).any(|arc| is_a_scrap(arc.edge()))
        && arcs_from(streets, node).any(|arc| allows_stopping(streets, arc.reversed()))
}

/// Where the car of `driver` comes nearest to `location`, and whether it may stop for people there. A plain route
/// says which street that is.
pub fn door(
    planner: &mut Planner,
    network: &Network,
    driver: &Value,
    location: &Value,
) -> Option<(Place, bool)> {
    let (streets, table) = (network.streets, network.timetable);
    let request = json!({"from": location, "to": location, "modes": "car", "avoid": driver["avoid"]});
    let reply = ask(planner, "route", &request).ok()?;
    let [lat, lon] = position(&reply["itineraries"][0]["legs"][0]["from"]);
    let point = Point::from_degrees(lat, lon);
    let own = match location["stop"].as_str() {
        Some(id) => table.stops.iter().find(|stop| table.strings.get(stop.id) == id)?.point,
        None => Point::from_degrees(position(location)[0], position(location)[1]),
    };

    // The door is on the segment whose nearest point to `own` is the one that the route gave.
    let plane = &Plane::around(own);
    let edges = (0..streets.edges.len()).map(EdgeId::new);
    let segments = edges.filter(|&edge| streets.way(edge).is_for(StreetMode::Car)).flat_map(|edge| {
        let line: Vec<Point> = streets.line(edge).collect();
        (1..line.len()).map(move |end| {
            let (share, _) = plane.nearest_on_segment(line[end - 1], line[end]);
            (line[end - 1].towards(line[end], share).metres_to(point), edge, end, share)
        })
    });
    let (_, edge, end, share) = segments.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let line = Vec::from_iter(streets.line(edge));
    let metres =
        |line: &[Point]| line.windows(2).map(|pair| plane.metres_between(pair[0], pair[1])).sum::<f64>();
    let before = metres(&line[..end]) + share * metres(&line[end - 1..=end]);
    let spot = match (length(streets, edge) as f64 * before / metres(&line)).round() as i64 {
        0 => Spot::Node(streets.edge(edge).from),
        along if along == length(streets, edge) => Spot::Node(streets.edge(edge).to),
        along => Spot::Along(edge, along),
    };
    let (point, has_kerb) = match spot {
        Spot::Node(node) => {
            (streets.point(node), arcs_from(streets, node).any(|arc| has_a_kerb(streets.way(arc.edge()))))
        }
        Spot::Along(..) => (point, has_a_kerb(streets.way(edge))),
    };
    Some((Place { spot, point, is_door: true }, has_kerb && is_clear_of_barred_roads(streets, spot)))
}

/// The driver's doors, the junctions, and the passengers' doors. Of those within a metre, the first stands for all.
pub fn meeting_places(streets: &ArchivedStreets, of_driver: &[Place], of_passengers: &[Place]) -> Vec<Place> {
    let nodes = (0..streets.node_count()).map(NodeId::new).filter(|&node| is_meeting_junction(streets, node));
    let junctions = nodes.map(|node| {
        let is_door = of_passengers.iter().any(|door| door.spot == Spot::Node(node));
        Place { spot: Spot::Node(node), point: streets.point(node), is_door }
    });
    let mut places: Vec<Place> = Vec::new();
    for place in of_driver.iter().copied().chain(junctions).chain(of_passengers.iter().copied()) {
        if !places.iter().any(|known| known.is_at(&place)) {
            places.push(place);
        }
    }
    places
}
