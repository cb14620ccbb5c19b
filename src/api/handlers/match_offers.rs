//! Answers `match`: the best of many drivers for one passenger, or of many passengers for one driver.

use super::people::People;
use crate::{
    api::{
        error::Error,
        reply::{
            FullCar, Match, MatchPassengersReply, MatchReply, PassengerMatch, RefusedOffer, RefusedPassenger,
        },
        request::{
            MatchPassengersRequest, MatchRequest, Resolver,
            limits::{at_most, from_one_to},
        },
    },
    matching::{best_car, best_pairs},
    network::Network,
    route::Router,
};

const MAX_OFFERS: u32 = 10_000;
/// Each needs searches of the timetable, which a driver does not.
const MAX_CANDIDATES: u32 = 1000;
const DEFAULT_MATCHES: u32 = 5;
const MAX_MATCHES: u32 = 1000;

pub(crate) fn offers<'a>(
    network: &'a Network<'a>,
    request: &MatchRequest,
    resolver: &mut Resolver,
    router: &mut Router,
) -> Result<MatchReply, Error> {
    at_most("offers", request.offers.len() as u32, MAX_OFFERS)?;
    let count = count(request.count)?;
    let mut people = People::new(network, &request.rules, request.language.as_deref(), resolver, router)?;
    people.add_passenger(&request.passenger).map_err(|error| error.at("passenger"))?;
    for offer in &request.offers {
        people.add_listed_driver("offers", offer)?;
    }

    let mut matches = Vec::new();
    for car in best_pairs(&people.pool, count)? {
        matches.push(Match { offer: people.drivers.placed[car.offer], carpool: people.describe(&car)? });
    }
    let refused = people.drivers.refused.into_iter().map(|(offer, error)| RefusedOffer { offer, error });
    Ok(MatchReply { matches, refused: refused.collect() })
}

pub(crate) fn passengers<'a>(
    network: &'a Network<'a>,
    request: &MatchPassengersRequest,
    resolver: &mut Resolver,
    router: &mut Router,
) -> Result<MatchPassengersReply, Error> {
    at_most("passengers", request.passengers.len() as u32, MAX_CANDIDATES)?;
    let count = count(request.count)?;
    let mut people = People::new(network, &request.rules, request.language.as_deref(), resolver, router)?;
    people.add_driver(&request.driver).map_err(|error| error.at("driver"))?;
    for passenger in &request.passengers {
        people.add_listed_passenger(passenger)?;
    }

    let (pairs, car) = best_car(&people.pool, count)?;
    let mut matches = Vec::new();
    for pair in pairs {
        let passenger = people.passengers.placed[pair.seekers[0]];
        matches.push(PassengerMatch { passenger, carpool: people.describe(&pair)? });
    }
    let carpool = match car {
        Some(car) => Some(FullCar {
            passenger_indices: people.passenger_indices(&car),
            carpool: people.describe(&car)?,
        }),
        None => None,
    };
    let refused =
        people.passengers.refused.into_iter().map(|(passenger, error)| RefusedPassenger { passenger, error });
    Ok(MatchPassengersReply { matches, carpool, refused: refused.collect() })
}

fn count(given: Option<u32>) -> Result<usize, Error> {
    Ok(from_one_to("count", given.unwrap_or(DEFAULT_MATCHES), MAX_MATCHES)? as usize)
}
