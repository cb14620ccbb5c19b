//! The flags that say which journey is wanted.

use waymeet::{Error, JourneyRequest, Location, Planner};

use crate::{
    coordinates, failure::Failure, place_finder::PlaceFinder, preferences::PreferenceArgs, when::WhenArgs,
};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Journey")]
pub struct JourneyArgs {
    /// Where to start: a name, lat,lon or a stop id
    #[arg(long, value_name = "PLACE", value_parser = coordinates::location)]
    from: Location,
    /// Where to go: a name, lat,lon or a stop id
    #[arg(long, value_name = "PLACE", value_parser = coordinates::location)]
    to: Location,
    #[command(flatten)]
    when: WhenArgs,
    #[command(flatten)]
    preferences: PreferenceArgs,
}

impl JourneyArgs {
    pub fn request(&self, planner: &Planner) -> Result<JourneyRequest, Error> {
        let finder = self.finder(planner);
        let mut request =
            JourneyRequest::new(finder.location(&self.from, "from")?, finder.location(&self.to, "to")?);
        [request.depart_at, request.arrive_by] = self.when.times(planner);
        request.preferences = self.preferences.preferences();
        Ok(request)
    }

    pub fn finder<'a>(&'a self, planner: &'a Planner) -> PlaceFinder<'a> {
        self.preferences.finder(planner)
    }
}

/// Names the flag at fault, where the engine names a field: `departAt` is `--depart-at`.
pub fn refusal(error: &Error) -> Failure {
    let Some(path) = error.field.as_deref() else { return Failure::new(error) };
    let (owner, own) = path.split_once('.').unwrap_or((path, ""));
    let seat =
        owner.strip_prefix("passengers[").and_then(|index| index.trim_end_matches(']').parse::<u32>().ok());
    let culprit = match (owner, seat) {
        (_, Some(seat)) if own.is_empty() => format!("passenger {}", seat + 1),
        (_, Some(seat @ 1..)) => format!("passenger {}, {}", seat + 1, flag(own)),
        ("driver" | "passenger", _) if own.is_empty() => owner.to_owned(),
        ("driver", _) if !own.starts_with("max") => flag(&format!("driver-{own}")),
        ("compare" | "driver" | "passenger", _) | (_, Some(0)) => flag(own),
        ("passengers", _) => flag("and"),
        _ => flag(path),
    };
    Failure::new(format!("{culprit}: {error}"))
}

fn flag(path: &str) -> String {
    let field = match path.split(['.', '[']).take(2).collect::<Vec<_>>()[..] {
        ["avoid", "lines"] => "avoidLine",
        ["avoid", "stops"] => "avoidStop",
        ["avoid", "polygons"] => "avoidPolygons",
        [field, ..] => field,
        [] => path,
    };
    let words = field
        .chars()
        .flat_map(|letter| letter.is_uppercase().then_some('-').into_iter().chain(letter.to_lowercase()));
    format!("--{}", words.collect::<String>())
}
