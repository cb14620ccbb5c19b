//! Stops as requests and replies name them: by their GTFS id, after `feed:` where feeds share it.

use super::error::{Error, ErrorCode};
use crate::{
    network::{ArchivedTimetable, StopId},
    spelling::{closest, excerpt},
};

/// The text that [`find`] turns back into `stop`.
pub(crate) fn reference(table: &ArchivedTimetable, stop: StopId) -> String {
    let id = id_of(table, stop);
    if table.feeds.len() > 1 && stops_with_id(table, id).len() > 1 {
        format!("{}:{id}", feed_of(table, stop))
    } else {
        id.to_owned()
    }
}

/// The stop that a request means by `text`.
pub(crate) fn find(table: &ArchivedTimetable, text: &str) -> Result<StopId, Error> {
    match stops_with_id(table, text) {
        [stop] => Ok(*stop),
        [] => find_with_prefix(table, text).ok_or_else(|| unknown_stop(table, text)),
        several => Err(ambiguous_stop(table, text, several)),
    }
}

/// Reads `text` as `feed:id`. Either part may hold colons of its own, so every colon is tried.
fn find_with_prefix(table: &ArchivedTimetable, text: &str) -> Option<StopId> {
    text.match_indices(':').find_map(|(colon, _)| {
        let feed = &text[..colon];
        let id = &text[colon + 1..];
        stops_with_id(table, id).iter().copied().find(|&stop| feed_of(table, stop) == feed)
    })
}

fn ambiguous_stop(table: &ArchivedTimetable, id: &str, stops: &[StopId]) -> Error {
    let choices: Vec<String> = stops.iter().map(|&stop| format!("\"{}\"", reference(table, stop))).collect();
    let message = format!("Several feeds have a stop \"{}\". Write {}.", excerpt(id), choices.join(" or "));
    Error::new(ErrorCode::InvalidRequest, message)
}

fn unknown_stop(table: &ArchivedTimetable, text: &str) -> Error {
    let hint = match most_alike(table, text) {
        Some(stop) => format!(" Did you mean \"{}\" ({})?", reference(table, stop), name_of(table, stop)),
        None if table.stops.is_empty() => " This network has no timetable.".to_owned(),
        None => String::new(),
    };
    Error::new(ErrorCode::LocationNotFound, format!("No stop has the id \"{}\".{hint}", excerpt(text)))
}

/// The stop whose id or name is spelt most like `text`, if any comes close.
fn most_alike(table: &ArchivedTimetable, text: &str) -> Option<StopId> {
    let spellings = |stop: StopId| [id_of(table, stop), name_of(table, stop)];
    let meant = closest(text, table.stops_by_id.iter().copied().flat_map(spellings))?;
    table.stops_by_id.iter().copied().find(|&stop| spellings(stop).contains(&meant))
}

fn stops_with_id<'a>(table: &'a ArchivedTimetable, id: &str) -> &'a [StopId] {
    let first = table.stops_by_id.partition_point(|&stop| id_of(table, stop) < id);
    let rest = &table.stops_by_id[first..];
    let count = rest.partition_point(|&stop| id_of(table, stop) == id);
    &rest[..count]
}

fn id_of(table: &ArchivedTimetable, stop: StopId) -> &str {
    table.strings.get(table.stop(stop).id)
}

fn name_of(table: &ArchivedTimetable, stop: StopId) -> &str {
    table.strings.get(table.stop(stop).name)
}

fn feed_of(table: &ArchivedTimetable, stop: StopId) -> &str {
    let feed = usize::from(table.stop(stop).feed.to_native());
    table.strings.get(table.feeds[feed].name)
}
