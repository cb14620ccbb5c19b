//! Journeys with rides: the offsets of the access, RAPTOR, and the offsets of the egress.

use super::{
    assemble::with_street_legs,
    ends::AccessAndEgress,
    error::RouteError,
    journey::{IsWanted, Journey},
    query::Query,
};
use crate::{
    street::StreetSearch,
    transit::{LineName, Raptor, RaptorQuery, TargetArrival, TransitLeg},
    units::HORIZON,
};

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
        ends.prepare(query)?;
        let start = ends.raptor_query(query).start;
        loop {
            self.outward.run(&ends.raptor_query(query));
            // A journey with a single ride dominates all that take longer, so longer offsets are of no use.
            let single_ride = self.outward.labels.pareto_set.first().filter(|arrival| arrival.rides == 1);
            let longest_useful = single_ride.map_or(HORIZON, |arrival| arrival.time - start);
            if !ends.extend(query, longest_useful)? {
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

    /// The best journey that boards exactly `lines`, which are in order of search. `ends` must have all their offsets.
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
