//! What one end of the ride can offer a driver.
//!
//! Each spot has a term for the driver and one for the passenger. One search from all the spots prepares the least of a
//! weighted sum of the two, for every location of a driver. A few such sums enclose all that the spots offer. That is
//! loose where a limit binds, so a promising driver is then held against each spot.

use std::sync::Arc;

use crate::{
    modes::StreetMode,
    network::{EdgeId, METRES_PER_MICRODEGREE, Point, VertexId},
    search::{Cost, Direction},
    sort::SharedSort,
    street::{LazyRphast, SnappedLocation},
    traveller::Hierarchy,
    units::LONGEST_JOURNEY,
};

/// The weight of the driver's term in the sum that tells what a limit on it costs the passenger.
pub const HEAVY: Cost = 4;
/// In metres: no car gets further in a second.
const DOORSTEP: f64 = 40.0;

/// The indices of the two measures of what a spot costs the passenger. The first is the ride's term plus their own
/// part, which holds at any time.
pub const DURATION: usize = 0;
/// At a drop-off: the earliest that they could reach the destination by way of it. It knows the wait for a vehicle.
pub const EARLIEST_END: usize = 1;

/// A meeting point, with one way for the driver to come or leave.
pub struct PricedPlace {
    pub point: Point,
    /// That a kerb lies on.
    pub edge: Option<EdgeId>,
    pub vertex: VertexId,
    /// Between the point and that vertex.
    pub drive: Cost,
    /// This end's term of the ride: −P at a pick-up and P at a drop-off. The driver's term is that plus their own part.
    pub ride: Cost,
    /// By measure.
    pub passenger: [Cost; 2],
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
    fn at(driver: Cost, passenger: Cost) -> Self {
        Self { driver, passenger, sum: driver + passenger, heavy_sum: HEAVY * driver + passenger }
    }

    /// The same for the spots where the driver's term is at most `most`. `None` if there are none.
    pub fn limited(self, most: Cost) -> Option<Self> {
        let passenger = self.passenger.max(self.sum - most).max(self.heavy_sum - HEAVY * most);
        let sum = self.sum.max(self.driver + passenger).max(self.heavy_sum - (HEAVY - 1) * most);
        (self.driver <= most).then_some(Self { passenger, sum, ..self })
    }
}

/// Some of the spots.
pub struct Choice {
    /// By measure.
    pub floors: [Floor; 2],
    /// The driver may already be there.
    pub is_at_door: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SumsRead {
    Plain,
    PlainAndHeavy,
}

pub struct End {
    spots: Vec<PricedPlace>,
    hierarchy: Arc<Hierarchy>,
    /// From the spots towards the drivers' locations.
    direction: Direction,
    /// By measure.
    pub least_passenger: [Cost; 2],
    sums: Sums,
}

/// Each is made when it is first needed.
#[derive(Default)]
struct Sums {
    driver: Option<LeastSum>,
    /// By measure.
    plain: [Option<LeastSum>; 2],
    heavy: [Option<LeastSum>; 2],
}

impl End {
    pub fn new(spots: Vec<PricedPlace>, hierarchy: Arc<Hierarchy>, direction: Direction) -> Self {
        let least = |measure: usize| {
            spots.iter().map(|spot| spot.passenger[measure]).fold(LONGEST_JOURNEY, Cost::min)
        };
        let least_passenger = [DURATION, EARLIEST_END].map(least);
        Self { spots, hierarchy, direction, least_passenger, sums: Sums::default() }
    }

    pub fn spot_count(&self) -> usize {
        self.spots.len()
    }

    /// Frees the memory of the sums, which is most of it.
    pub fn forget_sums(&mut self) {
        self.sums = Sums::default();
    }

