//! Polygons given as GeoJSON.

use geo::{Coord, CoordsIter, LineString, MultiPolygon, Polygon};
use serde_json::Value;

use super::fields::{FromJson, expected};
use crate::api::error::{Error, ErrorCode};

/// Comparing alternatives by zones tests every corner against every step of every candidate.
const MAX_CORNERS: usize = 50_000;

/// Areas on the map in the order given, each a polygon or several.
#[derive(Clone, Debug, PartialEq)]
pub struct Areas(pub(crate) Vec<MultiPolygon>);

impl Areas {
    /// Reads a Polygon or MultiPolygon, a Feature with one, a collection of those, or an array of any of these.
    /// Positions are `[longitude, latitude]` in degrees. Rings need not be closed, and may wind either way.
    ///
    /// # Errors
    ///
    /// - [`InvalidRequest`](ErrorCode::InvalidRequest) for any other geometry, a ring of fewer than three
    ///   positions, a position that is not on the globe, or no polygon at all.
    /// - [`LimitExceeded`](ErrorCode::LimitExceeded) for more than 50,000 corners.
    pub fn from_geojson(value: &Value) -> Result<Self, Error> {
        let mut areas = Vec::new();
        collect_areas(value, &mut areas)?;
        let corners: usize = areas.iter().map(CoordsIter::coords_count).sum();
        if corners == 0 {
            return Err(expected("GeoJSON with at least one polygon", value));
        }
        if corners > MAX_CORNERS {
            let message = format!("The polygons have more than {MAX_CORNERS} corners.");
            return Err(Error::new(ErrorCode::LimitExceeded, message));
        }
        Ok(Self(areas))
    }
}

impl FromJson for Areas {
    fn from_json(value: &Value) -> Result<Self, Error> {
        Self::from_geojson(value)
    }
}

fn collect_areas(value: &Value, areas: &mut Vec<MultiPolygon>) -> Result<(), Error> {
    if let Some(items) = value.as_array() {
        return items.iter().try_for_each(|item| collect_areas(item, areas));
    }
    match value["type"].as_str() {
        Some("FeatureCollection") => collect_areas(&value["features"], areas)?,
        Some("GeometryCollection") => collect_areas(&value["geometries"], areas)?,
        Some("Feature") => collect_areas(&value["geometry"], areas)?,
        Some("Polygon") => areas.push(Polygon::from_json(&value["coordinates"])?.into()),
        Some("MultiPolygon") => areas.push(MultiPolygon(Vec::from_json(&value["coordinates"])?)),
        _ => return Err(expected("a GeoJSON Polygon or MultiPolygon", value)),
    }
    Ok(())
}

impl FromJson for Polygon {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let mut rings: Vec<Vec<Coord>> = Vec::from_json(value)?;
        if rings.is_empty() || rings.iter().any(|ring| ring.len() < 3) {
            return Err(expected("rings of at least three positions", value));
        }
        let exterior = LineString(rings.remove(0));
        let holes = rings.into_iter().map(LineString).collect();
        Ok(Self::new(exterior, holes))
    }
}

impl FromJson for Coord {
    fn from_json(value: &Value) -> Result<Self, Error> {
        match (value[0].as_f64(), value[1].as_f64()) {
            (Some(x), Some(y)) if x.abs() <= 180.0 && y.abs() <= 90.0 => Ok(Self { x, y }),
            _ => Err(expected("a position as [longitude, latitude] in degrees", value)),
        }
    }
}
