//! A position, as both requests and replies give it.

reply_types! {
    /// A position on the globe.
    pub struct Coordinates {
        /// Latitude in degrees north, on WGS 84.
        pub lat: f64,
        /// Longitude in degrees east, on WGS 84.
        pub lon: f64,
    }
}

impl Coordinates {
    /// From degrees, latitude first. They are checked when a request uses them.
    pub fn new(lat: f64, lon: f64) -> Self {
        Self { lat, lon }
    }
}
