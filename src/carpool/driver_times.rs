//! The driver's own two parts, without traffic and in it.
//!
//! The *near* part is the one at the end whose time the driver gave, so one search times it for every spot. The *far*
//! part is at the other end, and in traffic depends on when the ride is. Times are seconds from the given one towards
//! the other end, so the same code serves `departAt` and `arriveBy`.

use std::{
    cell::{Cell, OnceCell, RefCell},
    rc::Rc,
};

use super::{
    drives::{Drives, micros, whole_seconds},
    end_potentials::EndPotentials,
    party::{Party, Spot},
    spots::Spots,
};
use crate::{
    modes::StreetMode,
    network::VertexId,
    route::Query,
    search::UNREACHED,
    sort::SharedSort,
    street::{PathEnds, StreetDijkstra, StreetGraph, a_star},
    units::{HORIZON, Seconds},
};

/// A far part that takes no more seconds than this without traffic is no drive: the driver is already there.
pub const NO_DRIVE: i32 = 1;

/// A far part that sets off from `spot` at `start`, and is of no use if it takes more than `most`.
#[derive(Clone, Copy)]
pub struct FarDrive {
    pub spot: Spot,
    pub start: i32,
    pub most: i32,
}

/// The methods give seconds of driving, and `None` where there is no way within the most that is of use.
pub trait DriverTimes {
    fn near(&self, spot: Spot, most: i32) -> Option<i32>;

    /// The same for many spots that lie close together.
    fn near_all(&self, spots: &[(Spot, i32)]) -> Vec<Option<i32>> {
        spots.iter().map(|&(spot, most)| self.near(spot, most)).collect()
    }

    fn far(&self, drive: FarDrive) -> Option<i32>;

    /// A lower bound on that, at the price of a few look-ups.
    fn least_far(&self, drive: FarDrive) -> Option<i32> {
        self.far(drive)
    }

    /// Closer lower bounds for many, at the price of one search.
    fn least_far_all(&self, drives: &[FarDrive]) -> Vec<Option<i32>> {
        drives.iter().map(|&drive| self.far(drive)).collect()
    }

    /// The far part of a car that is at the far end at `end`.
    fn far_ending(&self, spot: Spot, end: i32) -> Option<i32>;

    /// The near part to one spot and the far part from another, without traffic.
    fn free_flow_parts(&self, near: Spot, far: Spot) -> Option<i32>;

    /// For a driver who is at the far end by `until`.
    fn potentials(&self, until: i32) -> Rc<EndPotentials>;

    /// The vertices that its searches have come to since it was last asked.
    fn take_work(&self) -> usize {
        0
    }
}

pub fn driver_times<'a>(party: &'a Party<'a>, spots: &'a Spots<'a>) -> Box<dyn DriverTimes + 'a> {
    let query = &party.driver.query;
    let free_flow = FreeFlow::new(query, spots);
    if query.meets_traffic() { Box::new(InTraffic::new(spots, free_flow)) } else { Box::new(free_flow) }
}

/// A hierarchy gives both parts.
struct FreeFlow<'a> {
    query: &'a Query<'a>,
    near: Drives<'a>,
    far: Drives<'a>,
    potentials: OnceCell<Rc<EndPotentials>>,
}

impl<'a> FreeFlow<'a> {
    fn new(query: &'a Query<'a>, spots: &'a Spots<'a>) -> Self {
        let drives = |direction| {
            let graph = query.streets(StreetMode::Car, direction).without_traffic();
            Drives::new(spots, graph, spots.driver_end(direction))
        };
        let (near, far) = (drives(query.direction), drives(query.direction.opposite()));
        Self { query, near, far, potentials: Default::default() }
    }
}

