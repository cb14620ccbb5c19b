//! Riding on as a vehicle becomes another run, within the same round.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    labels::{Alighting, Boarding, BoardingId, Labels},
    pruning::Pruning,
    query::RaptorQuery,
};
use crate::{modes::State, network::PatternId, transit::schedule::DatedRunId};

/// What a search has already done about continuing vehicles, so that it follows each once.
#[derive(Default)]
pub struct StayingSeated {
    /// The rank from which all later runs have been followed past the end of the route.
    followed_from: FxHashMap<(State, PatternId), usize>,
    /// The runs that the traveller has been seated in.
    entered: FxHashSet<(State, DatedRunId)>,
    /// The lowest rank ridden from the start of the route.
    earliest_ridden: FxHashMap<(State, PatternId), usize>,
}

impl StayingSeated {
    pub fn reset(&mut self) {
        self.followed_from.clear();
        self.entered.clear();
        self.earliest_ridden.clear();
    }

    /// Follows the vehicle of `boarding` past the end of its route. Later runs are followed too, as the first one to
    /// come may end there while the next runs through.
    pub fn follow(
        &mut self,
        labels: &mut Labels,
        query: &RaptorQuery,
        pruning: &Pruning,
        boarding: BoardingId,
        state: State,
    ) {
        let Some(continuations) = query.view.all_continuations() else { return };
        let boarding = labels.boardings[boarding as usize];
        let pattern = query.view.pattern(boarding.run);
        let runs = query.view.schedule.runs.range(pattern.index());
        let none_continues = continuations.first[runs.start] == continuations.first[runs.end];
        if none_continues {
            return;
        }
        let route = query.view.route(pattern);
        let followed_from = self.followed_from.entry((state, pattern)).or_insert(route.run_count());
        let unfollowed = route.rank(boarding.run)..*followed_from;
        *followed_from = unfollowed.start.min(unfollowed.end);
        for rank in unfollowed {
            if route.times(rank).arrives(route.last_position()) >= labels.ends_before {
                break;
            }
            let run = route.run(rank);
            if !query.view.continuations(run).is_empty() {
                let boarded = labels.add_boarding(Boarding { run, ..boarding });
                self.follow_vehicle(labels, query, pruning, boarded, state);
            }
        }
    }

    /// Rides every run that the vehicle of `boarding` becomes, one after another.
    fn follow_vehicle(
        &mut self,
        labels: &mut Labels,
        query: &RaptorQuery,
        pruning: &Pruning,
        boarding: BoardingId,
        state: State,
    ) {
        let view = &query.view;
        let mut at_end_of_run = vec![(boarding, state)];
        while let Some((boarding, state)) = at_end_of_run.pop() {
            let ended = labels.boardings[boarding as usize].run;
            let previous = Alighting { boarding, position: view.route_of(ended).last_position() as u32 };
            for &run in view.continuations(ended) {
                let Some(state) = query.state_aboard(state, view.pattern(run)) else { continue };
                if view.leaves(run, 0) >= labels.ends_before || !self.entered.insert((state, run)) {
                    continue;
                }
                let seated = labels.add_boarding(Boarding { run, position: 0, previous, seated: true });
                self.ride_from_start(labels, query, pruning, seated, state);
                if view.route_of(run).runs_through(0) {
                    at_end_of_run.push((seated, state));
                }
            }
        }
    }

    fn ride_from_start(
        &mut self,
        labels: &mut Labels,
        query: &RaptorQuery,
        pruning: &Pruning,
        boarding: BoardingId,
        state: State,
    ) {
        let run = labels.boardings[boarding as usize].run;
        let route = query.view.route_of(run);
        let rank = route.rank(run);
        // An earlier run that was ridden from the start has reached every stop sooner.
        let earliest = self.earliest_ridden.entry((state, query.view.pattern(run))).or_insert(usize::MAX);
        if rank >= *earliest {
            return;
        }
        *earliest = rank;
        let times = route.times(rank);
        for position in 1..=route.furthest(0) {
            let call = route.call(position);
            let arrival = times.arrives(position);
            if call.can_alight
                && arrival < labels.ends_before
                && !pruning.rules_out_alighting(call.stop, arrival)
            {
                labels.alight(state, call.stop, arrival, Alighting { boarding, position: position as u32 });
            }
        }
    }
}
