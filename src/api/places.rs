//! `search` and `placeAt`: places by name and by position.

use serde::Serialize;

use super::{
    error::{Error, ErrorCode},
    fields::{Fields, FromFields},
    info::Coordinates,
    resolve::{at_least_one, within},
    stop_names,
};
use crate::{
    network::{Mode, Network, PlaceCategory, Point},
    places::{self, Index, MapObject, NamedPlace, Surroundings},
};

/// In characters.
const MAX_TEXT_LENGTH: usize = 200;
const DEFAULT_COUNT: u32 = 8;
const MAX_COUNT: u32 = 50;

request_types! {
    pub struct SearchRequest {
        /// A name, an address or a stop code, whole or begun. At most 200 characters.
        pub text: String,
        /// Places closer to here rank higher.
        pub near: Option<Coordinates>,
        /// The most places to give, up to 50. The default is 8.
        pub count: Option<u32>,
    }

    pub struct PlaceAtRequest {
        pub lat: f64,
        pub lon: f64,
    }
}

reply_types! {
    pub struct SearchReply {
        /// The best first. Empty if nothing fits.
        pub places: Vec<FoundPlace>,
    }

    pub struct PlaceAtReply {
        /// Null where nothing with a name is near.
        #[cfg_attr(feature = "typescript", ts(optional = false))]
        pub place: Option<FoundPlace>,
    }

    pub struct FoundPlace {
        pub kind: PlaceKind,
        pub name: String,
        pub lat: f64,
        pub lon: f64,
        /// Of a stop or station, as a request would name it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_id: Option<String>,
        /// The district or town, after a street nearby where that is needed to tell two places apart.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub description: Option<String>,
        /// Those that call at a stop.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub modes: Option<Vec<Mode>>,
        /// Of the kind `place`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub category: Option<PlaceCategory>,
        /// True for a house number that is not mapped, and is placed by its neighbours.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub approximate: Option<bool>,
    }
}

#[derive(Serialize, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum PlaceKind {
    Stop,
    Street,
    Address,
    Place,
}

impl SearchRequest {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), near: None, count: None }
    }
}

impl PlaceAtRequest {
    pub fn new(lat: f64, lon: f64) -> Self {
        Self { lat, lon }
    }
}

impl Coordinates {
    pub fn new(lat: f64, lon: f64) -> Self {
        Self { lat, lon }
    }
}

impl FromFields for SearchRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            near: fields.optional("near")?,
            count: fields.optional("count")?,
            text: fields.required("text")?,
        })
    }
}

impl FromFields for PlaceAtRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self::new(fields.required("lat")?, fields.required("lon")?))
    }
}

impl FromFields for Coordinates {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self::new(fields.required("lat")?, fields.required("lon")?))
    }
}

fn point(lat: f64, lon: f64) -> Result<Point, Error> {
    Ok(Point::from_degrees(within("lat", lat, -90.0..=90.0)?, within("lon", lon, -180.0..=180.0)?))
}

pub(crate) fn search(
    network: &Network,
    index: &mut Option<Index>,
    request: &SearchRequest,
) -> Result<SearchReply, Error> {
    if request.text.chars().nth(MAX_TEXT_LENGTH).is_some() {
        let message = format!("text can have at most {MAX_TEXT_LENGTH} characters.");
        return Err(Error::new(ErrorCode::LimitExceeded, message).at("text"));
    }
    let count = at_least_one("count", request.count.unwrap_or(DEFAULT_COUNT), MAX_COUNT)?;
    let near = request.near.as_ref().map(|near| point(near.lat, near.lon).map_err(|error| error.at("near")));
    let (near, index) = (near.transpose()?, index.get_or_insert_with(|| Index::of(network)));
    Ok(SearchReply {
        places: describe(network, &places::search(network, index, &request.text, near, count as usize)),
    })
}

pub(crate) fn place_at(
    network: &Network,
    around: &Surroundings,
    request: &PlaceAtRequest,
) -> Result<PlaceAtReply, Error> {
    let place = places::place_at(network, around, point(request.lat, request.lon)?);
    Ok(PlaceAtReply { place: describe(network, place.as_slice()).pop() })
}

fn describe(network: &Network, places: &[NamedPlace]) -> Vec<FoundPlace> {
    let found = |(place, description): (&NamedPlace, _)| {
        let (kind, stop, category) = match place.object {
            MapObject::Stop(stop) => (PlaceKind::Stop, Some(stop), None),
            MapObject::Street => (PlaceKind::Street, None, None),
            MapObject::Address { .. } => (PlaceKind::Address, None, None),
            MapObject::Landmark(category) => (PlaceKind::Place, None, Some(category)),
        };
        FoundPlace {
            kind,
            name: place.name.clone(),
            lat: place.point.lat(),
            lon: place.point.lon(),
            stop_id: stop.map(|stop| stop_names::reference(network.timetable, stop)),
            description,
            modes: stop.map(|stop| places::modes_at(network.timetable, stop)),
            category,
            approximate: (place.object == MapObject::Address { is_estimate: true }).then_some(true),
        }
    };
    places.iter().zip(places::descriptions(network, places)).map(found).collect()
}
