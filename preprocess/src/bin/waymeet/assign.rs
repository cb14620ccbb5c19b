//! `waymeet assign`

use std::{ops::ControlFlow, path::PathBuf};

use waymeet::{AssignRequest, AssignStage, DriverRequest, PassengerRequest};

use crate::{
    failure::Failure,
    format::FormatArgs,
    meeting::MeetingArgs,
    network,
    people_file::{self, refusal},
    progress,
    when::WhenArgs,
};

const EXAMPLES: &str = r#"Examples:
  echo '{"from": {"stop": "S13"}, "to": {"lat": 43.985, "lon": -13.98}, "seats": 3, "maxDelay": 600}' > drivers.jsonl
  echo '{"from": {"lat": 44.016, "lon": -14.01}, "to": {"lat": 43.985, "lon": -13.98}}' > passengers.jsonl
  waymeet assign town.waymeet --drivers drivers.jsonl --passengers passengers.jsonl --arrive-by 9:00"#;

/// Put a whole list of people into cars, for the most time saved
///
/// Drivers and passengers are numbered from 0, in the order of their files. Anyone without a time takes that of
/// --depart-at or --arrive-by.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A network file from `waymeet build`
    #[arg(value_name = "FILE")]
    network: PathBuf,
    /// A JSON array or JSON lines of {from, to, departAt or arriveBy, seats, maxDetour, maxDelay, traits, ...}
    #[arg(long, value_name = "FILE")]
    drivers: PathBuf,
    /// A JSON array or JSON lines of {from, to, departAt or arriveBy, modes, maxAccessTime, traits, ...}
    #[arg(long, value_name = "FILE")]
    passengers: PathBuf,
    #[command(flatten)]
    when: WhenArgs,
    /// The language for names, such as en or pt-BR
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
    #[command(flatten)]
    meeting: MeetingArgs,
    #[command(flatten)]
    format: FormatArgs,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let format = &args.format;
    let mut request = AssignRequest::new(
        people_file::read(&args.drivers, "drivers", DriverRequest::read_list, format)?,
        people_file::read(&args.passengers, "passengers", PassengerRequest::read_list, format)?,
    );
    request.rules = args.meeting.rules();
    request.language.clone_from(&args.language);

    let mut planner = network::open(&args.network)?;
    let [usual_departure, usual_arrival] = args.when.times(&planner);
    let drivers = request.drivers.iter_mut().map(|driver| (&mut driver.depart_at, &mut driver.arrive_by));
    let journeys = request.passengers.iter_mut().map(|passenger| &mut passenger.journey);
    for (depart_at, arrive_by) in drivers.chain(journeys.map(|own| (&mut own.depart_at, &mut own.arrive_by)))
    {
        if depart_at.is_none() && arrive_by.is_none() {
            depart_at.clone_from(&usual_departure);
            arrive_by.clone_from(&usual_arrival);
        }
    }

    let bar = progress::percentage();
    let outcome = planner.assign_with_progress(&request, |progress| {
        bar.set_position((100.0 * progress.done) as u64);
        bar.set_message(activity(progress.stage));
        ControlFlow::Continue(())
    });
    drop(bar);
    format.accept_or(outcome, refusal)?.map_or(Ok(()), |reply| format.print(Ok(reply)))
}

fn activity(stage: AssignStage) -> &'static str {
    match stage {
        AssignStage::Placing => "Planning everyone's journey alone",
        AssignStage::Comparing => "Comparing drivers and passengers",
        AssignStage::Pairing => "Choosing the pairs",
        AssignStage::Filling => "Filling further seats",
        _ => "Planning the carpools",
    }
}
