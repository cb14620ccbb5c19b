//! The earliest that any of the drivers can be at a place.
//!
//! At a workplace all cars leave by one gate, so a passenger gains nothing by a short cut on foot. Without this, the
//! bounds would count on a car that waits at its far end.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{places::Place, times::lag};
use crate::{
    carpool::Passenger,
    matching::pool::Pool,
    modes::StreetMode,
    network::EdgeId,
    search::{Cost, Direction},
    street::LazyRphast,
    traveller::Hierarchy,
};

pub struct FirstDriver {
    direction: Direction,
    /// Counted from the passenger's time. `None` if some driver could be anywhere by then.
    drives: Option<LazyRphast>,
    /// A kerb on one of these is reached by way of no vertex.
    own_streets: FxHashSet<EdgeId>,
}

impl FirstDriver {
    pub fn new(pool: &Pool, passenger: &Passenger, hierarchy: &Arc<Hierarchy>) -> Self {
        let direction = passenger.query.direction;
        let mut first = Self { direction, drives: None, own_streets: FxHashSet::default() };
        let mut sources = Vec::new();
        for driver in pool.offers.iter().map(|offer| &offer.driver) {
            let lag = lag(driver, passenger).to_cost();
            if lag < 0 || driver.query.direction != direction {
                return first;
            }
            let start = driver.query.source(direction);
            sources.extend(start.arcs(StreetMode::Car).iter().map(|arc| (arc.vertex, lag + arc.cost)));
            first.own_streets.extend(start.split_edge(StreetMode::Car));
        }
        first.drives = Some(LazyRphast::driving(hierarchy.clone(), sources, direction));
        first
    }

    pub fn at(&mut self, place: &Place) -> Cost {
        let is_on_own_street = place.edge.is_some_and(|edge| self.own_streets.contains(&edge));
        match &mut self.drives {
            Some(drives) if !is_on_own_street => {
                place.least(self.direction.opposite(), &mut |vertex| drives.cost(vertex))
            }
            _ => 0,
        }
    }
}
