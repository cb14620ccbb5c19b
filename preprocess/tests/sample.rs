//! The sample town, through the real importer.

use std::io::{Cursor, Read};

use jiff::civil::{Date, date};
use waymeet::network::{Allowance, Mode, NetworkFile, RoadClass, SceneryKind, way_flags};
use waymeet_preprocess::{
    Compiled, ElevationSource, FeedSource, Inputs, Options, OsmSource, TrafficSource, compile,
    sample::{self, DEFAULT_SEED, DEFAULT_SIZE, Town},
};

const DATE: Date = date(2026, 3, 2);

fn compiled(Town { osm, gtfs, traffic, elevation }: Town) -> Compiled {
    let osm = Some(OsmSource::new("town.osm", Cursor::new(osm)));
    let feeds = vec![FeedSource::zip("town", Cursor::new(gtfs))];
    let traffic = vec![TrafficSource::new("town.csv", Cursor::new(traffic))];
    let elevation = vec![ElevationSource::new("town.tif", Cursor::new(elevation))];
    compile(Inputs { osm, feeds, traffic, elevation }, &Options::default(), &|_| ()).unwrap()
}

fn kept(compiled: &Compiled, what: &str) -> u64 {
    compiled.report.kept.iter().find(|(name, _)| *name == what).map_or(0, |&(_, count)| count)
}

fn table(town: &Town, name: &str) -> String {
    let (mut zip, mut text) = (zip::ZipArchive::new(Cursor::new(&town.gtfs)).unwrap(), String::new());
    zip.by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

#[test]
fn equal_arguments_give_equal_bytes() {
    let [first, again, other] = [7, 7, 8].map(|seed| sample::generate(seed, 400, DATE).unwrap());
    assert!(first.osm == again.osm && first.gtfs == again.gtfs && first.elevation == again.elevation);
    assert!(first.osm != other.osm && first.gtfs != other.gtfs);
}

#[test]
fn towns_of_any_seed_and_size_import_cleanly_and_are_complete() {
    for (seed, size) in (0..24).zip([100, 150, 300, 700, 1_500, 4_000].into_iter().cycle()) {
        let compiled = compiled(sample::generate(seed, size, DATE).unwrap());
        let town = format!("seed {seed}, size {size}");
        assert_eq!(compiled.report.findings, [], "{town}");
        // Stops and turn restrictions add junctions of their own.
        let junctions = kept(&compiled, "junctions") as u32;
        assert!((size * 3 / 4..size * 5 / 4 + 100).contains(&junctions), "{town}: {junctions} junctions");
        assert!(kept(&compiled, "turn restrictions") > 0, "{town}");
        assert!(kept(&compiled, "continuations") > 0, "{town}");

        let file = NetworkFile::copy_from(&compiled.bytes).unwrap();
        let timetable = file.network().timetable;
        for mode in [Mode::Subway, Mode::Tram, Mode::Bus] {
            assert!(timetable.lines.iter().any(|line| line.mode == mode), "{town}: no {mode:?}");
        }
        assert!(timetable.unlinked_stops.is_empty(), "{town}");
        assert!(timetable.feeds[0].latest_call > 25 * 3600, "{town}: no night line");
    }
}

#[test]
fn the_default_town_has_scenery_headways_and_a_year_of_service() {
    let town = sample::generate(DEFAULT_SEED, DEFAULT_SIZE, DATE).unwrap();
    assert!(table(&town, "frequencies.txt").lines().count() > 1);
    assert!(table(&town, "calendar.txt").contains("20260202,20270302"));
    let file = NetworkFile::copy_from(&compiled(town).bytes).unwrap();
    let features = &file.network().scenery.unwrap().features;
    for kind in [SceneryKind::Park, SceneryKind::Water, SceneryKind::Parking] {
        assert!(features.iter().any(|feature| feature.kind == kind), "no {kind:?}");
    }
}

#[test]
fn the_default_town_has_something_for_every_option() {
    let file =
        NetworkFile::copy_from(&compiled(sample::generate(DEFAULT_SEED, DEFAULT_SIZE, DATE).unwrap()).bytes)
            .unwrap();
    let network = file.network();
    let (ways, table) = (&network.streets.ways, network.timetable);
    assert!(ways.iter().any(|way| way.class == RoadClass::Motorway && way.has(way_flags::TOLL)));
    assert!(ways.iter().any(|way| way.class == RoadClass::Steps && way.has(way_flags::NO_WHEELCHAIR)));
    for allowance in [Allowance::Yes, Allowance::No] {
        assert!(table.stops.iter().any(|stop| stop.wheelchair == allowance));
        assert!(table.trips.iter().any(|trip| trip.wheelchair == allowance));
    }
    let beside_stations = network.parking.car_parks.iter().filter(|car_park| {
        let at = network.streets.point(car_park.node);
        let mut platforms = table.stops.iter().filter(|stop| stop.station.some().is_some());
        car_park.park_and_ride && platforms.any(|stop| stop.point.metres_to(at) < 100.0)
    });
    assert!(beside_stations.count() >= 8);
    assert!(network.lay_bys.car_parks.len() >= 4);
    let monday_at = |hour: usize| network.traffic.profiles.iter().map(move |week| week[hour * 4]).min();
    assert_eq!([monday_at(3), monday_at(8)], [Some(100), Some(30)]);
}

#[test]
fn the_default_town_has_a_hill_and_bridges_above_the_river() {
    let town = sample::generate(DEFAULT_SEED, DEFAULT_SIZE, DATE).unwrap();
    let file = NetworkFile::copy_from(&compiled(town).bytes).unwrap();
    let network = file.network();
    let heights = network.heights.unwrap().nodes.iter().map(|height| height.metres().unwrap());
    let lowest = heights.clone().fold(f64::MAX, f64::min);
    let highest = heights.fold(f64::MIN, f64::max);
    // The river lies at 4 m, and the quays at 9 m.
    assert!((7.0..10.0).contains(&lowest), "{lowest}");
    assert!((55.0..80.0).contains(&highest), "{highest}");
    assert!(network.streets.slopes.iter().any(|sides| sides[0].bike > 170 && sides[1].bike < 70));
}

#[test]
fn every_file_says_that_the_town_is_fictional() {
    let town = sample::generate(1, 100, DATE).unwrap();
    assert!(String::from_utf8_lossy(&town.osm[..300]).contains("fictional"));
    assert!(String::from_utf8_lossy(&town.traffic).contains("fictional"));
    assert!(String::from_utf8_lossy(&town.elevation).contains("fictional"));
    assert!(table(&town, "agency.txt").contains("fictional"));
    assert!(table(&town, "feed_info.txt").contains("fictional"));
}

#[test]
fn refuses_sizes_and_dates_out_of_range() {
    let refusal = |size, date| sample::generate(1, size, date).err().unwrap().to_string();
    assert!(refusal(99, DATE).contains("from 100"));
    assert!(refusal(u32::MAX, DATE).contains("2000000"));
    assert!(refusal(100, date(9999, 1, 1)).contains("9999"));
}
