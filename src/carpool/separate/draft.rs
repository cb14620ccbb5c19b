//! A tour while it is searched for.

use super::group::Exchange;
use crate::{
    carpool::{
        party::{MAX_PASSENGERS, Party, Spot},
        spots::Spots,
        tour::{Tour, TourStop},
    },
    units::Seconds,
};

#[derive(Clone, Copy)]
pub struct Stop {
    pub spot: Spot,
    pub exchange: Exchange,
    pub arrives: i32,
    pub leaves: i32,
}

impl Stop {
    /// Its times are still to be set.
    pub fn new(spot: Spot, exchange: Exchange) -> Self {
        Self { spot, exchange, arrives: 0, leaves: 0 }
    }
}

/// Only its stops and drives mean anything before it is [timed](super::timing).
#[derive(Clone, Default)]
pub struct Draft {
    pub stops: Vec<Stop>,
    /// The seconds of the drive to each stop, and then of that to the driver's end.
    pub drives: Vec<i32>,
    pub cost: i32,
    pub passenger_costs: [i32; MAX_PASSENGERS],
    /// The passengers' seconds outside the car.
    pub effort: i32,
}

impl Draft {
    /// Lower is better.
    pub fn rank(&self) -> (i32, i32, i32) {
        (self.cost, self.effort, self.driving())
    }

    pub fn driving(&self) -> i32 {
        self.drives.iter().sum()
    }

    /// What has happened before the stop with this index.
    pub fn stage_before(&self, index: usize) -> Exchange {
        self.stops[..index].iter().fold(Exchange::default(), |stage, stop| stage | stop.exchange)
    }

    /// Where a passenger boards, and where they alight.
    pub fn stops_of(&self, passenger: usize) -> [&Stop; 2] {
        let pickup = self.stops.iter().position(|stop| stop.exchange.boarding.has(passenger));
        let dropoff = self.stops.iter().position(|stop| stop.exchange.alighting.has(passenger));
        [pickup, dropoff].map(|index| &self.stops[index.unwrap_or(0)])
    }

    /// The same stops in the order of travel, and on the clock.
    pub fn tour(&self, party: &Party, spots: &Spots) -> Tour {
        let query = &party.driver.query;
        let direction = query.direction;
        let instant = |time: i32| query.time.advanced(Seconds::new(time), direction);
        let mut stops = Vec::new();
        for stop in &self.stops {
            // A driver who has time in hand spends it at home.
            let there = if stops.is_empty() { stop.leaves - party.rules.boarding } else { stop.arrives };
            let (arrives, leaves) = direction.order(instant(there), instant(stop.leaves));
            let (boarding, alighting) = direction.order(stop.exchange.boarding, stop.exchange.alighting);
            stops.push(TourStop {
                spot: stop.spot,
                point: spots.point(stop.spot),
                arrives,
                leaves,
                boarding: boarding.members().collect(),
                alighting: alighting.members().collect(),
            });
        }
        direction.arrange(&mut stops);
        Tour {
            stops,
            direction,
            cost: self.cost,
            passenger_costs: self.passenger_costs,
            detour: self.driving() - party.driver.alone,
        }
    }
}
