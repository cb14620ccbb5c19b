//! Answers `match`: the best of many offers for one person.

use super::carpool::{resolve_driver, resolve_passenger};
use crate::{
    api::{
        error::{Error, ErrorCode},
        reply::{
            Match, MatchReply, RefusedOffer,
            describe_carpool::{self, SoloJourneys},
        },
        request::{
            MatchRequest, Resolver, language,
            limits::{at_most, from_one_to},
        },
    },
    carpool::{Dominance, Party},
    matching::best_offers,
    network::Network,
    route::Router,
};

const MAX_OFFERS: u32 = 10_000;
const DEFAULT_MATCHES: u32 = 5;
const MAX_MATCHES: u32 = 1000;

pub(crate) fn answer<'a>(
    network: &'a Network<'a>,
    request: &MatchRequest,
    resolver: &mut Resolver,
    router: &mut Router,
) -> Result<MatchReply, Error> {
    at_most("offers", request.offers.len() as u32, MAX_OFFERS)?;
    let count = from_one_to("count", request.count.unwrap_or(DEFAULT_MATCHES), MAX_MATCHES)?;
    let rules = request.rules.resolve()?;
    let names = language::names(network, request.language.as_deref())?;
    let passenger =
        resolve_passenger(names, &request.passenger, resolver).map_err(|error| error.at("passenger"))?;

    let mut drivers = Vec::new();
    // For each of `drivers`, its index in the request's `offers`.
    let mut offer_of_driver = Vec::new();
    let mut refused = Vec::new();
    for (index, offer) in request.offers.iter().enumerate() {
        match resolve_driver(names, offer, resolver, router).map_err(|error| error.at_item("offers", index)) {
            Ok(driver) => {
                drivers.push(driver);
                offer_of_driver.push(index as u32);
            }
            // A malformed offer is the caller's mistake. One that merely cannot be driven should not spoil the rest.
            Err(error) if error.code == ErrorCode::InvalidRequest => return Err(error),
            Err(error) => refused.push(RefusedOffer { offer: index as u32, error }),
        }
    }

    let passenger_alone = router.best(passenger.query.clone())?;
    let mut matches = Vec::new();
    for (index, meeting) in best_offers(&drivers, &passenger, rules, count as usize)? {
        let party = Party {
            rules,
            driver: drivers[index].clone(),
            passengers: vec![passenger.clone()],
            dominance: Dominance::Exact,
        };
        let alone = SoloJourneys {
            driver: router.best(party.driver.query.clone())?,
            passengers: vec![passenger_alone.clone()],
        };
        let carpool = describe_carpool::carpool(&party, &meeting, &alone, router)?;
        matches.push(Match { offer: offer_of_driver[index], carpool });
    }
    Ok(MatchReply { matches, refused })
}
