//! Chooses the places and the day of the example journey, which a page shows first.

mod day;
mod places;

pub use day::choose_busy_day;
pub use places::choose_places;
