//! Gives the names of a network their versions in other languages, from the map and the feeds.

mod map;
mod table;
mod timetable;

use waymeet::{
    network::{Bounds, CarPark, FeedDetails, Places, Streets, Subject, Timetable, Translations},
    places::named_streets,
};

use self::{
    map::MapNames,
    table::{Owner, TableBuilder},
};
use crate::{gtfs::FeedTranslations, osm::Gazetteer, report::Report};

/// The parts of a network that have names.
pub struct Named<'a> {
    pub streets: &'a Streets,
    pub places: &'a Places,
    pub parking: &'a [CarPark],
    pub lay_bys: &'a [CarPark],
    pub timetable: &'a Timetable,
    pub feed_details: &'a FeedDetails,
}

/// `feeds` has an entry for each feed of the timetable.
pub fn assemble(
    named: &Named,
    gazetteer: &Gazetteer,
    feeds: &[FeedTranslations],
    report: &mut Report,
) -> Translations {
    let map = MapNames::new(gazetteer);
    let mut builder = TableBuilder::default();
    if !gazetteer.multilingual.is_empty() {
        add_map(named, &map, &mut builder);
    }
    timetable::add(named.timetable, named.feed_details, feeds, &map, &mut builder);
    let translations = builder.finish();
    if !translations.languages.is_empty() {
        report.keep("names in other languages", translations.versions.items.len());
    }
    translations
}

fn add_map<'a>(named: &Named<'a>, map: &MapNames<'a>, builder: &mut TableBuilder<'a>) {
    let Named { streets, places, parking, lay_bys, .. } = *named;
    let mut add = |subject, name: &'a str, area: Bounds| {
        builder.add(subject, name, Owner::Area(area), map.versions(subject, name, area));
    };
    for street in streets.with_archived(named_streets).unwrap_or_default() {
        add(Subject::Street, streets.strings.get(street.name), street.bounds);
    }
    for landmark in places.localities.iter().chain(&places.landmarks) {
        add(
            Subject::of_place(landmark.category),
            places.strings.get(landmark.name),
            Bounds::around([landmark.point]),
        );
    }
    for car_park in parking.iter().chain(lay_bys) {
        add(Subject::CarPark, &car_park.name, Bounds::around([car_park.point]));
    }
}
