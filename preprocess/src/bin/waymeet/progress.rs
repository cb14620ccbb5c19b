//! Progress bars. They draw on standard error, and only if that is a terminal.

use std::{fs::File, time::Duration};

use indicatif::{MultiProgress, ProgressBar, ProgressBarIter, ProgressFinish, ProgressStyle};
use waymeet_preprocess::Stage;

/// The bars are cleared when this is dropped.
pub struct Progress {
    bars: MultiProgress,
    stages: ProgressBar,
}

impl Progress {
    pub fn start() -> Self {
        let bars = MultiProgress::new();
        let stages = bars.add(bar(4, "{spinner} {bar:30} {elapsed:>3}  {wide_msg}"));
        stages.enable_steady_tick(Duration::from_millis(100));
        Self { bars, stages }
    }

    /// Shows how far `file` has been read, on each pass over it, until it is closed.
    pub fn watch(&self, file: File, length: u64) -> ProgressBarIter<File> {
        self.bars.add(bar(length, "  {bar:30}      {decimal_bytes} of {decimal_total_bytes}")).wrap_read(file)
    }

    pub fn enter(&self, stage: Stage) {
        let (done, message) = match stage {
            Stage::ReadStreets | Stage::ReadFeeds => (0, "Reading the inputs"),
            Stage::LinkStreets => (1, "Linking streets and stops"),
            Stage::ReadElevation => (1, "Finding the heights of the streets"),
            Stage::AssembleTimetable => (2, "Preparing the timetable"),
            _ => (3, "Packing the file"),
        };
        self.stages.set_position(done);
        self.stages.set_message(message);
    }
}

/// Counts off `length` things of a `kind`.
pub fn counter(length: u64, kind: &'static str) -> ProgressBar {
    bar(length, "{bar:30} {human_pos} of {human_len} {msg}, {eta} left").with_message(kind)
}

/// Goes from 0 to 100, beside a message.
pub fn percentage() -> ProgressBar {
    bar(100, "{bar:30} {pos:>3}%  {wide_msg}")
}

fn bar(length: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length).with_style(style).with_finish(ProgressFinish::AndClear)
}
