//! What lies at a point, and how to say where a place is.

use super::{
    grid::Grid,
    houses,
    spot::{Spot, What},
    stops::is_served,
    streets::name_of,
    words::name_key,
};
use crate::network::{
    ArchivedLandmark, ArchivedPlaces, Bounds, EdgeId, Network, PlaceCategory, Plane, Point, way_flags,
};

/// In metres, as are the rest. Beyond this, only the locality names a point.
const MAX_DISTANCE: f64 = 250.0;
/// A stop or a house names only what is right beside it.
const STOP_REACH: f64 = 12.0;
const HOUSE_REACH: f64 = 50.0;
/// Added to distances, so that the more exact name wins where several are near.
const LANDMARK_HANDICAP: f64 = 15.0;
const STREET_HANDICAP: f64 = 30.0;
const FAR_STOP_HANDICAP: f64 = 80.0;
const TUNNEL_HANDICAP: f64 = 50.0;

/// Where the stops, the rows of houses and the landmarks lie. The first `placeAt` builds it.
pub struct Surroundings {
    stops: Grid,
    rows: Grid,
    landmarks: Grid,
}

impl Surroundings {
    pub fn of(network: &Network) -> Self {
        let table = network.timetable;
        let (rows, landmarks) =
            network.places.map_or((&[][..], &[][..]), |places| (&places.rows[..], &places.landmarks[..]));
        let stop = |index: usize| Bounds::around([table.stop(table.stops_by_id[index]).point]);
        let landmark = |index: usize| {
            Plane::around(landmarks[index].point).bounds(landmarks[index].radius.to_native().into())
        };
        Self {
            stops: Grid::over(table.stops_by_id.len(), &stop),
            rows: Grid::over(rows.len(), &|row| rows[row].bounds),
            landmarks: Grid::over(landmarks.len(), &landmark),
        }
    }
}

/// What someone standing at `point` would say that they are at.
pub fn place_at(network: &Network, around: &Surroundings, point: Point) -> Option<Spot> {
    let (plane, table) = (Plane::around(point), network.timetable);
    let area = plane.bounds(MAX_DISTANCE);
    let (mut best, mut least) = (None, f64::INFINITY);
    let offer: &mut dyn FnMut(f64, f64, Spot) = &mut |metres, handicap, spot| {
        if metres <= MAX_DISTANCE && metres + handicap < least {
            (best, least) = (Some(spot), metres + handicap);
        }
    };
    for index in around.stops.candidates(area) {
        let id = table.stops_by_id[index as usize];
        let stop = table.stop(id);
        if area.contains(stop.point) && is_served(table, id) {
            let (metres, id) = (plane.metres_between(point, stop.point), stop.station.some().unwrap_or(id));
            let (name, point) = (table.strings.get(table.stop(id).name).to_owned(), table.stop(id).point);
            let handicap = if metres <= STOP_REACH { 0.0 } else { FAR_STOP_HANDICAP };
            offer(metres, handicap, Spot { what: What::Stop(id), name, point });
        }
    }
    if let Some((metres, spot)) = nearest_street(network, point, MAX_DISTANCE, "") {
        offer(metres, STREET_HANDICAP, spot);
    }
    let Some(places) = network.places else { return best };
    let beside = plane.bounds(HOUSE_REACH);
    let rows = around.rows.candidates(beside).into_iter().map(|row| row as usize);
    for row in rows.filter(|&row| places.rows[row].bounds.intersects(beside)) {
        // A long street has thousands of houses, and only the nearest needs its number read.
        let near = places.house_points(row).enumerate().filter(|&(_, at)| beside.contains(at));
        let nearest = near
            .map(|(index, at)| (plane.metres_between(point, at), index))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((metres, index)) = nearest.filter(|&(metres, _)| metres <= HOUSE_REACH)
            && let Some((number, at)) = places.houses(row).nth(index)
        {
            offer(metres, 0.0, houses::address(places, row, number, at, false));
        }
    }
    for index in around.landmarks.candidates(area) {
        let landmark = &places.landmarks[index as usize];
        let to_centre = plane.metres_between(point, landmark.point);
        let metres = (to_centre - f64::from(landmark.radius.to_native())).max(0.0);
        if metres <= HOUSE_REACH {
            // Of two that hold the point, such as a museum in a park, the nearer is the smaller.
            offer(metres, LANDMARK_HANDICAP + to_centre / 100.0, landmark_spot(places, landmark));
        }
    }
    best.or_else(|| Some(landmark_spot(places, locality_at(places, point, None)?)))
}

