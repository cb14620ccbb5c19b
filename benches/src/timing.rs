//! Measuring, and printing what was measured.

use std::{
    fmt,
    hint::black_box,
    io::{self, Write},
    process,
    time::Instant,
};

use serde_json::Value;
use waymeet::{Error, Planner};

use crate::Bench;

/// Passes over the requests. The fastest counts, as the others mostly measure the rest of the machine.
const PASSES: usize = 3;
/// In milliseconds. Slower requests average the noise out themselves, and get one pass.
const SLOW: f64 = 100.0;

/// Milliseconds for each request, in order of size.
pub struct Timings(Vec<f64>);

impl Timings {
    /// Also returns the answers.
    pub fn once<R, T>(requests: &[R], mut answer: impl FnMut(&R) -> T) -> (Self, Vec<T>) {
        let timed = requests.iter().map(|request| {
            let start = Instant::now();
            let answer = black_box(answer(request));
            (start.elapsed().as_secs_f64() * 1000.0, answer)
        });
        let (mut times, answers): (Vec<f64>, _) = timed.unzip();
        times.sort_by(f64::total_cmp);
        (Self(times), answers)
    }

    /// The fastest of several passes.
    pub fn measure<R, T>(requests: &[R], mut answer: impl FnMut(&R) -> T) -> (Self, Vec<T>) {
        let first = Self::once(requests, &mut answer);
        let others =
            (1..if first.0.mean() > SLOW { 1 } else { PASSES }).map(|_| Self::once(requests, &mut answer));
        others.fold(first, |best, pass| if pass.0.mean() < best.0.mean() { pass } else { best })
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    pub fn percentile(&self, percent: usize) -> f64 {
        self.0[self.0.len() * percent / 100]
    }
}

/// Like `println!`, but a reader that has seen enough, such as `head`, ends the program quietly.
macro_rules! say {
    ($($arguments:tt)+) => { $crate::timing::print_line(format_args!($($arguments)+)) };
}
pub(crate) use say;

pub fn print_line(line: fmt::Arguments) {
    match writeln!(io::stdout(), "{line}") {
        Ok(()) => {}
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => process::exit(0),
        Err(cause) => {
            eprintln!("The table cannot be written: {cause}");
            process::exit(1)
        }
    }
}

pub fn print_header(columns: &[&str]) {
    say!("| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

impl Bench {
    pub fn print_timing_header(&self) {
        print_header(&["Work", "Mean (ms)", "Median", "95th percentile", "Answered"]);
    }

    /// Prints a row, unless it was not asked for or the network offers no such requests.
    pub fn row<T>(
        &mut self,
        name: &str,
        requests: &[Value],
        answer: impl Fn(&mut Planner, &Value) -> Result<T, Error>,
    ) {
        if !name.contains(&self.only) || requests.is_empty() {
            return;
        }
        let (timings, answered) =
            Timings::measure(requests, |request| answer(&mut self.planner, request).is_ok());
        let (mean, median, tail) = (timings.mean(), timings.percentile(50), timings.percentile(95));
        let answered = answered.into_iter().filter(|&answered| answered).count();
        say!("| {name} | {mean:.2} | {median:.2} | {tail:.2} | {answered} of {} |", requests.len());
    }
}
