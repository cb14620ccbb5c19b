//! The `alternatives` request.

use serde_json::Value;

use super::{
    areas::Areas,
    describe,
    error::Error,
    fields::{Fields, FromFields, FromJson, choice},
    itinerary::Itinerary,
    k_shortest::{ItinerariesReply, require_static},
    no_route,
    request::JourneyRequest,
    resolve::{at_least_one, within},
};
use crate::{
    alternatives::{
        AlternativesMethod, CompareBy, Halt, Metric, Speller, Workspace, Zones, candidates, highlights,
        select,
    },
    route::{Journey, Method, Query, Router},
};

const MAX_COUNT: u32 = 20;
/// The filter gives up after this many.
const MAX_CANDIDATES: usize = 1000;

request_types! {
    pub struct AlternativesRequest {
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub journey: JourneyRequest,
        /// The most itineraries, the optimum included. The default is 3.
        pub count: Option<u32>,
        /// The default is `lines` if the modes include transit, and otherwise `via`.
        pub method: Option<AlternativesMethod>,
        pub compare: Option<Comparison>,
    }

    /// What counts as different, and by how much.
    #[derive(Default)]
    pub struct Comparison {
        /// The default is `lines` if the modes include transit, and otherwise `streets`.
        pub by: Option<CompareBy>,
        /// The default is `sharedLength` by streets, and otherwise `indel`.
        pub metric: Option<Metric>,
        /// The least distance between any two itineraries. The default is 1 edit, or a share of 0.2.
        pub threshold: Option<f64>,
        /// The length of an n-gram. The default is 2.
        pub n: Option<u32>,
        /// By zones: the side of the grid's squares in metres. The default is 1000.
        pub cell_size: Option<f64>,
        /// By zones, in place of the grid: GeoJSON with one zone for each Polygon or MultiPolygon.
        #[cfg_attr(feature = "typescript", ts(optional, type = "object"))]
        pub zones: Option<Areas>,
    }
}

impl AlternativesRequest {
    pub fn new(journey: JourneyRequest) -> Self {
        Self { journey, count: None, method: None, compare: None }
    }

    fn method(&self, query: &Query) -> Result<AlternativesMethod, Error> {
        use AlternativesMethod::*;
        let refuse = |message| Err(Error::invalid("method", message));
        match (self.method, query.has_rides()) {
            (None, has_rides) => Ok(if has_rides { Lines } else { Via }),
            (Some(Lines), false) => {
                refuse("The method lines needs modes with transit. Choose via, plateau or penalty.")
            }
            (Some(Via | Plateau | Penalty), true) => {
                refuse("This method is for streets alone. Choose lines, or modes without transit.")
            }
            (Some(Eppstein), _) => require_static(query, "method").map(|()| Eppstein),
            (Some(method), _) => Ok(method),
        }
    }
}

/// A request in hand, with the memory to answer it.
pub(crate) struct Selection<'a> {
    pub query: &'a Query<'a>,
    pub request: &'a AlternativesRequest,
    pub router: &'a mut Router,
    pub workspace: &'a mut Workspace,
}

impl Selection<'_> {
    /// Filters by the request's own comparison.
    pub fn answer(self) -> Result<ItinerariesReply, Error> {
        let compare = self.request.compare.clone().unwrap_or_default();
        let (speller, metric, n, threshold) =
            compare.resolve(self.query).map_err(|error| error.at("compare"))?;
        self.answer_by(|journey| speller.word(journey), |a, b| metric.distance(a, b, n), threshold)
    }

    pub fn answer_by<W>(
        self,
        word: impl FnMut(&Journey) -> W,
        distance: impl FnMut(&W, &W) -> f64,
        threshold: f64,
    ) -> Result<ItinerariesReply, Error> {
        let Self { query, request, router, workspace } = self;
        let count = at_least_one("count", request.count.unwrap_or(3), MAX_COUNT)? as usize;
        let method = request.method(query)?;
        let best = router.route(query, Method::Tuned)?;
        let Some(optimum) = best.first() else { return Err(no_route::explain(query, &mut router.streets)) };

        let mut source = candidates(method, query, &best, router, workspace);
        let (mut halt, mut pulled) = (None, 0);
        let others = std::iter::from_fn(|| {
            pulled += 1;
            let next = if pulled > MAX_CANDIDATES { Err(Halt::Capped) } else { source() };
            next.map_err(|cause| halt = Some(cause)).ok()?
        });
        let all = [optimum.clone()].into_iter().chain(others.filter(|other| other != optimum));
        let mut kept = select(all, count, word, distance, threshold);
        if let Some(Halt::Failed(cause)) = halt {
            return Err(cause.into());
        }
        kept.sort_by_key(|journey| journey.cost(query));
        let described = kept.iter().zip(highlights(query, &kept));
        let itineraries = described
            .map(|(journey, own)| Itinerary { highlights: Some(own), ..describe::with_cost(query, journey) });
        Ok(ItinerariesReply { itineraries: itineraries.collect(), truncated: halt.is_some() })
    }
}

impl Comparison {
    fn resolve<'a>(self, query: &'a Query<'a>) -> Result<(Speller<'a>, Metric, usize, f64), Error> {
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
            (None, size) => Zones::Grid(within("cellSize", size.unwrap_or(1000.0), 50.0..=1e6)?),
        };
        let metric = self.metric.unwrap_or(if by == CompareBy::Streets {
            Metric::SharedLength
        } else {
            Metric::Indel
        });
        let (default, most) = if metric.is_a_share() { (0.2, 1.0) } else { (1.0, 1e6) };
        let threshold = within("threshold", self.threshold.unwrap_or(default), 0.0..=most)?;
        Ok((
            Speller { query, by, zones },
            metric,
            within("n", self.n.unwrap_or(2), 1..=8)? as usize,
            threshold,
        ))
    }
}

impl FromJson for AlternativesMethod {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let own = [
            ("lines", Self::Lines),
            ("via", Self::Via),
            ("plateau", Self::Plateau),
            ("penalty", Self::Penalty),
        ];
        let paths =
            [("yen", Self::Yen), ("rea", Self::Rea), ("iea", Self::Iea), ("eppstein", Self::Eppstein)];
        choice(value, &[own, paths].concat())
    }
}

impl FromJson for CompareBy {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let modes =
            [("arcModes", Self::ArcModes), ("modeSequence", Self::ModeSequence), ("modeSet", Self::ModeSet)];
        let places = [("lines", Self::Lines), ("zones", Self::Zones), ("streets", Self::Streets)];
        choice(value, &[modes, places].concat())
    }
}

impl FromJson for Metric {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let edits = [("indel", Self::Indel), ("levenshtein", Self::Levenshtein)];
        choice(value, &[edits, [("ngram", Self::Ngram), ("sharedLength", Self::SharedLength)]].concat())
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
