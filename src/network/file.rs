//! Writing and opening a network file: header, manifest, then one rkyv archive per section.

use rkyv::{
    Portable,
    api::high::{HighSerializer, HighValidator},
    bytecheck::CheckBytes,
    rancor::Failure,
    ser::allocator::ArenaHandle,
    util::AlignedVec,
    vec::ArchivedVec,
};

use super::{
    checksum,
    contraction::Contraction,
    geometry::{Bounds, Point},
    hierarchy::{Hierarchy, Travel},
    ids::StopId,
    limits,
    manifest::{Description, Manifest, Section},
    parking::{CarPark, Parking},
    places::{ArchivedPlaces, Places},
    potentials::Potentials,
    scenery::{ArchivedScenery, Scenery},
    step_free::{StepFree, StepFreeChange},
    streets::{ArchivedStreets, Streets},
    timetable::{ArchivedTimetable, Timetable},
    traffic::{SpeedProfiles, Traffic},
    validate,
    zone::{ArchivedStopZone, ArchivedZone, StopZone, Zone},
};

pub const FORMAT_VERSION: u32 = 1;
const MAGIC: &[u8; 8] = b"WAYMEET\0";
/// Magic, version, checksum, file length.
const HEADER_LENGTH: usize = 24;
const ALIGNMENT: usize = 16;
const MAX_MANIFEST_LENGTH: usize = 1 << 20;
/// rkyv's pointers are signed 32-bit offsets.
const MAX_FILE_LENGTH: usize = i32::MAX as usize - ALIGNMENT;

/// Memory that a file can be read in place from.
pub type FileBytes = AlignedVec<ALIGNMENT>;

pub fn file_buffer(length: usize) -> Result<FileBytes, FileError> {
    if length > MAX_FILE_LENGTH {
        return Err(FileError::TooLarge);
    }
    let mut buffer = FileBytes::with_capacity(length);
    buffer.resize(length, 0);
    Ok(buffer)
}

#[derive(Debug, thiserror::Error, PartialEq)]
pub enum FileError {
    #[error("the file is empty")]
    Empty,
    #[error("this is {0}, not a Waymeet network")]
    Foreign(&'static str),
    #[error("the file has format {0}, and this release reads format {FORMAT_VERSION}: update Waymeet")]
    Version(u32),
    #[error("the file is cut short: it has {found} of {expected} bytes")]
    Truncated { found: u64, expected: u64 },
    #[error("the file was altered or damaged: its checksum does not match")]
    Checksum,
    #[error("the file is malformed: {0}")]
    Malformed(String),
    #[error("the network would exceed the format's limit of 2 GiB")]
    TooLarge,
    #[error("the file exceeds a limit of the format: {0}")]
    Excessive(&'static str),
}

/// Everything that goes into a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    pub description: Description,
    /// The first is the network's own.
    pub zones: Vec<Zone>,
    pub streets: Streets,
    pub car_hierarchy: Contraction,
    pub walk_hierarchy: Option<Contraction>,
    pub free_car_hierarchy: Option<Contraction>,
    pub timetable: Timetable,
    /// By stop, or empty.
    pub potentials: Vec<Potentials>,
    pub stop_zones: Vec<StopZone>,
    pub step_free: Vec<StepFreeChange>,
    pub parking: Vec<CarPark>,
    pub traffic: SpeedProfiles,
    pub scenery: Scenery,
    pub places: Places,
}

impl Contents {
    pub fn to_bytes(&self) -> Result<Vec<u8>, FileError> {
        let mut body = Body::default();
        body.add("zones", &self.zones)?;
        body.add("streets", &self.streets)?;
        body.add("car-hierarchy", &self.car_hierarchy)?;
        body.add("timetable", &self.timetable)?;
        for (name, hierarchy) in
            [("walk-hierarchy", &self.walk_hierarchy), ("free-car-hierarchy", &self.free_car_hierarchy)]
        {
            hierarchy.iter().try_for_each(|hierarchy| body.add(name, hierarchy))?;
        }
        body.add_list("stop-potentials", &self.potentials)?;
        body.add_list("stop-zones", &self.stop_zones)?;
        body.add_list("step-free", &self.step_free)?;
        body.add_list("parking", &self.parking)?;
        if !self.traffic.profiles.is_empty() {
            body.add("traffic", &self.traffic)?;
        }
        if !self.places.is_empty() {
            body.add("places", &self.places)?;
        }
        if !self.scenery.features.is_empty() {
            body.add("scenery", &self.scenery)?;
        }
        let manifest = bincode::encode_to_vec(self.manifest(body.sections), manifest_encoding())
            .map_err(|cause| FileError::Malformed(cause.to_string()))?;

        let mut file = vec![0; HEADER_LENGTH];
        file.extend(manifest);
        file.resize(file.len().next_multiple_of(ALIGNMENT), 0);
        file.extend(body.bytes);
        if file.len() > MAX_FILE_LENGTH {
            return Err(FileError::TooLarge);
        }
        seal(&mut file);
        Ok(file)
    }

