//! Candidate journeys in order of cost, and the words that they spell.

use serde::Serialize;

use super::memory::{LessonJourney, Memory, itineraries};
use crate::{
    alternatives::{AlternativesMethod, CompareBy, Speller, Workspace, Zones, candidates, split_line_symbol},
    api::{Error, Itinerary, explain},
    modes::word_for,
    network::{Mode, Network},
    route::{Journey, Query},
};

const CANDIDATES: usize = 8;
/// The grid of zones has about this many squares between the two ends.
const ZONES_ALONG: f64 = 3.0;
const SMALLEST_ZONE_METRES: f64 = 200.0;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Spelling {
    itineraries: Vec<Itinerary>,
    // The words of each comparison: by itinerary, the names of its letters.
    lines: Vec<Vec<String>>,
    mode_set: Vec<Vec<String>>,
    zones: Vec<Vec<String>>,
}

impl Memory {
    pub fn spell(&mut self, network: &Network, journey: LessonJourney) -> Result<Spelling, Error> {
        let query = &self.query(network, journey)?;
        let method = if query.has_rides() { AlternativesMethod::Lines } else { AlternativesMethod::Via };
        let mut workspace = Workspace::default();
        let Some((optimum, mut next_candidate)) =
            candidates(method, query, &mut self.router, &mut workspace)?
        else {
            return Err(explain::no_route(query));
        };
        let mut journeys = vec![optimum];
        // If the method halts early, the lesson shows what it has found by then.
        while journeys.len() < CANDIDATES
            && let Ok(Some(journey)) = next_candidate()
        {
            if journey != journeys[0] {
                journeys.push(journey);
            }
        }
        journeys.sort_by_cached_key(|journey| journey.cost(query));

        let modes: Vec<Mode> =
            journeys.iter().flat_map(|journey| &journey.legs).map(|leg| leg.mode(query)).collect();
        let mut zones_seen = Vec::new();
        Ok(Spelling {
            itineraries: itineraries(query, &journeys),
            lines: words(query, &journeys, CompareBy::Lines, &mut |symbol| leg_name(network, &modes, symbol)),
            mode_set: words(query, &journeys, CompareBy::ModeSet, &mut |symbol| mode_name(&modes, symbol)),
            zones: words(query, &journeys, CompareBy::Zones, &mut |symbol| {
                zone_name(&mut zones_seen, symbol)
            }),
        })
    }
}

/// The word of each journey, with the symbol of each letter turned into a name.
fn words(
    query: &Query,
    journeys: &[Journey],
    by: CompareBy,
    name_of: &mut dyn FnMut(u64) -> String,
) -> Vec<Vec<String>> {
    let metres_apart = query.origin.point().metres_to(query.destination.point());
    let zones = Zones::Grid((metres_apart / ZONES_ALONG).max(SMALLEST_ZONE_METRES));
    let speller = Speller { query, by, zones };
    let mut words = Vec::new();
    for journey in journeys {
        words.push(speller.word(journey).iter().map(|letter| name_of(letter.symbol)).collect());
    }
    words
}

/// The one of `modes` that `symbol` stands for.
fn mode_of(modes: &[Mode], symbol: u64) -> Option<Mode> {
    modes.iter().copied().find(|&mode| mode as u64 == symbol)
}

fn mode_name(modes: &[Mode], symbol: u64) -> String {
    mode_of(modes, symbol).map(word_for).unwrap_or_default().to_owned()
}

/// Such as "bus 702" for a ride, or "bike" for a street leg.
fn leg_name(network: &Network, modes: &[Mode], symbol: u64) -> String {
    let (mode_symbol, line_name) = split_line_symbol(symbol);
    match mode_of(modes, mode_symbol) {
        Some(mode) if mode.is_transit() => {
            format!("{} {}", word_for(mode), network.timetable.strings.get(line_name))
        }
        _ => mode_name(modes, mode_symbol),
    }
}

/// Zones are called z1, z2 and so on, in the order in which they are first `seen`.
fn zone_name(seen: &mut Vec<u64>, symbol: u64) -> String {
    let index = seen.iter().position(|&zone| zone == symbol).unwrap_or(seen.len());
    if index == seen.len() {
        seen.push(symbol);
    }
    format!("z{}", index + 1)
}
