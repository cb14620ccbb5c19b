//! Riding to a timetable.

mod changes;
mod detours;
mod raptor;
mod ride;
mod schedule;
mod search;
mod view;

pub use changes::{ease_changes, legs_of_rides};
pub use raptor::{Raptor, Stops, Task};
pub use ride::Ride;
pub use schedule::{DepartureId, Schedule};
pub use search::{TransitSearch, task};
pub use view::{LineName, NEVER, Time, View};
