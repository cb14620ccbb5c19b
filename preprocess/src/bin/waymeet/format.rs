//! The flags that choose how itineraries are printed.

use std::io;

use serde::Serialize;
use serde_json::{Value, json};
use waymeet::{Error, ItinerariesReply, RouteReply};

use crate::{failure::Failure, geojson, itinerary_text, journey, json, text};

#[derive(clap::Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Output")]
pub struct FormatArgs {
    /// Add directions, and the stops on the way
    #[arg(long)]
    steps: bool,
    /// Print the reply, or the error, as `waymeet query` does
    #[arg(long)]
    json: bool,
    /// Print a FeatureCollection with a LineString for each leg
    #[arg(long)]
    geojson: bool,
}

/// A reply that can be printed in every format.
pub trait Printable: Serialize {
    fn text(&self, with_steps: bool) -> Vec<String>;
    /// GeoJSON features.
    fn features(&self) -> Vec<Value>;
    /// What the reader should know, whatever the format.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
}

impl FormatArgs {
    /// An error fails the command.
    pub fn print(&self, outcome: Result<impl Printable, Error>) -> Result<(), Failure> {
        let out = &mut io::stdout();
        let reply = self.accept(outcome)?;
        if self.json {
            json::write_line(out, &reply)?;
        } else if self.geojson {
            json::write_line(out, &json!({ "type": "FeatureCollection", "features": reply.features() }))?;
        } else {
            text::show(&reply.text(self.steps))?;
        }
        for warning in reply.warnings() {
            text::tell(&format!("warning: {warning}"));
        }
        Ok(())
    }

    /// The value, or else the failure of the command. An error is also printed if the format is JSON.
    pub fn accept<T>(&self, outcome: Result<T, Error>) -> Result<T, Failure> {
        self.accept_or(outcome, journey::refusal)
    }

    /// The same with another way to word the failure.
    pub fn accept_or<T>(
        &self,
        outcome: Result<T, Error>,
        refusal: fn(&Error) -> Failure,
    ) -> Result<T, Failure> {
        if let Err(error) = &outcome
            && self.json
        {
            json::write_line(&mut io::stdout(), &json!({ "error": error }))?;
        }
        outcome.map_err(|error| refusal(&error))
    }
}

impl Printable for RouteReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        itinerary_text::lines(&self.itineraries, with_steps)
    }

    fn features(&self) -> Vec<Value> {
        geojson::features(&self.itineraries)
    }
}

impl Printable for ItinerariesReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        itinerary_text::lines(&self.itineraries, with_steps)
    }

    fn features(&self) -> Vec<Value> {
        geojson::features(&self.itineraries)
    }

    fn warnings(&self) -> Vec<String> {
        let found = self.itineraries.len();
        let capped = format!("the search hit its cap, so there may be more than the {found} found");
        self.truncated.then_some(capped).into_iter().collect()
    }
}
