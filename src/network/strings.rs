//! The texts of a section, each stored once and named by a [`StringId`].

use rkyv::{Archive, Serialize};
use rustc_hash::FxHashMap;

use super::{ids::StringId, lists::Lists};

/// UTF-8 strings, of which the first is empty.
#[derive(Archive, Serialize, Clone, Debug, PartialEq)]
pub struct Strings {
    pub(super) bytes: Lists<u8>,
}

impl Default for Strings {
    fn default() -> Self {
        Self { bytes: [[]].into_iter().collect() }
    }
}

impl Strings {
    /// Bytes that are not UTF-8 read as the empty string.
    pub fn get(&self, id: StringId) -> &str {
        str::from_utf8(self.bytes.get(id.index())).unwrap_or_default()
    }
}

impl ArchivedStrings {
    pub fn count(&self) -> usize {
        self.bytes.count()
    }

    pub fn bytes_of(&self, id: StringId) -> &[u8] {
        self.bytes.get(id.index())
    }

    /// Bytes that are not UTF-8 read as the empty string.
    pub fn get(&self, id: StringId) -> &str {
        str::from_utf8(self.bytes.get(id.index())).unwrap_or_default()
    }

    /// A copy of the text, or `None` if it is empty.
    pub fn text(&self, id: StringId) -> Option<String> {
        let text = self.get(id);
        if text.is_empty() { None } else { Some(text.to_owned()) }
    }
}

/// Builds [`Strings`], storing each text once.
#[derive(Default)]
pub struct Interner {
    strings: Strings,
    ids: FxHashMap<Box<str>, StringId>,
}

impl Interner {
    /// The id of `text`, which is added if it is new.
    pub fn intern(&mut self, text: &str) -> StringId {
        if text.is_empty() {
            return StringId::default();
        }
        if let Some(&id) = self.ids.get(text) {
            return id;
        }
        let id = StringId::new(self.strings.bytes.push(text.bytes()));
        self.ids.insert(text.into(), id);
        id
    }

    pub fn get(&self, id: StringId) -> &str {
        self.strings.get(id)
    }

    pub fn finish(self) -> Strings {
        self.strings
    }
}
