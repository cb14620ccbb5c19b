//! Who shares a ride, and how they might.

use std::sync::Arc;

use crate::{
    network::{Point, VertexId},
    route::{Query, one_to_all::QueryNode},
    search::Direction,
    traveller::Closures,
    units::{HORIZON, Instant, Seconds},
};

pub const MAX_PASSENGERS: usize = 4;

#[derive(Clone)]
pub struct Driver<'a> {
    /// By car.
    pub query: Query<'a>,
    /// What is closed to the car while a passenger is aboard.
    pub shared_closures: Arc<Closures>,
    /// The seconds of the drive without passengers.
    pub alone: i32,
    /// Seconds of extra driving.
    pub max_detour: Option<i32>,
    /// Seconds lost, waiting included.
    pub max_delay: Option<i32>,
}

impl<'a> Driver<'a> {
    /// The query for the streets that are open while a passenger is aboard.
    pub(super) fn with_passengers(&self) -> Query<'a> {
        Query { closures: Arc::clone(&self.shared_closures), ..self.query.clone() }
    }
}

#[derive(Clone)]
pub struct Passenger<'a> {
    /// For the part before the ride, and for going alone.
    pub query: Query<'a>,
    /// The same journey with the modes for the part after the ride.
    pub after: Query<'a>,
    /// Seconds to get to the pick-up.
    pub max_access: Option<i32>,
}

impl<'a> Passenger<'a> {
    /// The query for the part at the door that a search in `direction` sets out from, as such a search.
    pub fn part(&self, direction: Direction) -> Query<'a> {
        Query { direction, ..direction.pick(&self.query, &self.after).clone() }
    }

    /// Whether their own car meets traffic in the part whose time depends on the ride. The solver then has only an
    /// estimate of that part, which is its time when setting out at the given time.
    pub fn has_far_drive_in_traffic(&self) -> bool {
        self.query.direction.pick(&self.after, &self.query).meets_traffic()
    }

    /// With mixed times in traffic, waiting for the roads to clear could pay, and the solver does not try that.
    pub fn is_exact_with(&self, driver: &Driver) -> bool {
        let has_mixed_times = self.query.direction != driver.query.direction;
        let could_wait = has_mixed_times && driver.query.meets_traffic();
        !could_wait && !self.has_far_drive_in_traffic()
    }

    /// The time to walk a metre. One whose far part takes no longer is already there.
    pub(super) fn doorstep(&self) -> Seconds {
        Seconds::ceil(self.query.options.paces.walking(10))
    }

    pub fn is_within_a_day_of(&self, driver: &Driver) -> bool {
        (self.query.time - driver.query.time).abs() <= HORIZON
    }
}

/// When one label of a passenger's last search rules out another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum Dominance {
    /// It is no later, and no dearer even after waiting for the other.
    #[default]
    Exact,
    /// It is no later and no dearer. This can miss the optimum.
    Heuristic,
}

/// How people meet, in seconds.
#[derive(Clone, Copy)]
pub struct Rules {
    /// How long the car stands at each stop.
    pub boarding: i32,
    /// The least time to spare between the car and transit.
    pub slack: i32,
    /// How much cost may be given up for places that are easier to meet at.
    pub tolerance: i32,
}

impl Rules {
    /// The driver's far part with its standing. One who is already at the far end does not stand there.
    pub fn with_standing(&self, far_driving: i32) -> i32 {
        if far_driving == 0 { 0 } else { self.boarding + far_driving }
    }

    /// The time to keep in hand between the car and a part with a ride.
    pub fn margin(&self) -> i32 {
        self.boarding.max(self.slack)
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self { boarding: 60, slack: 60, tolerance: 0 }
    }
}

#[derive(Clone)]
pub struct Party<'a> {
    pub rules: Rules,
    pub driver: Driver<'a>,
    pub passengers: Vec<Passenger<'a>>,
    pub dominance: Dominance,
}

impl<'a> Party<'a> {
    /// The driver's first.
    pub fn queries(&self) -> impl Iterator<Item = &Query<'a>> {
        [&self.driver.query].into_iter().chain(self.passengers.iter().map(|passenger| &passenger.query))
    }

    /// Whether the solver's meeting is proved the cheapest.
    pub fn is_solved_exactly(&self) -> bool {
        self.dominance == Dominance::Exact
            && self.passengers.iter().all(|passenger| passenger.is_exact_with(&self.driver))
    }

    /// The directions of search that between them try every meeting time that can be the best.
    ///
    /// A search tries the times that the side it starts from makes special. If waiting there gains the others
    /// no more than it costs the driver, no other time is better; otherwise the opposite search must run too.
    pub(super) fn directions(&self) -> Vec<Direction> {
        let both = [Direction::Forward, Direction::Backward];
        let suffices = |&direction: &Direction| {
            let against = self.queries().filter(|query| query.direction != direction).count();
            against <= usize::from(self.driver.query.direction == direction)
        };
        both.into_iter().find(suffices).map_or(both.to_vec(), |direction| vec![direction])
    }
}

/// Where the car stands, and which way it faces. It has a meaning only for its own party.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub(super) site: QueryNode,
    pub(super) stance: Stance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stance {
    /// At a node, having come to this vertex.
    At(VertexId),
    /// At a kerb or one of the driver's ends, by its number among those.
    OffGraph(u8),
}

/// One way to share the ride.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meeting {
    pub pickup: Point,
    pub dropoff: Point,
    /// Of those two points.
    pub spots: [Spot; 2],
    /// When the car leaves the pick-up, and when it reaches the drop-off.
    pub pickup_time: Instant,
    pub dropoff_time: Instant,
    /// Of the search that timed the ride. In traffic, the opposite search can round it differently.
    pub direction: Direction,
    /// Summed over everyone, in seconds.
    pub cost: i32,
    pub passenger_costs: [i32; MAX_PASSENGERS],
    pub detour: i32,
    /// The passengers' seconds of travel outside the car. Among equal costs, less is better.
    pub effort: i32,
    /// False if the search gave up part of its proof that none is cheaper.
    pub is_proved: bool,
}

impl Meeting {
    pub(super) fn rank(&self) -> (i32, i32, i32) {
        (self.cost, self.effort, self.detour)
    }
}
