//! The car parks and lay-bys that are open to the public, and the entrances of the car parks.

use geo::{Area, Centroid, Contains, Distance, Euclidean, Polygon};
use rstar::{RTree, RTreeObject, primitives::GeomWithData};
use waymeet::network::{Bounds, Plane, Point};

use super::{extract::Extract, facility::Facility, scenery::rings};
use crate::geometry::{envelope, planar, simplified};

/// In metres: how far an entrance may lie from the outline of its car park, or from a car park's only node.
const ENTRANCE_REACH: f64 = 20.0;
const ENTRANCE_REACH_OF_NODE: f64 = 60.0;
/// In metres, from corner to corner. A larger outline is a mistake.
const MAX_SPAN: f64 = 5_000.0;

pub struct Lot {
    /// Such as `way 12`.
    pub element: String,
    pub facility: Facility,
    pub point: Point,
    /// Those that the public may drive through.
    pub entrances: Vec<Point>,
    pub bounds: Bounds,
    /// In metres from `point`, filled by the even-odd rule. A node has none.
    rings: Vec<Polygon>,
}

impl Lot {
    fn at_node(id: i64, point: Point, facility: Facility) -> Self {
        let (element, bounds) = (format!("node {id}"), Bounds::around([point]));
        Self { element, facility, point, entrances: Vec::new(), bounds, rings: Vec::new() }
    }

    fn outlined(element: String, mut lines: Vec<Vec<Point>>, facility: Facility) -> Option<Self> {
        lines.retain(|line| line.len() >= 2);
        let rings: Vec<Vec<Point>> = rings(&lines).iter().map(|ring| simplified(ring, 1.0)).collect();
        let in_degrees =
            |ring: &Vec<Point>| Polygon::new(ring.iter().map(|&at| planar(at)).collect(), Vec::new());
        let largest =
            rings.iter().map(in_degrees).max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()));
        let point = largest?.centroid().map(|middle| Point::from_degrees(middle.y(), middle.x()))?;
        let (plane, bounds) = (Plane::around(point), Bounds::around(rings.iter().flatten().copied()));
        let flat =
            |ring: &Vec<Point>| Polygon::new(ring.iter().map(|&at| plane.project(at)).collect(), Vec::new());
        let rings = rings.iter().map(flat).collect();
        (bounds.south_west.metres_to(bounds.north_east) <= MAX_SPAN).then_some(Self {
            element,
            facility,
            point,
            entrances: Vec::new(),
            bounds,
            rings,
        })
    }

    /// 0 inside.
    pub fn metres_to(&self, point: Point) -> f64 {
        let at = geo::Point(Plane::around(self.point).project(point));
        if self.rings.iter().filter(|ring| ring.contains(&at)).count() % 2 == 1 {
            return 0.0;
        }
        let to_rings = self.rings.iter().map(|ring| Euclidean.distance(&at, ring.exterior()));
        to_rings.reduce(f64::min).unwrap_or_else(|| self.point.metres_to(point))
    }
}

pub struct Lots {
    pub car_parks: Vec<Lot>,
    pub lay_bys: Vec<Lot>,
}

pub fn public_lots(extract: &Extract, bbox: Option<Bounds>) -> Lots {
    let (entrances, mut lots): (Vec<Lot>, Vec<Lot>) = (extract.parking_nodes.iter())
        .map(|(&id, &(point, facility))| Lot::at_node(id, point, facility))
        .partition(|lot| lot.facility.is_entrance);
    lots.extend(areas(extract));
    let (mut lay_bys, mut car_parks): (Vec<Lot>, Vec<Lot>) =
        lots.into_iter().partition(|lot| lot.facility.is_lay_by);
    add_entrances(&mut car_parks, entrances);
    let is_kept = |lot: &Lot| lot.facility.is_public && bbox.is_none_or(|bbox| bbox.contains(lot.point));
    car_parks.retain(is_kept);
    lay_bys.retain(is_kept);
    Lots { car_parks, lay_bys }
}

fn add_entrances(lots: &mut Vec<Lot>, entrances: Vec<Lot>) {
    let index =
        lots.iter().enumerate().map(|(index, lot)| GeomWithData::new(envelope(lot.bounds, 0.0), index));
    let index = RTree::bulk_load(index.collect());
    for entrance in entrances.into_iter().filter(|entrance| entrance.facility.is_public) {
        let around = envelope(entrance.bounds, ENTRANCE_REACH_OF_NODE);
        let owners = index.locate_in_envelope_intersecting(&around.envelope());
        let owner = owners.filter_map(|entry| {
            let (lot, metres) = (&lots[entry.data], lots[entry.data].metres_to(entrance.point));
            let reach = if lot.rings.is_empty() { ENTRANCE_REACH_OF_NODE } else { ENTRANCE_REACH };
            (metres <= reach).then_some(((metres * 10.0) as u32, entry.data))
        });
        match owner.min() {
            Some((_, owner)) if lots[owner].facility.is_public => lots[owner].entrances.push(entrance.point),
            // Underground car parks are often mapped by their entrances alone, but so are the garages of flats.
            _ if entrance.facility.is_advertised => lots.push(entrance),
            _ => {}
        }
    }
}

fn areas(extract: &Extract) -> impl Iterator<Item = Lot> {
    let simple = extract.lines.iter().filter_map(|(id, line)| {
        let facility = line.meaning.parking?;
        Lot::outlined(format!("way {id}"), vec![extract.points(line)], facility)
    });
    let composite = extract.multipolygons.iter().filter_map(|(id, area)| {
        let facility = area.meaning.parking?;
        let lines =
            area.ways.iter().filter_map(|member| Some(extract.points(extract.lines.get(&member.id)?)));
        Lot::outlined(format!("relation {id}"), lines.collect(), facility)
    });
    simple.chain(composite).filter(|lot| !lot.facility.is_entrance)
}
