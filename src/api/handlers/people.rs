//! Places the people of `match` and `assign` on the network, and describes the cars that they form.

use std::sync::Arc;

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
    traveller::Closures,
};

const DEFAULT_SEATS: u32 = 1;
/// Each needs a table of the closed streets, and a hierarchy, as large as the network.
const MAX_AVOIDED_AREAS: usize = 8;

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
    /// The distinct ones among those of the pool.
    closures: Vec<Arc<Closures>>,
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
            closures: Vec::new(),
            names: language::names(network, language)?,
            resolver,
            router,
        })
    }

    pub fn add_driver(&mut self, request: &DriverRequest) -> Result<(), Error> {
        let traits = request.company.resolve()?;
        let seats = MAX_PASSENGERS.min(request.seats.unwrap_or(DEFAULT_SEATS) as usize);
        let mut driver = resolve_driver(self.names, request, self.resolver, self.router)?;
        self.share(&mut driver.query.closures)?;
        self.share(&mut driver.shared_closures)?;
        self.pool.offers.push(Offer::new(driver, seats, traits));
        Ok(())
    }

    pub fn add_passenger(&mut self, request: &PassengerRequest) -> Result<(), Error> {
        let traits = request.company.resolve()?;
        let mut passenger = resolve_passenger(self.names, request, self.resolver)?;
        self.share(&mut passenger.query.closures)?;
        self.share(&mut passenger.after.closures)?;
        let alone = self.router.best(passenger.query.clone())?;
        self.pool.seekers.push(Seeker::new(passenger, alone, traits));
        Ok(())
    }

    /// Replaces `closures` by equal ones that someone else has, so that a long list keeps few.
    fn share(&mut self, closures: &mut Arc<Closures>) -> Result<(), Error> {
        if let Some(known) = self.closures.iter().find(|&known| known == closures) {
            *closures = Arc::clone(known);
            return Ok(());
        }
        if closures.has_areas()
            && self.closures.iter().filter(|known| known.has_areas()).count() == MAX_AVOIDED_AREAS
        {
            let message =
                format!("One list can have at most {MAX_AVOIDED_AREAS} different sets of areas to avoid.");
            return Err(Error::invalid("avoid.polygons", message));
        }
        self.closures.push(Arc::clone(closures));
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
