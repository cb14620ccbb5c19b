//! Scanning one route, in one round.

use super::{
    labels::{Alighting, Boarding, BoardingId, Labels, NO_BOARDING},
    pruning::Pruning,
};
use crate::{
    modes::State,
    network::{PatternId, StopId},
    search::{Direction, observe},
    transit::{raptor_route::RaptorRoute, view::TimetableView},
};

/// The first and the last position of a route at which the round before improved the earliest boarding.
#[derive(Clone, Copy, PartialEq)]
pub struct MarkedPositions {
    pub first: u16,
    pub last: u16,
}

impl MarkedPositions {
    pub const NONE: Self = Self { first: u16::MAX, last: 0 };
}

#[derive(Clone, Copy)]
pub struct RouteScan {
    pub pattern: PatternId,
    /// The automaton's state before boarding, and after.
    pub waiting: State,
    pub aboard: State,
    pub marked: MarkedPositions,
}

/// Rides a route from its marked stops. Gives the boarding that is still riding at its end, if there is one.
#[inline]
pub fn scan(
    labels: &mut Labels,
    view: &TimetableView,
    pruning: &mut Pruning,
    scan: RouteScan,
) -> Option<BoardingId> {
    match view.direction {
        Direction::Forward => scan_going::<true>(labels, view, pruning, scan),
        Direction::Backward => scan_going::<false>(labels, view, pruning, scan),
    }
}

/// The direction is a constant, so that the loop is compiled for each with no test of it.
#[inline(never)]
fn scan_going<const IS_FORWARD: bool>(
    labels: &mut Labels,
    view: &TimetableView,
    pruning: &mut Pruning,
    RouteScan { pattern, waiting, aboard, marked }: RouteScan,
) -> Option<BoardingId> {
    observe!(Scan);
    let direction = if IS_FORWARD { Direction::Forward } else { Direction::Backward };
    let route = RaptorRoute::new(view.table, view.schedule, pattern, direction);
    let last_position = route.last_position();
    let last_run = route.times(route.run_count().checked_sub(1)?);
    let first_waiting_label = labels.index(waiting, StopId::new(0));
    let first_aboard_label = labels.index(aboard, StopId::new(0));

    // Until the first boarding, the traveller rides a made-up run after the last one, which improves nothing.
    let mut boarding = NO_BOARDING;
    let mut rank = route.run_count();
    let mut ridden = last_run.too_late();
    // The run before the one ridden. Most stops cannot catch it, which one comparison shows.
    let mut earlier = last_run;
    for position in usize::from(marked.first)..last_position + 1 {
        let call = route.call(position);
        if call.is_cut {
            boarding = NO_BOARDING;
            rank = route.run_count();
            ridden = last_run.too_late();
            earlier = last_run;
        }

        let arrival = ridden.arrives(position);
        let improves = arrival < labels.arrivals[first_aboard_label + call.stop.index()].time;
        // A bound that only ties with the limit prunes nothing, as it may belong to a journey that leaves later.
        if arrival >= labels.ends_before
            || (improves && pruning.ends_too_late(call.stop, arrival, labels.ends_before))
        {
            if position > usize::from(marked.last) {
                return None;
            }
        } else if improves && call.can_alight && !pruning.rules_out_alighting(call.stop, arrival) {
            observe!(Ride { tail: route.call(position - 1).stop.into(), head: call.stop.into() });
            labels.alight(aboard, call.stop, arrival, Alighting { boarding, position: position as u32 });
        }

        let ready = labels.earliest_boarding.get(first_waiting_label + call.stop.index());
        if earlier.leaves(position) >= ready.time()
            && labels.earliest_boarding.is_improved(ready)
            && ready.time() < labels.ends_before
            && call.can_board
            && position < last_position
        {
            rank = match boarding {
                NO_BOARDING => route.first_leaving(position, ready.time(), 0..rank - 1),
                _ => route.first_leaving_below(position, ready.time(), rank - 1),
            };
            ridden = route.times(rank);
            earlier = if rank > 0 { route.times(rank - 1) } else { last_run.too_early() };
            boarding = labels.add_boarding(Boarding {
                run: route.run(rank),
                position: position as u32,
                previous: labels.earliest_boarding.cause(ready),
                seated: false,
            });
        }
    }
    (boarding != NO_BOARDING).then_some(boarding)
}
