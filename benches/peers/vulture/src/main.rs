//! vulture, from stop to stop, over the walks between stops that Waymeet prepared.

#[path = "../../../src/bin/waymeet-rows/passes.rs"]
mod passes;

use std::{env, error::Error, fs, path::PathBuf, process::ExitCode, sync::Arc};

use gtfs_structures::{Gtfs, GtfsReader, StopTransfer, TransferType};
use jiff::civil::DateTime;
use passes::{Pace, cpu_clock, time_each};
use serde::Deserialize;
use serde_json::json;
use vulture::{RaptorCache, SecondOfDay, Timetable, gtfs::GtfsTimetable};

type Outcome<T> = Result<T, Box<dyn Error>>;

#[derive(Deserialize)]
struct Job {
    feeds: Vec<PathBuf>,
    transfers: PathBuf,
    requests: PathBuf,
    output: PathBuf,
    pace: Pace,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Request {
    from: Place,
    to: Place,
    depart_at: String,
    max_transfers: u8,
    walk_speed: f64,
}

#[derive(Deserialize)]
struct Place {
    stop: String,
}

fn main() -> ExitCode {
    run().inspect_err(|cause| eprintln!("{cause}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run() -> Outcome<()> {
    let [_, step, job] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("Usage: vulture-peer prepare|run JOB".into());
    };
    let job: Job = serde_json::from_slice(&fs::read(job)?)?;
    let lines = fs::read_to_string(&job.requests)?;
    let requests: Vec<Request> = lines.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    let first = requests.first().ok_or("there are no requests")?;
    let departure: DateTime = first.depart_at.parse()?;
    let timetable = GtfsTimetable::new(&read_feed(&job, first.walk_speed)?, departure.date())?;
    // One walk between two rides, as in Waymeet. Chaining them would be slower.
    let timetable = timetable.assert_footpaths_closed();
    if step == "prepare" {
        return Ok(());
    }

    let start = departure.time().duration_since(jiff::civil::Time::midnight()).as_secs() as u32;
    let mut cache = RaptorCache::for_timetable(&timetable);
    let ask = |request: &Request| {
        let (from, to) = (timetable.stop_idx(&request.from.stop)?, timetable.stop_idx(&request.to.stop)?);
        // Its limit counts rides.
        let query = timetable.query().from(from).to(to).max_transfers(request.max_transfers + 1);
        Some(query.depart_at(SecondOfDay(start)).run_with_cache(&mut cache))
    };
    let mut timed = json!(time_each(job.pace, cpu_clock, &requests, ask, |journeys| {
        journeys?.iter().map(|journey| [journey.arrival().0 - start]).min()
    }));
    timed["setting"] = json!("");
    Ok(fs::write(&job.output, json!({"runs": [timed]}).to_string())?)
}

/// The feed, with Waymeet's walks in place of its own transfers.
fn read_feed(job: &Job, walk_speed: f64) -> Outcome<Gtfs> {
    let [feed] = &job.feeds[..] else { return Err("it reads a single feed".into()) };
    let mut gtfs = GtfsReader::default().read_shapes(false).read_from_path(feed)?;
    gtfs.stops.values_mut().for_each(|stop| Arc::make_mut(stop).transfers.clear());
    let walks: Vec<(String, String, f64, u32)> = serde_json::from_slice(&fs::read(&job.transfers)?)?;
    for (from, to_stop_id, metres, least) in walks {
        let stop = gtfs.stops.get_mut(&from).ok_or_else(|| format!("it has no stop {from}"))?;
        let min_transfer_time = Some(least.max((metres / walk_speed).ceil() as u32));
        let transfer = StopTransfer { to_stop_id, transfer_type: TransferType::MinTime, min_transfer_time };
        Arc::make_mut(stop).transfers.push(transfer);
    }
    Ok(gtfs)
}