    fn manifest(&self, sections: Vec<Section>) -> Manifest {
        let stops = self.timetable.stops.iter().map(|stop| stop.point);
        let Bounds { south_west, north_east } =
            Bounds::around(stops.chain(self.streets.points.iter().copied()));
        let feeds = &self.timetable.feeds;
        let first_day = feeds.iter().map(|feed| feed.first_day).min();
        Manifest {
            description: self.description.clone(),
            bounds: [south_west.x(), south_west.y(), north_east.x(), north_east.y()],
            zone: self.zones.first().map(|zone| zone.name.clone()).unwrap_or_default(),
            service_days: first_day.zip(feeds.iter().map(|feed| feed.last_day).max()).map(Into::into),
            sections,
        }
    }
}

/// Writes the header of `file`, which is at least that long, to match the bytes after it.
pub fn seal(file: &mut [u8]) {
    let (checksum, length) = (checksum::checksum(&file[HEADER_LENGTH..]), file.len() as u64);
    file[..8].copy_from_slice(MAGIC);
    file[8..12].copy_from_slice(&FORMAT_VERSION.to_le_bytes());
    file[12..16].copy_from_slice(&checksum.to_le_bytes());
    file[16..HEADER_LENGTH].copy_from_slice(&length.to_le_bytes());
}

fn manifest_encoding() -> impl bincode::config::Config {
    bincode::config::standard().with_fixed_int_encoding().with_limit::<MAX_MANIFEST_LENGTH>()
}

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
        self.bytes.resize(self.bytes.len().next_multiple_of(ALIGNMENT), 0);
        let (offset, length) = (self.bytes.len() as u64, archive.len() as u64);
        self.sections.push(Section { name: name.to_owned(), offset, length });
        self.bytes.extend_from_slice(&archive);
        Ok(())
    }

    /// An optional section, left out when it is empty.
    fn add_list<T>(&mut self, name: &str, list: &Vec<T>) -> Result<(), FileError>
    where
        T: for<'a> rkyv::Serialize<HighSerializer<AlignedVec, ArenaHandle<'a>, Failure>>,
    {
        if list.is_empty() { Ok(()) } else { self.add(name, list) }
    }
}

/// The sections of an open file.
pub struct Network<'a> {
    pub manifest: Manifest,
    /// Never empty.
    pub zones: &'a [ArchivedZone],
    pub streets: &'a ArchivedStreets,
    pub car_hierarchy: Hierarchy<'a>,
    pub walk_hierarchy: Option<Hierarchy<'a>>,
    pub free_car_hierarchy: Option<Hierarchy<'a>>,
    pub timetable: &'a ArchivedTimetable,
    /// By stop, or empty.
    pub potentials: &'a [rkyv::Archived<Potentials>],
    /// Sorted by site.
    stop_zones: &'a [ArchivedStopZone],
    pub step_free: StepFree<'a>,
    pub parking: Parking<'a>,
    pub traffic: Traffic<'a>,
    pub scenery: Option<&'a ArchivedScenery>,
    pub places: Option<&'a ArchivedPlaces>,
}

