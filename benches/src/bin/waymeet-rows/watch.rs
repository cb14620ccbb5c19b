//! What another program takes, which Node cannot ask the system.

use std::{
    ffi::{OsStr, OsString},
    fs,
    path::Path,
    process::Command,
    time::Instant,
};

use serde_json::json;
use wait4::Wait4;

use crate::Outcome;

/// The memory is that of the largest process among the program and those it started.
pub fn watch(output: &Path, program: &OsStr, arguments: &[OsString]) -> Outcome {
    let start = Instant::now();
    let child = Command::new(program).args(arguments).spawn();
    let ended = child.map_err(|cause| format!("{} cannot be run: {cause}", program.display()))?.wait4()?;
    match ended.status.code() {
        Some(0) => {}
        // It has given its reason, which must stay the last line.
        Some(code) => std::process::exit(code),
        None => return Err(format!("{} was stopped by {}", program.display(), ended.status).into()),
    }
    let usage = json!({
        "seconds": start.elapsed().as_secs_f64(),
        "cpuSeconds": (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        "memory": ended.rusage.maxrss,
    });
    Ok(fs::write(output, usage.to_string())?)
}
