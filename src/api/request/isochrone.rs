//! The `isochrone` request: the areas within given times of a place.

use super::{
    fields::{Fields, FromFields},
    limits::{at_most_items, checked_point, from_one_to, within},
    location::{self, Location},
    preferences::Preferences,
    resolver::Resolver,
    when::When,
};
use crate::{
    analysis::MAX_CUTOFFS,
    api::error::Error,
    network::{Network, Point},
    route::Query,
    search::Direction,
    sort::SharedSort,
    units::{HORIZON, Seconds},
};

/// This applies only to JSON requests. The `waymeet` command and other Rust callers may give more.
const MAX_POINTS: usize = 100_000;
/// Keeps every total finite.
const MAX_WEIGHT: f64 = 1e15;

request_types! {
    /// Asks for the areas within given times of a place. Exactly one of `from` and `to` is needed.
    pub struct IsochroneRequest {
        /// The place that journeys start at.
        pub from: Option<Location>,
        /// In place of `from`: the place that they end at.
        pub to: Option<Location>,
        /// When journeys start, in ISO 8601. Without an offset it is in the network's zone. With `from`, the
        /// default is now.
        pub depart_at: Option<String>,
        /// In place of `departAt`: when they end. With `to`, the default is now.
        pub arrive_by: Option<String>,
        /// From 1 to 60 different times in any order, each from 1 to 86,400 seconds. Waiting counts.
        pub cutoffs: Vec<u32>,
        /// Their weights are totalled for each cutoff, by the time of the journey to each. A JSON request can have
        /// up to 100,000.
        pub points: Option<Vec<WeightedPoint>>,
        /// The modes, speeds and limits. In JSON their fields stand in the request itself.
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub preferences: Preferences,
    }

    /// Something to count within an isochrone, such as the homes or jobs at an address.
    pub struct WeightedPoint {
        /// Latitude in degrees north, on WGS 84.
        pub lat: f64,
        /// Longitude in degrees east, on WGS 84.
        pub lon: f64,
        /// How much it counts, in any unit, within ±10¹⁵. The default is 1.
        pub weight: Option<f64>,
    }
}

/// An [`IsochroneRequest`] that has been checked against the network.
pub(crate) struct IsochroneQuery<'a> {
    pub query: Query<'a>,
    /// Forward if journeys start at the place, and backward if they end there.
    pub direction: Direction,
    /// From the lowest.
    pub cutoffs: Vec<Seconds>,
    /// Each with its weight.
    pub points: Vec<(Point, f64)>,
}

impl IsochroneRequest {
    /// Asks what can be reached within each of `cutoffs`, in seconds, on leaving `from` now.
    pub fn leaving(from: Location, cutoffs: Vec<u32>) -> Self {
        Self { from: Some(from), ..Self::without_place(cutoffs) }
    }

    /// Asks from where `to` can be reached within each of `cutoffs`, in seconds, so as to arrive by now.
    pub fn reaching(to: Location, cutoffs: Vec<u32>) -> Self {
        Self { to: Some(to), ..Self::without_place(cutoffs) }
    }

    fn without_place(cutoffs: Vec<u32>) -> Self {
        Self {
            from: None,
            to: None,
            depart_at: None,
            arrive_by: None,
            cutoffs,
            points: None,
            preferences: Preferences::default(),
        }
    }

    pub(crate) fn resolve<'a>(
        &self,
        network: &'a Network<'a>,
        resolver: &mut Resolver,
    ) -> Result<IsochroneQuery<'a>, Error> {
        let cutoffs = self.sorted_cutoffs()?;
        let (place, direction) = match (&self.from, &self.to) {
            (Some(from), None) => (from, Direction::Forward),
            (None, Some(to)) => (to, Direction::Backward),
            (None, None) => return Err(Error::invalid("from", "Give from or to.")),
            (Some(_), Some(_)) => return Err(Error::invalid("to", "Give from or to, not both.")),
        };
        let mut points = Vec::new();
        for (index, point) in self.points.iter().flatten().enumerate() {
            points.push(point.resolve().map_err(|error| error.at_item("points", index))?);
        }

        let when = When { depart_at: self.depart_at.as_deref(), arrive_by: self.arrive_by.as_deref() };
        let mut query = resolver.partial_query(network, &self.preferences, when)?;
        // With no time given, journeys leave `from` now or reach `to` now.
        if when.depart_at.is_none() && when.arrive_by.is_none() {
            query.direction = direction;
        }
        let place_field = direction.pick("from", "to");
        let centre = location::snap(&query, place, direction).map_err(|error| error.at(place_field))?;
        resolver.add_schedule(&mut query)?;
        Ok(IsochroneQuery { query: query.with_source(centre, direction), direction, cutoffs, points })
    }

    fn sorted_cutoffs(&self) -> Result<Vec<Seconds>, Error> {
        if self.cutoffs.is_empty() {
            return Err(Error::invalid("cutoffs", "Give at least one cutoff, in seconds."));
        }
        at_most_items("cutoffs", self.cutoffs.len(), MAX_CUTOFFS)?;
        for &cutoff in &self.cutoffs {
            from_one_to("cutoffs", cutoff, HORIZON.unsigned())?;
        }
        let mut cutoffs = self.cutoffs.clone();
        cutoffs.shared_sort();
        if let Some(pair) = cutoffs.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::invalid("cutoffs", format!("The cutoff {} is given twice.", pair[0])));
        }
        Ok(cutoffs.into_iter().map(Seconds::saturating).collect())
    }
}

impl WeightedPoint {
    /// From degrees, latitude first, and a weight in any unit.
    pub fn new(lat: f64, lon: f64, weight: f64) -> Self {
        Self { lat, lon, weight: Some(weight) }
    }

    fn resolve(&self) -> Result<(Point, f64), Error> {
        let point = checked_point(self.lat, self.lon)?;
        let weight = within("weight", self.weight.unwrap_or(1.0), -MAX_WEIGHT..=MAX_WEIGHT)?;
        Ok((point, weight))
    }
}

impl FromFields for IsochroneRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        let request = Self {
            from: fields.optional("from")?,
            to: fields.optional("to")?,
            depart_at: fields.optional("departAt")?,
            arrive_by: fields.optional("arriveBy")?,
            points: fields.optional("points")?,
            preferences: Preferences::from_fields(fields)?,
            cutoffs: fields.required("cutoffs")?,
        };
        at_most_items("points", request.points.as_ref().map_or(0, Vec::len), MAX_POINTS)?;
        Ok(request)
    }
}

impl FromFields for WeightedPoint {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            weight: fields.optional("weight")?,
            lat: fields.required("lat")?,
            lon: fields.required("lon")?,
        })
    }
}
