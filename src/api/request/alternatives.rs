//! The `alternatives` request: a few journeys that differ from each other.

use serde_json::Value;

use super::{
    areas::Areas,
    fields::{Fields, FromFields, FromJson, choice},
    journey::JourneyRequest,
    k_shortest::require_static_costs,
    limits::{from_one_to, within},
};
use crate::{
    alternatives::{AlternativesMethod, CompareBy, Metric, Speller, Zones},
    api::error::Error,
    route::Query,
};

const DEFAULT_COUNT: u32 = 3;
const MAX_COUNT: u32 = 20;
/// In metres.
const DEFAULT_CELL_SIZE: f64 = 1000.0;
const DEFAULT_NGRAM_LENGTH: u32 = 2;

request_types! {
    /// Asks for a few journeys that differ from each other.
    pub struct AlternativesRequest {
        /// The places, time and preferences. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub journey: JourneyRequest,
        /// The most itineraries, from 1 to 20, the optimum included. The default is 3.
        pub count: Option<u32>,
        /// Where candidates come from. The default is `lines` if the modes include transit, and otherwise `via`.
        pub method: Option<AlternativesMethod>,
        /// What counts as different. By default that is another sequence of lines, or without transit a fifth of
        /// the way on other streets.
        pub compare: Option<Comparison>,
    }

    /// What counts as different, and by how much. Each journey is spelt as a word, and a metric gives the distance
    /// between two words.
    #[derive(Default)]
    pub struct Comparison {
        /// What the letters of a word are. The default is `zones` if there are `zones` or a `cellSize`, or else
        /// `lines` if the modes include transit, and otherwise `streets`.
        pub by: Option<CompareBy>,
        /// The distance between two words. The default is `sharedLength` by streets, and otherwise `indel`.
        pub metric: Option<Metric>,
        /// The least distance between any two itineraries: a number of edits, or a share from 0 to 1, as the metric
        /// has it. The default is 1 edit, or a share of 0.2.
        pub threshold: Option<f64>,
        /// The length of an n-gram, from 1 to 8. The default is 2.
        pub n: Option<u32>,
        /// By zones: the side of the grid's squares in metres, from 50 to 1,000,000. The default is 1000.
        pub cell_size: Option<f64>,
        /// By zones, in place of the grid: GeoJSON with one zone for each Polygon or MultiPolygon.
        #[cfg_attr(feature = "typescript", ts(optional, type = "object"))]
        pub zones: Option<Areas>,
    }
}

/// A [`Comparison`] with its defaults filled in.
pub(crate) struct ResolvedComparison<'a> {
    pub speller: Speller<'a>,
    pub metric: Metric,
    pub ngram_length: usize,
    pub threshold: f64,
}

impl AlternativesRequest {
    /// Asks for up to three journeys, by the method and comparison that suit the modes.
    pub fn new(journey: JourneyRequest) -> Self {
        Self { journey, count: None, method: None, compare: None }
    }

    pub(crate) fn resolve_count(&self) -> Result<usize, Error> {
        Ok(from_one_to("count", self.count.unwrap_or(DEFAULT_COUNT), MAX_COUNT)? as usize)
    }

    pub(crate) fn resolve_method(&self, query: &Query) -> Result<AlternativesMethod, Error> {
        use AlternativesMethod::{Eppstein, Lines, Penalty, Plateau, Via};
        let default = if query.has_rides() { Lines } else { Via };
        let method = self.method.unwrap_or(default);
        match method {
            Lines if !query.has_rides() => {
                let message = "The method lines needs modes with transit. Choose via, plateau or penalty.";
                return Err(Error::invalid("method", message));
            }
            Via | Plateau | Penalty if query.has_rides() => {
                let message = "This method is for streets alone. Choose lines, or modes without transit.";
                return Err(Error::invalid("method", message));
            }
            Eppstein => require_static_costs(query, "method")?,
            _ => {}
        }
        Ok(method)
    }

    pub(crate) fn resolve_comparison<'a>(
        &self,
        query: &'a Query<'a>,
    ) -> Result<ResolvedComparison<'a>, Error> {
        let comparison = self.compare.clone().unwrap_or_default();
        comparison.resolve(query).map_err(|error| error.at("compare"))
    }
}

impl Comparison {
    fn resolve<'a>(self, query: &'a Query<'a>) -> Result<ResolvedComparison<'a>, Error> {
        let has_zones = self.zones.is_some() || self.cell_size.is_some();
        let by = match self.by {
            Some(by) if has_zones && by != CompareBy::Zones => {
                return Err(Error::invalid("by", "zones and cellSize apply only when comparing by zones."));
            }
            Some(by) => by,
            None if has_zones => CompareBy::Zones,
            None if query.has_rides() => CompareBy::Lines,
            None => CompareBy::Streets,
        };
        let zones = match (self.zones, self.cell_size) {
            (Some(_), Some(_)) => return Err(Error::invalid("zones", "Give zones or cellSize, not both.")),
            (Some(areas), None) => Zones::polygons(areas.0),
            (None, size) => Zones::Grid(within("cellSize", size.unwrap_or(DEFAULT_CELL_SIZE), 50.0..=1e6)?),
        };
        let default_metric = if by == CompareBy::Streets { Metric::SharedLength } else { Metric::Indel };
        let metric = self.metric.unwrap_or(default_metric);
        let threshold = if metric.is_a_share() {
            within("threshold", self.threshold.unwrap_or(0.2), 0.0..=1.0)?
        } else {
            within("threshold", self.threshold.unwrap_or(1.0), 0.0..=1e6)?
        };
        let ngram_length = within("n", self.n.unwrap_or(DEFAULT_NGRAM_LENGTH), 1..=8)? as usize;
        Ok(ResolvedComparison { speller: Speller { query, by, zones }, metric, ngram_length, threshold })
    }
}

impl FromFields for AlternativesRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            count: fields.optional("count")?,
            method: fields.optional("method")?,
            compare: fields.optional("compare")?,
            journey: JourneyRequest::from_fields(fields)?,
        })
    }
}

impl FromFields for Comparison {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            by: fields.optional("by")?,
            metric: fields.optional("metric")?,
            threshold: fields.optional("threshold")?,
            n: fields.optional("n")?,
            cell_size: fields.optional("cellSize")?,
            zones: fields.optional("zones")?,
        })
    }
}

impl FromJson for AlternativesMethod {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let methods = [
            ("lines", Self::Lines),
            ("via", Self::Via),
            ("plateau", Self::Plateau),
            ("penalty", Self::Penalty),
            ("yen", Self::Yen),
            ("rea", Self::Rea),
            ("iea", Self::Iea),
            ("eppstein", Self::Eppstein),
        ];
        choice(value, &methods)
    }
}

impl FromJson for CompareBy {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let comparisons = [
            ("arcModes", Self::ArcModes),
            ("modeSequence", Self::ModeSequence),
            ("modeSet", Self::ModeSet),
            ("lines", Self::Lines),
            ("zones", Self::Zones),
            ("streets", Self::Streets),
        ];
        choice(value, &comparisons)
    }
}

impl FromJson for Metric {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let metrics = [
            ("indel", Self::Indel),
            ("levenshtein", Self::Levenshtein),
            ("ngram", Self::Ngram),
            ("sharedLength", Self::SharedLength),
        ];
        choice(value, &metrics)
    }
}
