//! Places by name and by position, and what leaves from a stop. `docs/places.md` gives the rules.

mod codes;
mod departures;
mod grid;
mod houses;
mod index;
mod letters;
mod matching;
mod nearby;
mod ranking;
mod spot;
mod stops;
mod streets;
mod vocabulary;
mod words;

pub(crate) use departures::{Leaving, next_departures};
pub use houses::leading_number;
pub(crate) use index::Index;
pub(crate) use nearby::{Surroundings, descriptions, place_at};
pub(crate) use ranking::search;
pub(crate) use spot::{Spot, What};
pub(crate) use stops::modes_at;
pub use streets::{NamedStreet, clusters, named_streets};
pub use words::name_key;
