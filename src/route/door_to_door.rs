//! Journeys with rides: the offsets of the access, RAPTOR, and the offsets of the egress.

use super::{
    access::{AccessAndEgress, WayToStop},
    changes::rides_with_footpaths,
    error::RouteError,
    journey::{Journey, JourneyLeg},
    query::Query,
};
use crate::{
    modes::Symbol,
    search::Direction,
    street::StreetSearch,
    transit::{LineName, Raptor, RaptorQuery, TargetArrival, TransitLeg},
    units::{HORIZON, Seconds},
};

/// Says from its cost and its number of boardings whether a journey is worth putting together.
pub type IsWanted<'a> = &'a dyn Fn(Seconds, u32) -> bool;

/// The memory that searches with rides reuse.
#[derive(Default)]
pub struct DoorToDoor {
    outward: Raptor,
    returning: Raptor,
}

impl DoorToDoor {
    /// The best journey for each number of rides that improves on fewer. Each leaves as late as it can.
    pub fn pareto_set(
        &mut self,
        query: &Query,
        ends: &mut AccessAndEgress,
        streets: &mut StreetSearch,
        is_wanted: IsWanted,
    ) -> Result<Vec<Journey>, RouteError> {
        ends.prepare(query);
        let start = ends.raptor_query(query).start;
        loop {
            self.outward.run(&ends.raptor_query(query));
            // A journey with a single ride dominates all that take longer, so longer ways to the stops are of no use.
            let single_ride = self.outward.labels.pareto_set.first().filter(|arrival| arrival.rides == 1);
            let longest_useful = single_ride.map_or(HORIZON, |arrival| arrival.time - start);
            if !ends.extend(query, longest_useful) {
                break;
            }
        }
        let mut journeys = Vec::new();
        for arrival in &self.outward.labels.pareto_set {
            if is_wanted(arrival.time - start, arrival.rides.into()) {
                let back = ends.opposite_raptor_query(query, arrival.time);
                let rides = latest_rides(query, &self.outward, arrival, &mut self.returning, back);
                journeys.push(with_street_legs(query, ends, streets, &rides)?);
            }
        }
        Ok(journeys)
    }

    /// The best journey that boards exactly `lines`, which are in order of search. `ends` must have all their ways.
    pub fn along(
        &mut self,
        query: &Query,
        ends: &AccessAndEgress,
        streets: &mut StreetSearch,
        lines: &[LineName],
    ) -> Result<Option<Journey>, RouteError> {
        let max_rides = lines.len() as u8;
        self.outward.run(&RaptorQuery { lines, max_rides, ..ends.raptor_query(query) });
        let Some(arrival) =
            self.outward.labels.pareto_set.last().filter(|arrival| arrival.rides == max_rides)
        else {
            return Ok(None);
        };
        let reversed: Vec<LineName> = lines.iter().rev().copied().collect();
        let back = RaptorQuery { lines: &reversed, ..ends.opposite_raptor_query(query, arrival.time) };
        let rides = latest_rides(query, &self.outward, arrival, &mut self.returning, back);
        with_street_legs(query, ends, streets, &rides).map(Some)
    }
}

/// Many journeys may share an arrival of `outward`. The search `back` from it finds the one that leaves latest.
/// This gives its rides in order of travel.
fn latest_rides(
    query: &Query,
    outward: &Raptor,
    arrival: &TargetArrival,
    returning: &mut Raptor,
    back: RaptorQuery,
) -> Vec<TransitLeg> {
    returning.run_against(&RaptorQuery { max_rides: arrival.rides, ..back }, outward);
    let (mut rides, view) = match returning.labels.pareto_set.last() {
        Some(latest) if latest.rides == arrival.rides => (returning.labels.legs(latest), back.view),
        _ => (outward.labels.legs(arrival), query.view(query.direction)),
    };
    view.to_travel_order(&mut rides);
    rides
}

/// Puts the access, the footpaths and the egress around `rides`, which are in order of travel.
fn with_street_legs(
    query: &Query,
    ends: &AccessAndEgress,
    streets: &mut StreetSearch,
    rides: &[TransitLeg],
) -> Result<Journey, RouteError> {
    let middle = Journey { legs: rides_with_footpaths(query, streets, rides) };
    let (access, egress) = best_ways(query, ends, &middle).ok_or_else(RouteError::lost_leg)?;
    let mut journey = Journey::on_streets(ends.at_source(Direction::Forward).paths(query, access, streets)?);
    journey.legs.extend(middle.legs);
    let last_legs = ends.at_source(Direction::Backward).paths(query, egress, streets)?;
    journey.legs.extend(last_legs.into_iter().map(JourneyLeg::Street));
    journey.retime_drives(query);
    Ok(journey)
}

/// The access and the egress for `middle`, which begins and ends with a ride.
///
/// A stop can be reached by several words, and the expression may allow only some pairs of them. The best pair reaches
/// the search's target soonest, then leaves its source latest, and then has the fewest legs.
fn best_ways<'a>(
    query: &Query,
    ends: &'a AccessAndEgress,
    middle: &Journey,
) -> Option<(&'a WayToStop, &'a WayToStop)> {
    let view = query.view(Direction::Forward);
    let first_ride = middle.rides().next()?;
    let last_ride = middle.rides().next_back()?;
    let symbols: Vec<Symbol> = middle.legs.iter().map(|leg| leg.symbol(query)).collect::<Option<_>>()?;
    let (boards, alights) = middle.time_aboard(query)?;
    let time_in_hand = query.direction.pick(boards, alights).elapsed_since(query.time, query.direction);

    let [at_origin, at_destination] = Direction::BOTH.map(|direction| ends.at_source(direction));
    let mut pairs = Vec::new();
    for access in at_origin.ways_to(view.stop(first_ride.run, first_ride.board)) {
        for egress in at_destination.ways_to(view.stop(last_ride.run, last_ride.alight)) {
            let before = at_origin.word(access).iter().map(|mode| mode.symbol());
            let after = at_destination.word(egress).iter().rev().map(|mode| mode.symbol());
            let leg_count = before.len() + after.len();
            let (near, far) = query.direction.order(access.cost, egress.cost);
            let word = before.chain(symbols.iter().copied()).chain(after);
            if Seconds::ceil(near) <= time_in_hand && query.modes.forward.accepts(word) {
                let rank = (Seconds::ceil(far), Seconds::ceil(near), leg_count, near + far);
                pairs.push((rank, (access, egress)));
            }
        }
    }
    pairs.into_iter().min_by_key(|&(rank, _)| rank).map(|(_, pair)| pair)
}
