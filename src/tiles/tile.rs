//! A map tile as replies give it.

use crate::network::{Mode, RoadClass, SceneryKind};

reply_types! {
    /// What to draw on one tile of the base map. Lines and rings are `[x0, y0, x1, y1, …]` in tile units, right and
    /// down from the top left, and may run past the tile's edges.
    pub struct MapTile {
        /// The tile's width and height in tile units.
        pub extent: u32,
        /// Water, parks and other areas, in drawing order.
        pub scenery: Vec<TileScenery>,
        /// The streets that are shown at this zoom, the least important first.
        pub streets: Vec<TileStreets>,
        /// The transit lines that are shown at this zoom, in drawing order.
        pub transit: Vec<TileTransit>,
        /// The stops that are shown at this zoom. A station stands for its platforms.
        pub stops: Vec<TileStop>,
    }

    /// One area of a tile's background.
    pub struct TileScenery {
        /// What covers it.
        pub kind: SceneryKind,
        /// In tile units. They are filled together by the even-odd rule.
        pub rings: Vec<Vec<i32>>,
    }

    /// The streets of a tile that are drawn alike and share a label.
    pub struct TileStreets {
        /// The kind of road or path.
        pub class: RoadClass,
        /// Whether they run in a tunnel.
        pub tunnel: bool,
        /// Their name. Absent if they have none, or if the tile is zoomed out too far for a label.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub name: Option<String>,
        /// Each is `[x0, y0, x1, y1, …]` in tile units.
        pub lines: Vec<Vec<i32>>,
    }

    /// The transit lines of a tile that share a mode and a colour.
    pub struct TileTransit {
        /// The kind of vehicle.
        pub mode: Mode,
        /// Six hexadecimal digits, without `#`. Road vehicles have none, as too many share each street.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub color: Option<String>,
        /// Each is `[x0, y0, x1, y1, …]` in tile units.
        pub lines: Vec<Vec<i32>>,
    }

    /// A stop or station on a tile.
    pub struct TileStop {
        /// Its id as a request would name it.
        pub stop_id: String,
        /// Its name in the feed.
        pub name: String,
        /// The mode to draw it as. Where several call, trains come before trams, and trams before buses.
        pub mode: Mode,
        /// Latitude in degrees north, on WGS 84.
        pub lat: f64,
        /// Longitude in degrees east, on WGS 84.
        pub lon: f64,
        /// Tile units from the left edge.
        pub x: i32,
        /// Tile units from the top edge.
        pub y: i32,
    }
}
