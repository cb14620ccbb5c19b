//! Every meeting below a cost, found by a search in one direction of time.
//!
//! The words here are for a forward search. Times are seconds from the driver's given time, negated going
//! backward. Those who gave their time at the end where the search starts *lead*; the others *trail*.

mod seeds;
#[cfg(feature = "lab")]
mod show;
mod traffic;

use super::{
    congestion::Congestion,
    driving::{Drives, Driving},
    heuristic::{DropOff, survivors},
    meeting_points::MeetingPoints,
    party::{Dominance, MAX_PASSENGERS, Meeting, Party},
    prospect::Prospect,
    ride::{Criteria, Seed, SharedRide, rides},
    rider::Rider,
};
use crate::{
    modes::StreetMode,
    network::VertexId,
    route::{
        Router,
        one_to_all::{NodeProfiles, TravelTimes},
    },
    search::{Budget, Capped, Cost, Direction, observe},
    sort::SharedSort,
    units::{HORIZON, SECOND, Seconds},
};

const SAMPLES: usize = 8;

/// What a sweep must stay within.
#[derive(Clone, Copy)]
pub struct SweepLimits {
    /// Only meetings that cost less are wanted.
    pub cost: i32,
    pub detour: Option<i32>,
    /// Whether to find every meeting that no other beats on both cost and detour, and not just the cheapest.
    pub is_curve: bool,
}

/// A meeting with its ride, for [`Sweep::easiest`].
pub type Found = (Meeting, SharedRide);

pub struct Sweep<'a> {
    party: &'a Party<'a>,
    points: &'a MeetingPoints<'a>,
    direction: Direction,
    driver_leads: bool,
    driving: Driving<'a>,
    /// Only in traffic.
    congestion: Option<Congestion<'a>>,
    riders: Vec<Rider<'a>>,
    fits_the_times: bool,
    /// The rest describes the last run. These two are by rider.
    near: Vec<TravelTimes>,
    far: Vec<Option<NodeProfiles>>,
    seeds: Vec<Seed>,
}

impl<'a> Sweep<'a> {
    /// `prospects` are by passenger.
    pub fn new(
        party: &'a Party<'a>,
        points: &'a MeetingPoints<'a>,
        direction: Direction,
        prospects: &'a [Prospect],
    ) -> Self {
        let driver = &party.driver.query;
        let riders = party.passengers.iter().zip(prospects).map(|(passenger, prospect)| {
            let offset = (passenger.query.time - driver.time).get();
            Rider::new(passenger, prospect, points, direction, direction.pick(offset, -offset))
        });
        let (driver_leads, driving) =
            (driver.direction == direction, Driving::new(points, driver, direction));
        let (fits_the_times, near, far, seeds) = Default::default();
        Self {
            party,
            points,
            direction,
            driver_leads,
            driving,
            congestion: None,
            riders: riders.collect(),
            fits_the_times,
            near,
            far,
            seeds,
        }
    }

    pub fn run(&mut self, bounds: SweepLimits, budget: &mut Budget) -> Result<Vec<Found>, Capped> {
        let rides = self.promising_rides(bounds, budget)?;
        let mut rides: Vec<_> = self.heuristic_survivors(&rides).into_iter().zip(rides).collect();
        // Each passenger's true cost replaces their bound, which leaves fewer rides for the next to look at.
        for (index, rider) in self.riders.iter().enumerate().filter(|(_, rider)| rider.leads) {
            let Some(window) = rider.last_part_window(rides.iter().map(|(_, ride)| ride), bounds.cost) else {
                break;
            };
            let far = self.far[index].insert(rider.far_part(self.points, window, budget)?);
            rides.retain_mut(|(_, (ride, least))| {
                let start = rider.elapsed(ride.end());
                let Some(end) = far.end(ride.site, Seconds::new(start)) else { return false };
                *least += end.get() - start - rider.last_part.seconds(ride.site);
                *least < bounds.cost
            });
        }
        if self.congestion.is_some() {
            return self.meetings_in_traffic(&rides, bounds, budget);
        }
        let meetings = rides
            .into_iter()
            .filter_map(|(may_ride_on, (ride, _))| Some((self.meeting(&ride, may_ride_on, bounds)?, ride)));
        Ok(meetings.collect())
    }