impl<'a> Network<'a> {
    fn read(file: &'a [u8]) -> Result<Self, FileError> {
        let (manifest, length): (Manifest, _) =
            bincode::decode_from_slice(unseal(file)?, manifest_encoding())
                .map_err(|_| FileError::Malformed("its manifest cannot be read".to_owned()))?;
        let body = file.get((HEADER_LENGTH + length).next_multiple_of(ALIGNMENT)..).unwrap_or_default();
        let zones: &rkyv::Archived<Vec<Zone>> = required(&manifest, body, "zones")?;
        let streets = required(&manifest, body, "streets")?;
        let hierarchy = |name, travel| {
            Ok(optional(&manifest, body, name)?.map(|stored| Hierarchy::new(stored, streets, travel)))
        };
        let network = Self {
            zones,
            streets,
            car_hierarchy: Hierarchy::new(
                required(&manifest, body, "car-hierarchy")?,
                streets,
                Travel::Driving,
            ),
            walk_hierarchy: hierarchy("walk-hierarchy", Travel::Walking)?,
            free_car_hierarchy: hierarchy("free-car-hierarchy", Travel::FreeDriving)?,
            potentials: optional_list(&manifest, body, "stop-potentials")?,
            timetable: required(&manifest, body, "timetable")?,
            stop_zones: optional_list(&manifest, body, "stop-zones")?,
            step_free: StepFree { changes: optional_list(&manifest, body, "step-free")? },
            parking: Parking { car_parks: optional_list(&manifest, body, "parking")? },
            traffic: optional(&manifest, body, "traffic")?.map(Traffic::new).unwrap_or_default(),
            scenery: optional(&manifest, body, "scenery")?,
            places: optional(&manifest, body, "places")?,
            manifest,
        };
        validate::bounds(network.bounds())
            .and_then(|()| validate::zones(network.zones))
            .and_then(|()| validate::streets(network.streets))
            .and_then(|()| {
                let optional = network.walk_hierarchy.iter().chain(&network.free_car_hierarchy);
                optional.chain([&network.car_hierarchy]).try_for_each(|one| validate::hierarchy(one, streets))
            })
            .and_then(|()| validate::potentials(network.potentials, network.timetable))
            .and_then(|()| validate::timetable(network.timetable, network.streets, network.zones))
            .and_then(|()| validate::stop_zones(network.stop_zones, network.zones))
            .and_then(|()| validate::step_free(network.step_free, network.timetable))
            .and_then(|()| validate::parking(network.parking, network.streets))
            .and_then(|()| validate::traffic(network.traffic, network.streets))
            .and_then(|()| network.scenery.map_or(Ok(()), validate::scenery))
            .and_then(|()| {
                network.places.map_or(Ok(()), |places| validate::places(places, network.timetable))
            })
            .map_err(|part| FileError::Malformed(format!("its {part} are inconsistent")))?;
        limits::check(network.streets, network.timetable).map_err(FileError::Excessive)?;
        Ok(network)
    }

    pub fn zone(&self) -> &'a ArchivedZone {
        &self.zones[0]
    }

    /// The zone of the clocks at `stop`.
    pub fn zone_at(&self, stop: StopId) -> &'a ArchivedZone {
        let site = self.timetable.stop(stop).site;
        let index = self.stop_zones.binary_search_by_key(&site, |entry| entry.site);
        &self.zones[index.map_or(0, |index| usize::from(self.stop_zones[index].zone.to_native()))]
    }

    pub fn bounds(&self) -> Bounds {
        let [west, south, east, north] = self.manifest.bounds;
        Bounds { south_west: Point::new(south, west), north_east: Point::new(north, east) }
    }
}

