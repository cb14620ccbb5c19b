//! Places the people of `match` and `assign` on the network, and describes the cars that they form.

use super::carpool::{resolve_driver, resolve_passenger};
use crate::{
    api::{
        error::{Error, ErrorCode},
        reply::{
            CarpoolReply,
            describe_carpool::{self, SoloJourneys},
        },
        request::{DriverRequest, MeetingRules, PassengerRequest, Resolver, language},
    },
    carpool::MAX_PASSENGERS,
    matching::{Car, Offer, Pool, Seeker},
    network::{Names, Network},
    route::Router,
};

const DEFAULT_SEATS: u32 = 1;

/// What became of one list of a request.
#[derive(Default)]
pub(super) struct Roll {
    /// For each person in the pool: their index in the list.
    pub placed: Vec<u32>,
    /// The others, by their index in the list.
    pub refused: Vec<(u32, Error)>,
}

impl Roll {
    /// Notes how placing the next person of the list `field` went.
    fn note(&mut self, field: &str, outcome: Result<(), Error>) -> Result<(), Error> {
        let index = self.placed.len() + self.refused.len();
        match outcome.map_err(|error| error.at_item(field, index)) {
            Ok(()) => self.placed.push(index as u32),
            // A malformed person is the caller's mistake. One who merely cannot travel should not spoil the rest.
            Err(error) if error.code == ErrorCode::InvalidRequest => return Err(error),
            Err(error) => self.refused.push((index as u32, error)),
        }
        Ok(())
    }
}

pub(super) struct People<'a, 'm> {
    pub pool: Pool<'a>,
    pub drivers: Roll,
    pub passengers: Roll,
    names: Names<'a>,
    resolver: &'m mut Resolver,
    router: &'m mut Router,
}

impl<'a, 'm> People<'a, 'm> {
    pub fn new(
        network: &'a Network<'a>,
        rules: &MeetingRules,
        language: Option<&str>,
        resolver: &'m mut Resolver,
        router: &'m mut Router,
    ) -> Result<Self, Error> {
        Ok(Self {
            pool: Pool { rules: rules.resolve()?, offers: Vec::new(), seekers: Vec::new() },
            drivers: Roll::default(),
            passengers: Roll::default(),
            names: language::names(network, language)?,
            resolver,
            router,
        })
    }

    pub fn add_driver(&mut self, request: &DriverRequest) -> Result<(), Error> {
        let traits = request.company.resolve()?;
        let seats = MAX_PASSENGERS.min(request.seats.unwrap_or(DEFAULT_SEATS) as usize);
        let driver = resolve_driver(self.names, request, self.resolver, self.router)?;
        self.pool.offers.push(Offer::new(driver, seats, traits));
        Ok(())
    }

    pub fn add_passenger(&mut self, request: &PassengerRequest) -> Result<(), Error> {
        let traits = request.company.resolve()?;
        let passenger = resolve_passenger(self.names, request, self.resolver)?;
        let alone = self.router.best(passenger.query.clone())?;
        self.pool.seekers.push(Seeker::new(passenger, alone, traits));
        Ok(())
    }

    /// Adds the next driver of the list `field`, or notes why they cannot drive.
    pub fn add_listed_driver(&mut self, field: &str, request: &DriverRequest) -> Result<(), Error> {
        let outcome = self.add_driver(request);
        self.drivers.note(field, outcome)
    }

    /// The same for the next of `passengers`.
    pub fn add_listed_passenger(&mut self, request: &PassengerRequest) -> Result<(), Error> {
        let outcome = self.add_passenger(request);
        self.passengers.note("passengers", outcome)
    }

    /// For each passenger of `car`: their index in the request's list.
    pub fn passenger_indices(&self, car: &Car) -> Vec<u32> {
        car.seekers.iter().map(|&seeker| self.passengers.placed[seeker]).collect()
    }

    pub fn describe(&mut self, car: &Car) -> Result<CarpoolReply, Error> {
        let party = self.pool.party(car.offer, &car.seekers);
        let alone = SoloJourneys {
            driver: self.router.best(party.driver.query.clone())?,
            passengers: car.seekers.iter().map(|&seeker| self.pool.seekers[seeker].alone.clone()).collect(),
        };
        match &car.meetings[..] {
            [meeting] => describe_carpool::carpool(&party, meeting, &alone, self.router),
            _ => describe_carpool::tour(&party, &car.tour, &alone, self.router),
        }
    }
}
