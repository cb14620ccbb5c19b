//! Everything that has a name, as lists of words. The first search builds it.

use super::{
    codes::Codes,
    spot::What,
    stops,
    streets::named_streets,
    vocabulary::{Builder, Vocabulary},
    words::split,
};
use crate::network::{Bounds, Lists, Network, Point, SEPARATOR, StringId};

const MAX_OTHER_NAMES: usize = 4;
/// A name that is shown beats one that is not.
const OTHER_NAME_COST: u8 = 4;
const ROW_IMPORTANCE: u8 = 12;

pub struct Entry {
    /// An address stands for all those of a row.
    pub what: What,
    /// Among the strings of the section that `what` comes from.
    pub name: StringId,
    pub point: Point,
    pub bounds: Bounds,
    pub importance: u8,
    /// Of a locality, in metres.
    pub radius: u16,
}

/// Entries are in the order: rows of houses, localities, landmarks, stops, streets.
pub struct Index {
    pub entries: Vec<Entry>,
    /// By entry.
    pub words: Lists<u32>,
    /// By word of the vocabulary: the entries that have it, in order.
    pub users: Lists<u32>,
    pub vocabulary: Vocabulary,
    pub codes: Codes,
    pub localities: std::ops::Range<usize>,
    /// The mean position of the stops, or of all entries where there are none.
    pub centre: Point,
}

impl Entry {
    fn at(what: What, name: StringId, point: Point, importance: u8) -> Self {
        Self { what, name, point, bounds: Bounds::around([point]), importance, radius: 0 }
    }

    pub fn name<'a>(&self, network: &Network<'a>) -> &'a str {
        match (self.what, network.places) {
            (What::Stop(_), _) => network.timetable.strings.get(self.name),
            (What::Street, _) | (_, None) => network.streets.strings.get(self.name),
            (_, Some(places)) => places.strings.get(self.name),
        }
    }
}

impl Index {
    pub fn of(network: &Network) -> Self {
        let (mut entries, mut words, mut localities) = (Vec::new(), Lists::default(), 0..0);
        let (mut builder, mut scratch) = (Builder::new(), Lists::default());
        let add: &mut dyn FnMut(Entry, Option<&str>) -> usize = &mut |entry, other_name| {
            split(other_name.unwrap_or_else(|| entry.name(network)), &mut scratch);
            words.push((0..scratch.count()).map(|word| builder.add(scratch.get(word))));
            entries.push(entry);
            entries.len()
        };
        if let Some(places) = network.places {
            for row in places.rows.iter() {
                let what = What::Address { is_estimate: false };
                let end = add(Entry::at(what, row.street, row.bounds.south_west, ROW_IMPORTANCE), None);
                localities = end..end;
            }
            for (index, place) in places.localities.iter().chain(places.landmarks.iter()).enumerate() {
                let entry = |importance| Entry {
                    radius: place.radius.to_native(),
                    ..Entry::at(What::Landmark(place.category), place.name, place.point, importance)
                };
                let mut end = add(entry(place.importance), None);
                for name in
                    places.strings.get(place.other_names).split_terminator(SEPARATOR).take(MAX_OTHER_NAMES)
                {
                    end = add(entry(place.importance.saturating_sub(OTHER_NAME_COST)), Some(name));
                }
                if index < places.localities.len() {
                    localities.end = end;
                }
            }
        }
        let (table, average_runs) = (network.timetable, stops::average_runs(network.timetable));
        for &id in table.stops_by_id.iter().filter(|&&id| stops::is_listed(table, id)) {
            let (stop, importance) = (table.stop(id), stops::importance(table, id, average_runs));
            add(Entry::at(What::Stop(id), stop.name, stop.point, importance), None);
        }
        for street in named_streets(network.streets) {
            let entry = Entry::at(What::Street, street.name, street.point, street.importance);
            add(Entry { bounds: street.bounds, ..entry }, None);
        }
        let (mut count, mut y, mut x) = (0, 0, 0);
        for entry in
            entries.iter().filter(|entry| matches!(entry.what, What::Stop(_)) || table.stops.is_empty())
        {
            (count, y, x) = (count + 1, y + i64::from(entry.point.y()), x + i64::from(entry.point.x()));
        }
        let centre = Point::new((y / count.max(1)) as i32, (x / count.max(1)) as i32);
        let mut uses = Vec::with_capacity(words.items.len());
        for id in 0..entries.len() {
            uses.extend(words.get(id).iter().map(|&word| (word as usize, id as u32)));
        }
        let (users, codes) = (Lists::grouped(builder.vocabulary.count(), uses), Codes::of(network));
        Self { entries, words, users, vocabulary: builder.vocabulary, codes, localities, centre }
    }
}
