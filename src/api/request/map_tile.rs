//! The `mapTile` request: one square of the base map.

use super::fields::{Fields, FromFields};
use crate::api::error::Error;

request_types! {
    /// Asks for one web-mercator tile of the base map, which is meant to be drawn 512 pixels wide.
    pub struct MapTileRequest {
        /// The zoom, from 0 to 22. The world is `2^z` tiles across.
        pub z: u32,
        /// The column, from 0 in the west to `2^z - 1`.
        pub x: u32,
        /// The row, from 0 in the north to `2^z - 1`.
        pub y: u32,
    }
}

impl MapTileRequest {
    /// The tile at zoom `z`, column `x` and row `y`.
    pub fn new(z: u32, x: u32, y: u32) -> Self {
        Self { z, x, y }
    }
}

impl FromFields for MapTileRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self::new(fields.required("z")?, fields.required("x")?, fields.required("y")?))
    }
}
