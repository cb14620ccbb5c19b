//! A party, with everything that is known of its members' own parts.

use std::cell::{Cell, RefCell};

use super::{
    driver_times::{DriverTimes, driver_times},
    parts::{PartSearches, Parts},
    party::Party,
    spots::Spots,
};
use crate::route::Router;

/// Nothing here depends on the direction of a meeting search, or on the cost that it must beat.
pub struct People<'a> {
    pub party: &'a Party<'a>,
    pub spots: &'a Spots<'a>,
    pub driver: Box<dyn DriverTimes + 'a>,
    pub passengers: Vec<Parts<'a>>,
    pub router: RefCell<Router>,
    /// False once a search has given up part of its proof.
    pub is_proved: Cell<bool>,
}

impl<'a> People<'a> {
    /// `searches` are by passenger.
    pub fn new(party: &'a Party<'a>, spots: &'a Spots<'a>, searches: &'a [PartSearches]) -> Self {
        let parts = |(passenger, searches)| Parts::new(passenger, party.rules, spots, searches);
        Self {
            party,
            spots,
            driver: driver_times(party, spots),
            passengers: party.passengers.iter().zip(searches).map(parts).collect(),
            router: RefCell::default(),
            is_proved: Cell::new(true),
        }
    }
}