    /// About the cost of a good meeting, from pricing a few promising rides by plain routes. `None` if no ride
    /// can keep the bounds.
    pub fn sample(&mut self, bounds: SweepLimits, budget: &mut Budget) -> Result<Option<i32>, Capped> {
        let mut rides = self.promising_rides(bounds, budget)?;
        rides.shared_sort_by_key(|&(_, least)| least);
        let mut router = Router::default();
        // Neighbours in the list are neighbours on the map, so ever wider steps through it give a varied sample.
        let sample = (0..SAMPLES).filter_map(|index| rides.get(index * index * index * 4));
        let costs = sample.filter_map(|(ride, least)| {
            let leaders = self.riders.iter().filter(|rider| rider.leads);
            let excesses = leaders.map(|rider| {
                let seconds = rider.route_last_part(self.points.point(ride.site), ride.end(), &mut router)?;
                Some(seconds - rider.last_part.seconds(ride.site))
            });
            Some(least + excesses.sum::<Option<i32>>()?)
        });
        Ok(costs.min().or(rides.first().map(|_| bounds.cost)))
    }

    /// Everything up to the leading passengers' last parts.
    fn promising_rides(
        &mut self,
        bounds: SweepLimits,
        budget: &mut Budget,
    ) -> Result<Vec<(SharedRide, i32)>, Capped> {
        self.meet_traffic(bounds.cost);
        let spare = bounds.cost - self.driving.least;
        // Most requests end near the passenger's door in the first run, and need no bounds far from it.
        if !self.near.is_empty() || self.riders.len() > 1 || bounds.detour.is_some() {
            let radius = (spare / self.riders.len() as i32).min(HORIZON.get());
            self.riders
                .iter_mut()
                .filter(|rider| rider.leads)
                .for_each(|rider| rider.widen(self.points, self.direction, radius));
        }
        let latest = self.latest_pickup(bounds.cost);
        let longest = |rider: &Rider| if rider.leads { rider.elapsed(latest) } else { spare };
        self.near = self
            .riders
            .iter()
            .map(|rider| rider.near_part(self.points, longest(rider), budget))
            .collect::<Result<_, _>>()?;
        self.far = self.riders.iter().map(|_| None).collect();
        self.seeds = self.earliest_seeds(latest, bounds);
        if self.riders.iter().any(|rider| !rider.leads) {
            // Profiles are costly, so first see whether any ride fits the times at all.
            self.fits_the_times = self.fits_the_times || !self.rides(bounds, budget)?.is_empty();
            if !self.fits_the_times {
                return Ok(Vec::new());
            }
            self.add_trailers(bounds.cost, budget)?;
        }
        self.settle_driver(bounds, budget)?;
        self.rides(bounds, budget)
    }

    /// The meeting as good as `best`, with the same end, whose start is easiest for the passengers.
    ///
    /// A passenger with time in hand can be met anywhere along the driver's way at the same cost, and the search
    /// keeps only one of those.
    pub fn easiest(&mut self, (best, ride): Found, bounds: SweepLimits) -> Meeting {
        if self.congestion.is_some() {
            return self.easiest_in_traffic((best, ride), bounds).unwrap_or(best);
        }

        let mut drives = Drives::of_site(self.points, ride.site, self.direction.opposite());
        self.easiest_of((best, ride), bounds, |seed| {
            drives.seconds(seed.site).map(|seconds| SharedRide { seed, seconds, ..ride })
        })
        .0
    }

