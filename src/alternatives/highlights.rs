//! What sets each alternative apart.

use serde::Serialize;

use crate::{
    network::Mode,
    route::{Direction, Journey, Query, SECOND},
};

/// One thing that sets an alternative apart. Where several tie for a superlative, the earliest has it.
#[derive(Serialize, Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase")]
#[non_exhaustive]
pub enum Highlight {
    /// The optimum: the earliest arrival, or the latest departure under `arriveBy`.
    Fastest,
    FewestTransfers,
    LeastWalking,
    /// The least time from setting out to arriving, though it is not the optimum.
    LeastTravelTime,
    /// The least distance, among journeys on streets alone.
    Shortest,
    /// Its most distinctive line.
    ViaLine {
        name: String,
        mode: Mode,
    },
    /// Its most distinctive street.
    ViaStreet {
        name: String,
    },
    /// It rides nothing, where others do.
    NoRides,
}

/// By journey. The first is the optimum.
pub fn highlights(query: &Query, journeys: &[Journey]) -> Vec<Vec<Highlight>> {
    let mut all = vec![Vec::new(); journeys.len()];
    all[0].push(Highlight::Fastest);
    let any_rides = journeys.iter().any(|journey| journey.rides().next().is_some());
    // The earliest of the best wins, if the worst is at least `margin` behind.
    let mut award = |highlight: Highlight, margin: i64, measure: &dyn Fn(&Journey) -> i64| {
        let measures: Vec<i64> = journeys.iter().map(measure).collect();
        let best = (0..measures.len()).min_by_key(|&index| measures[index]).unwrap_or(0);
        let is_news = best > 0 || highlight != Highlight::LeastTravelTime;
        if is_news && measures.iter().any(|&other| other >= measures[best] + margin) {
            all[best].push(highlight);
        }
    };
    if any_rides {
        award(Highlight::FewestTransfers, 1, &|journey| journey.transfers().into());
        award(Highlight::LeastWalking, 60 * SECOND, &Journey::walking);
        award(Highlight::LeastTravelTime, 60, &|journey| {
            let legs = journey.timed(query);
            legs[legs.len() - 1].end - legs[0].start
        });
    } else {
        award(Highlight::Shortest, 500, &|journey| {
            journey.street_paths().map(|path| path.length as i64).sum()
        });
    }

    let landmarks: Vec<Vec<(Highlight, i64)>> =
        journeys.iter().map(|journey| landmarks(query, journey)).collect();
    for (index, own) in landmarks.iter().enumerate() {
        if any_rides && journeys[index].rides().next().is_none() {
            all[index].push(Highlight::NoRides);
            continue;
        }
        let distinction = |(landmark, weight): &&(Highlight, i64)| {
            let others =
                landmarks.iter().enumerate().filter(|&(other, _)| other != index).flat_map(|(_, all)| all);
            let elsewhere = || others.clone().filter(|other| other.0 == *landmark).map(|other| other.1);
            match landmark {
                Highlight::ViaLine { .. } => (-(elsewhere().count() as i64), *weight),
                _ => (weight - elsewhere().max().unwrap_or(0), *weight),
            }
        };
        all[index].extend(own.iter().max_by_key(distinction).map(|(landmark, _)| landmark.clone()));
    }
    all
}

/// The lines of a journey with the time on each, or else its named streets with the length along each.
fn landmarks(query: &Query, journey: &Journey) -> Vec<(Highlight, i64)> {
    let (view, streets) = (query.view(Direction::Forward), query.network.streets);
    let lines = journey.rides().map(|ride| {
        let (mode, name) = view.line_name(view.pattern(ride.departure));
        let aboard = view.arrives(ride.departure, ride.alight) - view.leaves(ride.departure, ride.board);
        (Highlight::ViaLine { name: view.table.strings.get(name).to_owned(), mode }, i64::from(aboard))
    });
    if journey.rides().next().is_some() {
        return lines.collect();
    }
    let pieces = journey.street_paths().flat_map(|path| &path.pieces);
    let mut named: Vec<(&str, u32)> =
        pieces.map(|piece| (streets.name(piece.arc.edge()), piece.length())).collect();
    named.retain(|(name, _)| !name.is_empty());
    named.sort();
    let totals = named.chunk_by(|a, b| a.0 == b.0).map(|same| {
        (
            Highlight::ViaStreet { name: same[0].0.to_owned() },
            same.iter().map(|&(_, length)| i64::from(length)).sum(),
        )
    });
    totals.collect()
}
