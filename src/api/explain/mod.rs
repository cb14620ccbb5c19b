//! Says why a search found nothing, and which field of the request to change.
//!
//! These run only after a failure, so they can afford to search again.

mod carpool;
mod journey;
mod separation;

pub(crate) use carpool::{Stops, no_meeting};
pub(crate) use journey::{closed_on_the_way, empty_window, no_parking_place, no_route, no_route_via};
