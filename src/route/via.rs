//! Journeys that visit places on the way. Each stretch between two of them is a route of its own.

use super::{
    chain::{Chain, Part},
    error::RouteError,
    journey::{Journey, JourneyLeg},
    query::Query,
    router::Router,
};
use crate::{
    sort::SharedSort,
    transit::TransitLeg,
    units::{HORIZON, Seconds},
};

/// The way from one place to the next.
pub struct Stretch<'a> {
    /// Its time is the one requested for the whole journey.
    pub query: Query<'a>,
    /// The least time to stay at its source.
    pub stay: Seconds,
}

/// Gives the journeys for one query.
pub type Finder<'f> = &'f dyn Fn(&mut Router, &Query) -> Result<Vec<Journey>, RouteError>;

/// A chain over the stretches so far.
#[derive(Clone, Default)]
struct PartialChain<'a> {
    /// In order of search.
    parts: Vec<Part<'a>>,
    /// From the requested time to the end of the last part.
    cost: Seconds,
    boardings: u32,
}

pub enum ViaResult<'a> {
    /// The journeys that no other dominates in time and transfers, the best time first.
    Found(Vec<Chain<'a>>),
    /// The stretch with this index has no journey.
    NoJourney(usize),
}

/// `stretches` are in order of search.
pub fn through<'a>(
    router: &mut Router,
    stretches: &[Stretch<'a>],
    find: Finder,
) -> Result<ViaResult<'a>, RouteError> {
    let mut chains = vec![PartialChain::default()];
    for (index, stretch) in stretches.iter().enumerate() {
        let mut longer = Vec::new();
        for chain in &chains {
            longer.extend(extensions(router, chain, stretch, find)?);
        }
        let is_last = index + 1 == stretches.len();
        chains =
            if is_last { best_whole_chains(longer, &stretch.query) } else { best_partial_chains(longer) };
        if chains.is_empty() {
            return Ok(ViaResult::NoJourney(index));
        }
    }
    let in_order_of_travel = chains.into_iter().map(|mut chain| {
        stretches[0].query.direction.arrange(&mut chain.parts);
        Chain(chain.parts)
    });
    Ok(ViaResult::Found(in_order_of_travel.collect()))
}

/// The ways to add `stretch` to `chain`.
fn extensions<'a>(
    router: &mut Router,
    chain: &PartialChain<'a>,
    stretch: &Stretch<'a>,
    find: Finder,
) -> Result<Vec<PartialChain<'a>>, RouteError> {
    let whole = &stretch.query;
    let mut queries = vec![whole.delayed(chain.cost + stretch.stay)];
    // A route counts one ride as no worse than none, but here that ride can make a transfer.
    if whole.has_rides() {
        queries.push(queries[0].without_rides());
    }
    let mut longer = Vec::new();
    while let Some(mut query) = queries.pop() {
        let delay = query.time.elapsed_since(whole.time, whole.direction);
        // The schedule ends at the horizon.
        if delay > HORIZON {
            query.options.max_rides = 0;
        }
        // When the first journey leaves that allows too little time to change.
        let mut first_missed: Option<Seconds> = None;
        for journey in find(router, &query)? {
            let (leaves, arrives) = journey.elapsed(&query);
            let Some(parts) = appended(&chain.parts, Part { query: query.clone(), journey }, stretch.stay)
            else {
                first_missed = Some(first_missed.map_or(leaves, |first| first.min(leaves)));
                continue;
            };
            let cost = delay + arrives;
            let boardings = parts.iter().map(|part| part.journey.boardings()).sum();
            if boardings <= whole.options.max_rides.into() && (boardings == 0 || cost <= HORIZON) {
                longer.push(PartialChain { parts, cost, boardings });
            }
        }
        if let Some(leaves) = first_missed {
            queries.push(query.delayed(leaves.max(Seconds::ZERO) + Seconds::ONE));
        }
    }
    Ok(longer)
}

/// `parts` and then `next`. `None` if there is too little time to change between them.
fn appended<'a>(parts: &[Part<'a>], next: Part<'a>, stay: Seconds) -> Option<Vec<Part<'a>>> {
    if stay == Seconds::ZERO
        && let [earlier @ .., last] = parts
        && let Some(joined) = staying_aboard(last, &next)
    {
        return Some([earlier, &[joined]].concat());
    }
    has_time_to_change(parts, &next).then(|| [parts, &[next]].concat())
}

/// The two as one, if one boards the vehicle where the other leaves it. They are in order of search.
fn staying_aboard<'a>(first: &Part<'a>, second: &Part<'a>) -> Option<Part<'a>> {
    let (before, after) = first.query.direction.order(&first.journey.legs[..], &second.journey.legs[..]);
    let [earlier @ .., JourneyLeg::Ride(left)] = before else { return None };
    let [JourneyLeg::Ride(boarded), later @ ..] = after else { return None };
    if left.run != boarded.run || left.alight != boarded.board {
        return None;
    }
    let through = JourneyLeg::Ride(TransitLeg { alight: boarded.alight, ..*left });
    Some(Part {
        query: first.query.clone(),
        journey: Journey { legs: [earlier, &[through], later].concat() },
    })
}

/// Whether the least transfer time lies between the rides of `next` and those of `parts`.
fn has_time_to_change(parts: &[Part], next: &Part) -> bool {
    let time_aboard = |part: &Part| part.journey.time_aboard(&part.query);
    let (Some(known), Some(new)) = (parts.iter().rev().find_map(time_aboard), time_aboard(next)) else {
        return true;
    };
    let ((_, alights), (boards, _)) = next.query.direction.order(known, new);
    boards - alights >= next.query.options.min_transfer
}

/// With more to come, a chain with no ride can still save a transfer over one with a single ride.
fn best_partial_chains(chains: Vec<PartialChain>) -> Vec<PartialChain> {
    pareto_set(chains, |slower, faster| slower.boardings < faster.boardings)
}

fn best_whole_chains<'a>(chains: Vec<PartialChain<'a>>, query: &Query) -> Vec<PartialChain<'a>> {
    let transfers = |chain: &PartialChain| chain.boardings.saturating_sub(1);
    // A stretch wholly on foot has no limit, but nobody wants hours of it to save a transfer.
    let is_long_walk =
        |part: &Part| part.journey.boardings() == 0 && part.journey.walking() > query.options.max_walk;
    let walks_far = |chain: &PartialChain| chain.boardings > 0 && chain.parts.iter().any(is_long_walk);
    pareto_set(chains, |slower, faster| transfers(slower) < transfers(faster) && !walks_far(slower))
}

/// The fastest of `chains`, and each slower one that `is_worth_keeping` beside the last one kept.
fn pareto_set<'a>(
    mut chains: Vec<PartialChain<'a>>,
    is_worth_keeping: impl Fn(&PartialChain, &PartialChain) -> bool,
) -> Vec<PartialChain<'a>> {
    chains.shared_sort_by_key(|chain| (chain.cost, chain.boardings));
    chains.dedup_by(|slower, faster| !is_worth_keeping(slower, faster));
    chains
}
