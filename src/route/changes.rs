//! The legs between two rides.

use super::{
    journey::{Journey, JourneyLeg},
    query::Query,
};
use crate::{
    modes::StreetMode,
    search::Direction,
    street::{StreetPath, StreetSearch},
    transit::{TransitLeg, easiest_changes},
};

/// `rides` in order of travel, with the walks between them.
pub fn rides_with_footpaths(
    query: &Query,
    streets: &mut StreetSearch,
    rides: &[TransitLeg],
) -> Vec<JourneyLeg> {
    let mut legs = Vec::new();
    for (index, ride) in rides.iter().enumerate() {
        if index > 0 && !ride.seated {
            legs.extend(walk_between(query, streets, &rides[index - 1], ride).map(JourneyLeg::Street));
        }
        legs.push(JourneyLeg::Ride(*ride));
    }
    legs
}

/// `None` for a change within one stop.
fn walk_between(
    query: &Query,
    streets: &mut StreetSearch,
    before: &TransitLeg,
    after: &TransitLeg,
) -> Option<StreetPath> {
    let view = query.view(Direction::Forward);
    let from = view.stop(before.run, before.alight);
    let footpath = view.footpath(from, view.stop(after.run, after.board))?;
    let graph = query.streets(StreetMode::Walk, Direction::Forward);
    footpath.is_leg.then(|| streets.trace_footpath(&graph, from, footpath.to, footpath.metres))
}

/// Moves each change to where the same two vehicles meet with the least walking and the most time to spare.
pub fn ease_changes(journey: &mut Journey, query: &Query, streets: &mut StreetSearch) {
    // Easing a change can add or remove a leg.
    let mut index = 0;
    while index + 1 < journey.legs.len() {
        ease_change_after(index, journey, query, streets);
        index += 1;
    }
}

fn ease_change_after(index: usize, journey: &mut Journey, query: &Query, streets: &mut StreetSearch) {
    use JourneyLeg::{Ride, Street};
    let (current, leg_count) = match &journey.legs[index..] {
        [Ride(before), Ride(after), ..] if !after.seated => ([*before, *after], 2),
        [Ride(before), Street(path), Ride(after), ..] if path.mode == StreetMode::Walk => {
            ([*before, *after], 3)
        }
        _ => return,
    };
    for rides in easiest_changes(&query.view(Direction::Forward), current[0], current[1]) {
        if rides == current {
            return;
        }
        let mut eased = journey.clone();
        eased.legs.splice(index..index + leg_count, rides_with_footpaths(query, streets, &rides));
        if eased.matches_modes(query) && eased.keeps_total_walk(query) {
            *journey = eased;
            return;
        }
    }
}
