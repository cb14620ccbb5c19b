//! The flags that describe a passenger.

use clap::Parser;
use waymeet::{Error, PassengerRequest, Planner};

use crate::{coordinates, journey::JourneyArgs, times};

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Quoted {
    #[command(flatten)]
    passenger: PassengerArgs,
}

#[derive(clap::Args, Clone)]
pub struct PassengerArgs {
    #[command(flatten)]
    pub journey: JourneyArgs,
    /// The modes after the shared ride [default: --modes, without a car or a bike]
    #[arg(long, value_name = "EXPRESSION")]
    modes_after: Option<String>,
    /// The most time to get to the pick-up
    #[arg(long, value_name = "SECONDS", value_parser = times::seconds)]
    max_access_time: Option<u32>,
}

impl PassengerArgs {
    /// Reads flags that were given together, as one value.
    pub fn from_text(text: &str) -> Result<Self, String> {
        let words = shlex::split(text).ok_or("a quote is not closed")?;
        let quoted = Quoted::try_parse_from(coordinates::rejoin(words.into_iter().map(Into::into)));
        quoted.map(|quoted| quoted.passenger).map_err(|error| {
            let message = error.to_string();
            let cause = message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            cause.split_whitespace().collect::<Vec<_>>().join(" ")
        })
    }

    /// `field` is where the passenger stands in the whole request, which an error names.
    pub fn request(&self, planner: &Planner, field: &str) -> Result<PassengerRequest, Error> {
        let journey = self.journey.request(planner).map_err(|mut error| {
            error.field = error.field.map(|own| format!("{field}.{own}"));
            error
        })?;
        let mut request = PassengerRequest::new(journey);
        request.modes_after.clone_from(&self.modes_after);
        request.max_access_time = self.max_access_time;
        Ok(request)
    }
}