    fn easiest_of(
        &mut self,
        mut best: Found,
        bounds: SweepLimits,
        mut ride_from: impl FnMut(Seed) -> Option<SharedRide>,
    ) -> Found {
        let (cost, ride) = (best.0.cost, best.1);
        for index in 0..self.seeds.len() {
            let seed = self.seeds[index];
            if seed.site != ride.site
                && seed.time <= ride.end()
                && let Some(other) = ride_from(seed).filter(|other| other.end() <= ride.end())
                && self.least_cost(&other, bounds).is_some()
                && let Some(meeting) = self.meeting(&other, true, bounds)
                && (meeting.cost == cost && meeting.rank() < best.0.rank())
            {
                best = (meeting, other);
            }
        }
        best
    }

    /// The rides that keep the limits, each with a lower bound on its cost.
    fn rides(&mut self, bounds: SweepLimits, budget: &mut Budget) -> Result<Vec<(SharedRide, i32)>, Capped> {
        let (points, query, driver_leads) = (self.points, &self.party.driver.query, self.driver_leads);
        let graph = query.streets_at(StreetMode::Car, self.direction, query.time);
        let [from, until] = self.time_on_the_road(bounds).map(|seconds| Cost::from(seconds) * SECOND);
        let lead_kept = graph.clock.map_or(1.0, |clock| clock.lead_kept(from, until));
        let criteria = Criteria { driver_leads, counts_driving: bounds.detour.is_some(), lead_kept };
        let seeds = std::mem::take(&mut self.seeds);
        let rides = rides(points, &graph, &seeds, criteria, budget, self.hope(bounds));
        self.seeds = seeds;
        Ok(rides?.into_iter().filter_map(|ride| Some((ride, self.least_cost(&ride, bounds)?))).collect())
    }

    /// Whether a ride from a seed that is at a vertex at a time, in microseconds, can still keep the bounds.
    fn hope(&mut self, bounds: SweepLimits) -> impl FnMut(&Seed, VertexId, Cost) -> bool {
        let Self { party, driver_leads, driving, congestion, riders, .. } = self;
        let congestion = congestion.as_ref().filter(|_| *driver_leads);
        let (driver, micros) = (&party.driver, |seconds: i32| Cost::from(seconds) * SECOND);
        let beyond_alone = |extra: Option<i32>| extra.map_or(Cost::MAX, |extra| micros(driver.alone + extra));
        let last_end = if *driver_leads { beyond_alone(driver.max_delay) } else { 0 };
        let most_driving = beyond_alone(bounds.detour);
        move |seed: &Seed, vertex: VertexId, time: Cost| {
            let end = congestion.map_or_else(
                || time + driving.ahead(vertex),
                |congestion| congestion.least_end(vertex, time),
            );
            if end > last_end || end + micros(seed.driven - seed.time) > most_driving {
                return false;
            }
            let mut cost = micros(seed.settled) + if *driver_leads { end } else { 0 };
            for rider in riders.iter() {
                let past_own_time = time + rider.ahead(vertex) - micros(rider.time(0));
                match rider.leads {
                    true => cost += past_own_time,
                    false if past_own_time > 0 => return false,
                    false => {}
                }
            }
            cost < micros(bounds.cost)
        }
    }

    /// The driver's seconds after the ride. Only a leading driver in traffic can take longer.
    fn least_after(&mut self, ride: &SharedRide) -> Option<i32> {
        match &self.congestion {
            None => self.driving.after.seconds(ride.site),
            Some(congestion) if self.driver_leads => congestion.least_far(ride.site, ride.end()),
            Some(congestion) => congestion.near.seconds(ride.site),
        }
    }

    /// The most seconds after the ride that keep the driver's limits.
    fn most_after(&self, ride: &SharedRide, bounds: SweepLimits) -> i32 {
        let driver = &self.party.driver;
        let left =
            |extra: Option<i32>, used: i32| extra.map_or(i32::MAX, |extra| driver.alone + extra - used);
        let in_time = if self.driver_leads { left(driver.max_delay, ride.end()) } else { -ride.end() };
        in_time.min(left(bounds.detour, ride.seed.driven + ride.seconds))
    }