fn landmark_spot(places: &ArchivedPlaces, landmark: &ArchivedLandmark) -> Spot {
    let name = places.strings.get(landmark.name).to_owned();
    Spot { what: What::Landmark(landmark.category), name, point: landmark.point }
}

/// The nearest locality that reaches `point`. A locality, named by `own`, can only lie in some other settlement.
fn locality_at<'a>(
    places: &'a ArchivedPlaces,
    point: Point,
    own: Option<&str>,
) -> Option<&'a ArchivedLandmark> {
    let (plane, mut best, mut least) = (Plane::around(point), None, f64::INFINITY);
    for locality in places.localities.iter() {
        let metres = plane.metres_between(point, locality.point);
        let may_hold =
            |own| locality.category == PlaceCategory::Settlement && places.strings.get(locality.name) != own;
        if metres < least && metres <= locality.radius.to_native().into() && own.is_none_or(may_hold) {
            (best, least) = (Some(locality), metres);
        }
    }
    best
}

/// The nearest spot on a named street, and the metres to it. A street whose name is within `except` is passed over.
fn nearest_street(network: &Network, point: Point, reach: f64, except: &str) -> Option<(f64, Spot)> {
    // In a town one is seldom far, and the whole reach holds hundreds.
    [reach / 16.0, reach / 4.0, reach]
        .into_iter()
        .find_map(|reach| street_within(network, point, reach, except))
}

fn street_within(network: &Network, point: Point, reach: f64, except: &str) -> Option<(f64, Spot)> {
    let (streets, plane) = (network.streets, Plane::around(point));
    let (mut best, mut least) = (None, reach);
    streets.index.candidates(plane.bounds(reach), |index| {
        let edge = EdgeId::new(index);
        let Some(name) = name_of(streets, edge) else { return };
        let handicap = if streets.way(edge).has(way_flags::TUNNEL) { TUNNEL_HANDICAP } else { 0.0 };
        let mut from = streets.point(streets.edge(edge).from);
        for to in streets.line(edge) {
            let (start, step) = (plane.project(from), plane.project(to) - plane.project(from));
            let length_squared = (step.x * step.x + step.y * step.y).max(f64::MIN_POSITIVE);
            let at =
                from.towards(to, (-(start.x * step.x + start.y * step.y) / length_squared).clamp(0.0, 1.0));
            let metres = plane.metres_between(point, at) + handicap;
            if metres < least && !except.contains(streets.strings.get(name)) {
                (best, least) = (Some((name, at)), metres);
            }
            from = to;
        }
    });
    let (name, point) = best?;
    Some((least, Spot { what: What::Street, name: streets.strings.get(name).to_owned(), point }))
}

/// By place: its locality. A street nearby comes first where that would leave two of them alike.
pub fn descriptions(network: &Network, spots: &[Spot]) -> Vec<Option<String>> {
    let locality = |spot: &Spot| {
        let places = network.places?;
        let is_locality =
            matches!(spot.what, What::Landmark(PlaceCategory::Settlement | PlaceCategory::District));
        Some(places.strings.get(locality_at(places, spot.point, is_locality.then_some(&spot.name))?.name))
    };
    let labels: Vec<_> = spots
        .iter()
        .map(|spot| (std::mem::discriminant(&spot.what), name_key(&spot.name), locality(spot)))
        .collect();
    let describe = |(spot, label): (&Spot, &(_, _, Option<&str>))| {
        let street = || nearest_street(network, spot.point, 4.0 * MAX_DISTANCE, &spot.name);
        let is_ambiguous = labels.iter().filter(|&other| other == label).count() > 1;
        match (is_ambiguous.then(street).flatten(), label.2) {
            (Some((_, street)), Some(locality)) => Some(format!("{}, {locality}", street.name)),
            (Some((_, street)), None) => Some(street.name),
            (None, locality) => locality.map(str::to_owned),
        }
    };
    spots.iter().zip(&labels).map(describe).collect()
}
