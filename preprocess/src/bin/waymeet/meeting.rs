//! The flags that say how people meet a car.

use waymeet::MeetingRules;

use crate::times;

#[derive(clap::Args)]
#[command(next_help_heading = "Meeting")]
pub struct MeetingArgs {
    /// How long the car stands at each stop [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    boarding_time: Option<u32>,
    /// The least time to spare between the car and transit [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    transfer_slack: Option<u32>,
    /// The most time to give up in all, for places that are easier to meet at [default: 0]
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    meeting_tolerance: Option<u32>,
}

impl MeetingArgs {
    pub fn rules(&self) -> MeetingRules {
        let mut rules = MeetingRules::default();
        rules.boarding_time = self.boarding_time;
        rules.transfer_slack = self.transfer_slack;
        rules.meeting_tolerance = self.meeting_tolerance;
        rules
    }
}
