//! Step 4: among meetings of equal or nearly equal cost, one that is easy for people.
//!
//! The ride search keeps one start for each end, though a passenger with time in hand can be met anywhere along the
//! driver's way at the same cost. So each end of the best ride is moved in turn, with the other fixed.

use super::{
    driver_role::Precision,
    pricing::LastParts,
    ride::{Ride, Seed},
    search::{Found, MeetingSearch, Sought},
};
use crate::{
    carpool::{
        drives::{Drives, drive, whole_seconds},
        party::Spot,
    },
    modes::StreetMode,
    search::Direction,
    sort::SharedSort,
    street::StreetGraph,
    units::Seconds,
};

/// In traffic an option's times are estimates, so this many of the best are timed exactly.
const MOST_TRIES: usize = 4;

/// Lower is better: how hard the two places are, and then the meeting's own rank.
type Ease = (u8, (i32, i32, i32));

impl MeetingSearch<'_> {
    /// A meeting that costs no more than `best` and the tolerance, and has no longer a detour if it is one of a curve.
    pub fn easiest(&mut self, best: Found) -> Found {
        let limits = self.limits;
        self.limits.cost = limits.cost.min(best.meeting.cost + self.tolerance() + 1);
        if limits.sought == Sought::Curve {
            self.limits.detour = Some(best.meeting.detour);
        }
        // A driver who trails pays nothing for a slow ride, so the cheapest may not be the fastest between its spots.
        let best =
            if self.roles.driver.leads { best } else { self.timed_exactly(&best.ride).unwrap_or(best) };
        // People must find each other at the pick-up, so that has the first call on the tolerance.
        let easiest = match self.direction {
            Direction::Forward => self.move_end(self.move_start(best)),
            Direction::Backward => self.move_start(self.move_end(best)),
        };
        self.limits = limits;
        easiest
    }

    fn tolerance(&self) -> i32 {
        match self.limits.sought {
            Sought::Cheapest { tolerance } => tolerance,
            Sought::Curve => 0,
        }
    }

    /// It counts only where there is a tolerance.
    fn difficulty(&self, spot: Spot) -> u8 {
        if self.tolerance() == 0 {
            return 0;
        }
        self.people.spots.kind(spot.site).difficulty()
    }

    fn ease(&self, found: &Found) -> Ease {
        (self.difficulty(found.ride.seed.spot) + self.difficulty(found.ride.spot), found.meeting.rank())
    }

    /// The seconds of the passengers' first parts.
    fn first_parts(&self, seed: &Seed) -> i32 {
        let leaders =
            self.roles.leaders().filter_map(|(index, _)| self.people.passengers[index].near(seed.spot.site));
        let trailers: i32 = self.roles.trailers().map(|(_, role)| role.elapsed(seed.time)).sum();
        leaders.sum::<i32>() + self.settled_for_passengers(seed) - trailers
    }

    fn move_start(&self, best: Found) -> Found {
        let ride = best.ride;
        let ease = |seed: &Seed| (self.difficulty(seed.spot), self.first_parts(seed));
        let (to_beat, latest) = (ease(&ride.seed), ride.end + self.tolerance());
        let is_easier =
            |seed: &&Seed| seed.time <= latest && seed.spot.site != ride.spot.site && ease(seed) < to_beat;
        let seeds: Vec<&Seed> = self.seeds.iter().filter(is_easier).collect();
        if seeds.is_empty() {
            return best;
        }
        let targets: Vec<(Spot, i32)> = seeds.iter().map(|seed| (seed.spot, latest - seed.time)).collect();
        let drives = self.drives(self.ride_graph(self.direction.opposite(), ride.end), ride.spot, &targets);
        let rides = seeds.into_iter().filter_map(|&seed| {
            let seconds = drives.seconds(seed.spot, latest - seed.time)?;
            Some(Ride { seed, end: seed.time + seconds, ..ride })
        });
        self.best_of(best, &rides.collect::<Vec<_>>())
    }

    fn move_end(&self, best: Found) -> Found {
        let seed = best.ride.seed;
        let to_beat = self.difficulty(best.ride.spot);
        if to_beat == 0 {
            return best;
        }
        let ends = self.candidates.iter().map(|candidate| candidate.ride);
        let easier =
            ends.filter(|end| end.spot.site != seed.spot.site && self.difficulty(end.spot) < to_beat);
        let targets: Vec<(Spot, i32)> =
            easier.map(|end| (end.spot, end.end + self.tolerance() - seed.time)).collect();
        let drives = self.drives(self.ride_graph(self.direction, seed.time), seed.spot, &targets);
        let rides = targets.iter().filter_map(|&(spot, most)| {
            Some(Ride { seed, spot, end: seed.time + drives.seconds(spot, most)? })
        });
        self.best_of(best, &rides.collect::<Vec<_>>())
    }

    fn drives<'s>(&'s self, graph: StreetGraph<'s>, source: Spot, targets: &[(Spot, i32)]) -> Drives<'s> {
        if graph.clock.is_none() {
            return Drives::new(self.people.spots, graph, source);
        }
        let hierarchy = self.people.driver.potentials(self.most_driver_cost()).hierarchy.clone();
        Drives::towards(self.people.spots, graph, source, hierarchy, targets)
    }

    /// The streets for a search in `direction` that sets out at `time`.
    pub(super) fn ride_graph(&self, direction: Direction, time: i32) -> StreetGraph<'_> {
        let instant = self.ride_query.time.advanced(Seconds::new(time), self.direction);
        self.ride_query.streets_at(StreetMode::Car, direction, instant)
    }

    /// The easiest of `best` and of `rides`, whose ends may be estimates.
    fn best_of(&self, best: Found, rides: &[Ride]) -> Found {
        let to_beat = self.ease(&best);
        let mut options: Vec<(Ease, Ride)> = Vec::new();
        for ride in rides {
            let estimate = self.passenger_costs(ride, LastParts::ByProfiles).and_then(|passengers| {
                let driving = self.driving_after(ride, passengers.sum(), Precision::LowerBound)?;
                self.meeting(ride, &passengers, driving)
            });
            options
                .extend(estimate.map(|found| (self.ease(&found), *ride)).filter(|(ease, _)| *ease < to_beat));
        }
        options.shared_sort_by_key(|&(ease, _)| ease);
        let mut exact = options.iter().take(MOST_TRIES).filter_map(|(_, ride)| self.timed_exactly(ride));
        exact.find(|found| self.ease(found) < to_beat).unwrap_or(best)
    }

    fn timed_exactly(&self, ride: &Ride) -> Option<Found> {
        let graph = self.ride_graph(self.direction, ride.seed.time);
        let ends = [ride.seed.spot, ride.spot];
        let path = drive(self.people.spots, &mut self.people.router.borrow_mut().streets, &graph, ends)?;
        self.price(&Ride { end: ride.seed.time + whole_seconds(path.cost), ..*ride }, LastParts::ByProfiles)
    }
}