    /// Choices that hold for all the spots, at a few look-ups. Only the `measures` that will be read are worked out.
    pub fn enclosing(
        &mut self,
        location: &SnappedLocation,
        measures: &[usize],
        sums_read: SumsRead,
    ) -> Vec<Choice> {
        let Self { spots, hierarchy, direction, sums, least_passenger } = self;
        let least = |sum: &mut Option<LeastSum>, extra: &dyn Fn(&PricedPlace) -> Cost| {
            sum.get_or_insert_with(|| LeastSum::new(spots, extra, hierarchy, *direction)).at(location)
        };
        let driver = least(&mut sums.driver, &|_| 0);
        let mut floors = least_passenger.map(|passenger| Floor::at(driver, passenger));
        for &measure in measures {
            let floor = &mut floors[measure];
            floor.sum = least(&mut sums.plain[measure], &|spot| spot.passenger[measure]);
            if sums_read == SumsRead::PlainAndHeavy {
                floor.heavy_sum =
                    HEAVY * least(&mut sums.heavy[measure], &|spot| spot.passenger[measure] / HEAVY);
            }
        }
        let mut choices = self.at_door(location);
        choices.push(Choice { floors, is_at_door: false });
        choices
    }

    /// The choices that the spots really offer, at a search and a look-up for each.
    pub fn exact(&self, location: &SnappedLocation) -> Vec<Choice> {
        let sources: Vec<_> =
            location.arcs(StreetMode::Car).iter().map(|arc| (arc.vertex, arc.cost)).collect();
        let mut drives = LazyRphast::driving(self.hierarchy.clone(), sources, self.direction.opposite());
        let driver =
            |spot: &PricedPlace| drives.cost(spot.vertex).min(LONGEST_JOURNEY) + spot.drive + spot.ride;
        let terms = self.spots.iter().map(driver).zip(&self.spots).collect();
        let mut choices = self.at_door(location);
        choices.extend(staircase(terms, false));
        choices
    }

    /// The spots where the driver's own part may be nothing, or may pass no vertex.
    fn at_door(&self, location: &SnappedLocation) -> Vec<Choice> {
        let Some(arc) = location.arcs(StreetMode::Car).first() else { return Vec::new() };
        let (kerb, edge) = (arc.endpoint.point, location.split_edge(StreetMode::Car));
        let is_near = |spot: &&PricedPlace| {
            let north_south = f64::from(spot.point.y() - kerb.y()).abs() * METRES_PER_MICRODEGREE;
            let is_on_doorstep = north_south <= DOORSTEP && spot.point.metres_to(kerb) <= DOORSTEP;
            is_on_doorstep || (edge.is_some() && spot.edge == edge)
        };
        staircase(self.spots.iter().filter(is_near).map(|spot| (spot.ride, spot)).collect(), true)
    }
}

/// For each term of the driver that buys the passenger something: the best of the spots up to that term.
fn staircase(mut terms: Vec<(Cost, &PricedPlace)>, is_at_door: bool) -> Vec<Choice> {
    // No spot is of use beyond those that suit the passenger best.
    let best_for =
        |measure: usize| terms.iter().map(|&(driver, spot)| (spot.passenger[measure], driver)).min();
    let last = [DURATION, EARLIEST_END].into_iter().filter_map(best_for).map(|(_, driver)| driver).max();
    terms.retain(|&(driver, _)| Some(driver) <= last);
    terms.shared_sort_by_key(|&(driver, _)| driver);

    let mut least = [Cost::MAX; 2];
    let mut steps = Vec::new();
    for (driver, spot) in terms {
        let lower = [DURATION, EARLIEST_END].map(|measure| least[measure].min(spot.passenger[measure]));
        if lower != least {
            least = lower;
            steps.push(Choice { floors: least.map(|passenger| Floor::at(driver, passenger)), is_at_door });
        }
    }
    steps
}

/// For any location: the least over the spots of the driver's term plus something extra.
struct LeastSum {
    drives: LazyRphast,
    /// It is taken off every source, as none may be below 0.
    shift: Cost,
}

impl LeastSum {
    fn new(
        spots: &[PricedPlace],
        extra: &dyn Fn(&PricedPlace) -> Cost,
        hierarchy: &Arc<Hierarchy>,
        direction: Direction,
    ) -> Self {
        let term = |spot: &PricedPlace| spot.drive + spot.ride + extra(spot);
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
