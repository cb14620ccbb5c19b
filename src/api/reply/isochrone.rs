//! The reply to `isochrone`, which serialises as GeoJSON.

reply_types! {
    /// The areas within each cutoff. It serialises as a GeoJSON FeatureCollection.
    #[serde(tag = "type", rename = "FeatureCollection")]
    pub struct IsochroneReply {
        /// One for each cutoff, from the lowest. Each lies inside the next.
        pub features: Vec<Isochrone>,
        /// With `points`: the indices of those too far from any street or stop, which are in no total.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub unlocated_points: Option<Vec<u32>>,
    }

    /// The area within one cutoff. It serialises as a GeoJSON Feature.
    #[serde(tag = "type", rename = "Feature")]
    pub struct Isochrone {
        /// The cutoff, and what lies within it.
        pub properties: IsochroneProperties,
        /// The outline. It takes in a margin around streets and the blocks between them, so a point inside it can
        /// be beyond the cutoff.
        pub geometry: MultiPolygon,
    }

    /// The figures of one isochrone.
    pub struct IsochroneProperties {
        /// In seconds.
        pub cutoff: u32,
        /// The area of the geometry, in whole square metres.
        pub area: f64,
        /// With `points`: the total weight of those within the cutoff.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weight: Option<f64>,
    }

    /// A GeoJSON MultiPolygon.
    #[serde(tag = "type")]
    pub struct MultiPolygon {
        /// Polygons, made of closed rings, made of `[longitude, latitude]` in degrees. A polygon's first ring is
        /// its outline and runs anticlockwise; the rest are holes. Empty if no journey fits the cutoff.
        pub coordinates: Vec<Vec<Vec<[f64; 2]>>>,
    }
}
