//! Answers `matrix`, with one search for each origin, or under `arriveBy` for each destination.

use crate::{
    analysis::{Matrix, MatrixMemory},
    api::{
        error::Error,
        reply::MatrixReply,
        request::{Location, MatrixRequest, Resolver, When, location},
    },
    network::Network,
    route::Query,
    search::Direction,
    street::SnappedLocation,
    units::Seconds,
};

/// The two lists of places, as [`OnRefusal`] numbers them.
const ORIGINS: usize = 0;
const DESTINATIONS: usize = 1;

/// Is called with the list (0 for origins, 1 for destinations), the index and the error of a place that cannot be
/// used. If it returns `Ok`, the place is left out.
pub(crate) type OnRefusal<'a> = &'a mut dyn FnMut(usize, usize, Error) -> Result<(), Error>;

pub(crate) fn answer(
    network: &Network,
    request: &MatrixRequest,
    resolver: &mut Resolver,
) -> Result<MatrixReply, Error> {
    request.check_size()?;
    let mut fail_request = |list, index, error: Error| {
        let field = if list == ORIGINS { "origins" } else { "destinations" };
        Err(error.at_item(field, index))
    };
    let searches = MatrixSearches::new(network, request, resolver, &mut fail_request)?;

    let mut memory = MatrixMemory::default();
    let mut durations = vec![vec![None; request.destinations.len()]; request.origins.len()];
    for source in 0..searches.0.source_count() {
        let found = searches.search(source, &mut memory)?;
        if request.arrive_by.is_some() {
            for (row, seconds) in durations.iter_mut().zip(found) {
                row[source] = seconds;
            }
        } else {
            durations[source] = found;
        }
    }
    Ok(MatrixReply { durations })
}

/// A matrix of any size, which threads can work out one search at a time. It serves the `waymeet` command.
#[doc(hidden)]
pub struct MatrixSearches<'a>(Matrix<'a>);

impl<'a> MatrixSearches<'a> {
    pub(crate) fn new(
        network: &'a Network<'a>,
        request: &MatrixRequest,
        resolver: &mut Resolver,
        on_refusal: OnRefusal,
    ) -> Result<Self, Error> {
        let when = When { depart_at: request.depart_at.as_deref(), arrive_by: request.arrive_by.as_deref() };
        let mut query = resolver.partial_query(network, &request.preferences, when)?;
        resolver.add_schedule(&mut query)?;
        let origins = snap_all(&query, &request.origins, Direction::Forward, on_refusal)?;
        let destinations = snap_all(&query, &request.destinations, Direction::Backward, on_refusal)?;
        let (sources, targets) = query.direction.order(origins, destinations);
        Ok(Self(Matrix::new(query, sources, targets)))
    }

    /// The durations in seconds from one origin, or under `arriveBy` to one destination.
    pub fn search(&self, index: usize, memory: &mut MatrixMemory) -> Result<Vec<Option<u32>>, Error> {
        Ok(self.0.row(index, memory)?.into_iter().map(|time| time.map(Seconds::unsigned)).collect())
    }
}

/// Snaps the origins (forward) or the destinations (backward).
fn snap_all(
    query: &Query,
    places: &[Location],
    direction: Direction,
    on_refusal: OnRefusal,
) -> Result<Vec<SnappedLocation>, Error> {
    let mut all = Vec::new();
    for (index, place) in places.iter().enumerate() {
        match location::snap(query, place, direction) {
            Ok(mut snapped) => {
                // In a network without streets, each place would otherwise hold every stop for kilometres around.
                snapped.straight_walks.retain(|walk| walk.cost <= query.options.max_walk);
                snapped.straight_walks.shrink_to_fit();
                all.push(snapped);
            }
            Err(error) => on_refusal(direction.pick(ORIGINS, DESTINATIONS), index, error)?,
        }
    }
    Ok(all)
}
