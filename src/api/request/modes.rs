//! Compiles a request's mode expression against the lines of the timetable.

use crate::{
    api::error::Error,
    modes::{LineFacts, Modes, ModesError},
    network::{ArchivedTimetable, LineId},
};

pub(super) fn compile(table: &ArchivedTimetable, expression: &str) -> Result<Modes, Error> {
    Modes::compile(expression, &line_facts(table)).map_err(|cause| match cause {
        ModesError::TooLarge(_) => Error::limit_exceeded("modes", cause.to_string()),
        _ => Error::invalid("modes", cause.to_string()),
    })
}

/// The mode and the names of each line, by which a request can pick it out.
pub(super) fn line_facts(table: &ArchivedTimetable) -> Vec<LineFacts<'_>> {
    let facts = table.lines.iter().enumerate().map(|(index, line)| LineFacts {
        mode: line.mode,
        name: table.line_name(LineId::new(index)),
        aliases: [line.long_name, line.id].map(|name| table.strings.get(name)),
    });
    facts.collect()
}
