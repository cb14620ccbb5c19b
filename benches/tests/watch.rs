//! What `waymeet-rows` does without a network. `tests/package/bench.test.js` runs it on one.

use std::{fs, path::Path, process::Command};

const ROWS: &str = env!("CARGO_BIN_EXE_waymeet-rows");

#[test]
fn watching_gives_the_usage_of_a_program_and_passes_on_its_failure() {
    let usage = Path::new(env!("CARGO_TARGET_TMPDIR")).join("usage.json");
    let watch =
        |command: &[&str]| Command::new(ROWS).arg("watch").arg(&usage).arg("--").args(command).output();

    assert!(watch(&[ROWS, "--help"]).unwrap().status.success());
    let measured: serde_json::Value = fs::read_to_string(&usage).unwrap().parse().unwrap();
    assert!(measured["memory"].as_u64().unwrap() > 100_000, "bytes, not kilobytes: {measured}");

    assert_eq!(watch(&[ROWS, "--unknown"]).unwrap().status.code(), Some(2));
    let missing = watch(&["no-such-program"]).unwrap();
    assert!(!missing.status.success());
    assert!(String::from_utf8_lossy(&missing.stderr).starts_with("no-such-program cannot be run"));
}
