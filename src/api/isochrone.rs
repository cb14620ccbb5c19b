//! The areas within given times of a place, as GeoJSON.

use super::{
    error::{Error, ErrorCode},
    fields::{Fields, FromFields},
    preferences::Preferences,
    request::Location,
    resolve::{Resolver, at_least_one, terminal, time_field, within},
};
use crate::{
    analysis::{Area, MAX_CUTOFFS, isochrones},
    network::{Network, Point},
    route::{Direction, HORIZON},
};

/// In a JSON request.
const MAX_POINTS: usize = 100_000;
/// Keeps every total finite.
const MAX_WEIGHT: f64 = 1e15;

request_types! {
    pub struct IsochroneRequest {
        /// The place that journeys start at.
        pub from: Option<Location>,
        /// In place of `from`: the place that they end at.
        pub to: Option<Location>,
        /// When journeys start. With `from`, the default is now.
        pub depart_at: Option<String>,
        /// In place of `departAt`: when they end. With `to`, the default is now.
        pub arrive_by: Option<String>,
        /// From 1 to 60 different times, in seconds.
        pub cutoffs: Vec<u32>,
        /// Their weights are totalled for each cutoff, by the time of the journey to each.
        pub points: Option<Vec<WeightedPoint>>,
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub preferences: Preferences,
    }

    pub struct WeightedPoint {
        pub lat: f64,
        pub lon: f64,
        /// The default is 1.
        pub weight: Option<f64>,
    }
}

reply_types! {
    #[serde(tag = "type", rename = "FeatureCollection")]
    pub struct IsochroneReply {
        /// One for each cutoff, from the lowest. Each lies inside the next.
        pub features: Vec<Isochrone>,
        /// With `points`: the indices of those too far from any street or stop, which are in no total.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub unlocated_points: Option<Vec<u32>>,
    }

    #[serde(tag = "type", rename = "Feature")]
    pub struct Isochrone {
        pub properties: IsochroneProperties,
        pub geometry: MultiPolygon,
    }

    pub struct IsochroneProperties {
        pub cutoff: u32,
        /// In square metres.
        pub area: f64,
        /// With `points`: the total weight of those within the cutoff.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weight: Option<f64>,
    }

    #[serde(tag = "type")]
    pub struct MultiPolygon {
        /// Polygons, of rings, of longitude and latitude.
        pub coordinates: Vec<Vec<Vec<[f64; 2]>>>,
    }
}

impl IsochroneRequest {
    pub fn leaving(from: Location, cutoffs: Vec<u32>) -> Self {
        let (depart_at, arrive_by, points, preferences) = Default::default();
        Self { from: Some(from), to: None, depart_at, arrive_by, cutoffs, points, preferences }
    }

    pub fn reaching(to: Location, cutoffs: Vec<u32>) -> Self {
        let leaving = Self::leaving(to, cutoffs);
        Self { from: None, to: leaving.from, ..leaving }
    }

    fn rising_cutoffs(&self) -> Result<Vec<u32>, Error> {
        match self.cutoffs.len() {
            0 => return Err(Error::invalid("cutoffs", "Give at least one cutoff, in seconds.")),
            count => limit("cutoffs", count, MAX_CUTOFFS)?,
        }
        for &cutoff in &self.cutoffs {
            at_least_one("cutoffs", cutoff, HORIZON as u32)?;
        }
        let mut cutoffs = self.cutoffs.clone();
        cutoffs.sort();
        match cutoffs.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(Error::invalid("cutoffs", format!("The cutoff {} is given twice.", pair[0]))),
            None => Ok(cutoffs),
        }
    }
}

impl WeightedPoint {
    pub fn new(lat: f64, lon: f64, weight: f64) -> Self {
        Self { lat, lon, weight: Some(weight) }
    }

    fn resolve(&self) -> Result<(Point, f64), Error> {
        let point = Point::from_degrees(
            within("lat", self.lat, -90.0..=90.0)?,
            within("lon", self.lon, -180.0..=180.0)?,
        );
        Ok((point, within("weight", self.weight.unwrap_or(1.0), -MAX_WEIGHT..=MAX_WEIGHT)?))
    }
}

impl FromFields for IsochroneRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        let request = Self {
            from: fields.optional("from")?,
            to: fields.optional("to")?,
            depart_at: fields.optional("departAt")?,
            arrive_by: fields.optional("arriveBy")?,
            points: fields.optional("points")?,
            preferences: Preferences::from_fields(fields)?,
            cutoffs: fields.required("cutoffs")?,
        };
        limit("points", request.points.as_ref().map_or(0, Vec::len), MAX_POINTS)?;
        Ok(request)
    }
}

impl FromFields for WeightedPoint {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            weight: fields.optional("weight")?,
            lat: fields.required("lat")?,
            lon: fields.required("lon")?,
        })
    }
}

/// Refuses a list that is too long.
pub(super) fn limit(field: &str, count: usize, most: usize) -> Result<(), Error> {
    if count <= most {
        return Ok(());
    }
    let message = format!("A request can have at most {most} {field}, not {count}.");
    Err(Error::new(ErrorCode::LimitExceeded, message).at(field))
}

pub(super) fn isochrone(
    network: &Network,
    resolver: &mut Resolver,
    request: &IsochroneRequest,
) -> Result<IsochroneReply, Error> {
    let cutoffs = request.rising_cutoffs()?;
    let (place, direction) = match (&request.from, &request.to) {
        (Some(from), None) => (from, Direction::Forward),
        (None, Some(to)) => (to, Direction::Backward),
        (None, None) => return Err(Error::invalid("from", "Give from or to.")),
        (Some(_), Some(_)) => return Err(Error::invalid("to", "Give from or to, not both.")),
    };
    let points = request.points.iter().flatten().enumerate();
    let points =
        points.map(|(index, point)| point.resolve().map_err(|error| error.at(&format!("points[{index}]"))));
    let points = points.collect::<Result<Vec<_>, _>>()?;
    let mut query =
        resolver.setting(network, &request.preferences, [&request.depart_at, &request.arrive_by])?;
    if request.depart_at.is_none() && request.arrive_by.is_none() {
        query.direction = direction;
    }
    let centre =
        terminal(&query, place, direction).map_err(|error| error.at(direction.pick("from", "to")))?;
    query.schedule = resolver.schedule(&query).map_err(|error| error.at(time_field(query.direction)))?;
    let query = query.with_terminal(centre, direction);
    let (areas, totals) = isochrones(&query, direction, &cutoffs, &points)?;
    let features = areas.iter().zip(cutoffs).zip(totals.weights).map(|((area, cutoff), weight)| Isochrone {
        properties: IsochroneProperties {
            cutoff,
            area: area.square_metres.round(),
            weight: request.points.as_ref().map(|_| weight),
        },
        geometry: geometry(area),
    });
    Ok(IsochroneReply {
        features: features.collect(),
        unlocated_points: request.points.as_ref().map(|_| totals.unlocated),
    })
}

fn geometry(area: &Area) -> MultiPolygon {
    let closed =
        |ring: &Vec<Point>| ring.iter().chain(ring.first()).map(|point| [point.lon(), point.lat()]).collect();
    MultiPolygon {
        coordinates: area.polygons.iter().map(|rings| rings.iter().map(closed).collect()).collect(),
    }
}
