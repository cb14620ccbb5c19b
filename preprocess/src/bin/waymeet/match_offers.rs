//! `waymeet match`

use std::path::PathBuf;

use clap::ArgGroup;
use waymeet::{
    Company, DriverRequest, JourneyRequest, MatchPassengersRequest, MatchRequest, PassengerRequest,
};

use crate::{
    coordinates,
    failure::Failure,
    format::FormatArgs,
    meeting::MeetingArgs,
    network,
    passenger::PassengerArgs,
    people_file::{self, refusal},
    times,
};

const EXAMPLES: &str = r#"Examples:
  echo '{"from": {"stop": "S13"}, "to": {"lat": 43.985, "lon": -13.98}, "maxDetour": 300}' > offers.jsonl
  waymeet match town.waymeet --offers offers.jsonl --from 44.016,-14.01 --to 43.985,-13.992
  echo '{"from": {"lat": 44.016, "lon": -14.01}, "to": {"lat": 43.985, "lon": -13.992}}' > passengers.jsonl
  waymeet match town.waymeet --passengers passengers.jsonl --from S13 --to 43.985,-13.98 --seats 3"#;

/// The journey flags that say nothing of a drive.
const PASSENGER_FLAGS: [&str; 16] = [
    "modes",
    "modes_after",
    "max_access_time",
    "max_transfers",
    "min_transfer_time",
    "no_stay_seated",
    "max_walk_time",
    "max_total_walk_time",
    "walk_speed",
    "bike_speed",
    "use_roads",
    "use_hills",
    "wheelchair",
    "avoid_line",
    "avoid_stop",
    "parking",
];

/// Rank drivers' offers for one passenger, or passengers for one driver
///
/// Prints the carpools that save most time. The journey flags describe the one person, and a file lists the others.
/// Those are numbered from 0.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("others").required(true))]
pub struct Args {
    /// A network file from `waymeet build`
    #[arg(value_name = "FILE")]
    network: PathBuf,
    /// A JSON array or JSON lines of drivers: {from, to, departAt or arriveBy, maxDetour, maxDelay, ...}
    #[arg(long, value_name = "FILE", group = "others")]
    offers: Option<PathBuf>,
    /// The same of passengers: {from, to, departAt or arriveBy, modes, ...}
    #[arg(long, value_name = "FILE", group = "others", conflicts_with_all = PASSENGER_FLAGS)]
    passengers: Option<PathBuf>,
    /// The most matches [default: 5]
    #[arg(long, value_name = "N")]
    count: Option<u32>,
    #[command(flatten)]
    driver: DriverArgs,
    #[command(flatten)]
    company: CompanyArgs,
    #[command(flatten)]
    meeting: MeetingArgs,
    #[command(flatten)]
    person: PassengerArgs,
    #[command(flatten)]
    format: FormatArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Driver, with --passengers")]
#[group(conflicts_with = "offers")]
struct DriverArgs {
    /// The most passengers to take [default: 1]
    #[arg(long, value_name = "N")]
    seats: Option<u32>,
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

#[derive(clap::Args)]
#[command(next_help_heading = "Company")]
struct CompanyArgs {
    /// What is true of this person, in words of your own, separated by commas
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    traits: Option<Vec<String>>,
    /// The traits that everyone else in the car must have
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    require: Option<Vec<String>>,
    /// The traits that nobody else in the car may have
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    refuse: Option<Vec<String>>,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let format = &args.format;
    let mut planner = network::open(&args.network)?;
    let role = if args.offers.is_some() { "passenger" } else { "driver" };
    let mut person = format.accept_or(args.person.request(&planner, role), refusal)?;
    let language = person.journey.preferences.language.clone();
    if let Some(path) = &args.passengers {
        let passengers = people_file::read(path, "passengers", PassengerRequest::read_list, format)?;
        let mut driver = args.driver.request(person.journey);
        driver.company = args.company.company();
        let mut request = MatchPassengersRequest::new(driver, passengers);
        request.count = args.count;
        request.rules = args.meeting.rules();
        request.language = language;
        format.print(Ok(format.accept_or(planner.match_passengers(&request), refusal)?))?;
    } else if let Some(path) = &args.offers {
        let offers = people_file::read(path, "offers", DriverRequest::read_list, format)?;
        person.company = args.company.company();
        let mut request = MatchRequest::new(offers, person);
        request.count = args.count;
        request.rules = args.meeting.rules();
        request.language = language;
        format.print(Ok(format.accept_or(planner.match_offers(&request), refusal)?))?;
    }
    Ok(())
}

impl DriverArgs {
    fn request(&self, journey: JourneyRequest) -> DriverRequest {
        let mut driver = DriverRequest::new(journey.from, journey.to);
        driver.depart_at = journey.depart_at;
        driver.arrive_by = journey.arrive_by;
        driver.avoid = journey.preferences.avoid;
        driver.traffic = journey.preferences.traffic;
        driver.seats = self.seats;
        driver.max_detour = self.max_detour;
        driver.max_detour_ratio = self.max_detour_ratio;
        driver.max_delay = self.max_delay;
        driver
    }
}

impl CompanyArgs {
    fn company(&self) -> Company {
        let mut company = Company::default();
        company.traits.clone_from(&self.traits);
        company.require.clone_from(&self.require);
        company.refuse.clone_from(&self.refuse);
        company
    }
}
