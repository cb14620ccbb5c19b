//! The driver's own two parts, without traffic and in it.
//!
//! The *near* part is the one at the end whose time the driver gave, so one search times it for every spot. The *far*
//! part is at the other end, and in traffic depends on when the ride is. Times are seconds from the given one towards
//! the other end, so the same code serves `departAt` and `arriveBy`.

use std::{cell::RefCell, rc::Rc};

use super::{
    drives::{Drives, micros, whole_seconds},
    party::{Party, Spot},
    spots::Spots,
};
use crate::{
    modes::StreetMode,
    network::VertexId,
    route::Query,
    street::{PathEnds, StreetDijkstra, StreetGraph, a_star},
    units::Seconds,
};

/// A far part that takes no more seconds than this without traffic is no drive: the driver is already there.
pub const NO_DRIVE: i32 = 1;
/// Each tree holds a cost for every vertex that it has reached.
const MOST_TREES: usize = 8;

/// Each method gives seconds of driving, and `None` if there is no way within `most`.
pub trait DriverTimes {
    fn near(&self, spot: Spot, most: i32) -> Option<i32>;

    /// For a car that sets off from `spot` at `start`.
    fn far(&self, spot: Spot, start: i32, most: i32) -> Option<i32>;

    /// A lower bound on that, which is much cheaper.
    fn least_far(&self, spot: Spot, start: i32, most: i32) -> Option<i32>;

    /// The far part of a car that is at the far end at `end`.
    fn far_ending(&self, spot: Spot, end: i32) -> Option<i32>;

    /// The vertices that its searches have come to since it was last asked.
    fn take_work(&self) -> usize {
        0
    }
}

pub fn driver_times<'a>(party: &'a Party<'a>, spots: &'a Spots<'a>) -> Box<dyn DriverTimes + 'a> {
    let query = &party.driver.query;
    let free_flow = FreeFlow::new(query, spots);
    if query.meets_traffic() {
        Box::new(InTraffic::new(query, spots, free_flow))
    } else {
        Box::new(free_flow)
    }
}

/// A hierarchy gives both parts.
struct FreeFlow<'a> {
    near: Drives<'a>,
    far: Rc<Drives<'a>>,
}

impl<'a> FreeFlow<'a> {
    fn new(query: &'a Query<'a>, spots: &'a Spots<'a>) -> Self {
        let drives = |direction| {
            let graph = query.streets(StreetMode::Car, direction).without_traffic();
            Drives::new(spots, graph, spots.driver_end(direction))
        };
        Self { near: drives(query.direction), far: Rc::new(drives(query.direction.opposite())) }
    }

    fn far_at_any_time(&self, spot: Spot, most: i32) -> Option<i32> {
        let seconds = self.far.seconds(spot, most.max(NO_DRIVE))?;
        Some(if seconds <= NO_DRIVE { 0 } else { seconds })
    }
}

impl DriverTimes for FreeFlow<'_> {
    fn near(&self, spot: Spot, most: i32) -> Option<i32> {
        self.near.seconds(spot, most)
    }

    fn far(&self, spot: Spot, _: i32, most: i32) -> Option<i32> {
        self.far_at_any_time(spot, most)
    }

    fn least_far(&self, spot: Spot, _: i32, most: i32) -> Option<i32> {
        self.far_at_any_time(spot, most)
    }

    fn far_ending(&self, spot: Spot, end: i32) -> Option<i32> {
        self.far_at_any_time(spot, end)
    }
}

/// The near part is a tree in traffic. The far part is found by A*, whose potential is a tree from the far end in which
/// each street keeps its best speed of the hours in question. Where speeds stay the same, that potential is exact.
struct InTraffic<'a> {
    query: &'a Query<'a>,
    spots: &'a Spots<'a>,
    /// Its costs count from the given time.
    graph: StreetGraph<'a>,
    free_flow: FreeFlow<'a>,
    near: Drives<'a>,
    trees: RefCell<TreesAtBest<'a>>,
    /// The last tree of [`DriverTimes::far_ending`], with its time.
    ending: RefCell<Option<(i32, Drives<'a>)>>,
    search: RefCell<StreetDijkstra>,
    work: std::cell::Cell<usize>,
}

