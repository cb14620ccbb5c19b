//! Seeded requests, for the suites of `waymeet-bench` and the rows of `waymeet-rows`.

pub mod lookups;
pub mod requests;
pub mod scenes;

pub fn now() -> i64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as i64)
}