    /// With the leaders' last parts at their lower bounds. `None` if the ride breaks a bound or a limit.
    fn least_cost(&mut self, ride: &SharedRide, bounds: SweepLimits) -> Option<i32> {
        let after = self.least_after(ride)?;
        observe!(Reach { search: 3, site: ride.site.into(), seconds: after });
        let end = ride.end() + after;
        let mut cost = ride.seed.settled + if self.driver_leads { end } else { 0 };
        for (rider, near) in self.riders.iter().zip(&self.near) {
            let elapsed = rider.elapsed(ride.end());
            if rider.leads {
                cost += elapsed + rider.last_part.seconds(ride.site);
            } else if near.get(ride.site)?.get() > elapsed {
                return None;
            }
        }
        (after <= self.most_after(ride, bounds) && cost < bounds.cost).then_some(cost)
    }

    /// By ride: whether the first leading passenger may go on by transit.
    fn heuristic_survivors(&self, rides: &[(SharedRide, i32)]) -> Vec<bool> {
        let rider = self.riders.iter().find(|rider| rider.leads);
        let Some(rider) = rider.filter(|rider| {
            self.party.dominance == Dominance::Heuristic && !rider.passenger.query.mixes_vehicles()
        }) else {
            return vec![true; rides.len()];
        };
        let label = |(ride, least): &(SharedRide, i32)| DropOff {
            site: ride.site,
            time: ride.end(),
            cost: least - rider.last_part.seconds(ride.site),
        };
        survivors(&rider.passenger.query, self.direction, &rides.iter().map(label).collect::<Vec<_>>())
    }

    /// `None` if it breaks a bound or a limit.
    fn meeting(&mut self, ride: &SharedRide, mut may_ride_on: bool, bounds: SweepLimits) -> Option<Meeting> {
        let (seed, driver) = (ride.seed, &self.party.driver);
        let (mut passenger_costs, mut effort) = ([0; MAX_PASSENGERS], 0);
        for (index, rider) in self.riders.iter().enumerate() {
            let (near_site, far_site, time) = if rider.leads {
                (seed.site, ride.site, ride.end())
            } else {
                (ride.site, seed.site, seed.time)
            };
            let (far, start) = (self.far[index].as_ref()?, Seconds::new(rider.elapsed(time)));
            let is_held_back = rider.leads && !std::mem::replace(&mut may_ride_on, true);
            let end =
                if is_held_back { far.end_without_rides(far_site, start) } else { far.end(far_site, start) };
            passenger_costs[index] = end.filter(|&end| end <= HORIZON)?.get();
            effort += self.near[index].get(near_site)?.get() + passenger_costs[index] - start.get();
        }
        let most = self.most_after(ride, bounds);
        let after = match &mut self.congestion {
            Some(congestion) if self.driver_leads => {
                let affordable = bounds.cost - 1 - ride.end() - passenger_costs.iter().sum::<i32>();
                congestion.far(ride.site, ride.end(), most.min(affordable))?
            }
            _ => self.least_after(ride)?,
        };
        let driver_cost = if self.driver_leads { ride.end() + after } else { seed.driven - seed.time };
        let place = |site, time: i32| {
            (self.points.point(site), driver.query.time.advanced(Seconds::new(time), self.direction))
        };
        let ((pickup, pickup_time), (dropoff, dropoff_time)) =
            self.direction.order(place(seed.site, seed.time), place(ride.site, ride.end()));
        let (cost, detour) = (
            driver_cost + passenger_costs.iter().sum::<i32>(),
            seed.driven + ride.seconds + after - driver.alone,
        );
        let direction = self.direction;
        (cost < bounds.cost && after <= most).then_some(Meeting {
            pickup,
            dropoff,
            pickup_time,
            dropoff_time,
            direction,
            cost,
            passenger_costs,
            detour,
            effort,
        })
    }
}
