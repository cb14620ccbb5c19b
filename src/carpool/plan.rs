//! Everyone's journey for a chosen tour.

use super::{
    driver_times::NO_DRIVE,
    drives::{drive, whole_seconds},
    party::{Party, Passenger, Rules, Spot},
    spots::Spots,
    stopping::LEAST_APART,
    tour::{Tour, TourStop},
};
use crate::{
    modes::StreetMode,
    route::{Journey, JourneyLeg, Part, Query, RouteError, Router, TimedLeg},
    search::Direction,
    street::StreetPath,
    units::{Instant, Seconds},
};

/// One person's parts. A part that goes nowhere is left out.
pub struct PersonalPlan<'a> {
    before: Option<Part<'a>>,
    /// From their first stop to their last. The driver has a part for each stretch between two stops.
    in_car: Vec<Part<'a>>,
    after: Option<Part<'a>>,
}

impl<'a> PersonalPlan<'a> {
    fn parts(&self) -> impl Iterator<Item = &Part<'a>> {
        self.before.iter().chain(&self.in_car).chain(&self.after)
    }

    /// A query that describes its rides.
    pub fn query(&self) -> &Query<'a> {
        let with_rides = self.parts().find(|part| part.journey.boardings() > 0);
        &with_rides.or(self.before.as_ref()).or(self.after.as_ref()).unwrap_or(&self.in_car[0]).query
    }

    /// Its legs, and the index of the first that lies between two stops.
    pub fn legs(&self) -> (Vec<TimedLeg<'_>>, usize) {
        let mut legs = own_legs(&self.before);
        let first_in_car = legs.len();
        legs.extend(self.in_car.iter().flat_map(|part| part.journey.timed(&part.query)));
        legs.extend(own_legs(&self.after));
        (legs, first_in_car)
    }

    /// The shared car counts as a vehicle.
    pub fn transfers(&self) -> u32 {
        self.parts().map(|part| part.journey.boardings()).sum()
    }
}

/// Without the legs that are too short to tell anyone of.
fn own_legs<'p>(part: &'p Option<Part>) -> Vec<TimedLeg<'p>> {
    let mut legs = part.as_ref().map_or(Vec::new(), |part| part.journey.timed(&part.query));
    legs.retain(|timed| !matches!(timed.leg, JourneyLeg::Street(path) if path.length < LEAST_APART.into()));
    legs
}

pub struct Plan<'a> {
    pub driver: PersonalPlan<'a>,
    pub passengers: Vec<PersonalPlan<'a>>,
}

impl<'a> Plan<'a> {
    /// Routes each part. Everyone sets out as late as still reaches their first stop in time.
    pub fn new(party: &Party<'a>, tour: &Tour, router: &mut Router) -> Result<Option<Self>, RouteError> {
        let spots = Spots::new(party);
        let mut drives = DrivePlanner { party, spots: &spots, router };
        let Some(driver) = drives.whole_drive(tour) else { return Ok(None) };
        let mut passengers = Vec::new();
        for (index, passenger) in party.passengers.iter().enumerate() {
            let [pickup, dropoff] = tour.stops_of(index);
            let cost = tour.passenger_costs[index];
            let before = to_pickup(passenger, party.rules, &tour.stops[pickup], cost, router)?;
            let last = &tour.stops[dropoff];
            let after =
                passenger.route_part(party.rules, Direction::Backward, last.point, last.arrives, router)?;
            let (Some(before), Some(after)) = (before, after) else { return Ok(None) };
            let mut plan = PersonalPlan {
                before: Some(before),
                in_car: vec![one_ride(&driver.in_car[pickup..dropoff])],
                after: Some(after),
            };
            let far = passenger.query.direction.pick(&mut plan.after, &mut plan.before);
            far.take_if(|part| part.journey.boardings() == 0 && part.duration() <= passenger.doorstep());
            passengers.push(plan);
        }
        Ok(Some(Self { driver, passengers }))
    }
}

struct DrivePlanner<'p, 'a> {
    party: &'p Party<'a>,
    spots: &'p Spots<'p>,
    router: &'p mut Router,
}

