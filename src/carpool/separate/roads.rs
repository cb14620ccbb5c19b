//! The times of drives between any two spots.

use std::{cell::RefCell, rc::Rc, sync::Arc};

use super::group::Exchange;
use crate::{
    carpool::{
        driver_times::NO_DRIVE,
        drives::{Drives, drive, micros, whole_seconds},
        party::{Party, Spot},
        spots::Spots,
    },
    modes::StreetMode,
    search::Direction,
    street::{NodePotential, StreetGraph, StreetSearch},
    units::HORIZON,
};

/// The drives that begin at one spot, or that end there.
pub struct DrivesAt<'a> {
    pub drives: Drives<'a>,
    /// Lower bounds, which take much less work.
    pub bounds: RefCell<NodePotential>,
}

/// A spot, the direction of a search from it, and the [kind](Roads::kind_after) of roads.
type Source = (Spot, Direction, usize);

pub struct Roads<'a> {
    pub spots: &'a Spots<'a>,
    /// The driver's.
    pub direction: Direction,
    /// By kind: those of a lone driver, and those of a car with passengers if they differ. Costs count from the driver's
    /// time.
    graphs: Vec<StreetGraph<'a>>,
    /// In traffic, drives are estimated from the speeds of this time.
    typical_time: i32,
    known: RefCell<Vec<(Source, Rc<DrivesAt<'a>>)>>,
}

impl<'a> Roads<'a> {
    pub fn new(party: &'a Party<'a>, spots: &'a Spots<'a>, typical_time: i32) -> Self {
        let driver = &party.driver;
        let direction = driver.query.direction;
        let mut graphs = vec![driver.query.streets(StreetMode::Car, direction)];
        if !Arc::ptr_eq(&driver.shared_closures, &driver.query.closures) {
            graphs.push(StreetGraph { closures: &driver.shared_closures, ..graphs[0] });
        }
        Self { spots, direction, graphs, typical_time, known: RefCell::default() }
    }

    pub fn start(&self) -> Spot {
        self.spots.driver_end(self.direction)
    }

    pub fn end(&self) -> Spot {
        self.spots.driver_end(self.direction.opposite())
    }

    pub fn has_traffic(&self) -> bool {
        self.graphs[0].clock.is_some()
    }

    pub fn kind_count(&self) -> usize {
        self.graphs.len()
    }

    /// Which roads are open after `stage`. Those of the last kind include all the others.
    pub fn kind_after(&self, stage: Exchange) -> usize {
        if stage.aboard().is_empty() { 0 } else { self.kind_count() - 1 }
    }

    fn steady_graph(&self, direction: Direction, kind: usize) -> StreetGraph<'a> {
        self.graphs[kind].starting_at(micros(self.typical_time)).frozen().going(direction)
    }

    /// The estimates for a search in `direction` from `spot`. Without traffic they are exact.
    pub fn drives(&self, spot: Spot, direction: Direction, kind: usize) -> Drives<'a> {
        Drives::at_steady_speeds(self.spots, self.steady_graph(direction, kind), spot)
    }

    /// The same, kept for a spot that will be asked about again.
    pub fn drives_at(&self, spot: Spot, direction: Direction, kind: usize) -> Rc<DrivesAt<'a>> {
        let source = (spot, direction, kind);
        let mut known = self.known.borrow_mut();
        if let Some((_, drives)) = known.iter().find(|(other, _)| *other == source) {
            return Rc::clone(drives);
        }
        let graph = self.steady_graph(direction, kind);
        let bounds =
            NodePotential::from_arcs(graph.hierarchy_at_best(0, 0), &graph, &self.spots.arcs(&graph, spot));
        let drives = Rc::new(DrivesAt { drives: self.drives(spot, direction, kind), bounds: bounds.into() });
        known.push((source, Rc::clone(&drives)));
        drives
    }

    /// The true seconds of a drive that sets off at `time`.
    pub fn in_traffic(
        &self,
        ends: [Spot; 2],
        kind: usize,
        time: i32,
        search: &mut StreetSearch,
    ) -> Option<i32> {
        let graph = self.graphs[kind].starting_at(micros(time));
        let mut seconds = |graph| Some(whole_seconds(drive(self.spots, search, &graph, ends)?.cost));
        if ends[1] == self.end() && seconds(graph.without_traffic())? <= NO_DRIVE {
            return Some(0);
        }
        seconds(graph)
    }

    /// The estimate from the source of `drives` to `target`. `to` is the later of the two in the tour.
    pub fn estimate(&self, drives: &Drives, target: Spot, to: Spot) -> Option<i32> {
        let seconds = drives.seconds(target, HORIZON.get())?;
        Some(if to == self.end() && seconds <= NO_DRIVE { 0 } else { seconds })
    }
}
