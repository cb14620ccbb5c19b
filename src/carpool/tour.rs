//! A carpool as the driver sees it: a list of stops.

use super::party::{MAX_PASSENGERS, Meeting, Party, Spot};
use crate::{
    network::Point,
    search::Direction,
    units::{Instant, Seconds},
};

#[derive(Clone, Debug)]
pub struct TourStop {
    pub spot: Spot,
    pub point: Point,
    /// The car stands at least between these two times.
    pub arrives: Instant,
    pub leaves: Instant,
    /// Indices of passengers.
    pub boarding: Vec<usize>,
    pub alighting: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Tour {
    /// At least two. Each passenger boards at one, and alights at a later one.
    pub stops: Vec<TourStop>,
    /// Of the search that timed the drives between stops. In traffic, the opposite search can round them differently.
    pub direction: Direction,
    /// Summed over everyone, in seconds.
    pub cost: i32,
    pub passenger_costs: [i32; MAX_PASSENGERS],
    pub detour: i32,
}

impl Tour {
    /// Everyone boards at one stop, and alights at another.
    pub fn of_meeting(party: &Party, meeting: &Meeting) -> Self {
        let standing = Seconds::new(party.rules.boarding);
        let everyone: Vec<usize> = (0..party.passengers.len()).collect();
        let pickup = TourStop {
            spot: meeting.spots[0],
            point: meeting.pickup,
            arrives: meeting.pickup_time - standing,
            leaves: meeting.pickup_time,
            boarding: everyone.clone(),
            alighting: Vec::new(),
        };
        let dropoff = TourStop {
            spot: meeting.spots[1],
            point: meeting.dropoff,
            arrives: meeting.dropoff_time,
            leaves: meeting.dropoff_time + standing,
            boarding: Vec::new(),
            alighting: everyone,
        };
        Self {
            stops: vec![pickup, dropoff],
            direction: meeting.direction,
            cost: meeting.cost,
            passenger_costs: meeting.passenger_costs,
            detour: meeting.detour,
        }
    }

    /// The indices of a passenger's pick-up and drop-off.
    pub fn stops_of(&self, passenger: usize) -> [usize; 2] {
        let pickup = self.stops.iter().position(|stop| stop.boarding.contains(&passenger));
        let dropoff = self.stops.iter().position(|stop| stop.alighting.contains(&passenger));
        [pickup.unwrap_or(0), dropoff.unwrap_or(self.stops.len() - 1)]
    }

    /// Whether anyone is aboard when the car leaves the stop with this index.
    pub fn is_shared_after(&self, index: usize) -> bool {
        let so_far = &self.stops[..=index];
        let boarded: usize = so_far.iter().map(|stop| stop.boarding.len()).sum();
        boarded > so_far.iter().map(|stop| stop.alighting.len()).sum()
    }
}
