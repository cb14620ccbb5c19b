//! The methods that propose alternatives, behind one interface.

use super::{
    exclusions::LineExclusions,
    halt::Halt,
    lines::LineAlternatives,
    raw::RawPaths,
    streets::{StreetAlternatives, StreetMemory, StreetMethod},
};
use crate::{
    route::{Journey, Query, Router},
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
    streets: StreetMemory,
}

/// Gives the next candidate, or `None` when there are no more.
pub type Candidates<'a> = Box<dyn FnMut() -> Result<Option<Journey>, Halt> + 'a>;

/// `best` is the query's Pareto set, which is not empty. The candidates may include its optimum.
pub fn candidates<'a>(
    method: AlternativesMethod,
    query: &'a Query<'a>,
    best: &'a [Journey],
    router: &'a mut Router,
    workspace: &'a mut Workspace,
) -> Candidates<'a> {
    use AlternativesMethod::*;
    match method {
        Lines if query.needs_general_search() => {
            let mut source = LineExclusions::new(query, best);
            Box::new(move || source.next(router))
        }
        Lines => {
            let mut source = LineAlternatives::new(query, best);
            Box::new(move || source.next(router))
        }
        Via | Plateau | Penalty => {
            let method = match method {
                Via => StreetMethod::Via,
                Plateau => StreetMethod::Plateau,
                _ => StreetMethod::Penalty,
            };
            let mut source = StreetAlternatives::new(query, &best[0], method, &mut workspace.streets);
            Box::new(move || source.next(&mut router.streets))
        }
        Yen | Rea | Iea | Eppstein => {
            let algorithm = match method {
                Yen => Algorithm::Yen,
                Rea => Algorithm::Rea,
                Iea => Algorithm::Iea { cycle_cut: 0 },
                _ => Algorithm::Eppstein,
            };
            let mut source = RawPaths::new(query, algorithm, false);
            Box::new(move || Ok(source.next(query, &mut router.streets)?.map(|path| path.journey)))
        }
    }
}
