//! The fields that say how a traveller wants to travel, wherever to.

use serde_json::Value;

use super::{
    avoid::Avoid,
    fields::{Fields, FromFields, FromJson, choice},
    limits::{at_most, within},
};
use crate::{
    api::error::Error,
    network::Network,
    traveller::{Avoided, Cycling, DEFAULT_TOLERANCE, Options, Paces, Parking},
    units::{HORIZON, LONGEST_JOURNEY, Seconds},
};

const DEFAULT_MODES: &str = "(walk|transit)*";
const DEFAULT_MAX_TRANSFERS: u32 = 5;
const MAX_TRANSFERS: u32 = 30;
/// In seconds.
const DEFAULT_MIN_TRANSFER_TIME: u32 = 120;
/// In seconds.
const DEFAULT_MAX_WALK_TIME: u32 = 1200;
/// In metres per second.
const DEFAULT_WALK_SPEED: f64 = 1.33;
/// In metres per second.
const DEFAULT_BIKE_SPEED: f64 = 4.5;

request_types! {
    /// How a traveller wants to travel, wherever to. Every field has a default.
    #[derive(Default)]
    pub struct Preferences {
        /// A regular expression over the journey's legs, such as `walk subway walk` or `car walk (transit walk?)+`,
        /// of up to 1,000 characters. The default is `(walk|transit)*`.
        pub modes: Option<String>,
        /// The most changes of vehicle, up to 30. The default is 5.
        pub max_transfers: Option<u32>,
        /// The least seconds from alighting to boarding again, the walk included. The default is 120.
        pub min_transfer_time: Option<u32>,
        /// Stay aboard where the vehicle continues as another trip. The default is true.
        pub stay_seated: Option<bool>,
        /// The most seconds for each walk, unless the whole journey is on foot. The default is 1200.
        pub max_walk_time: Option<u32>,
        /// In metres per second, from 0.1 to 10. The default is 1.33.
        pub walk_speed: Option<f64>,
        /// In metres per second, from 0.5 to 20. The default is 4.5.
        pub bike_speed: Option<f64>,
        /// From 0 to 1: how little a cyclist minds motor traffic. The default is 0.25.
        pub use_roads: Option<f64>,
        /// From 0 to 1: how little a cyclist minds climbing. The default is 0.25.
        pub use_hills: Option<f64>,
        /// The most seconds for all walks together, also of a journey wholly on foot. By default there is no limit.
        pub max_total_walk_time: Option<u32>,
        /// Use no steps, and no street, stop or trip that is known to be closed to a wheelchair. The default is
        /// false.
        pub wheelchair: Option<bool>,
        /// Lines, stops, areas and kinds of road that the journey must not use. By default there are none.
        pub avoid: Option<Avoid>,
        /// Where a car can be left for another mode. The default is `carParks`.
        pub parking: Option<Parking>,
        /// False drives as if the roads were empty. The default is true.
        pub traffic: Option<bool>,
        /// The language for names, such as `en` or `pt-BR`. A name that the data lacks in `pt-BR` is given in `pt`,
        /// in the `pt` of another region, or else as it is written locally, which is the default.
        pub language: Option<String>,
    }
}

impl Preferences {
    pub(crate) fn mode_expression(&self) -> &str {
        self.modes.as_deref().unwrap_or(DEFAULT_MODES)
    }

    /// The speeds and limits, with their defaults, in the units of the searches.
    pub(super) fn options(&self) -> Result<Options, Error> {
        let walk_speed = within("walkSpeed", self.walk_speed.unwrap_or(DEFAULT_WALK_SPEED), 0.1..=10.0)?;
        let bike_speed = within("bikeSpeed", self.bike_speed.unwrap_or(DEFAULT_BIKE_SPEED), 0.5..=20.0)?;
        let use_roads = within("useRoads", self.use_roads.unwrap_or(DEFAULT_TOLERANCE), 0.0..=1.0)?;
        let use_hills = within("useHills", self.use_hills.unwrap_or(DEFAULT_TOLERANCE), 0.0..=1.0)?;
        let max_transfers =
            at_most("maxTransfers", self.max_transfers.unwrap_or(DEFAULT_MAX_TRANSFERS), MAX_TRANSFERS)?;
        let min_transfer = capped_at_horizon(self.min_transfer_time.unwrap_or(DEFAULT_MIN_TRANSFER_TIME));
        let mut max_walk = capped_at_horizon(self.max_walk_time.unwrap_or(DEFAULT_MAX_WALK_TIME)).to_cost();
        let max_total_walk = self
            .max_total_walk_time
            .map(|seconds| Seconds::saturating(seconds).to_cost().min(LONGEST_JOURNEY));

        if let Some(max_total_walk) = max_total_walk {
            max_walk = max_walk.min(max_total_walk);
        }
        Ok(Options {
            paces: Paces::from_speeds(walk_speed, bike_speed),
            cycling: Some(Cycling::new(use_roads, use_hills)),
            max_rides: max_transfers as u8 + 1,
            min_transfer,
            transfer_slack: Seconds::ZERO,
            stay_seated: self.stay_seated.unwrap_or(true),
            max_walk,
            max_total_walk,
            parking: self.parking.unwrap_or_default(),
            traffic: self.traffic.unwrap_or(true),
        })
    }

    /// Everything that `avoid` and `wheelchair` rule out.
    pub(super) fn avoided(&self, network: &Network) -> Result<Avoided, Error> {
        let mut avoided = match &self.avoid {
            Some(avoid) => avoid.resolve(network).map_err(|error| error.at("avoid"))?,
            None => Avoided::default(),
        };
        avoided.barriers = self.wheelchair.unwrap_or(false);
        Ok(avoided)
    }
}

/// Nothing in a search takes longer than its horizon, so all longer times mean the same.
fn capped_at_horizon(seconds: u32) -> Seconds {
    Seconds::saturating(seconds).min(HORIZON + Seconds::ONE)
}

impl FromFields for Preferences {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            modes: fields.optional("modes")?,
            max_transfers: fields.optional("maxTransfers")?,
            min_transfer_time: fields.optional("minTransferTime")?,
            stay_seated: fields.optional("staySeated")?,
            max_walk_time: fields.optional("maxWalkTime")?,
            walk_speed: fields.optional("walkSpeed")?,
            bike_speed: fields.optional("bikeSpeed")?,
            use_roads: fields.optional("useRoads")?,
            use_hills: fields.optional("useHills")?,
            max_total_walk_time: fields.optional("maxTotalWalkTime")?,
            wheelchair: fields.optional("wheelchair")?,
            avoid: fields.optional("avoid")?,
            parking: fields.optional("parking")?,
            traffic: fields.optional("traffic")?,
            language: fields.optional("language")?,
        })
    }
}

impl FromJson for Parking {
    fn from_json(value: &Value) -> Result<Self, Error> {
        choice(value, &[("carParks", Self::CarParks), ("anywhere", Self::Anywhere)])
    }
}
