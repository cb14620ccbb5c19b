//! Turns instructions into steps, each with its street name, position and distance. Lengths are in decimetres.

use super::{
    instructions::{Instruction, instructions},
    step::Step,
};
use crate::{
    network::{ArchivedStreets, way_flags},
    street::{Piece, StreetPath},
};

/// The directions for `path`. There is at least one step, and their distances add up to the path's length.
pub(crate) fn steps(streets: &ArchivedStreets, path: &StreetPath) -> Vec<Step> {
    let instructions = instructions(streets, path);
    // The straight lines between the path's ends and the street belong to the first step and the last.
    let off_street = path.length - total_length(&path.pieces);
    let lead_in = length_to_street(streets, path).min(off_street);
    let lead_out = off_street - lead_in;

    let mut steps = Vec::with_capacity(instructions.len());
    for (index, instruction) in instructions.iter().enumerate() {
        let is_first = index == 0;
        let next = instructions.get(index + 1);
        let end = next.map_or(path.pieces.len(), |next| next.first_piece);
        let pieces = &path.pieces[instruction.first_piece..end];
        let mut length = total_length(pieces);
        if is_first {
            length += lead_in;
        }
        if next.is_none() {
            length += lead_out;
        }
        let point = if is_first { path.from.point } else { streets.point(streets.tail(pieces[0].arc)) };
        steps.push(Step {
            relative_direction: instruction.direction,
            street_name: street_name(streets, instruction, pieces).to_owned(),
            distance: length as f64 / 10.0,
            lat: point.lat(),
            lon: point.lon(),
            exit: instruction.exit,
        });
    }
    steps
}

/// The name of a step's first piece. A roundabout's step is named for the street that leaves it.
fn street_name<'a>(streets: &'a ArchivedStreets, instruction: &Instruction, pieces: &[Piece]) -> &'a str {
    let mut edges = pieces.iter().map(|piece| piece.arc.edge());
    let named = match instruction.exit {
        Some(_) => edges.find(|&edge| !streets.way(edge).has(way_flags::ROUNDABOUT)),
        None => edges.next(),
    };
    named.map_or("", |edge| streets.name(edge))
}

/// From the start of `path` to where it joins the street.
fn length_to_street(streets: &ArchivedStreets, path: &StreetPath) -> u64 {
    let Some(first) = path.pieces.first() else { return 0 };
    let mut line = Vec::new();
    first.trace(streets, &mut line);
    line.first().map_or(0, |&on_street| (path.from.point.metres_to(on_street) * 10.0).round() as u64)
}

fn total_length(pieces: &[Piece]) -> u64 {
    pieces.iter().map(|piece| u64::from(piece.length())).sum()
}
