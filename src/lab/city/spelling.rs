//! Candidate journeys in order of cost, and the words that they spell.

use serde::Serialize;

use super::memory::{LessonJourney, Memory, itineraries};
use crate::{
    alternatives::{AlternativesMethod, CompareBy, Speller, Workspace, Zones, candidates},
    api::{Error, Itinerary, explain},
    modes::word_for,
    network::{Network, StringId},
    route::{Journey, Query},
};

const CANDIDATES: usize = 8;
/// The grid of zones has about this many squares between the two ends.
const ZONES_ALONG: f64 = 3.0;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Spelling {
    itineraries: Vec<Itinerary>,
    /// These are by itinerary, then by letter.
    lines: Vec<Vec<String>>,
    mode_set: Vec<Vec<String>>,
    zones: Vec<Vec<String>>,
}

impl Memory {
    pub fn spell(&mut self, network: &Network, journey: LessonJourney) -> Result<Spelling, Error> {
        let query = &self.query(network, journey)?;
        let method = if query.has_rides() { AlternativesMethod::Lines } else { AlternativesMethod::Via };
        let mut workspace = Workspace::default();
        let Some((optimum, mut source)) = candidates(method, query, &mut self.router, &mut workspace)? else {
            return Err(explain::no_route(query));
        };
        let others = std::iter::from_fn(|| source().ok()?).filter(|other| *other != optimum);
        let mut journeys: Vec<Journey> =
            [optimum.clone()].into_iter().chain(others).take(CANDIDATES).collect();
        journeys.sort_by_cached_key(|journey| journey.cost(query));
        Ok(Spelling {
            itineraries: itineraries(query, &journeys),
            lines: words(query, &journeys, CompareBy::Lines),
            mode_set: words(query, &journeys, CompareBy::ModeSet),
            zones: words(query, &journeys, CompareBy::Zones),
        })
    }
}

fn words(query: &Query, journeys: &[Journey], by: CompareBy) -> Vec<Vec<String>> {
    let side = (query.origin.point().metres_to(query.destination.point()) / ZONES_ALONG).max(200.0);
    let speller = Speller { query, by, zones: Zones::Grid(side) };
    let modes: Vec<_> =
        journeys.iter().flat_map(|journey| &journey.legs).map(|leg| leg.mode(query)).collect();
    let mut zones = Vec::new();
    let mut name = |symbol: u64| match modes.iter().find(|&&mode| mode as u64 == symbol & 0xff) {
        Some(mode) if by == CompareBy::Lines && mode.is_transit() => {
            let line = query.network.timetable.strings.get(StringId::new((symbol >> 8) as usize));
            format!("{} {line}", word_for(*mode))
        }
        Some(mode) if by != CompareBy::Zones => word_for(*mode).to_owned(),
        _ => {
            if !zones.contains(&symbol) {
                zones.push(symbol);
            }
            format!("z{}", zones.iter().take_while(|&&zone| zone != symbol).count() + 1)
        }
    };
    journeys
        .iter()
        .map(|journey| speller.word(journey).iter().map(|letter| name(letter.symbol)).collect())
        .collect()
}
