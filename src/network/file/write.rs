//! Turns what the importer made into the bytes of a file. Equal contents give equal bytes.

use rkyv::{api::high::HighSerializer, rancor::Failure, ser::allocator::ArenaHandle, util::AlignedVec};

use super::{
    error::FileError,
    header::{blank_header, seal},
    layout::{ALIGNMENT, MAX_FILE_LENGTH, manifest_encoding, section},
};
use crate::network::{
    feed_details::FeedDetails,
    geometry::Bounds,
    heights::Heights,
    lists::Lists,
    manifest::{Description, Manifest, Section},
    parking::CarPark,
    places::Places,
    potentials::Potentials,
    scenery::Scenery,
    stations::StationWays,
    streets::Streets,
    timetable::{Timetable, Transfer},
    traffic::SpeedProfiles,
    translations::Translations,
    zone::{StopZone, Zone},
};

/// Everything that goes into a file. An optional section that is empty is left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    pub description: Description,
    /// The first is the network's own.
    pub zones: Vec<Zone>,
    pub streets: Streets,
    pub timetable: Timetable,
    /// See [`Network::transfers_in`](crate::network::Network::transfers_in).
    pub transfers_in: Lists<Transfer>,
    /// By stop, or empty.
    pub potentials: Vec<Potentials>,
    /// Sorted by site.
    pub stop_zones: Vec<StopZone>,
    pub stations: StationWays,
    pub feed_details: FeedDetails,
    /// Sorted by node.
    pub parking: Vec<CarPark>,
    /// Sorted by node.
    pub lay_bys: Vec<CarPark>,
    pub traffic: SpeedProfiles,
    pub scenery: Scenery,
    pub places: Places,
    pub translations: Translations,
    pub heights: Heights,
}

impl Contents {
    /// The whole file. Fails if it or its manifest would be too large. The contents are checked only on opening.
    pub fn to_bytes(&self) -> Result<Vec<u8>, FileError> {
        let body = self.body()?;
        let manifest = bincode::encode_to_vec(self.manifest(body.sections), manifest_encoding())
            .map_err(|cause| FileError::Malformed(cause.to_string()))?;

        let mut file = blank_header();
        file.extend(manifest);
        pad_to_alignment(&mut file);
        file.extend(body.bytes);
        if file.len() > MAX_FILE_LENGTH {
            return Err(FileError::TooLarge);
        }
        seal(&mut file);
        Ok(file)
    }

    fn body(&self) -> Result<Body, FileError> {
        let mut body = Body::default();
        body.add(section::ZONES, &self.zones)?;
        body.add(section::STREETS, &self.streets)?;

        body.add(section::TIMETABLE, &self.timetable)?;
        if !self.transfers_in.items.is_empty() {
            body.add(section::TRANSFERS_IN, &self.transfers_in)?;
        }
        body.add_unless_empty(section::STOP_POTENTIALS, &self.potentials)?;
        body.add_unless_empty(section::STOP_ZONES, &self.stop_zones)?;
        if self.stations != StationWays::default() {
            body.add(section::STATIONS, &self.stations)?;
        }
        if self.feed_details != FeedDetails::default() {
            body.add(section::FEED_DETAILS, &self.feed_details)?;
        }
        body.add_unless_empty(section::PARKING, &self.parking)?;
        body.add_unless_empty(section::LAY_BYS, &self.lay_bys)?;
        if !self.traffic.profiles.is_empty() {
            body.add(section::TRAFFIC, &self.traffic)?;
        }
        if !self.places.is_empty() {
            body.add(section::PLACES, &self.places)?;
        }
        if !self.translations.languages.is_empty() {
            body.add(section::TRANSLATIONS, &self.translations)?;
        }
        if !self.scenery.features.is_empty() {
            body.add(section::SCENERY, &self.scenery)?;
        }
        if !self.heights.nodes.is_empty() {
            body.add(section::HEIGHTS, &self.heights)?;
        }
        Ok(body)
    }

    fn manifest(&self, sections: Vec<Section>) -> Manifest {
        let stops = self.timetable.stops.iter().map(|stop| stop.point);
        let nodes = self.streets.points.iter().copied();
        let Bounds { south_west, north_east } = Bounds::around(stops.chain(nodes));
        let first_day = self.timetable.feeds.iter().map(|feed| feed.first_day).min();
        let last_day = self.timetable.feeds.iter().map(|feed| feed.last_day).max();
        Manifest {
            description: self.description.clone(),
            bounds: [south_west.x(), south_west.y(), north_east.x(), north_east.y()],
            zone: self.zones.first().map(|zone| zone.name.clone()).unwrap_or_default(),
            service_days: first_day.zip(last_day).map(|(first, last)| [first, last]),
            sections,
        }
    }
}

/// The archives so far, and where each lies.
#[derive(Default)]
struct Body {
    bytes: Vec<u8>,
    sections: Vec<Section>,
}

impl Body {
    fn add<T>(&mut self, name: &str, section: &T) -> Result<(), FileError>
    where
        T: for<'a> rkyv::Serialize<HighSerializer<AlignedVec, ArenaHandle<'a>, Failure>>,
    {
        let archive = rkyv::to_bytes(section).map_err(|_| FileError::TooLarge)?;
        pad_to_alignment(&mut self.bytes);
        self.sections.push(Section {
            name: name.to_owned(),
            offset: self.bytes.len() as u64,
            length: archive.len() as u64,
        });
        self.bytes.extend_from_slice(&archive);
        Ok(())
    }

    fn add_unless_empty<T>(&mut self, name: &str, list: &Vec<T>) -> Result<(), FileError>
    where
        T: for<'a> rkyv::Serialize<HighSerializer<AlignedVec, ArenaHandle<'a>, Failure>>,
    {
        if list.is_empty() { Ok(()) } else { self.add(name, list) }
    }
}

fn pad_to_alignment(bytes: &mut Vec<u8>) {
    bytes.resize(bytes.len().next_multiple_of(ALIGNMENT), 0);
}
