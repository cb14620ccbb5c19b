//! Checks every index and offset of a file, so that a search can follow them without crashing.
//!
//! rkyv has already checked that the arrays lie within the file. A check may follow the indices that earlier checks
//! have passed, so their order matters.

mod checks;
mod display;
mod feed_details;
mod stations;
mod streets;
mod timetable;

use checks::{Checked, is_on_earth, require};
use rkyv::Archived;

use super::{
    geometry::Bounds,
    sections::Network,
    zone::{ArchivedZone, DAY},
};

/// An error names the part at fault, in the plural.
pub(super) fn check(network: &Network) -> Checked {
    check_bounds(network.bounds())?;
    check_zones(network.zones)?;

    streets::check(network.streets)?;

    timetable::check_potentials(network.potentials, network.timetable)?;
    timetable::check(network.timetable, network.streets.node_count(), network.zones.len())?;
    if let Some(transfers) = network.transfers_in {
        timetable::check_transfer_lists(transfers, network.timetable)?;
    }
    timetable::check_stop_zones(network.stop_zones, network.zones.len())?;
    stations::check(network)?;
    timetable::check_step_free(network.step_free.changes, network.timetable)?;
    if let Some(details) = network.feed_details {
        feed_details::check(details, network.timetable)?;
    }

    streets::check_car_parks(network.parking.car_parks, network.streets)?;
    streets::check_car_parks(network.lay_bys.car_parks, network.streets)?;
    streets::check_traffic(network.traffic, network.streets)?;
    if let Some(scenery) = network.scenery {
        display::check_scenery(scenery)?;
    }
    if let Some(places) = network.places {
        display::check_places(places, network.timetable.stops.len())?;
    }
    if let Some(translations) = network.translations {
        display::check_translations(translations)?;
    }
    if let Some(heights) = network.heights {
        display::check_heights(heights, network.streets)?;
    }
    Ok(())
}

fn check_bounds(bounds: Bounds) -> Checked {
    let has_real_corners = is_on_earth(bounds.south_west) && is_on_earth(bounds.north_east);
    require(has_real_corners || bounds == Bounds::EMPTY, "bounds")
}

fn check_zones(zones: &[ArchivedZone]) -> Checked {
    let is_under_a_day = |offset: Archived<i32>| i64::from(offset.to_native()).abs() < DAY;
    let is_sound = |zone: &ArchivedZone| {
        is_under_a_day(zone.first_offset)
            && zone.changes.iter().all(|change| is_under_a_day(change.offset))
            && zone.changes.is_sorted_by_key(|change| change.at)
    };
    require(!zones.is_empty() && zones.iter().all(is_sound), "time zones")
}
