//! The `kShortest` request: the shortest paths in order of cost.

use serde_json::Value;

use super::{
    fields::{Fields, FromFields, FromJson, choice},
    journey::JourneyRequest,
    limits::{at_most, from_one_to},
};
use crate::{api::error::Error, route::Query, search::k_paths::Algorithm};

const DEFAULT_K: u32 = 10;
const MAX_K: u32 = 1000;
const MAX_SKIP: u32 = 100_000;

request_types! {
    /// Asks for the shortest paths in order of cost, however little they differ.
    pub struct KShortestRequest {
        /// The places, time and preferences. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub journey: JourneyRequest,
        /// How many paths to give, from 1 to 1,000. The default is 10.
        pub k: Option<u32>,
        /// How to enumerate them. The default is `yen`, or `iea` if there is a `cycleCut`.
        pub algorithm: Option<PathAlgorithm>,
        /// For `iea`: no path returns to one of this many places before its last. Paths then come out of order,
        /// and some may never come.
        pub cycle_cut: Option<u32>,
        /// Keep only the paths that come to no junction or stop twice. The default is false.
        pub elementary: Option<bool>,
        /// Leave out this many paths first, up to 100,000. If a recent request with `skip` ended there, its search
        /// goes on. The default is 0.
        pub skip: Option<u32>,
    }
}

/// How to enumerate paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum PathAlgorithm {
    /// Yen's algorithm (1971), which gives elementary paths only.
    Yen,
    /// The recursive enumeration algorithm (Jiménez and Marzal, 1999). Paths may have cycles.
    Rea,
    /// The iterative enumeration algorithm (Scano, Huguet and Ngueveu, 2015). Paths may have cycles, unless
    /// `cycleCut` removes them.
    Iea,
    /// Eppstein's algorithm (1998). Paths may have cycles. It is refused with transit, and for a car in traffic.
    Eppstein,
}

impl KShortestRequest {
    /// Asks for the 10 shortest elementary paths, by Yen's algorithm.
    pub fn new(journey: JourneyRequest) -> Self {
        Self { journey, k: None, algorithm: None, cycle_cut: None, elementary: None, skip: None }
    }

    /// The ranks of the paths that are wanted, where the shortest has rank 0.
    pub(crate) fn resolve_ranks(&self) -> Result<std::ops::Range<u32>, Error> {
        let k = from_one_to("k", self.k.unwrap_or(DEFAULT_K), MAX_K)?;
        let skip = at_most("skip", self.skip.unwrap_or(0), MAX_SKIP)?;
        Ok(skip..skip + k)
    }

    pub(crate) fn resolve_algorithm(&self, query: &Query) -> Result<Algorithm, Error> {
        let default = if self.cycle_cut.is_some() { PathAlgorithm::Iea } else { PathAlgorithm::Yen };
        let cycle_cut = self.cycle_cut.unwrap_or(0) as usize;
        match self.algorithm.unwrap_or(default) {
            PathAlgorithm::Iea => Ok(Algorithm::Iea { cycle_cut }),
            _ if cycle_cut > 0 => {
                Err(Error::invalid("cycleCut", "cycleCut applies only to the algorithm iea."))
            }
            PathAlgorithm::Yen => Ok(Algorithm::Yen),
            PathAlgorithm::Rea => Ok(Algorithm::Rea),
            PathAlgorithm::Eppstein => {
                require_static_costs(query, "algorithm")?;
                Ok(Algorithm::Eppstein)
            }
        }
    }
}

/// Refuses Eppstein's algorithm, which `field` asked for, if the cost of an arc depends on the time.
pub(super) fn require_static_costs(query: &Query, field: &str) -> Result<(), Error> {
    let reason = if query.has_rides() {
        "these modes use the timetable. Choose yen, rea or iea, or modes without transit"
    } else if query.meets_traffic() {
        "this network has traffic. Choose yen, rea or iea, or set traffic to false"
    } else {
        return Ok(());
    };
    let message = format!("Eppstein's algorithm needs costs that do not depend on time, and {reason}.");
    Err(Error::invalid(field, message))
}

impl FromFields for KShortestRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            k: fields.optional("k")?,
            algorithm: fields.optional("algorithm")?,
            cycle_cut: fields.optional("cycleCut")?,
            elementary: fields.optional("elementary")?,
            skip: fields.optional("skip")?,
            journey: JourneyRequest::from_fields(fields)?,
        })
    }
}

impl FromJson for PathAlgorithm {
    fn from_json(value: &Value) -> Result<Self, Error> {
        choice(
            value,
            &[("yen", Self::Yen), ("rea", Self::Rea), ("iea", Self::Iea), ("eppstein", Self::Eppstein)],
        )
    }
}
