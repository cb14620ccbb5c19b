//! The best that one end of the ride can be for any driver.
//!
//! Each spot has a term for the driver and one for the passenger. One search from all the spots prepares the least of a
//! weighted sum of the two, for every location of a driver. A few such sums enclose what the spots can offer.

use std::sync::Arc;

use crate::{
    modes::StreetMode,
    network::{EdgeId, METRES_PER_MICRODEGREE, Point, VertexId},
    search::{Cost, Direction},
    street::{LazyRphast, SnappedLocation},
    traveller::Hierarchy,
    units::LONGEST_JOURNEY,
};

/// The weight of the driver's term in the sum that tells what a limit on it costs the passenger.
pub const HEAVY: Cost = 4;
/// In metres: no car gets further in a second.
const DOORSTEP: f64 = 40.0;

/// A meeting point, with one way for the driver to come or leave.
pub struct Spot {
    pub point: Point,
    /// That a kerb lies on.
    pub edge: Option<EdgeId>,
    pub vertex: VertexId,
    /// Between the point and that vertex.
    pub drive: Cost,
    /// This end's term of the ride: −P at a pick-up and P at a drop-off. The driver's term is that plus their own part.
    pub ride: Cost,
    /// The same plus the passenger's own part.
    pub passenger: Cost,
    /// At a drop-off: the earliest that the passenger could reach the destination by way of it.
    pub earliest_end: Cost,
}

/// What a spot costs the passenger.
#[derive(Clone, Copy)]
pub enum Measure {
    /// [`Spot::passenger`], which holds at any time.
    Duration,
    /// [`Spot::earliest_end`], which knows the wait for a vehicle.
    EarliestEnd,
}

impl Measure {
    fn of(self, spot: &Spot) -> Cost {
        match self {
            Self::Duration => spot.passenger,
            Self::EarliestEnd => spot.earliest_end,
        }
    }
}

/// Lower bounds over some spots, for one driver.
#[derive(Clone, Copy)]
pub struct Floor {
    pub driver: Cost,
    pub passenger: Cost,
    pub sum: Cost,
    /// With the driver's term counted [`HEAVY`] times.
    pub heavy_sum: Cost,
}

impl Floor {
    /// The same for the spots where the driver's term is at most `most`. `None` if there are none.
    pub fn limited(self, most: Cost) -> Option<Self> {
        let passenger = self.passenger.max(self.sum - most).max(self.heavy_sum - HEAVY * most);
        let sum = self.sum.max(self.driver + passenger).max(self.heavy_sum - (HEAVY - 1) * most);
        (self.driver <= most).then_some(Self { passenger, sum, ..self })
    }
}

pub struct End {
    spots: Vec<Spot>,
    hierarchy: Arc<Hierarchy>,
    /// From the spots towards the drivers' locations.
    direction: Direction,
    /// By measure.
    least_passenger: [Cost; 2],
    driver: Option<LeastSum>,
    /// By measure: the plain sum and the heavy one. Each is made when it is first needed.
    sums: [[Option<LeastSum>; 2]; 2],
}

impl End {
    pub fn new(spots: Vec<Spot>, hierarchy: Arc<Hierarchy>, direction: Direction) -> Self {
        let least_passenger = [Measure::Duration, Measure::EarliestEnd]
            .map(|measure| spots.iter().map(|spot| measure.of(spot)).fold(LONGEST_JOURNEY, Cost::min));
        Self { spots, hierarchy, direction, least_passenger, driver: None, sums: Default::default() }
    }

    /// The earliest that the passenger can reach the destination.
    pub fn earliest(&self) -> Cost {
        self.least_passenger[Measure::EarliestEnd as usize]
    }

    /// Over the spots that the driver reaches by way of a vertex. The heavy sum is looked up only if it `is_needed`.
    pub fn by_road(&mut self, location: &SnappedLocation, measure: Measure, is_needed: bool) -> Floor {
        let Self { spots, hierarchy, direction, .. } = self;
        let least = |sum: &mut Option<LeastSum>, extra: &dyn Fn(&Spot) -> Cost| {
            sum.get_or_insert_with(|| LeastSum::new(spots, extra, hierarchy, *direction)).at(location)
        };
        let [plain, heavy] = &mut self.sums[measure as usize];
        let driver = least(&mut self.driver, &|_| 0);
        let sum = least(plain, &|spot| measure.of(spot));
        let heavy_sum = match is_needed {
            true => HEAVY * least(heavy, &|spot| measure.of(spot) / HEAVY),
            false => sum + (HEAVY - 1) * driver,
        };
        Floor { driver, passenger: self.least_passenger[measure as usize], sum, heavy_sum }
    }

    /// Over the spots where the driver may already be, by measure. Their own part counts as none.
    pub fn at_door(&self, location: &SnappedLocation) -> Option<[Floor; 2]> {
        let point = location.arcs(StreetMode::Car).first()?.endpoint.point;
        let edge = location.split_edge(StreetMode::Car);
        let is_near = |other: Point| {
            let north_south = f64::from(other.y() - point.y()).abs() * METRES_PER_MICRODEGREE;
            north_south <= DOORSTEP && other.metres_to(point) <= DOORSTEP
        };
        let mut floors: Option<[Floor; 2]> = None;
        for spot in
            self.spots.iter().filter(|spot| is_near(spot.point) || (edge.is_some() && spot.edge == edge))
        {
            let own = [spot.passenger, spot.earliest_end].map(|passenger| Floor {
                driver: spot.ride,
                passenger,
                sum: spot.ride + passenger,
                heavy_sum: HEAVY * spot.ride + passenger,
            });
            for (floor, own) in floors.get_or_insert(own).iter_mut().zip(own) {
                floor.driver = floor.driver.min(own.driver);
                floor.passenger = floor.passenger.min(own.passenger);
                floor.sum = floor.sum.min(own.sum);
                floor.heavy_sum = floor.heavy_sum.min(own.heavy_sum);
            }
        }
        floors
    }
}

/// For any location: the least over the spots of the driver's term plus something extra.
struct LeastSum {
    drives: LazyRphast,
    /// It is taken off every source, as none may be below 0.
    shift: Cost,
}

impl LeastSum {
    fn new(
        spots: &[Spot],
        extra: &dyn Fn(&Spot) -> Cost,
        hierarchy: &Arc<Hierarchy>,
        direction: Direction,
    ) -> Self {
        let term = |spot: &Spot| spot.drive + spot.ride + extra(spot);
        let shift = spots.iter().map(term).min().unwrap_or(0);
        let sources: Vec<_> = spots.iter().map(|spot| (spot.vertex, term(spot) - shift)).collect();
        Self { drives: LazyRphast::driving(hierarchy.clone(), sources, direction), shift }
    }

    fn at(&mut self, location: &SnappedLocation) -> Cost {
        let by_arcs =
            location.arcs(StreetMode::Car).iter().map(|arc| self.drives.cost(arc.vertex) + arc.cost);
        by_arcs.fold(LONGEST_JOURNEY, Cost::min) + self.shift
    }
}
