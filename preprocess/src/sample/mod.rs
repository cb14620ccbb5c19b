//! Generates a fictional town as OpenStreetMap XML and a GTFS feed, for demonstrations, tests and benchmarks.

mod addresses;
mod growth;
mod gtfs;
mod layout;
mod lines;
mod main_roads;
mod names;
mod obstacles;
mod osm;
mod parks;
mod paths;
mod plan;
mod relief;
mod schedule;
mod side_streets;
mod stops;
mod terrain;
mod traffic;
mod vector;

use std::ops::RangeInclusive;

use fastrand::Rng;
use jiff::{ToSpan, civil::Date};

use self::{layout::Layout, names::Names, parks::Parks, plan::Plan, terrain::Terrain};

pub const DEFAULT_SEED: u64 = 1;
pub const DEFAULT_SIZE: u32 = 5_000;
const SIZES: RangeInclusive<u32> = 100..=2_000_000;
const YEARS: RangeInclusive<i16> = 1971..=2098;

/// The contents of the town's files.
pub struct Town {
    /// OpenStreetMap XML.
    pub osm: Vec<u8>,
    /// A zipped GTFS feed.
    pub gtfs: Vec<u8>,
    /// Speed profiles as CSV.
    pub traffic: Vec<u8>,
    /// The height of the ground, as a GeoTIFF.
    pub elevation: Vec<u8>,
}

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SampleError {
    #[error("the size must be from {} to {} junctions, not {size}", SIZES.start(), SIZES.end())]
    Size { size: u32 },
    #[error("the date must be in the years {} to {}, not {date}", YEARS.start(), YEARS.end())]
    Date { date: Date },
    #[error("the town cannot be written: {0}")]
    Write(#[from] std::io::Error),
}

/// A town of about `size` junctions, whose lines run from a month before `date` to a year after.
///
/// Equal arguments give equal bytes.
pub fn generate(seed: u64, size: u32, date: Date) -> Result<Town, SampleError> {
    if !SIZES.contains(&size) {
        return Err(SampleError::Size { size });
    }
    if !YEARS.contains(&date.year()) {
        return Err(SampleError::Date { date });
    }
    let rng = &mut Rng::with_seed(seed);
    let (terrain, names) = (Terrain::new(size, rng), &mut Names::new(rng));
    let (layout, mut plan, mut areas) = (Layout::new(&terrain), Plan::new(), Vec::new());
    main_roads::draw(&mut plan, &layout, names);
    let parks = Parks::draw(&mut plan, &layout, &mut areas, names, rng);
    parks::draw_car_parks(&mut plan, &layout, &mut areas, rng);
    growth::grow(&mut plan, &layout, &parks, size as usize, rng);
    side_streets::finish(&mut plan, &layout, names, rng);
    traffic::connect(&mut plan);

    let controls = traffic::controls(&plan, rng);
    let (lines, sites) = lines::draw(&plan, &layout, names, rng);
    parks::add_park_and_rides(&plan, &terrain, &sites, &mut areas);
    parks::add_lay_bys(&plan, &mut areas);
    obstacles::add(&mut plan, &terrain);
    let markers = addresses::draw(&plan, names);
    let dates = [date.saturating_sub(1.month()), date.saturating_add(1.year())];
    let mut osm = Vec::new();
    let (written, gtfs) = rayon::join(
        || osm::write(&mut osm, &plan, &terrain, &areas, &markers, &controls),
        || gtfs::write(&plan, &lines, &sites, dates),
    );
    written?;
    let elevation = relief::write(&plan, &terrain).map_err(std::io::Error::other)?;
    Ok(Town { osm, gtfs: gtfs?, traffic: obstacles::RUSH_HOURS.into(), elevation })
}
