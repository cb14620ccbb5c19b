//! Opens a file in place. Whatever its bytes, the result is an error or a [`Network`] that is safe to search.

use rkyv::{
    Archived, Portable, api::high::HighValidator, bytecheck::CheckBytes, rancor::Failure, util::AlignedVec,
    vec::ArchivedVec,
};

use super::{
    error::FileError,
    format_1::convert,
    header::{HEADER_LENGTH, unseal},
    layout::{ALIGNMENT, MAX_FILE_LENGTH, manifest_encoding, section},
};
use crate::network::{
    limits,
    manifest::{Manifest, Section},
    parking::CarParks,
    sections::Network,
    stations::{ArchivedStationWays, Stations},
    step_free::StepFree,
    traffic::Traffic,
    validate,
    zone::Zone,
};

/// Memory that a file can be read in place from.
pub type FileBytes = AlignedVec<ALIGNMENT>;

/// Zeroed memory for a file of `length` bytes. Fails if no file can be that long.
pub fn file_buffer(length: usize) -> Result<FileBytes, FileError> {
    if length > MAX_FILE_LENGTH {
        return Err(FileError::TooLarge);
    }
    let mut buffer = FileBytes::with_capacity(length);
    buffer.resize(length, 0);
    Ok(buffer)
}

/// The bytes that a network is read from.
struct Source {
    file: FileBytes,
    /// The archive of the streets in today's format, if the file has them in an older one.
    converted_streets: Option<FileBytes>,
}

self_cell::self_cell!(
    /// A validated file, together with the bytes that it is read from.
    pub struct NetworkFile {
        owner: Source,
        #[covariant]
        dependent: Network,
    }
);

impl NetworkFile {
    /// Validates `bytes` and keeps them, without a copy.
    pub fn open(bytes: FileBytes) -> Result<Self, FileError> {
        let layout = Layout::of(&bytes)?;
        let converted_streets =
            if layout.format_version == 1 { Some(convert_streets(&layout, &bytes)?) } else { None };
        Self::try_new(Source { file: bytes, converted_streets }, |source| read(layout, source))
    }

    /// Opens an aligned copy of `bytes`.
    pub fn copy_from(bytes: &[u8]) -> Result<Self, FileError> {
        let mut aligned = file_buffer(bytes.len())?;
        aligned.copy_from_slice(bytes);
        Self::open(aligned)
    }

    pub fn network(&self) -> &Network<'_> {
        self.borrow_dependent()
    }

    /// In bytes.
    pub fn size(&self) -> usize {
        self.borrow_owner().file.len()
    }
}

/// What the header and the manifest say.
struct Layout {
    format_version: u32,
    manifest: Manifest,
    body_start: usize,
}

impl Layout {
    fn of(file: &[u8]) -> Result<Self, FileError> {
        let (format_version, rest) = unseal(file)?;
        let (manifest, manifest_length) = bincode::decode_from_slice(rest, manifest_encoding())
            .map_err(|_| FileError::Malformed("its manifest cannot be read".to_owned()))?;
        Ok(Self {
            format_version,
            manifest,
            body_start: (HEADER_LENGTH + manifest_length).next_multiple_of(ALIGNMENT),
        })
    }

    fn reader<'a>(&self, file: &'a [u8]) -> SectionReader<'_, 'a> {
        SectionReader {
            sections: &self.manifest.sections,
            body: file.get(self.body_start..).unwrap_or_default(),
        }
    }
}

fn inconsistent(part: &str) -> FileError {
    FileError::Malformed(format!("its {part} are inconsistent"))
}

fn convert_streets(layout: &Layout, file: &[u8]) -> Result<FileBytes, FileError> {
    let old = layout.reader(file).required(section::STREETS)?;
    let streets = convert(old).ok_or_else(|| inconsistent("streets"))?;
    rkyv::to_bytes::<Failure>(&streets).map_err(|_| FileError::TooLarge)
}

fn read(layout: Layout, source: &Source) -> Result<Network<'_>, FileError> {
    let network = find_sections(layout, source)?;
    validate::check(&network).map_err(inconsistent)?;
    limits::check(network.streets, network.timetable).map_err(FileError::Excessive)?;
    Ok(network)
}

fn find_sections(layout: Layout, source: &Source) -> Result<Network<'_>, FileError> {
    let reader = layout.reader(&source.file);
    let zones: &Archived<Vec<Zone>> = reader.required(section::ZONES)?;
    let streets = match &source.converted_streets {
        Some(bytes) => rkyv::access::<_, Failure>(bytes).map_err(|_| inconsistent("streets"))?,
        None => reader.required(section::STREETS)?,
    };
    let stations: Option<&ArchivedStationWays> = reader.optional(section::STATIONS)?;
    Ok(Network {
        zones,
        streets,
        transfers_in: reader.optional(section::TRANSFERS_IN)?,
        potentials: reader.list(section::STOP_POTENTIALS)?,
        timetable: reader.required(section::TIMETABLE)?,
        stop_zones: reader.list(section::STOP_ZONES)?,
        stations: stations
            .map(|ways| Stations { links: &ways.links, changes: &ways.changes })
            .unwrap_or_default(),
        step_free: StepFree { changes: reader.list(section::STEP_FREE)? },
        feed_details: reader.optional(section::FEED_DETAILS)?,
        parking: CarParks { car_parks: reader.list(section::PARKING)? },
        lay_bys: CarParks { car_parks: reader.list(section::LAY_BYS)? },
        traffic: reader.optional(section::TRAFFIC)?.map(Traffic::new).unwrap_or_default(),
        scenery: reader.optional(section::SCENERY)?,
        places: reader.optional(section::PLACES)?,
        translations: reader.optional(section::TRANSLATIONS)?,
        heights: reader.optional(section::HEIGHTS)?,
        format_version: layout.format_version,
        manifest: layout.manifest,
    })
}

/// Finds sections by name, and has rkyv check that each is an archive of the type asked for.
struct SectionReader<'m, 'a> {
    sections: &'m [Section],
    body: &'a [u8],
}

impl<'a> SectionReader<'_, 'a> {
    fn optional<T>(&self, name: &str) -> Result<Option<&'a T>, FileError>
    where
        T: Portable + for<'v> CheckBytes<HighValidator<'v, Failure>>,
    {
        let Some(section) = self.sections.iter().find(|section| section.name == name) else {
            return Ok(None);
        };
        let unreadable = || FileError::Malformed(format!("its section \"{name}\" cannot be read"));
        let bytes = self.bytes_of(section).ok_or_else(unreadable)?;
        let archive = rkyv::access::<T, Failure>(bytes).map_err(|_| unreadable())?;
        Ok(Some(archive))
    }

    fn required<T>(&self, name: &str) -> Result<&'a T, FileError>
    where
        T: Portable + for<'v> CheckBytes<HighValidator<'v, Failure>>,
    {
        self.optional(name)?.ok_or_else(|| FileError::Malformed(format!("it has no section \"{name}\"")))
    }

    /// An optional section that is a list. It is empty if the section is absent.
    fn list<T>(&self, name: &str) -> Result<&'a [T], FileError>
    where
        ArchivedVec<T>: Portable + for<'v> CheckBytes<HighValidator<'v, Failure>>,
    {
        Ok(self.optional(name)?.map(ArchivedVec::as_slice).unwrap_or_default())
    }

    /// `None` unless the section lies within the body.
    fn bytes_of(&self, section: &Section) -> Option<&'a [u8]> {
        let offset = usize::try_from(section.offset).ok()?;
        let length = usize::try_from(section.length).ok()?;
        self.body.get(offset..)?.get(..length)
    }
}
