//! Turn-by-turn directions for a street leg.
//!
//! [`instructions`] decides where along the leg there is something to say, from the [`angles`] at its junctions.
//! [`measure`] then gives each instruction its street name, position and distance.

mod angles;
mod instructions;
mod measure;
mod step;

pub(crate) use measure::steps;
pub use step::{RelativeDirection, Step};
