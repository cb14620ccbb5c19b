//! The methods that propose alternatives, behind one interface.

use super::{
    exclusions::LineExclusions,
    halt::Halt,
    lines::LineAlternatives,
    raw::RawPaths,
    streets::{EllipseTrees, StreetAlternatives, StreetMethod},
};
use crate::{
    route::{AccessAndEgress, Journey, Query, RouteError, Router},
    search::k_paths::Algorithm,
};

/// Where candidates come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum AlternativesMethod {
    /// Distinct sequences of lines in order of arrival, without the silly ones.
    Lines,
    /// The best route through a node off the optimum, where that has no needless detour.
    Via,
    /// Long stretches that the best routes from the start and to the end agree on.
    Plateau,
    /// The best route again and again, each time with the streets used made slower.
    Penalty,
    /// The k shortest elementary paths, by Yen's algorithm.
    Yen,
    /// The k shortest paths, cycles included, by the recursive enumeration algorithm.
    Rea,
    /// The k shortest paths, cycles included, by the iterative enumeration algorithm.
    Iea,
    /// The k shortest paths, cycles included, by Eppstein's algorithm. It is refused with transit or traffic.
    Eppstein,
}

/// The memory that the methods reuse.
#[derive(Default)]
pub struct Workspace {
    offsets: AccessAndEgress,
    trees: EllipseTrees,
}

/// Gives the next candidate, or `None` when there are no more.
pub type Candidates<'a> = Box<dyn FnMut() -> Result<Option<Journey>, Halt> + 'a>;

/// The query's optimum, and the candidates of `method`, which may include it. `None` if there is no journey.
pub fn candidates<'a>(
    method: AlternativesMethod,
    query: &'a Query<'a>,
    router: &'a mut Router,
    Workspace { offsets, trees }: &'a mut Workspace,
) -> Result<Option<(Journey, Candidates<'a>)>, RouteError> {
    offsets.reset();
    let best = router.route_with(query, offsets)?;
    let Some(optimum) = best.first().cloned() else { return Ok(None) };
    let candidates: Candidates = match method {
        AlternativesMethod::Lines if Router::can_follow_lines(query) => {
            offsets.prepare(query)?;
            let mut proposer = LineAlternatives::new(query, &best, offsets);
            Box::new(move || proposer.next(router))
        }
        AlternativesMethod::Lines => {
            let mut proposer = LineExclusions::new(query, best, offsets);
            Box::new(move || proposer.next(router))
        }
        AlternativesMethod::Via => on_streets(StreetMethod::Via, query, &optimum, router, trees),
        AlternativesMethod::Plateau => on_streets(StreetMethod::Plateau, query, &optimum, router, trees),
        AlternativesMethod::Penalty => on_streets(StreetMethod::Penalty, query, &optimum, router, trees),
        AlternativesMethod::Yen => shortest_paths(Algorithm::Yen, query, router),
        AlternativesMethod::Rea => shortest_paths(Algorithm::Rea, query, router),
        AlternativesMethod::Iea => shortest_paths(Algorithm::Iea { cycle_cut: 0 }, query, router),
        AlternativesMethod::Eppstein => shortest_paths(Algorithm::Eppstein, query, router),
    };
    Ok(Some((optimum, candidates)))
}

fn on_streets<'a>(
    method: StreetMethod,
    query: &'a Query<'a>,
    optimum: &Journey,
    router: &'a mut Router,
    trees: &'a mut EllipseTrees,
) -> Candidates<'a> {
    let mut proposer = StreetAlternatives::new(query, optimum.clone(), method, trees);
    Box::new(move || proposer.next(&mut router.streets))
}

fn shortest_paths<'a>(algorithm: Algorithm, query: &'a Query<'a>, router: &'a mut Router) -> Candidates<'a> {
    let elementary_only = false;
    let mut proposer = RawPaths::new(query, algorithm, elementary_only);
    Box::new(move || Ok(proposer.next(query, &mut router.streets)?.map(|path| path.journey)))
}
