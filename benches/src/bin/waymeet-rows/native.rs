//! Times Waymeet on one row.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
    time::Instant,
};

use serde::Deserialize;
use serde_json::{Value, json};
use waymeet::Planner;
use waymeet_bench::now;

use crate::{
    Outcome,
    passes::{Pace, cpu_clock, time_each},
};

#[derive(Deserialize)]
struct Job {
    network: PathBuf,
    requests: PathBuf,
    output: PathBuf,
    replies: PathBuf,
    span: Span,
    pace: Pace,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Span {
    /// From the parsed request to the complete reply, in CPU time, as the peers are timed.
    Memory,
    /// From JSON text to JSON text, on the wall clock, as a page is timed.
    Text,
    /// From the file's bytes to a planner, on the wall clock.
    Opening,
}

pub fn time(job: &Path) -> Outcome {
    let job: Job = serde_json::from_slice(&fs::read(job)?)?;
    let text = fs::read_to_string(&job.requests)?;
    let lines: Vec<&str> = text.lines().collect();
    let bytes = fs::read(&job.network)?;
    let mut planner = Planner::open(&bytes, now)?;
    let start = Instant::now();
    let wall_clock = || start.elapsed();
    // Kept in memory, the replies would count as the engine's.
    let (mut replies, mut written) = (File::create(&job.replies)?, Ok(()));
    let mut keep = |reply: serde_json::Result<String>| {
        if written.is_ok() {
            written = reply.map_err(io::Error::from).and_then(|reply| writeln!(replies, "{reply}"));
        }
    };
    let timed = match job.span {
        Span::Memory => {
            drop(bytes);
            let requests: Vec<Value> = lines.into_iter().map(str::parse).collect::<Result<_, _>>()?;
            time_each(job.pace, cpu_clock, &requests, |request| planner.answer(request), drop)
        }
        Span::Text => {
            drop(bytes);
            let ask = |line: &&str| match planner.answer(&line.parse()?) {
                Ok(reply) => serde_json::to_string(&reply),
                Err(error) => serde_json::to_string(&json!({"error": error})),
            };
            time_each(job.pace, wall_clock, &lines, ask, keep)
        }
        Span::Opening => {
            drop(planner);
            let counts = |opened: Result<Planner, _>| {
                keep(serde_json::to_string(&opened.ok().map(|planner| planner.info().counts)))
            };
            time_each(job.pace, wall_clock, &lines, |_| Planner::open(&bytes, now), counts)
        }
    };
    written?;
    Ok(fs::write(job.output, serde_json::to_vec(&timed)?)?)
}
