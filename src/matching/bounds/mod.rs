//! Lower bounds on the cost of one passenger's carpool with each of many drivers, at a few look-ups for each.
//!
//! The words here are for a passenger with a `departAt`, whose time is 0. `arriveBy` runs the same code mirrored.
//!
//! 1. [`spots`] finds the pick-ups r and the drop-offs s that could get the passenger home within some *reach*. Any
//!    other carpool costs the passenger more than that.
//! 2. The ride from r to s takes at least P(s) − P(r), for a potential P. With that in its place, each person's time
//!    is a term for r plus a term for s.
//! 3. An [`End`] prepares the least of those terms for any driver, by searches from all its spots at once.
//! 4. [`Terms`] adds the two ends up, with the waiting and the driver's limits.

mod end;
mod first_driver;
mod own_parts;
mod places;
mod speeds;
mod spots;
mod terms;
mod times;

pub use times::{NEVER, least_cost_by_times};

use self::{
    end::{DURATION, EARLIEST_END, End, SumsRead},
    speeds::Rush,
    spots::Reachable,
    terms::Terms,
};
use super::pool::{Offer, Pool};
use crate::{carpool::Passenger, search::Cost, units::Seconds};

/// Covers the rounding of the weighted sums.
const ROUNDING: Cost = 100;

#[derive(Clone, Copy)]
pub enum Effort {
    /// Microseconds for each driver, after milliseconds for the first.
    LookUp,
    /// About a millisecond. It is tighter where someone waits, or a limit binds.
    Scan,
}

/// In seconds.
pub struct Bound {
    /// On the carpools that get the passenger home within the reach.
    pub within_reach: i32,
    /// On the others. A longer reach raises it.
    pub beyond_reach: i32,
}

pub struct PassengerBounds<'p, 'a> {
    pool: &'p Pool<'a>,
    passenger: &'p Passenger<'a>,
    /// The passenger's cost may not be higher.
    longest: Seconds,
    /// The reach is this much more than the drive between the passenger's doors.
    margin: Seconds,
    /// For the drivers who meet the traffic of the passenger's hours, and for the others. Each is made when it is
    /// first needed, and is `None` if that fails.
    ends: [Option<Option<Ends>>; 2],
    rush: Option<Rush<'p>>,
}

struct Ends {
    reach: Seconds,
    pickups: End,
    dropoffs: End,
}

impl<'p, 'a> PassengerBounds<'p, 'a> {
    pub fn new(pool: &'p Pool<'a>, seeker: usize, margin: Seconds, longest: Seconds) -> Self {
        let passenger = &pool.seekers[seeker].passenger;
        let rush = Rush::around(pool, passenger, margin.scaled(0.75));
        Self { pool, passenger, longest, margin, ends: [None, None], rush }
    }

    /// The number of spots that it holds.
    pub fn size(&self) -> usize {
        let ends = self.ends.iter().flatten().flatten();
        ends.map(|ends| ends.pickups.spot_count() + ends.dropoffs.spot_count()).sum()
    }

    /// Frees all that only [`Effort::LookUp`] needs.
    pub fn shrink(&mut self) {
        for ends in self.ends.iter_mut().flatten().flatten() {
            ends.pickups.forget_sums();
            ends.dropoffs.forget_sums();
        }
    }

    pub fn least_cost(&mut self, offer: &Offer, effort: Effort) -> Bound {
        let (pool, passenger, driver) = (self.pool, self.passenger, &offer.driver);
        let rush = self.rush.as_ref().filter(|rush| rush.covers(driver));
        let ends = self.ends[usize::from(rush.is_some())].get_or_insert_with(|| {
            let hierarchy = rush.map_or_else(|| speeds::free_flow(driver), Rush::hierarchy)?;
            let longest = rush.map_or(self.longest, |rush| rush.until.min(self.longest));
            let spots = Reachable::search(pool, passenger, &hierarchy, self.margin, longest)?;
            let direction = passenger.query.direction;
            Some(Ends {
                reach: spots.reach,
                pickups: End::new(spots.pickups, hierarchy.clone(), direction.opposite()),
                dropoffs: End::new(spots.dropoffs, hierarchy, direction),
            })
        });
        let Some(ends) = ends else {
            return Bound { within_reach: least_cost_by_times(driver, passenger), beyond_reach: NEVER };
        };

        let terms = Terms::new(pool.rules, driver, passenger, ends.reach);
        let (near, far) = passenger.query.direction.order(&driver.query.origin, &driver.query.destination);
        let dropoff_sums = if terms.has_limits() { SumsRead::PlainAndHeavy } else { SumsRead::Plain };
        let (pickups, dropoffs) = match effort {
            Effort::LookUp => (
                ends.pickups.enclosing(near, &[DURATION], SumsRead::PlainAndHeavy),
                ends.dropoffs.enclosing(far, &[DURATION, EARLIEST_END], dropoff_sums),
            ),
            Effort::Scan => (ends.pickups.exact(near), ends.dropoffs.exact(far)),
        };
        let mut within_reach = terms.least_cost(&pickups, &dropoffs);
        if let Some(rush) = rush {
            let for_passenger = terms.least_for_passenger(&pickups, ends.dropoffs.least_passenger);
            within_reach = within_reach.min(rush.least_cost_outside(driver) + for_passenger);
        }
        let beyond_reach = if ends.reach < self.longest {
            seconds(ends.reach.to_cost() + offer.least_cost()) + pool.rules.boarding
        } else {
            NEVER
        };
        Bound { within_reach: seconds(within_reach), beyond_reach }
    }
}

fn seconds(cost: Cost) -> i32 {
    Seconds::ceil((cost - ROUNDING).clamp(0, Seconds::LONGEST.to_cost())).get()
}