impl DriverTimes for FreeFlow<'_> {
    fn near(&self, spot: Spot, most: i32) -> Option<i32> {
        self.near.seconds(spot, most)
    }

    fn far(&self, drive: FarDrive) -> Option<i32> {
        self.far_ending(drive.spot, drive.most)
    }

    fn far_ending(&self, spot: Spot, end: i32) -> Option<i32> {
        let seconds = self.far.seconds(spot, end.max(NO_DRIVE))?;
        Some(if seconds <= NO_DRIVE { 0 } else { seconds })
    }

    fn free_flow_parts(&self, near: Spot, far: Spot) -> Option<i32> {
        Some(self.near(near, HORIZON.get())? + self.far_ending(far, HORIZON.get())?)
    }

    fn potentials(&self, until: i32) -> Rc<EndPotentials> {
        Rc::clone(self.potentials.get_or_init(|| EndPotentials::new(self.query, until).into()))
    }
}

/// Every search is an A*, whose potential has each street's best speed of the hours in question. The times without
/// traffic are asked first, as they rule out much at no cost.
struct InTraffic<'a> {
    spots: &'a Spots<'a>,
    /// Its costs count from the given time.
    graph: StreetGraph<'a>,
    free_flow: FreeFlow<'a>,
    near: Drives<'a>,
    /// The last ones made, with the time up to which they hold.
    potentials: RefCell<Option<(i32, Rc<EndPotentials>)>>,
    /// The last tree of [`DriverTimes::far_ending`], with its time.
    ending: RefCell<Option<(i32, Drives<'a>)>>,
    search: RefCell<StreetDijkstra>,
    work: Cell<usize>,
}

impl<'a> InTraffic<'a> {
    fn new(spots: &'a Spots<'a>, free_flow: FreeFlow<'a>) -> Self {
        let query = free_flow.query;
        let graph = query.streets(StreetMode::Car, query.direction);
        Self {
            spots,
            graph,
            free_flow,
            near: Drives::new(spots, graph, spots.driver_end(query.direction)),
            potentials: RefCell::default(),
            ending: RefCell::default(),
            search: RefCell::default(),
            work: Cell::default(),
        }
    }

    fn far_end(&self) -> Spot {
        self.spots.driver_end(self.graph.direction.opposite())
    }

    /// Those that are at hand, if they hold up to `until`.
    fn any_potentials(&self, until: i32) -> Rc<EndPotentials> {
        let known = self.potentials.borrow().clone().filter(|&(holds_until, _)| holds_until >= until);
        known.map_or_else(|| self.potentials(until), |(_, potentials)| potentials)
    }

    /// One search from the far end knows the turns. Where speeds stay the same, its bounds are exact.
    fn at_best_speeds(&self, drives: &[FarDrive]) -> Vec<Option<i32>> {
        let first = drives.iter().map(|drive| drive.start).min().unwrap_or(0);
        let last = drives.iter().map(|drive| drive.start + drive.most).max().unwrap_or(0);
        let graph = self.graph.starting_at(micros(first)).at_best(micros(last - first)).reversed();
        // A graph that has fallen back on the normal speeds can be faster than the potentials.
        let hierarchy = graph.clock.and_then(|_| self.any_potentials(last).hierarchy.clone());
        let targets: Vec<(Spot, i32)> = drives.iter().map(|drive| (drive.spot, drive.most)).collect();
        let at_best = Drives::towards(self.spots, graph, self.far_end(), hierarchy, &targets);
        let least = |&drive: &FarDrive| match self.free_flow.far(drive)? {
            0 => Some(0),
            _ => at_best.seconds(drive.spot, drive.most),
        };
        drives.iter().map(least).collect()
    }

    fn search_far(&self, FarDrive { spot, start, most }: FarDrive) -> Option<i32> {
        let graph = self.graph.starting_at(micros(start));
        let limit = micros(most);
        let (from, to) = graph.direction.order(spot, self.far_end());
        let local = self.spots.local_drive(from, to).map(|drive| drive.cost_after(&graph, 0));
        let local = local.filter(|&cost| cost <= limit);

        let potentials = self.any_potentials(start + most);
        let mut potential = |vertex: VertexId| {
            self.work.set(self.work.get() + 1);
            potentials.at(graph.direction.opposite(), graph.node_of(vertex))
        };
        let sources = &self.spots.arcs(&graph, spot);
        let targets = &self.spots.arcs(&graph.reversed(), self.far_end());
        let search = &mut self.search.borrow_mut();
        let below = local.unwrap_or(limit + 1);
        let path = a_star(search, &graph, PathEnds { sources, targets }, below, &mut potential);
        path.map(|path| path.cost).or(local).map(whole_seconds)
    }
}

