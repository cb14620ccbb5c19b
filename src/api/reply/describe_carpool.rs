//! Turns a carpool's stops into a reply, with everyone's itineraries and the names of the meeting places.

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
    carpool::{Meeting, Party, PersonalPlan, Plan, Spot, Spots, Tour, TourStop, name_of},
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

    fn seconds_saved_at(&self, cost: i32) -> Option<i32> {
        Some(self.cost()? - cost)
    }
}

pub(crate) fn carpool(
    party: &Party,
    meeting: &Meeting,
    alone: &SoloJourneys,
    router: &mut Router,
) -> Result<CarpoolReply, Error> {
    let reply = tour(party, &Tour::of_meeting(party, meeting), alone, router)?;
    Ok(CarpoolReply { exact: meeting.is_proved && party.is_solved_exactly(), ..reply })
}

/// For a tour that is not proved the best.
pub(crate) fn tour(
    party: &Party,
    tour: &Tour,
    alone: &SoloJourneys,
    router: &mut Router,
) -> Result<CarpoolReply, Error> {
    let plan = Plan::new(party, tour, router)?;
    let (Some(plan), Some(driver_alone)) = (plan, &alone.driver) else {
        let message = "The streets at the best meeting point are not properly joined.";
        return Err(Error::new(ErrorCode::NoRoute, message));
    };
    let spots = Spots::new(party);
    let stops: Vec<DriverStop> = tour.stops.iter().map(|stop| driver_stop(party, &spots, stop)).collect();

    let mut passengers = Vec::new();
    for (index, passenger) in party.passengers.iter().enumerate() {
        let [first, last] = tour.stops_of(index);
        let pickup = stops[first].place.clone();
        let dropoff =
            MeetingPlace { time: clock(party, tour.stops[last].arrives), ..stops[last].place.clone() };
        passengers.push(PassengerReply {
            itinerary: shared_itinerary(
                &passenger.query,
                &plan.passengers[index],
                &[&pickup, &dropoff],
                &|_| true,
            ),
            alone: alone.passengers[index].as_ref().map(solo_itinerary),
            pickup,
            dropoff,
        });
    }

    let places: Vec<&MeetingPlace> = stops.iter().map(|stop| &stop.place).collect();
    let itinerary =
        shared_itinerary(&party.driver.query, &plan.driver, &places, &|stop| tour.is_shared_after(stop));
    let delay = itinerary.cost.unwrap_or(0) as i32 - party.driver.alone;
    // The tour's own cost may hold an estimate of a passenger's drive in traffic.
    let itineraries = passengers.iter().map(|passenger| &passenger.itinerary).chain([&itinerary]);
    let cost: u32 = itineraries.filter_map(|itinerary| itinerary.cost).sum();
    let saved = alone.seconds_saved_at(cost as i32);
    Ok(CarpoolReply {
        pickup: places[0].clone(),
        dropoff: places[places.len() - 1].clone(),
        cost,
        saved,
        worthwhile: saved.is_none_or(|saved| saved > 0),
        exact: false,
        driver: DriverReply {
            itinerary,
            stops,
            alone: solo_itinerary(driver_alone),
            detour: tour.detour,
            delay,
        },
        passengers,
        trade_off: None,
    })
}

fn driver_stop(party: &Party, spots: &Spots, stop: &TourStop) -> DriverStop {
    let indices = |passengers: &[usize]| passengers.iter().map(|&index| index as u32).collect();
    let time = if stop.boarding.is_empty() { stop.arrives } else { stop.leaves };
    DriverStop {
        place: meeting_place(party, spots, stop.spot, time),
        boarding: indices(&stop.boarding),
        alighting: indices(&stop.alighting),
    }
}

pub(crate) fn trade_off_point(party: &Party, meeting: &Meeting, alone: &SoloJourneys) -> TradeOffPoint {
    let spots = Spots::new(party);
    TradeOffPoint {
        // The detour is meant to be sent back as `maxDetour`, which cannot be negative.
        detour: meeting.detour.max(0) as u32,
        cost: meeting.cost as u32,
        saved: alone.seconds_saved_at(meeting.cost),
        pickup: meeting_place(party, &spots, meeting.spots[0], meeting.pickup_time),
        dropoff: meeting_place(party, &spots, meeting.spots[1], meeting.dropoff_time),
    }
}

fn meeting_place(party: &Party, spots: &Spots, spot: Spot, instant: Instant) -> MeetingPlace {
    let point = spots.point(spot);
    MeetingPlace {
        lat: point.lat(),
        lon: point.lon(),
        name: name_of(&party.driver.query, point),
        kind: spots.kind_at(spot),
        time: clock(party, instant),
    }
}

fn clock(party: &Party, instant: Instant) -> String {
    time::format(instant, party.driver.query.network.zone())
}

fn solo_itinerary(alone: &Part) -> Itinerary {
    describe::itinerary_with_cost(&alone.query, &alone.journey)
}

/// One person's whole journey. Its cost counts from the time in `asked`, which is the query that they made.
/// `stops` are where their legs in the car begin and end, and `is_shared_after` takes an index into them.
fn shared_itinerary(
    asked: &Query,
    trip: &PersonalPlan,
    stops: &[&MeetingPlace],
    is_shared_after: &dyn Fn(usize) -> bool,
) -> Itinerary {
    let (timed, first_in_car) = trip.legs();
    let mut itinerary = describe::itinerary_of_legs(trip.query(), &timed, trip.transfers());
    let cost = match asked.direction {
        Direction::Forward => timed[timed.len() - 1].end - asked.time,
        Direction::Backward => asked.time - timed[0].start,
    };
    itinerary.cost = Some(cost.unsigned());

    let legs = &mut itinerary.legs;
    for (index, stop) in stops.iter().enumerate() {
        let (before, after) = legs.split_at_mut(first_in_car + index);
        if let Some(leg) = before.last_mut() {
            leg.to.name.clone_from(&stop.name);
        }
        if let Some(leg) = after.first_mut() {
            leg.from.name.clone_from(&stop.name);
            leg.shared = (index + 1 < stops.len() && is_shared_after(index)).then_some(true);
        }
    }
    itinerary
}
