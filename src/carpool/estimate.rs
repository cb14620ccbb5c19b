//! A first guess at the cost of the best meeting. It decides only how soon the solver finds that.

use super::{drives::whole_seconds, party::Party};
use crate::{
    modes::StreetMode,
    route::Query,
    search::Direction,
    street::{PathEnds, SnappedLocation, StreetSearch},
    units::HORIZON,
};

/// Seconds allowed for getting between a door and the car.
const DOORSTEP: i32 = 45;

/// The cost of taking everyone from the first passenger's door to that passenger's destination, limits aside. One who
/// must arrive and has the time can go on from the driver's destination instead.
pub fn estimate(party: &Party, search: &mut StreetSearch) -> i32 {
    let (driver, first) = (&party.driver.query, &party.passengers[0].query);
    let mut free_flow = |from, to| drive(driver, search, from, to);
    // Traffic is taken to slow every drive as much as the driver's own.
    let normal = if driver.meets_traffic() { free_flow(&driver.origin, &driver.destination) } else { 0 };
    let slowing =
        if normal > 0 { (f64::from(party.driver.alone) / f64::from(normal)).min(100.0) } else { 1.0 };
    let mut drive = |from, to| (f64::from(free_flow(from, to)) * slowing) as i32;

    let mut ends = [&first.origin, &first.destination];
    if first.direction != driver.direction {
        let far_end = driver.direction.pick(1, 0);
        ends[far_end] = driver.target(driver.direction);
    }
    let standing = party.rules.boarding;
    let drivers_parts = [drive(&driver.origin, ends[0]), drive(ends[1], &driver.destination)];
    cost_of(
        party,
        drivers_parts.map(|part| part + standing),
        [DOORSTEP + standing; 2],
        drive(ends[0], ends[1]),
    )
}

/// Each pair is the seconds before the ride and after it.
fn cost_of(party: &Party, drivers_parts: [i32; 2], passengers_parts: [i32; 2], ride: i32) -> i32 {
    let people = || {
        let times =
            party.queries().map(|query| (query.direction, (query.time - party.driver.query.time).get()));
        times.zip([drivers_parts].into_iter().chain(std::iter::repeat(passengers_parts)))
    };
    let leaving = people().filter(|((direction, _), _)| *direction == Direction::Forward);
    let ready = leaving.map(|((_, time), [before, _])| time + before).max();
    let due = people().map(|((_, time), [_, after])| time - after - ride).min();
    let pickup = ready.or(due).unwrap_or(0);
    let costs = people().map(|((direction, time), [before, after])| {
        direction.pick(pickup + ride + after - time, time - pickup + before).max(before + ride + after)
    });
    costs.sum()
}

/// About the seconds by car between two locations of any mode, without traffic.
fn drive(driver: &Query, search: &mut StreetSearch, from: &SnappedLocation, to: &SnappedLocation) -> i32 {
    let start = driver.snap_point(from.point(), Direction::Forward);
    let end = driver.snap_point(to.point(), Direction::Backward);
    let graph = driver.streets(StreetMode::Car, Direction::Forward).without_traffic();
    let ends = PathEnds { sources: start.arcs(graph.mode), targets: end.arcs(graph.mode) };
    let local = crate::street::local_path(&graph, &start, &end);
    search.best(&graph, ends, local, HORIZON.to_cost()).map_or(0, |path| whole_seconds(path.cost))
}
