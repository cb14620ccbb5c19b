//! The flags that say how a traveller wants to travel, wherever to.

use std::path::Path;

use waymeet::{Areas, Avoid, Parking, Planner, Preferences};

use crate::{coordinates, failure::Failure, json_file, place_finder::PlaceFinder, times, words::one_of};

const PARKINGS: &[(&str, Parking)] = &[("carParks", Parking::CarParks), ("anywhere", Parking::Anywhere)];

#[derive(clap::ValueEnum, Clone, Copy, PartialEq)]
pub enum Avoidable {
    #[value(alias = "toll")]
    Tolls,
    #[value(alias = "motorway")]
    Motorways,
    #[value(alias = "ferry")]
    Ferries,
}

/// Keeps off each of `kinds`.
pub fn avoiding(kinds: &[Avoidable]) -> Avoid {
    let is_among = |kind| kinds.contains(&kind).then_some(true);
    let mut avoid = Avoid::default();
    avoid.tolls = is_among(Avoidable::Tolls);
    avoid.motorways = is_among(Avoidable::Motorways);
    avoid.ferries = is_among(Avoidable::Ferries);
    avoid
}

#[derive(clap::Args, Clone)]
pub struct PreferenceArgs {
    /// An expression over the legs, such as car or "walk subway walk" [default: (walk|transit)*]
    #[arg(long, value_name = "EXPRESSION")]
    modes: Option<String>,
    /// The most changes of vehicle [default: 5]
    #[arg(long, value_name = "N")]
    max_transfers: Option<u32>,
    /// The least time from alighting to boarding again, the walk included [default: 120]
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    min_transfer_time: Option<u32>,
    /// Count it as a transfer where the vehicle continues as another trip
    #[arg(long)]
    no_stay_seated: bool,
    /// The longest walk to, between or from rides [default: 1200]
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    max_walk_time: Option<u32>,
    /// The most for all walks together
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    max_total_walk_time: Option<u32>,
    /// Metres per second [default: 1.33]
    #[arg(long, value_name = "SPEED", value_parser = speed)]
    walk_speed: Option<f64>,
    /// Metres per second [default: 4.5]
    #[arg(long, value_name = "SPEED", value_parser = speed)]
    bike_speed: Option<f64>,
    /// From 0 to 1: how little a cyclist minds traffic [default: 0.25]
    #[arg(long, value_name = "SHARE", value_parser = share, allow_negative_numbers = true)]
    use_roads: Option<f64>,
    /// From 0 to 1: how little a cyclist minds climbs [default: 0.25]
    #[arg(long, value_name = "SHARE", value_parser = share, allow_negative_numbers = true)]
    use_hills: Option<f64>,
    /// Use no steps, and no street, stop or trip that is known to be closed to a wheelchair
    #[arg(long)]
    wheelchair: bool,
    /// Keep off these, separated by commas
    #[arg(long, value_name = "KINDS", value_delimiter = ',', ignore_case = true)]
    avoid: Vec<Avoidable>,
    /// Keep off the line with this name or id. Repeat the flag for more
    #[arg(long, value_name = "LINE")]
    avoid_line: Vec<String>,
    /// Neither board nor alight at this stop or station. Repeat the flag for more
    #[arg(long, value_name = "ID")]
    avoid_stop: Vec<String>,
    /// Keep out of the polygons in this GeoJSON file
    #[arg(long, value_name = "FILE", value_parser = polygons)]
    avoid_polygons: Option<Areas>,
    /// Where a car can be left for another mode [default: carParks]
    #[arg(long, value_name = "WHERE", value_parser = one_of(PARKINGS), ignore_case = true)]
    parking: Option<Parking>,
    /// Drive as if the roads were empty
    #[arg(long)]
    no_traffic: bool,
    /// Show names in this language where the data has it, such as en or pt-BR
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
}

impl PreferenceArgs {
    pub fn preferences(&self) -> Preferences {
        let mut preferences = Preferences::default();
        preferences.modes.clone_from(&self.modes);
        preferences.max_transfers = self.max_transfers;
        preferences.min_transfer_time = self.min_transfer_time;
        preferences.stay_seated = self.no_stay_seated.then_some(false);
        preferences.max_walk_time = self.max_walk_time;
        preferences.walk_speed = self.walk_speed;
        preferences.bike_speed = self.bike_speed;
        preferences.use_roads = self.use_roads;
        preferences.use_hills = self.use_hills;
        preferences.max_total_walk_time = self.max_total_walk_time;
        preferences.wheelchair = self.wheelchair.then_some(true);
        preferences.avoid = Some(self.avoided()).filter(|avoid| *avoid != Avoid::default());
        preferences.parking = self.parking;
        preferences.traffic = self.no_traffic.then_some(false);
        preferences.language.clone_from(&self.language);
        preferences
    }

    pub fn finder<'a>(&'a self, planner: &'a Planner) -> PlaceFinder<'a> {
        PlaceFinder { planner, language: self.language.as_deref() }
    }

    fn avoided(&self) -> Avoid {
        let mut avoid = avoiding(&self.avoid);
        [avoid.lines, avoid.stops] = [&self.avoid_line, &self.avoid_stop]
            .map(|names| Some(names.clone()).filter(|names| !names.is_empty()));
        avoid.polygons.clone_from(&self.avoid_polygons);
        avoid
    }
}

fn speed(text: &str) -> Result<f64, &'static str> {
    coordinates::number(text).ok_or("give a number of metres per second")
}

fn share(text: &str) -> Result<f64, &'static str> {
    coordinates::number(text).ok_or("give a number from 0 to 1")
}

fn polygons(path: &str) -> Result<Areas, String> {
    json_file::areas(Path::new(path)).map_err(|failure| match failure {
        Failure::Message(message) => message,
        Failure::ClosedPipe => "it cannot be read".to_owned(),
    })
}
