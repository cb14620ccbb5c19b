//! `waymeet match`

use std::path::PathBuf;

use serde_json::{Value, json};
use waymeet::{Location, PassengerRequest, Reply};

use crate::{failure::Failure, format::FormatArgs, json_file, network, passenger::PassengerArgs};

const EXAMPLES: &str = r#"Examples:
  echo '{"from": {"stop": "S13"}, "to": {"lat": 43.985, "lon": -13.98}, "maxDetour": 300}' > offers.jsonl
  waymeet match town.waymeet --offers offers.jsonl --from 44.016,-14.01 --to 43.985,-13.992"#;

/// Rank drivers' offers for one passenger
///
/// Prints the carpools that save most time. Offers are numbered from 0, in the order of their file.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A network file from `waymeet build`
    #[arg(value_name = "FILE")]
    network: PathBuf,
    /// A JSON array or JSON lines of {from, to, departAt or arriveBy, maxDetour, maxDetourRatio, maxDelay}
    #[arg(long, value_name = "FILE")]
    offers: PathBuf,
    /// The most matches [default: 5]
    #[arg(long, value_name = "N")]
    count: Option<u32>,
    #[command(flatten)]
    passenger: PassengerArgs,
    #[command(flatten)]
    format: FormatArgs,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let offers = json_file::items(&args.offers)?;
    let mut planner = network::open(&args.network)?;
    // The request goes as JSON, so that the engine reads the offers and names any field at fault.
    let passenger = args.format.accept(args.passenger.request(&planner, "passenger"))?;
    let request = json!({
        "type": "match",
        "offers": offers,
        "language": passenger.journey.preferences.language,
        "passenger": fields(passenger),
        "count": args.count,
    });
    match args.format.accept(planner.answer(&request))? {
        Reply::Match(reply) => args.format.print(Ok(reply)),
        _ => Err(Failure::new("the engine answered another kind of request")),
    }
}

fn fields(PassengerRequest { journey, modes_after, max_access_time, .. }: PassengerRequest) -> Value {
    json!({
        "from": location(&journey.from),
        "to": location(&journey.to),
        "departAt": journey.depart_at,
        "arriveBy": journey.arrive_by,
        "modes": journey.preferences.modes,
        "maxTransfers": journey.preferences.max_transfers,
        "minTransferTime": journey.preferences.min_transfer_time,
        "staySeated": journey.preferences.stay_seated,
        "maxWalkTime": journey.preferences.max_walk_time,
        "walkSpeed": journey.preferences.walk_speed,
        "bikeSpeed": journey.preferences.bike_speed,
        "modesAfter": modes_after,
        "maxAccessTime": max_access_time,
    })
}

fn location(location: &Location) -> Value {
    match location {
        Location::Point { lat, lon } => json!({ "lat": lat, "lon": lon }),
        Location::Stop { stop } => json!({ "stop": stop }),
        _ => Value::Null,
    }
}
