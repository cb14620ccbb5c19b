//! Answers `kShortest`, by an enumeration that a later request can continue.

use crate::{
    alternatives::{Halt, RawPaths},
    api::{
        error::Error,
        explain,
        reply::{ItinerariesReply, describe},
        request::KShortestRequest,
    },
    route::{Query, Router},
    units::Instant,
};

/// This is low because each paused enumeration can hold as much memory as a search is allowed.
const MAX_PAUSED: usize = 2;

pub(crate) fn answer(
    query: &Query,
    request: &KShortestRequest,
    router: &mut Router,
    paused: &mut PausedEnumerations,
) -> Result<ItinerariesReply, Error> {
    let wanted = request.resolve_ranks()?;
    let (mut paths, next_rank) = match paused.take(request, query.time) {
        Some(paths) => (paths, wanted.start),
        None => {
            let algorithm = request.resolve_algorithm(query)?;
            let elementary_only = request.elementary.unwrap_or(false);
            (RawPaths::new(query, algorithm, elementary_only), 0)
        }
    };

    let mut itineraries = Vec::new();
    for rank in next_rank..wanted.end {
        let path = match paths.next(query, &mut router.streets) {
            Ok(Some(path)) => path,
            Ok(None) if rank == 0 => return Err(explain::no_route(query)),
            Ok(None) => return Ok(ItinerariesReply { itineraries, truncated: false }),
            Err(Halt::Capped) => return Ok(ItinerariesReply { itineraries, truncated: true }),
            Err(Halt::Failed(cause)) => return Err(cause.into()),
        };
        if wanted.contains(&rank) {
            let mut itinerary = describe::itinerary_with_cost(query, &path.journey);
            itinerary.elementary = Some(path.is_elementary);
            itineraries.push(itinerary);
        }
    }

    // A caller that gives `skip`, even as 0, is paging and is likely to come back for more.
    if request.skip.is_some() {
        let next_request = KShortestRequest { k: None, skip: Some(wanted.end), ..request.clone() };
        paused.keep(PausedEnumeration { next_request, time: query.time, paths });
    }
    Ok(ItinerariesReply { itineraries, truncated: false })
}

/// The enumerations that a request with `skip` may continue, oldest first.
#[derive(Default)]
pub(crate) struct PausedEnumerations(Vec<PausedEnumeration>);

struct PausedEnumeration {
    /// The request that would continue it, without its `k`.
    next_request: KShortestRequest,
    /// The time of the query. Equal requests can differ in it, because the default is now.
    time: Instant,
    paths: RawPaths,
}

impl PausedEnumerations {
    /// Removes and returns the enumeration that stopped where `request` begins.
    fn take(&mut self, request: &KShortestRequest, time: Instant) -> Option<RawPaths> {
        let request = KShortestRequest { k: None, ..request.clone() };
        let index = self.0.iter().position(|paused| paused.next_request == request && paused.time == time)?;
        Some(self.0.remove(index).paths)
    }

    fn keep(&mut self, paused: PausedEnumeration) {
        if self.0.len() == MAX_PAUSED {
            self.0.remove(0);
        }
        self.0.push(paused);
    }
}
