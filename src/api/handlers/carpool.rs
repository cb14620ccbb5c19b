//! Answers `carpool`: from a request to a party, and from its best meeting to a reply.

use super::company;
use crate::{
    api::{
        error::{Error, ErrorCode},
        explain::{self, Stops},
        reply::{
            CarpoolReply,
            describe_carpool::{self, SoloJourneys},
        },
        request::{
            CarpoolRequest, DriverRequest, PassengerRequest, Resolver, language,
            limits::{at_most, within},
            time_field,
        },
    },
    carpool::{Driver, MAX_PASSENGERS, Meeting, Party, Passenger, Solver, best_tour},
    modes::{StreetMode, without_vehicles},
    network::{Names, Network},
    route::{Query, Router, best_leg},
    search::Capped,
    units::{HORIZON, LONGEST_JOURNEY, Seconds},
};

/// Where a passenger cannot go alone, the trade-off ends this many seconds above the best cost.
const OPEN_TRADE_OFF: i32 = 3600;

pub(crate) fn answer<'a>(
    network: &'a Network<'a>,
    request: &CarpoolRequest,
    resolver: &mut Resolver,
    router: &mut Router,
) -> Result<CarpoolReply, Error> {
    let party = resolve_party(network, request, resolver, router)?;
    let mut alone = SoloJourneys { driver: router.best(party.driver.query.clone())?, passengers: Vec::new() };
    for passenger in &party.passengers {
        alone.passengers.push(router.best(passenger.query.clone())?);
    }

    if request.separate_stops == Some(true) && party.passengers.len() > 1 {
        return with_separate_stops(&party, request, &alone, router);
    }

    let solution = Solver::with(&party, |solver| -> Result<_, Capped> {
        let Some(best) = solver.best()? else { return Ok(None) };
        let mut trade_off = None;
        if request.trade_off.unwrap_or(false) {
            let max_cost = alone.cost().unwrap_or(best.cost + OPEN_TRADE_OFF);
            trade_off = Some(solver.trade_off(&best, max_cost)?);
        }
        Ok(Some((Meeting { is_proved: solver.is_proved(), ..best }, trade_off)))
    })?;
    let Some((best, trade_off)) = solution else {
        return Err(explain::no_meeting(&party, &request.driver, Stops::Shared)?);
    };

    let mut reply = describe_carpool::carpool(&party, &best, &alone, router)?;
    if let Some(meetings) = trade_off {
        let points =
            meetings.iter().map(|meeting| describe_carpool::trade_off_point(&party, meeting, &alone));
        reply.trade_off = Some(points.collect());
    }
    Ok(reply)
}

fn with_separate_stops(
    party: &Party,
    request: &CarpoolRequest,
    alone: &SoloJourneys,
    router: &mut Router,
) -> Result<CarpoolReply, Error> {
    if request.trade_off == Some(true) {
        return Err(Error::invalid(
            "tradeOff",
            "There is no trade-off curve for several passengers with separateStops.",
        ));
    }
    match best_tour(party, router)? {
        Some(tour) => describe_carpool::tour(party, &tour, alone, router),
        None => Err(explain::no_meeting(party, &request.driver, Stops::Separate)?),
    }
}

fn resolve_party<'a>(
    network: &'a Network<'a>,
    request: &CarpoolRequest,
    resolver: &mut Resolver,
    router: &mut Router,
) -> Result<Party<'a>, Error> {
    at_most("passengers", request.passengers.len() as u32, MAX_PASSENGERS as u32)?;
    if request.passengers.is_empty() {
        return Err(Error::invalid("passengers", "Give at least one passenger."));
    }
    company::check_party(&request.driver, &request.passengers)?;
    let names = language::names(network, request.language.as_deref())?;
    let driver =
        resolve_driver(names, &request.driver, resolver, router).map_err(|error| error.at("driver"))?;
    let mut passengers = Vec::new();
    for (index, passenger) in request.passengers.iter().enumerate() {
        let at_passenger = |error: Error| error.at_item("passengers", index);
        let passenger = resolve_passenger(names, passenger, resolver).map_err(at_passenger)?;
        if !passenger.is_within_a_day_of(&driver) {
            let message = "The passenger's time is more than 24 hours from the driver's.";
            return Err(at_passenger(Error::no_route(time_field(passenger.query.direction), message)));
        }
        passengers.push(passenger);
    }
    Ok(Party {
        rules: request.rules.resolve()?,
        driver,
        passengers,
        dominance: request.dominance.unwrap_or_default(),
    })
}

