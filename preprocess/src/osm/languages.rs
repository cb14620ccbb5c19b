//! The names that an element has in other languages, from its `name:xx` tags.

use waymeet::network::{MAX_VERSIONS, Subject, language_tag};

use super::{
    element::{Tags, printable},
    facility::is_for_parking,
    landmark::standing,
    street::is_street,
};

/// Subkeys of `name` that have the form of a language tag, and are none.
const NOT_LANGUAGES: [&str; 8] = ["alt", "int", "loc", "nat", "old", "ref", "reg", "url"];

/// A named element that has a name in some language.
pub struct Multilingual {
    /// What it can give its names to.
    pub subjects: Vec<Subject>,
    pub name: String,
    /// Pairs of a language tag and a text.
    pub versions: Vec<(String, String)>,
}

impl Multilingual {
    /// `None` if it has no such names, or is nothing that a reply names.
    pub fn read(tags: Tags) -> Option<Self> {
        let versions: Vec<_> =
            tags.0.iter().filter_map(|&(key, text)| version(key, text)).take(MAX_VERSIONS).collect();
        if versions.is_empty() || tags.get("name").is_empty() {
            return None;
        }
        let subjects = subjects(tags);
        (!subjects.is_empty()).then(|| Self { subjects, name: printable(tags.get("name")), versions })
    }
}

fn version(key: &str, text: &str) -> Option<(String, String)> {
    let tag = language_tag(key.strip_prefix("name:")?)?;
    // The variants fonipa and fonxsamp are for pronunciations.
    let is_language = !NOT_LANGUAGES.contains(&tag.as_str()) && !tag.contains("-fon");
    // A semicolon parts several names.
    let text = text.split(';').next()?.trim();
    (is_language && !text.is_empty()).then(|| (tag, printable(text)))
}

fn subjects(tags: Tags) -> Vec<Subject> {
    let is_stop = tags.affirms("public_transport")
        || tags.get("highway") == "bus_stop"
        || matches!(tags.get("railway"), "station" | "halt" | "tram_stop")
        || matches!(tags.get("amenity"), "bus_station" | "ferry_terminal");
    let kinds = [
        (Subject::Street, is_street(tags)),
        (Subject::CarPark, is_for_parking(tags)),
        (Subject::Stop, is_stop),
    ];
    let place = standing(tags).map(|standing| Subject::of_place(standing.category));
    kinds.into_iter().filter_map(|(subject, is_one)| is_one.then_some(subject)).chain(place).collect()
}
