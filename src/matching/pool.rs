//! The people to be matched, and the cars that they could form.

use std::cell::OnceCell;

use super::traits::Traits;
use crate::{
    carpool::{Dominance, Driver, Meeting, Party, Passenger, Rules, Tour},
    modes::StreetMode,
    network::VertexId,
    route::Part,
    search::{Cost, Direction},
    street::{LazyRphast, StreetGraph},
    units::{HORIZON, Seconds},
};

/// A driver.
pub struct Offer<'a> {
    pub driver: Driver<'a>,
    /// For passengers.
    pub seats: usize,
    pub traits: Traits,
    least_cost: OnceCell<Cost>,
}

impl<'a> Offer<'a> {
    pub fn new(driver: Driver<'a>, seats: usize, traits: Traits) -> Self {
        Self { driver, seats, traits, least_cost: OnceCell::new() }
    }

    /// No carpool costs the driver less. The drive alone is no such bound, as a passenger opens high-occupancy roads, and a
    /// stop can allow a turn.
    pub(super) fn least_cost(&self) -> Cost {
        *self.least_cost.get_or_init(|| {
            let query = &self.driver.query;
            let closures = &self.driver.shared_closures;
            let graph = StreetGraph { closures, ..query.streets(StreetMode::Car, query.direction) };
            let alone = Seconds::new(self.driver.alone).to_cost();
            // A carpool that drives for longer than that costs more anyway.
            let Some(hierarchy) = graph.hierarchy_at_best(0, alone) else { return 0 };
            if query
                .origin
                .split_edge(graph.mode)
                .is_some_and(|edge| query.destination.split_edge(graph.mode) == Some(edge))
            {
                return 0;
            }
            let plain = |vertex| VertexId::plain(graph.node_of(vertex));
            let starts = query.origin.arcs(graph.mode).iter().map(|arc| (plain(arc.vertex), 0));
            let mut drives = LazyRphast::driving(hierarchy, starts, Direction::Forward);
            let ends = query.destination.arcs(graph.mode).iter().map(|arc| drives.cost(plain(arc.vertex)));
            ends.min().unwrap_or(0).min(alone)
        })
    }
}

/// A passenger.
pub struct Seeker<'a> {
    pub passenger: Passenger<'a>,
    /// The best journey without a ride, if there is one.
    pub alone: Option<Part<'a>>,
    /// In seconds. Having no journey counts as one of 24 hours, so that such a passenger is seated first.
    pub(super) cost_alone: i32,
    pub traits: Traits,
}

impl<'a> Seeker<'a> {
    pub fn new(passenger: Passenger<'a>, alone: Option<Part<'a>>, traits: Traits) -> Self {
        let cost_alone = alone.as_ref().map_or(HORIZON, Part::cost).get();
        Self { passenger, alone, cost_alone, traits }
    }
}

pub struct Pool<'a> {
    pub rules: Rules,
    pub offers: Vec<Offer<'a>>,
    pub seekers: Vec<Seeker<'a>>,
}

impl<'a> Pool<'a> {
    pub fn party(&self, offer: usize, seekers: &[usize]) -> Party<'a> {
        Party {
            rules: self.rules,
            driver: self.offers[offer].driver.clone(),
            passengers: seekers.iter().map(|&seeker| self.seekers[seeker].passenger.clone()).collect(),
            dominance: Dominance::Exact,
        }
    }

    pub(super) fn are_pairs_solved_exactly(&self) -> bool {
        let is_exact =
            |offer: &Offer| self.seekers.iter().all(|seeker| seeker.passenger.is_exact_with(&offer.driver));
        self.offers.iter().all(is_exact)
    }

    /// Whether some car could take a second passenger.
    pub fn has_further_seats(&self) -> bool {
        self.seekers.len() > 1 && self.offers.iter().any(|offer| offer.seats > 1)
    }

    /// Whether there is a seat, and the two accept each other.
    pub fn may_share(&self, offer: usize, seeker: usize) -> bool {
        let offer = &self.offers[offer];
        offer.seats > 0 && offer.traits.suit(&self.seekers[seeker].traits)
    }

    /// The seconds that they take in all, each going alone.
    pub fn cost_alone(&self, offer: usize, seekers: &[usize]) -> i32 {
        let passengers: i32 = seekers.iter().map(|&seeker| self.seekers[seeker].cost_alone).sum();
        self.offers[offer].driver.alone + passengers
    }

    pub(super) fn saving(&self, car: &Car) -> i32 {
        self.cost_alone(car.offer, &car.seekers) - car.tour.cost
    }

    /// Whether it saves time in all, and makes no passenger slower than they are alone.
    pub(super) fn is_worthwhile(&self, car: &Car) -> bool {
        let mut costs = car.seekers.iter().zip(car.tour.passenger_costs);
        self.saving(car) > 0 && costs.all(|(&seeker, cost)| cost <= self.seekers[seeker].cost_alone)
    }
}

/// A driver and their passengers, as indices into a [`Pool`], and how they share the ride.
#[derive(Clone)]
pub struct Car {
    pub offer: usize,
    pub seekers: Vec<usize>,
    /// By passenger: their best meeting with this driver as the only one.
    pub meetings: Vec<Meeting>,
    pub tour: Tour,
}