/// The trees from the far end. Quarter hours with the same best speeds share one.
#[derive(Default)]
struct TreesAtBest<'a> {
    by_speeds: Vec<(Vec<u8>, Rc<Drives<'a>>)>,
    by_quarters: Vec<([i64; 2], Rc<Drives<'a>>)>,
}

impl<'a> InTraffic<'a> {
    fn new(query: &'a Query<'a>, spots: &'a Spots<'a>, free_flow: FreeFlow<'a>) -> Self {
        let graph = query.streets(StreetMode::Car, query.direction);
        Self {
            query,
            spots,
            graph,
            free_flow,
            near: Drives::new(spots, graph, spots.driver_end(query.direction)),
            trees: RefCell::default(),
            ending: RefCell::default(),
            search: RefCell::default(),
            work: Default::default(),
        }
    }

    fn far_end(&self) -> Spot {
        self.spots.driver_end(self.query.direction.opposite())
    }

    /// Lower bounds for the far parts that leave at `start` and take at most `most`.
    fn tree_at_best(&self, start: i32, most: i32) -> Rc<Drives<'a>> {
        let quarters =
            self.graph.clock.map_or([0; 2], |clock| clock.quarters(micros(start), micros(start + most)));
        let trees = &mut *self.trees.borrow_mut();
        if let Some((_, tree)) = trees.by_quarters.iter().find(|(known, _)| *known == quarters) {
            return Rc::clone(tree);
        }
        let graph = self.graph.starting_at(micros(start));
        let speeds = graph.best_speeds(micros(most));
        let tree = match trees.by_speeds.iter().find(|(known, _)| *known == speeds) {
            Some((_, tree)) => Rc::clone(tree),
            None if speeds.is_empty() || trees.by_speeds.len() == MOST_TREES => {
                Rc::clone(&self.free_flow.far)
            }
            None => {
                let tree =
                    Rc::new(Drives::new(self.spots, graph.at_best(micros(most)).reversed(), self.far_end()));
                trees.by_speeds.push((speeds, Rc::clone(&tree)));
                tree
            }
        };
        trees.by_quarters.push((quarters, Rc::clone(&tree)));
        tree
    }

    /// `in_traffic` is asked only where the times without traffic leave the answer open.
    fn far_by(&self, spot: Spot, most: i32, in_traffic: &dyn Fn() -> Option<i32>) -> Option<i32> {
        if self.free_flow.far_at_any_time(spot, most)? == 0 { Some(0) } else { in_traffic() }
    }

    fn search_far(&self, spot: Spot, start: i32, most: i32) -> Option<i32> {
        let graph = self.graph.starting_at(micros(start));
        let limit = micros(most);
        let (from, to) = graph.direction.order(spot, self.far_end());
        let local = self.spots.local_drive(from, to).map(|drive| drive.cost_after(&graph, 0));
        let local = local.filter(|&cost| cost <= limit);

        let tree = self.tree_at_best(start, most);
        let mut potential = |vertex: VertexId| {
            self.work.set(self.work.get() + 1);
            tree.cost_at(vertex, limit)
        };
        let sources = &self.spots.arcs(&graph, spot);
        let targets = &self.spots.arcs(&graph.reversed(), self.far_end());
        let search = &mut self.search.borrow_mut();
        let path =
            a_star(search, &graph, PathEnds { sources, targets }, local.unwrap_or(limit + 1), &mut potential);
        path.map(|path| path.cost).or(local).map(whole_seconds)
    }
}

impl DriverTimes for InTraffic<'_> {
    fn near(&self, spot: Spot, most: i32) -> Option<i32> {
        self.free_flow.near(spot, most)?;
        self.near.seconds(spot, most)
    }

    fn far(&self, spot: Spot, start: i32, most: i32) -> Option<i32> {
        self.far_by(spot, most, &|| self.search_far(spot, start, most))
    }

    fn least_far(&self, spot: Spot, start: i32, most: i32) -> Option<i32> {
        self.far_by(spot, most, &|| self.tree_at_best(start, most).seconds(spot, most))
    }

    fn far_ending(&self, spot: Spot, end: i32) -> Option<i32> {
        self.far_by(spot, end, &|| {
            let mut ending = self.ending.borrow_mut();
            ending.take_if(|(time, _)| *time != end);
            let (_, drives) = ending.get_or_insert_with(|| {
                let direction = self.query.direction;
                let time = self.query.time.advanced(Seconds::new(end), direction);
                let graph = self.query.streets_at(StreetMode::Car, direction.opposite(), time);
                (end, Drives::new(self.spots, graph, self.far_end()))
            });
            drives.seconds(spot, end)
        })
    }

    fn take_work(&self) -> usize {
        self.work.take()
    }
}
