//! A passenger's parts, on the clock of the tour.

use super::draft::Stop;
use crate::{
    carpool::{
        parts::{BUDGET, FarPart, Parts},
        party::{Party, Passenger},
        spots::Spots,
    },
    route::{
        Router,
        one_to_all::{QueryNode, RangeWindow},
    },
    search::Capped,
    units::{HORIZON, Seconds},
};

/// Later than any tour ends, and small enough to add a few of.
pub const TOO_LATE: i32 = 100 * HORIZON.get();

/// One of a passenger's two stops.
#[derive(Clone, Copy, PartialEq)]
pub enum RideEnd {
    Pickup,
    Dropoff,
}

pub struct Rider<'a> {
    parts: Parts<'a>,
    spots: &'a Spots<'a>,
    pub leads: bool,
    /// The time that they gave.
    pub time: i32,
    /// Seconds by which the car may miss its estimated times, and they would still make their connection or deadline.
    pub caution: i32,
    /// By end: no part that takes this long is tried.
    radii: [i32; 2],
    /// By end: the junctions within that radius.
    junctions: [Vec<QueryNode>; 2],
    /// Until it is searched for, its lower bounds stand in for it.
    far: Option<FarPart>,
}

impl<'a> Rider<'a> {
    pub fn new(party: &Party, parts: Parts<'a>, spots: &'a Spots<'a>) -> Self {
        let driver = &party.driver.query;
        let own = &parts.passenger.query;
        Self {
            leads: own.direction == driver.direction,
            time: own.time.elapsed_since(driver.time, driver.direction).get(),
            parts,
            spots,
            caution: 0,
            radii: [0; 2],
            junctions: Default::default(),
            far: None,
        }
    }

    pub fn passenger(&self) -> &'a Passenger<'a> {
        self.parts.passenger
    }

    pub fn far_end(&self) -> RideEnd {
        if self.leads { RideEnd::Dropoff } else { RideEnd::Pickup }
    }

    fn near_end(&self) -> RideEnd {
        if self.leads { RideEnd::Pickup } else { RideEnd::Dropoff }
    }

    /// The seconds from their own time to `time`, in their own direction.
    #[inline]
    pub fn elapsed(&self, time: i32) -> i32 {
        if self.leads { time - self.time } else { self.time - time }
    }

    /// Finds the junctions that each part can reach within its radius.
    pub fn search_around(&mut self, near: i32, far: i32, router: &mut Router) -> Result<(), Capped> {
        self.parts.search_near(near, router)?;
        self.parts.bound_far(far);
        self.radii = if self.leads { [near, far] } else { [far, near] };
        self.far = None;

        let near_nodes = self.parts.near_nodes().to_vec();
        let far_nodes = self.parts.far_nodes_within(far.clamp(1, HORIZON.get()));
        for (end, mut nodes) in [(self.near_end(), near_nodes), (self.far_end(), far_nodes)] {
            nodes.retain(|&site| {
                self.least(end, site).is_some()
                    && self.spots.node(site).is_some_and(|node| self.spots.is_site(node))
            });
            self.junctions[end as usize] = nodes;
        }
        Ok(())
    }

    /// Finds the far part's journeys that give this passenger a cost from `least` to `most`.
    pub fn search_far(&mut self, least: i32, most: i32, router: &mut Router) -> Result<(), Capped> {
        let end = self.far_end();
        let longest = self.radii[end as usize];
        let start = Seconds::new((least - longest).max(0));
        let sites = self.junctions(end).iter().copied().chain(self.spots.kerb_sites());
        let window = RangeWindow {
            ends: Seconds::new(least.max(0))..=Seconds::new(most),
            starts: sites.map(|site| (site, start)).collect(),
            longest: Seconds::new(longest),
        };
        let far = self.parts.search_far(window, router, &mut { BUDGET })?;
        self.junctions[end as usize].retain(|&site| self.parts.cost(&far, site, start.get()).is_some());
        self.far = Some(far);
        Ok(())
    }

    pub fn junctions(&self, end: RideEnd) -> &[QueryNode] {
        &self.junctions[end as usize]
    }

    /// The seconds of the part at `end`, or for a far part a lower bound. `None` if `site` is out of reach.
    #[inline]
    pub fn least(&self, end: RideEnd, site: QueryNode) -> Option<i32> {
        let seconds =
            if end == self.far_end() { self.parts.least_far(site) } else { self.parts.near(site)? };
        (seconds < self.radii[end as usize]).then_some(seconds)
    }

    /// Whether `site` would serve well as their drop-off.
    pub fn is_good_dropoff(&self, site: QueryNode) -> bool {
        self.least(RideEnd::Dropoff, site)
            .is_some_and(|seconds| seconds < self.radii[RideEnd::Dropoff as usize] * 2 / 3)
    }

    /// The earliest that the car can leave `site` with them.
    #[inline]
    pub fn ready(&self, site: QueryNode) -> Option<i32> {
        if self.leads { Some(self.time + self.parts.near(site)?) } else { Some(0) }
    }

    /// The latest that the car can bring them to `site`.
    #[inline]
    pub fn due(&self, site: QueryNode) -> Option<i32> {
        if self.leads { Some(TOO_LATE) } else { Some(self.time - self.parts.near(site)? - self.caution) }
    }

    /// Their cost if their far part meets the car at `site` at `time`. A leader alights then, and a trailer sets off.
    #[inline]
    pub fn cost(&self, site: QueryNode, time: i32) -> Option<i32> {
        let elapsed = self.elapsed(time);
        match &self.far {
            _ if elapsed < 0 => None,
            Some(far) => self.parts.cost(far, site, elapsed + self.caution),
            // The bound counts no waiting for vehicles.
            None => Some(elapsed + self.least(self.far_end(), site)? * 5 / 4),
        }
    }

    /// The time that decides their cost, if `stop` is at their far end.
    pub fn time_at(&self, stop: &Stop) -> i32 {
        if self.leads { stop.arrives } else { stop.leaves }
    }

    /// The times at `site` that just suit one of their far part's journeys by transit.
    pub fn times_for_rides(&self, site: QueryNode) -> Vec<i32> {
        let elapsed = self.far.iter().flat_map(|far| self.parts.times_for_rides(far, site));
        let elapsed = elapsed.map(|seconds| seconds - self.caution);
        elapsed.map(|seconds| if self.leads { self.time + seconds } else { self.time - seconds }).collect()
    }

    /// Their cost by a plain route, which can find a journey outside the window of [`Self::search_far`].
    pub fn cost_by_route(&self, stop: &Stop, router: &mut Router) -> Option<i32> {
        let elapsed = self.elapsed(self.time_at(stop));
        self.parts.cost_by_route(self.spots.point(stop.spot), elapsed, router)
    }
}
