//! The flags that say when to travel.

use waymeet::Planner;

use crate::times::Time;

#[derive(clap::Args, Clone)]
pub struct WhenArgs {
    /// Such as 8:30 (today), "2026-03-02 8:30" or ISO 8601, in the network's zone [default: now]
    #[arg(long, value_name = "TIME")]
    depart_at: Option<Time>,
    /// In place of --depart-at
    #[arg(long, value_name = "TIME", conflicts_with = "depart_at")]
    arrive_by: Option<Time>,
}

impl WhenArgs {
    /// A request's `departAt` and `arriveBy`.
    pub fn times(&self, planner: &Planner) -> [Option<String>; 2] {
        [&self.depart_at, &self.arrive_by].map(|time| Some(time.as_ref()?.iso(|| planner.info().time_zone)))
    }
}
