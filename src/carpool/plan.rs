//! Everyone's journey for a chosen meeting.

use super::party::{Driver, Meeting, Party, Passenger};
use crate::{
    route::{Part, Query, RouteError, Router, TimedLeg},
    search::Direction,
    units::Seconds,
};

/// One person's parts: before the ride, the ride, and after it.
pub struct PersonalPlan<'a>([Part<'a>; 3]);

impl<'a> PersonalPlan<'a> {
    /// Any of its queries describes its rides.
    pub fn query(&self) -> &Query<'a> {
        &self.0[0].query
    }

    /// Its legs, and which of them is shared. A part that goes nowhere is left out.
    pub fn legs(&self) -> (Vec<TimedLeg<'_>>, usize) {
        let [before, ride, after] = self.0.each_ref().map(|part| part.journey.timed(&part.query));
        let moves = |timed: &TimedLeg| timed.leg.moves();
        let mut legs: Vec<TimedLeg> = before.into_iter().filter(moves).collect();
        let shared = legs.len();
        legs.extend(ride.into_iter().chain(after.into_iter().filter(moves)));
        (legs, shared)
    }

    /// The shared car counts as a vehicle.
    pub fn transfers(&self) -> u32 {
        self.0.iter().map(|part| part.journey.boardings()).sum()
    }
}

pub struct Plan<'a> {
    pub driver: PersonalPlan<'a>,
    pub passengers: Vec<PersonalPlan<'a>>,
}

impl<'a> Plan<'a> {
    /// Routes each part. Everyone sets out as late as still reaches the pick-up in time.
    pub fn new(
        party: &Party<'a>,
        meeting: &Meeting,
        router: &mut Router,
    ) -> Result<Option<Self>, RouteError> {
        let driver = &party.driver.query;
        let ride = Query {
            time: meeting.direction.pick(meeting.pickup_time, meeting.dropoff_time),
            direction: meeting.direction,
            ..driver
                .with_source_point(meeting.pickup, Direction::Forward)
                .with_source_point(meeting.dropoff, Direction::Backward)
        };
        let Some(ride) = router.best(ride)? else { return Ok(None) };
        let trip = |query: &Query<'a>, before: Option<Part<'a>>, router: &mut Router| {
            let after = router.best(from_dropoff(query, meeting))?;
            Ok::<_, RouteError>(
                before.zip(after).map(|(before, after)| PersonalPlan([before, ride.clone(), after])),
            )
        };
        let mut passengers = Vec::new();
        for (passenger, &cost) in party.passengers.iter().zip(&meeting.passenger_costs) {
            let before = first_part(passenger, meeting, cost, router)?;
            passengers.push(trip(&passenger.query, before, router)?);
        }
        let before = router.best(to_pickup(driver, meeting))?;
        let mut own = trip(driver, before, router)?;
        own.iter_mut().try_for_each(|trip| keep_to_detour(trip, &party.driver, router))?;
        let parts = own.zip(passengers.into_iter().collect::<Option<Vec<_>>>());
        Ok(parts.map(|(driver, passengers)| Self { driver, passengers }))
    }
}

fn from_dropoff<'a>(query: &Query<'a>, meeting: &Meeting) -> Query<'a> {
    let direction = Direction::Forward;
    Query { time: meeting.dropoff_time, direction, ..query.with_source_point(meeting.dropoff, direction) }
}

fn to_pickup<'a>(query: &Query<'a>, meeting: &Meeting) -> Query<'a> {
    let direction = Direction::Backward;
    Query { time: meeting.pickup_time, direction, ..query.with_source_point(meeting.pickup, direction) }
}

/// The detour was counted from the driver's given time. If avoiding the wait means worse traffic and breaks the
/// limit, the driver keeps to that time.
fn keep_to_detour(
    PersonalPlan(parts): &mut PersonalPlan,
    driver: &Driver,
    router: &mut Router,
) -> Result<(), RouteError> {
    let driven: i32 = parts.iter().map(|part| part.duration().get()).sum();
    if driver.max_detour.is_some_and(|detour| driven > driver.alone + detour) {
        let (time, direction) = (driver.query.time, driver.query.direction);
        let near = &mut parts[direction.pick(0, 2)];
        if let Some(on_time) = router.best(Query { time, direction, ..near.query.clone() })? {
            *near = on_time;
        }
    }
    Ok(())
}

/// The latest way to the pick-up, unless that is too long: then the one that the meeting was chosen for.
fn first_part<'a>(
    passenger: &Passenger<'a>,
    meeting: &Meeting,
    cost: i32,
    router: &mut Router,
) -> Result<Option<Part<'a>>, RouteError> {
    let (own, query) = (&passenger.query, to_pickup(&passenger.query, meeting));
    let latest = router.best(query.clone())?;
    if latest
        .as_ref()
        .is_some_and(|latest| passenger.max_access.is_none_or(|most| latest.duration().get() <= most))
    {
        return Ok(latest);
    }
    let time = own.time - Seconds::new(own.direction.pick(0, cost));
    router.best(Query { time, direction: Direction::Forward, ..query })
}
