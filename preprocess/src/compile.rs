//! The whole build, from input files to the bytes of a network file.

use std::{
    collections::BTreeSet,
    io::{Read, Seek},
};

use rustc_hash::FxHashSet;
use waymeet::network::{Bounds, Contents, Description, FileError, Mode, NetworkFile, Point};

use crate::{
    elevation::{self, ElevationError, ElevationSource},
    gtfs::{self, FeedSource, GtfsError},
    merging,
    osm::{self, OsmError},
    places::{self, StopCodes},
    report::{Outcome, Report},
    streets::{self, Assembled},
    timetable::{self, Transit},
    traffic::{self, Assignment, TrafficError, TrafficSource},
    translations::{self, Named},
};

/// The lists of walks grow with the square of this.
const MAX_TRANSFER_METRES: u32 = 5_000;
/// A national feed has thousands of agencies. Every ride still names its own.
const MAX_CREDITS: usize = 100;

trait Seekable: Read + Seek + Send {}
impl<T: Read + Seek + Send> Seekable for T {}

/// An OpenStreetMap extract, not yet read.
pub struct OsmSource {
    name: String,
    reader: Box<dyn Seekable>,
}

impl OsmSource {
    /// `name` is what messages call it. The format is recognised from the bytes.
    pub fn new(name: impl Into<String>, reader: impl Read + Seek + Send + 'static) -> Self {
        Self { name: name.into(), reader: Box::new(reader) }
    }
}

/// The streets or the feeds may stand alone.
#[derive(Default)]
pub struct Inputs {
    pub osm: Option<OsmSource>,
    pub feeds: Vec<FeedSource>,
    /// Speeds by time of day on the streets.
    pub traffic: Vec<TrafficSource>,
    /// Models of the ground under the streets. Where they overlap, the finest holds.
    pub elevation: Vec<ElevationSource>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What the network calls itself.
    pub name: String,
    /// West, south, east and north, in degrees. Streets and stops outside are left out.
    pub bbox: Option<[f64; 4]>,
    /// The IANA zone of a network without feeds. The default is UTC.
    pub timezone: String,
    /// The longest walk between two rides. The default is 1000.
    pub max_transfer_metres: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self { name: String::new(), bbox: None, timezone: "UTC".to_owned(), max_transfer_metres: 1_000 }
    }
}

/// A part of the build, announced as it starts. Some run at the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    ReadStreets,
    ReadFeeds,
    LinkStreets,
    ReadElevation,
    AssembleTimetable,
    Pack,
}

