//! `waymeet carpool`

use std::path::PathBuf;

use waymeet::{CarpoolRequest, Dominance, DriverRequest, Location};

use crate::{
    coordinates,
    failure::Failure,
    format::FormatArgs,
    meeting::MeetingArgs,
    network,
    passenger::PassengerArgs,
    preferences::{Avoidable, avoiding},
    times::{self, Time},
    words::one_of,
};

const EXAMPLES: &str = r#"Examples:
  waymeet carpool town.waymeet --driver-from 44.015,-14.02 --driver-to 43.985,-13.98 \
    --from 44.016,-14.01 --to 43.985,-13.992 --depart-at 8:30 --max-detour 300 --trade-off
  waymeet carpool town.waymeet --driver-from 44.015,-14.02 --driver-to 43.985,-13.98 \
    --from S13 --to S16 --separate-stops --and "--from 44.016,-14.01 --to 43.985,-13.992 --modes walk""#;

const DOMINANCES: &[(&str, Dominance)] = &[("exact", Dominance::Exact), ("heuristic", Dominance::Heuristic)];

/// Find the best points for a driver to pick up and drop off passengers
///
/// The journey flags describe the first passenger. Anyone without a time takes that passenger's.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A network file from `waymeet build`
    #[arg(value_name = "FILE")]
    network: PathBuf,
    /// Another passenger, as journey flags in one pair of quotes. Up to three times
    #[arg(long, value_name = "FLAGS", allow_hyphen_values = true, value_parser = PassengerArgs::from_text)]
    and: Vec<PassengerArgs>,
    /// Give each passenger a pick-up and a drop-off of their own
    #[arg(long)]
    separate_stops: bool,
    /// The heuristic may miss the best points [default: exact]
    #[arg(long, value_parser = one_of(DOMINANCES), ignore_case = true)]
    dominance: Option<Dominance>,
    /// Add the best carpool for each length of detour
    #[arg(long)]
    trade_off: bool,
    #[command(flatten)]
    driver: DriverArgs,
    #[command(flatten)]
    meeting: MeetingArgs,
    #[command(flatten)]
    passenger: PassengerArgs,
    #[command(flatten)]
    format: FormatArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Driver")]
struct DriverArgs {
    /// Where the driver starts: a name, lat,lon or a stop id
    #[arg(long, value_name = "PLACE", value_parser = coordinates::location)]
    driver_from: Location,
    /// Where the driver goes
    #[arg(long, value_name = "PLACE", value_parser = coordinates::location)]
    driver_to: Location,
    /// The earliest that the driver can leave
    #[arg(long, value_name = "TIME")]
    driver_depart_at: Option<Time>,
    /// In place of --driver-depart-at
    #[arg(long, value_name = "TIME", conflicts_with = "driver_depart_at")]
    driver_arrive_by: Option<Time>,
    /// What the driver keeps off, separated by commas
    #[arg(long, value_name = "KINDS", value_delimiter = ',', ignore_case = true)]
    driver_avoid: Vec<Avoidable>,
    /// The most extra driving
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    max_detour: Option<u32>,
    /// The same, as a share of the drive alone, such as 0.2 or 20%
    #[arg(long, value_name = "SHARE", value_parser = coordinates::share)]
    max_detour_ratio: Option<f64>,
    /// The most time that the driver loses, waiting included
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    max_delay: Option<u32>,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let mut planner = network::open(&args.network)?;
    let flags = &args.driver;
    let zone = || planner.info().time_zone;
    let mut driver = DriverRequest::new(flags.driver_from.clone(), flags.driver_to.clone());
    driver.depart_at = flags.driver_depart_at.as_ref().map(|time| time.iso(zone));
    driver.arrive_by = flags.driver_arrive_by.as_ref().map(|time| time.iso(zone));
    driver.avoid = Some(avoiding(&flags.driver_avoid));
    driver.max_detour = flags.max_detour;
    driver.max_detour_ratio = flags.max_detour_ratio;
    driver.max_delay = flags.max_delay;

    let mut passengers = Vec::new();
    for (index, flags) in [&args.passenger].into_iter().chain(&args.and).enumerate() {
        passengers.push(args.format.accept(flags.request(&planner, &format!("passengers[{index}]")))?);
    }
    let finder = args.passenger.journey.finder(&planner);
    driver.from = args.format.accept(finder.location(&driver.from, "driver.from"))?;
    driver.to = args.format.accept(finder.location(&driver.to, "driver.to"))?;
    let first = passengers[0].journey.clone();
    let times =
        passengers.iter_mut().map(|other| (&mut other.journey.depart_at, &mut other.journey.arrive_by));
    for (depart_at, arrive_by) in times.chain([(&mut driver.depart_at, &mut driver.arrive_by)]) {
        if depart_at.is_none() && arrive_by.is_none() {
            (*depart_at, *arrive_by) = (first.depart_at.clone(), first.arrive_by.clone());
        }
    }

    let mut request = CarpoolRequest::new(driver, passengers);
    request.language = first.preferences.language;
    request.separate_stops = Some(args.separate_stops);
    request.rules = args.meeting.rules();
    request.dominance = args.dominance;
    request.trade_off = Some(args.trade_off);
    args.format.print(planner.carpool(&request))
}
