//! Answers `assign`: the carpools of a whole list.

use super::people::{People, Roll};
use crate::{
    api::{
        error::Error,
        reply::{AssignReply, AssignedCarpool, PersonAlone, Role},
        request::{AssignRequest, Resolver, limits::at_most},
    },
    matching::{AloneReason, AssignStage, Cancelled, Reporter, assign},
    network::Network,
    route::Router,
    sort::SharedSort,
};

/// Of drivers, and again of passengers.
const MAX_PEOPLE: u32 = 500;

/// Why there is no reply.
pub(crate) enum Stopped {
    Failed(Error),
    Cancelled,
}

impl From<Error> for Stopped {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Cancelled> for Stopped {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

pub(crate) fn answer<'a>(
    network: &'a Network<'a>,
    request: &AssignRequest,
    resolver: &mut Resolver,
    router: &mut Router,
    reporter: &mut Reporter,
) -> Result<AssignReply, Stopped> {
    at_most("drivers", request.drivers.len() as u32, MAX_PEOPLE)?;
    at_most("passengers", request.passengers.len() as u32, MAX_PEOPLE)?;
    let mut people = People::new(network, &request.rules, request.language.as_deref(), resolver, router)?;
    let everyone = request.drivers.len() + request.passengers.len();
    for (count, driver) in request.drivers.iter().enumerate() {
        reporter.report(AssignStage::Placing, count, everyone)?;
        people.add_listed_driver("drivers", driver)?;
    }
    for (count, passenger) in (request.drivers.len()..).zip(&request.passengers) {
        reporter.report(AssignStage::Placing, count, everyone)?;
        people.add_listed_passenger(passenger)?;
    }

    let mut assignment = assign(&people.pool, reporter)?;
    let cars = std::mem::take(&mut assignment.cars);
    let mut carpools = Vec::new();
    for (count, car) in cars.iter().enumerate() {
        reporter.report(AssignStage::Describing, count, cars.len())?;
        // Itineraries know the opening hours and a passenger's own traffic better than the solver did.
        match people.describe(car) {
            Ok(carpool) if carpool.worthwhile => carpools.push(AssignedCarpool {
                driver_index: people.drivers.placed[car.offer],
                passenger_indices: people.passenger_indices(car),
                carpool,
            }),
            _ => assignment.disband(car),
        }
    }
    reporter.report(AssignStage::Describing, 1, 1)?;

    let pool = &people.pool;
    let mut alone = left_alone(Role::Driver, people.drivers, &assignment.drivers_alone, &|offer| {
        Some(pool.offers[offer].driver.alone as u32)
    });
    alone.extend(left_alone(Role::Passenger, people.passengers, &assignment.passengers_alone, &|seeker| {
        Some(pool.seekers[seeker].alone.as_ref()?.cost().unsigned())
    }));
    let pairs_exact = assignment.are_pairs_exact;
    Ok(AssignReply {
        saved: carpools.iter().filter_map(|car| car.carpool.saved).map(i32::unsigned_abs).sum(),
        exact: pairs_exact && !pool.has_further_seats(),
        pairs_exact,
        carpools,
        alone,
    })
}

/// Those of one list who are in no carpool. `reasons` and `cost` go by the index in the pool.
fn left_alone(
    role: Role,
    roll: Roll,
    reasons: &[Option<AloneReason>],
    cost: &dyn Fn(usize) -> Option<u32>,
) -> Vec<PersonAlone> {
    let mut alone = Vec::new();
    for (index, error) in roll.refused {
        alone.push(PersonAlone {
            role,
            index,
            reason: AloneReason::NotPlaced,
            cost: None,
            error: Some(error),
        });
    }
    for (person, &index) in roll.placed.iter().enumerate() {
        if let Some(reason) = reasons[person] {
            alone.push(PersonAlone { role, index, reason, cost: cost(person), error: None });
        }
    }
    alone.shared_sort_by_key(|person| person.index);
    alone
}
