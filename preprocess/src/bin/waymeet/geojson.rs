//! Itineraries as GeoJSON.

use serde_json::{Value, json};
use waymeet::{Itinerary, Leg, Polyline};

/// One LineString for each leg. Its properties are the leg's fields, and the indices of itinerary and leg.
pub fn features<'a>(itineraries: impl IntoIterator<Item = &'a Itinerary>) -> Vec<Value> {
    let features = itineraries.into_iter().enumerate().flat_map(|(index, itinerary)| {
        itinerary.legs.iter().enumerate().map(move |(position, leg)| {
            let mut feature = feature(leg, index, position);
            if let Some(cost) = itinerary.cost {
                feature["properties"]["cost"] = json!(cost);
            }
            feature
        })
    });
    features.collect()
}

/// The features with one more property each.
pub fn tagged(mut features: Vec<Value>, name: &str, value: impl Into<Value>) -> Vec<Value> {
    let value = value.into();
    features.iter_mut().for_each(|feature| feature["properties"][name] = value.clone());
    features
}

fn feature(leg: &Leg, itinerary: usize, position: usize) -> Value {
    let mut properties = json!(leg);
    // Map tools show properties as the columns of a table.
    if let Some(fields) = properties.as_object_mut() {
        fields.retain(|_, value| !value.is_object() && !value.is_array());
    }
    properties["itinerary"] = json!(itinerary);
    properties["leg"] = json!(position);
    properties["from"] = json!(leg.from.name);
    properties["to"] = json!(leg.to.name);
    if let Some(colour) = leg.ride.as_ref().and_then(|ride| ride.route_color.as_ref()) {
        properties["stroke"] = json!(format!("#{colour}"));
    }
    let mut coordinates = decode(&leg.leg_geometry);
    if coordinates.len() < 2 {
        coordinates = [&leg.from, &leg.to].map(|place| [place.lon, place.lat]).to_vec();
    }
    json!({ "type": "Feature", "geometry": { "type": "LineString", "coordinates": coordinates }, "properties": properties })
}

/// Longitude, then latitude.
fn decode(line: &Polyline) -> Vec<[f64; 2]> {
    let numbers = line.points.as_bytes().split_inclusive(|&byte| byte < 63 + 32).map(|digits| {
        let zigzag = digits.iter().rfold(0, |high, &byte| high << 5 | (i64::from(byte) - 63) & 31);
        (zigzag >> 1) ^ -(zigzag & 1)
    });
    let (scale, mut at) = (10_f64.powi(line.precision.into()), [0, 0]);
    let advance = |step: &[i64]| {
        at = [at[0] + step[1], at[1] + step[0]];
        at.map(|units| units as f64 / scale)
    };
    numbers.collect::<Vec<_>>().chunks_exact(2).map(advance).collect()
}
