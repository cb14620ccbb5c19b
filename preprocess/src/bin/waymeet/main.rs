//! The `waymeet` command.

mod advice_text;
mod alternatives;
mod assign;
mod build;
mod carpool;
mod carpool_format;
mod coordinates;
mod failure;
mod format;
mod geojson;
mod info;
mod isochrone;
mod itinerary_text;
mod journey;
mod json;
mod json_file;
mod k_shortest;
mod match_offers;
mod matching_format;
mod matrix;
mod meeting;
mod network;
mod output;
mod passenger;
mod people_file;
mod place_finder;
mod place_table;
mod place_text;
mod places;
mod plan;
mod preferences;
mod progress;
mod query;
mod ride_text;
mod round_trip;
mod route;
mod sample;
mod summary;
mod text;
mod times;
mod typed;
mod via;
mod when;
mod words;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  waymeet sample -o town
  waymeet build --osm town/town.osm --gtfs town/town.gtfs.zip --elevation town/town.elevation.tif -o town.waymeet
  waymeet plan town.waymeet --from 44.008,-14.015 --to 43.99,-13.985";

/// Compiles OpenStreetMap and GTFS into one network file, and plans journeys on it.
#[derive(Parser)]
#[command(name = "waymeet", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Args),
    Info(info::Args),
    Plan(plan::Args),
    Route(route::Args),
    RoundTrip(round_trip::Args),
    Alternatives(alternatives::Args),
    KShortest(k_shortest::Args),
    Carpool(Box<carpool::Args>),
    Match(Box<match_offers::Args>),
    Assign(assign::Args),
    Isochrone(isochrone::Args),
    Matrix(matrix::Args),
    Search(places::SearchArgs),
    PlaceAt(places::PlaceAtArgs),
    Departures(places::DeparturesArgs),
    Query(query::Args),
    Sample(sample::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse_from(coordinates::rejoin(std::env::args_os())).command {
        Command::Build(args) => build::run(&args),
        Command::Info(args) => info::run(&args),
        Command::Plan(args) => plan::run(&args),
        Command::Route(args) => route::run(&args),
        Command::RoundTrip(args) => round_trip::run(&args),
        Command::Alternatives(args) => alternatives::run(&args),
        Command::KShortest(args) => k_shortest::run(&args),
        Command::Carpool(args) => carpool::run(&args),
        Command::Match(args) => match_offers::run(&args),
        Command::Assign(args) => assign::run(&args),
        Command::Isochrone(args) => isochrone::run(&args),
        Command::Matrix(args) => matrix::run(&args),
        Command::Search(args) => places::search(&args),
        Command::PlaceAt(args) => places::place_at(&args),
        Command::Departures(args) => places::departures(&args),
        Command::Query(args) => query::run(&args),
        Command::Sample(args) => sample::run(&args),
    };
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Message(message)) => {
            text::tell(&format!("error: {message}"));
            ExitCode::FAILURE
        }
    }
}
