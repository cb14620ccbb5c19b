//! Reads lists of drivers and passengers, and names the person that an error is about.

use std::path::Path;

use serde_json::Value;
use waymeet::Error;

use crate::{failure::Failure, format::FormatArgs, journey, json_file};

/// The people in a JSON file. `read` is the engine's reader, and `field` is the list's name in the request.
pub fn read<Person>(
    path: &Path,
    field: &str,
    read: fn(&str, &Value) -> Result<Vec<Person>, Error>,
    format: &FormatArgs,
) -> Result<Vec<Person>, Failure> {
    format.accept_or(read(field, &json_file::items(path)?.into()), refusal)
}

/// Names a person from a file by their place in it, as in `passengers[3].maxAccessTime`, and otherwise the flag.
pub fn refusal(error: &Error) -> Failure {
    let Some(path) = error.field.as_deref() else { return Failure::new(error) };
    if ["offers", "drivers", "passengers"].iter().any(|list| path.starts_with(list)) {
        return Failure::new(format!("{path}: {error}"));
    }
    // The plain journey flags describe whoever is in no file.
    let mut error = error.clone();
    error.field = Some(path.strip_prefix("driver.").unwrap_or(path).to_owned());
    journey::refusal(&error)
}