pub struct Compiled {
    /// The network file.
    pub bytes: Vec<u8>,
    pub report: Report,
}

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    #[error("there is nothing to compile: give an OpenStreetMap extract, a GTFS feed, or both")]
    NoInput,
    #[error("the bounding box is west, south, east, north in degrees, but {0}")]
    BoundingBox(&'static str),
    #[error("{0:?} is not a time zone: give an IANA name, such as Europe/Lisbon")]
    Timezone(String),
    #[error("the longest transfer can be at most {MAX_TRANSFER_METRES} metres, not {0}")]
    MaxTransfer(u32),
    #[error("cannot use {file}: {cause}")]
    Osm { file: String, cause: OsmError },
    #[error(transparent)]
    Gtfs(#[from] GtfsError),
    #[error(transparent)]
    Traffic(#[from] TrafficError),
    #[error(transparent)]
    Elevation(#[from] ElevationError),
    #[error("the network exceeds the format's limit of 2 GiB: compile a smaller area")]
    TooLarge,
    #[error("the network exceeds a limit of the format: {0}")]
    Excessive(&'static str),
    #[error("the compiled network does not open, which is a bug in Waymeet: {0}")]
    Unsound(String),
}

impl From<FileError> for BuildError {
    fn from(cause: FileError) -> Self {
        match cause {
            FileError::TooLarge => Self::TooLarge,
            FileError::Excessive(what) => Self::Excessive(what),
            _ => Self::Unsound(cause.to_string()),
        }
    }
}

/// Compiles `inputs`. Equal inputs give equal bytes and an equal report, for any number of threads.
pub fn compile(
    inputs: Inputs,
    options: &Options,
    progress: &(dyn Fn(Stage) + Sync),
) -> Result<Compiled, BuildError> {
    if inputs.osm.is_none() && inputs.feeds.is_empty() {
        return Err(BuildError::NoInput);
    }
    if inputs.osm.is_none() && !inputs.traffic.is_empty() {
        return Err(TrafficError::NoStreets.into());
    }
    if options.max_transfer_metres > MAX_TRANSFER_METRES {
        return Err(BuildError::MaxTransfer(options.max_transfer_metres));
    }
    let bbox = options.bbox.map(bounds).transpose()?;
    let own_zone = timetable::zone_named(&options.timezone)
        .ok_or_else(|| BuildError::Timezone(options.timezone.clone()))?;

    // One report for each thread, so that the order of findings does not depend on their timing.
    let (mut report, mut transit_report) = (Report::default(), Report::default());
    if let Some(first) = inputs.traffic.first().filter(|_| inputs.feeds.is_empty() && own_zone.name == "UTC")
    {
        let detail = "give the network's time zone if they are local".to_owned();
        report.add(
            Outcome::Noted,
            "tables of speeds whose hours are taken as UTC",
            &first.name,
            None,
            detail,
        );
    }
    let speeds = traffic::Rows::read(inputs.traffic, &mut report)?;
    let read_map = |OsmSource { name, reader }: OsmSource| {
        progress(Stage::ReadStreets);
        match osm::Extract::read(reader, bbox) {
            Ok(extract) => Ok((name, extract)),
            Err(cause) => Err(BuildError::Osm { file: name, cause }),
        }
    };
    let (extract, feeds) = rayon::join(
        || inputs.osm.map(read_map).transpose(),
        || {
            progress(Stage::ReadFeeds);
            let mut feeds = gtfs::read(inputs.feeds, bbox, &mut transit_report)?;
            merging::merge(&mut feeds, &mut transit_report)?;
            Ok::<_, GtfsError>(feeds)
        },
    );
    let (extract, mut feeds) = (extract?, feeds?);
    let setting = osm::Setting {
        zone: feeds.zones.first().unwrap_or(&own_zone.name),
        ferry_stops: &ferry_stops(&feeds),
    };
    let assemble_map = |(name, extract): (String, osm::Extract)| {
        osm::assemble(extract, &name, bbox, &setting, &mut report)
            .map_err(|cause| BuildError::Osm { file: name, cause })
    };
    let mut map = extract.map(assemble_map).transpose()?;
    let gazetteer = map.as_mut().map(|map| std::mem::take(&mut map.gazetteer)).unwrap_or_default();
    let bus_roads = map.as_mut().map(|map| std::mem::take(&mut map.buses)).unwrap_or_default();
    let stop_codes = StopCodes::of(&feeds);
    let feed_translations = std::mem::take(&mut feeds.translations);

    progress(Stage::LinkStreets);
    let is_surveyed = map.as_ref().is_some_and(|map| !map.is_fictional);
    let attribution = credits(is_surveyed, &feeds);
    let stop_points = feeds.stop_points();
    let Assembled { mut streets, links, parking, lay_bys, traffic, obstacles } = match map {
        Some(map) => {
            let profiles = Assignment::new(&speeds, &map.streets, &mut report)?;
            streets::assemble(&map, &stop_points, profiles, &mut report)
        }
        None => Assembled { links: vec![None; stop_points.len()], ..Assembled::default() },
    };
    if !inputs.elevation.is_empty() {
        progress(Stage::ReadElevation);
    }
    // The walks between stops are timed with the slopes, so these come before the timetable.
    let heights = elevation::drape(&mut streets, inputs.elevation, &mut report)?;
    progress(Stage::AssembleTimetable);
    let Transit { timetable, transfers_in, zones, stop_zones, stations, feed_details } = timetable::assemble(
        feeds,
        &streets,
        &obstacles,
        &bus_roads,
        &links,
        options.max_transfer_metres,
        &mut transit_report,
    )?;
    let places = places::assemble(&gazetteer, &stop_codes, &streets, &timetable, &mut report);
    report.merge(transit_report);
    let named = Named {
        streets: &streets,
        places: &places,
        parking: &parking,
        lay_bys: &lay_bys,
        timetable: &timetable,
        feed_details: &feed_details,
    };
    let translations = translations::assemble(&named, &gazetteer, &feed_translations, &mut report);

    progress(Stage::Pack);
    let description = Description { name: options.name.clone(), attribution };
    let zones = if zones.is_empty() { vec![own_zone] } else { zones };
    let bytes = Contents {
        description,
        zones,
        streets,
        transfers_in,
        potentials: timetable::potentials(&timetable),
        timetable,
        stop_zones,
        stations,
        feed_details,
        parking,
        lay_bys,
        traffic,
        scenery: obstacles.scenery,
        places,
        translations,
        heights,
    }
    .to_bytes()?;
    NetworkFile::copy_from(&bytes)?;
    Ok(Compiled { bytes, report })
}

/// The stops of each ferry line, once each.
fn ferry_stops(feeds: &gtfs::Feeds) -> Vec<osm::FerryStop> {
    let trips = feeds.running_trips().map(|(_, trip)| trip);
    let sailings = trips.filter(|trip| feeds.routes[trip.route].mode == Mode::Ferry);
    let calls: BTreeSet<(usize, usize)> =
        sailings.flat_map(|trip| trip.calls.iter().map(|call| (trip.route, call.stop))).collect();
    calls
        .into_iter()
        .map(|(line, stop)| osm::FerryStop { line, stop, point: feeds.stops[stop].point })
        .collect()
}

fn bounds([west, south, east, north]: [f64; 4]) -> Result<Bounds, BuildError> {
    let fault = if ![south, north].iter().all(|lat| lat.abs() <= 90.0) {
        "a latitude is not between -90 and 90"
    } else if ![west, east].iter().all(|lon| lon.abs() <= 180.0) {
        "a longitude is not between -180 and 180"
    } else if west >= east {
        "its west is not less than its east, and a box cannot span longitude 180"
    } else if south >= north {
        "its south is not less than its north"
    } else {
        let (south_west, north_east) = (Point::from_degrees(south, west), Point::from_degrees(north, east));
        return Ok(Bounds { south_west, north_east });
    };
    Err(BuildError::BoundingBox(fault))
}

/// The map's makers, those whom the feeds ask to credit, and the agencies.
fn credits(has_openstreetmap: bool, feeds: &gtfs::Feeds) -> Vec<String> {
    let mut seen = FxHashSet::default();
    let credited = feeds.feeds.iter().flat_map(|feed| &feed.credits).map(|credit| credit.name.as_str());
    let agencies = feeds.feeds.iter().flat_map(|feed| &feed.agencies).map(String::as_str);
    let mut names = credited.chain(agencies).filter(|&name| !name.is_empty() && seen.insert(name));
    let streets = has_openstreetmap.then_some("© OpenStreetMap contributors");
    let mut credits: Vec<String> =
        streets.into_iter().chain(names.by_ref().take(MAX_CREDITS)).map(str::to_owned).collect();
    credits.extend(names.next().map(|_| "other agencies".to_owned()));
    credits
}
