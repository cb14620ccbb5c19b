//! Keeps journeys off the streets that close while they are under way.
//!
//! A search takes its query's closures to hold all day. Its journey may come to another gate while that is shut, and is
//! then searched for again with that gate closed from the start.

use std::{borrow::Cow, sync::Arc};

use super::{
    error::RouteError,
    journey::{Journey, JourneyLeg},
    query::Query,
};
use crate::{
    modes::StreetMode,
    network::{ArcId, ConditionId},
    search::{Cost, Direction},
    sort::SharedSort,
    street::StreetPath,
    traveller::{Closures, Gate, holds_at},
    units::{Instant, Seconds},
};

/// After this many searches, a shut gate closes all that have its hours. A precinct can have hundreds.
const SEARCHES_GATE_BY_GATE: usize = 8;

/// Gives the journeys for a query. It is also told whether that has the first closures still.
type Search<'f> = &'f mut dyn FnMut(&Query, bool) -> Result<Vec<Journey>, RouteError>;

/// Runs `search` under ever more closures, until its journeys meet no shut gate.
pub fn keeping_hours(query: &Query, search: Search) -> Result<Vec<Journey>, RouteError> {
    let mut stricter = Cow::Borrowed(query);
    let mut search_count = 0;
    loop {
        let journeys = search(&stricter, search_count == 0)?;
        search_count += 1;
        let shut: Vec<Gate> = journeys.iter().flat_map(|journey| shut_gates(journey, &stricter)).collect();
        if shut.is_empty() {
            return Ok(journeys);
        }
        let mut avoided = stricter.closures.avoided.clone();
        if search_count < SEARCHES_GATE_BY_GATE {
            avoided.gates.extend(shut);
        } else {
            avoided.conditions.extend(shut.iter().map(|gate| gate.condition));
            avoided.conditions.shared_sort();
            avoided.conditions.dedup();
        }
        let closures = Closures::new(query.network.streets, avoided, Arc::clone(&query.closures.hierarchies));
        let Some(next) = under(closures, &stricter) else { return Ok(Vec::new()) };
        stricter = Cow::Owned(next);
    }
}

/// The gates that are shut when `journey` passes them, and that the query does not know to be.
pub fn shut_gates(journey: &Journey, query: &Query) -> Vec<Gate> {
    let mut shut = Vec::new();
    if !query.has_hours() {
        return shut;
    }
    for timed in journey.timed(query) {
        if let JourneyLeg::Street(path) = timed.leg {
            add_shut_gates(path, timed.start, query, &mut shut);
        }
    }
    shut.retain(|&gate| !query.closures.avoided.shuts(gate));
    shut
}

fn add_shut_gates(path: &StreetPath, start: Instant, query: &Query, shut: &mut Vec<Gate>) {
    let graph = query.streets_at(path.mode, Direction::Forward, start);
    let mut check = |arc: ArcId, condition: ConditionId, elapsed: Cost| {
        if holds_at(query.network, condition, start + Seconds::floor(elapsed)) {
            shut.push(Gate { arc, condition });
        }
    };
    let mut elapsed = path.gap_cost(0, graph.paces);
    for passage in path.passages(&graph) {
        let arc = passage.arc;
        let way = graph.streets.way(arc.edge());
        let closed_when = query.closures.avoided.closed_when(way, path.mode, arc.side());
        check(arc, passage.turn_forbidden_when, elapsed);
        check(arc, closed_when, elapsed);
        elapsed = graph.cost_after(arc, elapsed, passage.free_flow);
        // The last boat of the day still crosses.
        if way.ferry_pace == 0 {
            check(arc, closed_when, elapsed);
        }
    }
}

/// `query` with more `closures`. `None` if one of its ends is then locked in.
fn under<'a>(closures: Closures, query: &Query<'a>) -> Option<Query<'a>> {
    let mut stricter = Query { closures: Arc::new(closures), ..query.clone() };
    for direction in Direction::BOTH {
        let location = query.source(direction);
        let avoided = &stricter.closures.avoided;
        let has_new_gate = |mode: StreetMode| {
            location.split_edge(mode).is_some_and(|edge| {
                stricter.closures.closes(ArcId::along(edge), mode)
                    || stricter.closures.closes(ArcId::against(edge), mode)
                    || avoided.gates.iter().any(|gate| gate.arc.edge() == edge)
            })
        };
        // An end stays where it is, unless its own street has closed.
        if StreetMode::ALL.into_iter().any(has_new_gate) {
            let snapped = stricter.snap(location.endpoint, direction);
            if snapped.arcs(StreetMode::Walk).is_empty() && !location.arcs(StreetMode::Walk).is_empty() {
                return None;
            }
            *stricter.source_mut(direction) = snapped;
        }
    }
    Some(stricter)
}
