//! More than one journey: the k shortest paths, and a few alternatives that really differ.
//!
//! One of the [methods] yields candidates. The [threshold filter](filter) keeps those far enough from all kept before,
//! comparing the [words] that journeys are turned into.

mod exclusions;
mod filter;
mod halt;
mod highlights;
mod line_sequences;
mod lines;
mod methods;
mod metric;
mod raw;
mod streets;
mod words;

pub use filter::select;
pub use halt::Halt;
pub use highlights::{Highlight, highlights};
pub use methods::{AlternativesMethod, Workspace, candidates};
#[cfg(feature = "lab")]
pub use metric::Letter;
pub use metric::Metric;
pub use raw::RawPaths;
#[cfg(feature = "lab")]
pub use words::split_line_symbol;
pub use words::{CompareBy, Speller, Zones};
