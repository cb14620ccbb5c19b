//! The constants of the format, which writing and reading must agree on.

/// The format that this release writes. It also reads all before it.
pub const FORMAT_VERSION: u32 = 2;
/// The body and each section start at a multiple of this many bytes.
pub const ALIGNMENT: usize = 16;
/// In bytes. rkyv's pointers are signed 32-bit offsets.
pub const MAX_FILE_LENGTH: usize = i32::MAX as usize - ALIGNMENT;
const MAX_MANIFEST_LENGTH: usize = 1 << 20;

pub fn manifest_encoding() -> impl bincode::config::Config {
    bincode::config::standard().with_fixed_int_encoding().with_limit::<MAX_MANIFEST_LENGTH>()
}

/// The names of the sections in the manifest.
pub mod section {
    pub const ZONES: &str = "zones";
    pub const STREETS: &str = "streets";
    pub const TIMETABLE: &str = "timetable";
    pub const TRANSFERS_IN: &str = "transfers-in";
    pub const STOP_POTENTIALS: &str = "stop-potentials";
    pub const STOP_ZONES: &str = "stop-zones";
    pub const STATIONS: &str = "stations";
    pub const STEP_FREE: &str = "step-free";
    pub const FEED_DETAILS: &str = "feed-details";
    pub const PARKING: &str = "parking";
    pub const LAY_BYS: &str = "lay-bys";
    pub const TRAFFIC: &str = "traffic";
    pub const PLACES: &str = "places";
    pub const TRANSLATIONS: &str = "translations";
    pub const SCENERY: &str = "scenery";
    pub const HEIGHTS: &str = "heights";
}
