//! The small record at the head of a network file. Its bytes are described in `docs/file-format.md`.

use bincode::{Decode, Encode};

/// What the builder says of a network.
#[derive(Encode, Decode, Clone, Debug, Default, PartialEq)]
pub struct Description {
    pub name: String,
    /// Credits that must be shown with the data.
    pub attribution: Vec<String>,
}

/// What can be known of a network without reading its sections, and where those lie.
#[derive(Encode, Decode, Clone, Debug, PartialEq)]
pub struct Manifest {
    pub description: Description,
    /// West, south, east and north in microdegrees, around all streets and stops.
    pub bounds: [i32; 4],
    /// The IANA name of the network's time zone.
    pub zone: String,
    /// The first and last service days, in days since 1970-01-01.
    pub service_days: Option<[i32; 2]>,
    pub sections: Vec<Section>,
}

/// One rkyv archive. Readers pass over names that they do not know.
#[derive(Encode, Decode, Clone, Debug, PartialEq)]
pub struct Section {
    pub name: String,
    /// In bytes from the start of the body, which is the first multiple of 16 after the manifest.
    pub offset: u64,
    /// In bytes.
    pub length: u64,
}