impl<'a> DrivePlanner<'_, 'a> {
    fn whole_drive(&mut self, tour: &Tour) -> Option<PersonalPlan<'a>> {
        let driver = &self.party.driver;
        let mut in_car = Vec::new();
        for (index, pair) in tour.stops.windows(2).enumerate() {
            let query =
                if tour.is_shared_after(index) { driver.with_passengers() } else { driver.query.clone() };
            let time = tour.direction.pick(pair[0].leaves, pair[1].arrives);
            in_car.push(self.part(query, [pair[0].spot, pair[1].spot], time, tour.direction)?);
        }
        let (first, last) = (tour.stops.first()?, tour.stops.last()?);
        let to_first = [self.spots.driver_end(Direction::Forward), first.spot];
        let from_last = [last.spot, self.spots.driver_end(Direction::Backward)];
        let before = self.part(driver.query.clone(), to_first, first.arrives, Direction::Backward)?;
        let after = self.part(driver.query.clone(), from_last, last.leaves, Direction::Forward)?;

        let direction = driver.query.direction;
        let (mut near, far) = direction.order(before, after);
        let (near_ends, far_ends) = direction.order(to_first, from_last);
        let far = (!self.is_no_drive(far_ends)).then_some(far);
        // The detour was counted from the driver's given time. If avoiding the wait means worse traffic and breaks the
        // limit, the driver keeps to that time.
        let driven: i32 =
            [&near].into_iter().chain(&in_car).chain(&far).map(|part| part.duration().get()).sum();
        if driver.max_detour.is_some_and(|detour| driven > driver.alone + detour) {
            near = self.part(driver.query.clone(), near_ends, driver.query.time, direction)?;
        }
        let (before, after) = direction.order(Some(near), far);
        Some(PersonalPlan { before, in_car, after })
    }

    /// `time` is at the first of the two spots going forward, and at the second going backward.
    fn part(
        &mut self,
        query: Query<'a>,
        [from, to]: [Spot; 2],
        time: Instant,
        direction: Direction,
    ) -> Option<Part<'a>> {
        let query = Query { time, direction, ..query };
        let graph = query.streets(StreetMode::Car, direction);
        let path = drive(self.spots, &mut self.router.streets, &graph, direction.order(from, to).into())?;
        Some(Part { query, journey: Journey::on_streets([path]) })
    }

    fn is_no_drive(&mut self, ends: [Spot; 2]) -> bool {
        let graph = self.party.driver.query.streets(StreetMode::Car, Direction::Forward).without_traffic();
        let path = drive(self.spots, &mut self.router.streets, &graph, ends);
        path.is_some_and(|path| whole_seconds(path.cost) <= NO_DRIVE)
    }
}

/// A passenger's ride over some of the driver's stretches. It includes the stops between them.
fn one_ride<'a>(stretches: &[Part<'a>]) -> Part<'a> {
    let (first, last) = (&stretches[0], &stretches[stretches.len() - 1]);
    let paths = stretches.iter().flat_map(|part| part.journey.street_paths()).cloned();
    let path = paths.reduce(StreetPath::followed_by);
    let cost = (last.end() - first.start()).to_cost();
    Part {
        query: Query { time: first.start(), direction: Direction::Forward, ..first.query.clone() },
        journey: Journey::on_streets(path.map(|path| StreetPath { cost, ..path })),
    }
}

/// The latest way to the pick-up, unless that is too long: then the one that the tour was chosen for, at this `cost`.
fn to_pickup<'a>(
    passenger: &Passenger<'a>,
    rules: Rules,
    pickup: &TourStop,
    cost: i32,
    router: &mut Router,
) -> Result<Option<Part<'a>>, RouteError> {
    let latest = passenger.route_part(rules, Direction::Forward, pickup.point, pickup.leaves, router)?;
    let is_short_enough = |part: &Part| passenger.max_access.is_none_or(|most| part.duration().get() <= most);
    if latest.as_ref().is_some_and(is_short_enough) {
        return Ok(latest);
    }
    let own = &passenger.query;
    let time = own.time - Seconds::new(own.direction.pick(0, cost));
    let query = Query {
        time,
        direction: Direction::Forward,
        ..own.with_source_point(pickup.point, Direction::Backward)
    };
    for (query, margin) in rules.variants(&query) {
        let is_in_time = |part: &Part| part.end() + Seconds::new(margin) <= pickup.leaves;
        if let Some(part) = router.best(query)?.filter(is_in_time).filter(is_short_enough) {
            return Ok(Some(part));
        }
    }
    Ok(latest)
}
