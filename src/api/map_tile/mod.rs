//! The base map, cut into web-mercator tiles from the network file itself.

mod frame;
mod streets;
mod transit;

use frame::{EXTENT, Frame};

use super::{
    error::Error,
    fields::{Fields, FromFields},
    resolve::within,
};
use crate::network::{Mode, Network, RoadClass, SceneryKind};

const MAX_ZOOM: u32 = 22;

request_types! {
    /// A tile that is meant to be drawn 512 pixels wide.
    pub struct MapTileRequest {
        pub z: u32,
        pub x: u32,
        pub y: u32,
    }
}

reply_types! {
    /// Lines and rings are `[x0, y0, x1, y1, …]` from the top left, and may run past the tile's edges.
    pub struct MapTile {
        /// The tile's width in its own units.
        pub extent: u32,
        /// In drawing order.
        pub scenery: Vec<TileScenery>,
        /// The least important first.
        pub streets: Vec<TileStreets>,
        pub transit: Vec<TileTransit>,
        pub stops: Vec<TileStop>,
    }

    pub struct TileScenery {
        pub kind: SceneryKind,
        /// Filled together by the even-odd rule.
        pub rings: Vec<Vec<i32>>,
    }

    pub struct TileStreets {
        pub class: RoadClass,
        pub tunnel: bool,
        /// Only when zoomed in enough for a label.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub name: Option<String>,
        pub lines: Vec<Vec<i32>>,
    }

    pub struct TileTransit {
        pub mode: Mode,
        /// Six hexadecimal digits. Buses have none: too many share each street.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub color: Option<String>,
        pub lines: Vec<Vec<i32>>,
    }

    pub struct TileStop {
        pub stop_id: String,
        pub name: String,
        pub mode: Mode,
        pub lat: f64,
        pub lon: f64,
        pub x: i32,
        pub y: i32,
    }
}

impl MapTileRequest {
    pub fn new(z: u32, x: u32, y: u32) -> Self {
        Self { z, x, y }
    }
}

impl FromFields for MapTileRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self::new(fields.required("z")?, fields.required("x")?, fields.required("y")?))
    }
}

pub(crate) fn map_tile(network: &Network, request: &MapTileRequest) -> Result<MapTile, Error> {
    let zoom = within("z", request.z, 0..=MAX_ZOOM)?;
    let last = (1 << zoom) - 1;
    let frame = Frame::new(zoom, within("x", request.x, 0..=last)?, within("y", request.y, 0..=last)?);
    Ok(MapTile {
        extent: EXTENT as u32,
        scenery: scenery(network, &frame),
        streets: streets::streets(network.streets, &frame),
        transit: transit::lines(network.timetable, &frame)?,
        stops: transit::stops(network.timetable, &frame),
    })
}

fn scenery(network: &Network, frame: &Frame) -> Vec<TileScenery> {
    let Some(scenery) = network.scenery else { return Vec::new() };
    let mut drawn = Vec::new();
    scenery.index.candidates(frame.area, |index| {
        let feature = &scenery.features[index];
        if feature.bounds.intersects(frame.area) && frame.is_visible(feature.bounds) {
            let rings = feature.first_ring.to_native() as usize..feature.end_ring.to_native() as usize;
            let rings = rings.map(|ring| frame.line(scenery.rings.points(ring, feature.bounds.south_west)));
            drawn.push(TileScenery { kind: feature.kind, rings: rings.collect() });
        }
    });
    drawn.sort_by_key(|feature| feature.kind);
    drawn
}
