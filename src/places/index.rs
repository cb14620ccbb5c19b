//! Everything that has a name, as lists of words. The first search builds it.

use std::ops::Range;

use super::{
    codes::Codes,
    place::MapObject,
    stops,
    streets::named_streets,
    vocabulary::{Vocabulary, VocabularyBuilder},
    words::split,
};
use crate::network::{ArchivedLandmark, ArchivedPlaces, Bounds, Lists, Network, Point, SEPARATOR, StringId};

/// How many of a landmark's other names are searched.
const MAX_OTHER_NAMES: usize = 4;
/// Taken off the importance of a landmark's other names, so that a name that is shown wins.
const OTHER_NAME_COST: u8 = 4;
const ROW_IMPORTANCE: u8 = 12;

/// One name of a place.
pub struct IndexEntry {
    /// An address stands for all the houses of a row.
    pub object: MapObject,
    /// The name that is shown, among the strings of the section that `object` comes from.
    pub name: StringId,
    pub point: Point,
    pub bounds: Bounds,
    /// What is taken off its cost in a ranking.
    pub importance: u8,
    /// Of a locality or a landmark, in metres.
    pub radius: u16,
}

impl IndexEntry {
    fn at(object: MapObject, name: StringId, point: Point, importance: u8) -> Self {
        Self { object, name, point, bounds: Bounds::around([point]), importance, radius: 0 }
    }

    pub fn name<'a>(&self, network: &Network<'a>) -> &'a str {
        match self.object {
            MapObject::Stop(_) => network.timetable.strings.get(self.name),
            MapObject::Street => network.streets.strings.get(self.name),
            MapObject::Address { .. } | MapObject::Landmark(_) => {
                network.places.map_or("", |places| places.strings.get(self.name))
            }
        }
    }
}

pub struct Index {
    /// Rows of houses, localities, landmarks, stops and streets, in that order. So entry `i` is row `i`.
    pub entries: Vec<IndexEntry>,
    /// By entry: the words that it is searched by.
    pub words: Lists<u32>,
    /// By word of the vocabulary: the entries that have it, in order.
    pub entries_by_word: Lists<u32>,
    pub vocabulary: Vocabulary,
    pub codes: Codes,
    /// The entries that are localities.
    pub localities: Range<usize>,
    /// The mean position of the stops, or of all entries where there are none.
    pub centre: Point,
}

impl Index {
    pub fn of(network: &Network) -> Self {
        let mut builder = IndexBuilder {
            network,
            entries: Vec::new(),
            words: Lists::default(),
            vocabulary: VocabularyBuilder::new(),
            name_words: Lists::default(),
        };
        let mut localities = 0..0;
        if let Some(places) = network.places {
            builder.add_rows(places);
            localities.start = builder.entries.len();
            builder.add_landmarks(places, &places.localities);
            localities.end = builder.entries.len();
            builder.add_landmarks(places, &places.landmarks);
        }
        builder.add_stops();
        builder.add_streets();

        let vocabulary = builder.vocabulary.finish();
        Self {
            centre: centre_of(network, &builder.entries),
            entries_by_word: entries_by_word(&builder.words, vocabulary.count()),
            entries: builder.entries,
            words: builder.words,
            vocabulary,
            codes: Codes::of(network),
            localities,
        }
    }
}

struct IndexBuilder<'a> {
    network: &'a Network<'a>,
    entries: Vec<IndexEntry>,
    words: Lists<u32>,
    vocabulary: VocabularyBuilder,
    /// Memory that each name is split into in turn.
    name_words: Lists<char>,
}

impl IndexBuilder<'_> {
    fn add(&mut self, entry: IndexEntry) {
        let name = entry.name(self.network);
        self.add_under(name, entry);
    }

    /// Adds an entry that is found by `name`, whatever name it shows.
    fn add_under(&mut self, name: &str, entry: IndexEntry) {
        split(name, &mut self.name_words);
        let words = (0..self.name_words.count()).map(|word| self.name_words.get(word));
        self.words.push(words.map(|word| self.vocabulary.add(word)));
        self.entries.push(entry);
    }

    fn add_rows(&mut self, places: &ArchivedPlaces) {
        let object = MapObject::Address { is_estimate: false };
        for row in places.rows.iter() {
            self.add(IndexEntry::at(object, row.street, row.bounds.south_west, ROW_IMPORTANCE));
        }
    }

    fn add_landmarks(&mut self, places: &ArchivedPlaces, landmarks: &[ArchivedLandmark]) {
        for landmark in landmarks {
            let object = MapObject::Landmark(landmark.category);
            let entry = |importance| IndexEntry {
                radius: landmark.radius.to_native(),
                ..IndexEntry::at(object, landmark.name, landmark.point, importance)
            };
            self.add(entry(landmark.importance));
            let other_names = places.strings.get(landmark.other_names).split_terminator(SEPARATOR);
            for name in other_names.take(MAX_OTHER_NAMES) {
                self.add_under(name, entry(landmark.importance.saturating_sub(OTHER_NAME_COST)));
            }
        }
    }

    fn add_stops(&mut self) {
        let table = self.network.timetable;
        let average_calls = stops::average_calls(table);
        for &id in table.stops_by_id.iter() {
            if stops::is_listed(table, id) {
                let stop = table.stop(id);
                let importance = stops::importance(table, id, average_calls);
                self.add(IndexEntry::at(MapObject::Stop(id), stop.name, stop.point, importance));
            }
        }
    }

    fn add_streets(&mut self) {
        for street in named_streets(self.network.streets) {
            let entry = IndexEntry::at(MapObject::Street, street.name, street.point, street.importance);
            self.add(IndexEntry { bounds: street.bounds, ..entry });
        }
    }
}

fn entries_by_word(words_by_entry: &Lists<u32>, word_count: usize) -> Lists<u32> {
    let mut pairs = Vec::with_capacity(words_by_entry.items.len());
    for entry in 0..words_by_entry.count() {
        pairs.extend(words_by_entry.get(entry).iter().map(|&word| (word as usize, entry as u32)));
    }
    Lists::grouped(word_count, pairs)
}

fn centre_of(network: &Network, entries: &[IndexEntry]) -> Point {
    let has_stops = !network.timetable.stops.is_empty();
    let mut count = 0;
    let mut sum_y = 0;
    let mut sum_x = 0;
    for entry in entries {
        if !has_stops || matches!(entry.object, MapObject::Stop(_)) {
            count += 1;
            sum_y += i64::from(entry.point.y());
            sum_x += i64::from(entry.point.x());
        }
    }
    Point::new((sum_y / count.max(1)) as i32, (sum_x / count.max(1)) as i32)
}