/// This needs a search, because the driver's limits count from the time of the drive alone.
pub(super) fn resolve_driver<'a>(
    names: Names<'a>,
    request: &DriverRequest,
    resolver: &mut Resolver,
    router: &mut Router,
) -> Result<Driver<'a>, Error> {
    if let Some(ratio) = request.max_detour_ratio {
        within("maxDetourRatio", ratio, 0.0..=1000.0)?;
    }
    let query = Query { names, ..resolver.query(names.network, &request.journey())? };
    let drive = best_leg(&query, &mut router.streets, StreetMode::Car, LONGEST_JOURNEY);
    let Some(drive) = drive else { return Err(explain::no_route(&query)) };
    let alone = Seconds::ceil(drive.cost).get();

    // In floating point 0.29 × 100 is just under 29, and would be cut to 28 without the small addition.
    let detour_by_ratio = request.max_detour_ratio.map(|ratio| (ratio * f64::from(alone) + 1e-6) as u32);
    let tighter_detour = [request.max_detour, detour_by_ratio].into_iter().flatten().min();
    Ok(Driver {
        shared_closures: resolver.closures_with_passengers(&query)?,
        query,
        alone,
        max_detour: tighter_detour.map(capped_at_two_days),
        max_delay: request.max_delay.map(capped_at_two_days),
    })
}

pub(super) fn resolve_passenger<'a>(
    names: Names<'a>,
    request: &PassengerRequest,
    resolver: &mut Resolver,
) -> Result<Passenger<'a>, Error> {
    // The solver's bounds and profiles are times, so a passenger's bike takes the fastest way.
    let mut query = resolver.query(names.network, &request.journey)?.without_bike_preferences();
    if request.journey.preferences.language.is_none() {
        query.names = names;
    }
    let after = query_after(&query, request, resolver)?;
    Ok(Passenger { query, after, max_access: request.max_access_time.map(capped_at_two_days) })
}

/// The passenger's `query` with the modes for the part after the ride.
fn query_after<'a>(
    query: &Query<'a>,
    request: &PassengerRequest,
    resolver: &mut Resolver,
) -> Result<Query<'a>, Error> {
    let before = request.journey.preferences.mode_expression();
    let modes = match &request.modes_after {
        Some(modes) => modes.clone(),
        None => without_vehicles(before).map_err(|cause| Error::invalid("modes", cause.to_string()))?,
    };
    if modes == before {
        return Ok(query.clone());
    }
    let mut journey = request.journey.clone();
    journey.preferences.modes = Some(modes);
    let after = resolver.query(query.network, &journey).map_err(|mut error| {
        if error.field.as_deref() == Some("modes") {
            error.field = Some("modesAfter".to_owned());
        }
        error
    })?;
    Ok(Query { names: query.names, time: query.time, ..after.without_bike_preferences() })
}

/// A longer limit could never bind, and sums with it might overflow.
fn capped_at_two_days(seconds: u32) -> i32 {
    seconds.min(2 * HORIZON.unsigned()) as i32
}

impl From<Capped> for Error {
    fn from(_: Capped) -> Self {
        let message = "The carpool needs too large a search. Bring the times closer, simplify the passengers' modes, \
            or set maxAccessTime.";
        Self::new(ErrorCode::LimitExceeded, message)
    }
}
