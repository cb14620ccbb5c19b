//! Where and when the ride can start.

use super::{Sweep, SweepLimits};
use crate::{
    carpool::{prospect::Optimism, ride::Seed, rider::range_window},
    route::one_to_all::{QueryNode, RangeWindow, TravelTimes},
    search::{Budget, Capped, Cost},
    street::StreetTree,
    units::{HORIZON, SECOND, Seconds},
};

impl Sweep<'_> {
    /// Each leader's cost runs at least until the pick-up, which no trailer's time can precede.
    pub(super) fn latest_pickup(&self, cost: i32) -> i32 {
        let leaders = || self.riders.iter().filter(|rider| rider.leads).map(|rider| rider.time(0));
        let (count, sum) = (leaders().count() as i32, leaders().sum::<i32>());
        let with_driver = if self.driver_leads { (cost + sum).div_euclid(count + 1) } else { 0 };
        let without = (count > 0).then(|| (cost - self.driving.least + sum).div_euclid(count));
        let trailers = self.riders.iter().filter(|rider| !rider.leads).map(|rider| rider.time(0));
        trailers.chain(without).fold(with_driver, i32::min)
    }

    /// A seed at each meeting point, for when the last leader gets there. Trailing passengers cost nothing yet.
    pub(super) fn earliest_seeds(&mut self, latest: i32, bounds: SweepLimits) -> Vec<Seed> {
        let sites = match self.riders.iter().position(|rider| rider.leads) {
            Some(leader) => self.near[leader].reached.clone(),
            None => self.driver_sites(latest, bounds),
        };
        let most_driving = self.party.driver.max_delay.map(|delay| self.party.driver.alone + delay);
        let slowest = self
            .congestion
            .as_ref()
            .zip(most_driving)
            .filter(|_| !self.driver_leads)
            .map(|(congestion, most)| congestion.taking(most));
        let seeds = sites.into_iter().filter(|&site| self.points.allows(site)).filter_map(|site| {
            let mut leaders = self.riders.iter().zip(&self.near).filter(|(rider, _)| rider.leads);
            let ready = leaders.try_fold(i32::MIN, |ready, (rider, near)| {
                Some(ready.max(rider.time(near.get(site)?.get())))
            })?;
            let (time, driven) = match &self.congestion {
                Some(congestion) if self.driver_leads => {
                    congestion.near.seconds(site).map(|driven| (driven, driven))?
                }
                Some(congestion) => {
                    let in_time = slowest
                        .as_ref()
                        .zip(most_driving)
                        .map(|(drives, most)| Some(drives.seconds(site)? - most));
                    let time = ready.max(in_time.unwrap_or(Some(ready))?);
                    (time, congestion.least_far(site, -time)?)
                }
                None => {
                    let driven = self.driving.before.seconds(site)?;
                    (
                        if self.driver_leads {
                            driven
                        } else {
                            most_driving.map_or(ready, |most| driven - most)
                        },
                        driven,
                    )
                }
            };
            let time = time.max(ready);
            (time <= latest).then_some(Seed {
                site,
                time,
                driven,
                settled: if self.driver_leads { 0 } else { driven - time },
            })
        });
        seeds.collect()
    }

    /// Where a leading driver can be by `latest`.
    fn driver_sites(&mut self, latest: i32, bounds: SweepLimits) -> Vec<QueryNode> {
        let (driver, virtual_nodes) = (&self.party.driver, self.points.virtual_nodes(self.direction));
        let graph = driver.query.streets(self.points.graph.mode, self.direction);
        let most = bounds
            .detour
            .into_iter()
            .chain(driver.max_delay)
            .map(|extra| driver.alone + extra)
            .fold(bounds.cost, i32::min);
        let mut reached = TravelTimes::empty(virtual_nodes.query_node_count());
        let mut tree = StreetTree::default();
        tree.grow(&graph, driver.query.source(self.direction), Cost::from(latest.min(most)) * SECOND);
        for &vertex in tree.reached() {
            reached.improve(QueryNode::of(graph.node_of(vertex)), Seconds::ZERO);
        }
        reached.reached.into_iter().chain(virtual_nodes.iter().map(|(site, _)| site)).collect()
    }

    /// Settles the trailing passengers' costs, and adds a later seed for each of their vehicles worth waiting for.
    pub(super) fn add_trailers(&mut self, cost: i32, budget: &mut Budget) -> Result<(), Capped> {
        for index in 0..self.riders.len() {
            if !self.riders[index].leads {
                let window = self.first_part_window(index, cost);
                self.far[index] = Some(self.riders[index].far_part(self.points, window, budget)?);
            }
        }
        let trailers =
            || self.riders.iter().zip(&self.far).filter_map(|(rider, far)| Some((rider, far.as_ref()?)));
        let mut seeds = Vec::new();
        for seed in &self.seeds {
            let later = trailers()
                .flat_map(|(rider, far)| far.entries(seed.site).map(|entry| rider.time(entry.start.get())));
            for time in [seed.time].into_iter().chain(later.filter(|&time| time > seed.time)) {
                let costs: Option<i32> = trailers()
                    .map(|(rider, far)| {
                        far.end(seed.site, Seconds::new(rider.elapsed(time))).map(Seconds::get)
                    })
                    .sum();
                // A trailing driver who comes later meets other traffic.
                let congestion = self.congestion.as_ref().filter(|_| !self.driver_leads);
                let driven =
                    congestion.map_or(Some(seed.driven), |congestion| congestion.least_far(seed.site, -time));
                seeds.extend(costs.zip(driven).map(|(costs, driven)| {
                    let driver = if self.driver_leads { 0 } else { driven - time };
                    Seed { time, driven, settled: costs + driver, ..*seed }
                }));
            }
        }
        budget.hold::<Seed>(seeds.len())?;
        self.seeds = seeds;
        Ok(())
    }

    /// The times at which a trailer's first part could make a meeting cheaper than `cost`. Drops the seeds that it
    /// cannot.
    fn first_part_window(&mut self, trailer: usize, cost: i32) -> RangeWindow {
        let Self { points, direction, driver_leads, driving, riders, seeds, .. } = self;
        let leaders = riders.iter().filter(|rider| rider.leads).map(|rider| rider.time(0));
        // A leader's cost and a trailer's cover the time between their two given times. The trailer's first part
        // comes on top, and so does the rest of every leader's journey.
        let spare =
            cost - riders[trailer].elapsed(leaders.chain(driver_leads.then_some(0)).min().unwrap_or(0));
        let query = &riders[trailer].passenger.query;
        let first_part = Optimism::new(query, *direction, spare.clamp(0, HORIZON.get())).with_kerbs(
            query,
            *direction,
            &points.kerbs,
        );
        let (mut longest, mut last) = (0, 0);
        seeds.retain(|seed| {
            // Between two kerbs of one street, a ride passes no vertex that the bounds know of.
            let mut rest = if points.shares_street(seed.site, *direction) { 0 } else { Cost::MAX };
            points.for_each_root(seed.site, *direction, |vertex, _| {
                let passengers = riders.iter().filter(|rider| rider.leads).map(|rider| rider.ahead(vertex));
                rest = rest
                    .min(passengers.sum::<Cost>() + if *driver_leads { driving.ahead(vertex) } else { 0 });
            });
            let room = (Cost::from(spare) - rest / SECOND).max(-1) as i32;
            let fits = first_part.seconds(seed.site) <= room;
            if fits {
                (longest, last) = (longest.max(room), last.max(riders[trailer].elapsed(seed.time) + room));
            }
            fits
        });
        let starts = seeds.iter().map(|seed| (seed.site, Seconds::ZERO)).collect();
        range_window(0, last.min(cost - driving.least), starts, longest)
    }
}
