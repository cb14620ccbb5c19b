//! The carpool's searches count in plain seconds.

use crate::{search::Cost, units::Seconds};

/// Rounded up, as a route's time is.
#[inline]
pub fn whole_seconds(cost: Cost) -> i32 {
    Seconds::ceil(cost).get()
}
