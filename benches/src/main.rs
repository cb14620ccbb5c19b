//! Times requests against a network file, and prints Markdown tables.

mod alternatives;
mod analysis;
mod assign;
mod carpools;
mod k_shortest;
mod routes;
mod search;
mod timing;

use std::{error::Error, fs, path::PathBuf};

use clap::{Parser, ValueEnum};
use waymeet::Planner;
use waymeet_bench::{now, requests::Requests};

#[global_allocator]
static ALLOCATOR: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// A file from `waymeet build`
    network: PathBuf,
    /// What to measure
    #[arg(value_enum, default_value = "routes")]
    suite: Suite,
    /// Journeys of each kind, drawn from a fixed seed
    #[arg(long, default_value_t = 500)]
    count: usize,
    /// When they leave [default: 08:00 on the day of the network's example]
    #[arg(long)]
    depart_at: Option<String>,
    /// Keep the ends of a journey about as close as in a city, however large the network
    #[arg(long)]
    local: bool,
    /// JSON lines, each with a `request`, whose places and times replace the seeded ones
    #[arg(long)]
    cases: Option<PathBuf>,
    /// Only the rows whose name has this in it
    #[arg(long, default_value = "")]
    only: String,
}

#[derive(Clone, Copy, ValueEnum)]
enum Suite {
    Routes,
    Alternatives,
    KShortest,
    Carpools,
    Assign,
    Search,
    Isochrones,
    Matrix,
}

pub struct Bench {
    pub bytes: Vec<u8>,
    pub planner: Planner,
    pub requests: Requests,
    pub only: String,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    let bytes = fs::read(&arguments.network)?;
    let planner = Planner::open(&bytes, now)?;
    let mut requests = Requests::new(&bytes, arguments.count, arguments.depart_at.as_deref())?;
    requests.local = arguments.local;
    if let Some(cases) = arguments.cases {
        requests.use_cases(&fs::read_to_string(cases)?)?;
    }
    let mut bench = Bench { bytes, planner, requests, only: arguments.only };
    match arguments.suite {
        Suite::Alternatives => alternatives::run(&mut bench),
        Suite::KShortest => k_shortest::run(&mut bench),
        Suite::Carpools => carpools::run(&mut bench),
        Suite::Assign => assign::run(&mut bench),
        Suite::Search => search::run(&mut bench),
        Suite::Isochrones => analysis::isochrones(&mut bench),
        Suite::Matrix => analysis::matrices(&mut bench),
        Suite::Routes => routes::run(&mut bench),
    }
    Ok(())
}