impl DriverTimes for InTraffic<'_> {
    fn near(&self, spot: Spot, most: i32) -> Option<i32> {
        self.free_flow.near(spot, most)?;
        self.near.seconds(spot, most)
    }

    fn near_all(&self, spots: &[(Spot, i32)]) -> Vec<Option<i32>> {
        let until = spots.iter().map(|&(_, most)| most).max().unwrap_or(0);
        let hierarchy = self.any_potentials(until).hierarchy.clone();
        let source = self.spots.driver_end(self.graph.direction);
        let drives = Drives::towards(self.spots, self.graph, source, hierarchy, spots);
        let near = |&(spot, most): &(Spot, i32)| {
            self.free_flow.near(spot, most).and_then(|_| drives.seconds(spot, most))
        };
        spots.iter().map(near).collect()
    }

    fn far(&self, drive: FarDrive) -> Option<i32> {
        if self.free_flow.far(drive)? == 0 { Some(0) } else { self.search_far(drive) }
    }

    fn least_far(&self, drive: FarDrive) -> Option<i32> {
        let free_flow = self.free_flow.far(drive)?;
        let (from, to) = self.graph.direction.order(drive.spot, self.far_end());
        if free_flow == 0 || self.spots.local_drive(from, to).is_some() {
            return Some(free_flow);
        }
        let potentials = self.any_potentials(drive.start + drive.most);
        let mut at_best = UNREACHED;
        self.spots.for_each_arc(&self.graph, drive.spot, &mut |arc| {
            let onward = potentials.at(self.graph.direction.opposite(), self.graph.node_of(arc.vertex));
            at_best = at_best.min(arc.cost + onward);
        });
        (at_best <= micros(drive.most)).then(|| whole_seconds(at_best).max(free_flow))
    }

    /// The fewer quarter hours a search spans, the closer its bounds. So each span has its own.
    fn least_far_all(&self, drives: &[FarDrive]) -> Vec<Option<i32>> {
        let quarter = |time| self.graph.clock.map_or(0, |clock| clock.quarter_at(micros(time)));
        let span = |&index: &usize| {
            (quarter(drives[index].start), quarter(drives[index].start + drives[index].most))
        };
        let mut order: Vec<usize> = (0..drives.len()).collect();
        order.shared_sort_by_key(span);
        let mut least = vec![None; drives.len()];
        for indices in order.chunk_by(|first, second| span(first) == span(second)) {
            let of_span: Vec<FarDrive> = indices.iter().map(|&index| drives[index]).collect();
            for (&index, seconds) in indices.iter().zip(self.at_best_speeds(&of_span)) {
                least[index] = seconds;
            }
        }
        least
    }

    fn far_ending(&self, spot: Spot, end: i32) -> Option<i32> {
        if self.free_flow.far_ending(spot, end)? == 0 {
            return Some(0);
        }
        let mut ending = self.ending.borrow_mut();
        ending.take_if(|(time, _)| *time != end);
        let (_, drives) = ending.get_or_insert_with(|| {
            let query = self.free_flow.query;
            let time = query.time.advanced(Seconds::new(end), query.direction);
            let graph = query.streets_at(StreetMode::Car, query.direction.opposite(), time);
            (end, Drives::new(self.spots, graph, self.far_end()))
        });
        drives.seconds(spot, end)
    }

    fn free_flow_parts(&self, near: Spot, far: Spot) -> Option<i32> {
        self.free_flow.free_flow_parts(near, far)
    }

    fn potentials(&self, until: i32) -> Rc<EndPotentials> {
        let mut known = self.potentials.borrow_mut();
        let speeds = |until| self.graph.best_speeds(micros(until));
        let (until, potentials) = match known.take() {
            Some((other, potentials)) if speeds(other) == speeds(until) => (until.max(other), potentials),
            _ => (until, EndPotentials::new(self.free_flow.query, until).into()),
        };
        *known = Some((until, Rc::clone(&potentials)));
        potentials
    }

    fn take_work(&self) -> usize {
        self.work.take()
    }
}