/// Checks the header, and returns the bytes after it.
fn unseal(file: &[u8]) -> Result<&[u8], FileError> {
    if file.is_empty() {
        return Err(FileError::Empty);
    }
    if !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
        return Err(FileError::Foreign(recognise(file)));
    }
    let found = file.len() as u64;
    let Some((header, rest)) = file.split_at_checked(HEADER_LENGTH) else {
        return Err(FileError::Truncated { found, expected: HEADER_LENGTH as u64 });
    };
    let number = |bytes: &[u8]| bytes.iter().rfold(0, |high, &byte| high << 8 | u64::from(byte));
    let (version, checksum, expected) =
        (number(&header[8..12]), number(&header[12..16]), number(&header[16..]));
    if version != u64::from(FORMAT_VERSION) {
        Err(FileError::Version(version as u32))
    } else if found < expected {
        Err(FileError::Truncated { found, expected })
    } else if found > expected || u64::from(checksum::checksum(rest)) != checksum {
        Err(FileError::Checksum)
    } else {
        Ok(rest)
    }
}

/// Names what people most often open by mistake.
fn recognise(file: &[u8]) -> &'static str {
    let text = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file).trim_ascii_start();
    let head = &text[..text.len().min(300)];
    let has = |word: &[u8]| head.windows(word.len()).any(|window| window.eq_ignore_ascii_case(word));
    match text {
        _ if has(b"OSMHeader") || has(b"<osm") => {
            "an OpenStreetMap extract (compile it with `waymeet build`)"
        }
        [b'<', ..] => "an HTML page (check the address: the server may have sent an error page)",
        [b'P', b'K', ..] => "a zip archive (compile a GTFS feed with `waymeet build`)",
        [0x1f, 0x8b, ..] => "a gzip archive (unpack it, or serve it with Content-Encoding: gzip)",
        _ if has(b"git-lfs") => "a Git LFS pointer",
        _ => "some other kind of file",
    }
}

fn optional<'a, T>(manifest: &Manifest, body: &'a [u8], name: &str) -> Result<Option<&'a T>, FileError>
where
    T: Portable + for<'v> CheckBytes<HighValidator<'v, Failure>>,
{
    let Some(section) = manifest.sections.iter().find(|section| section.name == name) else {
        return Ok(None);
    };
    let access = || {
        let bytes = body.get(usize::try_from(section.offset).ok()?..)?;
        rkyv::access::<T, Failure>(bytes.get(..usize::try_from(section.length).ok()?)?).ok()
    };
    access().map(Some).ok_or_else(|| FileError::Malformed(format!("its section \"{name}\" cannot be read")))
}

fn optional_list<'a, T>(manifest: &Manifest, body: &'a [u8], name: &str) -> Result<&'a [T], FileError>
where
    ArchivedVec<T>: Portable + for<'v> CheckBytes<HighValidator<'v, Failure>>,
{
    Ok(optional(manifest, body, name)?.map(ArchivedVec::as_slice).unwrap_or_default())
}

fn required<'a, T>(manifest: &Manifest, body: &'a [u8], name: &str) -> Result<&'a T, FileError>
where
    T: Portable + for<'v> CheckBytes<HighValidator<'v, Failure>>,
{
    optional(manifest, body, name)?
        .ok_or_else(|| FileError::Malformed(format!("it has no section \"{name}\"")))
}

self_cell::self_cell!(
    /// A validated file, together with the bytes that it is read from.
    pub struct NetworkFile {
        owner: FileBytes,
        #[covariant]
        dependent: Network,
    }
);

impl NetworkFile {
    pub fn open(bytes: FileBytes) -> Result<Self, FileError> {
        Self::try_new(bytes, |bytes| Network::read(bytes))
    }

    pub fn copy_from(bytes: &[u8]) -> Result<Self, FileError> {
        let mut aligned = file_buffer(bytes.len())?;
        aligned.copy_from_slice(bytes);
        Self::open(aligned)
    }

    pub fn network(&self) -> &Network<'_> {
        self.borrow_dependent()
    }

    pub fn size(&self) -> usize {
        self.borrow_owner().len()
    }
}
