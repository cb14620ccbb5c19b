//! Turns a carpool's meeting into a reply, with everyone's itineraries and the names of the meeting places.

use super::{
    carpool::{CarpoolReply, DriverReply, DriverStop, MeetingPlace, PassengerReply, TradeOffPoint},
    describe,
    itinerary::Itinerary,
};
use crate::{
    api::{
        error::{Error, ErrorCode},
        time,
    },
    carpool::{Dominance, Meeting, MeetingKind, Party, PersonalPlan, Plan, Tour, name_of},
    network::Point,
    route::{Part, Query, Router},
    search::Direction,
    units::Instant,
};

/// The best journey that each member of a party could make alone, where there is one.
pub(crate) struct SoloJourneys<'a> {
    pub driver: Option<Part<'a>>,
    pub passengers: Vec<Option<Part<'a>>>,
}

impl SoloJourneys<'_> {
    /// The sum of everyone's cost in seconds, or `None` if someone cannot go alone.
    pub fn cost(&self) -> Option<i32> {
        let mut total = self.driver.as_ref()?.cost().get();
        for passenger in &self.passengers {
            total += passenger.as_ref()?.cost().get();
        }
        Some(total)
    }

    fn seconds_saved_by(&self, meeting: &Meeting) -> Option<i32> {
        Some(self.cost()? - meeting.cost)
    }
}

pub(crate) fn carpool(
    party: &Party,
    meeting: &Meeting,
    alone: &SoloJourneys,
    router: &mut Router,
) -> Result<CarpoolReply, Error> {
    let plan = Plan::new(party, &Tour::of_meeting(party, meeting), router)?;
    let (Some(plan), Some(driver_alone)) = (plan, &alone.driver) else {
        let message = "The streets at the best meeting point are not properly joined.";
        return Err(Error::new(ErrorCode::NoRoute, message));
    };
    let pickup = meeting_place(party, meeting.pickup, meeting.pickup_time);
    let dropoff = meeting_place(party, meeting.dropoff, meeting.dropoff_time);

    let itinerary = shared_itinerary(&party.driver.query, &plan.driver, &pickup, &dropoff);
    let delay = itinerary.cost.unwrap_or(0) as i32 - party.driver.alone;
    let everyone: Vec<u32> = (0..party.passengers.len() as u32).collect();
    let stops = vec![
        DriverStop { place: pickup.clone(), boarding: everyone.clone(), alighting: Vec::new() },
        DriverStop { place: dropoff.clone(), boarding: Vec::new(), alighting: everyone },
    ];
    let driver =
        DriverReply { itinerary, stops, alone: solo_itinerary(driver_alone), detour: meeting.detour, delay };

    let mut passengers = Vec::new();
    for (index, passenger) in party.passengers.iter().enumerate() {
        passengers.push(PassengerReply {
            pickup: pickup.clone(),
            dropoff: dropoff.clone(),
            itinerary: shared_itinerary(&passenger.query, &plan.passengers[index], &pickup, &dropoff),
            alone: alone.passengers[index].as_ref().map(solo_itinerary),
        });
    }

    let saved = alone.seconds_saved_by(meeting);
    Ok(CarpoolReply {
        pickup,
        dropoff,
        cost: meeting.cost as u32,
        saved,
        worthwhile: saved.is_none_or(|saved| saved > 0),
        exact: is_solved_exactly(party),
        driver,
        passengers,
        trade_off: None,
    })
}

/// With mixed times in traffic, waiting for the roads to clear could pay, and the solver does not try that.
fn is_solved_exactly(party: &Party) -> bool {
    let driver = &party.driver.query;
    let has_mixed_times = party.queries().any(|query| query.direction != driver.direction);
    party.dominance == Dominance::Exact && !(has_mixed_times && driver.meets_traffic())
}

pub(crate) fn trade_off_point(party: &Party, meeting: &Meeting, alone: &SoloJourneys) -> TradeOffPoint {
    TradeOffPoint {
        // The detour is meant to be sent back as `maxDetour`, which cannot be negative.
        detour: meeting.detour.max(0) as u32,
        cost: meeting.cost as u32,
        saved: alone.seconds_saved_by(meeting),
        pickup: meeting_place(party, meeting.pickup, meeting.pickup_time),
        dropoff: meeting_place(party, meeting.dropoff, meeting.dropoff_time),
    }
}

fn meeting_place(party: &Party, point: Point, instant: Instant) -> MeetingPlace {
    let query = &party.driver.query;
    MeetingPlace {
        lat: point.lat(),
        lon: point.lon(),
        name: name_of(query, point),
        kind: MeetingKind::of_point(query, point),
        time: time::format(instant, query.network.zone()),
    }
}

fn solo_itinerary(alone: &Part) -> Itinerary {
    describe::itinerary_with_cost(&alone.query, &alone.journey)
}

/// One person's whole journey. Its cost counts from the time in `asked`, which is the query that they made.
fn shared_itinerary(
    asked: &Query,
    trip: &PersonalPlan,
    pickup: &MeetingPlace,
    dropoff: &MeetingPlace,
) -> Itinerary {
    let (timed, shared) = trip.legs();
    let mut itinerary = describe::itinerary_of_legs(trip.query(), &timed, trip.transfers());
    let cost = match asked.direction {
        Direction::Forward => timed[timed.len() - 1].end - asked.time,
        Direction::Backward => asked.time - timed[0].start,
    };
    itinerary.cost = Some(cost.unsigned());

    let legs = &mut itinerary.legs;
    legs[shared].shared = Some(true);
    legs[shared].from.name.clone_from(&pickup.name);
    legs[shared].to.name.clone_from(&dropoff.name);
    if let Some(before) = legs[..shared].last_mut() {
        before.to.name.clone_from(&pickup.name);
    }
    if let Some(after) = legs.get_mut(shared + 1) {
        after.from.name.clone_from(&dropoff.name);
    }
    itinerary
}
