//! Requests for `carpool` and `match`, on the scenarios of Scano's thesis: all four ends lie within 5 km of a ride
//! that is up to 5 km long, or 5 to 10 km.

use std::ops::Range;

use serde_json::{Value, json};
use waymeet::network::Point;

use crate::requests::{Requests, location};

pub const NEAR: Range<f64> = 0.0..5000.0;
pub const FAR: Range<f64> = 5000.0..10_000.0;
const OFFERS: usize = 500;

pub struct Scene<'a> {
    requests: &'a Requests,
    random: fastrand::Rng,
}

impl<'a> Scene<'a> {
    pub fn new(requests: &'a Requests) -> Self {
        Self { requests, random: fastrand::Rng::with_seed(1) }
    }

    fn around(&mut self, centre: Point, distances: &Range<f64>) -> Point {
        self.requests.junction_around(centre, distances, &mut self.random)
    }

    /// It starts near a stop, so that transit is an option.
    fn ride(&mut self, lengths: &Range<f64>) -> [Point; 2] {
        let start = self.requests.centre(&mut self.random);
        [start, self.around(start, lengths)]
    }

    fn person(&mut self, ride: [Point; 2]) -> Value {
        let [from, to] = ride.map(|end| location(self.around(end, &NEAR)));
        json!({"from": from, "to": to, "departAt": self.requests.depart_at})
    }

    pub fn carpools(&mut self, count: usize, lengths: &Range<f64>, passengers: usize) -> Vec<Value> {
        let carpool = |_| {
            let ride = self.ride(lengths);
            let passengers: Vec<Value> = (0..passengers).map(|_| self.person(ride)).collect();
            json!({"type": "carpool", "driver": self.person(ride), "passengers": passengers})
        };
        (0..count).map(carpool).collect()
    }

    /// The offers come from the same two areas as the passenger, over an hour.
    pub fn matches(&mut self, count: usize) -> Vec<Value> {
        let request = |_| {
            let ride = self.ride(&FAR);
            let mut offers: Vec<Value> = (0..OFFERS).map(|_| self.person(ride)).collect();
            offers
                .iter_mut()
                .for_each(|offer| offer["departAt"] = self.requests.later(self.random.i64(-1800..1800)));
            json!({"type": "match", "offers": offers, "passenger": self.person(ride)})
        };
        (0..count).map(request).collect()
    }
}
